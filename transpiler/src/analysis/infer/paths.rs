//! Reading places. What a step does depends on the type that it starts from.

use super::Fact;
use super::body::{Body, Flow, finishing, merge};
use super::instances::Receiver;
use super::slots::Slot;
use crate::analysis::typed::{Access, Expr, Holding, Kind, LocalId, Place, Root, Runtime, Step};
use crate::analysis::types::{ShapeKind, Type};
use crate::ir::{self, GlobalId, Literal, VariableId};
use crate::source::Span;

/// A place whose operands are translated, and which is yet to be read or changed.
#[derive(Clone)]
pub struct Path {
    pub start: Start,
    pub steps: Vec<(Key, Span)>,
    /// The name to report, if the place may not change.
    pub constant: Option<String>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Start {
    Variable(VariableId),
    Global(GlobalId, String),
    Value(Expr),
    /// A reference that the runtime lends, whose type cannot widen.
    Lent(LocalId),
}

#[derive(Clone)]
pub enum Key {
    Property(String),
    Index(Expr),
}

impl Key {
    /// The key, if a map's can be read off the script.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Property(name) => Some(name),
            Self::Index(index) => index.as_text(),
        }
    }

    /// The built-in that takes this step from what is not a map, and its operand.
    pub fn into_builtin(self) -> (String, Option<Expr>) {
        match self {
            Self::Property(name) => (format!(".{name}"), None),
            Self::Index(index) => ("[]".to_owned(), Some(index)),
        }
    }
}

impl Path {
    pub fn lent(local: LocalId, span: Span) -> Self {
        Self { start: Start::Lent(local), steps: Vec::new(), constant: None, span }
    }

    /// A root that is a value, then the indices.
    pub fn operands(&mut self) -> Vec<(&'static str, &mut Expr)> {
        let mut operands = Vec::new();
        if let Start::Value(value) = &mut self.start {
            operands.push(("value", value));
        }
        for (key, _) in &mut self.steps {
            if let Key::Index(index) = key {
                operands.push((if index.ty == Type::Str { "key" } else { "index" }, index));
            }
        }
        operands
    }

    /// For each operand, how many steps Rust takes before it evaluates that operand.
    pub fn operand_steps(&self) -> Vec<usize> {
        let root = matches!(self.start, Start::Value(_)).then_some(0);
        let indices = self.steps.iter().enumerate().filter(|(_, (key, _))| matches!(key, Key::Index(_)));
        root.into_iter().chain(indices.map(|(step, _)| step)).collect()
    }
}

impl Body<'_, '_> {
    /// Translates the operands of a place, between those that run `before` and `after` them.
    pub(super) fn path(
        &mut self,
        before: &[ir::Expr],
        place: &ir::Place,
        after: &[ir::Expr],
    ) -> Flow<(Path, Vec<Expr>)> {
        // An assignment to all of `this` does not wait for its value.
        let is_unbound = matches!(place.root, ir::Root::Variable(root) if self.is_unbound_this(root));
        let before = if is_unbound && place.steps.is_empty() { &[] } else { before };
        let mut operands = self.operands(before.iter().chain(place.operands()).chain(after))?.into_iter();
        let mut others: Vec<Expr> = operands.by_ref().take(before.len()).collect();
        let mut next = || operands.next().unwrap_or_else(Expr::unit);
        let start = match &place.root {
            ir::Root::Variable(variable) => Start::Variable(*variable),
            ir::Root::Global(global, name) => Start::Global(*global, name.clone()),
            ir::Root::Value(_) => Start::Value(next()),
        };
        let steps = place.steps.iter().map(|step| match &step.key {
            ir::Key::Property(name) => (Key::Property(name.clone()), step.span),
            ir::Key::Index(_) => (Key::Index(next()), step.span),
        });
        let mut path =
            Path { start, steps: steps.collect(), constant: place.constant.clone(), span: place.span };
        others.extend(operands);

        if let Start::Variable(variable) = path.start {
            self.inspections.note_read(variable);
        }
        if let Start::Variable(variable) = path.start
            && self.program.functions[self.function].this == Some(variable)
        {
            match self.cx.signature(self.instance).receiver {
                Receiver::Mutable(_) => {}
                Receiver::Constant(_) => path.constant = Some(String::new()),
                Receiver::Unbound => {
                    let indices = path.operands().into_iter().map(|(_, index)| index.clone());
                    let later = others.split_off(before.len());
                    let effects = others.into_iter().chain(indices).chain(later).map(Expr::discard);
                    return Err(Runtime::function("unbound_this", Vec::new())
                        .at(place.span)
                        .raise()
                        .after(effects.collect()));
                }
            }
        }
        Ok((path, others))
    }

