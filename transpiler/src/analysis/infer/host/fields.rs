//! Reading and changing the parts of the host's values. Their types are the host's, and cannot widen.

use super::unconverted;
use crate::analysis::infer::body::{Body, Flow, merge};
use crate::analysis::infer::mutation::{Change, Update};
use crate::analysis::infer::paths::Key;
use crate::analysis::infer::slots::Slot;
use crate::analysis::infer::targets::Target;
use crate::analysis::typed::{Access, Condition, Expr, Holding, Kind, Place, Runtime, Step, View};
use crate::analysis::types::Type;
use crate::ir::host::{HostTypeId, RustType};
use crate::source::{Diagnostic, Span};

/// A place inside a value of the host's.
#[derive(Clone)]
struct Part<'r> {
    place: Place,
    rust: &'r RustType,
    owner: HostTypeId,
    span: Span,
}

impl<'i, 'p> Body<'i, 'p> {
    /// The step, if it is one into a value of the host's.
    pub(in crate::analysis::infer) fn host_step(
        &mut self,
        base: &Expr,
        key: &Key,
        span: Span,
    ) -> Option<Flow<Expr>> {
        let host = &self.program.host;
        let value = match (&base.ty, key) {
            (Type::Host(owner), Key::Property(name)) => {
                let (index, field) = host.types[owner.id].field(name)?;
                Ok(self.import_place(
                    base.clone().into_place().then(Step::HostField(owner.id, index)),
                    &field.ty,
                    span,
                ))
            }
            (Type::Dynamic, Key::Property(name)) => {
                let owners = self.boxed_owners(name);
                return (!owners.is_empty()).then(|| self.boxed_step(base.clone(), name, &owners, span));
            }
            _ => {
                let raw = unconverted(base)?;
                match (raw.ty.foreign()?, key) {
                    (RustType::Map(_, value), _) => self.foreign_entry(base, &raw, value, key.clone(), span),
                    (list, Key::Index(index)) => {
                        let element = list.element()?;
                        self.index_of(base, index.clone(), &Type::Int, span).map(|index| {
                            self.import_place(
                                raw.clone().into_place().then(Step::Element(Box::new(index), span)),
                                element,
                                span,
                            )
                        })
                    }
                    _ => return None,
                }
            }
        };
        if value.is_ok() {
            self.note_success(span);
        }
        Some(value)
    }

    fn foreign_entry(
        &mut self,
        base: &Expr,
        map: &Expr,
        value: &RustType,
        key: Key,
        span: Span,
    ) -> Flow<Expr> {
        let key = self.map_key(base, key, span)?;
        let key = self.argument(key, &RustType::Ref(RustType::Str.into()), span)?;
        let found = Runtime::function("foreign::entry", vec![map.clone().borrow(), key]).of(Type::Name);
        Ok(self.import_as(found, &RustType::Option(RustType::Ref(value.clone().into()).into()), span))
    }

    /// The host's types that have this property, and that a dynamic value may hold.
    pub(in crate::analysis::infer) fn boxed_owners(&mut self, name: &str) -> Vec<Type> {
        let host = &self.program.host;
        let accessors = [format!(".{name}"), format!(".{name}=")];
        let receivers = accessors.iter().flat_map(|accessor| self.cx.builtins.host.overloads(accessor));
        let receivers: Vec<_> =
            receivers.filter_map(|(_, function)| function.params[0].host_type()).collect();
        (0..host.types.len())
            .map(HostTypeId)
            .filter(|&id| {
                self.cx.may_be_boxed(id) && (host.types[id].field(name).is_some() || receivers.contains(&id))
            })
            .map(|id| host.type_of(id))
            .collect()
    }

