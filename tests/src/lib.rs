//! The harness that ironloop's tests share.
//!
//! [`Workshop`] compiles and runs many scripts at once, [`cases`] reads `.cases` files, and [`suite`] turns
//! cases into tests. A [`campaign`] checks the programs of the [`generator`] against the [`oracle`].

pub mod any_input;
mod batch;
pub mod benchmarks;
pub mod campaign;
pub mod cases;
pub mod generator;
mod host;
pub mod oracle;
pub mod process;
pub mod scale;
pub mod suite;

use std::path::Path;

use ironloop::internal::{self, Language, MemoryLoader, Options, Outcome, SourceFile};

pub use batch::{Ending, Program, Report, Script, Target, Workshop};

/// Transpiles a script that imports nothing, as the file `name`, whose extension gives its language.
pub fn transpile(name: &str, script: &str) -> Outcome {
    let language = Language::of_path(Path::new(name)).unwrap_or_default();
    let options = Options { language, ..Options::default() };
    internal::transpile(SourceFile::new(name, script), &MemoryLoader::default(), &options)
}

/// The Rust of a script that must compile.
pub fn rust_of(name: &str, script: &str) -> String {
    let Outcome { compiled, diagnostics, .. } = transpile(name, script);
    compiled.unwrap_or_else(|| panic!("{name} was refused: {diagnostics:?}")).rust
}

/// The root of the repository.
pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this crate is a folder of the workspace")
}