    fn is_unbound_this(&self, variable: ir::VariableId) -> bool {
        self.program.functions[self.function].this == Some(variable)
            && matches!(self.cx.signature(self.instance).receiver, Receiver::Unbound)
    }

    pub(super) fn read_place(&mut self, place: &ir::Place) -> Flow<Expr> {
        let (path, _) = self.path(&[], place, &[])?;
        Ok(self.with_value(path, Vec::new(), |_, value, _| value))
    }

    /// The type of what the path holds, or `Never` if following it fails.
    pub(super) fn type_at(&mut self, path: &Path) -> Type {
        let mut sketch =
            Path { start: path.start.clone(), steps: path.steps.clone(), constant: None, span: path.span };
        for (_, operand) in sketch.operands() {
            if !matches!(operand.kind, Kind::Literal(_) | Kind::Constant(_)) {
                *operand =
                    Place::local(self.temporary("", Type::Unit)).access(Access::Read, operand.ty.clone());
            }
        }
        merge(self.follow(sketch, &mut Vec::new())).ty
    }

    /// Gives `then` a read of the path, and arguments that can run after it as if they had run before.
    pub(super) fn with_value(
        &mut self,
        mut path: Path,
        mut args: Vec<Expr>,
        then: impl FnOnce(&mut Self, Expr, Vec<Expr>) -> Expr,
    ) -> Expr {
        let mut prelude = Vec::new();
        let (root, safe_steps) = (self.root_of(&path), self.safe_steps(&path));
        let mut steps = path.operand_steps();
        steps.resize(steps.len() + args.len(), path.steps.len());
        let mut operands = path.operands();
        operands.extend(super::operands::named("value", &mut args));
        let moves: Vec<bool> = (operands.iter().zip(steps))
            .map(|((_, operand), step)| {
                (step >= safe_steps && !operand.is_quiet())
                    || root.is_some_and(|root| self.changes(operand, root))
            })
            .collect();
        self.hoist(&mut operands, None, &mut prelude, |index, _| moves[index]);

        let mut guard = Vec::new();
        let value = self.follow(path, &mut guard).map(|value| then(self, value, args));
        merge(value).after(guard).after(prelude)
    }

    pub(super) fn root_of(&self, path: &Path) -> Option<LocalId> {
        match path.start {
            Start::Variable(variable) => {
                self.bindings.get(&variable).map(|binding| binding.guard.unwrap_or(binding.local))
            }
            Start::Lent(local) => Some(local),
            Start::Global(..) | Start::Value(_) => None,
        }
    }

    pub(super) fn start_type(&self, start: &Start) -> Type {
        match start {
            Start::Variable(variable) => {
                match self.bindings.get(variable).and_then(|binding| binding.narrowed) {
                    Some((local, _)) => self.locals[local].ty.clone(),
                    None => self.cx.slots.get(self.cx.slot_of(self.instance, *variable)),
                }
            }
            Start::Global(global, _) => self.cx.slots.get(Slot::Global(*global)),
            Start::Value(value) => value.ty.clone(),
            Start::Lent(local) => self.locals[*local].ty.clone(),
        }
    }

    pub(super) fn needs_guard(&self, start: &Start) -> bool {
        match start {
            Start::Variable(variable) => {
                self.cx.is_cell(*variable)
                    && self.bindings.get(variable).is_none_or(|binding| binding.guard.is_none())
            }
            Start::Global(..) => true,
            Start::Value(_) | Start::Lent(_) => false,
        }
    }

