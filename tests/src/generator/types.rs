//! The types that programs are generated for.

use super::Generator;
use super::host::HostType;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Int,
    Float,
    Bool,
    Char,
    Str,
    Blob,
    Array(Box<Type>),
    /// A map with computed keys.
    Map(Box<Type>),
    /// A map with the fixed keys that the generator lists under this index.
    Record(usize),
    /// `#{ value, left, right }`, with an integer and two optional trees.
    Tree,
    Host(HostType),
    /// The type or unit.
    Optional(Box<Type>),
    /// A value of any type but a closure.
    Any,
    /// Parameters and result. Closures stay in their variables, since printing one has no stable answer.
    Closure(Vec<Type>, Box<Type>),
}

impl Type {
    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Int | Self::Float | Self::Bool | Self::Char | Self::Str)
    }

    pub fn is_closure(&self) -> bool {
        matches!(self, Self::Closure(..))
    }

    /// As `fn TYPE.method()` spells it.
    pub fn receiver_name(&self) -> Option<&'static str> {
        match self {
            Self::Int => Some("int"),
            Self::Float => Some("float"),
            Self::Str => Some("string"),
            Self::Array(_) => Some("array"),
            Self::Map(_) | Self::Record(_) | Self::Tree => Some("map"),
            Self::Host(HostType::Item) => Some("Item"),
            Self::Host(HostType::Order) => Some("Order"),
            _ => None,
        }
    }
}

impl Generator {
    pub(super) fn choose_types(&mut self) {
        for _ in 0..self.rng.usize(2..6) {
            let inner = Box::new(self.some_type());
            let favourite = match self.rng.u32(..20) {
                0..8 => Type::Array(inner),
                8..11 => Type::Map(inner),
                11..15 => self.new_record(),
                15..17 => Type::Optional(inner),
                17 => Type::Tree,
                18 => Type::Blob,
                _ => Type::Any,
            };
            self.favourites.push(favourite);
        }
    }

    /// Records draw on the same few keys, so two may differ only in the types of their fields.
    fn new_record(&mut self) -> Type {
        let mut keys = ["x", "y", "name", "items", "len", "type"];
        self.rng.shuffle(&mut keys);
        let fields = keys[..self.rng.usize(1..4)].iter().map(|key| (*key, self.some_type())).collect();
        self.records.push(fields);
        Type::Record(self.records.len() - 1)
    }

    pub(super) fn some_type(&mut self) -> Type {
        if self.host_chance(if self.is_frugal { 1 } else { 20 }) {
            return self.host_type();
        }
        let favourite = self.rng.choice(&self.favourites).cloned();
        favourite.filter(|_| self.chance(50)).unwrap_or_else(|| self.scalar_type())
    }

    pub(super) fn scalar_type(&mut self) -> Type {
        match self.rng.u32(..12) {
            0..5 => Type::Int,
            5..8 => Type::Str,
            8..10 => Type::Float,
            10 => Type::Bool,
            _ => Type::Char,
        }
    }

    pub(super) fn some_types(&mut self, most: usize) -> Vec<Type> {
        (0..self.rng.usize(..=most)).map(|_| self.some_type()).collect()
    }
}
