//! Whether a type is `Send` or `Sync`. One that is not in a host file is taken to be, unless its name says otherwise.

use std::collections::BTreeSet;

use syn::{Field, Item};

use super::shape::{Bounds, Form, Name, Named, Shape};
use super::{Catalog, Scope};
use crate::host::names::{DefinitionId, Known};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Marker {
    Send,
    Sync,
}

impl Catalog {
    pub fn is_marked(&self, shape: &Shape, marker: Marker) -> bool {
        Search { catalog: self, seen: BTreeSet::new() }.shape(shape, marker)
    }

    pub fn is_thread_safe(&self, definition: DefinitionId) -> bool {
        let mut search = Search { catalog: self, seen: BTreeSet::new() };
        search.fields(definition, Marker::Send) && search.fields(definition, Marker::Sync)
    }

    /// Whether the bounds name `marker`, or a trait of the host's that extends it.
    fn promises(&self, bounds: &Bounds, marker: Marker, seen: &mut BTreeSet<DefinitionId>) -> bool {
        let mut extends_it = |bound: &Named| {
            let Name::Host(id) = bound.name else { return false };
            let definition = &self.tree.definitions[id];
            let Item::Trait(item) = &definition.item else { return false };
            let supertraits = Scope::of_module(self, definition.module).bounds(&item.supertraits);
            seen.insert(id) && self.promises(&supertraits, marker, seen)
        };
        bounds.has(if marker == Marker::Send { Known::Send } else { Known::Sync })
            || bounds.traits.iter().any(&mut extends_it)
    }
}

/// Looks for something that lacks a marker.
struct Search<'c> {
    catalog: &'c Catalog,
    seen: BTreeSet<(DefinitionId, Marker)>,
}

impl Search<'_> {
    fn shape(&mut self, shape: &Shape, marker: Marker) -> bool {
        match &shape.form {
            Form::RawPointer => false,
            Form::Ref(_, inner) => self.shape(inner, Marker::Sync),
            Form::Dyn(bounds) => self.catalog.promises(bounds, marker, &mut BTreeSet::new()),
            Form::Impl(bounds) if bounds.closure().is_some() => {
                self.catalog.promises(bounds, marker, &mut BTreeSet::new())
            }
            Form::Named(named) => self.named(named, marker),
            _ => shape.parts().into_iter().all(|part| self.shape(part, marker)),
        }
    }

    fn named(&mut self, named: &Named, marker: Marker) -> bool {
        const BOTH: &[Marker] = &[Marker::Send, Marker::Sync];
        let of_arguments: &[Marker] = match &named.name {
            Name::Host(definition) if !self.fields(*definition, marker) => return false,
            Name::Known(Known::SliceIter) => &[Marker::Sync],
            Name::Host(_) | Name::Known(_) => &[marker],
            Name::Outside(path) => match (path.last().map_or("", String::as_str), marker) {
                ("Weak", _) if path.iter().any(|segment| segment == "sync") => BOTH,
                ("Rc" | "Weak" | "NonNull" | "Ref" | "RefMut" | "ThreadRng", _)
                | ("RefCell" | "Cell" | "UnsafeCell" | "OnceCell" | "LazyCell" | "Receiver", Marker::Sync)
                | ("MutexGuard" | "RwLockReadGuard" | "RwLockWriteGuard", Marker::Send) => return false,
                ("Mutex" | "Sender" | "SyncSender" | "JoinHandle", _) => &[Marker::Send],
                ("Arc", _) | ("RwLock", Marker::Sync) => BOTH,
                _ => &[marker],
            },
        };
        named.types.iter().all(|shape| of_arguments.iter().all(|&marker| self.shape(shape, marker)))
    }

    fn fields(&mut self, id: DefinitionId, marker: Marker) -> bool {
        if !self.seen.insert((id, marker)) {
            return true;
        }
        let tree = &self.catalog.tree;
        let definition = &tree.definitions[id];
        let is_built =
            |attributes: &[syn::Attribute]| tree.attributes(definition.module, attributes).is_some();
        let fields: Vec<&Field> = match &definition.item {
            Item::Struct(item) => item.fields.iter().collect(),
            Item::Union(item) => item.fields.named.iter().collect(),
            Item::Enum(item) => (item.variants.iter())
                .filter(|variant| is_built(&variant.attrs))
                .flat_map(|variant| &variant.fields)
                .collect(),
            _ => Vec::new(),
        };
        let scope = Scope::of_type(self.catalog, id);
        let mut built = fields.into_iter().filter(|field| is_built(&field.attrs));
        built.all(|field| self.shape(&scope.shape(&field.ty), marker))
    }
}
