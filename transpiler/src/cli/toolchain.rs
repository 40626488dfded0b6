//! Finding and calling rustc.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs, thread};

use ironloop_runtime::PCRE2;

use super::cache::Stamp;
use super::failure::{Context, Failure, Result};
use super::runtime::{LIBRARY_FOLDER, Runtime};

const OLDEST_RUST: &str = env!("CARGO_PKG_RUST_VERSION");
const HOW_TO_INSTALL: &str =
    "install Rust from https://rustup.rs; `ironloop check` and `ironloop emit` work without it";

/// Long chains of operators or branches nest deeper than rustc's usual stack allows.
const RUSTC_STACK_BYTES: usize = 256 << 20;

#[derive(Clone, Copy, Debug)]
pub enum Profile {
    Optimized,
    Dev,
}

/// There is no `panic=abort`: the runtime catches the panic of a sort whose comparer contradicts itself.
const COMMON_FLAGS: [&str; 5] =
    ["--edition=2024", "--color=never", "--cap-lints=allow", "-Cdebug-assertions=off", "-Cembed-bitcode=no"];

/// Both profiles link the optimized runtime, so that it is built only once.
pub fn runtime_flags(runtime: &Runtime) -> Vec<String> {
    let tuning = ["--crate-type=rlib", "--crate-name=ironloop_runtime", "-Copt-level=3", "-Ccodegen-units=1"];
    let mut flags: Vec<String> = COMMON_FLAGS.into_iter().chain(tuning).map(str::to_owned).collect();
    flags.push(format!("--cfg=feature=\"{}\"", runtime.feature));
    if let Some(library) = runtime.library {
        // rustc copies it into the runtime's own file, and the linker takes only what a program calls.
        flags.extend([format!("-Lnative={LIBRARY_FOLDER}"), format!("-lstatic={}", library.name)]);
    }
    flags
}

pub fn program_flags(profile: Profile) -> Vec<&'static str> {
    let tuning: &[&str] = match profile {
        Profile::Optimized => &["-Copt-level=3", "-Ccodegen-units=1"],
        Profile::Dev => &["-Copt-level=0"],
    };
    [&COMMON_FLAGS[..], &["--crate-name=script", "-Cstrip=symbols"], tuning].concat()
}

/// The `rustc` command, which is often rustup standing in for the compiler.
pub struct Rustc {
    path: PathBuf,
    /// rustup chooses a toolchain by folder. Always calling from the same one keeps a script's
    /// surroundings from choosing it, and from causing another build of the runtime.
    folder: PathBuf,
}

impl Rustc {
    pub fn find(folder: &Path) -> Result<Self> {
        let chosen = env::var_os("RUSTC").filter(|name| !name.is_empty());
        let path = which::which(chosen.as_deref().unwrap_or("rustc".as_ref())).map_err(|_| {
            let reason = match chosen {
                Some(name) => format!("`RUSTC` names `{}`, which is not a program", name.display()),
                None => "there is no `rustc` on the PATH".to_owned(),
            };
            Failure::call(format!("a Rust toolchain is needed, but {reason}")).help(HOW_TO_INSTALL)
        })?;
        Ok(Self { path: std::path::absolute(&path).or_cannot("find", &path)?, folder: folder.to_owned() })
    }