    /// Operands that Rust evaluates after fewer steps than this come before anything that can fail.
    pub(super) fn safe_steps(&self, path: &Path) -> usize {
        if self.needs_guard(&path.start) {
            return 0;
        }
        let mut ty = self.start_type(&path.start);
        for (step, (key, _)) in path.steps.iter().enumerate() {
            ty = match (&ty, key) {
                (Type::Optional(_) | Type::Never, _) => return step,
                (&Type::Record(shape), _) => self.cx.field_at(shape, key).map_or(Type::Unit, |(_, ty)| ty),
                (Type::Map(value), Key::Property(_) | Key::Index(Expr { ty: Type::Str, .. })) => {
                    (**value).clone().or_unit()
                }
                (Type::Host(owner), Key::Property(name)) => {
                    match self.program.host.types[owner.id].field(name) {
                        Some((_, field)) if !field.ty.may_overflow() => self.program.host.native(&field.ty),
                        _ => return step + 1,
                    }
                }
                _ => return step + 1,
            };
        }
        if ty.is_never() { path.steps.len() } else { usize::MAX }
    }

    /// The place where the path starts. A guard that it needs is declared in `guard`.
    pub(super) fn open(
        &mut self,
        start: Start,
        span: Span,
        holding: Holding,
        guard: &mut Vec<Expr>,
    ) -> Place {
        let ty = self.start_type(&start);
        let needs_guard = self.needs_guard(&start);
        let (name, opener) = match start {
            Start::Value(value) => return value.into_place(),
            Start::Lent(local) => return Place::local(local),
            Start::Global(global, name) => {
                let args = vec![self.global(global), Expr::name(name)];
                (self.program.globals[global].name.clone(), Runtime::function("global", args))
            }
            Start::Variable(variable) => {
                let Some(&binding) = self.bindings.get(&variable) else { return Expr::unit().into_place() };
                if !needs_guard {
                    let narrowed = binding.narrowed.map(|(local, _)| local);
                    return Place::local(narrowed.or(binding.guard).unwrap_or(binding.local));
                }
                let method = if holding == Holding::Mutable { "lock" } else { "read" };
                (
                    self.locals[binding.local].name.clone(),
                    Runtime::method(method, vec![self.read(binding.local).borrow()]),
                )
            }
        };
        let guarded = Place {
            root: Root::Guarded(Box::new(opener.failing_at(span).of(Type::Name))),
            steps: Vec::new(),
            span: None,
        };
        let local = self.reference_to(&name, ty.clone(), holding, &guarded);
        let access = if holding == Holding::Mutable { Access::Mutate } else { Access::Borrow };
        // Its type may be `Never`, for a global that is never set, and yet this statement finishes.
        guard.push(Expr::declare(local, guarded.access(access, Type::Name)));
        Place::local(local)
    }

    fn follow(&mut self, path: Path, guard: &mut Vec<Expr>) -> Flow<Expr> {
        let ty = self.start_type(&path.start);
        let mut place = self.open(path.start, path.span, Holding::Borrowed, guard);
        place.span.get_or_insert(path.span);
        let mut value = finishing(self.import(place.access(Access::Read, ty), path.span))?;
        for (key, span) in path.steps {
            value = finishing(merge(self.step(value, key, span)))?;
        }
        Ok(value)
    }

    pub(super) fn step(&mut self, base: Expr, key: Key, span: Span) -> Flow<Expr> {
        if let Some(value) = self.host_step(&base, &key, span) {
            return value;
        }
        let read = |base: Expr, step: Step, ty: Type| base.into_place().then(step).access(Access::Read, ty);
        let value = match (base.ty.clone(), key) {
            (Type::Array(element), Key::Index(index)) => {
                let index = self.index_of(&base, index, &Type::Int, span)?;
                read(base, Step::Element(Box::new(index), span), (*element).clone())
            }
            (Type::Record(shape), key) => match self.cx.field_at(shape, &key) {
                Some((index, ty)) => read(base, Step::Field(shape, index), ty),
                None if shape.kind == ShapeKind::Map && key.as_text().is_some() => {
                    return Ok(self.missing_field(base, shape, &key, span));
                }
                None => {
                    let ty = self.cx.slots.demote(&base.ty);
                    return self.step(Expr { ty, ..base }, key, span);
                }
            },
            (Type::Map(value), key) => {
                let key = self.map_key(&base, key, span)?;
                match *value {
                    Type::Never | Type::Unit => Expr::unit().after(vec![base.discard(), key.discard()]),
                    _ => {
                        let step = Step::Entry {
                            key: Box::new(borrow_key(key)),
                            is_nullable: value.includes_unit(),
                        };
                        read(base, step, (*value).clone().or_unit())
                    }
                }
            }
            (Type::Optional(_), key) => return self.step_from_optional(base, key, span),
            (Type::Dynamic, Key::Property(name)) => self.dynamic_property(base, name, span),
            (Type::Dynamic, Key::Index(index)) => {
                let index = self.coerce(index, &Type::Dynamic).borrow();
                read(base, Step::Index(Box::new(index), span), Type::Dynamic)
            }
            (_, key) => {
                let (name, index) = key.into_builtin();
                return Ok(self.builtin_on_values(&name, [base].into_iter().chain(index).collect(), span));
            }
        };
        self.note_success(span);
        Ok(value)
    }

