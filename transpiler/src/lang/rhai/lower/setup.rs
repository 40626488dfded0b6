//! The part of a top level that exported functions need: its imports, and the constants that `global::` names.

use std::collections::BTreeSet;

use super::survey::Survey;
use crate::lang::rhai::ast::{Expr, ExprKind};

/// The statements to run, in order. `published` are the names that follow `global::`, and `absent` the variables that
/// only a call of the whole top level has.
pub fn needed_statements<'s>(
    statements: &'s [Expr],
    published: &BTreeSet<String>,
    absent: &BTreeSet<String>,
) -> Vec<&'s Expr> {
    let mut absent = absent.clone();
    let mut possible = Vec::new();
    for statement in statements {
        let names = names_in(statement);
        if names.is_disjoint(&absent) {
            possible.push((statement, names));
        } else {
            absent.extend(declared_by(statement).map(str::to_owned));
        }
    }
    let is_seen_by_functions = |statement: &Expr| match &statement.kind {
        ExprKind::Let { name, is_constant, .. } => *is_constant && published.contains(&name.text),
        kind => matches!(kind, ExprKind::Import { .. }),
    };
    possible.truncate(
        possible
            .iter()
            .rposition(|(statement, _)| is_seen_by_functions(statement))
            .map_or(0, |last| last + 1),
    );

    // Any statement that names a needed variable may change it, if only through a closure.
    let is_variable = |statement: &&Expr| matches!(statement.kind, ExprKind::Let { is_constant: false, .. });
    let variables: BTreeSet<&str> = statements.iter().filter(is_variable).filter_map(declared_by).collect();
    let mut is_kept = vec![false; possible.len()];
    let mut needed = BTreeSet::new();
    loop {
        let known = is_kept.clone();
        for ((statement, names), is_kept) in possible.iter().zip(&mut is_kept) {
            *is_kept = is_seen_by_functions(statement)
                || declared_by(statement).is_some_and(|name| needed.contains(name))
                || names
                    .iter()
                    .any(|name| needed.contains(name.as_str()) && variables.contains(name.as_str()));
            if *is_kept {
                needed.extend(names.iter().map(String::as_str).chain(declared_by(statement)));
            }
        }
        if is_kept == known {
            let kept = possible.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept);
            return kept.map(|((statement, _), _)| *statement).collect();
        }
    }
}

fn declared_by(statement: &Expr) -> Option<&str> {
    if let ExprKind::Let { name, .. } = &statement.kind { Some(&name.text) } else { None }
}

fn names_in(statement: &Expr) -> BTreeSet<String> {
    let survey = Survey::of_expr(statement);
    survey.variables.into_iter().chain(survey.evaluated_variables).collect()
}
