//! Calls through function pointers, which are direct wherever the pointer's type names its function.

use super::Fact;
use super::body::{Body, merge};
use super::calls::Invocation;
use super::operands::named;
use super::paths::{Key, Path, Start};
use super::targets::Target;
use crate::analysis::typed::{Access, Condition, Expr, Kind, Runtime};
use crate::analysis::types::Type;
use crate::ir::Callee;
use crate::source::Span;

impl Body<'_, '_> {
    pub(super) fn stored_method(
        &mut self,
        key: &str,
        otherwise: &Callee,
        mut path: Path,
        mut args: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let receiver = self.type_at(&path);
        let content = receiver.present();
        let held = match content {
            Type::Record(shape) => self.cx.field_at(*shape, &Key::Property(key.to_owned())).map(|(_, ty)| ty),
            Type::Map(value) => Some((**value).clone().or_unit()),
            _ => content.is_dynamic().then_some(Type::Dynamic),
        };
        let pointer_name = self.program.library.pointer.name;
        let may_be_pointer = |ty: &Type| {
            ty.may_be_named(pointer_name, self.program.library)
                && (!ty.is_dynamic() || self.cx.knows(Fact::PointersExist))
        };
        if !held.as_ref().is_some_and(may_be_pointer) {
            return self.callee(otherwise, Some(path), args, span);
        }
        let mut prelude = self.settle_call(&mut path, &mut args);
        let mut held = self.with_value(path.clone(), Vec::new(), |this, value, _| match value.ty.clone() {
            Type::Dynamic => {
                let method = Runtime::method("method", vec![value.borrow(), Expr::name(key)]);
                this.coerce(method.of(Type::Optional(Type::Dynamic.into())), &Type::Dynamic)
            }
            Type::Optional(inner) => {
                let mut value = [value];
                let mut prelude = Vec::new();
                this.settle(&mut value, None, &mut prelude);
                let [value] = value;
                let (local, found) = this.finds("receiver", value, (*inner).clone());
                let held = merge(this.step(this.read(local), Key::Property(key.to_owned()), span));
                this.choice(found, held, Expr::unit()).after(prelude)
            }
            _ => merge(this.step(value, Key::Property(key.to_owned()), span)),
        });
        self.spill(&mut held, key, &mut prelude);
        let through = |this: &mut Self, pointer: Expr| {
            this.through_pointer(Some(path.clone()), [vec![pointer], args.clone()].concat(), span)
        };
        let (found, pointer) = match held.ty.clone() {
            Type::Optional(inner) => {
                let (local, found) = self.finds(key, held, (*inner).clone());
                (found, self.read(local))
            }
            Type::Dynamic => {
                (Condition::True(Box::new(self.has_type(held.clone(), pointer_name, false))), held)
            }
            _ => return through(self, held).after(prelude),
        };
        let then = through(self, pointer);
        let otherwise = self.callee(otherwise, Some(path), args, span);
        self.choice(found, then, otherwise).after(prelude)
    }

    /// The first argument is the pointer.
    pub(super) fn through_pointer(
        &mut self,
        mut receiver: Option<Path>,
        mut args: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let mut prelude = Vec::new();
        let function = match args[0].ty {
            Type::Function(function) if self.program.functions[function].params.len() == args.len() - 1 => {
                function
            }
            Type::Optional(ref inner) if matches!(**inner, Type::Function(_)) && receiver.is_none() => {
                return self.through_optional(args, span);
            }
            _ => return self.dynamic_call(receiver, args, span),
        };
        let position = receiver.as_ref().map_or(0, |path| path.operand_steps().len());
        let root = receiver.as_ref().and_then(|path| self.root_of(path));
        let mut operands =
            receiver.iter_mut().flat_map(Path::operands).chain(named("value", &mut args)).collect::<Vec<_>>();
        self.hoist(&mut operands, root, &mut prelude, |index, _| index == position);
        let pointer = Some(args.remove(0));
        self.invoke(Invocation { pointer, receiver, ..Invocation::new(function, args, span) }).after(prelude)
    }

    /// A call of a known function that may be unit instead.
    fn through_optional(&mut self, mut args: Vec<Expr>, span: Span) -> Expr {
        let mut prelude = Vec::new();
        // A copy, since the function may change the variable that holds it.
        self.spill(&mut args[0], "function", &mut prelude);
        self.settle(&mut args[1..], None, &mut prelude);
        let (local, found) = self.finds("function", args[0].clone(), args[0].ty.present().clone());
        args[0] = self.read(local);
        let present = self.through_pointer(None, args, span);
        let absent = Runtime::function("unit_called", Vec::new()).at(span).raise();
        self.choice(found, present, absent).after(prelude)
    }

    fn dynamic_call(&mut self, receiver: Option<Path>, mut args: Vec<Expr>, span: Span) -> Expr {
        self.note_script_call();
        let call = |this: &mut Self, binding: Expr, args: Vec<Expr>| {
            let mut prelude = Vec::new();
            let (pointer, args) = this.pointer_and_arguments(args, &mut prelude);
            Runtime::function("call", vec![pointer, binding, args])
                .failing_at(span)
                .of(Type::Dynamic)
                .after(prelude)
        };
        let Some(mut path) = receiver else {
            return call(self, Kind::Path("This::Unbound").of(Type::Name), args);
        };
        let prelude = self.settle_call(&mut path, &mut args);
        // A receiver of any size is better kept as a dynamic value than converted for each call.
        let is_costly = matches!(path.start, Start::Variable(_)) && {
            let ty = self.type_at(&path);
            self.cx.is_unbounded(&ty)
        };
        if path.constant.is_none() && (is_costly || self.cx.knows(Fact::PointersChangeReceivers)) {
            let on_target = |this: &mut Self, mut target: Target, args| {
                this.widen_target(&mut target, &Type::Dynamic);
                call(this, Runtime::function("This::Mutable", vec![target.mutate()]).of(Type::Name), args)
            };
            return self.with_target(path, args, &on_target).after(prelude);
        }
        if path.constant.is_some() {
            self.cx.learn(Fact::PointersGetConstants);
            if let (Start::Variable(variable), true) = (&path.start, is_costly) {
                self.widen_variable(*variable, &Type::Dynamic);
            }
        }
        let called = self.with_value(path, args, |this, value, args| {
            // A copy, so that the arguments are free to take from the receiver's variable.
            let mut prelude = Vec::new();
            let mut value = this.coerce(value, &Type::Dynamic);
            this.spill(&mut value, "receiver", &mut prelude);
            call(this, Runtime::function("This::Constant", vec![value.borrow()]).of(Type::Name), args)
                .after(prelude)
        });
        called.after(prelude)
    }

    pub(super) fn curry(&mut self, args: Vec<Expr>, span: Span) -> Expr {
        let mut prelude = Vec::new();
        let (pointer, args) = self.pointer_and_arguments(args, &mut prelude);
        Runtime::function("curry", vec![pointer, args]).failing_at(span).of(Type::Dynamic).after(prelude)
    }

    fn pointer_and_arguments(&mut self, mut args: Vec<Expr>, prelude: &mut Vec<Expr>) -> (Expr, Expr) {
        self.untangle(&mut args, prelude);
        let mut args: Vec<Expr> = args.into_iter().map(|arg| self.coerce(arg, &Type::Dynamic)).collect();
        let pointer = args.remove(0).borrow();
        (pointer, Kind::Slice(Access::Mutate, args).of(Type::Name))
    }
}
