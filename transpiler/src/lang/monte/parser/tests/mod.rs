mod diagnostics;
mod shapes;
mod sketch;

use crate::lang::monte::ast::Block;
use crate::lang::parser_tests::{parse_with, report_with};

fn parse(text: &str) -> Result<Block, String> {
    parse_with(super::parse, "test.mt", text)
}

fn report(scripts: &[&str]) -> String {
    report_with(parse, scripts)
}
