//! Blocks, literals and operators, and the dispatch on every kind of expression.

use super::patterns::Failure;
use super::{Fact, Lowering, Steps, Usage, list, send};
use crate::ir::{self, ExprKind, Literal};
use crate::lang::monte::ast::{
    self, Comparison, Entry, ExprKind as Ast, Quasi, QuasiKind, QuasiPart, RangeEnd, Sense,
};
use crate::source::Span;

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &ast::Block, usage: Usage) -> ir::Expr {
        self.enclosed(|this, out| this.sequence(&block.exprs, usage, block.span, out))
    }

    pub(super) fn sequence(
        &mut self,
        exprs: &[ast::Expr],
        usage: Usage,
        span: Span,
        out: &mut Steps,
    ) -> ir::Expr {
        let Some((last, earlier)) = exprs.split_last() else { return ir::Expr::unit(span) };
        for expr in earlier {
            let statement = self.lower(expr, Usage::Effect, out);
            out.push(statement);
        }
        self.lower(last, usage, out)
    }

    pub(super) fn expr(&mut self, expr: &ast::Expr, out: &mut Steps) -> ir::Expr {
        self.lower(expr, Usage::Value, out)
    }

    /// The expression's value, which is free to name more than once.
    pub(super) fn settled(&mut self, name: &str, expr: &ast::Expr, out: &mut Steps) -> ir::Expr {
        let value = self.expr(expr, out);
        self.kept(name, value, out)
    }

    pub(super) fn operands<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e ast::Expr>,
        out: &mut Steps,
    ) -> Vec<ir::Expr> {
        let mut values = Vec::new();
        for expr in exprs {
            self.next_operand(&mut values, out, |this, steps| this.expr(expr, steps));
        }
        values
    }

    /// If the operand needs statements, those before it have to run first.
    pub(super) fn next_operand(
        &mut self,
        values: &mut Vec<ir::Expr>,
        out: &mut Steps,
        lower: impl FnOnce(&mut Self, &mut Steps) -> ir::Expr,
    ) {
        let mut steps = Vec::new();
        let value = lower(self, &mut steps);
        if !steps.is_empty() {
            *values = self.all_kept(std::mem::take(values), out);
            out.append(&mut steps);
        }
        values.push(value);
    }

    pub(super) fn all_kept(&mut self, values: Vec<ir::Expr>, out: &mut Steps) -> Vec<ir::Expr> {
        values.into_iter().map(|value| self.kept("value", value, out)).collect()
    }

    pub(super) fn lower(&mut self, expr: &ast::Expr, usage: Usage, out: &mut Steps) -> ir::Expr {
        let span = expr.span;
        let literal = |literal| ir::Expr::literal(literal, span);
        match &expr.kind {
            Ast::Int(ast::Int::Small(value)) => literal(Literal::Int(*value)),
            Ast::Int(ast::Int::Big { digits, radix }) => ir::Expr::builtin(
                "$big",
                vec![ir::Expr::text(digits, span), literal(Literal::Int((*radix).into()))],
                span,
            ),
            Ast::Double(value) => literal(Literal::Float(*value)),
            Ast::Char(value) => literal(Literal::Char(*value)),
            Ast::Str(text) => ir::Expr::text(text, span),
            Ast::Quasi(quasi) => self.quasi(quasi, span, out),
            Ast::Name(name) => self.name(name, span),
            Ast::Slot(name) => self.slot(name, span, out),
            Ast::List(items) => list(self.operands(items, out), span),
            Ast::Map(entries) => self.map(entries, span, out),
            Ast::Comprehension(comprehension) => self.comprehension(comprehension, span),
            Ast::Sequence(exprs) => self.sequence(exprs, usage, span, out),
            Ast::Scope(block) => self.block(block, usage),
            Ast::Call { receiver, verb, args, named } => self.call(receiver, verb, args, named, out),
            Ast::Curry { receiver, verb } => ir::Expr::builtin(
                "$curry",
                vec![self.expr(receiver, out), ir::Expr::text(&verb.text, verb.span)],
                verb.span,
            ),
            Ast::Compare { comparison, at, left, right } => {
                ir::Expr::builtin(ordering(*comparison), self.operands([&**left, right], out), *at)
            }
            Ast::Same { sense, at, left, right } => {
                sameness(*sense, self.operands([&**left, right], out), *at)
            }
            Ast::Match { .. } | Ast::And { .. } | Ast::Or { .. } => self.boolean(expr, out),
            Ast::Range { end, at, from, to } => {
                let name = if *end == RangeEnd::Inclusive { "$through" } else { "$till" };
                ir::Expr::builtin(name, self.operands([&**from, to], out), *at)
            }
            Ast::Coerce { value, guard: syntax } => {
                // The guard is the receiver of `coerce`, and so runs first.
                let (guard, value) = (self.guard(syntax, out), self.expr(value, out));
                self.coerce(value, &guard, &Failure::Throw, syntax.span, out)
            }
            Ast::Assign { target, at, value } => self.assignment(target, *at, value, usage, out),
            Ast::Update { target, verb, args } => self.update(target, verb, args, usage, out),
            Ast::Def { pattern, exit, value } => self.definition(pattern, exit.as_deref(), value, usage, out),
            Ast::Forward(name) => self.forward_declaration(name, usage, out),
            Ast::If { condition, then, otherwise } => {
                self.conditional(condition, then, otherwise.as_ref(), usage)
            }
            Ast::Switch { specimen, arms } => self.switch(specimen, arms, usage, span),
            Ast::For { head, body, catch } => self.for_loop(head, body, catch.as_deref(), usage, span),
            Ast::While { condition, body, catch } => {
                self.while_loop(condition, body, catch.as_deref(), usage, span)
            }
            Ast::Escape { ejector, body, catch } => self.escape(ejector, body, catch.as_deref(), usage),
            Ast::Try { body, catches, finally } => self.attempt(body, catches, finally.as_ref(), usage),
            Ast::Exit { exit, value } => self.exit(*exit, value.as_deref(), span, out),
            Ast::Object(object) => self.object(object, &object.name, usage, span, out),
            Ast::Interface(interface) => self.interface(interface, span, out),
        }
    }

    pub(super) fn map(&mut self, entries: &[Entry], span: Span, out: &mut Steps) -> ir::Expr {
        let mut operands = self.operands(entries.iter().flat_map(|entry| [&entry.key, &entry.value]), out);
        // All the keys run before any value does.
        if !operands
            .iter()
            .step_by(2)
            .skip(1)
            .all(|key| matches!(key.kind, ExprKind::Literal(_) | ExprKind::Constant(_)))
        {
            operands = self.all_kept(operands, out);
        }
        let mut operands = operands.into_iter();
        let (keys, values) = std::iter::from_fn(|| operands.next().zip(operands.next())).unzip();
        map_of(keys, values, span)
    }

    fn quasi(&mut self, quasi: &Quasi, span: Span, out: &mut Steps) -> ir::Expr {
        let holes = quasi
            .parts
            .iter()
            .filter_map(|part| if let QuasiPart::Value(hole) = part { Some(hole) } else { None });
        let values = self.operands(holes, out);
        let mut values = self.before_printing(values, out).into_iter();
        let parts = quasi.parts.iter().filter_map(|part| match part {
            QuasiPart::Text(text) => Some(quasi_text(quasi.kind, text, span)),
            _ => Some(quasi_hole(quasi.kind, values.next()?)),
        });
        match quasi.kind {
            QuasiKind::Text => ExprKind::Template(parts.collect()).at(span),
            QuasiKind::Bytes => {
                let joined = parts.reduce(|joined, part| send(joined, "add", vec![part], span));
                joined.unwrap_or_else(|| quasi_text(quasi.kind, "", span))
            }
        }
    }

    /// No value is printed until all have run: a later one may change an earlier, and a `_printOn` a later variable.
    pub(super) fn before_printing(&mut self, values: Vec<ir::Expr>, out: &mut Steps) -> Vec<ir::Expr> {
        let is_plain = |value: &ir::Expr| {
            self.is_steady(value) || (value.as_variable().is_some() && !self.knows(&Fact::PrintingRunsCode))
        };
        if values.iter().skip(1).all(is_plain) { values } else { self.all_kept(values, out) }
    }
}

