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
/// rustc expands only so many macros inside one another.
const DEEPEST_MACRO: usize = 16;

impl Writer<'_, '_> {
    pub fn array(&mut self, items: &[Expr], ty: &Type, context: Context) -> TokenStream {
        if items.is_empty() {
            return self.empty(quote!(Vec), ty, context);
        }
        if let Some(rows) = self.rows(items.iter().map(|item| (None, item))) {
            let ty = self.cx.ty(ty);
            return quote!({ #rows.collect::<#ty>() });
        }
        if is_long(items.iter()) && !items[0].ty.is_copy() {
            let items = self.list(items, Context::Typed);
            return self.in_parts(quote!(Vec), ty, &items);
        }
        self.open_arrays += 1;
        let items = self.list(items, context);
        self.open_arrays -= 1;
        if self.open_arrays < DEEPEST_MACRO {
            quote!(vec![#(#items),*])
        } else {
            quote!(Vec::from([#(#items),*]))
        }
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
        if let Some(rows) = self.rows(entries.iter().map(|(key, value)| (Some(key.as_str()), value))) {
            let ty = self.cx.ty(ty);
            return quote!({ #rows.collect::<#ty>() });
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
        let text = |part: &Expr| if let Kind::Name(text) = &part.kind { Some(text.clone()) } else { None };
        let parts = parts.chunk_by(|a, b| text(a).is_some() && text(b).is_some()).map(|run| {
            if let Some(text) = run.iter().map(text).collect::<Option<String>>() {
                return quote!(text(#text));
            }
            let method = if run[0].ty == Type::Name { quote!(text) } else { quote!(push) };
            let part = self.expr(&run[0], Context::Open);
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
        let declared = &self.cx.typed.shapes[&shape].fields;
        let flagged = declared.iter().enumerate().filter(|(_, field)| field.has_flag);
        let flags: Vec<_> =
            flagged.map(|(index, _)| (index, Expr::bool(!missing.contains(&index)))).collect();
        let has_default = |ty: &Type| {
            ty.is_scalar() || ty.includes_unit() || matches!(ty, Type::Str | Type::Array(_) | Type::Map(_))
        };
        // A missing key's field holds unit, which is its default.
        let is_brief = missing.len() > 1
            && declared.iter().all(|field| has_default(&field.ty))
            && self.cx.released_fields(Struct::Record(shape)).is_empty();
        let is_written = |(index, _): &&(usize, Expr)| !(is_brief && missing.contains(index));
        let cx = self.cx;
        let fields = fields.iter().filter(is_written).map(|(index, value)| (*index, value));
        let flags = flags.iter().filter(is_written).map(|(index, flag)| (cx.flag_index(shape, *index), flag));
        let built = self.build(Struct::Record(shape), fields.chain(flags));
        self.cx.pointer_to(shape).map_or_else(|| built.clone(), |pointer| quote!(#pointer::new(#built)))
    }

    /// Fields that are given no value get their defaults.
    pub fn build<'x>(
        &mut self,
        which: Struct,
        values: impl Iterator<Item = (usize, &'x Expr)>,
    ) -> TokenStream {
        let cx = self.cx;
        let mut fields: Vec<_> = values
            .map(|(index, value)| {
                let field = cx.field_name(which, index);
                let is_shorthand = value.as_local().is_some()
                    && *field == self.unmarked_expr(value, Context::Typed).to_string();
                let value = self.expr(value, Context::Typed);
                if is_shorthand { quote!(#field) } else { quote!(#field: #value) }
            })
            .collect();
        let (name, is_partial) = (cx.struct_name(which), fields.len() < cx.names.structs[&which].1.len());
        fields.extend(is_partial.then(|| quote!(..Default::default())));
        cx.used.borrow_mut().structs.entry(which).and_modify(|used| {
            used.is_built = true;
            used.is_built_from_default |= is_partial;
        });
        if fields.is_empty() { quote!(#name) } else { quote!(#name { #(#fields),* }) }
    }
}

/// Whether the literal is long, and can be built inside closures.
fn is_long<'e>(mut items: impl ExactSizeIterator<Item = &'e Expr>) -> bool {
    items.len() > PART && items.all(Expr::is_quiet)
}
