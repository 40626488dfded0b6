//! The functions that the application calls, and its variables that a script changes.

use super::calls::Surroundings;
use crate::analysis::infer::Fact;
use crate::analysis::infer::body::{Body, Want, merge};
use crate::analysis::infer::instances::{Entry, Receiver, Signature};
use crate::analysis::infer::slots::Slot;
use crate::analysis::infer::targets::Target;
use crate::analysis::typed::{Access, Call, Expr, Holding, Kind, LocalId, Place, Runtime};
use crate::analysis::types::{Foreign, Type};
use crate::ir::host::RustType;
use crate::ir::{self, Export, ParameterRole, VariableId};

impl Body<'_, '_> {
    /// Has the declared parameters, and calls the instance for their types.
    pub(in crate::analysis::infer) fn export_wrapper(&mut self, export: &Export) -> (Vec<LocalId>, Expr) {
        let (function, span) = (&self.program.functions[export.function], export.span);
        let want = if export.signature.result == RustType::Unit { Want::Effect } else { Want::Value };
        let mut signature = Signature { want, ..Signature::default() };
        let (mut params, mut receiver, mut args, mut lent) = (Vec::new(), None, Vec::new(), Vec::new());
        for param in &export.signature.params {
            let (local, value) = match &param.ty {
                RustType::Mut(content) => {
                    signature.entry = Entry::Pinned;
                    let local = self.temporary(&param.name, self.pinned_type(content));
                    self.locals[local].holding = Holding::Mutable;
                    (local, self.read(local).access(Access::Mutate))
                }
                rust => self.arrival(&param.name, rust, span),
            };
            params.push(local);
            match param.role() {
                ParameterRole::Receiver => receiver = function.this.map(|_| value),
                ParameterRole::Argument => args.push(value),
                ParameterRole::Reference => lent.push(value),
            }
        }
        signature.receiver = match &receiver {
            Some(this @ Expr { kind: Kind::Use(Access::Mutate, _), .. }) => {
                Receiver::Mutable(this.ty.clone())
            }
            Some(this) => Receiver::Constant(this.ty.clone()),
            None => Receiver::Unbound,
        };
        signature.params = self.parameter_types(export.function, &args);
        signature.references = lent.iter().map(|reference| reference.ty.clone()).collect();
        let instance = self.cx.instance(export.function, signature);

        let Signature { receiver: this, params: types, .. } = self.cx.signature(instance).clone();
        let receiver = receiver.zip(this.ty()).map(|(value, ty)| self.coerce(value, ty));
        let args: Vec<Expr> = args.into_iter().zip(&types).map(|(arg, ty)| self.coerce(arg, ty)).collect();
        let args = receiver.into_iter().chain(args).chain(lent).collect();
        let call = Call { instance, args, can_fail: self.cx.knows(Fact::CanFail(instance)), frame: None };
        let result = Kind::Call(call).of(self.cx.slots.get(Slot::Result(instance)));
        let body = match want {
            Want::Effect => result.discard(),
            Want::Value => merge(self.export(result, &export.signature.result, span)),
        };
        self.advise_at(span, || {
            format!("this is the result of `{}`, whose type the export declares", export.signature.name)
        });
        (params, body)
    }

    /// A `&mut [T]` is foreign whatever its elements are, since it cannot grow as an array can.
    fn pinned_type(&self, content: &RustType) -> Type {
        let host = &self.program.host;
        match content {
            RustType::Slice(_) => {
                Type::Foreign(Foreign { rust: content.clone(), native: host.native(content) }.into())
            }
            _ => host.held(content),
        }
    }

    /// The parameter for a variable of the application's, which has to keep its type. If the script needs another, it
    /// works on a copy, and that is converted back however the script ends.
    pub(in crate::analysis::infer) fn pinned(
        &mut self,
        variable: VariableId,
        ty: &Type,
        around: &mut Pinned,
    ) -> LocalId {
        let (host, span) = (&self.program.host, self.program.functions[self.function].span);
        let rust = &host.rust_of(ty);
        if self.widen_variable(variable, ty.native()) == *ty && !self.cx.is_cell(variable) {
            let local = self.lent(variable, ty.clone());
            self.locals[local].holding = Holding::Mutable;
            return local;
        }
        let given = self.temporary(&self.program.variables[variable].name, ty.clone());
        self.locals[given].holding = Holding::Mutable;
        let value = match rust {
            // A second owner would make the first change copy all of it.
            RustType::Value => {
                Runtime::function("take", vec![self.read(given).access(Access::Mutate)]).of(ty.clone())
            }
            _ => self.read(given),
        };
        let value = self.import(value, span);
        around.0.before.push(self.declare(variable, value));

        let changed = self.expr(&ir::Expr::variable(variable, span));
        let put_back = self.export(changed, &rust.owner(), span).map(|value| match rust {
            RustType::Slice(_) => {
                let args = vec![Target::fixed(given, ty.clone()).mutate(), value];
                Runtime::function("foreign::fill", args).failing_at(span).of(Type::Unit)
            }
            _ => Expr::assign(Place::local(given), value),
        });
        around.0.after.push(merge(put_back));
        given
    }

    pub(in crate::analysis::infer) fn with_pinned(&mut self, body: Expr, Pinned(around): Pinned) -> Expr {
        if around.after.is_empty() {
            return body;
        }
        let result = self.returned(&body.ty);
        let body = self.coerce(body, &result);
        self.finally(result, body, around.after).after(around.before)
    }
}

/// What copies the application's variables in and out.
#[derive(Default)]
pub struct Pinned(Surroundings);
