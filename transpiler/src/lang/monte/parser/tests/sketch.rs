//! Draws a tree on one line, with every message spelt out and every block in braces.

use crate::lang::monte::ast::*;

pub fn sequence(exprs: &[Expr]) -> String {
    joined(exprs.iter().map(expr), "; ")
}

fn expr(node: &Expr) -> String {
    let infix = |left, operator: &str, right| format!("({} {operator} {})", expr(left), expr(right));
    match &node.kind {
        ExprKind::Int(Int::Small(value)) => value.to_string(),
        ExprKind::Int(Int::Big { digits, radix }) => format!("{radix}#{digits}"),
        ExprKind::Double(value) => format!("{value:?}"),
        ExprKind::Char(value) => format!("{value:?}"),
        ExprKind::Str(value) => format!("{value:?}"),
        ExprKind::Quasi(inner) => quasi(inner),
        ExprKind::Name(name) => name.clone(),
        ExprKind::Slot(name) => format!("&{}", name.text),
        ExprKind::List(items) => format!("[{}]", arguments(items, &[])),
        ExprKind::Map(entries) => format!("[{}]", arguments(&[], entries)),
        ExprKind::Comprehension(inner) => {
            let Comprehension { head, filter, key, value } = &**inner;
            let (filter, key) = (maybe(" ? ", filter.as_ref(), expr), maybe(" key ", key.as_ref(), expr));
            format!("[{}{filter}{key} give {}]", loop_head(head), expr(value))
        }
        ExprKind::Sequence(exprs) => format!("({})", sequence(exprs)),
        ExprKind::Scope(body) => block(body),
        ExprKind::Call { receiver, verb, args, named } => {
            format!("{}.{}({})", expr(receiver), verb.text, arguments(args, named))
        }
        ExprKind::Curry { receiver, verb } => format!("{}.{}", expr(receiver), verb.text),
        ExprKind::Compare { comparison, left, right, .. } => infix(left, &format!("{comparison:?}"), right),
        ExprKind::Same { sense, left, right, .. } => infix(left, &signed(*sense, '='), right),
        ExprKind::Match { sense, specimen, pattern: shape, .. } => {
            format!("({} {} {})", expr(specimen), signed(*sense, '~'), pattern(shape))
        }
        ExprKind::And { left, right, .. } => infix(left, "&&", right),
        ExprKind::Or { left, right, .. } => infix(left, "||", right),
        ExprKind::Range { end: RangeEnd::Inclusive, from, to, .. } => infix(from, "..", to),
        ExprKind::Range { end: RangeEnd::Exclusive, from, to, .. } => infix(from, "..!", to),
        ExprKind::Coerce { value, guard } => infix(value, ":", guard),
        ExprKind::Assign { target: place, value, .. } => format!("({} := {})", target(place), expr(value)),
        ExprKind::Update { target: place, verb, args } => {
            format!("({} {}= {})", target(place), verb.text, arguments(args, &[]))
        }
        ExprKind::Def { pattern: shape, exit, value } => {
            format!("(def {}{} := {})", pattern(shape), maybe(" exit ", exit.as_deref(), expr), expr(value))
        }
        ExprKind::Forward(name) => format!("(def {})", name.text),
        ExprKind::If { condition, then, otherwise } => {
            format!("if {} {}{}", expr(condition), block(then), maybe(" else ", otherwise.as_ref(), block))
        }
        ExprKind::Switch { specimen, arms: matchers } => {
            format!("switch {}{}", expr(specimen), arms("match", matchers))
        }
        ExprKind::For { head, body, catch } => {
            format!("{} {}", loop_head(head), caught(body, catch.as_deref()))
        }
        ExprKind::While { condition, body, catch } => {
            format!("while {} {}", expr(condition), caught(body, catch.as_deref()))
        }
        ExprKind::Escape { ejector, body, catch } => {
            format!("escape {} {}", pattern(ejector), caught(body, catch.as_deref()))
        }
        ExprKind::Try { body, catches, finally } => {
            format!(
                "try {}{}{}",
                block(body),
                arms("catch", catches),
                maybe(" finally ", finally.as_ref(), block)
            )
        }
        ExprKind::Exit { exit, value } => format!("{exit:?}{}", maybe(" ", value.as_deref(), expr)),
        ExprKind::Object(inner) => object(inner),
        ExprKind::Interface(inner) => {
            let Interface { name, extends, implements } = &**inner;
            format!(
                "interface {}{}{}",
                pattern(name),
                each(" extends ", extends),
                each(" implements ", implements)
            )
        }
    }
}

