//! The test host's types and variables, as the generator knows them.

use super::scope::Freedom;
use super::template::{Bindings, Hole};
use super::types::Type;
use super::{Generator, rules};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HostType {
    Tier,
    Item,
    Customer,
    Order,
}

fn array(item: Type) -> Type {
    Type::Array(Box::new(item))
}

fn optional(inner: Type) -> Type {
    Type::Optional(Box::new(inner))
}

impl HostType {
    /// Those that hold most values of their type. The rules reach the narrower ones.
    pub fn properties(self) -> Vec<(&'static str, Type)> {
        match self {
            Self::Tier => Vec::new(),
            Self::Item => {
                vec![
                    ("sku", Type::Str),
                    ("price", Type::Float),
                    ("weight", Type::Float),
                    ("count", Type::Int),
                ]
            }
            Self::Customer => vec![
                ("name", Type::Str),
                ("tier", Type::Host(Self::Tier)),
                ("points", Type::Int),
                ("is_new", Type::Bool),
                ("email", optional(Type::Str)),
                ("age", optional(Type::Int)),
                ("tags", array(Type::Str)),
            ],
            Self::Order => vec![
                ("customer", Type::Host(Self::Customer)),
                ("items", array(Type::Host(Self::Item))),
                ("gift", optional(Type::Host(Self::Item))),
                ("marks", array(Type::Int)),
                ("sizes", array(Type::Int)),
                ("stock", Type::Map(Box::new(Type::Int))),
                ("labels", Type::Map(Box::new(Type::Str))),
                ("note", Type::Str),
            ],
        }
    }
}

impl Generator {
    pub(super) fn host_type(&mut self) -> Type {
        use HostType::{Customer, Item, Order, Tier};
        Type::Host(self.one_of([Item, Item, Item, Order, Order, Customer, Tier]))
    }

    pub(super) fn host_literal(&mut self, wanted: HostType) -> String {
        let template = match wanted {
            HostType::Tier => self.one_of(["Tier::Basic", "Tier::Silver", "Tier::Gold"]),
            HostType::Item => "Item(@str, @float, @small)",
            HostType::Customer => "Customer(@str, @tier)",
            HostType::Order => "Order::sample(@count)",
        };
        self.expand(template, Bindings::new()).expect("these templates need no place")
    }

    /// A program uses only some, since one use that needs a copy would hide the others' lack of one.
    pub(super) fn declare_host_variables(&mut self) {
        let variables = [
            ("order", Type::Host(HostType::Order), Freedom::Assign),
            ("shown", Type::Host(HostType::Order), Freedom::Retype),
            ("spare", Type::Host(HostType::Item), Freedom::Retype),
            ("log", array(Type::Str), Freedom::Assign),
            ("level", Type::Int, Freedom::Assign),
            ("status", Type::Str, Freedom::Assign),
            ("title", Type::Str, Freedom::Retype),
            ("sizes", array(Type::Int), Freedom::Retype),
        ];
        for (name, holds, freedom) in variables {
            if self.chance(if name == "order" { 90 } else { 60 }) {
                self.declare(name, holds, freedom);
            }
        }
    }

    pub(super) fn host_iterable(&mut self) -> Option<(String, Type)> {
        let (template, mut item) = self.pick(rules::host::ITERABLES)?;
        Some((self.expand(template, Bindings::new())?, Hole::parse(&mut item).plain_type()?))
    }
}
