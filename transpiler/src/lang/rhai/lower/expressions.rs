//! Literals, operators, and the dispatch on every kind of expression.

use super::Lowering;
use super::survey::literal_text;
use crate::ir::{self, ExprKind, Role};
use crate::lang::rhai::ast::{self, BinaryOp, LinkKind, Literal, Name, UnaryOp};
use crate::source::Span;

impl From<&Literal> for ir::Literal {
    fn from(literal: &Literal) -> Self {
        match literal {
            Literal::Unit => Self::Unit,
            Literal::Bool(value) => Self::Bool(*value),
            Literal::Int(value) => Self::Int(*value),
            Literal::Float(value) => Self::Float(*value),
            Literal::Char(value) => Self::Char(*value),
            Literal::Str(text) => Self::Str(text.clone()),
        }
    }
}

impl Lowering<'_> {
    pub(super) fn expr(&mut self, expr: &ast::Expr) -> ir::Expr {
        self.nesting.expressions += 1;
        let lowered = self.dispatch(expr);
        self.nesting.expressions -= 1;
        lowered
    }

    fn dispatch(&mut self, expr: &ast::Expr) -> ir::Expr {
        use ast::ExprKind as Ast;
        let span = expr.span;
        match &expr.kind {
            Ast::Literal(literal) => ir::Expr::literal(literal.into(), span),
            Ast::Template(parts) => match literal_text(expr) {
                Some(text) => ir::Expr::text(text, span),
                None => {
                    ExprKind::Template(parts.iter().map(|part| self.template_part(part)).collect()).at(span)
                }
            },
            Ast::Array(items) => ExprKind::Array(self.exprs(items)).at(span),
            Ast::Map(entries) => {
                let entries = entries.iter().map(|(key, value)| (key.text.clone(), self.expr(value)));
                ExprKind::Map(entries.collect()).at(span)
            }
            Ast::Variable { .. } | Ast::This => self.place(expr).read(),
            Ast::Unary { op, at, operand } => {
                let name = match op {
                    UnaryOp::Minus => "-",
                    UnaryOp::Plus => "+",
                    UnaryOp::Not => "!",
                };
                ir::Expr::builtin(name, vec![self.expr(operand)], *at)
            }
            Ast::Binary { op, at, left, right } => self.binary(*op, *at, left, right),
            Ast::Call(call) => self.call(call),
            Ast::Chain { root, links } => self.chain(root, links),
            Ast::Closure { params, body } => self.closure(params, body, span),
            Ast::Block(block) => self.block(block),
            Ast::If { condition, then, otherwise } => {
                let condition = self.condition(condition);
                let then = self.block(then);
                let otherwise = self.conditionally(|this| this.optional(otherwise.as_deref(), span));
                ir::Expr::branch(condition, then, otherwise)
            }
            Ast::Switch { subject, arms, default } => self.switch(subject, arms, default.as_deref(), span),
            Ast::While { condition, body } => self.while_loop(condition.as_deref(), body).at(span),
            Ast::Do { body, test, condition } => self.do_loop(body, *test, condition).at(span),
            Ast::For { item, counter, iterable, body } => {
                self.for_loop(item, counter.as_ref(), iterable, body)
            }
            Ast::Break(value) => {
                let value = Box::new(self.optional(value.as_deref(), span));
                self.jump(span, |label| ExprKind::Break(label, value))
            }
            Ast::Continue => self.jump(span, ExprKind::Continue),
            Ast::Return(value) => {
                let value = self.optional(value.as_deref(), span);
                self.return_value(value, span)
            }
            Ast::Throw(value) => {
                let value = self.optional(value.as_deref(), span);
                self.throw(value, span)
            }
            Ast::Try { body, error, handler } => self.try_catch(body, error.as_ref(), handler).at(span),
            Ast::Assign { target, op, at, value } => self.assignment(target, *op, *at, value),
            Ast::Let { .. } | Ast::Import { .. } | Ast::Export { .. } => {
                self.scoped(|this| this.sequence(std::slice::from_ref(expr), span))
            }
        }
    }

    fn template_part(&mut self, part: &ast::Expr) -> ir::Expr {
        let (value, span) = (self.expr(part), part.span);
        match self.is_overridden("to_string") && literal_text(part).is_none() {
            true => ir::Expr::builtin("to_string", vec![value], span),
            false => value,
        }
    }

    pub(super) fn exprs(&mut self, exprs: &[ast::Expr]) -> Vec<ir::Expr> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    pub(super) fn optional(&mut self, expr: Option<&ast::Expr>, span: Span) -> ir::Expr {
        expr.map_or_else(|| ir::Expr::unit(span), |expr| self.expr(expr))
    }

    /// An expression that must give a boolean, placed where the interpreter says that it does not.
    pub(super) fn condition(&mut self, expr: &ast::Expr) -> ir::Expr {
        let lowered = self.expr(expr);
        placed(lowered, reported_at(expr))
    }

    /// An iterable or an import's path, placed where the interpreter says that it is none.
    pub(super) fn subject(&mut self, expr: &ast::Expr) -> ir::Expr {
        let lowered = self.expr(expr);
        placed(lowered, reported_start(expr))
    }

    fn binary(&mut self, op: BinaryOp, at: Span, left: &ast::Expr, right: &ast::Expr) -> ir::Expr {
        match op {
            BinaryOp::And => self.condition(left).and(self.conditionally(|this| this.condition(right))),
            BinaryOp::Or => self.condition(left).or(self.conditionally(|this| this.condition(right))),
            BinaryOp::Coalesce => {
                let value = self.program.add_variable("value", Role::Temporary);
                let first = ir::Expr::declare(value, self.expr(left));
                let second = self.conditionally(|this| this.expr(right));
                let read = ir::Expr::variable(value, at);
                ir::Expr::branch(read.clone().has_type("()"), second, read).after(vec![first])
            }
            BinaryOp::In | BinaryOp::NotIn => {
                let name = Name { text: "contains".to_owned(), span: at };
                let found = self.named_call(&name, &[right, left]);
                if op == BinaryOp::In { found } else { ir::Expr::builtin("!", vec![found], at) }
            }
            BinaryOp::Builtin(name) => {
                let (left, right) = (self.expr(left), self.expr(right));
                match name {
                    "==" | "!=" if !self.is_overridden(name) => equality(name, left, right, at),
                    _ => ir::Expr::builtin(name, vec![left, right], at),
                }
            }
        }
    }
}

