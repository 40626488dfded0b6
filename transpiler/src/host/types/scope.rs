//! Resolves the names in a type as the place where it is written would.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::{BoundLifetimes, GenericArgument, GenericParam, Item, ItemType, PathArguments, ReturnType, Type};
use syn::{TypeParamBound, TypePath};

use super::Catalog;
use super::shape::{Bounds, Form, Lifetime, Name, Named, Shape};
use crate::host::names::{DefinitionId, Known, ModuleId, Namespace, Target};
use crate::host::syntax::{name_of, segments_of, written};

/// How many aliases one type may expand, which stops those that contain themselves.
const MOST_EXPANSIONS: usize = 200;

/// What the signature of an export names without an import, unless the host has a type of that name.
pub const UNIMPORTED: [(&str, Known); 4] = [
    ("Value", Known::Value),
    ("Error", Known::ScriptError),
    ("HashMap", Known::HashMap),
    ("BTreeMap", Known::BTreeMap),
];

#[derive(Clone)]
pub struct Scope<'c> {
    pub catalog: &'c Catalog,
    /// `None` in the signature of an export, which names types as scripts do.
    module: Option<ModuleId>,
    /// `Self`, `Self::Name` and type parameters.
    substitutions: BTreeMap<String, Shape>,
    lifetimes: BTreeMap<String, Lifetime>,
    /// Inside an alias: the place of its use, and how many aliases that use has expanded.
    expansion: Option<(Span, Rc<Cell<usize>>)>,
}

impl<'c> Scope<'c> {
    pub fn of_module(catalog: &'c Catalog, module: ModuleId) -> Self {
        Self { module: Some(module), ..Self::of_exports(catalog) }
    }

    pub fn of_exports(catalog: &'c Catalog) -> Self {
        let (substitutions, lifetimes) = (BTreeMap::new(), BTreeMap::new());
        Self { catalog, module: None, substitutions, lifetimes, expansion: None }
    }

    /// Inside the definition of a type, where `Self` is that type.
    pub fn of_type(catalog: &'c Catalog, id: DefinitionId) -> Self {
        let definition = &catalog.tree.definitions[id];
        let named =
            Named { name: Name::Host(id), types: Vec::new(), lifetimes: Vec::new(), associated: None };
        let mut scope = Self::of_module(catalog, definition.module);
        let shape =
            Shape { form: Form::Named(named), text: definition.name.clone(), span: Span::call_site() };
        scope.substitute("Self", shape);
        scope
    }

    /// With the same `Self`, in another module.
    pub fn moved_to(&self, module: ModuleId) -> Self {
        Self { module: Some(module), ..self.clone() }
    }

    pub fn substitute(&mut self, name: impl Into<String>, shape: Shape) {
        self.substitutions.insert(name.into(), shape);
    }

    pub fn substitution(&self, name: &str) -> Option<&Shape> {
        self.substitutions.get(name)
    }

    pub fn shape(&self, ty: &Type) -> Shape {
        let boxed = |ty: &Type| Box::new(self.shape(ty));
        let form = match ty {
            Type::Paren(inner) => return self.shape(&inner.elem),
            Type::Group(inner) => return self.shape(&inner.elem),
            Type::Never(_) => Form::Never,
            Type::Tuple(tuple) if tuple.elems.is_empty() => Form::Unit,
            Type::Tuple(tuple) => Form::Tuple(tuple.elems.iter().map(|ty| self.shape(ty)).collect()),
            Type::Reference(reference) => {
                let form = if reference.mutability.is_some() { Form::Mut } else { Form::Ref };
                form(self.lifetime(reference.lifetime.as_ref()), boxed(&reference.elem))
            }
            Type::Slice(slice) => Form::Slice(boxed(&slice.elem)),
            Type::Array(array) => Form::Array(boxed(&array.elem)),
            Type::Ptr(_) => Form::RawPointer,
            Type::ImplTrait(ty) => Form::Impl(self.bounds(&ty.bounds)),
            Type::TraitObject(ty) => Form::Dyn(self.bounds(&ty.bounds)),
            Type::Path(path) => self.path_form(path),
            Type::FnPtr(_) => Form::Opaque("is a function pointer".into()),
            Type::Macro(_) => Form::Opaque("is written by a macro".into()),
            _ => Form::Opaque("does not say what type it is".into()),
        };
        self.shape_at(ty, form)
    }

    pub fn shape_at(&self, node: &impl Spanned, form: Form) -> Shape {
        let span = self.expansion.as_ref().map_or_else(|| node.span(), |(span, _)| *span);
        Shape { form, text: written(node), span }
    }

