//! Statements and the blocks that hold them. A statement ends its line.

use super::scope::{Freedom, Variable};
use super::template::Bindings;
use super::types::Type;
use super::{Generator, rules};

impl Generator {
    /// Declarations, statements, and then a look at all that they have left.
    pub(super) fn top_level(&mut self) -> String {
        let mut code = String::new();
        if self.has_host {
            self.declare_host_variables();
        }
        let is_frugal = self.is_frugal;
        let declared = [Type::Int, Type::Str].into_iter().chain(self.favourites.clone());
        for holds in declared.filter(|_| !is_frugal) {
            self.budget = 2;
            code.push_str(&self.let_statement(holds));
        }
        for _ in 0..self.rng.usize(if is_frugal { 1..4 } else { 5..12 }) {
            self.budget = self.rng.u32(if is_frugal { 2..7 } else { 3..16 });
            code.push_str(&self.statement());
        }
        let printable = self.context.variables.iter().filter(|variable| !variable.holds.is_closure());
        let printed: Vec<String> = printable.map(|variable| format!("print({});\n", variable.name)).collect();
        // A variable that is not printed here has its last use earlier, where it can be moved.
        code.extend(printed.into_iter().filter(|_| self.chance(75)));
        self.budget = 3;
        let result = if is_frugal { Type::Int } else { self.some_type() };
        code.push_str(&self.expression(&result));
        code
    }

    pub(super) fn statements(&mut self) -> String {
        (0..self.rng.usize(1..4)).map(|_| self.statement()).collect()
    }

    /// The inside of a block that has a value.
    pub(super) fn body(&mut self, result: &Type) -> String {
        format!("{}{}", self.statements(), self.expression(result))
    }

    fn statement(&mut self) -> String {
        self.compound(Self::compound_statement).unwrap_or_else(|| self.simple_statement())
    }

    fn compound_statement(&mut self) -> Option<String> {
        if self.host_chance(25) {
            return self.statement_from(rules::host::STATEMENTS);
        }
        match self.rng.u32(..100) {
            0..12 => {
                let holds = self.some_type();
                Some(self.let_statement(holds))
            }
            12..14 => Some(self.constant()),
            14..17 => self.retyping(),
            17..22 => Some(self.closure_variable()),
            22..32 => Some(self.loop_statement()),
            32..38 => Some(self.try_catch()),
            38..41 => self.guarded_variable(),
            41..45 => {
                let jump = self.jump()?;
                Some(format!("if {} {{\n{jump};\n}}\n", self.expression(&Type::Bool)))
            }
            45..53 => self
                .call(|_| true)
                .map(|call| format!("{}\n", self.one_of(["@;", "print(@);"]).replace('@', &call))),
            53..65 if self.context.is_in_try => self.statement_from(rules::FAILURES),
            80.. if !self.extras.is_empty() => self.extra_statement(),
            _ => self.statement_from(rules::STATEMENTS),
        }
    }

    fn simple_statement(&mut self) -> String {
        let template = self.one_of(["@&T = @T;", "@&int += @int;", "@&array(T).push(@T);", "print(@&T);"]);
        let code = self.expand(template, Bindings::new());
        format!("{}\n", code.unwrap_or_else(|| format!("print({});", self.expression(&Type::Int))))
    }

    pub(super) fn statement_from(&mut self, rules: &[rules::Rule]) -> Option<String> {
        let template = self.weighted(rules.iter().copied())?;
        // The interpreter would lose this helper's change to what a getter gives.
        if self.has_host && template.contains(".spoil(") {
            return None;
        }
        self.expand(template, Bindings::new()).map(|code| format!("{code}\n"))
    }

    fn let_statement(&mut self, holds: Type) -> String {
        let value = self.expression(&holds);
        let shadowed = self.variable(|variable| variable.name.starts_with('v')).filter(|_| self.chance(12));
        let name = shadowed.map_or_else(|| self.fresh_name("v"), |variable| variable.name);
        self.declare(&name, holds, Freedom::Retype);
        format!("let {name} = {value};\n")
    }

    /// A variable whose type is known only after a test that leaves.
    fn guarded_variable(&mut self) -> Option<String> {
        let (jump, name) = (self.jump()?, self.fresh_name("v"));
        let (declared, holds, test) = if self.chance(75) {
            let holds = self.some_type();
            (Type::Optional(Box::new(holds.clone())), holds, format!("{name} == ()"))
        } else {
            let (holds, type_name) = self.one_of([(Type::Int, "i64"), (Type::Str, "string")]);
            (Type::Any, holds, format!("type_of({name}) != \"{type_name}\""))
        };
        let value = self.expression(&declared);
        self.declare(&name, holds, Freedom::Retype);
        Some(format!("let {name} = {value};\nif {test} {{\n{jump};\n}}\n"))
    }

    fn constant(&mut self) -> String {
        let holds = self.scalar_type();
        let value = self.expression(&holds);
        format!("const {} = {value};\n", self.declare_fresh("K", holds, Freedom::Read))
    }

    fn retyping(&mut self) -> Option<String> {
        let Variable { name, holds, .. } = self.variable(|variable| variable.freedom == Freedom::Retype)?;
        let (operator, new_type) = match holds {
            Type::Int if self.chance(40) => ("+=", self.one_of([Type::Float, Type::Str])),
            _ => ("=", self.some_type()),
        };
        let value = self.expression(&new_type);
        if self.chance(25) {
            let condition = self.expression(&Type::Bool);
            self.declare(&name, Type::Any, Freedom::Retype);
            return Some(format!("if {condition} {{\n{name} {operator} {value};\n}}\n"));
        }
        self.declare(&name, new_type, Freedom::Retype);
        Some(format!("{name} {operator} {value};\n"))
    }

    fn closure_variable(&mut self) -> String {
        let (params, result) = (self.some_types(2), self.some_type());
        let mut value = self.closure(&params, &result);
        if self.chance(20) {
            let (condition, other) = (self.expression(&Type::Bool), self.closure(&params, &result));
            value = format!("if {condition} {{ {value} }} else {{ {other} }}");
        }
        self.fix_types();
        let name = self.declare_fresh("c", Type::Closure(params, Box::new(result)), Freedom::Read);
        format!("let {name} = {value};\n")
    }
}
