//! The variables in scope, and the places inside them.

use super::Generator;
use super::types::Type;

/// What surrounds the code being generated.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// One for each name.
    pub variables: Vec<Variable>,
    pub innermost_loop: Option<Loop>,
    pub return_type: Option<Type>,
    /// Here an error does not end the program, so code may be meant to fail.
    pub is_in_try: bool,
}

#[derive(Clone, Debug)]
pub enum Loop {
    Statement,
    Yielding(Type),
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub holds: Type,
    pub freedom: Freedom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Freedom {
    /// A constant, or the counter that ends a loop.
    Read,
    Assign,
    /// Declared in the current block and not captured, so all later code knows of a change of type.
    Retype,
}

/// A variable, or a field or an element of one.
#[derive(Clone)]
pub struct Place {
    pub code: String,
    pub holds: Type,
    /// Whether the interpreter reaches it through one of the host's getters.
    pub is_behind_getter: bool,
}

impl Generator {
    pub(super) fn declare(&mut self, name: &str, holds: Type, freedom: Freedom) {
        self.context.variables.retain(|variable| variable.name != name);
        self.context.variables.push(Variable { name: name.to_owned(), holds, freedom });
    }

    pub(super) fn declare_fresh(&mut self, prefix: &str, holds: Type, freedom: Freedom) -> String {
        let name = self.fresh_name(prefix);
        self.declare(&name, holds, freedom);
        name
    }

    /// Undoes whatever `build` does to the context.
    pub(super) fn scoped<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.context.clone();
        self.fix_types();
        let built = build(self);
        self.context = outer;
        built
    }

    pub(super) fn fix_types(&mut self) {
        for variable in &mut self.context.variables {
            variable.freedom = variable.freedom.min(Freedom::Assign);
        }
    }

    pub(super) fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let suitable: Vec<Variable> =
            self.context.variables.iter().filter(|found| suits(found)).cloned().collect();
        self.pick(&suitable)
    }

    pub(super) fn place(&mut self, freedom: Freedom, suits: impl Fn(&Type) -> bool) -> Option<Place> {
        let roots = self.context.variables.iter().filter(|variable| variable.freedom >= freedom);
        let mut pending: Vec<Place> = roots
            .map(|variable| Place {
                code: variable.name.clone(),
                holds: variable.holds.clone(),
                is_behind_getter: false,
            })
            .collect();
        let mut suitable = Vec::new();
        while let Some(place) = pending.pop() {
            pending.extend(self.parts(&place));
            if suits(&place.holds) {
                suitable.push(place);
            }
        }
        self.pick(&suitable)
    }

    fn parts(&mut self, whole: &Place) -> Vec<Place> {
        let is_behind_getter = whole.is_behind_getter || matches!(whole.holds, Type::Host(_));
        let part = |step: &str, holds: &Type| Place {
            code: format!("{}{step}", whole.code),
            holds: holds.clone(),
            is_behind_getter,
        };
        // An array may be empty, so its elements are mostly left to code that can afford to fail.
        let takes_risk = self.chance(if self.context.is_in_try { 80 } else { 15 });
        match &whole.holds {
            Type::Record(index) => {
                self.records[*index].iter().map(|(key, holds)| part(&format!(".{key}"), holds)).collect()
            }
            Type::Tree => {
                let branch = Type::Optional(Box::new(Type::Tree));
                vec![part(".value", &Type::Int), part(self.one_of([".left", ".right"]), &branch)]
            }
            Type::Host(host) => {
                host.properties().iter().map(|(name, holds)| part(&format!(".{name}"), holds)).collect()
            }
            Type::Array(item) if takes_risk => vec![part(self.one_of(["[0]", "[-1]"]), item)],
            _ => Vec::new(),
        }
    }
}