    fn boxed_step(&mut self, mut base: Expr, name: &str, owners: &[Type], span: Span) -> Flow<Expr> {
        let mut prelude = Vec::new();
        self.settle(std::slice::from_mut(&mut base), None, &mut prelude);
        self.note_success(span);
        let otherwise = self.dynamic_property(base.clone(), name.to_owned(), span);
        let chosen = owners.iter().rfold(otherwise, |otherwise, owner| {
            let (local, found) = self.finds(&self.describe(owner), base.clone(), owner.clone());
            let value = merge(self.step(self.read(local), Key::Property(name.to_owned()), span));
            self.choice(found, value, otherwise)
        });
        Ok(chosen.after(prelude))
    }

    /// Changes what lies behind a property of a dynamic value, which may hold one of `owners`.
    pub(in crate::analysis::infer) fn change_boxed(
        &mut self,
        mut base: Target,
        owners: &[Type],
        steps: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Expr {
        let mut prelude = Vec::new();
        self.pin(&mut base, &mut prelude);
        let otherwise = self.dynamic_step(base.clone(), steps[0].clone(), &steps[1..], change);
        let chosen = owners.iter().rfold(otherwise, |otherwise, owner| {
            let (target, found) = self.finds_target(&base, owner.clone());
            let changed = merge(self.descend(target, steps, change));
            self.choice(found, changed, otherwise)
        });
        chosen.after(prelude)
    }

    /// The change, if its first step is to a field of the host's.
    pub(in crate::analysis::infer) fn change_host_field(
        &mut self,
        base: &Target,
        steps: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Option<Flow<Expr>> {
        let (Type::Host(owner), [(Key::Property(name), span), rest @ ..]) = (&base.ty, steps) else {
            return None;
        };
        let (index, field) = self.program.host.types[owner.id].field(name)?;
        let place = base.place.clone().then(Step::HostField(owner.id, index));
        let changed =
            self.change_part(Part { place, rust: &field.ty, owner: owner.id, span: *span }, rest, change);
        self.advise_at(*span, || {
            format!("`{}::{name}` is a field of the host's, and keeps its type", owner.name)
        });
        Some(changed)
    }

    fn change_part(
        &mut self,
        part: Part<'_>,
        steps: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Flow<Expr> {
        let (host, span) = (&self.program.host, part.span);
        let (held, native) = (host.held(part.rust), host.native(part.rust));
        let changed = match (part.rust, steps, change) {
            (
                RustType::Vec(element) | RustType::FixedArray(element),
                [(Key::Index(index), span), rest @ ..],
                _,
            ) => {
                let index = self.expect(index.clone(), &Type::Int, *span)?;
                let place = part.place.clone().then(Step::Element(Box::new(index), *span));
                self.change_part(Part { place, rust: element, span: *span, ..part }, rest, change)
            }
            (rust, ..) if !rust.can_be_made() => return Err(self.read_only(span)),
            (_, [], Change::Store(value)) => {
                return Ok(Expr::assign(part.place, self.export(value.clone(), part.rust, span)?));
            }
            (RustType::Map(_, value), [(key, span), rest @ ..], _) => {
                self.change_entry(Part { span: *span, ..part }, value, key.clone(), rest, change)
            }
            _ => {
                // The slot stays as narrow as the part unless the change needs a wider type.
                let slot = Slot::HostPart(self.instance, span, part.owner);
                match (part.rust, steps, change) {
                    _ if self.cx.slots.widen(slot, &native) == held => {
                        self.descend(Target::whole(part.place, held, slot), steps, change)
                    }
                    (RustType::Vec(_), [], Change::Append(update)) => self.extend_part(part, update),
                    _ => self.change_copy(part, steps, change),
                }
            }
        };
        self.note_success(span);
        changed
    }

    /// Lets `update` fill an empty array, and adds that to the part.
    fn extend_part(&mut self, part: Part<'_>, update: Update<'_, 'i, 'p>) -> Flow<Expr> {
        let mut prelude = Vec::new();
        let tail =
            self.scratch(Kind::Array(Vec::new()).of(Type::array(Type::Never)), part.span, &mut prelude);
        prelude.push(update(self, tail.clone()));
        let list = part.place.access(Access::Mutate, self.program.host.held(part.rust));
        let extend = |more| Runtime::method("extend", vec![list, more]).of(Type::Unit);
        // Reading the part has succeeded at its own span, which would hide a failure here.
        let span = Span { end: part.span.start, ..part.span };
        let more = self.export(tail.read(), part.rust, span);
        self.advise_at(span, || "the host's array holds only one type".to_owned());
        Ok(merge(more.map(extend)).after(prelude))
    }

    /// Changes the script's view of a part, and converts that back.
    fn change_copy(
        &mut self,
        part: Part<'_>,
        steps: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Flow<Expr> {
        let (held, span, mut prelude) = (self.program.host.held(part.rust), part.span, Vec::new());
        let mut original = Target::whole(part.place, held, Slot::HostPart(self.instance, span, part.owner));
        self.pin(&mut original, &mut prelude);
        let value = self.import(original.read(), span);
        let copy = self.scratch(value, span, &mut prelude);
        let mut result = merge(self.descend(copy.clone(), steps, change));
        match result.ty {
            Type::Never => return Err(result.after(prelude)),
            Type::Unit => prelude.push(std::mem::replace(&mut result, Expr::unit())),
            _ => _ = self.spill(&mut result, "result", &mut prelude),
        }
        prelude.push(merge(
            self.export(copy.read(), part.rust, span).map(|value| Expr::assign(original.place, value)),
        ));
        Ok(result.after(prelude))
    }

    fn change_entry(
        &mut self,
        part: Part<'_>,
        value: &RustType,
        key: Key,
        steps: &[(Key, Span)],
        change: Change<'_, 'i, 'p>,
    ) -> Flow<Expr> {
        let (host, span, mut prelude) = (&self.program.host, part.span, Vec::new());
        let mut map =
            Target::whole(part.place, host.held(part.rust), Slot::HostPart(self.instance, span, part.owner));
        self.pin(&mut map, &mut prelude);
        let mut key = match key {
            Key::Property(name) => Expr::literal(crate::ir::Literal::Str(name)),
            Key::Index(index) => self.expect(index, &Type::Str, span)?,
        };
        self.settle(std::slice::from_mut(&mut key), None, &mut prelude);
        let key = self.argument(key, &RustType::Ref(RustType::Str.into()), span)?;
        let insert = |this: &mut Self, new: Expr| {
            let insertion = |new| {
                Runtime::function("foreign::insert", vec![map.mutate(), key.clone(), new]).of(Type::Unit)
            };
            merge(this.export(new, value, span).map(insertion))
        };
        if let (Change::Store(new), []) = (change, steps) {
            return Ok(insert(self, new.clone()).after(prelude));
        }
        let absent = self.on_unit(Span { end: span.start, ..span }, |this, unit| {
            let changed = merge(this.descend(unit.clone(), steps, change));
            let adds_key = matches!((change, steps), (Change::Compound(_), [])) && !changed.ty.is_never();
            if adds_key { insert(this, unit.read()).after(vec![changed]) } else { changed }
        });
        let local = self.reference_to("entry", host.held(value), Holding::Mutable, &map.place);
        let present =
            merge(self.change_part(Part { place: Place::local(local), rust: value, ..part }, steps, change));
        let key = Runtime::function("foreign::text", vec![key]).of(Type::Name);
        Ok(self
            .choice(Condition::Finds(local, map.place, View::Entry(Box::new(key))), present, absent)
            .after(prelude))
    }

    fn read_only(&mut self, span: Span) -> Expr {
        let failure = Diagnostic::sure_failure(span, "a script cannot change this field".to_owned());
        self.note_failure(
            failure.with_help("it holds a reference or an array of fixed length, which only Rust can make"),
        );
        Runtime::function("constant_changed", vec![Expr::name("field")]).at(span).raise()
    }
}
