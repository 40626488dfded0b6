//! Prints a tree with every node in parentheses.

use crate::lang::riff::ast::{Block, Expr, ExprKind, Fix, Function, Stmt, StmtKind};

pub fn statements(block: &Block) -> String {
    block.statements.iter().map(statement).collect::<Vec<_>>().join("; ")
}

fn block(block: &Block) -> String {
    format!("{{{}}}", statements(block))
}

fn statement(statement: &Stmt) -> String {
    match &statement.kind {
        StmtKind::Expr(value) => expr(value),
        StmtKind::Local(name, value) => format!("local {} {}", name.text, optional(value.as_ref())),
        StmtKind::Function(definition) => function(definition),
        StmtKind::LocalFunction(definition) => format!("local {}", function(definition)),
        StmtKind::If { condition, then, otherwise } => {
            let otherwise = otherwise.as_ref().map(|body| format!(" else {}", block(body)));
            format!("if {} {}{}", expr(condition), block(then), otherwise.unwrap_or_default())
        }
        StmtKind::Loop(body) => format!("loop {}", block(body)),
        StmtKind::While { test, condition, body } => format!("{test:?} {} {}", expr(condition), block(body)),
        StmtKind::Do { body, test, condition } => format!("do {} {test:?} {}", block(body), expr(condition)),
        StmtKind::For { key, value, subject, body } => {
            let key = key.as_ref().map_or("_", |key| &key.text);
            format!("for {key} {} {} {}", value.text, expr(subject), block(body))
        }
        StmtKind::Break => "break".to_owned(),
        StmtKind::Continue => "continue".to_owned(),
        StmtKind::Return(value) => format!("return {}", optional(value.as_ref())),
    }
}

fn function(function: &Function) -> String {
    let name = function.name.as_ref().map_or("", |name| &name.text);
    let params: Vec<&str> = function.params.iter().map(|param| param.text.as_str()).collect();
    format!("fn {name}({}) {}", params.join(" "), block(&function.body))
}

fn optional(value: Option<&Expr>) -> String {
    value.map_or("_".to_owned(), expr)
}

fn all(values: &[Expr]) -> String {
    values.iter().map(expr).collect::<Vec<_>>().join(" ")
}

fn expr(value: &Expr) -> String {
    match &value.kind {
        ExprKind::Null => "null".to_owned(),
        ExprKind::Int(number) => number.to_string(),
        ExprKind::Float(number) => format!("{number:?}"),
        ExprKind::Str(bytes) => format!("'{}'", bytes.escape_ascii()),
        ExprKind::Template(parts) => format!("<{}>", all(parts)),
        ExprKind::Regex { pattern, flags } => format!("/{}/{flags}", String::from_utf8_lossy(pattern)),
        ExprKind::Name(name) => name.clone(),
        ExprKind::Field(key) => format!("(${})", expr(key)),
        ExprKind::Table(items) => format!("[{}]", all(items)),
        ExprKind::Function(definition) => function(definition),
        ExprKind::Unary { operator, operand } => format!("({operator}{})", expr(operand)),
        ExprKind::Not(operand) => format!("(!{})", expr(operand)),
        ExprKind::Binary { operator, left, right, .. } => {
            format!("({} {operator} {})", expr(left), expr(right))
        }
        ExprKind::And(left, right) => format!("({} && {})", expr(left), expr(right)),
        ExprKind::Or(left, right) => format!("({} || {})", expr(left), expr(right)),
        ExprKind::Conditional { condition, then, otherwise } => {
            format!("({} ? {} : {})", expr(condition), expr(then), expr(otherwise))
        }
        ExprKind::Range { from, to, step } => {
            let [from, to, step] = [from, to, step].map(|part| optional(part.as_deref()));
            format!("({from}..{to}:{step})")
        }
        ExprKind::Assign { target, operator, value, .. } => {
            format!("({} {}= {})", expr(target), operator.unwrap_or_default(), expr(value))
        }
        ExprKind::Step { target, operator, fix: Fix::Prefix } => format!("({operator}{})", expr(target)),
        ExprKind::Step { target, operator, fix: Fix::Postfix } => format!("({}{operator})", expr(target)),
        ExprKind::Index { base, keys, .. } => format!("{}[{}]", expr(base), all(keys)),
        ExprKind::Member { base, name } => format!("{}.{}", expr(base), name.text),
        ExprKind::Call { callee, args } => format!("{}({})", expr(callee), all(args)),
    }
}