    /// All that decides which compiler the command stands for, found without the cost of asking it.
    pub fn selection(&self) -> (Option<OsString>, Vec<Stamp>) {
        let rustup =
            env::var_os("RUSTUP_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".rustup")));
        let pins = (self.folder.ancestors())
            .flat_map(|folder| [folder.join("rust-toolchain"), folder.join("rust-toolchain.toml")]);
        let files = pins.chain(rustup.map(|home| home.join("settings.toml"))).chain([self.path.clone()]);
        (env::var_os("RUSTUP_TOOLCHAIN"), files.map(|file| Stamp::of(&file)).collect())
    }

    pub fn probe(self) -> Result<Toolchain> {
        let (version, sysroot) = thread::scope(|scope| {
            let sysroot = scope.spawn(|| self.ask("--print=sysroot"));
            (self.ask("-vV"), sysroot.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        let version = version?;
        let release = version.lines().find_map(|line| line.strip_prefix("release: ")).unwrap_or(OLDEST_RUST);
        if numbers(release) < numbers(OLDEST_RUST) {
            let message = format!("Rust {OLDEST_RUST} or later is needed, but `rustc` is {release}");
            return Err(Failure::call(message).help("update it with `rustup update`"));
        }
        let compiler = Path::new(sysroot?.trim_end()).join(format!("bin/rustc{}", env::consts::EXE_SUFFIX));
        Ok(Toolchain { rustc: self, version, compiler: Stamp::of(&compiler) })
    }

    fn ask(&self, question: &str) -> Result<String> {
        let output = self.call(Command::new(&self.path).arg(question).current_dir(&self.folder))?;
        if !output.status.success() {
            let stderr = String::from_utf8_lossy(&output.stderr);
            let reason = stderr.lines().next().unwrap_or("it gives no reason").trim_start_matches("error: ");
            let message =
                format!("a Rust toolchain is needed, but `{}` fails: {reason}", self.path.display());
            return Err(Failure::call(message).help(HOW_TO_INSTALL));
        }
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    }

    fn call(&self, command: &mut Command) -> Result<Output> {
        command.stdin(Stdio::null()).output().or_cannot("run", &self.path)
    }
}

/// A compiler that is known to work.
pub struct Toolchain {
    rustc: Rustc,
    /// Names the release, the commit and the target.
    pub version: String,
    /// The compiler's own file, which an update changes while rustup's stand-in stays the same.
    pub compiler: Stamp,
}

impl Toolchain {
    /// Compiles the crate whose `root` is relative to `folder`.
    pub fn compile(
        &self,
        folder: &Path,
        root: &str,
        flags: &[impl AsRef<OsStr>],
        runtime: Option<&Path>,
        output: &Path,
    ) -> Result<()> {
        let mut command = Command::new(&self.rustc.path);
        command.current_dir(folder).env("RUST_MIN_STACK", RUSTC_STACK_BYTES.to_string());
        command.args(flags).arg(root).arg("-o").arg(output);
        if let Some(runtime) = runtime {
            let mut dependency = OsString::from("--extern=ironloop_runtime=");
            dependency.push(runtime);
            command.arg(dependency);
        }
        let Output { status, stderr, .. } = self.rustc.call(&mut command)?;
        if status.success() {
            return Ok(());
        }
        let errors = String::from_utf8_lossy(&stderr);
        Err(fault_of_the_machine(&errors, folder).or_else(|| self.foreign_library(&errors)).unwrap_or_else(
            || {
                let rust = fs::read_to_string(folder.join("script.rs")).unwrap_or_default();
                let log = format!("{}\n{command:?}\n{status}\n\n{errors}\n{rust}", self.version);
                Failure::Internal { what: "rustc did not accept the generated Rust", log }
            },
        ))
    }

    /// The PCRE2 that ironloop carries is for the target of ironloop itself, which need not be the compiler's.
    fn foreign_library(&self, errors: &str) -> Option<Failure> {
        let host = self.version.lines().find_map(|line| line.strip_prefix("host: "))?;
        (host != PCRE2.target && errors.contains("pcre2")).then(|| {
            let message =
                format!("this ironloop's regex library is for {}, but rustc is for {host}", PCRE2.target);
            Failure::call(message).help("build ironloop with this toolchain, using `cargo install`")
        })
    }
}

fn fault_of_the_machine(errors: &str, folder: &Path) -> Option<Failure> {
    if errors.lines().any(|line| line.starts_with("error: linker `") && line.ends_with("not found")) {
        let help = "install a C toolchain, such as `build-essential` or Xcode's command line tools";
        return Some(Failure::call("rustc needs a linker, and found none").help(help));
    }
    let is_full = ["No space left on device", "Disk quota exceeded"].iter().any(|text| errors.contains(text));
    let help = "free some space, or move the cache with `IRONLOOP_CACHE`";
    is_full.then(|| Failure::call(format!("the disk that holds `{}` is full", folder.display())).help(help))
}

/// The numbers of a release such as `1.95.0-nightly`.
fn numbers(release: &str) -> Vec<u32> {
    release.split(['.', '-']).map_while(|part| part.parse().ok()).collect()
}
