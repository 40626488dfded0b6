//! Writes a tree on one line, with every operation in parentheses.

use crate::lang::rhai::ast::*;

pub fn script(script: &Script) -> String {
    let functions = script.functions.iter().map(function);
    functions.chain(script.body.statements.iter().map(expr)).collect::<Vec<_>>().join("; ")
}

fn function(Function { name, receiver_type, params, is_private, body }: &Function) -> String {
    let access = if *is_private { "private " } else { "" };
    let receiver = receiver_type.as_ref().map_or(String::new(), |name| format!("{name}."));
    format!("{access}fn {receiver}{}({}) {}", name.text, names(params, ", "), block(body))
}

fn expr(node: &Expr) -> String {
    match &node.kind {
        ExprKind::Literal(Literal::Unit) => "()".to_owned(),
        ExprKind::Literal(Literal::Bool(value)) => value.to_string(),
        ExprKind::Literal(Literal::Int(value)) => value.to_string(),
        ExprKind::Literal(Literal::Float(value)) => format!("{value:?}"),
        ExprKind::Literal(Literal::Char(value)) => format!("{value:?}"),
        ExprKind::Literal(Literal::Str(value)) => format!("{value:?}"),
        ExprKind::Template(parts) => format!("`{}`", join(parts, " ", expr)),
        ExprKind::Array(items) => format!("[{}]", join(items, ", ", expr)),
        ExprKind::Map(entries) => {
            format!("#{{{}}}", join(entries, ", ", |(key, value)| format!("{:?}: {}", key.text, expr(value))))
        }
        ExprKind::Variable { modules, name } => path(modules, name),
        ExprKind::This => "this".to_owned(),
        ExprKind::Unary { op, operand, .. } => format!("({op:?} {})", expr(operand)),
        ExprKind::Binary { op, left, right, .. } => {
            format!("({} {} {})", expr(left), operator(*op), expr(right))
        }
        ExprKind::Call(Call { modules, name, args, shares_scope }) => {
            format!(
                "{}{}({})",
                path(modules, name),
                if *shares_scope { "!" } else { "" },
                join(args, ", ", expr)
            )
        }
        ExprKind::Chain { root, links } => format!("<{}{}>", expr(root), join(links, "", link)),
        ExprKind::Closure { params, body } => format!("(|{}| {})", names(params, ", "), expr(body)),
        ExprKind::Block(body) => block(body),
        ExprKind::If { condition, then, otherwise } => {
            format!("(if {} {}{})", expr(condition), block(then), after(" else ", otherwise))
        }
        ExprKind::Switch { subject, arms, default } => {
            format!("(switch {}: {}{})", expr(subject), join(arms, ", ", arm), after(", _ => ", default))
        }
        ExprKind::While { condition, body } => {
            format!("(loop{} {})", after(" while ", condition), block(body))
        }
        ExprKind::Do { body, test, condition } => {
            format!("(do {} {test:?} {})", block(body), expr(condition))
        }
        ExprKind::For { item, counter, iterable, body } => {
            format!("(for {}{} in {} {})", item.text, named(", ", counter), expr(iterable), block(body))
        }
        ExprKind::Break(value) => format!("(break{})", after(" ", value)),
        ExprKind::Continue => "(continue)".to_owned(),
        ExprKind::Return(value) => format!("(return{})", after(" ", value)),
        ExprKind::Throw(value) => format!("(throw{})", after(" ", value)),
        ExprKind::Try { body, error, handler } => {
            format!("(try {} catch{} {})", block(body), named(" ", error), block(handler))
        }
        ExprKind::Let { name, value, is_constant, is_exported } => {
            let keyword = if *is_constant { "const" } else { "let" };
            format!(
                "{}{keyword} {}{}",
                if *is_exported { "export " } else { "" },
                name.text,
                after(" = ", value)
            )
        }
        ExprKind::Assign { target, op, value, .. } => {
            format!("{} {}= {}", expr(target), op.map(operator).unwrap_or_default(), expr(value))
        }
        ExprKind::Import { path, alias } => format!("import {}{}", expr(path), named(" as ", alias)),
        ExprKind::Export { name, alias } => format!("export {}{}", name.text, named(" as ", alias)),
    }
}

fn block(block: &Block) -> String {
    format!("{{{}}}", join(&block.statements, "; ", expr))
}

fn link(link: &Link) -> String {
    let mark = if link.is_optional { "?" } else { "" };
    match &link.kind {
        LinkKind::Property(name) => format!("{mark}.{}", name.text),
        LinkKind::Index(index) => format!("{mark}[{}]", expr(index)),
        LinkKind::Method { name, args } => format!("{mark}.{}({})", name.text, join(args, ", ", expr)),
    }
}

fn arm(Arm { patterns, guard, body }: &Arm) -> String {
    let patterns = join(patterns, " | ", |pattern| match pattern {
        Pattern::Value(value) => expr(value),
        Pattern::Range { start, end, is_inclusive } => {
            format!("{start}..{}{end}", if *is_inclusive { "=" } else { "" })
        }
    });
    let guard = guard.as_ref().map_or(String::new(), |guard| format!(" if {}", expr(guard)));
    format!("{patterns}{guard} => {}", expr(body))
}

fn operator(op: BinaryOp) -> String {
    match op {
        BinaryOp::Builtin(symbol) => symbol.to_owned(),
        other => format!("{other:?}"),
    }
}

fn path(modules: &[Name], name: &Name) -> String {
    join(modules, "", |module| format!("{}::", module.text)) + name.text.as_str()
}

fn names(names: &[Name], separator: &str) -> String {
    join(names, separator, |name| name.text.clone())
}

fn after(prefix: &str, value: &Option<Box<Expr>>) -> String {
    value.as_ref().map_or(String::new(), |value| format!("{prefix}{}", expr(value)))
}

fn named(prefix: &str, name: &Option<Name>) -> String {
    name.as_ref().map_or(String::new(), |name| format!("{prefix}{}", name.text))
}

fn join<T>(items: &[T], separator: &str, write: impl Fn(&T) -> String) -> String {
    items.iter().map(write).collect::<Vec<_>>().join(separator)
}
