//! Scripts inside an application. Each "script" here is Rust of the kind that the transpiler writes.

#![cfg(feature = "rhai")]
#![forbid(unsafe_code)]

mod closures;
mod errors;
mod limits;
mod objects;
mod output;
mod sequences;
#[cfg(feature = "serde")]
mod serialization;
mod stack;
#[cfg(feature = "sync")]
mod threads;
mod values;

use ironloop_runtime::rhai::host::Program;
use ironloop_runtime::rhai::{At, Source};

const PLAIN: Program = Program { is_metered: false, recurses: false, may_unwind: true, names: None };
const METERED: Program = Program { is_metered: true, ..PLAIN };
const RECURSIVE: Program = Program { recurses: true, ..PLAIN };

const fn at(line: u32, column: u32) -> At {
    static SOURCE: Source = Source::new("rules.rhai", "");
    At::new(&SOURCE, line, column)
}
