//! Compiles scripts from a Cargo build script.

mod cargo;
mod engine;
mod error;
mod jobs;
pub(crate) mod modules;
pub(crate) mod outputs;
mod run;
mod script;
pub(crate) mod search;
#[cfg(test)]
mod tests;

use std::env;
use std::path::{Path, PathBuf};

use self::cargo::{Directives, Environment};
pub use self::engine::EngineHost;
pub use self::error::Error;
use self::modules::HostFile;
pub use self::script::Script;

/// Compiles one script, or every script in a folder, with no host and no declared signatures.
///
/// This is short for `Build::new().script(path).compile()`.
///
/// # Errors
///
/// As for [`Build::compile`].
///
/// # Examples
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), ironloop::Error> {
///     ironloop::compile("scripts")
/// }
/// ```
pub fn compile(path: impl AsRef<Path>) -> Result<(), Error> {
    Build::new().script(path).compile()
}

/// Scripts to compile, and the Rust that they may call.
///
/// Paths start in the current folder, which for a build script is the package's. One build script may run several
/// builds, to give its scripts different hosts.
///
/// # Examples
///
/// ```no_run
/// // build.rs
/// use ironloop::{Build, Script};
///
/// fn main() -> Result<(), ironloop::Error> {
///     Build::new()
///         .host("src/shop.rs", "crate::shop")
///         .script(Script::new("scripts/pricing.rhai").export("fn total(order: &Order) -> f64"))
///         .compile()
/// }
/// ```
///
/// A build can also be put together in steps:
///
/// ```no_run
/// let mut build = ironloop::Build::new();
/// for rule in ["discount", "shipping"] {
///     build.script(format!("rules/{rule}.rhai"));
/// }
/// build.compile()?;
/// # Ok::<(), ironloop::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Build {
    hosts: Vec<HostFile>,
    engine: Option<EngineHost>,
    scripts: Vec<Script>,
    out_dir: Option<PathBuf>,
    has_limits: Option<bool>,
    allows_failing_code: bool,
    is_sync: Option<bool>,
}

impl Build {
    /// Starts a build with no scripts and no host.
    ///
    /// ```no_run
    /// ironloop::Build::new().script("scripts/hello.rhai").compile()?;
    /// # Ok::<(), ironloop::Error>(())
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Lets the scripts use the public items of a Rust file, and of its public modules as `module::name`.
    ///
    /// `module_path` is how the crate that includes the scripts names the file's module: `crate::shop`, `crate` for
    /// its root, or a path that starts with another crate's name. Call this once for each file. A type can cross to a
    /// script only if one of the files, or a module of one, defines it.
    ///
    /// ```no_run
    /// ironloop::Build::new()
    ///     .host("src/shop.rs", "crate::shop")
    ///     .host("../money/src/lib.rs", "money")
    ///     .script("scripts")
    ///     .compile()?;
    /// # Ok::<(), ironloop::Error>(())
    /// ```
    pub fn host(&mut self, file: impl AsRef<Path>, module_path: impl AsRef<str>) -> &mut Self {
        self.hosts.push(HostFile { path: file.as_ref().to_owned(), module: module_path.as_ref().to_owned() });
        self
    }

    /// Makes a `rhai::Engine` the scripts' host, in place of any Rust file. `ironloop-runtime` needs its feature `engine`.
    ///
    /// What a script does not define then goes to the engine that it is called with. Its module offers `call_fn`,
    /// `call_fn_with_options`, `eval_with_scope`, `run_with_scope` and `module`.
    ///
    /// ```no_run
    /// ironloop::Build::new().engine(ironloop::EngineHost::new()).script("scripts").compile()?;
    /// # Ok::<(), ironloop::Error>(())
    /// ```
    pub fn engine(&mut self, engine: EngineHost) -> &mut Self {
        self.engine = Some(engine);
        self
    }

    /// Adds a [`Script`], or the path of a script or of a folder of scripts.
    ///
    /// ```no_run
    /// use ironloop::{Build, Script};
    ///
    /// Build::new()
    ///     .script("scripts/plugins")
    ///     .script(Script::new("scripts/score.rhai").export("fn score(word: &str) -> i64"))
    ///     .compile()?;
    /// # Ok::<(), ironloop::Error>(())
    /// ```
    pub fn script(&mut self, script: impl Into<Script>) -> &mut Self {
        self.scripts.push(script.into());
        self
    }

    /// Uses `dir` in place of Cargo's `OUT_DIR`, so that a script's Rust is `dir/ironloop/NAME.rs`.
    ///
    /// `include_script!` looks only in `OUT_DIR`, so such a file is included with `include!`.
    ///
    /// ```no_run
    /// ironloop::Build::new().script("scripts").out_dir("generated").compile()?;
    /// # Ok::<(), ironloop::Error>(())
    /// ```
    pub fn out_dir(&mut self, dir: impl AsRef<Path>) -> &mut Self {
        self.out_dir = Some(dir.as_ref().to_owned());
        self
    }

    /// Sets whether the scripts count their operations and calls, so that the application can limit or cancel them.
    ///
    /// It is off by default, and then costs nothing. With an [`engine`](Self::engine) it is on by default, so that the
    /// engine's limits hold.
    ///
    /// ```no_run
    /// ironloop::Build::new().script("scripts").limits(true).compile()?;
    /// # Ok::<(), ironloop::Error>(())
    /// ```
    pub fn limits(&mut self, enabled: bool) -> &mut Self {
        self.has_limits = Some(enabled);
        self
    }

    /// Sets whether code that is sure to fail when it is reached, such as a call of an unknown function, may be built.
    ///
    /// By default it is an error. If it is allowed, it is a warning, and then an error at run time as in the
    /// interpreter.
    ///
    /// ```no_run
    /// ironloop::Build::new().script("scripts").allow_failing_code(true).compile()?;
    /// # Ok::<(), ironloop::Error>(())
    /// ```
    pub fn allow_failing_code(&mut self, allowed: bool) -> &mut Self {
        self.allows_failing_code = allowed;
        self
    }

    /// Says whether `ironloop-runtime` has its `sync` feature, under which a script's values are `Send + Sync`.
    ///
    /// Cargo tells this to the build script of a crate that depends on the runtime, so it is needed only elsewhere.
    ///
    /// ```no_run
    /// ironloop::Build::new().script("scripts").out_dir("generated").sync(true).compile()?;
    /// # Ok::<(), ironloop::Error>(())
    /// ```
    pub fn sync(&mut self, enabled: bool) -> &mut Self {
        self.is_sync = Some(enabled);
        self
    }

    /// Writes each script's Rust to `OUT_DIR/ironloop/NAME.rs`, for `ironloop_runtime::include_script!("NAME")`.
    ///
    /// An unchanged file is left alone, and the output of a script that is no longer built is removed. It tells Cargo
    /// of any warnings, and to run the build script again when a script, an import or a host file changes.
    ///
    /// # Errors
    ///
    /// If a script, a signature or a host file has a mistake, or a file cannot be read or written. The error holds
    /// the mistakes of all the scripts.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// // build.rs
    /// fn main() -> Result<(), ironloop::Error> {
    ///     ironloop::Build::new().script("scripts/hello.rhai").compile()
    /// }
    /// ```
    pub fn compile(&self) -> Result<(), Error> {
        let mut directives = Directives::default();
        let result = run::run(self, &env::vars_os().collect::<Environment>(), &mut directives);
        print!("{directives}");
        result
    }
}
