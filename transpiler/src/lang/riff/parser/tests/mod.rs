mod diagnostics;
mod shapes;
mod sketch;

use crate::lang::parser_tests::{parse_with, report_with};
use crate::lang::riff::ast::Block;

fn parse(text: &str) -> Result<Block, String> {
    parse_with(super::parse, "test.rf", text)
}

fn report(scripts: &[&str]) -> String {
    report_with(parse, scripts)
}
