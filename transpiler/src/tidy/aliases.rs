//! Calls the runtime's functions by the names that read best.

use std::mem;

use ironloop_runtime::table::{Alias, Effect, Spelling};

use crate::analysis::typed::{Expr, Form, Kind, Runtime};

pub fn apply(spelling: &Spelling, expr: &mut Expr) {
    let Kind::Runtime(call @ Runtime { form: Form::Function, .. }) = &mut expr.kind else { return };
    if let Some(method) = find(spelling.methods, call.function) {
        (call.function, call.form) = (method, Form::Alias);
    } else if let Some(function) = find(spelling.errors, call.function) {
        let args = mem::take(&mut call.args);
        expr.kind = Runtime { function, args, effect: Effect::None, ..call.clone() }.raise().kind;
    }
}

pub fn find(aliases: &[Alias], function: &str) -> Option<&'static str> {
    aliases.iter().find(|alias| alias.function == function).map(|alias| alias.name)
}
