//! A script, and how the application calls it.

use std::path::{Path, PathBuf};

/// A script to compile, or a folder of them, with the signatures by which the application calls it.
///
/// Any path converts into one. The script's top level becomes `run()`. Each of its public functions becomes a Rust
/// function that takes and gives `Value`s, unless [`export`](Self::export) declares its types.
///
/// # Examples
///
/// ```no_run
/// use ironloop::{Build, Script};
///
/// let script = Script::new("scripts/pricing.rhai").export("fn total(prices: &[f64]) -> f64");
/// Build::new().script(script).compile()?;
/// # Ok::<(), ironloop::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a script does nothing until it is given to `Build::script`"]
pub struct Script {
    pub(super) path: PathBuf,
    pub(super) name: Option<String>,
    pub(super) exports: Vec<String>,
    pub(super) is_declared_only: bool,
}

impl Script {
    /// The script at `path`, named by its file without the extension. Its imports start in its folder.
    ///
    /// A `.rf` file is Riff, a `.mt` file is Monte, and any other is Rhai.
    ///
    /// A folder stands for each `.rhai`, `.rf` and `.mt` file in it, at any depth, apart from hidden ones. Each is named by its
    /// path inside the folder, such as `rules/tax`, and its imports start at the folder. A file that works only as
    /// another script's import is passed over.
    ///
    /// ```
    /// let one = ironloop::Script::new("scripts/pricing.rhai");
    /// let all = ironloop::Script::new("scripts");
    /// ```
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self { path: path.as_ref().to_owned(), name: None, exports: Vec::new(), is_declared_only: false }
    }

    /// Declares the Rust signature of one of the script's functions.
    ///
    /// The generated function has these parameters, and returns the result inside a `Result`. The host's types go by
    /// the names that scripts use, or by their paths. `Value`, `HashMap` and `BTreeMap` need no import.
    ///
    /// A first parameter named `this` is the function's `this`. A signature named `run` declares the variables that
    /// the application gives to the script's top level, and its result. A folder cannot have exports.
    ///
    /// ```
    /// let script = ironloop::Script::new("scripts/pricing.rhai")
    ///     .export("fn total(order: &Order, coupon: &str) -> f64")
    ///     .export("fn run(visits: &mut i64)");
    /// ```
    pub fn export(mut self, signature: impl AsRef<str>) -> Self {
        self.exports.push(signature.as_ref().to_owned());
        self
    }

    /// Sets the name by which `include_script!` finds the script.
    ///
    /// For a folder, it goes before the name of each script, with a `/`.
    ///
    /// ```
    /// let old = ironloop::Script::new("v1/pricing.rhai").name("old_pricing");
    /// ```
    pub fn name(mut self, name: impl AsRef<str>) -> Self {
        self.name = Some(name.as_ref().to_owned());
        self
    }

    /// Sets whether to leave out the functions that have no declared signature, which otherwise take and give `Value`s.
    ///
    /// There is then less Rust to compile.
    ///
    /// ```
    /// let script = ironloop::Script::new("scripts/score.rhai")
    ///     .export("fn score(word: &str) -> i64")
    ///     .declared_only(true);
    /// ```
    pub fn declared_only(mut self, enabled: bool) -> Self {
        self.is_declared_only = enabled;
        self
    }
}

impl<P: AsRef<Path>> From<P> for Script {
    fn from(path: P) -> Self {
        Self::new(path)
    }
}
