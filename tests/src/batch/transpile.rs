//! Calls the transpiler so that a panic or an endless loop fails one program only.

use std::backtrace::Backtrace;
use std::path::Path;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::time::Duration;
use std::{panic, thread};

use annotate_snippets::Renderer;
use ironloop::internal::{self, MemoryLoader, Options, Severity, SourceFile};

use super::{Ending, Program, Target, module};

const TIME_LIMIT: Duration = Duration::from_secs(30);

/// Held during each call, so that a panic belongs to the one program that is being transpiled.
static TURN: Mutex<()> = Mutex::new(());
/// `Some` during a call.
static PANICS: Mutex<Option<Vec<String>>> = Mutex::new(None);

/// `folder` holds the files that the script needs.
pub fn transpile(program: &Program, folder: &Path) -> Result<String, Ending> {
    static HOOK: Once = Once::new();
    HOOK.call_once(record_panics);
    let _turn = lock(&TURN);
    *lock(&PANICS) = Some(Vec::new());
    let (sender, receiver) = mpsc::channel();
    let (program, folder) = (program.clone(), folder.to_owned());
    thread::spawn(move || {
        let result = match program.target {
            Target::Program => transpile_program(program),
            _ => module::transpile(program, &folder),
        };
        sender.send(result).is_ok()
    });
    let result = receiver.recv_timeout(TIME_LIMIT);
    let first_panic = lock(&PANICS).take().into_iter().flatten().next();
    match (result, first_panic) {
        (_, Some(panic)) => Err(Ending::TranspilerFault(panic)),
        (Ok(result), None) => result,
        (Err(RecvTimeoutError::Timeout), None) => Err(Ending::TranspilerFault("did not finish".to_owned())),
        (Err(RecvTimeoutError::Disconnected), None) => Err(Ending::TranspilerFault("panicked".to_owned())),
    }
}

fn transpile_program(Program { script, infer, .. }: Program) -> Result<String, Ending> {
    let name = script.file_name();
    let modules =
        MemoryLoader::from_iter(script.files.into_iter().chain([(name.clone(), script.text.clone())]));
    let options = Options { language: script.language, infer, print_result: true, ..Options::default() };
    let outcome = internal::transpile(SourceFile::new(name, script.text), &modules, &options);
    // Warnings are drawn as well, since a span that cannot be drawn would make the command panic.
    let errors: Vec<String> = (outcome.diagnostics.iter())
        .map(|diagnostic| (diagnostic.severity, diagnostic.render(&outcome.sources, &Renderer::plain())))
        .filter_map(|(severity, text)| (severity == Severity::Error).then_some(text))
        .collect();
    match outcome.compiled {
        Some(compiled) => Ok(compiled.rust),
        None if errors.is_empty() => {
            Err(Ending::TranspilerFault("gave neither Rust nor an error".to_owned()))
        }
        None => Err(Ending::Refused(errors.join("\n"))),
    }
}

fn record_panics() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        // Another test of this process may fail an assertion in the meantime.
        let is_a_test = info.location().is_some_and(|location| location.file().starts_with("tests"));
        match lock(&PANICS).as_mut() {
            Some(panics) if !is_a_test => panics.push(format!("{info}\n{}", innermost_frames())),
            _ => print(info),
        }
    }));
}

/// Empty unless `RUST_BACKTRACE` is set.
fn innermost_frames() -> String {
    let trace = Backtrace::capture().to_string();
    let ours =
        trace.lines().map(str::trim).filter(|line| line.starts_with("at ") && line.contains("transpiler"));
    ours.take(8).map(|line| format!("  {line}\n")).collect()
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
