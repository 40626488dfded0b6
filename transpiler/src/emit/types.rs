//! Rust's spelling of types and literals.

use proc_macro2::{Ident, Literal as Token, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{Emitter, Struct, atom, runtime_path};
use crate::analysis::typed::{Holding, Storage};
use crate::analysis::types::{ShapeId, Type};
use crate::ir::Literal;
use crate::ir::host::RustType;

/// Whether Rust knows from the surroundings what type an expression has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    Typed,
    /// An integer needs its suffix here, and an empty container its type.
    Open,
}

impl Emitter<'_> {
    pub(super) fn ty(&self, ty: &Type) -> TokenStream {
        let around = |outer: TokenStream, inner: &Type| {
            let inner = self.ty(inner);
            quote!(#outer<#inner>)
        };
        match ty {
            Type::Never => quote!(Never),
            Type::Unit => quote!(()),
            Type::Bool => quote!(bool),
            Type::Int => quote!(i64),
            Type::BigInt => quote!(Int),
            Type::Float => quote!(f64),
            Type::Number => quote!(Number),
            Type::Char => quote!(char),
            Type::Str => quote!(Str),
            Type::Dynamic => quote!(Value),
            Type::Name => quote!(_),
            Type::Host(host) => self.host_type(host.id),
            Type::Foreign(foreign) => self.rust_type(&foreign.rust),
            Type::Optional(inner) => around(quote!(Option), inner),
            Type::Array(element) => around(quote!(Vec), element),
            Type::Map(value) => around(quote!(Map), value),
            Type::Table(container, family) => {
                around(format_ident!("{}", container.rust).into_token_stream(), &self.typed.tables[family])
            }
            Type::Object(class) => around(quote!(Rc), &Type::Function(*class)),
            Type::Cell(content) => around(quote!(Shared), content),
            Type::Record(shape) => {
                let name = self.struct_name(Struct::Record(*shape));
                self.pointer_to(*shape).map_or_else(|| quote!(#name), |pointer| quote!(#pointer<#name>))
            }
            Type::Function(function) => {
                let name = self.struct_name(Struct::Closure(*function));
                quote!(#name)
            }
            Type::Opaque(opaque) if opaque.0.rust.contains(char::is_uppercase) => runtime_path(opaque.0.rust),
            Type::Opaque(opaque) => {
                let primitive = format_ident!("{}", opaque.0.rust);
                quote!(#primitive)
            }
        }
    }

    /// What a struct is kept behind.
    pub(super) fn pointer_to(&self, shape: ShapeId) -> Option<TokenStream> {
        match self.typed.shapes[&shape].storage {
            Storage::Inline => None,
            Storage::Boxed => Some(quote!(Box)),
            Storage::Counted => Some(quote!(Rc)),
        }
    }

    /// A struct's flags come after its fields.
    pub(super) fn flag_index(&self, shape: ShapeId, field: usize) -> usize {
        let fields = &self.typed.shapes[&shape].fields;
        fields.len() + fields[..field].iter().filter(|field| field.has_flag).count()
    }

    pub(super) fn held_type(&self, ty: &Type, holding: Holding) -> TokenStream {
        match (holding, ty) {
            (Holding::Borrowed, Type::Foreign(foreign)) => {
                self.rust_type(&RustType::Ref(Box::new(match &foreign.rust {
                    RustType::String => RustType::Str,
                    RustType::Vec(element) => RustType::Slice(element.clone()),
                    other => other.clone(),
                })))
            }
            (Holding::Borrowed, Type::Array(element)) => {
                let element = self.ty(element);
                quote!(&[#element])
            }
            _ => {
                let (reference, ty) = (reference(holding), self.ty(ty));
                quote!(#reference #ty)
            }
        }
    }

    pub(super) fn struct_name(&self, which: Struct) -> &Ident {
        self.used.borrow_mut().structs.entry(which).or_default();
        &self.names.structs[&which].0
    }

    pub(super) fn field_name(&self, which: Struct, index: usize) -> &Ident {
        &self.names.structs[&which].1[index]
    }

    pub(super) fn read_field(&self, which: Struct, index: usize) -> &Ident {
        self.used.borrow_mut().structs.entry(which).or_default().fields_read.insert(index);
        self.field_name(which, index)
    }
}

fn reference(holding: Holding) -> TokenStream {
    match holding {
        Holding::Owned => TokenStream::new(),
        Holding::Borrowed => quote!(&),
        Holding::Mutable => quote!(&mut),
    }
}

pub fn literal(literal: &Literal, context: Context) -> TokenStream {
    let number = |is_negative: bool, digits: String, suffix: &str| {
        let suffix = if context == Context::Open { suffix } else { "" };
        let (sign, token) =
            (is_negative.then(|| quote!(-)), format!("{digits}{suffix}").parse::<Token>().ok());
        atom(quote!(#sign #token))
    };
    match literal {
        Literal::Unit => quote!(()),
        Literal::Bool(value) => quote!(#value),
        Literal::Int(value) => number(*value < 0, grouped(value.unsigned_abs()), "_i64"),
        Literal::Float(value) if value.is_nan() => quote!(f64::NAN),
        Literal::Float(f64::INFINITY) => quote!(f64::INFINITY),
        Literal::Float(f64::NEG_INFINITY) => quote!(f64::NEG_INFINITY),
        Literal::Float(value) => number(value.is_sign_negative(), format!("{:?}", value.abs()), "_f64"),
        Literal::Char(value) => quote!(#value),
        Literal::Str(text) => quote!(rt::text(&#text)),
    }
}

/// Digits in threes, from six digits up.
fn grouped(number: u64) -> String {
    let mut digits = number.to_string();
    if digits.len() >= 6 {
        (1..digits.len()).rev().skip(2).step_by(3).for_each(|position| digits.insert(position, '_'));
    }
    digits
}
