//! What an application offers to its scripts, as plain data.

mod names;
mod rust_type;

use std::fmt;
use std::ops::{Index, IndexMut};

pub use self::names::HostNames;
pub use self::rust_type::*;
use super::id;
use crate::source::{Diagnostic, Span};

id!(HostTypeId => HostType);
id!(HostFunctionId => HostFunction);
id!(HostConstantId => HostConstant);

#[derive(Debug, Default)]
pub struct Host {
    pub types: Vec<HostType>,
    /// In the order in which a call tries those of one name.
    pub functions: Vec<HostFunction>,
    pub constants: Vec<HostConstant>,
    pub unusable: Vec<Unusable>,
}

/// The segments of a path that names an item anywhere in the crate that includes the script. None starts with `r#`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RustPath(pub Vec<String>);

/// A struct or an enum.
#[derive(Debug)]
pub struct HostType {
    /// What `type_of` gives: the name in its definition.
    pub name: String,
    pub path: RustPath,
    /// The public ones that a script can use.
    pub fields: Vec<HostField>,
    /// Those of an enum, if none has fields.
    pub variants: Vec<String>,
    pub traits: Vec<Trait>,
}

#[derive(Debug)]
pub struct HostField {
    pub name: String,
    pub ty: RustType,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Clone,
    Copy,
    Debug,
    Display,
    PartialEq,
    PartialOrd,
    /// `Send` and `Sync`, as far as its fields show.
    ThreadSafe,
}

#[derive(Debug)]
pub struct HostFunction {
    /// What scripts call it: `tax::rate`, or both `total` and `Order::total` for a method. An operator is named by its
    /// symbol, and what a loop calls to iterate over a type is [`ITERATION`].
    pub names: Vec<String>,
    pub target: CallTarget,
    /// A method's receiver comes first.
    pub params: Vec<RustType>,
    /// What it gives, inside the `Result` if it has one.
    pub result: RustType,
    pub gives_result: bool,
    /// Whether its first parameter is a plain reference, and its result can borrow from no other.
    pub borrows_only_first: bool,
    /// How a message shows it: `fn total(&self, coupon: &str) -> f64`.
    pub declaration: String,
}

pub const ITERATION: &str = "for";

#[derive(Debug)]
pub enum CallTarget {
    Function(RustPath),
    /// An inherent function that takes `self`.
    Method(HostTypeId, String),
    /// `<Type as Trait>::name`, for a trait with no type arguments.
    OfTrait {
        ty: RustType,
        of: RustPath,
        name: String,
    },
    /// A Rust operator, on one or two operands.
    Operator(&'static str),
}

/// A constant, a static or an enum's variant.
#[derive(Debug)]
pub struct HostConstant {
    /// What scripts call it: `RATE`, `tax::RATE` or `Tier::Gold`.
    pub names: Vec<String>,
    pub path: RustPath,
    pub ty: RustType,
    /// A static can only be borrowed.
    pub is_static: bool,
}

/// An item that scripts cannot use, kept in order to explain that to one that tries.
#[derive(Debug)]
pub struct Unusable {
    pub kind: ItemKind,
    /// What a script would call it.
    pub names: Vec<String>,
    /// The end of "`name` cannot be used from a script, because …".
    pub reason: String,
    pub remedy: Option<String>,
    /// `FILE:LINE`
    pub defined_at: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    Function,
    Method(HostTypeId),
    Field(HostTypeId),
    Constant,
}

/// How the application calls a script's function, or its top level.
#[derive(Clone, Debug)]
pub struct ExportSignature {
    pub name: String,
    pub params: Vec<ExportParameter>,
    pub result: RustType,
}

#[derive(Clone, Debug)]
pub struct ExportParameter {
    pub name: String,
    pub ty: RustType,
}

impl Host {
    /// The trait that the type lacks for a dynamic value to hold it.
    pub fn obstacle_to_boxing(&self, id: HostTypeId, is_sync: bool) -> Option<Trait> {
        let needed = [Trait::Clone].into_iter().chain(is_sync.then_some(Trait::ThreadSafe));
        needed.into_iter().find(|&needed| !self.types[id].implements(needed))
    }

    /// Whether the function can be called with nothing but dynamic values, whatever the script does with them.
    pub fn suits_dynamic_calls(&self, function: &HostFunction, is_sync: bool) -> bool {
        function.params.iter().chain([&function.result]).all(|ty| {
            !matches!(ty, RustType::Closure(_) | RustType::Iterator(_))
                && ty.host_type().is_none_or(|id| self.obstacle_to_boxing(id, is_sync).is_none())
        })
    }
}

impl Unusable {
    pub fn explain(&self, name: &str, span: Span) -> Diagnostic {
        let message = format!("`{name}` cannot be used from a script, because {}", self.reason);
        let failure =
            Diagnostic::sure_failure(span, message).with_label(format!("defined at {}", self.defined_at));
        Diagnostic { help: self.remedy.clone(), ..failure }
    }
}

impl HostType {
    pub fn field(&self, name: &str) -> Option<(usize, &HostField)> {
        self.fields.iter().enumerate().find(|(_, field)| field.name == name)
    }

    pub fn implements(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }
}

impl fmt::Display for RustPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join("::"))
    }
}
