//! A very long literal as static data, and one loop that builds its values.
//!
//! rustc takes far longer over code than over data. So the scalars of each item become a row, and what is left of the
//! item is printed once for all those that have the same form.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::functions::Writer;
use super::listing::Role;
use super::types::{Context, literal};
use crate::analysis::typed::{Expr, Kind};
use crate::analysis::types::Type;
use crate::ir::Literal;

const FEWEST_ROWS: usize = 256;
const MOST_COLUMNS: usize = 64;
/// With fewer rows for each form than this, little would be saved.
const FEWEST_OF_A_FORM: usize = 8;

/// What items have in common.
struct Form {
    value: TokenStream,
    columns: Vec<Type>,
}

impl Writer<'_, '_> {
    /// An iterator of the items, if they are many and made of literals alone. Each may have a key, and is then a pair.
    pub fn rows<'x>(
        &mut self,
        items: impl ExactSizeIterator<Item = (Option<&'x str>, &'x Expr)> + Clone,
    ) -> Option<TokenStream> {
        if items.len() < FEWEST_ROWS
            || self.columns.is_some()
            || !items.clone().all(|(_, item)| fits_a_row(item))
        {
            return None;
        }
        let (mut forms, mut numbers, mut rows) = (Vec::new(), HashMap::new(), Vec::new());
        for (key, item) in items {
            let (form, columns) = self.form_of(key, item);
            let number =
                *numbers.entry((form.value.to_string(), form.columns.clone())).or_insert(forms.len());
            forms.extend((number == forms.len()).then_some(form));
            rows.push((item, number, columns));
        }
        if forms.len() * FEWEST_OF_A_FORM > rows.len() {
            return None;
        }
        let variant = |number: usize| format_ident!("Form{}", number + 1);
        let tag = |number: usize| {
            let variant = variant(number);
            (forms.len() > 1).then(|| quote!(LiteralRow::#variant))
        };
        let count = proc_macro2::Literal::usize_unsuffixed(rows.len());
        let rows: Vec<_> = (rows.into_iter())
            .map(|(item, number, columns)| {
                let row = grouped(tag(number), columns.iter().map(cell));
                self.marked(Role::Operand, item, |_| row)
            })
            .collect();
        let text = if forms.len() > 1 { quote!(&'static str) } else { quote!(&str) };
        let types = |form: &Form| -> Vec<_> {
            form.columns
                .iter()
                .map(|ty| if *ty == Type::Str { text.clone() } else { self.cx.ty(ty) })
                .collect()
        };
        let pattern = |number: usize| grouped(tag(number), (0..forms[number].columns.len()).map(column));
        if let [form] = forms.as_slice() {
            let (ty, pattern, value) = (grouped(None, types(form)), pattern(0), &form.value);
            return Some(
                quote!(static LITERAL_ROWS: &[#ty; #count] = &[#(#rows),*]; LITERAL_ROWS.iter().map(|#pattern| #value)),
            );
        }
        let (names, types) = ((0..forms.len()).map(variant), forms.iter().map(types));
        let (patterns, values) = ((0..forms.len()).map(pattern), forms.iter().map(|form| &form.value));
        Some(quote! {
            enum LiteralRow { #(#names(#(#types),*)),* }
            static LITERAL_ROWS: &[LiteralRow; #count] = &[#(#rows),*];
            LITERAL_ROWS.iter().map(|row| match row { #(#patterns => #values),* })
        })
    }

    fn form_of(&mut self, key: Option<&str>, item: &Expr) -> (Form, Vec<Literal>) {
        self.columns = Some(Vec::new());
        let key = key.and_then(|key| self.column_for(&Literal::Str(key.to_owned())));
        let value = self.expr(item, Context::Typed);
        let columns = self.columns.take().unwrap_or_default();
        let form = Form {
            value: key.map_or_else(|| value.clone(), |key| quote!((#key, #value))),
            columns: columns.iter().map(|column| Expr::literal(column.clone()).ty).collect(),
        };
        (form, columns)
    }

    /// What stands for the literal, if the item at hand is to be a row.
    pub fn column_for(&mut self, value: &Literal) -> Option<TokenStream> {
        let columns = self.columns.as_mut().filter(|_| *value != Literal::Unit)?;
        let name = column(columns.len());
        columns.push(value.clone());
        Some(if matches!(value, Literal::Str(_)) { quote!(rt::text(#name)) } else { quote!(*#name) })
    }
}

fn fits_a_row(item: &Expr) -> bool {
    let mut columns = 0;
    item.visit(&mut |expr| columns += usize::from(matches!(expr.kind, Kind::Literal(_))));
    columns <= MOST_COLUMNS && item.is_quiet() && !item.any(&|expr| expr.touched().is_some())
}

fn column(index: usize) -> Ident {
    format_ident!("column_{}", index + 1)
}

fn cell(value: &Literal) -> TokenStream {
    if let Literal::Str(text) = value { quote!(#text) } else { literal(value, Context::Typed) }
}

/// A variant's fields, or a tuple. One part needs no tuple.
fn grouped(
    variant: Option<TokenStream>,
    parts: impl IntoIterator<Item = impl quote::ToTokens>,
) -> TokenStream {
    match (variant, Vec::from_iter(parts).as_slice()) {
        (None, [only]) => quote!(#only),
        (variant, parts) => quote!(#variant(#(#parts),*)),
    }
}
