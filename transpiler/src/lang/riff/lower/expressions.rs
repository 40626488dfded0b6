//! Values and conditions. Riff has no booleans, so the IR's stand only where a condition is wanted.

use super::Lowering;
use super::hindsight::Global;
use crate::ir::{self, ExprKind, Literal};
use crate::lang::riff::ast::{self, ExprKind as Ast};
use crate::lang::riff::regex;
use crate::source::{Diagnostic, Span};

impl Lowering<'_> {
    pub(super) fn expr(&mut self, expr: &ast::Expr) -> ir::Expr {
        let span = expr.span;
        let int = |value| ir::Expr::literal(Literal::Int(value), span);
        match &expr.kind {
            Ast::Null => ir::Expr::unit(span),
            Ast::Int(value) => int(*value),
            Ast::Float(value) => ir::Expr::literal(Literal::Float(*value), span),
            Ast::Str(bytes) => self.bytes(bytes, span),
            Ast::Template(parts) => ExprKind::Template(self.exprs(parts)).at(span),
            Ast::Regex { pattern, flags } => self.regex(pattern, flags, span),
            Ast::Name(name) => {
                self.note_read(name, span);
                let meaning = self.resolve(name);
                self.value_of(meaning, span)
            }
            Ast::Field(key) => {
                let getter = if self.hindsight.meanings.assigns_fields { "$field" } else { "$group" };
                ir::Expr::builtin(getter, vec![self.expr(key)], span)
            }
            Ast::Table(items) => {
                self.warn_of_keyed_items(items);
                ExprKind::Table(Box::new(ExprKind::Array(self.exprs(items)).at(span))).at(span)
            }
            Ast::Function(function) => self.function_value(function, span),
            Ast::Unary { operator, operand } => match (*operator, &operand.kind) {
                ("-", Ast::Int(value)) => int(value.wrapping_neg()),
                ("-", Ast::Float(value)) => ir::Expr::literal(Literal::Float(-value), span),
                _ => ir::Expr::builtin(operator, vec![self.expr(operand)], span),
            },
            Ast::Not(_) | Ast::Binary { operator: "<" | "<=" | ">" | ">=" | "~" | "!~", .. } => {
                ir::Expr::builtin("$int", vec![self.condition(expr)], span)
            }
            Ast::Binary { operator, at, left, right } => {
                if *operator == "+" {
                    self.warn_of_text_as_number([&**left, right]);
                }
                ir::Expr::builtin(operator, vec![self.expr(left), self.expr(right)], *at)
            }
            Ast::And(left, right) | Ast::Or(left, right) => {
                self.short_circuit(expr, left, |this| this.expr(right), |first| first)
            }
            Ast::Conditional { condition, then, otherwise } => {
                ir::Expr::branch(self.condition(condition), self.expr(then), self.expr(otherwise))
            }
            Ast::Range { from, to, step } => {
                self.warn_of_text_as_number(from.iter().chain(to).map(Box::as_ref));
                let mut end =
                    |end: &Option<Box<ast::Expr>>, open| end.as_ref().map_or(int(open), |end| self.expr(end));
                let mut operands = vec![end(from, 0), end(to, i64::MAX)];
                operands.extend(step.as_ref().map(|step| self.expr(step)));
                ir::Expr::builtin("..", operands, span)
            }
            Ast::Assign { target, operator, at, value } => self.store(target, *operator, *at, value, true),
            Ast::Step { target, operator, fix } => self.step(target, operator, *fix, span),
            Ast::Index { .. } | Ast::Member { .. } => self.element(expr),
            Ast::Call { callee, args } => self.call(callee, args),
        }
    }

    pub(super) fn exprs(&mut self, exprs: &[ast::Expr]) -> Vec<ir::Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// Whether the expression is true.
    pub(super) fn condition(&mut self, expr: &ast::Expr) -> ir::Expr {
        match &expr.kind {
            Ast::Int(value) => ir::Expr::bool(*value != 0, expr.span),
            Ast::Not(operand) => not(self.condition(operand)),
            Ast::And(left, right) => self.condition(left).and(self.condition(right)),
            Ast::Or(left, right) => self.condition(left).or(self.condition(right)),
            Ast::Binary { operator: operator @ ("==" | "!="), left, right, at } => {
                match (&left.kind, &right.kind) {
                    (_, Ast::Null) => {
                        let operand = Box::new(self.expr(left));
                        let name = self.program.library.type_names.unit.to_owned();
                        ExprKind::HasType { operand, name, negated: *operator == "!=" }.at(*at)
                    }
                    _ => ir::Expr::builtin(
                        if *operator == "==" { "$eq" } else { "$ne" },
                        vec![self.expr(left), self.expr(right)],
                        *at,
                    ),
                }
            }
            Ast::Binary { operator: operator @ ("<" | "<=" | ">" | ">=" | "~"), left, right, at } => {
                ir::Expr::builtin(operator, vec![self.expr(left), self.expr(right)], *at)
            }
            Ast::Binary { operator: "!~", left, right, at } => {
                not(ir::Expr::builtin("~", vec![self.expr(left), self.expr(right)], *at))
            }
            _ => truth(self.expr(expr)),
        }
    }

    /// `whole` is `&&` or `||`. It comes to `first` of its left operand if that decides it, and else to `rest`.
    pub(super) fn short_circuit(
        &mut self,
        whole: &ast::Expr,
        left: &ast::Expr,
        rest: impl FnOnce(&mut Self) -> ir::Expr,
        first: fn(ir::Expr) -> ir::Expr,
    ) -> ir::Expr {
        let (value, mut prelude) = (self.expr(left), Vec::new());
        let value = self.temporary("first", value, &mut prelude);
        let (holds, decided, rest) = (truth(value.clone()), first(value), rest(self));
        let (then, otherwise) =
            if matches!(whole.kind, Ast::And(..)) { (rest, decided) } else { (decided, rest) };
        ir::Expr::branch(holds, then, otherwise).after(prelude)
    }

    /// The IR's literals are text, so other bytes are spelt in Latin-1.
    pub(super) fn bytes(&self, bytes: &[u8], span: Span) -> ir::Expr {
        match str::from_utf8(bytes) {
            Ok(text) => ir::Expr::text(text, span),
            Err(_) => ir::Expr::builtin(
                "$bytes",
                vec![ir::Expr::text(String::from_iter(bytes.iter().map(|&byte| char::from(byte))), span)],
                span,
            ),
        }
    }

    fn regex(&mut self, pattern: &[u8], flags: &str, span: Span) -> ir::Expr {
        if let Err(mistake) = regex::check(pattern, flags) {
            let text = &self.sources.file(span.file).text()[span.bytes()];
            let near =
                (1..=mistake.offset.max(1)).rev().find(|&offset| text.is_char_boundary(offset)).unwrap_or(0);
            let at = Span { start: span.start + near as u32, ..span };
            self.diagnostics
                .push(Diagnostic::error(at, "this regex is not valid").with_label(mistake.message));
        }
        ir::Expr::variable(
            self.global(&Global::Regex { pattern: pattern.to_vec(), flags: flags.to_owned() }),
            span,
        )
    }
}

