//! What a test of a variable's type shows, in a branch or after an early exit.

use ironloop_runtime::table::Integers;

use super::Fact;
use super::body::{Binding, Body, Flow, Want, finishing};
use crate::analysis::Typing;
use crate::analysis::typed::{Condition, Expr, LocalId};
use crate::analysis::types::Type;
use crate::ir::{self, ExprKind, Literal, VariableId};

/// A condition that shows a variable to have a narrower type in one branch.
pub struct Narrowing<'e> {
    condition: &'e ir::Expr,
    variable: VariableId,
    outer: Binding,
    ty: Type,
    /// Whether that is the branch for true.
    holds: bool,
}

impl Narrowing<'_> {
    /// Turns the branches for true and false into the narrow one and the other, or back.
    pub fn order<T>(&self, first: T, second: T) -> (T, T) {
        if self.holds { (first, second) } else { (second, first) }
    }
}

/// Code that was translated knowing the narrower type.
pub struct Narrowed {
    pub body: Expr,
    local: LocalId,
    found: Condition,
}

/// How much of a block one step of translation took.
pub enum Taken {
    Statement(Expr),
    WithRest(Expr),
}

impl Body<'_, '_> {
    pub(super) fn narrowing<'e>(&mut self, condition: &'e ir::Expr) -> Option<Narrowing<'e>> {
        let ExprKind::HasType { operand, name, negated } = &condition.kind else { return None };
        let variable = operand.as_variable()?;
        let outer = *self.bindings.get(&variable)?;
        if outer.narrowed.is_some()
            || self.program.variables[variable].is_captured
            || self.cx.is_cell(variable)
            || (self.cx.typing == Typing::Dynamic && !self.program.variables[variable].role.is_temporary())
            || self.cx.knows(Fact::CannotNarrow(self.instance, condition.span))
        {
            return None;
        }
        let library = self.program.library;
        let is_named = |ty: &Type| ty.script_name(library) == Some(name);
        let (ty, holds) = match self.cx.slots.get(self.cx.slot_of(self.instance, variable)) {
            Type::Optional(inner) if is_named(&Type::Unit) => ((*inner).clone(), *negated),
            Type::Optional(inner) if is_named(&inner) => ((*inner).clone(), !negated),
            ty if ty == Type::Number || (ty.is_dynamic() && !self.program.has_tags) => (
                [Type::Bool, Type::Int, Type::Float, Type::Char, Type::Str]
                    .into_iter()
                    .filter(|narrow| *narrow != Type::Int || library.integers == Integers::Words)
                    .find(|narrow| is_named(narrow) && ty.may_be(narrow))?,
                !negated,
            ),
            _ => return None,
        };
        Some(Narrowing { condition, variable, outer, ty, holds })
    }

    pub(super) fn under(
        &mut self,
        narrowing: &Narrowing,
        translate: impl FnOnce(&mut Self) -> Expr,
    ) -> Narrowed {
        let &Narrowing { condition, variable, outer, .. } = narrowing;
        let source = self.read(outer.local);
        let (local, found) = self.finds(&self.program.variables[variable].name, source, narrowing.ty.clone());
        self.bindings.insert(variable, Binding { narrowed: Some((local, condition.span)), ..outer });
        let body = translate(self);
        self.bindings.insert(variable, outer);
        Narrowed { body, local, found }
    }

    pub(super) fn narrowed_choice(
        &mut self,
        narrowing: &Narrowing,
        narrow: Narrowed,
        other: Expr,
    ) -> Flow<Expr> {
        if narrow.body.mentions(narrow.local) {
            return Ok(self.choice(narrow.found, narrow.body, other));
        }
        self.plain_choice(narrowing, narrow.body, other)
    }

    fn plain_choice(&mut self, narrowing: &Narrowing, narrow: Expr, other: Expr) -> Flow<Expr> {
        let test = Condition::True(Box::new(self.truth(narrowing.condition)?));
        let (then, otherwise) = narrowing.order(narrow, other);
        Ok(self.choice(test, then, otherwise))
    }

    /// Translates a statement. One that leaves unless a variable has some type takes `rest` with it, which then
    /// knows that type.
    pub(super) fn statement(&mut self, statement: &ir::Expr, rest: &[ir::Expr], want: Want) -> Flow<Taken> {
        let Some((narrowing, exit)) = self.guard(statement) else {
            return finishing(self.effect(statement)).map(Taken::Statement);
        };
        let screen = self.screen(true);
        let exit = self.effect(exit);
        self.unscreen(screen, &[&exit]);
        if !exit.ty.is_never() {
            return self.plain_choice(&narrowing, Expr::unit(), exit).map(Taken::Statement);
        }
        let rest = self.under(&narrowing, |body| body.block(rest, want));
        Ok(Taken::WithRest(if rest.body.mentions(rest.local) {
            self.choice(rest.found, rest.body, exit)
        } else {
            rest.body.after(vec![self.plain_choice(&narrowing, Expr::unit(), exit)?])
        }))
    }

    /// The test and the only branch of an `if` that does nothing where it narrows.
    fn guard<'e>(&mut self, statement: &'e ir::Expr) -> Option<(Narrowing<'e>, &'e ir::Expr)> {
        let ExprKind::If { condition, then, otherwise } = &statement.kind else { return None };
        let narrowing = self.narrowing(condition)?;
        let (narrow, other) = narrowing.order(then, otherwise);
        matches!(narrow.kind, ExprKind::Literal(Literal::Unit)).then_some((narrowing, other))
    }
}