fn object(node: &Object) -> String {
    let Object { name, extends, audited_as, implements, methods, matchers } = node;
    let clauses =
        maybe(" extends ", extends.as_ref(), expr) + maybe(" as ", audited_as.as_ref(), expr).as_str();
    let members = joined(methods.iter().map(method), "") + arms("match", matchers).as_str();
    format!("<{}{clauses}{}{members}>", pattern(name), each(" implements ", implements))
}

fn method(node: &Method) -> String {
    let Method { kind, verb, params, named, result_guard, body, .. } = node;
    let guard = maybe(" :", result_guard.as_ref(), expr);
    format!(" {kind:?} {}({}){guard} {}", verb.text, parameters(params, named), block(body))
}

fn pattern(node: &Pattern) -> String {
    let named = |mark, name: &Name, guard: &Option<Box<Expr>>| {
        format!("{mark}{}{}", name.text, maybe(" :", guard.as_deref(), expr))
    };
    match &node.kind {
        PatternKind::Ignore { guard } => format!("_{}", maybe(" :", guard.as_deref(), expr)),
        PatternKind::Final { name, guard } => named("", name, guard),
        PatternKind::Var { name, guard } => named("var ", name, guard),
        PatternKind::Bind { name, guard } => named("bind ", name, guard),
        PatternKind::Slot { name, guard } => named("&", name, guard),
        PatternKind::List { items, rest } => {
            format!("[{}]{}", parameters(items, &[]), maybe(" + ", rest.as_deref(), pattern))
        }
        PatternKind::Map { entries, rest } => {
            format!("[{}]{}", parameters(&[], entries), maybe(" | ", rest.as_deref(), pattern))
        }
        PatternKind::SuchThat { pattern: inner, test } => format!("({} ? {})", pattern(inner), expr(test)),
        PatternKind::Via { view, pattern: inner } => format!("(via {} {})", expr(view), pattern(inner)),
        PatternKind::Same { sense, value } => signed(*sense, '=') + expr(value).as_str(),
        PatternKind::Quasi(inner) => quasi(inner),
    }
}

fn quasi(node: &Quasi) -> String {
    let parts = node.parts.iter().map(|part| match part {
        QuasiPart::Text(text) => format!("{text:?}"),
        QuasiPart::Value(value) => format!("${}", expr(value)),
        QuasiPart::Pattern(shape) => format!("@{}", pattern(shape)),
    });
    format!("{:?}({})", node.kind, joined(parts, " "))
}

fn arguments(args: &[Expr], named: &[Entry]) -> String {
    let named = named.iter().map(|entry| format!("{} => {}", expr(&entry.key), expr(&entry.value)));
    joined(args.iter().map(expr).chain(named), ", ")
}

fn parameters(params: &[Pattern], named: &[EntryPattern]) -> String {
    let named = named.iter().map(|entry| {
        format!(
            "{} => {}{}",
            expr(&entry.key),
            pattern(&entry.pattern),
            maybe(" := ", entry.default.as_ref(), expr)
        )
    });
    joined(params.iter().map(pattern).chain(named), ", ")
}

fn target(node: &Target) -> String {
    match node {
        Target::Name(name) => name.text.clone(),
        Target::Index { receiver, keys, .. } => format!("{}[{}]", expr(receiver), arguments(keys, &[])),
    }
}

fn loop_head(head: &LoopHead) -> String {
    format!(
        "for {} in {}",
        joined(head.key.iter().chain([&head.value]).map(pattern), " => "),
        expr(&head.iterable)
    )
}

fn caught(body: &Block, catch: Option<&Arm>) -> String {
    block(body) + arms("catch", catch).as_str()
}

fn arms<'a>(keyword: &str, arms: impl IntoIterator<Item = &'a Arm>) -> String {
    joined(
        arms.into_iter().map(|arm| format!(" {keyword} {} {}", pattern(&arm.pattern), block(&arm.body))),
        "",
    )
}

fn block(body: &Block) -> String {
    format!("{{{}}}", sequence(&body.exprs))
}

fn signed(sense: Sense, second: char) -> String {
    format!("{}{second}", if sense == Sense::Positive { '=' } else { '!' })
}

fn each(before: &str, exprs: &[Expr]) -> String {
    joined(exprs.iter().map(|node| format!("{before}{}", expr(node))), "")
}

fn maybe<T>(before: &str, node: Option<&T>, draw: fn(&T) -> String) -> String {
    node.map(|node| format!("{before}{}", draw(node))).unwrap_or_default()
}

fn joined(pieces: impl Iterator<Item = String>, separator: &str) -> String {
    pieces.collect::<Vec<_>>().join(separator)
}
