//! Types in words.

use crate::analysis::causes::Looseness;
use crate::analysis::typed;
use crate::analysis::types::{ShapeKind, Type};
use crate::ir;

/// A struct inside this many others is not spelt out.
const DEEPEST_STRUCT: usize = 1;

#[derive(Clone, Copy)]
pub struct Speller<'p> {
    pub program: &'p ir::Program,
    pub typed: &'p typed::Program,
}

impl Speller<'_> {
    pub fn spell(self, ty: &Type) -> String {
        self.spell_inside(ty, 0)
    }

    fn spell_inside(self, ty: &Type, structs: usize) -> String {
        let library = self.program.library;
        let of = |container: &str, element: &Type| match element {
            Type::Never => format!("empty {container}"),
            Type::Optional(_) | Type::Number => {
                format!("{container} of ({})", self.spell_inside(element, structs))
            }
            _ => format!("{container} of {}", self.spell_inside(element, structs)),
        };
        match ty {
            Type::Never | Type::Name => "never".to_owned(),
            Type::Dynamic => "dynamic".to_owned(),
            Type::Bool => "bool".to_owned(),
            Type::Number => format!("{} or {}", library.type_names.int, library.type_names.float),
            Type::BigInt => format!("{} of any size", library.type_names.int),
            Type::Optional(inner) => {
                format!("{} or {}", self.spell_inside(inner, structs), library.type_names.unit)
            }
            Type::Cell(content) => format!("shared {}", self.spell_inside(content, structs)),
            Type::Array(element) => of(library.type_names.array, element),
            Type::Map(value) => of(library.type_names.map, value),
            Type::Table(container, family) => self
                .typed
                .tables
                .get(family)
                .map_or(container.name.to_owned(), |element| of(container.name, element)),
            Type::Function(function) => format!("function {}", self.function_name(*function)),
            Type::Object(class) => format!("object {}", self.function_name(*class)),
            Type::Record(id) => {
                let fields = self.typed.shapes.get(id).filter(|_| structs < DEEPEST_STRUCT).map(|shape| {
                    let fields = shape.fields.iter().map(|field| match id.kind {
                        ShapeKind::Map => {
                            format!("{}: {}", field.key, self.spell_inside(&field.ty, structs + 1))
                        }
                        _ => self.spell_inside(&field.ty, structs + 1),
                    });
                    fields.collect::<Vec<_>>().join(", ")
                });
                let fields = fields.unwrap_or_else(|| "…".to_owned());
                if id.kind == ShapeKind::Map { format!("#{{{fields}}}") } else { format!("[{fields}]") }
            }
            Type::Foreign(foreign) => self.spell_inside(&foreign.native, structs),
            _ => ty.script_name(library).unwrap_or_default().to_owned(),
        }
    }

    pub fn function_name(self, function: ir::FunctionId) -> String {
        let function = &self.program.functions[function];
        if function.kind == ir::FunctionKind::Closure { "closure".to_owned() } else { function.name.clone() }
    }

    /// What a value of this type is, as a sentence would say it.
    pub fn noun(self, ty: &Type) -> String {
        let word = match ty.present() {
            Type::Int | Type::BigInt => "an integer",
            Type::Float => "a float",
            Type::Number => "a number",
            Type::Bool => "a boolean",
            Type::Char => "a character",
            Type::Str => "a string",
            Type::Function(function)
                if self.program.functions[*function].kind == ir::FunctionKind::Closure =>
            {
                "a closure"
            }
            Type::Function(function) => return format!("the function `{}`", self.function_name(*function)),
            Type::Object(class) => return format!("the object `{}`", self.function_name(*class)),
            other => {
                let name = other.script_name(self.program.library).unwrap_or("value");
                return format!(
                    "{} {name}",
                    if name.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']) { "an" } else { "a" }
                );
            }
        };
        word.to_owned()
    }

    /// Whether it, or what it is a container of, is a dynamic value.
    pub fn is_dynamic(self, ty: &Type) -> bool {
        let element = ty.innermost().family().and_then(|family| self.typed.tables.get(&family));
        ty.looseness() > Looseness::None || element.is_some_and(|element| self.is_dynamic(element))
    }
}
