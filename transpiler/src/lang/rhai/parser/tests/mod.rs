mod diagnostics;
mod shapes;
mod sketch;

use crate::lang::parser_tests::{parse_with, report_with};
use crate::lang::rhai::ast::Script;

fn parse(text: &str) -> Result<Script, String> {
    parse_with(super::parse, "test.rhai", text)
}

fn report(scripts: &[&str]) -> String {
    report_with(parse, scripts)
}
