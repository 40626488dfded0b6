//! Chooses how each struct that contains its own kind is kept.
//!
//! Cloning one copies a whole tree or list, which would make each step of a walk down it as slow as that.
//! So one that is ever cloned is counted, and copied a node at a time as it is changed. So is one that
//! has a `Drop`, since its fields are then cloned in place of being moved.

use std::collections::{BTreeMap, BTreeSet};

use super::nesting::released_fields;
use super::typed::{
    Access, Condition, Expr, Header, Holding, Instance, Kind, LocalId, Program, Storage, View,
};
use super::types::{ShapeId, Type};
use crate::ir;

/// Structs of structs could double in size with each line of a script, until Rust cannot lay them out.
const LARGEST_INLINE: usize = 4_096;

pub fn choose_storage(source: &ir::Program, program: &mut Program) {
    if program.shapes.is_empty() {
        return;
    }
    let mut clones = Vec::new();
    for instance in program.instances.values() {
        instance.body.visit(&mut |expr| clones.extend(cloned_by(instance, expr)));
    }
    let cloned = reachable(program, clones, Type::innermost);
    let choose = |shape: ShapeId| {
        let fields = || program.shapes[&shape].fields.iter().map(|field| &field.ty).collect();
        if cloned.contains(&shape) && reachable(program, fields(), Type::innermost).contains(&shape)
            || !released_fields(source, program, &Type::Record(shape)).is_empty()
        {
            Storage::Counted
        } else if reachable(program, fields(), Type::present).contains(&shape) {
            Storage::Boxed
        } else {
            Storage::Inline
        }
    };
    let choices: Vec<Storage> = program.shapes.keys().map(|&shape| choose(shape)).collect();
    for (shape, storage) in program.shapes.values_mut().zip(choices) {
        shape.storage = storage;
    }
    let mut sizes = BTreeMap::new();
    for shape in Vec::from_iter(program.shapes.keys().copied()) {
        box_if_huge(program, shape, &mut sizes);
    }
}

/// Gives how many values the struct takes the room of where it is held.
fn box_if_huge(program: &mut Program, id: ShapeId, sizes: &mut BTreeMap<ShapeId, usize>) -> usize {
    let shape = &program.shapes[&id];
    if let Some(size) = sizes.get(&id).copied().or((shape.storage != Storage::Inline).then_some(1)) {
        return size;
    }
    let types: Vec<Type> = shape.fields.iter().map(|field| field.ty.present().clone()).collect();
    let size_of = |ty| if let Type::Record(inner) = ty { box_if_huge(program, inner, sizes) } else { 1 };
    let size = types.into_iter().map(size_of).sum();
    if size > LARGEST_INLINE {
        program.shapes.entry(id).and_modify(|shape| shape.storage = Storage::Boxed);
        return 1;
    }
    *sizes.entry(id).or_insert(size)
}

/// The type of what this very node clones.
pub fn cloned_by<'e>(instance: &'e Instance, expr: &'e Expr) -> Option<&'e Type> {
    let is_lent = |local: LocalId| instance.locals[local].holding != Holding::Owned;
    let is_borrow = |expr: &Expr| matches!(expr.kind, Kind::Use(Access::Borrow | Access::BorrowSized, _));
    match &expr.kind {
        Kind::Use(Access::Read, _) => Some(&expr.ty),
        Kind::Use(Access::Move, place) if place.root_local().is_some_and(is_lent) => Some(&expr.ty),
        Kind::If { condition: Condition::Finds(binding, place, View::Present), .. }
            if !is_lent(*binding) && place.root_local().is_some_and(is_lent) =>
        {
            Some(&instance.locals[*binding].ty)
        }
        Kind::Loop { header: Header::For { item, iterable, .. }, .. }
            if is_borrow(iterable) && !is_lent(*item) =>
        {
            Some(&iterable.ty)
        }
        // A built-in that gives what it was only lent has cloned it.
        Kind::Runtime(call)
            if call.args.iter().any(|arg| is_borrow(arg) && arg.ty.innermost() == expr.ty.innermost()) =>
        {
            Some(&expr.ty)
        }
        _ => None,
    }
}

/// The structs that values of these types hold, at any depth, looking through what `peel` removes.
fn reachable<'p>(
    program: &'p Program,
    mut pending: Vec<&'p Type>,
    peel: fn(&Type) -> &Type,
) -> BTreeSet<ShapeId> {
    let mut reached = BTreeSet::new();
    while let Some(ty) = pending.pop() {
        if let Type::Record(shape) = peel(ty)
            && reached.insert(*shape)
        {
            pending.extend(program.shapes[shape].fields.iter().map(|field| &field.ty));
        }
    }
    reached
}
