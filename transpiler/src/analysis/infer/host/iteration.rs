//! Loops over the host's lists and iterators.

use super::unconverted;
use crate::analysis::infer::Fact;
use crate::analysis::infer::body::{Body, Flow, finishing};
use crate::analysis::infer::builtins::{First, Pending};
use crate::analysis::typed::{Access, Delivery, Expr, Form, HostCall, Kind, LocalId, Runtime};
use crate::analysis::types::Type;
use crate::ir::host::{ITERATION, RustType};
use crate::source::Span;

/// A loop's source that yields the host's types.
pub struct HostItems {
    pub iterable: Expr,
    pub item: RustType,
    /// The local that the items may refer into.
    pub origin: Option<LocalId>,
}

impl<'i, 'p> Body<'i, 'p> {
    /// Asks the host for an iterator over the value, wherever it is of a type that has one.
    pub(in crate::analysis::infer) fn iterated(&mut self, value: Expr, span: Span) -> Flow<Expr> {
        let value = match value.ty.present() {
            Type::Host(_) if value.ty.includes_unit() => {
                self.present(value, ITERATION, &[self.program.library.type_names.unit], span)
            }
            _ => value,
        };
        let hosts = self.host_overloads(ITERATION, std::slice::from_ref(&value.ty));
        if hosts.is_empty()
            || matches!(value.tail().kind, Kind::Host(HostCall { delivery: Delivery::Sequence, .. }))
        {
            return Ok(value);
        }
        let (mut operands, mut prelude) = (vec![value], Vec::new());
        if operands[0].ty.is_dynamic() {
            self.settle(&mut operands, None, &mut prelude);
        }
        let value = operands[0].clone();
        let otherwise = |_: &mut Self| value.clone();
        let call = self.pending(ITERATION, First::Value, operands, span);
        finishing(self.choose(Pending { hosts, otherwise: Some(&otherwise), ..call }).after(prelude))
    }

    /// The items of a foreign list, or of an iterator that the host has just given, taken as the loop goes.
    pub(in crate::analysis::infer) fn host_items(
        &mut self,
        value: &Expr,
        span: Span,
        prelude: &mut Vec<Expr>,
    ) -> Option<HostItems> {
        let (last, earlier) = value.statements().split_last()?;
        // A guard must not last through the loop.
        if earlier.iter().any(Expr::holds_guard) {
            return None;
        }
        let mut setup = earlier.to_vec();
        let items = match (&last.kind, unconverted(last)) {
            (Kind::Host(call), _) if call.delivery == Delivery::Sequence => {
                self.lazy_call(call.clone(), &mut setup)?
            }
            (Kind::Import(conversion), None)
                if !self.cx.knows(Fact::LoopNeedsSource(self.instance, span)) =>
            {
                let Kind::Host(call @ HostCall { delivery: Delivery::Collected, .. }) =
                    &conversion.operand.kind
                else {
                    return None;
                };
                let iterable =
                    Kind::Host(HostCall { delivery: Delivery::Plain, ..call.clone() }).of(Type::Name);
                HostItems {
                    iterable,
                    item: conversion.rust.element()?.clone(),
                    origin: call.args.iter().find_map(Expr::touched),
                }
            }
            (_, Some(mut list)) => {
                let item = RustType::Ref(list.ty.foreign()?.element()?.clone().into());
                let origin = Some(self.spill(&mut list, "items", &mut setup));
                let iterable =
                    Runtime::function("iter", vec![list.borrow()]).with_form(Form::Method).of(Type::Name);
                HostItems { iterable, item, origin }
            }
            _ => return None,
        };
        self.note_success(span);
        prelude.append(&mut setup);
        Some(items)
    }

    /// Each argument that the iterator may borrow gets a local, which is a copy only if the loop changes the original.
    fn lazy_call(&mut self, mut call: HostCall, setup: &mut Vec<Expr>) -> Option<HostItems> {
        let function = &self.program.host.functions[call.function];
        let RustType::Iterator(iteration) = &function.result else { return None };
        let mut origin = None;
        let last = function.params.iter().rposition(RustType::holds_reference).map_or(0, |last| last + 1);
        for (arg, param) in call.args.iter_mut().zip(&function.params).take(last) {
            let local = self.spill(arg, "source", setup);
            if param.holds_reference() {
                origin.get_or_insert(local);
                let is_sized = matches!(param, RustType::Ref(inner) if matches!(**inner, RustType::Vec(_) | RustType::String));
                *arg = arg.clone().access(if is_sized { Access::BorrowSized } else { Access::Borrow });
            }
        }
        (call.delivery, call.can_fail) = (Delivery::Plain, call.is_guarded || function.gives_result);
        Some(HostItems { iterable: Kind::Host(call).of(Type::Name), item: iteration.item.clone(), origin })
    }

    /// The local that each pass is given, and the script's view of it.
    pub(in crate::analysis::infer) fn host_item(
        &mut self,
        name: &str,
        items: &HostItems,
        span: Span,
    ) -> (LocalId, Expr) {
        let (local, value) = self.arrival(name, &items.item, span);
        self.locals[local].origin = items.origin;
        (local, value)
    }

    /// An iterator that borrows a variable mutably cannot be lazy if the loop's body needs that variable too.
    pub(in crate::analysis::infer) fn note_loop_body(&mut self, iterable: &Expr, body: &Expr, span: Span) {
        let is_lent_mutably = |arg: &&Expr| matches!(arg.kind, Kind::Use(Access::Mutate, _));
        let Kind::Host(call) = &iterable.kind else { return };
        let is_in_body = |local: LocalId| {
            std::iter::successors(Some(local), |&local| self.locals[local].origin)
                .any(|owner| body.mentions(owner))
        };
        if call.args.iter().any(|arg| is_lent_mutably(&arg))
            && iterable.any(&|expr| expr.touched().is_some_and(is_in_body))
        {
            self.cx.learn(Fact::LoopNeedsSource(self.instance, span));
        }
    }
}
