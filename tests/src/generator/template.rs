//! Fills the holes of a rule's template.
//!
//! | Hole | Stands for |
//! | --- | --- |
//! | `@int`, `@array(T)` | an expression of that type |
//! | `@&array(T)` | a place of that type that can be assigned to; a template starts with its places |
//! | `@1` | the same code as the first hole |
//! | `@fn(T,int,bool)` | a closure; the last type is that of its result |
//! | `@small`, `@count`, `@key` | an integer near zero, one that is not negative, a string from a short list |
//! | `@do` | a few statements |
//!
//! `T` and `U` are any types, and `S` is a scalar; each is one type throughout its rule.

use std::collections::BTreeMap;

use super::Generator;
use super::host::HostType;
use super::scope::Freedom;
use super::types::Type;

pub type Bindings = BTreeMap<&'static str, Type>;

/// `name` or `name(argument,argument)`.
pub struct Hole {
    name: &'static str,
    arguments: Vec<Hole>,
}

impl Hole {
    /// Takes a hole off the front of `text`.
    pub fn parse(text: &mut &'static str) -> Self {
        let (name, rest) =
            text.split_at(text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len()));
        *text = rest;
        let mut arguments = Vec::new();
        if text.starts_with('(') {
            while let Some(rest) = text.strip_prefix(['(', ',']) {
                *text = rest;
                arguments.push(Self::parse(text));
            }
            *text = text.strip_prefix(')').expect("a hole's arguments are closed");
        }
        Self { name, arguments }
    }

    /// Whether this names the type, given `bindings` and any that it must add to them.
    pub fn matches(&self, wanted: &Type, bindings: &mut Bindings) -> bool {
        match (self.name, wanted) {
            (_, Type::Closure(..)) => false,
            ("S", _) if !wanted.is_scalar() => false,
            ("T" | "U" | "S", _) => bindings.entry(self.name).or_insert_with(|| wanted.clone()) == wanted,
            ("array", Type::Array(inner))
            | ("map", Type::Map(inner))
            | ("optional", Type::Optional(inner)) => self.arguments[0].matches(inner, bindings),
            _ => self.plain_type().as_ref() == Some(wanted),
        }
    }

    pub fn plain_type(&self) -> Option<Type> {
        Some(match self.name {
            "int" => Type::Int,
            "float" => Type::Float,
            "bool" => Type::Bool,
            "char" => Type::Char,
            "str" => Type::Str,
            "blob" => Type::Blob,
            "tree" => Type::Tree,
            "any" => Type::Any,
            "tier" => Type::Host(HostType::Tier),
            "item" => Type::Host(HostType::Item),
            "customer" => Type::Host(HostType::Customer),
            "order" => Type::Host(HostType::Order),
            _ => return None,
        })
    }
}

impl Generator {
    /// `None` if the template needs a place that is not in scope.
    pub(super) fn expand(&mut self, mut template: &'static str, mut bindings: Bindings) -> Option<String> {
        let mut code = String::new();
        let mut first = None;
        while let Some((before, rest)) = template.split_once('@') {
            let is_place = rest.starts_with('&');
            template = rest.trim_start_matches('&');
            let hole = Hole::parse(&mut template);
            let filling = match hole.name {
                "1" => first.clone().expect("`@1` follows another hole"),
                _ if is_place => self.fill_place(&hole, &mut bindings)?,
                _ => self.fill(&hole, &mut bindings),
            };
            code.extend([before, &filling]);
            first.get_or_insert(filling);
        }
        code.push_str(template);
        Some(code)
    }

    fn fill_place(&mut self, hole: &Hole, bindings: &mut Bindings) -> Option<String> {
        let place = self.place(Freedom::Assign, |holds| hole.matches(holds, &mut bindings.clone()))?;
        hole.matches(&place.holds, bindings).then_some(place.code)
    }

    fn fill(&mut self, hole: &Hole, bindings: &mut Bindings) -> String {
        match hole.name {
            "small" if self.chance(70) => self.rng.i32(-3..5).to_string(),
            "small" => format!("({} % 4)", self.expression(&Type::Int)),
            "count" => self.rng.u32(..5).to_string(),
            "key" if self.chance(70) => self.one_of(["\"a\"", "\"b\"", "\"k1\"", "\"é\""]).to_owned(),
            "key" => format!("`k${{{} % 3}}`", self.expression(&Type::Int)),
            "do" => self.scoped(Self::statements),
            "fn" => {
                let mut types: Vec<Type> =
                    hole.arguments.iter().map(|hole| self.resolve(hole, bindings)).collect();
                let result = types.pop().expect("a closure's hole names its result");
                self.callback(&types, &result)
            }
            _ => {
                let wanted = self.resolve(hole, bindings);
                self.expression(&wanted)
            }
        }
    }

    fn resolve(&mut self, hole: &Hole, bindings: &mut Bindings) -> Type {
        match hole.name {
            "T" | "U" => bindings.entry(hole.name).or_insert_with(|| self.some_type()).clone(),
            "S" => bindings.entry(hole.name).or_insert_with(|| self.scalar_type()).clone(),
            "array" | "map" | "optional" => {
                // A container that is at hand tests more than a new literal does.
                if let Some(place) =
                    self.place(Freedom::Read, |holds| hole.matches(holds, &mut bindings.clone()))
                {
                    hole.matches(&place.holds, bindings);
                }
                let inner = Box::new(self.resolve(&hole.arguments[0], bindings));
                match hole.name {
                    "array" => Type::Array(inner),
                    "map" => Type::Map(inner),
                    _ => Type::Optional(inner),
                }
            }
            name => hole.plain_type().unwrap_or_else(|| panic!("no hole is named `{name}`")),
        }
    }
}
