//! The copies of containers that ownership could not remove.

use super::{Explainer, Explanation, Finding, FindingKind, heat};
use crate::analysis::storage::cloned_by;
use crate::analysis::typed::{Expr, Header, Holding, Instance, Kind, LocalId, Storage};
use crate::analysis::types::Type;
use crate::source::Span;

impl Explainer<'_> {
    pub(super) fn copies(&self, explanation: &mut Explanation) {
        for (id, instance) in self.shown.iter().map(|id| (id, &self.typed.instances[id])) {
            // The body itself may be a copy.
            let whole = Kind::Return(Box::new(instance.body.clone())).of(Type::Never);
            heat::visit(&whole, self.hot.contains(id), &mut |expr, parent, is_repeated| {
                let Some(span) = expr.first_span().or_else(|| parent.first_span()) else { return };
                let Some((message, remedy)) = self.copy(instance, expr, parent, span) else { return };
                explanation.costs.insert(span);
                if is_repeated {
                    explanation.report(Finding {
                        kind: FindingKind::Copy,
                        span,
                        message,
                        remedy,
                        uses: [span].into(),
                    });
                }
            });
        }
    }

    /// Why the expression copies a container, and what to change.
    fn copy(&self, instance: &Instance, expr: &Expr, parent: &Expr, span: Span) -> Option<(String, String)> {
        if let Kind::Convert(value) = &expr.kind {
            let is_converted = matches!(value.kind, Kind::Use(..))
                && self.is_large(&value.ty, 0)
                && expr.ty.present() != &value.ty;
            let message = format!(
                "{} is converted here to {}, an element at a time",
                subject(instance, value),
                self.speller.spell(&expr.ty)
            );
            return is_converted.then(|| {
                (
                    message,
                    "keep it out of variables, containers and calls that take other types too".to_owned(),
                )
            });
        }
        if let Kind::Loop { header: Header::For { item, iterable, .. }, .. } = &expr.kind {
            let item = &instance.locals[*item];
            cloned_by(instance, expr).filter(|_| self.is_large(&item.ty, 0))?;
            let message = format!(
                "each element of {} is copied into `{}`, which the loop changes",
                subject(instance, iterable),
                item.name
            );
            return Some((message, "loop over its positions, and change the elements in place".to_owned()));
        }
        cloned_by(instance, expr)
            .filter(|ty| self.is_large(ty, 0) && !matches!(parent.kind, Kind::Convert(_)))?;
        let what = subject(instance, expr);
        let changed_at = |owner: &Instance, local| {
            first_change(owner, local, span).map(|change| self.position(change, span))
        };
        let name = |owner: &Instance, local: LocalId| owner.locals[local].name.clone();
        Some(match &parent.kind {
            Kind::Call(call) => {
                let callee = &self.typed.instances[&call.instance];
                let param = *callee.params.get(call.args.iter().position(|arg| std::ptr::eq(arg, expr))?)?;
                let function = self.speller.function_name(callee.function);
                let deed = changed_at(callee, param)
                    .map_or("keeps it".to_owned(), |at| format!("changes `{}` at {at}", name(callee, param)));
                (
                    format!("{what} is copied for `{function}`, which {deed}"),
                    format!(
                        "call `{function}` as a method and change `this`, or leave the argument unchanged"
                    ),
                )
            }
            Kind::Loop { header: Header::For { .. }, .. } => (
                format!("{what} is copied for this loop, whose body changes it"),
                "loop over its positions, or collect the changes and make them after the loop".to_owned(),
            ),
            &Kind::Let(local, _) => {
                let source = expr.touched().and_then(|source| Some((source, changed_at(instance, source)?)));
                let change = changed_at(instance, local).map(|at| (local, at)).or(source);
                let deed = change.map_or("both are kept".to_owned(), |(changed, at)| {
                    format!("`{}` is changed at {at}", name(instance, changed))
                });
                (
                    format!("`{}` is a copy of {what}, since {deed}", name(instance, local)),
                    "read and change the original in place".to_owned(),
                )
            }
            _ if matches!(expr.kind, Kind::Runtime(_)) => (
                format!("{what} is a copy of what this call was lent"),
                "index the container in place of the call".to_owned(),
            ),
            _ if expr.touched().is_some_and(|local| instance.locals[local].holding != Holding::Owned) => (
                format!("{what} is copied here, since it is only borrowed"),
                "give or keep only the part that is needed, or its position".to_owned(),
            ),
            _ => (
                format!("{what} is copied here, since it is used again"),
                "make this its last use, or keep its position in place of it".to_owned(),
            ),
        })
    }

    /// Whether there is no limit to the work of copying it. `depth` ends the search in a struct that holds its own kind.
    fn is_large(&self, ty: &Type, depth: usize) -> bool {
        match ty.present() {
            Type::Array(_) | Type::Map(_) => true,
            Type::Record(shape) => {
                let shape = &self.typed.shapes[shape];
                shape.storage == Storage::Inline
                    && depth < 4
                    && shape.fields.iter().any(|field| self.is_large(&field.ty, depth + 1))
            }
            _ => false,
        }
    }
}

fn subject(instance: &Instance, expr: &Expr) -> String {
    match expr.touched().map(|local| &instance.locals[local]).filter(|local| local.is_named) {
        Some(local) if expr.as_local().is_some() => format!("`{}`", local.name),
        Some(local) => format!("a part of `{}`", local.name),
        None => "this container".to_owned(),
    }
}

/// The first place that changes the local, preferring one after `after`.
fn first_change(instance: &Instance, local: LocalId, after: Span) -> Option<Span> {
    let mut changes = Vec::new();
    heat::visit(&instance.body, false, &mut |expr, parent, _| {
        if expr.touched() == Some(local)
            && expr.changes_touched(|binding| instance.locals[binding].holding == Holding::Mutable)
        {
            changes.extend(expr.place().and_then(|place| place.span).or_else(|| parent.first_span()));
        }
    });
    changes.iter().find(|&&change| change > after).or(changes.first()).copied()
}
