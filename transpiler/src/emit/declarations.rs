//! Constants, globals and structs: those that the code turned out to use.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::types::{Context, literal};
use super::{Emitter, Struct};
use crate::analysis::nesting;
use crate::analysis::typed::{Expr, Field};
use crate::analysis::types::{ShapeId, ShapeKind, Type};
use crate::ir::host::Trait;

impl Emitter<'_> {
    pub(super) fn constants(&self) -> TokenStream {
        let used = self.used.borrow().constants.clone();
        let constants = used.into_iter().map(|id| {
            let (name, value) = (&self.names.constants[&id], &self.program.constants[id].value);
            let (ty, value) = (self.ty(&Expr::literal(value.clone()).ty), literal(value, Context::Typed));
            self.marked_constant(self.program.constants[id].span, quote!(const #name: #ty = #value;))
        });
        constants.collect()
    }

    pub(super) fn globals(&self) -> TokenStream {
        let used = self.used.borrow().globals.clone();
        let globals = used.into_iter().map(|id| {
            let (name, ty) = (&self.names.globals[&id], self.ty(&self.typed.globals[&id]));
            quote!(thread_local! { static #name: rt::Global<#ty> = const { rt::Global::new() }; })
        });
        globals.collect()
    }

    /// A struct's definition, then its implementations.
    pub(super) fn structure(&self, which: Struct) -> TokenStream {
        let implementations = match which {
            Struct::Record(shape) => self.record_item(shape),
            Struct::Closure(function) => self.object_item(function).or_else(|| self.closure_item(function)),
        };
        let definition = self.definition(which);
        let drop = self.drop_item(which);
        quote!(#definition #implementations #drop)
    }

    pub(super) fn released_fields(&self, which: Struct) -> Vec<usize> {
        nesting::released_fields(self.program, self.typed, &which.ty())
    }

    fn drop_item(&self, which: Struct) -> Option<TokenStream> {
        let released = Some(self.released_fields(which)).filter(|fields| !fields.is_empty())?;
        let releases = released.into_iter().map(|index| {
            let field = self.read_field(which, index);
            match which {
                Struct::Closure(id) if matches!(self.typed.environments[&id][index].1, Type::Cell(_)) => {
                    quote!(self.#field.release();)
                }
                _ => quote!(rt::release(&mut self.#field);),
            }
        });
        let name = self.struct_name(which);
        Some(quote! {
            /// A long chain of these would overflow the stack if it were dropped all at once.
            impl Drop for #name { fn drop(&mut self) { #(#releases)* } }
        })
    }

    /// A script is free to store a field that it never reads.
    pub(super) fn with_attributes(&self, which: Struct, structure: &TokenStream) -> TokenStream {
        let used = &self.used.borrow().structs[&which];
        let is_all_used = used.is_built && used.fields_read.len() == self.names.structs[&which].1.len();
        let allow = (!is_all_used).then(|| quote!(#[allow(dead_code)]));
        let traits = [
            self.can_be_cloned(which).then(|| quote!(Clone)),
            used.is_built_from_default.then(|| quote!(Default)),
        ];
        let traits: Vec<_> = traits.into_iter().flatten().collect();
        let derive = (!traits.is_empty()).then(|| quote!(#[derive(#(#traits),*)]));
        quote!(#allow #derive #structure)
    }

    fn can_be_cloned(&self, which: Struct) -> bool {
        let ty = which.ty();
        let types = &self.program.host.types;
        types.is_empty()
            || self.typed.host_types_in(&ty, false).into_iter().all(|id| types[id].implements(Trait::Clone))
    }

    fn definition(&self, which: Struct) -> TokenStream {
        let types: Vec<&Type> = match which {
            Struct::Record(shape) => {
                let fields = &self.typed.shapes[&shape].fields;
                let flags = fields.iter().filter(|field| field.has_flag).map(|_| &Type::Bool);
                fields.iter().map(|field| &field.ty).chain(flags).collect()
            }
            Struct::Closure(function) => {
                self.typed.environments[&function].iter().map(|(_, ty)| ty).collect()
            }
        };
        let (name, fields) = &self.names.structs[&which];
        let types = types.into_iter().map(|ty| self.ty(ty));
        if fields.is_empty() { quote!(struct #name;) } else { quote!(struct #name { #(#fields: #types),* }) }
    }

    fn record_item(&self, id: ShapeId) -> Option<TokenStream> {
        let shape = self.typed.shapes.get(&id).filter(|shape| shape.is_boxed)?;
        let which = Struct::Record(id);
        let has_drop = !self.released_fields(which).is_empty();
        let values = shape.fields.iter().enumerate().map(|(index, Field { ty, .. })| {
            let field =
                if *ty == Type::Unit { self.field_name(which, index) } else { self.read_field(which, index) };
            let clone = (has_drop && !ty.is_copy()).then(|| quote!(.clone()));
            self.convert(quote!(self.#field #clone), ty, &Type::Dynamic, Context::Open)
        });
        let into_value = match (id.kind, shape.fields.len()) {
            (ShapeKind::Tuple, _) => quote!(vec![#(#values),*].into_value()),
            (ShapeKind::Map, 0) => quote!(Map::<Value>::new().into_value()),
            (_, count) => {
                let inserts = shape.fields.iter().zip(values).enumerate().map(
                    |(index, (Field { key, has_flag, .. }, value))| {
                        let insert = quote!(map.insert(#key, #value););
                        let flag = has_flag.then(|| self.read_field(which, self.flag_index(id, index)));
                        if let Some(flag) = flag { quote!(if self.#flag { #insert }) } else { insert }
                    },
                );
                let count = Literal::usize_unsuffixed(count);
                quote!(let mut map = Map::with_capacity(#count); #(#inserts)* map.into_value())
            }
        };
        Some(self.item(which, Type::Record(id).script_name(self.program.library)?, &into_value))
    }

    /// What lets the runtime print, compare and box a struct.
    pub(super) fn item(&self, which: Struct, type_name: &str, into_value: &TokenStream) -> TokenStream {
        let name = self.struct_name(which);
        quote! {
            impl rt::Item for #name {
                fn type_name(&self) -> &'static str { #type_name }
                fn into_value(self) -> Value { #into_value }
            }
        }
    }
}
