//! Builds the runtime, and batches of generated programs, without optimization.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, io};

use ironloop_runtime::{PCRE2, SOURCES};

use super::module::host_source;
use super::{Target, fingerprint, save};

const LAUNCHER: &str = include_str!("launcher.rs.in");

/// One generated program.
pub struct Module {
    /// Changes whenever the executable must. It is also the argument that selects the program.
    pub name: String,
    pub folder: PathBuf,
}

impl Module {
    pub fn source(&self) -> PathBuf {
        self.folder.join("main.rs")
    }

    /// A link to the executable of the batch that the program was built in.
    pub fn executable(&self) -> PathBuf {
        self.folder.join(&self.name).with_extension(env::consts::EXE_EXTENSION)
    }

    pub fn is_built(&self) -> bool {
        self.executable().exists()
    }
}

pub struct Rejection {
    pub module: String,
    pub errors: String,
}

pub struct Rustc {
    runtime: PathBuf,
    target: Target,
}

/// Changes with the compiler and with the runtime's source.
static TOOLS: LazyLock<String> = LazyLock::new(|| {
    let version = rustc("2024").arg("-vV").output().map(|output| output.stdout);
    fingerprint((version.ok(), SOURCES, &PCRE2))
});

/// Changes with all that an executable depends on, apart from the program's own Rust.
pub fn surroundings(target: Target) -> String {
    fingerprint((&*TOOLS, target, shared_modules(target)))
}

impl Rustc {
    /// Builds the runtime of every language under `root`, unless the same source and compiler have built it there before.
    pub fn with_runtime(root: &Path, target: Target) -> io::Result<Self> {
        let folder = &root.join(if target.is_sync() { ".runtime-sync" } else { ".runtime" });
        let runtime = folder.join(format!("libruntime_{}.rlib", *TOOLS));
        let lock = File::create(folder.with_extension("lock"))?;
        lock.lock()?;
        if runtime.exists() {
            return Ok(Self { runtime, target });
        }
        if folder.exists() {
            fs::remove_dir_all(folder)?;
        }
        for (path, text) in SOURCES {
            save(&folder.join(path), text)?;
        }
        fs::write(folder.join(PCRE2.file_name), PCRE2.bytes)?;
        let output = rustc("2024")
            .args(target.is_sync().then_some("--cfg=feature=\"sync\""))
            .args(["--crate-type=rlib", "--crate-name=ironloop_runtime"])
            .args(["--cfg=feature=\"rhai\"", "--cfg=feature=\"riff\"", "--cfg=feature=\"monte\""])
            .args(["-Lnative=.", &format!("-lstatic={}", PCRE2.name)])
            .args(["--cap-lints=allow", "src/lib.rs", "-o", "unfinished.rlib"])
            .current_dir(folder)
            .output()?;
        if !output.status.success() {
            let errors = String::from_utf8_lossy(&output.stderr);
            return Err(io::Error::other(format!("the runtime does not build:\n{errors}")));
        }
        fs::rename(folder.join("unfinished.rlib"), &runtime)?;
        Ok(Self { runtime, target })
    }

    /// Gives each module its executable, or else a rejection. `scratch` is for this call alone.
    pub fn build(&self, scratch: &Path, modules: &[&Module]) -> io::Result<Vec<Rejection>> {
        if modules.is_empty() {
            return Ok(Vec::new());
        }
        let Err(errors) = self.build_together(scratch, modules)? else { return Ok(Vec::new()) };
        let mut rejected = Vec::new();
        let mut others = Vec::new();
        for &module in modules {
            match errors_about(&errors, &module.source()) {
                Some(errors) => rejected.push(Rejection { module: module.name.clone(), errors }),
                None => others.push(module),
            }
        }
        match modules {
            // rustc stops after the first phase that fails, so the others may yet have errors of their own.
            _ if !rejected.is_empty() => rejected.extend(self.build(scratch, &others)?),
            [module] => rejected.push(Rejection { module: module.name.clone(), errors }),
            // A crash or a linker error names no file.
            _ => {
                for half in modules.chunks(modules.len().div_ceil(2)) {
                    rejected.extend(self.build(scratch, half)?);
                }
            }
        }
        Ok(rejected)
    }

    /// What clippy, with its default lints, says of a program. Nothing if it is content.
    pub fn lint(&self, source: &Path) -> io::Result<String> {
        let output = Command::new("clippy-driver")
            .args(["--edition", self.target.edition(), "--color=never", "--emit=metadata", "--extern"])
            .arg(format!("ironloop_runtime={}", self.runtime.display()))
            .args([source, Path::new("-o"), &source.with_extension("rmeta")])
            .output()?;
        Ok(String::from_utf8_lossy(&output.stderr).into_owned())
    }

