//! Stands in for the Riff front end, which needs a C compiler for PCRE2 and so is a feature.

use super::Request;
use crate::ir::{Part, Program};
use crate::source::{Diagnostic, FileId, Sources, Span};

pub fn lower(_: &mut Sources, file: FileId, diagnostics: &mut Vec<Diagnostic>) -> Option<Program> {
    let error = Diagnostic::error(Span::new(file, 0..0), "this ironloop was built without Riff");
    diagnostics.push(
        error.with_help("give both `ironloop` and `ironloop-runtime` the feature `riff` in Cargo.toml"),
    );
    None
}

pub fn lower_embedded(
    sources: &mut Sources,
    file: FileId,
    _: (Request<'_>, &[Part]),
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Vec<Program>> {
    lower(sources, file, diagnostics).map(|program| vec![program])
}
