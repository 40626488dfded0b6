pub mod rhai;
