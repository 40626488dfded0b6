//! A known function as the callback of a built-in, which becomes a Rust closure.

use ironloop_runtime::table::{Callback, Mode, Param, Ty};

use super::body::Body;
use super::calls::Invocation;
use super::instances::{Receiver, Signature};
use super::overloads::Variables;
use super::paths::Path;
use super::slots::Slot;
use crate::analysis::typed::{Expr, Holding, Kind};
use crate::analysis::types::Type;
use crate::ir::FunctionId;
use crate::source::Span;

impl Body<'_, '_> {
    /// Widens the row's output to what the function gives. None if the row needs another type of it.
    pub(super) fn solve_callback(
        &mut self,
        callback: &Callback,
        function: FunctionId,
        variables: &mut Variables,
    ) -> Option<()> {
        let (callee, (receiver, params)) =
            (&self.program.functions[function], receiver_and_parameters(callback));
        // An accumulator or a receiver feeds its type back, so go round until nothing widens.
        loop {
            let before = variables.clone();
            let receiver_type = receiver.map(|receiver| script_type(variables, receiver.ty));
            let params: Vec<Type> =
                params[..callee.params.len()].iter().map(|param| script_type(variables, param.ty)).collect();
            if params.iter().chain(&receiver_type).any(Type::is_never) {
                return Some(());
            }
            let this =
                receiver_type.filter(|_| callee.this.is_some()).map_or(Receiver::Unbound, Receiver::Mutable);
            let instance =
                self.cx.instance(function, Signature { receiver: this, params, ..self.callee_signature() });
            if let (Some(receiver), Some(this)) = (receiver, callee.this) {
                self.unify(receiver.ty, &self.cx.slots.get(self.cx.slot_of(instance, this)), variables);
            }
            let result = self.cx.slots.get(Slot::Result(instance));
            match callback.result {
                Ty::Output => self.unify(Ty::Output, &result, variables),
                Ty::Truth | Ty::Dynamic => {}
                wanted if result.is_never() || result == variables.substitute(wanted) => {}
                _ => return None,
            }
            if *variables == before {
                return Some(());
            }
        }
    }

    pub(super) fn callback(
        &mut self,
        callback: &Callback,
        mut pointer: Expr,
        variables: &Variables,
        span: Span,
        prelude: &mut Vec<Expr>,
    ) -> Expr {
        let Type::Function(function) = pointer.ty else { return pointer };
        self.settle(std::slice::from_mut(&mut pointer), None, prelude);
        let declared = &self.program.functions[function].params;
        let (receiver, offered) = receiver_and_parameters(callback);
        let names = declared.iter().map(|&variable| self.program.variables[variable].name.as_str());
        let mut params = Vec::new();
        for (param, name) in callback
            .params
            .iter()
            .zip(receiver.map(|_| "this").into_iter().chain(names).chain(std::iter::repeat("")))
        {
            let local = self.temporary(name, variables.substitute(param.ty));
            self.locals[local].holding = match param.mode {
                Mode::Owned => Holding::Owned,
                Mode::Borrowed => Holding::Borrowed,
                Mode::Mutable => Holding::Mutable,
            };
            params.push(local);
        }
        let (this, locals) = params.split_at(usize::from(receiver.is_some()));
        let args = locals.iter().zip(offered).take(declared.len());
        let args: Vec<Expr> = args
            .map(|(&local, param)| self.coerce(self.read(local), &script_type(variables, param.ty)))
            .collect();
        let result = variables.substitute(callback.result);
        let body = match args.iter().find(|arg| arg.ty.is_never()) {
            Some(impossible) => impossible.clone(),
            None => {
                let receiver = this.first().map(|&this| Path::lent(this, span));
                self.invoke(Invocation {
                    pointer: Some(pointer),
                    receiver,
                    ..Invocation::new(function, args, span)
                })
            }
        };
        let body = Box::new(if matches!(callback.result, Ty::Truth) {
            self.is_true(body)
        } else {
            self.coerce(body, &result)
        });
        Kind::Lambda { params, result, body }.of(Type::Name)
    }
}

pub fn receiver_and_parameters(callback: &Callback) -> (Option<&Param>, &[Param]) {
    match callback.params {
        [receiver, params @ ..] if receiver.mode == Mode::Mutable => (Some(receiver), params),
        params => (None, params),
    }
}

fn script_type(variables: &Variables, ty: Ty) -> Type {
    match ty {
        Ty::Optional(inner) => variables.substitute(*inner).or_unit(),
        _ => variables.substitute(ty),
    }
}
