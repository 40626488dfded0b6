//! What goes to an engine: all that no built-in takes. Its answer is dynamic, and it may change a receiver to anything.

use ironloop_runtime::table::Dispatcher;

use super::body::Body;
use super::builtins::{First, Pending};
use super::mutation::Change;
use super::overloads::Fit;
use super::paths::{Path, Start};
use super::targets::Target;
use crate::analysis::typed::{Access, Expr, Form, Kind, Runtime};
use crate::analysis::types::Type;
use crate::ir::{self, Callee, Declared, EngineCall};
use crate::source::Span;

impl<'i, 'p> Body<'i, 'p> {
    fn engine_for(&self, name: &str) -> Option<&'p ir::Engine> {
        self.program.engine.as_ref().filter(|engine| engine.may_answer(name))
    }

    pub(super) fn engine_call(
        &mut self,
        call: &EngineCall,
        receiver: Option<Path>,
        mut args: Vec<Expr>,
        span: Span,
    ) -> Expr {
        match (call, receiver) {
            (EngineCall::Evaluate(code), None) => {
                self.ask("engine::evaluate", code, First::Value, args, span)
            }
            (EngineCall::Evaluate(code), Some(path)) => {
                self.with_target(path, args, &|this, target, args| {
                    let operands = [vec![target.read()], args].concat();
                    this.ask("engine::evaluate", code, First::Target(target), operands, span)
                })
            }
            (EngineCall::Unbox(declared), _) => self.unbox(args.remove(0), &type_of(declared), span),
            (EngineCall::Freeze, _) if args[0].ty.is_dynamic() => {
                Runtime::function("engine::frozen", vec![args.remove(0).borrow()]).of(Type::Dynamic)
            }
            (EngineCall::Freeze, _) => Expr::unit().after(vec![args.remove(0).discard()]),
        }
    }

    fn unbox(&mut self, value: Expr, ty: &Type, span: Span) -> Expr {
        if value.ty == *ty {
            return value;
        }
        let args = vec![self.coerce(value, &Type::Dynamic).borrow()];
        Runtime::method("declared", args)
            .with_form(Form::MethodOf(ty.clone()))
            .failing_at(span)
            .of(ty.clone())
    }

    /// Whether a call may end in a function of the engine's that is given the receiver itself.
    pub(super) fn engine_may_change(&mut self, name: &str, path: &Path, types: &[Type]) -> bool {
        let is_mere_value = matches!(path.start, Start::Value(_)) && path.steps.is_empty();
        let Some(engine) = self.engine_for(name).filter(|it| it.may_change_first_argument(name)) else {
            return false;
        };
        let present: Vec<Type> = types.iter().map(|ty| ty.present().clone()).collect();
        let rows = self.overloads(name, &present);
        let is_sure = rows.first().is_some_and(|row| self.row_fit(row, &present) == Fit::Yes);
        !is_mere_value
            && (engine.overrides(name)
                || (!is_sure && types[0].is_dynamic())
                || (rows.is_empty() && self.may_go_to_engine(name, types)))
    }

    /// A built-in that meets unit fails as it always has, or every value that may be unit would make its result dynamic.
    fn may_go_to_engine(&self, name: &str, types: &[Type]) -> bool {
        let is_step = !is_function(name) && types.first() == Some(&Type::Unit);
        let is_builtin = self.cx.builtins.find(name, types.len()).is_some();
        self.engine_for(name).is_some() && !is_step && !(is_builtin && types.contains(&Type::Unit))
    }

    /// The whole call, if no row may be chosen ahead of the engine.
    pub(super) fn engine_first(&mut self, call: &Pending<'_, 'i, 'p>) -> Option<Expr> {
        if self.engine_for(call.name)?.overrides(call.name) {
            return Some(self.ask_engine(call.clone()));
        }
        // An operator's row for any operands would hide the engine's for its own types.
        let dispatcher =
            call.dispatcher.filter(|_| !is_function(call.name) && !call.name.starts_with(['.', '[']))?;
        call.operands
            .iter()
            .any(|operand| operand.ty.is_dynamic())
            .then(|| self.dispatch(dispatcher, call.clone()))
    }

    /// Whether the engine is asked when no row fits. A typed container is not made dynamic for that alone.
    pub(super) fn engine_follows(&self, call: &Pending<'_, 'i, 'p>) -> bool {
        let is_typed_target = matches!(&call.first, First::Target(target) if !target.ty.is_dynamic());
        let is_builtin = self.cx.builtins.find(call.name, call.operands.len()).is_some();
        self.may_go_to_engine(call.name, &call.types()) && !(is_typed_target && is_builtin && call.is_forked)
    }

    pub(super) fn ask_engine(&mut self, call: Pending<'_, 'i, 'p>) -> Expr {
        self.ask("engine::call", call.name, call.first, call.operands, call.span)
    }

    fn ask(
        &mut self,
        function: &'static str,
        name: &str,
        first: First,
        mut operands: Vec<Expr>,
        span: Span,
    ) -> Expr {
        self.note_success(span);
        self.note_script_call();
        let (mut prelude, mut put_back) = (Vec::new(), None);
        let this = match first {
            First::Target(mut target) => {
                operands.remove(0);
                if self.keeps_type(name, &target.ty) {
                    self.settle(&mut operands, target.place.root_local(), &mut prelude);
                    self.pin(&mut target, &mut prelude);
                    let copy = self.temporary("receiver", Type::Dynamic);
                    prelude.push(Expr::declare(copy, self.coerce(target.read(), &Type::Dynamic)));
                    let changed = self.unbox(self.read(copy), &target.ty, span);
                    put_back = Some(Expr::assign(target.place, changed));
                    target = Target::fixed(copy, Type::Dynamic);
                }
                self.widen_target(&mut target, &Type::Dynamic);
                if !target.ty.is_dynamic() {
                    // A view into a number or an optional cannot widen, but what it is a view of can.
                    let copy = self.coerce(target.read(), &Type::Dynamic);
                    target = self.scratch(copy, span, &mut prelude);
                }
                Runtime::function("This::Mutable", vec![target.mutate()]).of(Type::Name)
            }
            First::Constant => {
                let mut receiver = self.coerce(operands.remove(0), &Type::Dynamic);
                self.spill(&mut receiver, "receiver", &mut prelude);
                Runtime::function("This::Constant", vec![receiver.borrow()]).of(Type::Name)
            }
            First::Value => Kind::Path("This::Unbound").of(Type::Name),
        };
        self.untangle(&mut operands, &mut prelude);
        let args = operands.into_iter().map(|operand| self.coerce(operand, &Type::Dynamic)).collect();
        let args = vec![Expr::name(name), this, Kind::Slice(Access::Mutate, args).of(Type::Name)];
        let mut result = Runtime::function(function, args).failing_at(span).of(Type::Dynamic);
        if let Some(put_back) = put_back {
            self.spill(&mut result, "result", &mut prelude);
            prelude.push(put_back);
        }
        result.after(prelude)
    }

    /// A function whose result is declared is trusted to leave a small receiver its type.
    fn keeps_type(&self, name: &str, ty: &Type) -> bool {
        (ty.is_scalar() || *ty == Type::Str)
            && self.engine_for(name).is_some_and(|it| it.facts.results.contains_key(name))
    }

    /// A dispatcher's call that the engine finishes if no row fits. `args` are the dispatcher's own.
    pub(super) fn dispatch_or_ask(
        &mut self,
        dispatcher: &'static Dispatcher,
        name: &str,
        first: &First,
        mut args: Vec<Expr>,
        span: Span,
    ) -> Result<Expr, Vec<Expr>> {
        if self.engine_for(name).is_none() || args.is_empty() {
            return Err(args);
        }
        self.note_success(span);
        self.note_script_call();
        let rest = Kind::Slice(Access::Borrow, args.split_off(1)).of(Type::Name);
        let receiver = match first {
            First::Target(target) if target.ty.is_dynamic() => target.mutate(),
            _ => args.remove(0),
        };
        let function = match (first, &receiver.kind) {
            (_, Kind::Use(Access::Mutate, _)) => "engine::method",
            (First::Constant, _) => "engine::constant_method",
            _ => "engine::function",
        };
        let args = vec![Kind::Path(dispatcher.function).of(Type::Name), Expr::name(name), receiver, rest];
        Ok(Runtime::function(function, args).failing_at(span).of(Type::Dynamic))
    }

    /// A compound assignment that may be the engine's.
    pub(super) fn engine_compound(
        &mut self,
        operator: &ir::Operator,
        target: &Target,
        value: &Expr,
        span: Span,
    ) -> Option<Expr> {
        let (engine, types) = (self.program.engine.as_ref()?, [target.ty.clone(), value.ty.clone()]);
        let names = [&operator.in_place, &operator.plain];
        let is_overridden = names.iter().any(|name| engine.overrides(name));
        let has_no_row = names.iter().all(|name| self.overloads(name, &types).is_empty());
        if !(is_overridden
            || target.ty.is_dynamic()
            || (has_no_row && self.may_go_to_engine(&operator.plain, &types)))
        {
            return None;
        }
        let mut target = target.clone();
        self.widen_target(&mut target, &Type::Dynamic);
        let dispatcher = self
            .cx
            .builtins
            .find(&operator.in_place, 2)?
            .dispatcher
            .as_ref()
            .filter(|_| target.ty.is_dynamic())?;
        self.note_success(span);
        let mut args = vec![
            Expr::name(&operator.in_place),
            target.mutate(),
            self.coerce(value.clone(), &Type::Dynamic).borrow(),
        ];
        if !is_overridden {
            args.insert(0, Kind::Path(dispatcher.function).of(Type::Name));
        }
        let function = if is_overridden { "engine::assign_through_engine" } else { "engine::assign" };
        Some(Runtime::function(function, args).failing_at(span).of(Type::Unit))
    }

    /// Whether a method's receiver may come from a getter, which must then run once, however the callee is chosen.
    pub(super) fn may_come_from_getter(&mut self, path: &Path) -> bool {
        self.program.engine.is_some() && !path.steps.is_empty() && self.type_at(path).is_dynamic()
    }

    /// Finds such a receiver, and makes the call on it where it lies.
    pub(super) fn call_on_part(&mut self, callee: &Callee, path: Path, args: Vec<Expr>, span: Span) -> Expr {
        if path.constant.is_some() {
            return self.with_value(path, args, |this, mut part, args| {
                let mut prelude = Vec::new();
                let local = this.spill(&mut part, "receiver", &mut prelude);
                let path = Path { constant: Some(String::new()), ..Path::lent(local, span) };
                let called = this.callee(callee, Some(path), args, span);
                called.after(prelude)
            });
        }
        self.is_calling_script = ends_in_script_function(callee);
        let called = self.with_target(path, args, &|this, mut target, args| {
            let mut prelude = Vec::new();
            this.widen_target(&mut target, &Type::Dynamic);
            let local = this.local_for(&target, &mut prelude);
            this.callee(callee, Some(Path::lent(local, span)), args, span).after(prelude)
        });
        self.is_calling_script = false;
        called
    }

    /// What the runtime is told of a change to a step from a dynamic value.
    pub(super) fn kind_of_change(&self, change: Change<'_, 'i, 'p>, is_last: bool) -> &'static str {
        match change {
            Change::Compound(_) if is_last => "engine::Change::Whole",
            Change::Store(_) | Change::Compound(_) => "engine::Change::Part",
            _ if self.is_calling_script => "engine::Change::ScriptMethod",
            Change::Method(_) | Change::Append(_) => "engine::Change::Method",
        }
    }
}

fn ends_in_script_function(callee: &Callee) -> bool {
    match callee {
        Callee::Stored { otherwise, .. } => ends_in_script_function(otherwise),
        Callee::Function(..) | Callee::ReceiverOrPointer => true,
        _ => false,
    }
}

fn is_function(name: &str) -> bool {
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

fn type_of(declared: &Declared) -> Type {
    match declared {
        Declared::Unit => Type::Unit,
        Declared::Bool => Type::Bool,
        Declared::Int => Type::Int,
        Declared::Float => Type::Float,
        Declared::Char => Type::Char,
        Declared::Str => Type::Str,
        Declared::Array(element) => Type::array(type_of(element)),
    }
}