    pub fn result_shape(&self, output: &ReturnType) -> Shape {
        match output {
            ReturnType::Type(_, ty) => self.shape(ty),
            ReturnType::Default => Shape { form: Form::Unit, text: "()".into(), span: Span::call_site() },
        }
    }

    pub fn lifetime(&self, lifetime: Option<&syn::Lifetime>) -> Lifetime {
        match lifetime.map(|lifetime| name_of(&lifetime.ident)).as_deref() {
            None | Some("_") => Lifetime::Elided,
            Some("static") => Lifetime::Static,
            Some(name) => self.lifetimes.get(name).copied().unwrap_or(Lifetime::Named),
        }
    }

    /// Under `for<'a>`.
    pub fn under(&self, binder: Option<&BoundLifetimes>) -> Self {
        let mut scope = self.clone();
        for parameter in binder.iter().flat_map(|binder| &binder.lifetimes) {
            if let GenericParam::Lifetime(parameter) = parameter {
                scope.lifetimes.insert(name_of(&parameter.lifetime.ident), Lifetime::Elided);
            }
        }
        scope
    }

    pub fn bounds<'b>(&self, written: impl IntoIterator<Item = &'b TypeParamBound>) -> Bounds {
        let mut bounds = Bounds::default();
        self.add_bounds(&mut bounds, written);
        bounds
    }

    pub fn add_bounds<'b>(&self, bounds: &mut Bounds, written: impl IntoIterator<Item = &'b TypeParamBound>) {
        let unknown = || arguments_of(self, Name::Outside(Vec::new()), &PathArguments::None);
        for bound in written {
            match bound {
                TypeParamBound::Trait(bound) if bound.maybe.is_some() => {}
                TypeParamBound::Trait(bound) => {
                    let named = self.under(bound.lifetimes.as_ref()).named(&bound.path);
                    bounds.traits.push(named.unwrap_or_else(|_| unknown()));
                }
                TypeParamBound::Lifetime(lifetime) => bounds.lifetimes.push(self.lifetime(Some(lifetime))),
                TypeParamBound::PreciseCapture(list) => bounds.captures = Some(list.params.len()),
                _ => bounds.traits.push(unknown()),
            }
        }
    }

    /// The error is the end of "`path`, which …".
    pub fn named(&self, path: &syn::Path) -> Result<Named, String> {
        let segments = segments_of(path);
        let name = match self.module {
            Some(_) if path.leading_colon.is_some() => self.name_from_crate(&segments)?,
            Some(module) => self.name_in_module(module, &segments)?,
            None => self.name_in_export(&segments)?,
        };
        Ok(arguments_of(
            self,
            name,
            path.segments.last().map_or(&PathArguments::None, |last| &last.arguments),
        ))
    }

    fn path_form(&self, ty: &TypePath) -> Form {
        let segments = segments_of(&ty.path);
        let substituted = |name: &str| self.substitutions.get(name).filter(|_| ty.qself.is_none());
        if let Some(shape) = substituted(&segments.join("::")) {
            return shape.form.clone();
        }
        if ty.qself.is_some() || segments.first().is_some_and(|first| substituted(first).is_some()) {
            return Form::Opaque("is an associated type".into());
        }
        let named = match self.named(&ty.path) {
            Ok(named) => named,
            Err(flaw) => return Form::Opaque(flaw),
        };
        if let Name::Host(id) = named.name
            && let definition = &self.catalog.tree.definitions[id]
            && let Item::Type(alias) = &definition.item
        {
            return self.expand(definition.module, alias, named, ty.span());
        }
        Form::Named(named)
    }

    fn expand(&self, module: ModuleId, alias: &ItemType, used: Named, span: Span) -> Form {
        let (span, count) = self.expansion.clone().unwrap_or_else(|| (span, Rc::default()));
        if count.replace(count.get() + 1) >= MOST_EXPANSIONS {
            return Form::Opaque("is an alias that never ends".into());
        }
        let mut scope = Self { expansion: Some((span, count)), ..Self::of_module(self.catalog, module) };
        for (index, parameter) in alias.generics.lifetimes().enumerate() {
            let lifetime = used.lifetimes.get(index).copied().unwrap_or(Lifetime::Elided);
            scope.lifetimes.insert(name_of(&parameter.lifetime.ident), lifetime);
        }
        let mut arguments = used.types.into_iter();
        for parameter in alias.generics.type_params() {
            let default = || parameter.default.as_ref().map(|(_, ty)| scope.shape(ty));
            let Some(shape) = arguments.next().or_else(default) else {
                return Form::Opaque("lacks a type argument".into());
            };
            scope.substitute(name_of(&parameter.ident), shape);
        }
        scope.shape(&alias.ty).form
    }

    fn name_in_module(&self, module: ModuleId, path: &[String]) -> Result<Name, String> {
        let binding = self.catalog.tree.resolve(module, path, Namespace::Type);
        // `use std::f64` brings in a module, and leaves the type as it was.
        let is_taken = |name: &String| match binding.as_ref().map(|binding| &binding.target) {
            Some(Target::Definition(_)) => true,
            Some(Target::Outside(outside)) => *outside != path && *outside != ["std", name],
            Some(Target::Module(_)) | None => false,
        };
        if let [name] = path
            && let Some(primitive) = Known::primitive(name).filter(|_| !is_taken(name))
        {
            return Ok(Name::Known(primitive));
        }
        match binding.as_ref().and_then(|binding| binding.doubt.as_ref()) {
            Some(doubt) => Err(format!("cannot be relied on: {}", doubt.reason)),
            None => name_of_target(binding.map(|binding| binding.target), path),
        }
    }

    fn name_from_crate(&self, path: &[String]) -> Result<Name, String> {
        let binding = self.catalog.tree.resolve_from_crate(path, Namespace::Type);
        name_of_target(binding.map(|binding| binding.target), path)
    }

    fn name_in_export(&self, path: &[String]) -> Result<Name, String> {
        let text = path.join("::");
        let types = || self.catalog.placements.in_namespace(Namespace::Type);
        // A host's own `Result` is an alias for its errors, and a signature is about the script's.
        if text == "Result" {
            return Ok(Name::Known(Known::Result));
        }
        let mut found: Vec<_> = types().filter(|(_, placement)| placement.names.contains(&text)).collect();
        if found.is_empty() && path.len() > 1 {
            let ends_so = |full: &[String]| full.ends_with(path);
            found =
                types().filter(|(_, place)| place.path.as_ref().is_some_and(|it| ends_so(&it.0))).collect();
        }
        match found[..] {
            [] => {}
            [(definition, _)] => return Ok(Name::Host(definition)),
            _ => {
                let paths = found.iter().filter_map(|(_, placement)| placement.path.as_ref());
                let paths: Vec<String> = paths.map(|path| format!("`{path}`")).collect();
                return Err(format!("could be {}", paths.join(" or ")));
            }
        }
        let unimported = UNIMPORTED.iter().find(|(name, _)| *name == text).map(|&(_, known)| known);
        if let Some(known) = unimported.or_else(|| Known::unqualified(&text)) {
            return Ok(Name::Known(known));
        }
        let hidden =
            types().find(|(_, placement)| placement.hidden_names.iter().any(|(name, _)| *name == text));
        match (self.name_from_crate(path)?, hidden) {
            (Name::Outside(_), Some((definition, _))) => Ok(Name::Host(definition)),
            (name, _) => Ok(name),
        }
    }
}

