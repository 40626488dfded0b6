//! Refuses a script that needs a trait which one of the host's types lacks.
//!
//! A script copies its values, and a host's type need not be `Clone`. So this runs once ownership has removed all the
//! copies that it can.

use std::collections::BTreeSet;

use super::storage::cloned_by;
use super::typed::{Access, Delivery, Expr, HostCall, Instance, InstanceId, InstanceKind, Kind, Program};
use super::types::Type;
use crate::ir;
use crate::ir::host::{HostTypeId, RustType, Trait};
use crate::source::{Diagnostic, Span};

/// Each refusal, with the instance that earns it.
pub fn refusals(program: &ir::Program, typed: &Program) -> Vec<(InstanceId, Diagnostic)> {
    let mut found = Vec::new();
    for (&id, instance) in typed.instances.iter().filter(|_| program.embedding.is_some()) {
        let mut audit = Audit { program, typed, instance, refusals: Vec::new() };
        audit.expr(&instance.body, program.functions[instance.function].span);
        found.extend(audit.refusals.into_iter().map(|refusal| (id, refusal)));
    }
    found
}

#[derive(Clone, Copy)]
enum Need {
    Copy,
    Dynamic,
}

struct Audit<'p> {
    program: &'p ir::Program,
    typed: &'p Program,
    instance: &'p Instance,
    refusals: Vec<Diagnostic>,
}

