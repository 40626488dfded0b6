//! Which callee a call has, and calls of known script functions.

use super::Fact;
use super::body::{Body, Flow, finishing};
use super::host::unconverted;
use super::instances::{Entry, Receiver, Signature};
use super::messages::Message;
use super::operands::named;
use super::paths::{Path, Start};
use super::slots::Slot;
use crate::analysis::typed::{self, Access, Condition, Expr, InstanceId, Kind};
use crate::analysis::types::Type;
use crate::ir::host::RustType;
use crate::ir::{self, Callee, FunctionId, VariableId};
use crate::source::Span;

/// A call of a known function.
pub struct Invocation<'c> {
    pub function: FunctionId,
    /// The pointer that holds its captures. It is free to name more than once.
    pub pointer: Option<Expr>,
    pub receiver: Option<Path>,
    pub args: Vec<Expr>,
    pub references: &'c [VariableId],
    pub span: Span,
}

impl Invocation<'_> {
    pub fn new(function: FunctionId, args: Vec<Expr>, span: Span) -> Self {
        Self { function, pointer: None, receiver: None, args, references: &[], span }
    }
}

impl Body<'_, '_> {
    pub(super) fn call(&mut self, call: &ir::Call, span: Span) -> Flow<Expr> {
        if let Some(table) = self.searched_global(call) {
            return self.search_global(table, &call.args[1], span);
        }
        let (receiver, args) = match &call.receiver {
            Some(place) => self.path(&[], place, &call.args).map(|(path, args)| (Some(path), args))?,
            None => (None, self.operands(&call.args)?),
        };
        let is_lendable =
            |arg: &ir::Expr| matches!(&arg.kind, ir::ExprKind::Read(place) if place.constant.is_none());
        let is_free = |variable: &VariableId| !self.program.variables[*variable].role.is_temporary();
        self.lendable = call
            .args
            .iter()
            .map(|arg| arg.as_variable().filter(|_| is_lendable(arg)).filter(is_free))
            .collect();
        let called = self.callee(&call.callee, receiver, args, span);
        self.lendable.clear();
        Ok(called)
    }

