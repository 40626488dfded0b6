//! Works out a `const` such as `WIDTH * HEIGHT`, so that it is a Rust constant as a literal is.

use ironloop_runtime::rhai::{self as rt, At};

use super::Lowering;
use super::scopes::Binding;
use super::survey::plain_name;
use crate::ir::Literal;
use crate::lang::rhai::ast::{BinaryOp, Expr, ExprKind, UnaryOp};

impl Lowering<'_> {
    /// The expression's value, if it is plain arithmetic on scalars that does not fail.
    pub(super) fn scalar_value(&mut self, expr: &Expr) -> Option<Literal> {
        match &expr.kind {
            ExprKind::Literal(literal) => {
                Some(literal.into()).filter(|literal| !matches!(literal, Literal::Unit | Literal::Str(_)))
            }
            ExprKind::Variable { name, .. } if plain_name(expr).is_some() => match self.resolve(name)? {
                Binding::Constant(constant) => Some(self.program.constants[constant].value.clone()),
                _ => None,
            },
            ExprKind::Unary { op: UnaryOp::Minus, operand, .. } => match self.scalar_value(operand)? {
                Literal::Int(number) => number.checked_neg().map(Literal::Int),
                Literal::Float(number) => Some(Literal::Float(-number)),
                _ => None,
            },
            ExprKind::Binary { op: BinaryOp::Builtin(operator), left, right, .. } => {
                match (self.scalar_value(left)?, self.scalar_value(right)?) {
                    (Literal::Int(a), Literal::Int(b)) => on_integers(operator, a, b).map(Literal::Int),
                    (a, b) => on_floats(operator, widened(&a)?, widened(&b)?).map(Literal::Float),
                }
            }
            _ => None,
        }
    }
}

fn on_integers(operator: &str, a: i64, b: i64) -> Option<i64> {
    let checked = match operator {
        "+" => rt::add,
        "-" => rt::sub,
        "*" => rt::mul,
        "/" => rt::div,
        "%" => rt::rem,
        "**" => rt::pow,
        "<<" => return Some(rt::shl(a, b)),
        ">>" => return Some(rt::shr(a, b)),
        _ => return None,
    };
    checked(a, b, At::NOWHERE).ok()
}

fn on_floats(operator: &str, a: f64, b: f64) -> Option<f64> {
    let result = match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        _ => return None,
    };
    // The sign of a NaN can be seen in a blob, and depends on the machine that computes it.
    Some(result).filter(|result| !result.is_nan())
}

fn widened(literal: &Literal) -> Option<f64> {
    match *literal {
        Literal::Int(number) => Some(number as f64),
        Literal::Float(number) => Some(number),
        _ => None,
    }
}
