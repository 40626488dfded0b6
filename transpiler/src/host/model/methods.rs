//! What `impl` blocks add: inherent items, and the methods of the host's own traits.

use syn::{Generics, Ident, ImplItem, Item, ItemTrait, Signature, TraitItem, Visibility};

use super::{Builder, Entry, constant, function, member_path};
use crate::host::cfg::Attributes;
use crate::host::names::{DefinitionId, ImplBlock, ModuleId, Namespace};
use crate::host::obstacle::Obstacle;
use crate::host::syntax::name_of;
use crate::host::types::{Form, Name, Scope, Shape};
use crate::ir::host::{CallTarget, HostTypeId, ItemKind, RustPath, RustType};

/// An `impl` block, with the scope inside it.
pub(super) struct Implementation<'c> {
    pub block: &'c ImplBlock,
    pub scope: Scope<'c>,
    pub own: Shape,
}

impl<'c> Builder<'c> {
    /// A call tries inherent methods before those of traits, as Rust does.
    pub(super) fn add_impls(&mut self) {
        let blocks = self.catalog.tree.impls.iter().filter(|block| block.item.modifiers.polarity.is_none());
        let all: Vec<Implementation<'c>> = blocks.map(|block| self.enter(block)).collect();
        for implementation in all.iter().filter(|it| it.block.item.trait_.is_none()) {
            self.add_inherent_items(implementation);
        }
        let mut standard = Vec::new();
        for implementation in &all {
            let Some((path, _)) = &implementation.block.item.trait_ else { continue };
            let Ok(named) = implementation.scope.named(path) else { continue };
            match named.name {
                Name::Host(id) => self.add_trait_items(implementation, id),
                Name::Known(known) => standard.push((implementation, known, named.types)),
                Name::Outside(_) => {}
            }
        }
        self.add_protocols(standard);
    }