fn name_of_target(target: Option<Target>, written: &[String]) -> Result<Name, String> {
    match target {
        Some(Target::Definition(definition)) => Ok(Name::Host(definition)),
        Some(Target::Outside(path)) => Ok(Known::at(&path).map_or(Name::Outside(path), Name::Known)),
        Some(Target::Module(_)) => Err("is a module".into()),
        None => Ok(Name::Outside(written.to_vec())),
    }
}

fn arguments_of(scope: &Scope<'_>, name: Name, arguments: &PathArguments) -> Named {
    let mut named = Named { name, types: Vec::new(), lifetimes: Vec::new(), associated: None };
    match arguments {
        PathArguments::None => {}
        PathArguments::Parenthesized(call) => {
            named.types.extend(call.inputs.iter().map(|input| scope.shape(&input.ty)));
            named.associated = Some(Box::new(scope.result_shape(&call.output)));
        }
        PathArguments::AngleBracketed(list) => {
            for argument in &list.args {
                match argument {
                    GenericArgument::Lifetime(lifetime) => {
                        named.lifetimes.push(scope.lifetime(Some(lifetime)))
                    }
                    GenericArgument::Type(ty) => named.types.push(scope.shape(ty)),
                    GenericArgument::AssocType(pair) if pair.ident == "Item" => {
                        named.associated = Some(Box::new(scope.shape(&pair.ty)));
                    }
                    other => named.types.push(scope.shape_at(other, Form::Opaque("is not a type".into()))),
                }
            }
        }
    }
    named
}