pub fn truth(value: ir::Expr) -> ir::Expr {
    let span = value.span;
    ir::Expr::builtin("$truth", vec![value], span)
}

pub fn not(condition: ir::Expr) -> ir::Expr {
    let span = condition.span;
    ir::Expr::builtin("!", vec![condition], span)
}

impl ast::Expr {
    /// Whether it may change a variable, a table or a field, other than by making a table of null.
    pub(super) fn may_assign(&self) -> bool {
        self.any(&|kind| {
            matches!(
                kind,
                Ast::Assign { .. }
                    | Ast::Step { .. }
                    | Ast::Call { .. }
                    | Ast::Binary { operator: "~" | "!~", .. }
            )
        })
    }

    /// Whether `operand` is a name that this subscripts, which makes a table of it if it is null.
    pub(super) fn subscripts(&self, operand: &Self) -> bool {
        let Ast::Name(name) = &operand.kind else { return false };
        self.any(&|kind| match kind {
            Ast::Index { base, .. } | Ast::Member { base, .. } => {
                matches!(&base.kind, Ast::Name(base) if base == name)
            }
            _ => false,
        })
    }

    /// Whether it or any part of it passes the test, the bodies of functions aside.
    fn any(&self, test: &dyn Fn(&Ast) -> bool) -> bool {
        let any = |exprs: &[Self]| exprs.iter().any(|expr| expr.any(test));
        test(&self.kind)
            || match &self.kind {
                Ast::Null
                | Ast::Int(_)
                | Ast::Float(_)
                | Ast::Str(_)
                | Ast::Regex { .. }
                | Ast::Name(_)
                | Ast::Function(_) => false,
                Ast::Template(items) | Ast::Table(items) => any(items),
                Ast::Field(operand)
                | Ast::Unary { operand, .. }
                | Ast::Not(operand)
                | Ast::Step { target: operand, .. }
                | Ast::Member { base: operand, .. } => operand.any(test),
                Ast::Binary { left, right, .. }
                | Ast::And(left, right)
                | Ast::Or(left, right)
                | Ast::Assign { target: left, value: right, .. } => left.any(test) || right.any(test),
                Ast::Conditional { condition, then, otherwise } => {
                    [condition, then, otherwise].iter().any(|part| part.any(test))
                }
                Ast::Range { from, to, step } => {
                    [from, to, step].into_iter().flatten().any(|part| part.any(test))
                }
                Ast::Index { base, keys: rest, .. } | Ast::Call { callee: base, args: rest } => {
                    base.any(test) || any(rest)
                }
            }
    }
}
