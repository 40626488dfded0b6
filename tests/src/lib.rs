//! The harness that ironloop's tests share.
//!
//! [`Workshop`] compiles and runs many scripts at once, [`cases`] reads `.cases` files, and [`suite`] turns
//! cases into tests. A [`campaign`] checks the programs of the [`generator`] against the [`oracle`].

mod batch;
pub mod benchmarks;
pub mod campaign;
pub mod cases;
pub mod generator;
pub mod oracle;
pub mod process;
pub mod suite;

use std::path::Path;

pub use batch::{Ending, Program, Report, Script, Workshop};

/// The root of the repository.
pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this crate is a folder of the workspace")
}
