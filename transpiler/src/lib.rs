//! Compiles Rhai scripts to fast, readable Rust.

mod analysis;
mod driver;
mod emit;
mod host;
mod ir;
mod lang;
mod source;

/// What the `ironloop` command and the tests use. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::driver::{
        Compiled, ModuleOptions, Options, Outcome, VariableCounts, transpile, transpile_module,
    };
    pub use crate::source::{
        Diagnostic, FolderLoader, MemoryLoader, ModuleLoader, ReadError, Severity, SourceFile, Sources,
    };
}
