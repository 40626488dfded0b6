//! Compiles Rhai scripts to fast, readable Rust.

mod lang;
mod source;
