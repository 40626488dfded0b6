//! Analyses one part of a script that is compiled into an application.

use super::{Typing, analyse, copies, typed};
use crate::ir::{self, Part};
use crate::source::{Diagnostic, Severity};

/// Nobody has asked for an undeclared export, so one that cannot be compiled is left out, and is no error.
pub fn analyse_part(
    program: &mut ir::Program,
    typing: Typing,
    sure_failures: Severity,
    diagnostics: &mut Vec<Diagnostic>,
) -> typed::Program {
    loop {
        let typed = analyse(program, typing, diagnostics);
        // The build fails anyway, and code that cannot work may make copies that its mended form would not.
        if sure_failures == Severity::Error && diagnostics.iter().any(|known| known.is_sure_failure) {
            return typed;
        }
        let refusals = copies::refusals(program, &typed);
        let Some(embedding) = program.embedding.as_mut().filter(|embedding| !embedding.exports.is_empty())
        else {
            return typed;
        };
        if embedding.part != Part::Undeclared || refusals.is_empty() {
            diagnostics.extend(refusals.into_iter().map(|(_, refusal)| refusal));
            return typed;
        }
        let cause_for = |wrapper| {
            let reached = typed.reached_from([wrapper], |_| true);
            refusals.iter().find(|(instance, _)| reached.contains(instance))
        };
        let mut causes: Vec<_> = typed.exports.iter().copied().map(cause_for).collect();
        // What no export calls directly is reached through pointers, which any of them may hold.
        if causes.iter().all(Option::is_none) {
            causes.fill(refusals.first());
        }
        for (export, cause) in std::mem::take(&mut embedding.exports).into_iter().zip(causes) {
            match cause {
                None => embedding.exports.push(export),
                Some(_) if export.is_helper => {}
                Some((_, refusal)) => {
                    let message = format!("`{}` is not exported: {}", export.signature.name, refusal.message);
                    let help = refusal
                        .help
                        .as_ref()
                        .map(|help| format!("{help}, or declare the function's signature"));
                    diagnostics.push(Diagnostic {
                        severity: Severity::Warning,
                        message,
                        help,
                        ..refusal.clone()
                    });
                }
            }
        }
    }
}
