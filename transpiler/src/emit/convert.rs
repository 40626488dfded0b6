//! Conversions to a wider type.

use proc_macro2::TokenStream;
use quote::quote;

use super::types::Context;
use super::{Emitter, atom};
use crate::analysis::types::Type;

impl Emitter<'_> {
    /// `value` has no effects if it is unit. `context` is that of the result.
    pub(super) fn convert(
        &self,
        value: TokenStream,
        from: &Type,
        to: &Type,
        context: Context,
    ) -> TokenStream {
        let each = |from: &Type, to: &Type| {
            let (converted, to) = (self.convert(quote!(item), from, to, Context::Typed), self.ty(to));
            match from {
                Type::Unit => quote!(|()| -> #to { #converted }),
                Type::Never => quote!(|item| -> #to { #converted }),
                _ => quote!(|item| #converted),
            }
        };
        atom(match (from, to) {
            _ if from == to => value,
            (Type::Never, _) => quote!(match #value {}),
            (Type::Unit, Type::Dynamic) => quote!(Value::Unit),
            (Type::Int, Type::Dynamic) => quote!(Value::Int(#value)),
            (Type::Float, Type::Dynamic) => quote!(Value::Float(#value)),
            (Type::Bool, Type::Dynamic) => quote!(Value::Bool(#value)),
            (Type::Char, Type::Dynamic) => quote!(Value::Char(#value)),
            (Type::Str, Type::Dynamic) => quote!(Value::Str(#value)),
            (Type::Int, Type::BigInt) => quote!(Int::Word(#value)),
            (Type::Int, Type::Number) => quote!(Number::Int(#value)),
            (Type::Float, Type::Number) => quote!(Number::Float(#value)),
            (Type::Optional(inner), Type::Dynamic) if inner.is_dynamic() => {
                quote!(#value.unwrap_or_default())
            }
            (Type::Host(_), Type::Dynamic) => quote!(rt::host::boxed(#value)),
            (_, Type::Dynamic) if matches!(from.innermost(), Type::Host(_)) => {
                let loose = match from {
                    Type::Array(_) => Type::array(Type::Dynamic),
                    Type::Map(_) => Type::map(Type::Dynamic),
                    _ => Type::Optional(Type::Dynamic.into()),
                };
                self.convert(self.convert(value, from, &loose, Context::Open), &loose, to, context)
            }
            (_, Type::Dynamic) => quote!(#value.into_value()),
            (Type::Function(_), Type::Opaque(_)) => quote!(#value.into_pointer()),
            (Type::Unit, _) => self.nothing(to, context),
            (Type::Optional(inner), _) if **inner == *to && *to != Type::Unit => quote!(#value.flatten()),
            (Type::Optional(from), Type::Optional(to)) if !from.includes_unit() => {
                let each = each(from, to);
                quote!(#value.map(#each))
            }
            (Type::Optional(from), _) => {
                let (absent, each) =
                    (self.convert(quote!(()), &Type::Unit, to, Context::Open), each(from, to));
                quote!(#value.map_or(#absent, #each))
            }
            (_, Type::Optional(to)) => {
                let inner = self.convert(value, from, to, context);
                quote!(Some(#inner))
            }
            (Type::Array(from), Type::Array(to)) => {
                let each = each(from, to);
                quote!(#value.into_iter().map(#each).collect::<Vec<_>>())
            }
            (Type::Map(from), Type::Map(to)) => {
                let each = each(from, to);
                quote!(#value.map_values(#each))
            }
            _ => value,
        })
    }

    fn nothing(&self, optional: &Type, context: Context) -> TokenStream {
        match optional.inner().filter(|_| context == Context::Open) {
            Some(inner) => {
                let inner = self.ty(inner);
                quote!(None::<#inner>)
            }
            None => quote!(None),
        }
    }
}

/// The context in which a conversion takes its operand.
pub fn operand_context(from: &Type, to: &Type, context: Context) -> Context {
    match (from, to) {
        (Type::Int | Type::Float, Type::Dynamic | Type::Number | Type::BigInt) => Context::Typed,
        (_, Type::Optional(inner)) if **inner == *from => context,
        _ => Context::Open,
    }
}
