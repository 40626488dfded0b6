//! Expressions of a given type. Each can stand as an operand or a receiver without more parentheses.

use super::scope::Freedom;
use super::template::{Bindings, Hole};
use super::types::Type;
use super::{Generator, rules};

impl Generator {
    pub(super) fn expression(&mut self, wanted: &Type) -> String {
        let compound = if self.chance(60) { self.compound(|this| this.operation(wanted)) } else { None };
        compound.unwrap_or_else(|| self.leaf(wanted))
    }

    pub(super) fn expressions(&mut self, types: &[Type]) -> Vec<String> {
        types.iter().map(|wanted| self.expression(wanted)).collect()
    }

    fn operation(&mut self, wanted: &Type) -> Option<String> {
        match self.rng.u32(..100) {
            0..18 => self.call(|result| result == wanted),
            18..22 => Some(self.loop_with_value(wanted)),
            22..26 => self.expression_that_may_jump(wanted),
            26..30 => Some(format!("({{\n{}\n}})", self.scoped(|this| this.body(wanted)))),
            _ => self.apply_rule(wanted),
        }
    }

    fn apply_rule(&mut self, wanted: &Type) -> Option<String> {
        let of_host = if self.has_host { rules::host::EXPRESSIONS } else { &[] };
        let fitting = rules::EXPRESSIONS.iter().chain(of_host).flat_map(|(result, rules)| {
            let mut bindings = Bindings::new();
            let fits = Hole::parse(&mut { result }).matches(wanted, &mut bindings);
            rules
                .iter()
                .filter(move |_| fits)
                .map(move |(weight, template)| (*weight, (*template, bindings.clone())))
        });
        let (template, bindings) = self.weighted(fitting)?;
        let code = self.expand(template, bindings)?;
        // Behind a getter, the interpreter loses a method's change if the chain goes on, as it does past brackets.
        Some(if self.has_host && template.starts_with("@&") { format!("[{code}].pop()") } else { code })
    }

    fn leaf(&mut self, wanted: &Type) -> String {
        let place = self.place(Freedom::Read, |holds| holds == wanted).filter(|_| self.chance(70));
        place.map_or_else(|| self.literal(wanted), |place| place.code)
    }

    fn literal(&mut self, wanted: &Type) -> String {
        match wanted {
            Type::Int if self.chance(15) => format!("(-{})", self.rng.u32(1..20)),
            Type::Int if self.chance(10) => self.one_of(["255", "1_000", "0x7f", "64"]).to_owned(),
            Type::Int => self.rng.u32(..10).to_string(),
            Type::Float => {
                self.one_of(["0.0", "0.1", "0.5", "1.0", "2.5", "3.0", "(-1.25)", "1e3", "1e-3"]).to_owned()
            }
            Type::Bool => self.rng.bool().to_string(),
            Type::Char => self.one_of(["'a'", "'b'", "'Z'", "'7'", "' '", "','", "'é'", "'語'"]).to_owned(),
            Type::Str => {
                let texts = ["", "a", "b", "ab", "Hello", "a,b,,c", " pad ", "12", "héé語", "q\\\"\\t"];
                format!("\"{}\"", self.one_of(texts))
            }
            Type::Blob => format!("blob({}, {})", self.rng.u32(..6), self.rng.u32(..128)),
            Type::Array(item) => {
                let length = self.one_of([0, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4]);
                format!("[{}]", self.expressions(&vec![(**item).clone(); length]).join(", "))
            }
            Type::Map(value) => {
                let keys = &["b", "a", "k1"][..self.rng.usize(..4)];
                self.map_literal(keys.iter().map(|key| (*key, (**value).clone())).collect())
            }
            Type::Record(index) => self.map_literal(self.records[*index].clone()),
            Type::Tree => format!("#{{ value: {}, left: (), right: () }}", self.expression(&Type::Int)),
            Type::Host(host) => self.host_literal(*host),
            Type::Optional(_) if self.chance(35) => "()".to_owned(),
            Type::Optional(inner) => self.expression(inner),
            Type::Any if self.chance(15) => "()".to_owned(),
            Type::Any => {
                let scalar = self.scalar_type();
                self.leaf(&scalar)
            }
            Type::Closure(params, result) => self.closure(params, result),
        }
    }

    fn map_literal(&mut self, mut fields: Vec<(&str, Type)>) -> String {
        self.rng.shuffle(&mut fields);
        let entries = fields.iter().map(|(key, holds)| format!(" {key}: {}", self.expression(holds)));
        format!("#{{{} }}", entries.collect::<Vec<_>>().join(","))
    }
}