/// A comparison with unit, or of `type_of` with a literal, is a test of type.
fn equality(operator: &str, left: ir::Expr, right: ir::Expr, at: Span) -> ir::Expr {
    use ExprKind::{Literal, TypeName};
    let test = |operand: ir::Expr, name: &str| {
        ExprKind::HasType { operand: Box::new(operand), name: name.to_owned(), negated: operator == "!=" }
            .at(at)
    };
    match (left, right) {
        (operand, ir::Expr { kind: Literal(ir::Literal::Unit), .. })
        | (ir::Expr { kind: Literal(ir::Literal::Unit), .. }, operand) => test(operand, "()"),
        (
            ir::Expr { kind: TypeName(operand), .. },
            ir::Expr { kind: Literal(ir::Literal::Str(name)), .. },
        )
        | (
            ir::Expr { kind: Literal(ir::Literal::Str(name)), .. },
            ir::Expr { kind: TypeName(operand), .. },
        ) => test(*operand, &name),
        (left, right) => ir::Expr::builtin(operator, vec![left, right], at),
    }
}

/// Gives an expression an outer position, without moving its own errors.
fn placed(expr: ir::Expr, span: Span) -> ir::Expr {
    let tests_type = matches!(expr.kind, ExprKind::HasType { .. });
    if tests_type || expr.span.start == span.start { expr } else { ExprKind::Block(vec![expr]).at(span) }
}

/// Where the interpreter places an expression as a whole: at its operator, if it has one.
fn reported_at(expr: &ast::Expr) -> Span {
    match &expr.kind {
        ast::ExprKind::Binary { at, .. } => *at,
        ast::ExprKind::Call(call) => call.name.span,
        ast::ExprKind::Variable { name, .. } => name.span,
        ast::ExprKind::Chain { links, .. } => match links.first().map(|link| &link.kind) {
            Some(LinkKind::Property(name) | LinkKind::Method { name, .. }) => one_before(name.span),
            Some(LinkKind::Index(index)) => one_before(index.span),
            None => expr.span,
        },
        _ => expr.span,
    }
}

/// Where the interpreter says that an expression starts, which for arithmetic is still its operator.
pub fn reported_start(expr: &ast::Expr) -> Span {
    match &expr.kind {
        ast::ExprKind::Binary {
            op: BinaryOp::And | BinaryOp::Or | BinaryOp::Coalesce, left: first, ..
        }
        | ast::ExprKind::Chain { root: first, .. } => reported_start(first),
        ast::ExprKind::Variable { .. } => expr.span,
        _ => reported_at(expr),
    }
}

fn one_before(span: Span) -> Span {
    Span { start: span.start.saturating_sub(1), ..span }
}