impl Audit<'_> {
    /// `around` is the nearest place that is known.
    fn expr(&mut self, expr: &Expr, around: Span) {
        let span = expr.first_span().unwrap_or(around);
        match &expr.kind {
            Kind::Runtime(call) if call.clones => {
                call.args.iter().chain([expr]).for_each(|value| self.require(&value.ty, Need::Copy, span))
            }
            Kind::Runtime(_) => {}
            Kind::Convert(value) if value.ty.innermost() != expr.ty.innermost() => {
                self.require(&value.ty, Need::Dynamic, span)
            }
            Kind::Use(Access::BorrowSized, place) if self.instance.may_be_unsized(place, &expr.ty) => {
                self.require(&expr.ty, Need::Copy, span);
            }
            Kind::Import(conversion) | Kind::Export(conversion) => {
                let is_import = matches!(expr.kind, Kind::Import(_));
                let is_lent = conversion.rust.holds_reference()
                    || matches!(conversion.operand.kind, Kind::Use(Access::Borrow, _));
                if let RustType::Closure(_) = *conversion.rust {
                    self.closure(&conversion.rust, is_import, conversion.span);
                } else if is_import && is_lent {
                    self.require_of(&conversion.rust, Need::Copy, conversion.span);
                } else if !is_import && conversion.operand.ty.innermost().is_dynamic() {
                    self.require_of(&conversion.rust, Need::Dynamic, conversion.span);
                }
            }
            Kind::Host(call) if call.delivery == Delivery::Sequence => self.sequence(call),
            _ => cloned_by(self.instance, expr).into_iter().for_each(|ty| self.require(ty, Need::Copy, span)),
        }
        expr.children().into_iter().for_each(|child| self.expr(child, span));
    }

    fn closure(&mut self, rust: &RustType, is_import: bool, span: Span) {
        let RustType::Closure(closure) = rust else { return };
        closure
            .params
            .iter()
            .chain([&closure.result])
            .for_each(|ty| self.require_of(ty, Need::Dynamic, span));
        let is_sync = self.program.mode().is_sync;
        if !is_import && closure.crosses_threads && !is_sync {
            let error = Diagnostic::error(span, "the host wants a closure that can cross threads");
            self.refuse(error.with_help("turn on the `sync` feature of `ironloop-runtime`"));
        } else if is_import
            && is_sync
            && !closure.crosses_threads
            && closure.form == ir::host::ClosureForm::Boxed
        {
            let error = Diagnostic::error(
                span,
                "with the `sync` feature, a script's closures must be able to cross threads",
            );
            self.refuse(error.with_help("add `+ Send + Sync` to the host's closure"));
        }
    }

    fn sequence(&mut self, call: &HostCall) {
        let RustType::Iterator(iteration) = &self.program.host.functions[call.function].result else {
            return;
        };
        self.require_of(&iteration.item, Need::Dynamic, call.span);
        let is_thread_safe = |arg: &Expr| {
            self.host_types(&arg.ty)
                .iter()
                .all(|&id| self.program.host.types[id].implements(Trait::ThreadSafe))
        };
        let reason = match iteration.item.referent() {
            item if item.may_overflow() && !matches!(item, RustType::Int(_)) => {
                "its items hold integers that may not fit"
            }
            _ if self.program.mode().is_sync
                && !(iteration.is_send && call.args.iter().all(is_thread_safe)) =>
            {
                "it is not `Send`"
            }
            _ => return,
        };
        let error = Diagnostic::error(
            call.span,
            format!("this iterator cannot be kept as a value, because {reason}"),
        );
        self.refuse(error.with_help("loop over the call directly, on a value whose type is known"));
    }

    fn require_of(&mut self, rust: &RustType, need: Need, span: Span) {
        self.require(&self.program.host.native(rust), need, span);
    }

    fn require(&mut self, ty: &Type, need: Need, span: Span) {
        if ty.is_copy() && matches!(need, Need::Copy) {
            return;
        }
        let is_sync = self.program.mode().is_sync && matches!(need, Need::Dynamic);
        let host = &self.program.host;
        let unclonable = self.typed.host_types_in(ty, false).into_iter().map(|id| (id, false));
        let shared = self
            .host_types(ty)
            .into_iter()
            .filter(|&id| is_sync && !host.types[id].implements(Trait::ThreadSafe));
        let lacking = unclonable
            .filter(|&(id, _)| !host.types[id].implements(Trait::Clone))
            .chain(shared.map(|id| (id, true)));
        for (id, is_about_threads) in lacking.collect::<Vec<_>>() {
            let name = &host.types[id].name;
            let (message, help) = match need {
                _ if is_about_threads => (
                    format!(
                        "with the `sync` feature, a dynamic value cannot hold `{name}`, which is not `Send + Sync`"
                    ),
                    "keep it in variables of that one type".to_owned(),
                ),
                Need::Copy if matches!(self.instance.kind, InstanceKind::Export(_)) => (
                    format!("this function needs its own copy of the `{name}`, which is not `Clone`"),
                    format!(
                        "if it changes that parameter, declare it `&mut`; otherwise derive `Clone` for `{name}`"
                    ),
                ),
                Need::Copy => (
                    format!("this copies a value of type `{name}`, which is not `Clone`"),
                    format!("derive `Clone` for `{name}`"),
                ),
                Need::Dynamic => (
                    format!("this needs `{name}` in a dynamic value, and it is not `Clone`"),
                    format!("derive `Clone` for `{name}`"),
                ),
            };
            self.refuse(Diagnostic::error(span, message).with_help(help));
        }
    }

    fn host_types(&self, ty: &Type) -> BTreeSet<HostTypeId> {
        self.typed.host_types_in(ty, true)
    }

    fn refuse(&mut self, refusal: Diagnostic) {
        if !self.refusals.contains(&refusal) {
            self.refusals.push(refusal);
        }
    }
}

impl Program {
    /// The host's types that a value holds at any depth, leaving out or not those in cells, which a clone shares.
    pub fn host_types_in(&self, ty: &Type, looks_into_cells: bool) -> BTreeSet<HostTypeId> {
        let (mut pending, mut seen, mut found) = (vec![ty], Vec::new(), BTreeSet::new());
        while let Some(ty) = pending.pop() {
            if seen.contains(&ty) {
                continue;
            }
            seen.push(ty);
            match ty {
                Type::Host(host) => _ = found.insert(host.id),
                Type::Foreign(foreign) => pending.push(&foreign.native),
                Type::Record(shape) => {
                    pending.extend(self.shapes[shape].fields.iter().map(|field| &field.ty))
                }
                Type::Function(function) | Type::Object(function) => {
                    pending.extend(self.environments[function].iter().map(|(_, ty)| ty))
                }
                Type::Cell(_) if !looks_into_cells => {}
                _ => pending.extend(ty.inner()),
            }
        }
        found
    }
}
