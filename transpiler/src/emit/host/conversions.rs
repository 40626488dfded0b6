//! From the host's types to a script's, and back.

use proc_macro2::TokenStream;
use quote::quote;

use crate::analysis::host_types::is_native;
use crate::analysis::typed::{Access, Conversion, Expr, Kind};
use crate::analysis::types::Type;
use crate::emit::atom;
use crate::emit::functions::Writer;
use crate::emit::types::Context;
use crate::ir::host::{MapKind, RustType};

/// An expression, which may give its value inside a `Result`.
pub struct Converted {
    pub tokens: TokenStream,
    pub is_result: bool,
}

/// How the tokens of a value to import stand to it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Given {
    Owned,
    /// They are a reference to it, or a place that holds more than a scalar.
    Lent,
}

impl Converted {
    pub fn sure(tokens: TokenStream) -> Self {
        Self { tokens: atom(tokens), is_result: false }
    }

    pub fn checked(tokens: TokenStream) -> Self {
        Self { tokens: atom(tokens), is_result: true }
    }

    /// Where `?` can be used.
    pub fn tried(self) -> TokenStream {
        let tokens = self.tokens;
        if self.is_result { atom(quote!(#tokens?)) } else { tokens }
    }

    pub fn into_result(self) -> TokenStream {
        let tokens = self.tokens;
        if self.is_result { tokens } else { quote!(rt::Result::Ok(#tokens)) }
    }

    pub fn then(self, next: impl FnOnce(TokenStream) -> Self) -> Self {
        if !self.is_result {
            return next(self.tokens);
        }
        let (first, Self { tokens, is_result }) = (self.tokens, next(quote!(value)));
        Self::checked(match is_result {
            false if tokens.to_string() == "value" => first,
            false => quote!(#first.map(|value| #tokens)),
            true => quote!(#first.and_then(|value| #tokens)),
        })
    }

    /// Does this conversion of `item` to all that an iterator yields.
    fn collected(self, items: &TokenStream, container: &TokenStream) -> Self {
        let each = self.tokens;
        match self.is_result {
            false => Self::sure(quote!(#items.map(|item| #each).collect::<#container>())),
            true => Self::checked(quote!(#items.map(|item| #each).collect::<rt::Result<#container>>())),
        }
    }

    fn collected_by_key(self, entries: &TokenStream, key: &TokenStream, container: &TokenStream) -> Self {
        let each = self.then(|value| Self::sure(quote!((#key, #value))));
        let (tokens, is_result) = (each.tokens, each.is_result);
        let container = if is_result { quote!(rt::Result<#container>) } else { container.clone() };
        Self { tokens: atom(quote!(#entries.map(|(key, item)| #tokens).collect::<#container>())), is_result }
    }

    fn within(self, option: &TokenStream) -> Self {
        let (each, transpose) = (self.tokens, self.is_result.then(|| quote!(.transpose())));
        Self { tokens: atom(quote!(#option.map(|item| #each) #transpose)), is_result: self.is_result }
    }
}

impl Writer<'_, '_> {
    /// An import or an export, as a `Result` if it says that it can fail.
    pub(in crate::emit) fn conversion(&mut self, expr: &Expr, conversion: &Conversion) -> TokenStream {
        let Conversion { operand, rust, can_fail, span } = conversion;
        let at =
            if *can_fail || matches!(**rust, RustType::Closure(_)) { self.position(*span) } else { quote!() };
        let converted = match (&expr.kind, &operand.kind) {
            (Kind::Import(_), Kind::Use(Access::Borrow, _)) => {
                let place = self.before_dot(operand);
                self.import(place, rust, Given::Lent, &at)
            }
            (Kind::Import(_), _) => {
                let value = self.expr(operand, Context::Open);
                self.import(value, rust, Given::Owned, &at)
            }
            _ => {
                let value = self.expr(operand, Context::Open);
                self.export(value, &operand.ty, rust, &at)
            }
        };
        if *can_fail { converted.into_result() } else { converted.tokens }
    }

    pub(super) fn import(
        &self,
        value: TokenStream,
        rust: &RustType,
        given: Given,
        at: &TokenStream,
    ) -> Converted {
        let is_lent = given == Given::Lent;
        let copied = if is_lent { atom(quote!(*#value)) } else { value.clone() };
        let items = if is_lent { quote!(#value.iter()) } else { quote!(#value.into_iter()) };
        let each = |inner| self.import(quote!(item), inner, given, at);
        Converted::sure(match rust {
            RustType::Ref(inner) | RustType::Mut(inner) => {
                return self.import(copied, inner, Given::Lent, at);
            }
            _ if is_native(rust) && !is_lent => value,
            RustType::Unit | RustType::Bool | RustType::Char | RustType::Int("i64") | RustType::F64 => copied,
            RustType::Int(_) if rust.may_overflow() => {
                return Converted::checked(quote!(rt::foreign::int(#copied, #at)));
            }
            RustType::Int(_) => quote!(i64::from(#copied)),
            RustType::F32 => quote!(f64::from(#copied)),
            RustType::String if !is_lent => quote!(Str::from(#value)),
            RustType::String | RustType::Str => quote!(#value.to_text()),
            RustType::Value if is_lent => quote!(rt::host::from_public(#value.clone())),
            RustType::Value => quote!(rt::host::from_public(#value)),
            RustType::Host(_) => quote!(Clone::clone(#value)),
            RustType::Vec(element) | RustType::Slice(element) | RustType::FixedArray(element) => {
                match is_native(element) {
                    true => quote!(#value.to_vec()),
                    false => return each(element).collected(&items, &quote!(Vec<_>)),
                }
            }
            RustType::Option(inner) => {
                let option = each(inner).within(&if is_lent { quote!(#value.as_ref()) } else { value });
                // A script has one unit, whether the option or what it holds is empty.
                return option.then(|option| {
                    Converted::sure(match self.cx.program.host.native(inner) {
                        Type::Optional(_) => quote!(#option.flatten()),
                        Type::Dynamic | Type::Unit => quote!(#option.unwrap_or_default()),
                        _ => option,
                    })
                });
            }
            RustType::Map(_, inner) => {
                return each(inner).collected_by_key(&items, &quote!(key.to_text()), &quote!(Map<_>));
            }
            RustType::Closure(closure) => self.pointer_from_host(&value, closure, at),
            RustType::Iterator(_) => value,
        })
    }

    /// The value as a dynamic one.
    pub(super) fn import_dynamic(&self, value: TokenStream, rust: &RustType, at: &TokenStream) -> Converted {
        let native = self.cx.program.host.native(rust);
        let imported = self.import(value, rust, Given::Owned, at);
        match native {
            Type::Unit => imported.then(|value| Converted::sure(quote!({ let _ = #value; Value::Unit }))),
            _ => imported.then(|value| {
                Converted::sure(self.cx.convert(value, &native, &Type::Dynamic, Context::Typed))
            }),
        }
    }

    /// `from` is the script's view of `rust`, down to where it is dynamic.
    pub(super) fn export(
        &self,
        value: TokenStream,
        from: &Type,
        rust: &RustType,
        at: &TokenStream,
    ) -> Converted {
        if from.is_dynamic() {
            return self.export_dynamic(&value, rust, at);
        }
        let each = |inner| self.export(quote!(item), from.inner().unwrap_or(&Type::Dynamic), inner, at);
        let ty = || self.cx.rust_type(rust);
        match rust {
            _ if is_native(rust) && *from == self.cx.program.host.native(rust) => Converted::sure(value),
            RustType::Int(_) | RustType::F32 => {
                let ty = ty();
                Converted::checked(quote!(rt::foreign::narrow::<#ty>(#value, #at)))
            }
            RustType::String => Converted::sure(quote!(#value.into_string())),
            RustType::Vec(element) => each(element).collected(&quote!(#value.into_iter()), &quote!(Vec<_>)),
            RustType::Option(inner) => each(inner).within(&value),
            RustType::Map(kind, inner) => {
                let map = if *kind == MapKind::Hash { quote!(HashMap) } else { quote!(BTreeMap) };
                let (entries, key) = (quote!(#value.into_unordered()), quote!(key.into_string()));
                each(inner).collected_by_key(&entries, &key, &quote!(std::collections::#map<_, _>))
            }
            _ => Converted::sure(value),
        }
    }

    fn export_dynamic(&self, value: &TokenStream, rust: &RustType, at: &TokenStream) -> Converted {
        let (unboxed, ty) = match (rust, self.cx.program.host.native(rust)) {
            (RustType::Value, _) if self.cx.program.library.has_private_values => {
                return Converted::checked(quote!(rt::host::to_public(#value, #at)));
            }
            (RustType::Value, _) => return Converted::sure(quote!(rt::host::to_public(#value))),
            (RustType::Unit, _) => return Converted::sure(quote!(drop(#value))),
            (RustType::Closure(closure), _) => return self.pointer_to_host(value, closure, at),
            (RustType::Option(_), _) => {
                let present = quote!(rt::foreign::present(#value));
                return self.export(present, &Type::Optional(Type::Dynamic.into()), rust, at);
            }
            (RustType::Host(id), ty) => {
                let (spelled, name) = (self.cx.host_type(*id), &self.cx.program.host.types[*id].name);
                (quote!(rt::foreign::unbox_host::<#spelled>(&#value, #name, #at)), ty)
            }
            (_, Type::Float) => (quote!(rt::foreign::float(&#value, #at)), Type::Float),
            (_, native) => {
                let ty = match native {
                    Type::Array(_) => Type::array(Type::Dynamic),
                    Type::Map(_) => Type::map(Type::Dynamic),
                    scalar => scalar,
                };
                let spelled = self.cx.ty(&ty);
                (quote!(rt::foreign::unbox::<#spelled>(#value, #at)), ty)
            }
        };
        Converted::checked(unboxed).then(|value| self.export(value, &ty, rust, at))
    }
}
