//! A known function as the callback of a built-in, which becomes a Rust closure.

use ironloop_runtime::table::{Callback, Mode, Ty};

use super::body::Body;
use super::calls::Invocation;
use super::instances::Signature;
use super::overloads::Variables;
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
        let arity = self.program.functions[function].params.len();
        // An accumulator feeds the result back, so go round until it stays the same.
        loop {
            let params: Vec<Type> =
                callback.params[..arity].iter().map(|param| script_type(variables, param.ty)).collect();
            if params.iter().any(Type::is_never) {
                return Some(());
            }
            let instance = self.cx.instance(function, Signature { params, ..self.callee_signature() });
            let result = self.cx.slots.get(Slot::Result(instance));
            if !matches!(callback.result, Ty::Output) {
                return (result.is_never() || result == variables.substitute(callback.result)).then_some(());
            }
            let before = variables.output.clone();
            self.unify(Ty::Output, &result, variables);
            if variables.output == before {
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
        let (mut params, mut args) = (Vec::new(), Vec::new());
        for (position, param) in callback.params.iter().enumerate() {
            let name = declared.get(position).map_or("", |&variable| &self.program.variables[variable].name);
            let local = self.temporary(name, variables.substitute(param.ty));
            if param.mode == Mode::Borrowed {
                self.locals[local].holding = Holding::Borrowed;
            }
            params.push(local);
            if position < declared.len() {
                let arg = self.read(local);
                args.push(self.coerce(arg, &script_type(variables, param.ty)));
            }
        }
        let result = variables.substitute(callback.result);
        let body = match args.iter().position(|arg| arg.ty.is_never()) {
            Some(impossible) => args.swap_remove(impossible),
            None => {
                self.invoke(Invocation { pointer: Some(pointer), ..Invocation::new(function, args, span) })
            }
        };
        let body = Box::new(self.coerce(body, &result));
        Kind::Lambda { params, result, body }.of(Type::Name)
    }
}

fn script_type(variables: &Variables, ty: Ty) -> Type {
    match ty {
        Ty::Optional(inner) => variables.substitute(*inner).or_unit(),
        _ => variables.substitute(ty),
    }
}