pub fn map_of(keys: Vec<ir::Expr>, values: Vec<ir::Expr>, span: Span) -> ir::Expr {
    ir::Expr::builtin("$map", vec![ExprKind::Array(keys).at(span), list(values, span)], span)
}

pub fn quasi_text(kind: QuasiKind, text: &str, span: Span) -> ir::Expr {
    let text = ir::Expr::text(text, span);
    if kind == QuasiKind::Text { text } else { ir::Expr::builtin("$bytes", vec![text], span) }
}

pub fn quasi_hole(kind: QuasiKind, value: ir::Expr) -> ir::Expr {
    let span = value.span;
    ir::Expr::builtin(if kind == QuasiKind::Text { "$text" } else { "$to_bytes" }, vec![value], span)
}

/// A comparison with `null` is a test of type, which inference learns from.
pub fn sameness(sense: Sense, mut operands: Vec<ir::Expr>, at: Span) -> ir::Expr {
    let negated = sense == Sense::Negated;
    match operands.iter().position(|operand| matches!(operand.kind, ExprKind::Literal(Literal::Unit))) {
        Some(null) => ExprKind::HasType {
            operand: Box::new(operands.remove(1 - null)),
            name: "Void".to_owned(),
            negated,
        }
        .at(at),
        None => ir::Expr::builtin(if negated { "$differs" } else { "$same" }, operands, at),
    }
}

fn ordering(comparison: Comparison) -> &'static str {
    match comparison {
        Comparison::Less => "$less",
        Comparison::AtMost => "$at_most",
        Comparison::AsBigAs => "$as_big",
        Comparison::AtLeast => "$at_least",
        Comparison::Greater => "$greater",
    }
}
