//! Changing places: assignment, and the receivers of methods that change them.

use super::body::{Body, Flow, finishing, merge};
use super::operands::named;
use super::paths::{Key, Path, Start, borrow_key};
use super::records::flag;
use super::slots::{Slot, bounded};
use crate::analysis::typed::{Access, Condition, Expr, Holding, Kind, LocalId, Place, Runtime, Step, View};
use crate::analysis::types::{ShapeId, ShapeKind, Type};
use crate::ir;
use crate::source::Span;
use ironloop_runtime::table::Effect;

/// A place that Rust can change, and the way to widen its type.
#[derive(Clone)]
pub struct Target {
    pub place: Place,
    pub ty: Type,
    /// None inside a dynamic value, which needs no widening.
    slot: Option<Slot>,
    /// How the slot's type is built around the target's, from the outside in.
    layers: Vec<fn(Type) -> Type>,
}

impl Target {
    pub fn read(&self) -> Expr {
        self.place.clone().access(Access::Read, self.ty.clone())
    }

    pub fn mutate(&self) -> Expr {
        self.place.clone().access(Access::Mutate, self.ty.clone())
    }

    fn inside(&self, place: Place, ty: Type, layer: fn(Type) -> Type) -> Self {
        Self { place, ty, slot: self.slot, layers: [self.layers.as_slice(), &[layer]].concat() }
    }

    pub fn fixed(local: LocalId, ty: Type) -> Self {
        Self { place: Place::local(local), ty, slot: None, layers: Vec::new() }
    }
}

/// Builds the code that changes a target. It may be called once for each way that the path can go.
pub type Update<'u, 'i, 'p> = &'u dyn Fn(&mut Body<'i, 'p>, Target) -> Expr;

