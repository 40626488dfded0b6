//! Patterns, as statements that bind names or fail.

use std::rc::Rc;

use super::exits::Exit;
use super::expressions::{quasi_hole, quasi_text, sameness};
use super::scopes::Meaning;
use super::{Lowering, Steps, int, leave, send, unless};
use crate::ir::{self, ExprKind, Label, Role};
use crate::lang::monte::ast::{
    self, EntryPattern, ExprKind as Ast, Pattern, PatternKind, Quasi, QuasiKind, QuasiPart, Sense,
};
use crate::source::Span;

/// What a pattern that does not match does with its problem.
pub enum Failure {
    Throw,
    /// It drops the problem, and leaves this block.
    Leave(Label),
    Exit(Rc<Exit>),
    /// It calls this, which is free to name more than once.
    Eject(ir::Expr),
}

impl Lowering<'_> {
    pub(super) fn fail(&mut self, failure: &Failure, problem: ir::Expr) -> ir::Expr {
        let span = problem.span;
        match failure {
            Failure::Throw => ir::Expr::builtin("$throw", vec![problem], span),
            Failure::Leave(label) => leave(*label, ir::Expr::unit(span)),
            Failure::Exit(exit) => self.jump(exit, problem),
            Failure::Eject(ejector) => ir::Expr::builtin("$eject", vec![ejector.clone(), problem], span),
        }
    }

    fn check(&mut self, holds: ir::Expr, problem: &str, failure: &Failure, span: Span, out: &mut Steps) {
        out.push(unless(holds, self.fail(failure, ir::Expr::text(problem, span))));
    }

    /// Sends `verb(specimen, ej)` with an ejector that fails the pattern.
    pub(super) fn send_with_ejector(
        &mut self,
        (receiver, verb): (ir::Expr, &str),
        specimen: ir::Expr,
        failure: &Failure,
        at: Span,
    ) -> ir::Expr {
        let call = |ejector| send(receiver, verb, vec![specimen, ejector], at);
        match failure {
            Failure::Throw => call(ir::Expr::unit(at)),
            Failure::Eject(ejector) => call(ejector.clone()),
            Failure::Leave(_) | Failure::Exit(_) => self.with_ejector(
                "fail",
                at,
                |_, ejector| call(ir::Expr::variable(ejector, at)),
                |this, problem| {
                    let mut steps = Vec::new();
                    let problem = this.kept("problem", problem, &mut steps);
                    this.fail(failure, problem).after(steps)
                },
            ),
        }
    }

    /// The specimen is evaluated first, and once.
    pub(super) fn pattern(
        &mut self,
        pattern: &Pattern,
        mut specimen: ir::Expr,
        failure: &Failure,
        out: &mut Steps,
    ) {
        let span = pattern.span;
        if matches!(
            pattern.kind,
            PatternKind::List { .. }
                | PatternKind::Map { .. }
                | PatternKind::Via { .. }
                | PatternKind::Same { .. }
                | PatternKind::Quasi(_)
        ) {
            specimen = self.kept("specimen", specimen, out);
        }
        match &pattern.kind {
            PatternKind::Ignore { guard } => {
                let value = self.guarded(specimen, guard.as_deref(), failure, out);
                out.extend(Some(value).filter(|value| value.as_variable().is_none()));
            }
            PatternKind::Final { name, guard } => {
                let value = self.guarded(specimen, guard.as_deref(), failure, out);
                self.define_final(name, value, out);
            }
            PatternKind::Bind { name, guard } => {
                let value = self.guarded(specimen, guard.as_deref(), failure, out);
                self.bind(name, value, out);
            }
            PatternKind::Slot { name, guard } => {
                let (value, slot) = (
                    self.guarded(specimen, guard.as_deref(), failure, out),
                    self.program.add_variable(&name.text, Role::Final),
                );
                out.push(ir::Expr::declare(slot, value));
                self.define(name, Meaning::Slot(slot));
            }
            PatternKind::Var { name, guard } => {
                let guard = guard.as_deref().map(|syntax| {
                    let guard = self.guard_after(&mut specimen, syntax, out);
                    specimen = self.coerce(specimen.clone(), &guard, failure, syntax.span, out);
                    Rc::new(guard)
                });
                let variable = self.program.add_variable(&name.text, Role::Plain);
                out.push(self.declaration(variable, Some(name.span), specimen));
                self.define(name, Meaning::Var(variable, guard));
            }
            PatternKind::List { items, rest } => {
                self.list_pattern(items, rest.as_deref(), &specimen, failure, span, out)
            }
            PatternKind::Map { entries, rest } => {
                self.map_pattern(entries, rest.as_deref(), specimen, failure, span, out)
            }
            PatternKind::SuchThat { pattern, test } => {
                self.pattern(pattern, specimen, failure, out);
                self.such_that(test, failure, out);
            }
            PatternKind::Via { view, pattern } => {
                let function = self.settled("view", view, out);
                let viewed = self.send_with_ejector((function, "run"), specimen, failure, view.span);
                self.pattern(pattern, viewed, failure, out);
            }
            PatternKind::Same { sense, value } => {
                let holds = sameness(*sense, vec![specimen, self.expr(value, out)], span);
                let problem = if *sense == Sense::Positive {
                    "the value is not the same as the pattern's"
                } else {
                    "the value is the same as the pattern's"
                };
                self.check(holds, problem, failure, span, out);
            }
            PatternKind::Quasi(quasi) => self.quasi_pattern(quasi, specimen, failure, span, out),
        }
    }

    fn such_that(&mut self, test: &ast::Expr, failure: &Failure, out: &mut Steps) {
        if let Failure::Leave(label) = failure {
            return self.require(test, *label, out);
        }
        let holds = self.expr(test, out);
        self.check(holds, "the test of a such-that pattern is false", failure, test.span, out);
    }

    fn list_pattern(
        &mut self,
        items: &[Pattern],
        rest: Option<&Pattern>,
        list: &ir::Expr,
        failure: &Failure,
        span: Span,
        out: &mut Steps,
    ) {
        let (test, more) = if rest.is_some() { ("$has_at_least", " or more") } else { ("$has_length", "") };
        let fits = ir::Expr::builtin(test, vec![list.clone(), int(items.len(), span)], span);
        self.check(
            fits,
            &format!("the value is not a list of size {}{more}", items.len()),
            failure,
            span,
            out,
        );
        let parts = items.iter().enumerate().map(|(index, item)| (item, "get", index));
        let (parts, mut values): (Vec<_>, Vec<_>) = (parts
            .chain(rest.map(|rest| (rest, "slice", items.len()))))
        .filter(|(part, ..)| !part.is_ignored())
        .map(|(part, verb, index)| (part, send(list.clone(), verb, vec![int(index, part.span)], part.span)))
        .unzip();
        // A mutable list is matched as it was, whatever an item's pattern does to it.
        if rest.is_none() && !parts.iter().rev().skip(1).all(|part| self.is_inert(part)) {
            values = self.all_kept(values, out);
        }
        for (part, value) in parts.into_iter().zip(values) {
            self.pattern(part, value, failure, out);
        }
    }

    /// Whether matching it is sure to run none of the script's code.
    fn is_inert(&self, pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Ignore { guard }
            | PatternKind::Final { guard, .. }
            | PatternKind::Var { guard, .. } => {
                guard.as_deref().is_none_or(|guard| self.shape_of(guard).is_some())
            }
            PatternKind::List { items, rest } => {
                items.iter().chain(rest.as_deref()).all(|part| self.is_inert(part))
            }
            PatternKind::Same { value, .. } => {
                matches!(value.kind, Ast::Int(_) | Ast::Double(_) | Ast::Char(_) | Ast::Str(_))
            }
            _ => false,
        }
    }

    fn map_pattern(
        &mut self,
        entries: &[EntryPattern],
        rest: Option<&Pattern>,
        mut map: ir::Expr,
        failure: &Failure,
        span: Span,
        out: &mut Steps,
    ) {
        self.check(map.clone().has_type("Map"), "the value is not a map", failure, span, out);
        for EntryPattern { key, pattern, default } in entries {
            let (at, key) = (key.span, self.settled("key", key, out));
            let ask = |verb| send(map.clone(), verb, vec![key.clone()], at);
            let value = match default {
                Some(default) => {
                    ir::Expr::branch(ask("contains"), ask("get"), self.settled("default", default, out))
                }
                None => {
                    self.check(ask("contains"), "the map lacks a key of the pattern", failure, at, out);
                    ask("get")
                }
            };
            self.pattern(pattern, value, failure, out);
            if !rest.is_some_and(Pattern::is_ignored) {
                map = self.kept("rest", ask("without"), out);
            }
        }
        match rest {
            Some(rest) => self.pattern(rest, map, failure, out),
            None => self.check(
                send(map, "isEmpty", Vec::new(), span),
                "the map has a key that the pattern lacks",
                failure,
                span,
                out,
            ),
        }
    }

    fn quasi_pattern(
        &mut self,
        quasi: &Quasi,
        specimen: ir::Expr,
        failure: &Failure,
        span: Span,
        out: &mut Steps,
    ) {
        let (mut parts, mut holes) = (Vec::new(), Vec::new());
        for part in &quasi.parts {
            self.next_operand(&mut parts, out, |this, steps| match part {
                QuasiPart::Text(text) => quasi_text(quasi.kind, text, span),
                QuasiPart::Value(value) if quasi.kind == QuasiKind::Text => {
                    ExprKind::Template(vec![quasi_hole(quasi.kind, this.expr(value, steps))]).at(span)
                }
                QuasiPart::Value(value) => quasi_hole(quasi.kind, this.expr(value, steps)),
                QuasiPart::Pattern(hole) => {
                    holes.push(hole);
                    ir::Expr::unit(span)
                }
            });
        }
        let name = if quasi.kind == QuasiKind::Text { "$quasi_match" } else { "$quasi_match_bytes" };
        let pieces = ir::Expr::builtin(name, vec![specimen, ExprKind::Array(parts).at(span)], span);
        let pieces = self.kept("pieces", pieces, out);
        self.check(
            pieces.clone().has_type("List"),
            "the value does not match the quasi-pattern",
            failure,
            span,
            out,
        );
        for (index, hole) in holes.into_iter().enumerate().filter(|(_, hole)| !hole.is_ignored()) {
            let piece = send(pieces.clone(), "get", vec![int(index, span)], hole.span);
            let piece = if quasi.kind == QuasiKind::Text {
                ir::Expr::builtin("$Str", vec![piece], span)
            } else {
                piece
            };
            self.pattern(hole, piece, failure, out);
        }
    }
}

impl Pattern {
    pub fn is_ignored(&self) -> bool {
        matches!(self.kind, PatternKind::Ignore { guard: None })
    }
}
