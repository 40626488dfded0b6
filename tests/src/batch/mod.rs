//! Compiles and runs many scripts at once.
//!
//! Starting rustc and linking cost more than a small program does, so the programs become the modules of a
//! few executables. Each still runs as a process of its own, and no program's failure touches another.

mod module;
mod rustc;
mod target;
mod transpile;

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::time::Duration;
use std::{env, io, thread};

use ironloop::internal::Language;

use crate::process::{self, Run};
use rustc::{Module, Rustc};
pub use target::Target;

const LARGEST_BATCH: usize = 64;
/// Fewer programs than this are not worth a second rustc.
const SMALLEST_BATCH: usize = 8;

/// A script and all that it reads.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Script {
    pub language: Language,
    pub text: String,
    /// The paths and texts of the modules and other files beside it.
    pub files: Vec<(String, String)>,
    pub stdin: String,
    pub args: Vec<String>,
}

impl Script {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// What it is saved as, and what messages call it.
    pub fn file_name(&self) -> String {
        format!("main.{}", self.language.extension())
    }
}

/// A script and how to compile it. It always prints its final value.
#[derive(Clone, Debug)]
pub struct Program {
    /// A relative path, unique in its workshop: the folder that the program is saved in.
    pub name: String,
    pub script: Script,
    pub infer: bool,
    pub target: Target,
}

#[derive(Clone, Debug)]
pub struct Report {
    /// Holds the script as `main.rhai` or `main.rf` and, if the transpiler got that far, its Rust as `main.rs`.
    pub folder: PathBuf,
    pub ending: Ending,
}

/// How far a program got.
#[derive(Clone, Debug)]
pub enum Ending {
    /// The transpiler panicked or did not finish.
    TranspilerFault(String),
    /// The transpiler gave these errors.
    Refused(String),
    /// rustc gave these errors or warnings.
    RustRejected(String),
    Ran(Run),
}

/// A folder under Cargo's target folder, in which programs are built and kept between runs.
pub struct Workshop {
    /// Holds all workshops, and the runtimes that they share.
    root: PathBuf,
    folder: PathBuf,
    time_limit: Duration,
    _lock: File,
}

impl Workshop {
    /// Waits while a workshop of the same name is open.
    pub fn open(name: &str) -> io::Result<Self> {
        let executable = env::current_exe()?;
        let profile = executable.ancestors().skip(1).find(|folder| !folder.ends_with("deps"));
        let root = profile.expect("an executable is in a folder").join("workshops");
        let folder = root.join(name);
        fs::create_dir_all(&folder)?;
        let lock = File::create(root.join(format!("{name}.lock")))?;
        lock.lock()?;
        Ok(Self { root, folder, time_limit: Duration::from_secs(20), _lock: lock })
    }

    /// Sets how long each program may run.
    pub fn with_time_limit(self, time_limit: Duration) -> Self {
        Self { time_limit, ..self }
    }

    /// Removes every saved program.
    pub fn clear(&self) -> io::Result<()> {
        fs::remove_dir_all(&self.folder)?;
        fs::create_dir(&self.folder)
    }

    /// One report for each program, in the same order.
    pub fn run(&self, programs: &[Program]) -> io::Result<Vec<Report>> {
        let prepared =
            programs.iter().map(|program| self.prepare(program)).collect::<io::Result<Vec<_>>>()?;
        let mut rejected = Vec::new();
        for target in BTreeSet::from_iter(programs.iter().map(|program| program.target)) {
            let of_target = programs.iter().zip(&prepared).filter(|(program, _)| program.target == target);
            let unbuilt = of_target.flat_map(|(_, module)| module).filter(|module| !module.is_built());
            rejected.extend(self.build(target, &Vec::from_iter(unbuilt))?);
        }
        two_at_a_time(programs.iter().zip(&prepared), |(program, prepared)| {
            let ending = match prepared {
                Err(ending) => ending.clone(),
                Ok(module) => match rejected.iter().find(|rejection| rejection.module == module.name) {
                    Some(rejection) => Ending::RustRejected(rejection.errors.clone()),
                    None => Ending::Ran(self.execute(module, &program.script)?),
                },
            };
            Ok(Report { folder: self.folder.join(&program.name), ending })
        })
    }