    /// The global that `x in global::TABLE` searches, if it can be read where it lies, as a receiver is.
    fn searched_global<'c>(&self, call: &'c ir::Call) -> Option<&'c ir::Place> {
        let [ir::Expr { kind: ir::ExprKind::Read(table), .. }, wanted] = call.args.as_slice() else {
            return None;
        };
        let is_plain = match &wanted.kind {
            ir::ExprKind::Read(place) => place.operands().next().is_none(),
            kind => matches!(kind, ir::ExprKind::Literal(_)),
        };
        let searches = call.callee.builtin().is_some_and(|name| {
            name == self.program.library.has_key
                && !self.cx.builtins.host.takes(name, |_, param| matches!(param, RustType::Mut(_)))
        });
        (searches
            && call.receiver.is_none()
            && is_plain
            && matches!(table.root, ir::Root::Global(..))
            && table.steps.is_empty())
        .then_some(table)
    }

    fn search_global(&mut self, table: &ir::Place, wanted: &ir::Expr, span: Span) -> Flow<Expr> {
        // A global that is not set fails before the other operand can.
        let is_set = finishing(self.read_place(table)?)?.discard();
        let found = self.path(&[], table, std::slice::from_ref(wanted)).map(|(path, args)| {
            let prelude = if args[0].is_quiet() { Vec::new() } else { vec![is_set.clone()] };
            self.builtin(self.program.library.has_key, Some(path), args, span).after(prelude)
        });
        found.map_err(|failure| failure.after(vec![is_set]))
    }

    pub(super) fn callee(
        &mut self,
        callee: &Callee,
        receiver: Option<Path>,
        mut args: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let is_part = receiver.as_ref().is_some_and(|path| self.may_come_from_getter(path));
        match (callee, receiver) {
            (_, Some(path)) if is_part => self.call_on_part(callee, path, args, span),
            (Callee::Engine(call), receiver) => self.engine_call(call, receiver, args, span),
            (Callee::Builtin(name), mut receiver) => {
                let checks = self.check_call(name, receiver.as_mut(), &mut args, span);
                self.builtin(name, receiver, args, span).after(checks)
            }
            (Callee::Function(function, references), mut receiver) => {
                let checks = self.check_call(
                    &self.program.functions[*function].name,
                    receiver.as_mut(),
                    &mut args,
                    span,
                );
                self.invoke(Invocation { receiver, references, ..Invocation::new(*function, args, span) })
                    .after(checks)
            }
            (Callee::Message(verb, named), _) => {
                self.message(Message { verb, operands: args, named: *named, span })
            }
            (Callee::Curry, _) => self.curry(args, span),
            (Callee::ReceiverOrPointer, Some(path)) => {
                let as_pointer = |this: &mut Self, path: Path, args: Vec<Expr>| {
                    this.with_value(path, args, |this, pointer, args| {
                        this.through_pointer(None, [vec![pointer], args].concat(), span)
                    })
                };
                if args.is_empty() {
                    return as_pointer(self, path, args);
                }
                let as_receiver = |this: &mut Self, path, args: Vec<Expr>| {
                    let name = match args[0].ty {
                        Type::Function(function) => this.program.functions[function].name.as_str(),
                        _ => "call",
                    };
                    let checks = this.check_arguments(name, 1, &args[..1], span);
                    this.through_pointer(Some(path), args, span).after(checks)
                };
                self.by_type(self.program.library.pointer.name, path, args, as_pointer, as_receiver)
            }
            (Callee::Pointer | Callee::ReceiverOrPointer, receiver) => {
                self.through_pointer(receiver, args, span)
            }
            (Callee::ForType { name, function, otherwise }, Some(path)) => self.by_type(
                name,
                path,
                args,
                |this, path, args| {
                    this.invoke(Invocation { receiver: Some(path), ..Invocation::new(*function, args, span) })
                },
                |this, path, args| this.callee(otherwise, Some(path), args, span),
            ),
            (Callee::Stored { key, otherwise }, Some(path)) => {
                self.stored_method(key, otherwise, path, args, span)
            }
            (Callee::ForType { otherwise, .. } | Callee::Stored { otherwise, .. }, None) => {
                self.callee(otherwise, None, args, span)
            }
        }
    }

    /// What has to run before a method call on a locked variable, or on what a chain has made of one.
    fn check_call(
        &mut self,
        name: &str,
        receiver: Option<&mut Path>,
        args: &mut [Expr],
        span: Span,
    ) -> Vec<Expr> {
        let Some(path) = receiver else { return Vec::new() };
        // A receiver counts as an argument if it is a temporary.
        let first = if matches!(path.start, Start::Value(_)) { 2 } else { 1 };
        if self.check_arguments(name, first, args, span).is_empty() {
            return Vec::new();
        }
        [self.settle_call(path, args), self.check_arguments(name, first, args, span)].concat()
    }

    /// Makes the receiver and the arguments free to name more than once.
    pub(super) fn settle_call(&mut self, path: &mut Path, args: &mut [Expr]) -> Vec<Expr> {
        let mut prelude = Vec::new();
        let mut operands = path.operands();
        operands.extend(named("value", args));
        self.hoist(&mut operands, None, &mut prelude, |_, _| true);
        prelude
    }

    /// Makes one call if the receiver's type has this name, and the other if not.
    fn by_type(
        &mut self,
        name: &str,
        mut path: Path,
        mut args: Vec<Expr>,
        then: impl FnOnce(&mut Self, Path, Vec<Expr>) -> Expr,
        otherwise: impl FnOnce(&mut Self, Path, Vec<Expr>) -> Expr,
    ) -> Expr {
        let (ty, library) = (self.type_at(&path), self.program.library);
        if ty.script_name(library) == Some(name) {
            return then(self, path, args);
        }
        if !ty.may_be_named(name, library) {
            return otherwise(self, path, args);
        }
        let prelude = self.settle_call(&mut path, &mut args);
        let test =
            self.with_value(path.clone(), Vec::new(), |this, value, _| this.has_type(value, name, false));
        let (then, otherwise) = (then(self, path.clone(), args.clone()), otherwise(self, path, args));
        self.choice(Condition::True(Box::new(test)), then, otherwise).after(prelude)
    }

    pub(super) fn callee_signature(&self) -> Signature {
        Signature { is_speculative: self.cx.signature(self.instance).is_speculative, ..Signature::default() }
    }

    /// An argument stays foreign if its parameter can keep it so.
    pub(super) fn parameter_types(&self, function: FunctionId, args: &[Expr]) -> Vec<Type> {
        let type_of = |(arg, &param): (&Expr, &VariableId)| {
            unconverted(arg)
                .map(|raw| raw.ty)
                .filter(|raw| self.cx.may_keep_foreign(param, raw))
                .unwrap_or_else(|| arg.ty.clone())
        };
        args.iter().zip(&self.program.functions[function].params).map(type_of).collect()
    }

    pub(super) fn invoke(&mut self, call: Invocation<'_>) -> Expr {
        let Invocation { function, pointer, receiver, args, references, span } = call;
        let this = self.program.functions[function].this;
        let receiver_type = receiver.as_ref().map(|path| self.type_at(path));
        let signature = Signature {
            receiver: match (&receiver, receiver_type.clone().filter(|_| this.is_some())) {
                (Some(path), Some(ty)) if path.constant.is_some() => Receiver::Constant(ty),
                (_, Some(ty)) => Receiver::Mutable(ty),
                (_, None) => Receiver::Unbound,
            },
            params: self.parameter_types(function, &args),
            references: references
                .iter()
                .map(|&variable| self.start_type(&Start::Variable(variable)).native().clone())
                .collect(),
            ..self.callee_signature()
        };
        if let (Some(path), Some(Type::Never)) = (&receiver, receiver_type) {
            return self.with_value(path.clone(), args, |_, value, _| value);
        }
        let instance = self.cx.instance(function, signature.clone());
        let finish = |body: &mut Self, instance, this: Option<Expr>, args: Vec<Expr>| {
            body.finish_call(
                instance,
                Invocation { pointer: pointer.clone(), references, ..Invocation::new(function, args, span) },
                this,
            )
        };
        match (receiver, this) {
            (None, _) => finish(self, instance, None, args),
            (Some(path), None) => self.with_value(path, args, |body, value, args| {
                finish(body, instance, None, args).after(vec![value.discard()])
            }),
            (Some(path), Some(this)) => {
                let ty = self.cx.slots.get(self.cx.slot_of(instance, this));
                if self.cx.passing(instance, this) == Access::Read {
                    return self.with_value(path, args, |body, value, args| {
                        let value = body.coerce(value, &ty);
                        finish(body, instance, Some(value), args)
                    });
                }
                // The target's type need not be the path's: an entry is not unit where it is found.
                self.with_target(path, args, &|body, mut target, args| {
                    let signature =
                        Signature { receiver: Receiver::Mutable(target.ty.clone()), ..signature.clone() };
                    let instance = body.cx.instance(function, signature);
                    let ty = body.cx.slots.get(body.cx.slot_of(instance, this));
                    let receiver = if body.cx.passing(instance, this) == Access::Mutate {
                        body.widen_target(&mut target, &ty);
                        target.mutate()
                    } else {
                        body.coerce(target.read(), &ty)
                    };
                    finish(body, instance, Some(receiver), args)
                })
            }
        }
    }

    pub(super) fn finish_call(
        &mut self,
        instance: InstanceId,
        call: Invocation<'_>,
        this: Option<Expr>,
    ) -> Expr {
        let Invocation { function, pointer, args, references, span, .. } = call;
        self.note_script_call();
        self.note_call(instance);
        self.note_success(span);
        let callee = &self.program.functions[function];
        let types = self.cx.signature(instance).params.clone();
        let mut args: Vec<Expr> =
            args.into_iter().zip(&types).map(|(arg, ty)| self.coerce(arg, ty)).collect();
        let mut prelude = Vec::new();
        let mut lent = Vec::new();
        // A cell is locked while it is lent, so whatever reads it comes first.
        if references.iter().any(|&variable| self.cx.is_cell(variable)) {
            self.settle(&mut args, None, &mut prelude);
        }
        for (&variable, &reference) in references.iter().zip(&callee.references) {
            lent.push(self.lend(variable, instance, reference, span, &mut prelude));
        }
        lent.extend(pointer.iter().flat_map(|pointer| self.captures_for(instance, pointer)));

        let is_mutable = |arg: &Expr| matches!(arg.kind, Kind::Use(Access::Mutate, _));
        let changed: Vec<_> = lent.iter().filter(|arg| is_mutable(arg)).filter_map(Expr::touched).collect();
        let (fixed, mut moving) = match this {
            Some(this) if is_mutable(&this) => (vec![this], args),
            this => (Vec::new(), this.into_iter().chain(args.drain(..)).collect()),
        };
        // Whatever is borrowed from a variable that the callee changes has to be a copy.
        for index in 0..moving.len() {
            if moving[index].tail().touched().is_some_and(|root| changed.contains(&root)) {
                self.settle(&mut moving[..index], None, &mut prelude);
                self.spill(&mut moving[index], "value", &mut prelude);
            }
        }
        self.untangle(&mut moving, &mut prelude);

        let is_hidden = self.cx.signature(self.instance).entry == Entry::Adapter
            || self.program.functions[self.function].is_stub;
        let frame = (!is_hidden).then_some(span);
        let can_fail = self.cx.knows(Fact::CanFail(instance));
        let call = typed::Call { instance, args: [fixed, moving, lent].concat(), can_fail, frame };
        Kind::Call(call).of(self.cx.slots.get(Slot::Result(instance))).after(prelude)
    }

    /// The argument for a reference parameter.
    fn lend(
        &mut self,
        variable: VariableId,
        instance: InstanceId,
        reference: VariableId,
        span: Span,
        guard: &mut Vec<Expr>,
    ) -> Expr {
        let ty = self.cx.slots.get(self.cx.slot_of(instance, reference));
        if self.cx.passing(instance, reference) == Access::Read {
            let value = self.expr(&ir::Expr::variable(variable, span));
            return self.coerce(value, &ty);
        }
        let mut target = self.variable_target(variable, span, guard);
        self.widen_target(&mut target, &ty);
        target.mutate()
    }
}
