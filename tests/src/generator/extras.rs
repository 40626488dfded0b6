//! Features that most scripts do without, and that most programs therefore leave out.

use super::scope::{Freedom, Variable};
use super::{Generator, rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    ScopeSharing,
    Eval,
    Tags,
    Exit,
}

/// The share of programs, in percent, that has each.
const SHARE: u32 = 12;

impl Generator {
    pub(super) fn choose_extras(&mut self) {
        let all = [Extra::ScopeSharing, Extra::Eval, Extra::Tags, Extra::Exit];
        self.extras = all.into_iter().filter(|_| self.chance(SHARE)).collect();
        // A field of the host's has no room for a tag.
        self.extras.retain(|&extra| !self.has_host || extra != Extra::Tags);
    }

    /// Declares constants that all later code can read through `global::`.
    pub(super) fn global_constants(&mut self) -> String {
        let count = if self.chance(SHARE) { self.rng.usize(1..4) } else { 0 };
        let mut code = String::new();
        for _ in 0..count {
            self.budget = 2;
            let (name, holds) = (self.fresh_name("G"), self.some_type());
            code.push_str(&format!("const {name} = {};\n", self.expression(&holds)));
            // Until it is passed to a function, the interpreter treats a copy as the constant itself.
            let name = format!("copied(global::{name})");
            self.globals.push(Variable { name, holds, freedom: Freedom::Read });
        }
        code
    }

    pub(super) fn extra_statement(&mut self) -> Option<String> {
        match self.pick(&self.extras.clone())? {
            Extra::ScopeSharing => self.statement_from(rules::SCOPE_SHARING),
            Extra::Eval => self.eval(),
            Extra::Tags => self.statement_from(rules::TAGS),
            Extra::Exit => self.statement_from(rules::EXITS),
        }
    }

    fn eval(&mut self) -> Option<String> {
        let holds = self.some_type();
        let kind = self.rng.u32(..3);
        let name = self.fresh_name("v");
        let text = self.scoped(|this| {
            this.context.variables.retain(|variable| variable.name != "this");
            this.context.innermost_loop = None;
            this.context.return_type = (kind > 0).then(|| holds.clone());
            match kind {
                0 => Some(format!("let {name} = {}", this.expression(&holds))),
                1 => Some(this.expression(&holds)),
                _ => this.statement_from(rules::STATEMENTS),
            }
        });
        // The text may not hold a closure.
        let text = text.filter(|text| !text.contains('|'))?;
        Some(match kind {
            // A closure made after such a declaration captures the wrong variable in the interpreter.
            0 => format!("{{\neval({text:?});\nprint({name});\n}}\n"),
            1 => format!("print(eval({text:?}));\n"),
            _ => format!("eval({text:?});\n"),
        })
    }
}
