//! Puts the model together, item by item.

mod data_types;
mod methods;
mod protocols;

use std::collections::BTreeMap;

use syn::{Item, Signature, StaticMutability, Type};

use super::cfg::Attributes;
use super::names::{DefinitionId, Namespace, Placement};
use super::obstacle::Obstacle;
use super::syntax::written;
use super::types::{Callable, Catalog, Direction, Scope};
use crate::ir::host::{CallTarget, Host, HostConstant, HostFunction, ItemKind, RustPath, RustType, Unusable};

/// Attributes of the compiler's, and macros that are known to leave a function's signature as it is.
const HARMLESS_ATTRIBUTES: &[&str] = &[
    "allow",
    "cold",
    "deny",
    "deprecated",
    "doc",
    "expect",
    "export_name",
    "forbid",
    "getter",
    "inline",
    "instrument",
    "link_section",
    "must_use",
    "new",
    "no_mangle",
    "pyfunction",
    "pyo3",
    "rhai_fn",
    "setter",
    "staticmethod",
    "track_caller",
    "unsafe",
    "warn",
    "wasm_bindgen",
];
const TOOLS: [&str; 4] = ["clippy", "diagnostic", "rust_analyzer", "rustfmt"];

pub fn build(catalog: &Catalog) -> Host {
    let mut builder =
        Builder { catalog, host: Host::default(), type_names: BTreeMap::new(), constant_places: Vec::new() };
    builder.name_types();
    builder.add_types();
    for (definition, placement) in catalog.placements.in_namespace(Namespace::Value) {
        builder.add_value(definition, placement);
    }
    builder.add_variants();
    builder.add_impls();
    builder.add_outsiders();
    builder.withdraw_ambiguous_constants();
    builder.host
}

struct Builder<'c> {
    catalog: &'c Catalog,
    host: Host,
    /// What scripts call each type, aliases included, or would if they could use it.
    type_names: BTreeMap<DefinitionId, Vec<String>>,
    /// Where each of the host's constants is defined.
    constant_places: Vec<String>,
}

/// What both a usable and an unusable item have.
struct Entry {
    kind: ItemKind,
    names: Vec<String>,
    defined_at: String,
}

/// A function, but for its names.
struct Function {
    target: CallTarget,
    callable: Callable,
    declaration: String,
}

/// A constant, but for its names.
struct Constant {
    path: RustPath,
    ty: RustType,
    is_static: bool,
}

