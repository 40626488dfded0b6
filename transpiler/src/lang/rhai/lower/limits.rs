//! Limits on what lowering goes into: imports, the texts of `eval`, and the variants of a function.

use super::Lowering;
use crate::ir;
use crate::lang::depth::MAX_DEPTH;
use crate::source::Span;

const DEEPEST_IMPORT: usize = 100;
pub const DEEPEST_EVAL: usize = 8;
const MOST_VARIANTS: usize = 100;

/// How many of each are being lowered, one inside another.
#[derive(Default)]
pub struct Nesting {
    pub expressions: u32,
    pub imports: usize,
    pub evals: usize,
}

impl Lowering<'_> {
    /// Reports an import that is too deep.
    pub(super) fn refuse_deep_import(&mut self, span: Span) -> Option<ir::Expr> {
        if self.nesting.imports < DEEPEST_IMPORT {
            return self.refuse_deep_text(span);
        }
        let message = format!("imports nest more than {DEEPEST_IMPORT} deep");
        Some(self.refuse(span, message, "import the innermost modules from the main script first"))
    }

    pub(super) fn refuse_deep_eval(&mut self, span: Span) -> Option<ir::Expr> {
        if self.nesting.evals < DEEPEST_EVAL {
            return self.refuse_deep_text(span);
        }
        let message = format!("`eval`s nest more than {DEEPEST_EVAL} deep");
        Some(self.refuse(span, message, "write the text as code"))
    }

    /// The parser limits each text alone, but their depths add up.
    fn refuse_deep_text(&mut self, span: Span) -> Option<ir::Expr> {
        (self.nesting.expressions > MAX_DEPTH).then(|| {
            let message =
                format!("with the code that leads here, this is nested more than {MAX_DEPTH} levels deep");
            self.refuse(span, message, "move it out of the blocks around it")
        })
    }

    /// `variants` is how many the function has already.
    pub(super) fn refuse_many_variants(
        &mut self,
        name: &str,
        variants: usize,
        span: Span,
    ) -> Option<ir::Expr> {
        (variants >= MOST_VARIANTS).then(|| {
            let message = format!("`{name}!` is called with more than {MOST_VARIANTS} different scopes");
            self.refuse(span, message, "each takes a copy of the function; pass the values as arguments")
        })
    }
}
