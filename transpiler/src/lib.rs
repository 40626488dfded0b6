//! Compiles Rhai, Riff and Monte scripts to fast, readable Rust.
//!
//! This library is for build scripts. What it generates needs only the `ironloop-runtime` crate, of the same version.
//!
//! ```toml
//! [dependencies]
//! ironloop-runtime = "0.1"
//!
//! [build-dependencies]
//! ironloop = { version = "0.1", default-features = false }
//! ```
//!
//! [`compile`] takes a script or a folder of them. A [`Build`] also lets scripts call the application's Rust, and a
//! [`Script`] declares the types with which the application calls a script.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), ironloop::Error> {
//!     ironloop::Build::new()
//!         .host("src/shop.rs", "crate::shop")
//!         .script(
//!             ironloop::Script::new("scripts/pricing.rhai")
//!                 .export("fn total(order: &Order, coupon: &str) -> f64"),
//!         )
//!         .compile()
//! }
//! ```
//!
//! ```ignore
//! // src/main.rs
//! mod shop;
//! mod pricing {
//!     ironloop_runtime::include_script!("pricing");
//! }
//!
//! let price: f64 = pricing::total(&order, "SPRING")?;
//! ```
//!
//! The default feature `cli` builds the `ironloop` command, which a build script does not need.

mod analysis;
mod build;
mod driver;
mod emit;
mod explain;
mod graph;
mod host;
mod ir;
mod lang;
mod source;
mod tidy;

pub use build::{Build, EngineHost, Error, Script, compile};

/// What the `ironloop` command and the tests use. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::build::modules::{HostFile, Message, ModuleRequest, ModuleSettings, compile_modules};
    pub use crate::build::outputs::TEXT_MARK;
    pub use crate::build::search::{Unreadable, scripts_in};
    pub use crate::driver::{
        Compiled, Language, ModuleOptions, Options, Outcome, Translation, VariableCounts, transpile,
        transpile_module,
    };
    pub use crate::emit::{PrintedFunction, SourceMap, rust_lexemes};
    pub use crate::explain::{Explanation, Finding, FindingKind, Function, Specialisation, Variable};
    pub use crate::host::CfgOptions;
    pub use crate::source::{
        Class, Diagnostic, FileId, FolderLoader, Lexeme, MemoryLoader, ModuleLoader, Position, ReadError,
        Report, ScriptLine, Severity, SourceFile, Sources, Span, closest, harmless,
    };
}