impl Builder<'_> {
    fn add_value(&mut self, id: DefinitionId, placement: &Placement) {
        let definition = &self.catalog.tree.definitions[id];
        let kind = match &definition.item {
            Item::Fn(_) => ItemKind::Function,
            Item::Struct(item) => data_types::constructor_kind(&item.fields),
            _ => ItemKind::Constant,
        };
        let entry = |names: Vec<String>| Entry { kind, names, defined_at: definition.defined_at.clone() };
        for (name, obstacle) in &placement.hidden_names {
            self.refuse(entry(vec![name.clone()]), obstacle.clone());
        }
        let Some(path) = placement.path.clone() else { return };
        let (entry, scope) =
            (entry(placement.names.clone()), Scope::of_module(self.catalog, definition.module));
        match &definition.item {
            Item::Fn(item) => {
                let target = CallTarget::Function(path);
                self.add_function(entry, function(&scope, &item.sig, &definition.attributes, target));
            }
            Item::Const(item) => self.add_constant(entry, constant(&scope, &item.ty, path)),
            Item::Static(item) if matches!(item.mutability, StaticMutability::None) => {
                let constant = constant(&scope, &item.ty, path);
                self.add_constant(entry, constant.map(|constant| Constant { is_static: true, ..constant }));
            }
            Item::Static(_) => self.refuse(entry, Obstacle::needs_wrapper("it is a `static mut`")),
            Item::Struct(item) => self.add_constructor(entry, id, path, &item.fields, &definition.attributes),
            _ => {}
        }
    }

    fn add_outsiders(&mut self) {
        for (name, obstacle, defined_at) in &self.catalog.placements.outsiders {
            for kind in [ItemKind::Function, ItemKind::Constant] {
                let entry = Entry { kind, names: vec![name.clone()], defined_at: defined_at.clone() };
                self.refuse(entry, obstacle.clone());
            }
        }
    }

    /// Functions of one name are overloads, but nothing could choose between two constants.
    fn withdraw_ambiguous_constants(&mut self) {
        let mut owners: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (index, constant) in self.host.constants.iter().enumerate() {
            constant.names.iter().for_each(|name| owners.entry(name.clone()).or_default().push(index));
        }
        for (name, owners) in owners.into_iter().filter(|(_, owners)| owners.len() > 1) {
            let mut paths = Vec::new();
            for &index in &owners {
                let constant = &mut self.host.constants[index];
                constant.names.retain(|other| *other != name);
                paths.push(format!("`{}`", constant.path));
            }
            let defined_at = self.constant_places[owners[0]].clone();
            let obstacle = Obstacle::new(format!("it could be {}", paths.join(" or ")), "rename one of them");
            self.refuse(Entry { kind: ItemKind::Constant, names: vec![name], defined_at }, obstacle);
        }
        self.host.constants.retain(|constant| !constant.names.is_empty());
    }

    fn add_function(&mut self, entry: Entry, function: Result<Function, Obstacle>) {
        match function {
            Ok(Function { target, callable, declaration }) => {
                let Callable { params, result, gives_result, names_lifetime } = callable;
                let borrows_only_first = !names_lifetime
                    && !matches!(target, CallTarget::Operator(_))
                    && matches!(params.first(), Some(RustType::Ref(inner)) if !inner.holds_reference());
                let names = entry.names;
                self.host.functions.push(HostFunction {
                    names,
                    target,
                    params,
                    result,
                    gives_result,
                    borrows_only_first,
                    declaration,
                });
            }
            Err(obstacle) => self.refuse(entry, obstacle),
        }
    }

    fn add_constant(&mut self, entry: Entry, constant: Result<Constant, Obstacle>) {
        match constant {
            Ok(Constant { path, ty, is_static }) => {
                self.host.constants.push(HostConstant { names: entry.names, path, ty, is_static });
                self.constant_places.push(entry.defined_at);
            }
            Err(obstacle) => self.refuse(entry, obstacle),
        }
    }

    fn refuse(&mut self, Entry { kind, names, defined_at }: Entry, Obstacle { reason, remedy }: Obstacle) {
        if !names.is_empty() {
            self.host.unusable.push(Unusable { kind, names, reason, remedy, defined_at });
        }
    }

    /// Each name of `Type::member`.
    fn member_names(&self, owner: DefinitionId, member: &str) -> Vec<String> {
        self.type_names.get(&owner).into_iter().flatten().map(|name| format!("{name}::{member}")).collect()
    }
}

fn function(
    scope: &Scope<'_>,
    signature: &Signature,
    attributes: &Attributes,
    target: CallTarget,
) -> Result<Function, Obstacle> {
    let callable = scope.callable(signature)?;
    let is_harmless = |path: &&str| {
        path.rsplit("::").next().is_some_and(|name| HARMLESS_ATTRIBUTES.contains(&name))
            || path.split_once("::").is_some_and(|(tool, _)| TOOLS.contains(&tool))
    };
    if let Some(name) = attributes.names().find(|name| !is_harmless(name)) {
        return Err(Obstacle::needs_wrapper(format!("`#[{name}]` may change how it is called")));
    }
    Ok(Function { target, callable, declaration: written(signature) })
}

fn constant(scope: &Scope<'_>, ty: &Type, path: RustPath) -> Result<Constant, Obstacle> {
    Ok(Constant { path, ty: readable(scope, ty)?, is_static: false })
}

/// The type of a constant or a field.
fn readable(scope: &Scope<'_>, ty: &Type) -> Result<RustType, Obstacle> {
    scope.catalog.data(&scope.shape(ty), Direction::ToScript).map_err(|misfit| misfit.in_place("its type"))
}

fn member_path(owner: &RustPath, member: &str) -> RustPath {
    RustPath([&owner.0[..], &[member.to_owned()]].concat())
}

fn standard_path(path: &str) -> RustPath {
    RustPath(path.split("::").map(str::to_owned).collect())
}
