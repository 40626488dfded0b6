//! Follows a path in order to change what it leads to. A step that Rust cannot name as a place encloses the rest.

use ironloop_runtime::table::Effect;

use super::Fact;
use super::body::{Body, Flow, finishing, merge};
use super::paths::{Key, Path, Start, borrow_key};
use super::records::flag;
use super::slots::Slot;
use super::targets::Target;
use crate::analysis::typed::{Access, Condition, Expr, Holding, Kind, Place, Runtime, Step, View};
use crate::analysis::types::{ShapeId, ShapeKind, Type};
use crate::source::Span;

/// Builds the code that changes a target. It may be called once for each way that the path can go.
pub type Update<'u, 'i, 'p> = &'u dyn Fn(&mut Body<'i, 'p>, Target) -> Expr;

#[derive(Clone, Copy)]
pub enum Change<'u, 'i, 'p> {
    Store(&'u Expr),
    /// A missing key is added.
    Compound(Update<'u, 'i, 'p>),
    /// A missing key is a unit that is thrown away.
    Method(Update<'u, 'i, 'p>),
    /// A method that only adds to the end of an array, and so need not be given all of it.
    Append(Update<'u, 'i, 'p>),
}

impl<'i, 'p> Body<'i, 'p> {
    pub(super) fn change(&mut self, path: Path, change: Change<'_, 'i, 'p>) -> Expr {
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

    pub(super) fn descend(
        &mut self,
        mut target: Target,
        steps: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Flow<Expr> {
        let Some(((key, span), rest)) = steps.split_first() else {
            return Ok(match change {
                Change::Store(value) => self.store(target, value.clone()),
                _ if target.ty.is_never() => target.read(),
                Change::Compound(update) | Change::Method(update) | Change::Append(update) => {
                    update(self, target)
                }
            });
        };
        if let Some(changed) = self.change_host_field(&target, steps, change) {
            return changed;
        }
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
            (Type::Dynamic, key) => Ok(
                match if let Key::Property(name) = &key { self.boxed_owners(name) } else { Vec::new() }
                    .as_slice()
                {
                    [] => self.dynamic_step(target, (key, span), rest, change),
                    owners => self.change_boxed(target, owners, steps, change),
                },
            ),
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
        let is_method = matches!(change, Change::Method(_) | Change::Append(_));
        match key.as_text().filter(|_| shape.kind == ShapeKind::Map) {
            _ if self.cx.field_at(shape, &key).is_some() => {}
            Some(name) if rest.is_empty() && !is_method => {
                self.cx.slots.shapes.add_key(shape, name);
                self.cx.pass.has_learnt = true;
            }
            Some(_) => {}
            None => {
                record.ty = self.cx.slots.demote(&record.ty);
                return self.descend(record, &[&[(key, span)], rest].concat(), change);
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
        let field = Target::whole(
            record.place.clone().then(Step::Field(shape, index)),
            ty,
            Slot::Field(shape, index),
        );
        let mut changed = merge(self.descend(field, rest, change));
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
            let mut changed = merge(this.descend(unit.clone(), rest, change));
            if !matches!((change, rest), (Change::Compound(_), [])) {
                return changed;
            }
            // The key is added even if the operator then fails.
            if changed.can_fail() && this.cx.knows(Fact::ErrorsAreCaught) {
                changed = changed.after(vec![this.insert(map.clone(), key.clone(), Expr::unit())]);
            }
            if changed.ty.is_never() {
                return changed;
            }
            this.insert(map.clone(), key.clone(), unit.read()).after(vec![changed])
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

    pub(super) fn dynamic_step(
        &mut self,
        base: Target,
        (key, span): (Key, Span),
        rest: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Expr {
        let has_engine = self.program.engine.is_some();
        let (set, update) = match (&key, has_engine) {
            (Key::Property(_), false) => ("set_property", "update_property"),
            (Key::Index(_), false) => ("set_index", "update_index"),
            (Key::Property(_), true) => ("engine::set_property", "engine::update_property"),
            (Key::Index(_), true) => ("engine::set_index", "engine::update_index"),
        };
        let call = if has_engine { Runtime::function } else { Runtime::method };
        let key = match key {
            Key::Property(name) => Expr::name(name),
            Key::Index(index) => self.coerce(index, &Type::Dynamic).borrow(),
        };
        if let (Change::Store(value), []) = (change, rest) {
            let value = self.coerce(value.clone(), &Type::Dynamic);
            return call(set, vec![base.mutate(), key, value]).failing_at(span).of(Type::Unit);
        }
        let missing = match (change, rest) {
            _ if has_engine => self.kind_of_change(change, rest.is_empty()),
            (Change::Compound(_), []) => "Missing::Insert",
            _ => "Missing::Skip",
        };
        let slot = self.reference_to("slot", Type::Dynamic, Holding::Mutable, &base.place);
        let body = merge(self.descend(Target::fixed(slot, Type::Dynamic), rest, change));
        let result = body.ty.clone();
        let lambda = Kind::Lambda { params: vec![slot], result: result.clone(), body: Box::new(body) };
        let [missing, position] = [Kind::Path(missing), Kind::Position(span)].map(|kind| kind.of(Type::Name));
        let args = vec![base.mutate(), key, missing, position, lambda.of(Type::Name)];
        call(update, args).with_effect(Effect::Fallible).of(result)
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
        let setter = format!("{getter}=");
        let has_setter =
            !(self.overloads(&setter, &types).is_empty() && self.host_overloads(&setter, &types).is_empty());
        if result.ty.is_never() || (is_optional && !has_setter) {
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
