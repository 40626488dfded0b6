//! Rust's spelling of the host's types and paths, and what the runtime is told of those types.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use crate::emit::Emitter;
use crate::emit::identifiers::is_keyword;
use crate::ir::host::{
    Closure, ClosureError, ClosureForm, ClosureKind, HostTypeId, MapKind, RustPath, RustType, Trait,
};

/// A name that the application has chosen, which may be a keyword.
pub fn verbatim(name: &str) -> Ident {
    match name {
        "crate" | "self" | "Self" | "super" => format_ident!("{name}_"),
        _ if is_keyword(name) => Ident::new_raw(name, Span::call_site()),
        _ => Ident::new(name, Span::call_site()),
    }
}

/// A path into another crate starts with `::`, or a module of the script's could hide that crate.
pub fn path(RustPath(segments): &RustPath) -> TokenStream {
    let is_own = segments.first().is_some_and(|first| first == "crate");
    let (root, rest) =
        (is_own.then(|| quote!(crate)), segments[usize::from(is_own)..].iter().map(|name| verbatim(name)));
    quote!(#root #(::#rest)*)
}

impl Emitter<'_> {
    pub(in crate::emit) fn host_type(&self, id: HostTypeId) -> TokenStream {
        path(&self.program.host.types[id].path)
    }

    pub(in crate::emit) fn host_field(&self, owner: HostTypeId, index: usize) -> Ident {
        verbatim(&self.program.host.types[owner].fields[index].name)
    }

    pub(in crate::emit) fn rust_type(&self, rust: &RustType) -> TokenStream {
        let inner = rust.inner().map(|inner| self.rust_type(inner));
        match rust {
            RustType::Unit => quote!(()),
            RustType::Bool => quote!(bool),
            RustType::Char => quote!(char),
            RustType::Int(name) => {
                let name = format_ident!("{name}");
                quote!(#name)
            }
            RustType::F32 => quote!(f32),
            RustType::F64 => quote!(f64),
            RustType::String => quote!(String),
            RustType::Str => quote!(str),
            RustType::Value => quote!(ironloop_runtime::Value),
            RustType::Host(id) => self.host_type(*id),
            RustType::Vec(_) => quote!(Vec<#inner>),
            RustType::Slice(_) => quote!([#inner]),
            RustType::FixedArray(_) => quote!([#inner; _]),
            RustType::Option(_) => quote!(Option<#inner>),
            RustType::Map(MapKind::Hash, _) => quote!(std::collections::HashMap<String, #inner>),
            RustType::Map(MapKind::BTree, _) => quote!(std::collections::BTreeMap<String, #inner>),
            RustType::Ref(_) => quote!(&#inner),
            RustType::Mut(_) => quote!(&mut #inner),
            RustType::Closure(closure) => self.closure_type(closure),
            RustType::Iterator(_) => quote!(_),
        }
    }

    /// In an export's signature. A script may keep the closure, and under `sync` hand it to any thread.
    fn closure_type(&self, closure: &Closure) -> TokenStream {
        let kind = match closure.kind {
            ClosureKind::Fn => quote!(Fn),
            ClosureKind::FnMut => quote!(FnMut),
            ClosureKind::FnOnce => quote!(FnOnce),
        };
        let (params, result) =
            (closure.params.iter().map(|param| self.rust_type(param)), self.rust_type(&closure.result));
        let result = match closure.error {
            None => result,
            Some(ClosureError::Script) => quote!(Result<#result, ironloop_runtime::Error>),
            Some(ClosureError::String) => quote!(Result<#result, String>),
            Some(ClosureError::Boxed) => quote!(Result<#result, Box<dyn std::error::Error + Send + Sync>>),
        };
        let threads = self.program.mode().is_sync.then(|| quote!(+ Send + Sync));
        let bounds = quote!(#kind(#(#params),*) -> #result #threads + 'static);
        if closure.form == ClosureForm::Boxed { quote!(Box<dyn #bounds>) } else { quote!(impl #bounds) }
    }

    /// What `print` shows for the value that `reference` leads to.
    pub(in crate::emit) fn host_text(&self, id: HostTypeId, reference: &TokenStream) -> TokenStream {
        let (ty, spelled) = (&self.program.host.types[id], self.host_type(id));
        let (name, names) = (&ty.name, &ty.variants);
        let variants = names.iter().map(|name| verbatim(name));
        match () {
            () if ty.implements(Trait::Display) => quote!(rt::foreign::display(#reference)),
            () if !names.is_empty() => {
                quote!(match #reference { #(#spelled::#variants => rt::text(&#names),)* _ => rt::text(&#name) })
            }
            () if ty.implements(Trait::Debug) => quote!(rt::foreign::debug(#reference)),
            () => quote!({ let _ = #reference; rt::text(&#name) }),
        }
    }

    /// Tells the runtime how to print and compare the types that a dynamic value may hold.
    pub(super) fn host_descriptions(&self) -> Option<TokenStream> {
        let descriptions = self.typed.boxed_host_types.iter().map(|&id| {
            let (ty, spelled, text) = (&self.program.host.types[id], self.host_type(id), self.host_text(id, &quote!(value)));
            let debug = ty.implements(Trait::Debug).then(|| quote!(.debug(rt::foreign::debug)));
            let equals = match ty.implements(Trait::PartialEq) {
                true => Some(quote!(.equals(PartialEq::eq))),
                false => (!ty.variants.is_empty()).then(|| quote!(.equals(rt::foreign::same_variant))),
            };
            let (compare, name) = (ty.implements(Trait::PartialOrd).then(|| quote!(.compare(PartialOrd::partial_cmp))), &ty.name);
            quote!(rt::host::describe::<#spelled>(#name).display(|value| #text) #debug #equals #compare .register();)
        });
        (!self.typed.boxed_host_types.is_empty()).then(|| {
            quote! {
                fn describe_host_types() {
                    static ONCE: std::sync::Once = std::sync::Once::new();
                    ONCE.call_once(|| { #(#descriptions)* });
                }
            }
        })
    }
}