    /// What clippy, with its default lints, says of a program's Rust. Nothing if it is content.
    pub fn lint(&self, rust: &str) -> io::Result<String> {
        let source = self.folder.join("linted.rs");
        save(&source, rust)?;
        Rustc::with_runtime(&self.root, Target::Program)?.lint(&source)
    }

    /// Transpiles a program and saves it, keeping its executable if that is still right.
    fn prepare(&self, program: &Program) -> io::Result<Result<Module, Ending>> {
        let folder = self.folder.join(&program.name);
        // A stack overflow in the transpiler ends this whole process, and leaves this file to name the cause.
        let culprit = self.folder.join("last-transpiled.txt");
        fs::write(culprit, format!("{}\n{}", program.name, program.script.text))?;
        let inputs = self.folder.join(".inputs");
        if inputs.exists() {
            fs::remove_dir_all(&inputs)?;
        }
        save_inputs(program, &inputs)?;
        let rust = transpile::transpile(program, &inputs);
        let prepared = rust.as_ref().map_err(Ending::clone).map(|rust| Module {
            name: format!("case_{}", fingerprint((&program.name, rust, rustc::surroundings(program.target)))),
            folder: folder.clone(),
        });
        if folder.exists() && !prepared.as_ref().is_ok_and(Module::is_built) {
            fs::remove_dir_all(&folder)?;
        }
        save_inputs(program, &folder)?;
        if let (Ok(module), Ok(rust)) = (&prepared, &rust) {
            save(&module.source(), rust)?;
        }
        Ok(prepared)
    }

    fn build(&self, target: Target, modules: &[&Module]) -> io::Result<Vec<rustc::Rejection>> {
        let rustc = Rustc::with_runtime(&self.root, target)?;
        let count = modules.len().div_ceil(LARGEST_BATCH).next_multiple_of(2).max(2);
        let batches = modules.chunks(modules.len().div_ceil(count).max(SMALLEST_BATCH));
        let rejected = two_at_a_time(batches.enumerate(), |(number, batch)| {
            rustc.build(&self.folder.join(format!(".batch-{number}")), batch)
        })?;
        Ok(rejected.into_iter().flatten().collect())
    }

    fn execute(&self, module: &Module, script: &Script) -> io::Result<Run> {
        // What one run writes must not be there for the next.
        let folder = tempfile::tempdir()?;
        save(&folder.path().join(script.file_name()), &script.text)?;
        script.files.iter().try_for_each(|(path, text)| save(&folder.path().join(path), text))?;
        let mut command = Command::new(module.executable());
        command.args(&script.args).current_dir(&folder);
        process::run(&mut command, &script.stdin, self.time_limit)
    }
}

fn two_at_a_time<T, R: Send>(
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> io::Result<R> + Sync,
) -> io::Result<Vec<R>> {
    let queue = Mutex::new(items.enumerate());
    let next = || queue.lock().expect("taking an item does not panic").next();
    let worker = || std::iter::from_fn(next).map(|(index, item)| (index, work(item))).collect::<Vec<_>>();
    let mut results = thread::scope(|scope| {
        let other = scope.spawn(worker);
        let mut results = worker();
        results.extend(other.join().expect("the work does not panic"));
        results
    });
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}

fn fingerprint(value: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

fn save_inputs(Program { script, target, .. }: &Program, folder: &Path) -> io::Result<()> {
    save(&folder.join(script.file_name()), &script.text)?;
    script.files.iter().try_for_each(|(path, text)| save(&folder.join(path), text))?;
    module::save_host(*target, folder)
}

fn save(path: &Path, text: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, text)
}