    fn enter(&self, block: &'c ImplBlock) -> Implementation<'c> {
        let mut scope = Scope::of_module(self.catalog, block.module);
        for parameter in block.item.generics.type_params() {
            let shape = scope.shape_at(&parameter.ident, Form::Opaque("is a type parameter".into()));
            scope.substitute(name_of(&parameter.ident), shape);
        }
        let own = scope.shape(&block.item.self_ty);
        scope.substitute("Self", own.clone());
        let is_sure = |attributes: Attributes| attributes.doubt.is_none();
        // The second round is for one that names another further down.
        for item in block.item.items.iter().chain(&block.item.items) {
            if let ImplItem::Type(item) = item
                && item.generics.params.is_empty()
                && self.catalog.tree.attributes(block.module, &item.attrs).is_some_and(is_sure)
            {
                scope.substitute(format!("Self::{}", name_of(&item.ident)), scope.shape(&item.ty));
            }
        }
        Implementation { block, scope, own }
    }

    fn add_inherent_items(&mut self, implementation: &Implementation<'_>) {
        let (tree, Implementation { block, scope, own }) = (&self.catalog.tree, implementation);
        let Some(owner) = own.definition() else { return };
        let access = |builder: &Self, visibility: &Visibility, attributes: &Attributes| {
            let id = builder.usable_owner(owner, block, attributes)?;
            if !tree.is_offered(block.module, visibility) {
                return Err(Obstacle::private());
            }
            Ok((id, builder.host.types[id].path.clone()))
        };
        for item in &block.item.items {
            match item {
                ImplItem::Fn(item) => {
                    let Some(attributes) = tree.attributes(block.module, &item.attrs) else { continue };
                    let name = name_of(&item.sig.ident);
                    let function = access(self, &item.vis, &attributes).and_then(|(id, path)| {
                        let target = match item.sig.receiver() {
                            Some(_) => CallTarget::Method(id, name),
                            None => CallTarget::Function(member_path(&path, &name)),
                        };
                        function(scope, &item.sig, &attributes, target)
                    });
                    self.add_function(self.function_entry(owner, block.module, &item.sig), function);
                }
                ImplItem::Const(item) => {
                    let Some(attributes) = tree.attributes(block.module, &item.attrs) else { continue };
                    let constant = access(self, &item.vis, &attributes).and_then(|(_, path)| {
                        constant(scope, &item.ty, member_path(&path, &name_of(&item.ident)))
                    });
                    self.add_constant(
                        self.member_entry(ItemKind::Constant, owner, block.module, &item.ident),
                        constant,
                    );
                }
                _ => {}
            }
        }
    }

    /// Reads the trait's signatures and not the block's, for they are what a call is checked against.
    fn add_trait_items(&mut self, implementation: &Implementation<'_>, trait_id: DefinitionId) {
        let tree = &self.catalog.tree;
        let definition = &tree.definitions[trait_id];
        let (Some(owner), Item::Trait(declared)) = (implementation.own.definition(), &definition.item) else {
            return;
        };
        let scope = implementation.scope.moved_to(definition.module);
        for item in &declared.items {
            match item {
                TraitItem::Fn(item) => {
                    let Some(attributes) = tree.attributes(definition.module, &item.attrs) else { continue };
                    let function =
                        self.usable_owner(owner, implementation.block, &attributes).and_then(|id| {
                            let of = self.trait_path(trait_id, declared)?;
                            let target = CallTarget::OfTrait {
                                ty: RustType::Host(id),
                                of,
                                name: name_of(&item.sig.ident),
                            };
                            function(&scope, &item.sig, &attributes, target)
                        });
                    self.add_function(self.function_entry(owner, definition.module, &item.sig), function);
                }
                TraitItem::Const(item) => {
                    let entry = self.member_entry(ItemKind::Constant, owner, definition.module, &item.ident);
                    self.refuse(entry, Obstacle::needs_wrapper("it is a constant of a trait"));
                }
                _ => {}
            }
        }
    }

    fn trait_path(&self, id: DefinitionId, declared: &ItemTrait) -> Result<RustPath, Obstacle> {
        let name = name_of(&declared.ident);
        if !declared.generics.params.is_empty() {
            return Err(Obstacle::needs_wrapper(format!("its trait `{name}` is generic")));
        }
        let placement = self.catalog.placements.get(id, Namespace::Type).ok_or_else(Obstacle::private);
        let path = placement.and_then(|placement| placement.public_path());
        path.cloned().map_err(|obstacle| obstacle.of_owner(&name))
    }

    /// The type's id, if an item of `block` with these attributes is sure to be there for it.
    fn usable_owner(
        &self,
        owner: DefinitionId,
        block: &ImplBlock,
        attributes: &Attributes,
    ) -> Result<HostTypeId, Obstacle> {
        let name = &self.catalog.tree.definitions[owner].name;
        let id = self.catalog.type_id(owner).map_err(|obstacle| obstacle.of_owner(name))?;
        require_unconditional(block)?;
        attributes.doubt.clone().map_or(Ok(id), Err)
    }

    fn function_entry(&self, owner: DefinitionId, module: ModuleId, signature: &Signature) -> Entry {
        let mut entry = self.member_entry(ItemKind::Function, owner, module, &signature.ident);
        if let (Some(_), Ok(id)) = (signature.receiver(), self.catalog.type_id(owner)) {
            entry.kind = ItemKind::Method(id);
            entry.names.insert(0, name_of(&signature.ident));
        }
        entry
    }

    fn member_entry(&self, kind: ItemKind, owner: DefinitionId, module: ModuleId, member: &Ident) -> Entry {
        let names = self.member_names(owner, &name_of(member));
        Entry { kind, names, defined_at: self.catalog.tree.locate(module, member.span()) }
    }
}

pub(super) fn require_unconditional(block: &ImplBlock) -> Result<(), Obstacle> {
    let Generics { params, where_clause, .. } = &block.item.generics;
    let has_predicates = where_clause.as_ref().is_some_and(|clause| !clause.predicates.is_empty());
    if has_predicates || params.len() > block.item.generics.lifetimes().count() {
        return Err(Obstacle::needs_wrapper("its `impl` block is generic"));
    }
    block.doubt.clone().map_or(Ok(()), Err)
}
