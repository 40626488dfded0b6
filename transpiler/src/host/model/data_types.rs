//! Structs and enums: their fields, variants, constructors and derived traits.

use syn::{Field, Fields, Item, ItemEnum};

use super::{Builder, Constant, Entry, Function, member_path, readable};
use crate::host::cfg::Attributes;
use crate::host::names::{Definition, DefinitionId, Namespace, Target};
use crate::host::obstacle::Obstacle;
use crate::host::syntax::name_of;
use crate::host::types::{Form, Scope, Shape};
use crate::ir::host::{CallTarget, HostField, HostType, HostTypeId, ItemKind, RustPath, RustType, Trait};

impl Builder<'_> {
    pub(super) fn name_types(&mut self) {
        let catalog = self.catalog;
        for (id, placement) in catalog.placements.in_namespace(Namespace::Type) {
            let definition = &catalog.tree.definitions[id];
            let named = match &definition.item {
                Item::Type(alias) if alias.generics.params.is_empty() => {
                    Scope::of_module(catalog, definition.module).shape(&alias.ty).definition()
                }
                Item::Struct(_) | Item::Enum(_) | Item::Union(_) => Some(id),
                _ => None,
            };
            let Some(named) = named else { continue };
            let names = self.type_names.entry(named).or_default();
            // Its own names come before those of its aliases.
            let at = if named == id { 0 } else { names.len() };
            names.splice(at..at, placement.names.iter().cloned());
            if named == id && placement.names.is_empty() {
                names.extend(placement.hidden_names.iter().map(|(name, _)| name.clone()));
            }
        }
    }

    pub(super) fn add_types(&mut self) {
        let catalog = self.catalog;
        for (id, path) in &catalog.usable_types {
            let definition = &catalog.tree.definitions[*id];
            let (mut fields, mut variants) = (Vec::new(), Vec::new());
            match &definition.item {
                Item::Struct(item) => {
                    let owner = HostTypeId(self.host.types.len());
                    fields.extend(item.fields.iter().filter_map(|field| self.field(*id, owner, field)));
                }
                Item::Enum(item) => variants = self.plain_variants(definition, item).unwrap_or_default(),
                _ => {}
            }
            let mut traits = self.derived_traits(definition);
            traits.extend(catalog.is_thread_safe(*id).then_some(Trait::ThreadSafe));
            let (name, path) = (definition.name.clone(), path.clone());
            self.host.types.push(HostType { name, path, fields, variants, traits });
        }
    }

    pub(super) fn add_variants(&mut self) {
        let catalog = self.catalog;
        for (id, placement) in catalog.placements.in_namespace(Namespace::Type) {
            let definition = &catalog.tree.definitions[id];
            let Item::Enum(item) = &definition.item else { continue };
            for variant in &item.variants {
                let Some(attributes) = catalog.tree.attributes(definition.module, &variant.attrs) else {
                    continue;
                };
                let name = name_of(&variant.ident);
                let entry = Entry {
                    kind: constructor_kind(&variant.fields),
                    names: self.member_names(id, &name),
                    defined_at: catalog.tree.locate(definition.module, variant.ident.span()),
                };
                match placement.public_path() {
                    Ok(path) => {
                        self.add_constructor(
                            entry,
                            id,
                            member_path(path, &name),
                            &variant.fields,
                            &attributes,
                        );
                    }
                    Err(obstacle) => self.refuse(entry, obstacle.of_owner(&definition.name)),
                }
            }
        }
    }

    /// Adds the name of a struct or a variant, as the constant or the function that it is.
    pub(super) fn add_constructor(
        &mut self,
        entry: Entry,
        owner: DefinitionId,
        path: RustPath,
        fields: &Fields,
        attributes: &Attributes,
    ) {
        let id = self.constructed_type(owner, attributes);
        match fields {
            Fields::Unit => {
                self.add_constant(
                    entry,
                    id.map(|id| Constant { path, ty: RustType::Host(id), is_static: false }),
                );
            }
            Fields::Unnamed(_) => {
                self.add_function(entry, id.and_then(|_| self.tuple_constructor(owner, path, fields)));
            }
            Fields::Named(_) => {
                self.refuse(
                    entry,
                    Obstacle::new("it has named fields", "add a public function that makes it"),
                );
            }
        }
    }

    /// Whether `name` is the last segment of something that the definition derives.
    pub(super) fn derives(definition: &Definition, name: &str) -> bool {
        definition.attributes.listed("derive").iter().any(|path| path.last().is_some_and(|last| last == name))
    }

    fn constructed_type(&self, owner: DefinitionId, attributes: &Attributes) -> Result<HostTypeId, Obstacle> {
        let definition = &self.catalog.tree.definitions[owner];
        let id = self.catalog.type_id(owner).map_err(|obstacle| obstacle.of_owner(&definition.name))?;
        if self.may_grow(definition, attributes) {
            return Err(Obstacle::new("it is `#[non_exhaustive]`", "add a public function that makes it"));
        }
        attributes.doubt.clone().map_or(Ok(id), Err)
    }

    fn tuple_constructor(
        &self,
        owner: DefinitionId,
        path: RustPath,
        fields: &Fields,
    ) -> Result<Function, Obstacle> {
        let (tree, scope) = (&self.catalog.tree, Scope::of_type(self.catalog, owner));
        let definition = &tree.definitions[owner];
        let mut parameters: Vec<(String, Shape)> = Vec::new();
        for field in fields {
            let Some(attributes) = tree.attributes(definition.module, &field.attrs) else { continue };
            attributes.doubt.map_or(Ok(()), Err)?;
            if matches!(definition.item, Item::Struct(_)) && !tree.is_offered(definition.module, &field.vis) {
                return Err(Obstacle::new("it has a field that is not public", "make its fields `pub`"));
            }
            parameters.push((format!("its field {}", parameters.len()), scope.shape(&field.ty)));
        }
        let nothing = scope.shape_at(fields, Form::Unit);
        let callable = self.catalog.callable(&parameters, scope.substitution("Self").unwrap_or(&nothing))?;
        let types: Vec<&str> = parameters.iter().map(|(_, shape)| &*shape.text).collect();
        let name = path.0.last().map_or("", String::as_str);
        let declaration = format!("fn {name}({}) -> {}", types.join(", "), definition.name);
        Ok(Function { target: CallTarget::Function(path), callable, declaration })
    }

    fn field(&mut self, id: DefinitionId, owner: HostTypeId, field: &Field) -> Option<HostField> {
        let tree = &self.catalog.tree;
        let (definition, ident) = (&tree.definitions[id], field.ident.as_ref()?);
        let attributes = tree.attributes(definition.module, &field.attrs)?;
        let name = name_of(ident);
        let ty = if !tree.is_offered(definition.module, &field.vis) {
            Err(Obstacle::private())
        } else if definition.attributes.listed("repr").iter().any(|repr| *repr == ["packed"]) {
            Err(Obstacle::new("its struct is `#[repr(packed)]`", "add a method that returns it"))
        } else {
            attributes.doubt.map_or_else(|| readable(&Scope::of_type(self.catalog, id), &field.ty), Err)
        };
        let defined_at = tree.locate(definition.module, ident.span());
        let entry = Entry { kind: ItemKind::Field(owner), names: vec![name.clone()], defined_at };
        ty.map(|ty| HostField { name, ty }).map_err(|obstacle| self.refuse(entry, obstacle)).ok()
    }

    /// `None` unless each variant is a bare name, and a `match` on those names is sure to be complete.
    fn plain_variants(&self, definition: &Definition, item: &ItemEnum) -> Option<Vec<String>> {
        let built = item.variants.iter().filter_map(|variant| {
            Some((variant, self.catalog.tree.attributes(definition.module, &variant.attrs)?))
        });
        let names = built.map(|(variant, attributes)| {
            let is_sure = attributes.doubt.is_none() && !self.may_grow(definition, &attributes);
            (is_sure && matches!(variant.fields, Fields::Unit)).then(|| name_of(&variant.ident))
        });
        if self.may_grow(definition, &definition.attributes) { None } else { names.collect() }
    }

    /// `#[non_exhaustive]` binds only other crates.
    fn may_grow(&self, definition: &Definition, attributes: &Attributes) -> bool {
        attributes.has("non_exhaustive") && !self.catalog.tree.is_in_own_crate(definition.module)
    }

    fn derived_traits(&self, definition: &Definition) -> Vec<Trait> {
        let derivable = [
            ("Clone", Trait::Clone),
            ("Copy", Trait::Copy),
            ("Debug", Trait::Debug),
            ("Display", Trait::Display),
            ("PartialEq", Trait::PartialEq),
            ("PartialOrd", Trait::PartialOrd),
        ];
        // Other crates' `Error` derives leave `Display` to the user.
        let is_thiserror = |path: &Vec<String>| {
            let binding = self.catalog.tree.resolve(definition.module, path, Namespace::Macro);
            binding.is_some_and(
                |it| matches!(&it.target, Target::Outside(path) if *path == ["thiserror", "Error"]),
            )
        };
        let is_error = definition.attributes.listed("derive").iter().any(is_thiserror);
        let has = |&(name, which): &(&str, Trait)| {
            Self::derives(definition, name) || (is_error && which == Trait::Display)
        };
        derivable.into_iter().filter(has).map(|(_, which)| which).collect()
    }
}

pub(super) fn constructor_kind(fields: &Fields) -> ItemKind {
    if matches!(fields, Fields::Unit) { ItemKind::Constant } else { ItemKind::Function }
}
