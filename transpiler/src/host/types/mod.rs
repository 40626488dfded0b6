//! From the types that the user wrote to those of the model, by way of [`Shape`]s.

mod closure;
mod data;
mod iterator;
mod scope;
mod shape;
mod signature;
mod threads;

use std::collections::BTreeMap;

use syn::{Field, Item, Type};

pub use self::data::Direction;
pub use self::scope::{Scope, UNIMPORTED};
pub use self::shape::{Form, Name, Shape};
pub use self::signature::Callable;
pub use self::threads::Marker;
use super::names::{Definition, DefinitionId, Namespace, Placements, Tree};
use super::obstacle::Obstacle;
use crate::ir::host::{HostTypeId, RustPath};

/// All that is known of a host's names.
pub struct Catalog {
    pub tree: Tree,
    pub placements: Placements,
    /// The types that scripts can use, in the order of their ids.
    pub usable_types: Vec<(DefinitionId, RustPath)>,
    type_ids: BTreeMap<DefinitionId, Result<HostTypeId, Obstacle>>,
}

impl Catalog {
    pub fn new(tree: Tree) -> Self {
        let placements = Placements::new(&tree);
        let (mut usable_types, mut type_ids) = (Vec::new(), BTreeMap::new());
        for (definition, placement) in placements.in_namespace(Namespace::Type) {
            let path =
                require_plain_type(&tree.definitions[definition]).and_then(|()| placement.public_path());
            let id = path.map(|path| {
                usable_types.push((definition, path.clone()));
                HostTypeId(usable_types.len() - 1)
            });
            type_ids.insert(definition, id);
        }
        Self { tree, placements, usable_types, type_ids }
    }

    pub fn type_id(&self, definition: DefinitionId) -> Result<HostTypeId, Obstacle> {
        self.type_ids.get(&definition).cloned().unwrap_or_else(|| Err(Obstacle::private()))
    }
}

fn require_plain_type(definition: &Definition) -> Result<(), Obstacle> {
    const WRAP_IN_A_STRUCT: &str = "keep it in a private field of a plain struct, and use that";
    let generics = match &definition.item {
        Item::Struct(item) if item.fields.iter().last().is_some_and(is_unsized) => {
            return Err(Obstacle::new("its size is not known", "use a type that owns its data"));
        }
        Item::Struct(item) => &item.generics,
        Item::Enum(item) => &item.generics,
        Item::Union(_) => return Err(Obstacle::new("it is a union", WRAP_IN_A_STRUCT)),
        _ => return Err(Obstacle::new("it is not a struct or an enum", WRAP_IN_A_STRUCT)),
    };
    if generics.lifetimes().next().is_some() {
        return Err(Obstacle::new("it has a lifetime parameter", "use a type that owns its data"));
    }
    if !generics.params.is_empty() {
        return Err(Obstacle::new("it is generic", WRAP_IN_A_STRUCT));
    }
    Ok(())
}

fn is_unsized(field: &Field) -> bool {
    match &field.ty {
        Type::Slice(_) | Type::TraitObject(_) => true,
        Type::Path(ty) => (ty.path.segments.last())
            .is_some_and(|last| ["str", "OsStr", "CStr"].iter().any(|name| last.ident == name)),
        _ => false,
    }
}
