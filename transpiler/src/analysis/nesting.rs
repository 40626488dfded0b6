//! Finds the structs that can hold their own kind, and so may nest too deep for Rust's way of dropping them.
//!
//! A whole program asks for a stack that is large enough. In an application the stack is the host's, so there such
//! a struct hands the fields that lead back to it to the runtime, which frees them a piece at a time.

use std::collections::HashSet;

use super::typed::Program;
use super::types::Type;
use crate::ir;
use crate::ir::host::{HostTypeId, Trait};

/// The fields that the struct's `Drop` releases. It has no `Drop` if there are none.
pub fn released_fields(source: &ir::Program, program: &Program, owner: &Type) -> Vec<usize> {
    // Nothing can be moved out of a struct that has a `Drop`, so a record's fields must be there to clone.
    let can_be_cloned = |ty: HostTypeId| source.host.types[ty].implements(Trait::Clone);
    if source.embedding.is_none()
        || matches!(owner, Type::Record(_))
            && !program.host_types_in(owner, false).into_iter().all(can_be_cloned)
    {
        return Vec::new();
    }
    self_holding_fields(program, owner)
}

/// The positions of the fields through which a record, a closure or an object may hold its own kind.
pub fn self_holding_fields(program: &Program, owner: &Type) -> Vec<usize> {
    let can_be_emptied =
        |ty: &Type| matches!(ty.content(), Type::Optional(_) | Type::Array(_) | Type::Map(_) | Type::Dynamic);
    let fields = parts(program, owner).into_iter().enumerate();
    fields
        .filter(|(_, ty)| can_be_emptied(ty) && leads_to(program, ty, owner))
        .map(|(index, _)| index)
        .collect()
}

fn leads_to(program: &Program, start: &Type, owner: &Type) -> bool {
    let (mut pending, mut seen) = (vec![struct_in(start)], HashSet::new());
    while let Some(ty) = pending.pop() {
        if ty == *owner {
            return true;
        }
        if seen.insert(ty.clone()) {
            pending.extend(parts(program, &ty).iter().map(struct_in));
        }
    }
    false
}

/// An object is a pointer to the struct of its captures.
fn struct_in(ty: &Type) -> Type {
    match ty.innermost() {
        Type::Object(class) => Type::Function(*class),
        other => other.clone(),
    }
}

/// What dropping a value drops directly. Tables, and dynamic values other than objects, look after themselves.
fn parts(program: &Program, ty: &Type) -> Vec<Type> {
    match ty {
        Type::Record(shape) => program.shapes[shape].fields.iter().map(|field| field.ty.clone()).collect(),
        Type::Function(function) => {
            program.environments.get(function).into_iter().flatten().map(|(_, ty)| ty.clone()).collect()
        }
        Type::Dynamic => program.stored_classes.iter().copied().map(Type::Function).collect(),
        _ => Vec::new(),
    }
}