    pub(super) fn dynamic_property(&self, base: Expr, name: String, span: Span) -> Expr {
        if self.program.engine.is_some() {
            let args = vec![base.borrow(), Expr::name(name)];
            return Runtime::function("engine::property", args).failing_at(span).of(Type::Dynamic);
        }
        if self.cx.builtins.find(&format!(".{name}"), 1).is_none() {
            return base.into_place().then(Step::Property(name, span)).access(Access::Read, Type::Dynamic);
        }
        Runtime::method("property", vec![base.borrow(), Expr::name(name)]).failing_at(span).of(Type::Dynamic)
    }

    /// The key is quiet, and so free to name twice.
    fn step_from_optional(&mut self, base: Expr, key: Key, span: Span) -> Flow<Expr> {
        let (operation, index) = key.clone().into_builtin();
        let operands: Vec<Expr> = [Expr::unit()].into_iter().chain(index).collect();
        let types: Vec<Type> = operands.iter().map(|operand| operand.ty.clone()).collect();
        if self.overloads(&operation, &types).is_empty() {
            let names = operands.into_iter().map(|operand| self.type_name(operand, &mut Vec::new()));
            let present = present_or_no_match(base, &operation, names.collect(), span);
            return self.step(present, key, span);
        }
        let inner = base.ty.present().clone();
        let (local, found) = self.finds("value", base, inner);
        let present = merge(self.step(self.read(local), key.clone(), span));
        let absent = merge(self.step(Expr::unit(), key, span));
        Ok(self.choice(found, present, absent))
    }

    /// What an optional holds, where unit would give `operation` no match for `types`.
    pub(super) fn present(&mut self, value: Expr, operation: &str, types: &[&str], span: Span) -> Expr {
        present_or_no_match(value, operation, types.iter().copied().map(Expr::name).collect(), span)
    }

    /// An index, which has to have this type. If it surely has not, the base is still reached first.
    pub(super) fn index_of(&mut self, base: &Expr, index: Expr, ty: &Type, span: Span) -> Flow<Expr> {
        let library = self.program.library;
        if let (Type::Optional(inner), Some(base)) = (&index.ty, base.ty.script_name(library))
            && **inner == *ty
        {
            return Ok(self.present(index, "[]", &[base, library.type_names.unit], span));
        }
        self.expect(index, ty, span).map_err(|failure| failure.after(vec![base.clone().discard()]))
    }

    pub(super) fn map_key(&mut self, base: &Expr, key: Key, span: Span) -> Flow<Expr> {
        match key {
            Key::Property(name) => Ok(Expr::literal(Literal::Str(name))),
            Key::Index(index) => self.index_of(base, index, &Type::Str, span),
        }
    }

    /// Notes that the variable changes here, for whoever lent it, captures it or narrowed it.
    pub(super) fn note_change(&mut self, variable: VariableId) {
        let Some(&binding) = self.bindings.get(&variable) else { return };
        if binding.is_lent {
            self.cx.learn(Fact::Changes(self.instance, variable));
        }
        if self.program.variables[variable].is_captured {
            self.cx.learn(Fact::Changed(variable));
        }
        if let Some((_, test)) = binding.narrowed {
            self.cx.learn(Fact::CannotNarrow(self.instance, test));
        }
    }
}

fn present_or_no_match(value: Expr, operation: &str, types: Vec<Expr>, span: Span) -> Expr {
    let inner = value.ty.inner().cloned().unwrap_or(Type::Never);
    let step = Step::Present { operation: operation.to_owned(), types, span };
    value.into_place().then(step).access(Access::Read, inner)
}

/// A key as a typed map's methods take it.
pub fn borrow_key(key: Expr) -> Expr {
    match key.as_text() {
        Some(text) => Expr::name(text),
        None => key.borrow(),
    }
}