#[derive(Clone, Copy)]
enum Change<'u, 'i, 'p> {
    Store(&'u Expr),
    /// A missing key is added.
    Compound(Update<'u, 'i, 'p>),
    /// A missing key is a unit that is thrown away.
    Method(Update<'u, 'i, 'p>),
}

/// When an operation's other operands run, against the indices of its place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Others {
    /// First, and Rust's `=` agrees.
    Stored,
    First,
    Last,
}

impl<'i, 'p> Body<'i, 'p> {
    pub(super) fn assignment(
        &mut self,
        place: &ir::Place,
        operator: Option<&ir::Operator>,
        value: &ir::Expr,
        span: Span,
    ) -> Flow<Expr> {
        let (mut path, mut values) = self.path(std::slice::from_ref(value), place, &[])?;
        if let Some(name) = path.constant.take() {
            let fail = Runtime::function("constant_changed", vec![Expr::name(name)]).at(path.span).raise();
            // Any other error of the assignment comes first, so try it on a copy.
            let mut prelude = Vec::new();
            self.spill(&mut values[0], "value", &mut prelude);
            let reach = if operator.is_none() && !path.steps.is_empty() {
                let steps = std::mem::take(&mut path.steps);
                let copy = self.with_value(path.clone(), Vec::new(), |_, value, _| value);
                let mut path = Path {
                    start: Start::Value(finishing(copy).map_err(|unset| unset.after(prelude.clone()))?),
                    steps,
                    ..path
                };
                self.prepare(&mut path, &mut values, Others::Stored, &mut prelude);
                self.change(path, Change::Store(&values[0]))
            } else {
                self.with_value(path, Vec::new(), |_, value, _| value.discard())
            };
            return Err(fail.after(vec![reach]).after(prelude));
        }
        let mut prelude = Vec::new();
        let Some(operator) = operator else {
            self.prepare(&mut path, &mut values, Others::Stored, &mut prelude);
            return Ok(self.change(path, Change::Store(&values[0])).after(prelude));
        };
        let types = [self.type_at(&path), values[0].ty.clone()];
        let is_simple = self.safe_steps(&path) == usize::MAX
            && self.is_direct(&path)
            && !self.root_of(&path).is_some_and(|root| self.changes(&values[0], root));
        let replaces = !types[0].is_dynamic() && self.overloads(&operator.in_place, &types).is_empty();
        if !(is_simple && replaces) {
            let order = if is_simple { Others::Last } else { Others::First };
            self.prepare(&mut path, &mut values, order, &mut prelude);
        }
        let update = |this: &mut Self, target| this.compound(operator, target, values[0].clone(), span);
        Ok(self.change(path, Change::Compound(&update)).after(prelude))
    }

    /// Gives `then` the path as a target, and arguments that can run after it as if they had run before.
    pub(super) fn with_target(
        &mut self,
        mut path: Path,
        mut args: Vec<Expr>,
        then: &dyn Fn(&mut Self, Target, Vec<Expr>) -> Expr,
    ) -> Expr {
        let mut prelude = Vec::new();
        let scratch = match &mut path.start {
            Start::Value(value) => {
                let value = std::mem::replace(value, Expr::unit());
                let target = self.scratch(value, path.span, &mut prelude);
                path.start = Start::Value(target.read());
                Some(target)
            }
            _ => None,
        };
        self.prepare(&mut path, &mut args, Others::Last, &mut prelude);
        let update = |this: &mut Self, target| then(this, target, args.clone());
        match scratch {
            Some(target) => merge(self.descend(target, &path.steps, Change::Method(&update))),
            None => self.change(path, Change::Method(&update)),
        }
        .after(prelude)
    }

    /// A temporary that can be changed.
    pub(super) fn scratch(&mut self, value: Expr, span: Span, prelude: &mut Vec<Expr>) -> Target {
        let slot = Slot::Scratch(self.instance, span);
        let ty = self.cx.slots.widen(slot, &value.ty);
        let local = self.temporary("value", ty.clone());
        prelude.push(Expr::declare(local, self.coerce(value, &ty)));
        Target { place: Place::local(local), ty, slot: Some(slot), layers: Vec::new() }
    }

    /// Changes a unit that stands in for what is missing.
    fn on_unit(&mut self, span: Span, change: impl FnOnce(&mut Self, Target) -> Expr) -> Expr {
        let mut setup = Vec::new();
        let unit = self.scratch(Expr::unit(), span, &mut setup);
        let local = unit.place.as_local();
        let changed = change(self, unit);
        if local.is_some_and(|local| changed.mentions(local)) { changed.after(setup) } else { changed }
    }

    /// Makes room in the target for values of this type. If that takes a change, this pass is not the last.
    pub(super) fn widen_target(&mut self, target: &mut Target, ty: &Type) {
        if let Some(slot) = target.slot {
            target.ty = self.cx.slots.join(&target.ty, ty);
            let whole = target.layers.iter().rfold(target.ty.clone(), |inner, layer| layer(inner));
            self.cx.slots.widen(slot, &bounded(whole));
        }
    }

    pub(super) fn store(&mut self, mut target: Target, value: Expr) -> Expr {
        if value.ty.is_never() {
            return value;
        }
        self.widen_target(&mut target, &value.ty);
        Expr::assign(target.place, self.coerce(value, &target.ty))
    }

    /// Makes the target free to name more than once.
    pub(super) fn pin(&mut self, target: &mut Target, prelude: &mut Vec<Expr>) {
        if !target.place.is_plain() {
            let local = self.reference_to("slot", target.ty.clone(), Holding::Mutable, &target.place);
            prelude.push(Expr::declare(local, target.mutate()));
            target.place = Place::local(local);
        }
    }

    /// The condition that an optional or dynamic target holds a `ty`, and that as a target.
    pub(super) fn finds_target(&mut self, target: &Target, ty: Type) -> (Target, Condition) {
        let local = self.reference_to("slot", ty.clone(), Holding::Mutable, &target.place);
        let (inner, view) = if target.ty.has_variants() {
            (Target::fixed(local, ty), View::Variant)
        } else {
            (target.inside(Place::local(local), ty, Type::or_unit), View::Present)
        };
        (inner, Condition::Finds(local, target.place.clone(), view))
    }

    /// Whether Rust can name the whole path as one place.
    fn is_direct(&self, path: &Path) -> bool {
        let mut ty = self.start_type(&path.start);
        for (key, _) in &path.steps {
            ty = match (&ty, key) {
                (Type::Array(element), Key::Index(index)) if index.ty == Type::Int => (**element).clone(),
                (&Type::Record(shape), _) => match self.cx.field_at(shape, key) {
                    Some((index, ty)) if !self.cx.has_flag(shape, index) => ty,
                    _ => return false,
                },
                _ => return false,
            };
        }
        !self.needs_guard(&path.start) && !ty.is_never()
    }

    /// Hoists the operands that could not run in the midst of borrowing the path.
    fn prepare(&mut self, path: &mut Path, others: &mut [Expr], order: Others, prelude: &mut Vec<Expr>) {
        let (root, safe_steps, is_direct) = (self.root_of(path), self.safe_steps(path), self.is_direct(path));
        let clashes = |operand: &Expr, step: usize| {
            !is_direct
                || root.is_some_and(|root| operand.mentions(root))
                || (step >= safe_steps && !operand.is_quiet())
        };
        let (steps, length) = (path.operand_steps(), path.steps.len());
        let indices = path.operands();
        let index_moves = indices.iter().zip(steps).map(|((_, index), step)| clashes(index, step));
        let other_moves = others.iter().map(|other| match order {
            Others::Stored => !is_direct,
            Others::First => true,
            Others::Last => clashes(other, length),
        });
        let (moves, mut operands): (Vec<bool>, Vec<_>) = if order == Others::Last {
            (
                index_moves.chain(other_moves).collect(),
                indices.into_iter().chain(named("value", others)).collect(),
            )
        } else {
            (
                other_moves.chain(index_moves).collect(),
                named("value", others).into_iter().chain(indices).collect(),
            )
        };
        self.hoist(&mut operands, root, prelude, |index, _| moves[index]);
    }

    fn change(&mut self, path: Path, change: Change<'_, 'i, 'p>) -> Expr {
        let mut guard = Vec::new();
        let target = match path.start {
            Start::Variable(variable) => self.variable_target(variable, path.span, &mut guard),
            Start::Lent(local) => Target::fixed(local, self.locals[local].ty.clone()),
            start => {
                let ty = self.start_type(&start);
                let value =
                    self.open(start, path.span, Holding::Borrowed, &mut guard).access(Access::Read, ty);
                self.scratch(value, path.span, &mut guard)
            }
        };
        merge(self.descend(target, &path.steps, change)).after(guard)
    }

    pub(super) fn variable_target(
        &mut self,
        variable: ir::VariableId,
        span: Span,
        guard: &mut Vec<Expr>,
    ) -> Target {
        self.note_change(variable);
        let (start, slot) = (Start::Variable(variable), self.cx.slot_of(self.instance, variable));
        let ty = self.start_type(&start);
        Target {
            place: self.open(start, span, Holding::Mutable, guard),
            ty,
            slot: Some(slot),
            layers: Vec::new(),
        }
    }

    fn descend(
        &mut self,
        mut target: Target,
        steps: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Flow<Expr> {
        let Some(((key, span), rest)) = steps.split_first() else {
            return Ok(match change {
                Change::Store(value) => self.store(target, value.clone()),
                _ if target.ty.is_never() => target.read(),
                Change::Compound(update) | Change::Method(update) => update(self, target),
            });
        };
        let (key, span) = (key.clone(), *span);
        let mut prelude = Vec::new();
        let changed = match (target.ty.clone(), key) {
            (Type::Never, _) => return Err(target.read()),
            (Type::Array(element), Key::Index(index)) => {
                let index = self.index_of(&target.read(), index, &Type::Int, span)?;
                let place = target.place.clone().then(Step::Element(Box::new(index), span));
                self.descend(target.inside(place, (*element).clone(), Type::array), rest, change)
            }
            (Type::Record(shape), key) => self.field(target, shape, (key, span), rest, change),
            (Type::Optional(inner), _) => {
                self.pin(&mut target, &mut prelude);
                let (present, found) = self.finds_target(&target, (*inner).clone());
                let present = merge(self.descend(present, steps, change));
                let absent = self.on_unit(Span { end: span.start, ..span }, |this, unit| {
                    merge(this.descend(unit, steps, change))
                });
                return Ok(self.choice(found, present, absent).after(prelude));
            }
            (Type::Map(_), key) => {
                self.pin(&mut target, &mut prelude);
                self.entry(target, (key, span), rest, change)
            }
            (Type::Dynamic, key) => Ok(self.dynamic_step(target, (key, span), rest, change)),
            (_, key) => {
                self.pin(&mut target, &mut prelude);
                return Ok(merge(self.computed_step(target, (key, span), rest, change)).after(prelude));
            }
        };
        self.note_success(span);
        Ok(merge(changed).after(prelude))
    }

    fn field(
        &mut self,
        mut record: Target,
        shape: ShapeId,
        (key, span): (Key, Span),
        rest: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Flow<Expr> {
        let is_method = matches!(change, Change::Method(_));
        match key.as_text().filter(|_| shape.kind == ShapeKind::Map) {
            _ if self.cx.field_at(shape, &key).is_some() => {}
            Some(name) if rest.is_empty() && !is_method => {
                self.cx.slots.shapes.add_key(shape, name);
                self.cx.pass.has_learnt = true;
            }
            Some(_) => {}
            None => {
                let ty = self.cx.slots.demote(&record.ty);
                return self.descend(
                    Target { ty, slot: None, ..record },
                    &[&[(key, span)], rest].concat(),
                    change,
                );
            }
        }
        let on_missing =
            |this: &mut Self| this.on_unit(span, |this, unit| merge(this.descend(unit, rest, change)));
        let Some((index, ty)) = self.cx.field_at(shape, &key) else {
            return Ok(on_missing(self).after(vec![record.read().discard()]));
        };
        let has_flag = rest.is_empty()
            && if is_method { self.cx.need_flag(shape, index) } else { self.cx.has_flag(shape, index) };
        let mut prelude = Vec::new();
        if has_flag {
            self.pin(&mut record, &mut prelude);
        }
        let (place, slot) =
            (record.place.clone().then(Step::Field(shape, index)), Some(Slot::Field(shape, index)));
        let mut changed = merge(self.descend(Target { place, ty, slot, layers: Vec::new() }, rest, change));
        if has_flag && is_method {
            let absent = on_missing(self);
            changed =
                self.choice(Condition::True(Box::new(flag(record.place, shape, index))), changed, absent);
        } else if has_flag {
            prelude.push(Expr::assign(record.place.then(Step::Flag(shape, index)), Expr::bool(true)));
        }
        Ok(changed.after(prelude))
    }

    fn entry(
        &mut self,
        map: Target,
        (key, span): (Key, Span),
        rest: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Flow<Expr> {
        let mut prelude = Vec::new();
        let mut key = self.map_key(&map.read(), key, span)?;
        self.settle(std::slice::from_mut(&mut key), None, &mut prelude);
        if let (Change::Store(value), []) = (change, rest) {
            return Ok(self.insert(map, key, value.clone()).after(prelude));
        }
        let absent = self.on_unit(span, |this, unit| {
            let changed = merge(this.descend(unit.clone(), rest, change));
            match (change, rest) {
                (Change::Compound(_), []) if !changed.ty.is_never() => {
                    this.insert(map.clone(), key.clone(), unit.read()).after(vec![changed])
                }
                _ => changed,
            }
        });

        let ty = map.ty.inner().cloned().unwrap_or(Type::Never);
        if ty.is_never() {
            return Ok(absent.after(prelude));
        }
        let local = self.reference_to("entry", ty.clone(), Holding::Mutable, &map.place);
        let present = merge(self.descend(map.inside(Place::local(local), ty, Type::map), rest, change));
        let found = Condition::Finds(local, map.place, View::Entry(Box::new(borrow_key(key))));
        Ok(self.choice(found, present, absent).after(prelude))
    }

    fn insert(&mut self, mut map: Target, key: Expr, value: Expr) -> Expr {
        self.widen_target(&mut map, &Type::map(value.ty.clone()));
        let value = self.coerce(value, map.ty.inner().unwrap_or(&Type::Dynamic));
        Runtime::method("insert", vec![map.mutate(), borrow_key(key), value]).of(Type::Unit)
    }

    fn dynamic_step(
        &mut self,
        base: Target,
        (key, span): (Key, Span),
        rest: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Expr {
        let (key, set, update) = match key {
            Key::Property(name) => (Expr::name(name), "set_property", "update_property"),
            Key::Index(index) => (self.coerce(index, &Type::Dynamic).borrow(), "set_index", "update_index"),
        };
        if let (Change::Store(value), []) = (change, rest) {
            let value = self.coerce(value.clone(), &Type::Dynamic);
            return Runtime::method(set, vec![base.mutate(), key, value]).failing_at(span).of(Type::Unit);
        }
        let missing =
            if let (Change::Compound(_), []) = (change, rest) { "Missing::Insert" } else { "Missing::Skip" };
        let slot = self.reference_to("slot", Type::Dynamic, Holding::Mutable, &base.place);
        let body = merge(self.descend(Target::fixed(slot, Type::Dynamic), rest, change));
        let result = body.ty.clone();
        let lambda = Kind::Lambda { params: vec![slot], result: result.clone(), body: Box::new(body) };
        let [missing, position] = [Kind::Path(missing), Kind::Position(span)].map(|kind| kind.of(Type::Name));
        let args = vec![base.mutate(), key, missing, position, lambda.of(Type::Name)];
        Runtime::method(update, args).with_effect(Effect::Fallible).of(result)
    }

    /// A step that a built-in computes, such as a string's character: get it, change it, and set it.
    fn computed_step(
        &mut self,
        base: Target,
        (key, span): (Key, Span),
        rest: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Flow<Expr> {
        let (getter, index) = key.clone().into_builtin();
        let set = |this: &mut Self, value: Expr| {
            let args = index.iter().cloned().chain([value]).collect();
            this.builtin_on_target(&format!("{getter}="), base.clone(), args, span).discard()
        };
        if let (Change::Store(value), []) = (change, rest) {
            return Ok(set(self, value.clone()));
        }
        let mut prelude = Vec::new();
        let part = finishing(merge(self.step(base.read(), key, span)))?;
        let part = self.scratch(part, span, &mut prelude);
        let mut result = merge(self.descend(part.clone(), rest, change));
        let is_optional = index.is_none() && !(rest.is_empty() && matches!(change, Change::Compound(_)));
        let types: Vec<Type> = [&base.ty]
            .into_iter()
            .chain(index.iter().map(|index| &index.ty))
            .chain([&part.ty])
            .cloned()
            .collect();
        if result.ty.is_never() || (is_optional && self.overloads(&format!("{getter}="), &types).is_empty()) {
            return Ok(result.after(prelude));
        }
        if result.ty == Type::Unit {
            prelude.push(std::mem::replace(&mut result, Expr::unit()));
        } else {
            self.spill(&mut result, "result", &mut prelude);
        }
        prelude.push(set(self, part.read()));
        Ok(result.after(prelude))
    }
}
