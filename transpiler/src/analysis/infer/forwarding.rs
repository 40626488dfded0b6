//! A function that starts by needing the struct in an optional parameter has no use for two copies.
//!
//! That is the usual walk of a tree, which is called with the root and then with children that may be unit.

use super::body::Body;
use super::calls::Invocation;
use super::instances::{Entry, Receiver, Signature};
use crate::analysis::typed::{Access, Condition, Expr, Holding, Kind, LocalId, Place, Root, Step};
use crate::analysis::types::Type;

impl Body<'_, '_> {
    /// A call of the copy for the struct itself, if that does all that `body` does.
    pub(super) fn forwarded(
        &mut self,
        signature: &Signature,
        params: &[LocalId],
        body: &Expr,
    ) -> Option<Expr> {
        let function = &self.program.functions[self.function];
        let is_optional_struct =
            |ty: &Type| matches!((ty, ty.present()), (Type::Optional(_), Type::Record(_)));
        let is_plain = signature.entry == Entry::Direct
            && function.captures.is_empty()
            && function.references.is_empty()
            && params.iter().all(|&param| self.locals[param].holding == Holding::Owned)
            && params.iter().map(|&param| &self.locals[param].ty).eq(signature
                .receiver
                .ty()
                .into_iter()
                .chain(&signature.params))
            && params.iter().any(|&param| is_optional_struct(&self.locals[param].ty));
        let (local, step) = is_plain.then(|| first_unwrapping(body)).flatten()?;
        let position = params.iter().position(|&param| param == local)?;
        let optional = Some(&self.locals[local].ty).filter(|ty| is_optional_struct(ty))?;
        let present = optional.present().clone();

        let mut narrower = signature.clone();
        let receiver = match &mut narrower.receiver {
            Receiver::Unbound => None,
            Receiver::Mutable(ty) | Receiver::Constant(ty) => Some(ty),
        };
        *receiver.into_iter().chain(&mut narrower.params).nth(position)? = present.clone();
        let instance = self.cx.instance(self.function, narrower);

        let mut args: Vec<Expr> = params.iter().map(|&param| self.read(param)).collect();
        args[position] = Place::local(local).then(step.clone()).access(Access::Read, present);
        let mut receiver = None;
        if let Some(this) = function.this.filter(|_| signature.receiver != Receiver::Unbound) {
            let ty = self.cx.slots.get(self.cx.slot_of(instance, this));
            if self.cx.passing(instance, this) == Access::Mutate || ty != args[0].ty {
                return None;
            }
            receiver = Some(args.remove(0));
        }
        let mut call =
            self.finish_call(instance, Invocation::new(self.function, args, function.span), receiver);
        call.rewrite(&mut |expr| {
            if let Kind::Call(call) = &mut expr.kind {
                call.frame = None;
            }
        });
        Some(call)
    }
}

/// The local and the step, if the first thing that can show is that an optional local must hold something.
fn first_unwrapping(expr: &Expr) -> Option<(LocalId, &Step)> {
    let place = match &expr.kind {
        Kind::Use(_, place) | Kind::If { condition: Condition::Finds(_, place, _), .. } => place,
        Kind::If { condition: Condition::True(test), .. } => return first_unwrapping(test),
        Kind::Lambda { .. } | Kind::Loop { .. } | Kind::Try { .. } => return None,
        Kind::Assign(_, value) => return first_unwrapping(value),
        _ => return first_unwrapping(expr.children().into_iter().find(|child| !child.is_quiet())?),
    };
    match (&place.root, place.steps.first()) {
        (Root::Local(local), Some(step @ Step::Present { types, .. })) => {
            types.iter().all(|name| matches!(name.kind, Kind::Name(_))).then_some((*local, step))
        }
        (Root::Temporary(value), _) => first_unwrapping(value),
        _ => None,
    }
}
