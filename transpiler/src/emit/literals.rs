//! Arrays, maps, structs and templates.

use proc_macro2::TokenStream;
use quote::quote;

use super::Struct;
use super::functions::Writer;
use super::types::Context;
use crate::analysis::typed::{Expr, Kind};
use crate::analysis::types::{ShapeId, Type};

/// A literal with more elements than this is built in parts of this length.
const PART: usize = 32;

impl Writer<'_, '_> {
    pub fn array(&mut self, items: &[Expr], ty: &Type, context: Context) -> TokenStream {
        if items.is_empty() {
            return self.empty(quote!(Vec), ty, context);
        }
        if is_long(items.iter()) && !items[0].ty.is_copy() {
            let items = self.list(items, Context::Typed);
            return self.in_parts(quote!(Vec), ty, &items);
        }
        let items = self.list(items, context);
        quote!(vec![#(#items),*])
    }

    /// A literal that is only looked at needs no heap.
    pub fn fixed_array(&mut self, array: &Expr) -> Option<TokenStream> {
        let Kind::Array(items) = &array.kind else { return None };
        if items.first().is_none_or(|first| items.len() > PART && !first.ty.is_copy()) {
            return None;
        }
        let items = self.list(items, Context::Open);
        Some(quote!([#(#items),*]))
    }

    pub fn map(&mut self, entries: &[(String, Expr)], ty: &Type, context: Context) -> TokenStream {
        if entries.is_empty() {
            return self.empty(quote!(Map), ty, context);
        }
        let is_long = is_long(entries.iter().map(|(_, value)| value));
        let values =
            self.list(entries.iter().map(|(_, value)| value), if is_long { Context::Typed } else { context });
        let entries: Vec<_> =
            entries.iter().zip(values).map(|((key, _), value)| quote!((rt::text(&#key), #value))).collect();
        if is_long { self.in_parts(quote!(Map), ty, &entries) } else { quote!(Map::from([#(#entries),*])) }
    }

    fn in_parts(&self, container: TokenStream, ty: &Type, items: &[TokenStream]) -> TokenStream {
        let (empty, parts) = (self.empty(container, ty, Context::Open), items.chunks(PART));
        let parts = parts.map(|part| quote!(extended(|| [#(#part),*])));
        quote!(#empty #(.#parts)*)
    }

    pub fn template(&mut self, parts: &[Expr]) -> TokenStream {
        let parts = parts.iter().map(|part| {
            let method = if part.ty == Type::Name { quote!(text) } else { quote!(push) };
            let part = self.expr(part, Context::Open);
            quote!(#method(#part))
        });
        quote!(rt::template() #(.#parts)* .finish())
    }

    /// Items of one type, which the first is enough to show.
    pub fn list<'x>(
        &mut self,
        items: impl IntoIterator<Item = &'x Expr>,
        mut context: Context,
    ) -> Vec<TokenStream> {
        items
            .into_iter()
            .map(|item| self.expr(item, std::mem::replace(&mut context, Context::Typed)))
            .collect()
    }

    fn empty(&self, container: TokenStream, ty: &Type, context: Context) -> TokenStream {
        let content = ty.inner().filter(|_| context == Context::Open).map(|content| self.cx.ty(content));
        let content = content.map(|content| quote!(::<#content>));
        quote!(#container #content::new())
    }

    pub fn record(&mut self, shape: ShapeId, fields: &[(usize, Expr)], missing: &[usize]) -> TokenStream {
        let flagged =
            self.cx.typed.shapes[&shape].fields.iter().enumerate().filter(|(_, field)| field.has_flag);
        let flags: Vec<_> = flagged
            .map(|(index, _)| (self.cx.flag_index(shape, index), Expr::bool(!missing.contains(&index))))
            .collect();
        let built = self
            .build(Struct::Record(shape), fields.iter().chain(&flags).map(|(index, value)| (*index, value)));
        self.cx.pointer_to(shape).map_or_else(|| built.clone(), |pointer| quote!(#pointer::new(#built)))
    }

    pub fn build<'x>(
        &mut self,
        which: Struct,
        values: impl Iterator<Item = (usize, &'x Expr)>,
    ) -> TokenStream {
        let cx = self.cx;
        cx.used.borrow_mut().structs.entry(which).or_default().is_built = true;
        let fields: Vec<_> = values
            .map(|(index, value)| {
                let (field, tokens) = (cx.field_name(which, index), self.expr(value, Context::Typed));
                let is_shorthand = value.as_local().is_some() && *field == tokens.to_string();
                if is_shorthand { quote!(#field) } else { quote!(#field: #tokens) }
            })
            .collect();
        let name = cx.struct_name(which);
        if fields.is_empty() { quote!(#name) } else { quote!(#name { #(#fields),* }) }
    }
}

/// Whether the literal is long, and can be built inside closures.
fn is_long<'e>(mut items: impl ExactSizeIterator<Item = &'e Expr>) -> bool {
    items.len() > PART && items.all(Expr::is_quiet)
}
