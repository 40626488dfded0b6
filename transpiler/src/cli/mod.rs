//! The commands. `docs/cli.md` describes them for users.

mod args;
mod cache;
mod check;
mod compile;
mod console;
mod examples;
mod explain;
mod failure;
mod highlight;
mod listing;
mod module;
mod native;
mod output;
mod project;
mod runtime;
mod script;
mod shebang;
mod toolchain;

use std::io;
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};
use std::{env, fs};

use clap::{CommandFactory, Parser};
use clap_complete::Shell;
use ironloop::internal::Translation;

use args::{Build, Cli, Command, Embedding, Emit, Run, Settings};
use cache::Cache;
use compile::Purpose;
use failure::{Context, Failure, Result};
use output::{Content, Destination};
use script::Script;

pub fn main() -> ExitCode {
    let cli = Cli::parse_from(shebang::spell_out(env::args_os().collect()));
    let result = failure::catch_panic(|| match &cli.command {
        Command::Run(command) => run(command),
        Command::Build(command) => build(command).map(|()| ExitCode::SUCCESS),
        Command::Emit(command) => emit(command).map(|()| ExitCode::SUCCESS),
        Command::Explain(command) => explain::explain(command).map(|()| ExitCode::SUCCESS),
        Command::Check(command) => Ok(check::check(command)),
        Command::Clean => Cache::open().and_then(Cache::clear).map(|()| ExitCode::SUCCESS),
        Command::Completions { shell } => completions(*shell).map(|()| ExitCode::SUCCESS),
    });
    result.unwrap_or_else(|failure| failure.report().into())
}

fn run(command: &Run) -> Result<ExitCode> {
    let script = Script::read(command.input.origin(), command.settings.lang)?;
    let cache = Cache::open()?;
    let executable = native::executable(&cache, &script, &command.settings, command.tuning.profile())?;
    let mut program = process::Command::new(&executable);
    become_program(program.args(&command.args), script.source.name()).or_cannot("run", &executable)
}

/// Signals, the exit code and the terminal then belong to the program, with no process in between.
/// The program is called by the script's name, in place of its path in the cache.
#[cfg(unix)]
fn become_program(program: &mut process::Command, name: &str) -> io::Result<ExitCode> {
    use std::os::unix::process::CommandExt;

    Err(program.arg0(name).exec())
}

#[cfg(not(unix))]
fn become_program(program: &mut process::Command, _name: &str) -> io::Result<ExitCode> {
    process::exit(program.status()?.code().unwrap_or(1))
}

fn build(command: &Build) -> Result<()> {
    let script = Script::read(command.input.origin(), command.settings.lang)?;
    if let Some(folder) = &command.crate_folder {
        let compiled = compile::compile(&script, &command.settings, Purpose::Rust)?.translation.compiled;
        return project::write(folder, &script, &compiled.rust);
    }
    let path = match (&command.output, script.stem()) {
        (Some(path), _) => path.clone(),
        (None, Some(stem)) => {
            let mut name = stem.to_owned();
            name.push(env::consts::EXE_SUFFIX);
            PathBuf::from(name)
        }
        (None, None) => {
            return Err(Failure::call("the script has no name").help("name the program with `-o`"));
        }
    };
    let destination = Destination::claim(&path, Content::Executable, &script)?;
    let cache = Cache::open()?;
    let executable = native::executable(&cache, &script, &command.settings, command.tuning.profile())?;
    destination.write(&fs::read(&executable).or_cannot("read", &executable)?)
}

fn emit(command: &Emit) -> Result<()> {
    let script = Script::read(command.input.origin(), command.settings.lang)?;
    let path = command.output.as_deref().filter(|&path| path != Path::new("-"));
    let destination = path.map(|path| Destination::claim(path, Content::Text, &script)).transpose()?;
    let translation = translate(&script, &command.settings, &command.embedding, Purpose::Rust)?;
    let rust = listing::select(&translation, command)?;
    match destination {
        Some(destination) => destination.write(rust.as_bytes()),
        None if console::prints_in_colour() => console::print(&highlight::for_terminal(&rust)),
        None => console::print(&rust),
    }
}

fn translate(
    script: &Script,
    settings: &Settings,
    embedding: &Embedding,
    purpose: Purpose,
) -> Result<Translation> {
    if embedding.module {
        return module::compile(script, settings, embedding, purpose);
    }
    Ok(compile::compile(script, settings, purpose)?.translation)
}

fn completions(shell: Shell) -> Result<()> {
    // The generator would panic at a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "ironloop", &mut script);
    console::print(&String::from_utf8_lossy(&script))
}
