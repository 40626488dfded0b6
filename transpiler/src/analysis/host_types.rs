//! The script's view of the host's Rust types.

use std::rc::Rc;

use super::types::{Foreign, HostRef, Type};
use crate::ir::host::{Host, HostTypeId, RustType, Trait};

impl Host {
    pub fn type_of(&self, id: HostTypeId) -> Type {
        let ty = &self.types[id];
        Type::Host(Rc::new(HostRef { id, name: ty.name.clone(), is_copy: ty.implements(Trait::Copy) }))
    }

    /// The type that a script sees.
    pub fn native(&self, rust: &RustType) -> Type {
        match rust {
            RustType::Unit => Type::Unit,
            RustType::Bool => Type::Bool,
            RustType::Char => Type::Char,
            RustType::Int(_) => Type::Int,
            RustType::F32 | RustType::F64 => Type::Float,
            RustType::String | RustType::Str => Type::Str,
            RustType::Value | RustType::Closure(_) | RustType::Iterator(_) => Type::Dynamic,
            RustType::Host(id) => self.type_of(*id),
            RustType::Vec(element) | RustType::Slice(element) | RustType::FixedArray(element) => {
                Type::array(self.native(element))
            }
            RustType::Option(inner) => self.native(inner).or_unit(),
            RustType::Map(_, value) => Type::map(self.native(value)),
            RustType::Ref(inner) | RustType::Mut(inner) => self.native(inner),
        }
    }

    /// The type of a place that holds this Rust type, unconverted. A borrowed place may be unsized.
    pub fn held(&self, rust: &RustType) -> Type {
        let rust = match rust {
            RustType::Str => RustType::String,
            RustType::Slice(element) => RustType::Vec(element.clone()),
            _ => rust.clone(),
        };
        let native = self.native(&rust);
        if is_native(&rust) { native } else { Type::Foreign(Rc::new(Foreign { rust, native })) }
    }

    /// The reverse of [`Host::held`].
    pub fn rust_of(&self, held: &Type) -> RustType {
        match held {
            Type::Foreign(foreign) => foreign.rust.clone(),
            Type::Bool => RustType::Bool,
            Type::Char => RustType::Char,
            Type::Int => RustType::Int("i64"),
            Type::Float => RustType::F64,
            Type::Host(host) => RustType::Host(host.id),
            Type::Array(element) => RustType::Vec(self.rust_of(element).into()),
            Type::Optional(inner) => RustType::Option(self.rust_of(inner).into()),
            _ => RustType::Unit,
        }
    }
}

/// Whether a script keeps such values just as Rust does.
pub fn is_native(rust: &RustType) -> bool {
    use RustType::{Bool, Char, F64, Host, Int, Option, Unit, Vec};
    !rust.any(&|ty| !matches!(ty, Unit | Bool | Char | Int("i64") | F64 | Host(_) | Vec(_) | Option(_)))
}

impl Foreign {
    pub fn is_copy(&self) -> bool {
        let mut rust = &self.rust;
        while let RustType::Option(inner) = rust {
            rust = inner;
        }
        matches!(rust, RustType::Int(_) | RustType::F32 | RustType::Ref(_))
    }

    /// Whether converting it is costly enough for a variable to put that off.
    pub fn is_worth_keeping(&self) -> bool {
        let is_container =
            matches!(self.rust, RustType::Vec(_) | RustType::Map(..)) && self.rust.can_be_made();
        is_container || self.rust.is_text()
    }
}