    fn build_together(&self, scratch: &Path, modules: &[&Module]) -> io::Result<Result<(), String>> {
        // An earlier executable may be linked from a program's folder, and must not be written over.
        if scratch.exists() {
            fs::remove_dir_all(scratch)?;
        }
        let (source, executable) = (scratch.join("batch.rs"), scratch.join("batch"));
        save(&source, &dispatcher(modules, self.target))?;
        let output = rustc(self.target.edition())
            .args(["-Dwarnings", "-Ccodegen-units=1", "-Cstrip=debuginfo", "--extern"])
            .arg(format!("ironloop_runtime={}", self.runtime.display()))
            .args([&source, Path::new("-o"), &executable])
            .output()?;
        if !output.status.success() {
            return Ok(Err(String::from_utf8_lossy(&output.stderr).into_owned()));
        }
        modules.iter().try_for_each(|module| fs::hard_link(&executable, module.executable()))?;
        fs::remove_dir_all(scratch).map(Ok)
    }
}

fn rustc(edition: &str) -> Command {
    let mut command = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    command.args(["--edition", edition, "--color=never", "-Cembed-bitcode=no"]);
    // Long chains of operators or branches nest deeply.
    command.env("RUST_MIN_STACK", (256 << 20).to_string());
    command
}

/// What the programs of a batch find at the root of their crate.
fn shared_modules(target: Target) -> String {
    let launcher = (target != Target::Program).then(|| format!("mod launcher {{\n{LAUNCHER}}}\n"));
    let host = host_source(target).map(|source| format!("#[allow(dead_code)]\nmod host {{\n{source}}}\n"));
    launcher.into_iter().chain(host).collect()
}

/// A `main` that runs the module which its first argument names.
fn dispatcher(modules: &[&Module], target: Target) -> String {
    let declare = |module: &&Module| format!("#[path = {:?}]\nmod {};\n", module.source(), module.name);
    let select = |module: &&Module| format!("        Some(\"{0}\") => {0}::main(),\n", module.name);
    let declarations: String = modules.iter().map(declare).collect();
    let arms: String = modules.iter().map(select).collect();
    let shared = shared_modules(target);
    format!(
        "#![forbid(unsafe_code)]
{shared}{declarations}
fn main() -> std::process::ExitCode {{
    // The name of the link picks the program, which leaves every argument to the script.
    let link = std::path::PathBuf::from(std::env::args_os().next().unwrap_or_default());
    match link.file_stem().and_then(|stem| stem.to_str()) {{
{arms}        other => panic!(\"no program is named {{other:?}}\"),
    }}
}}
"
    )
}

/// Those of rustc's messages that point into `source`.
fn errors_about(errors: &str, source: &Path) -> Option<String> {
    let place = format!("--> {}:", source.display());
    let about: Vec<&str> = errors.split("\n\n").filter(|message| message.contains(&place)).collect();
    (!about.is_empty()).then(|| about.join("\n\n"))
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::{Workshop, process};

    #[test]
    fn each_failure_is_pinned_to_its_own_program() {
        let bodies = [
            "println!(\"fine\");",
            "let _: bool = 1;",
            "let unused = 1;",
            "missing();",
            "loop { if std::hint::black_box(false) { break; } }",
        ];
        let workshop = Workshop::open("pinning").unwrap();
        workshop.clear().unwrap();
        let mut sources: Vec<String> = (bodies.iter())
            .map(|body| format!("pub fn main() -> std::process::ExitCode {{ {body} 0.into() }}"))
            .collect();
        // Without a `main`, the error is in the dispatcher and only halving the batch finds the cause.
        sources.push(String::new());
        let modules: Vec<Module> = (0..sources.len())
            .map(|n| Module { name: format!("case_{n}"), folder: workshop.folder.join(n.to_string()) })
            .collect();
        for (module, source) in modules.iter().zip(&sources) {
            save(&module.source(), source).unwrap();
        }

        let mut rejected = workshop.build(Target::Program, &modules.iter().collect::<Vec<_>>()).unwrap();
        rejected.sort_by(|a, b| a.module.cmp(&b.module));
        let causes =
            [("case_1", "mismatched"), ("case_2", "unused"), ("case_3", "missing"), ("case_5", "main")];
        assert_eq!(rejected.len(), causes.len());
        for (rejection, (module, cause)) in rejected.iter().zip(causes) {
            assert_eq!(rejection.module, module);
            assert!(rejection.errors.contains(cause), "{}", rejection.errors);
        }

        let run = |module: &Module, limit| {
            process::run(Command::new(module.executable()).arg(&module.name), "", limit).unwrap()
        };
        assert_eq!(run(&modules[0], Duration::from_secs(60)).stdout, "fine\n");
        assert_eq!(run(&modules[4], Duration::from_millis(50)).status, None);
    }
}
