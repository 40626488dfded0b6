//! Loops, jumps and `try`. Every loop has a small bound that its body cannot change.

use super::scope::{Freedom, Loop};
use super::template::Bindings;
use super::types::Type;
use super::{Generator, rules};

impl Generator {
    pub(super) fn loop_statement(&mut self) -> String {
        let kind = Loop::Statement;
        format!("{}\n", if self.chance(65) { self.for_loop(kind) } else { self.counted_loop(kind) })
    }

    pub(super) fn loop_with_value(&mut self, wanted: &Type) -> String {
        let kind = Loop::Yielding(wanted.clone());
        let code = if self.chance(65) {
            self.for_loop(kind)
        } else {
            format!("{{\n{}\n}}", self.counted_loop(kind))
        };
        match wanted {
            Type::Optional(_) | Type::Any => format!("({code})"),
            _ => format!("({code} ?? {})", self.expression(wanted)),
        }
    }

    fn for_loop(&mut self, kind: Loop) -> String {
        let (iterable, item) = self.iterable();
        self.scoped(|this| {
            let mut variables = this.declare_fresh("x", item, Freedom::Assign);
            if this.chance(30) {
                variables = format!("({variables}, {})", this.declare_fresh("i", Type::Int, Freedom::Assign));
            }
            format!("for {variables} in {iterable} {{\n{}}}", this.loop_body(kind))
        })
    }

    /// Something to iterate over, and the type of its items.
    fn iterable(&mut self) -> (String, Type) {
        if self.host_chance(40)
            && let Some(iterable) = self.host_iterable()
        {
            return iterable;
        }
        let array = self.place(Freedom::Read, |holds| matches!(holds, Type::Array(_)));
        let item = match array.map(|place| place.holds) {
            Some(Type::Array(item)) if self.chance(45) => *item,
            _ if self.chance(50) => Type::Int,
            _ => self.some_type(),
        };
        let template = match item {
            Type::Int => self.one_of([
                "0..@count",
                "@small..@small",
                "1..=@count",
                "range(6, @small, -2)",
                "@array(T)",
            ]),
            Type::Float => self.one_of(["range(0.0, 1.0, 0.3)", "@array(T)"]),
            Type::Bool => self.one_of(["@int.bits(1, 3)", "@array(T)"]),
            Type::Char => self.one_of(["@str", "@str.chars(@small, 3)", "@array(T)"]),
            _ => "@array(T)",
        };
        let iterable = self.expand(template, Bindings::from([("T", item.clone())]));
        (iterable.expect("these templates need no place"), item)
    }

    /// A counter's declaration, and a `while`, `loop` or `do`.
    fn counted_loop(&mut self, kind: Loop) -> String {
        let bound = self.rng.u32(1..5);
        let also =
            if self.chance(25) { format!(" && {}", self.expression(&Type::Bool)) } else { String::new() };
        self.scoped(|this| {
            let n = this.declare_fresh("n", Type::Int, Freedom::Read);
            this.context.innermost_loop = Some(kind.clone());
            let (head, tail) = match this.rng.u32(..6) {
                0..3 => (format!("while {n} < {bound}{also}"), String::new()),
                3 => ("loop".to_owned(), String::new()),
                4 => ("do".to_owned(), format!(" while {n} < {bound}{also};")),
                _ => ("do".to_owned(), format!(" until {n} >= {bound};")),
            };
            // `continue` skips the test of a `do` loop, so that one needs a `break` as much as `loop` does.
            let exit = if head.starts_with("while") {
                String::new()
            } else {
                format!("if {n} > 4 {{ {}; }}\n", this.leave(&kind))
            };
            format!("let {n} = 0;\n{head} {{\n{n} += 1;\n{exit}{}}}{tail}", this.loop_body(kind))
        })
    }

    fn loop_body(&mut self, kind: Loop) -> String {
        self.context.innermost_loop = Some(kind.clone());
        let statements = self.statements();
        match kind {
            Loop::Statement => statements,
            Loop::Yielding(_) => {
                format!("{statements}if {} {{ {}; }}\n", self.expression(&Type::Bool), self.leave(&kind))
            }
        }
    }

    fn leave(&mut self, kind: &Loop) -> String {
        match kind {
            Loop::Statement => "break".to_owned(),
            Loop::Yielding(holds) => format!("break {}", self.expression(holds)),
        }
    }

    /// A jump that is allowed here, without a semicolon.
    pub(super) fn jump(&mut self) -> Option<String> {
        let context = self.context.clone();
        match self.rng.u32(..6) {
            0 => context.innermost_loop.map(|_| "continue".to_owned()),
            1 | 2 => context.innermost_loop.map(|kind| self.leave(&kind)),
            3 | 4 => context.return_type.map(|holds| format!("return {}", self.expression(&holds))),
            _ => context.is_in_try.then(|| format!("throw {}", self.expression(&Type::Str))),
        }
    }

    pub(super) fn expression_that_may_jump(&mut self, wanted: &Type) -> Option<String> {
        let jump = self.jump()?;
        Some(if self.chance(50) {
            format!("({} ?? {jump})", self.expression(&Type::Optional(Box::new(wanted.clone()))))
        } else {
            format!(
                "(if {} {{ {jump} }} else {{ {} }})",
                self.expression(&Type::Bool),
                self.expression(wanted)
            )
        })
    }

    pub(super) fn try_catch(&mut self) -> String {
        let body = self.scoped(|this| {
            this.context.is_in_try = true;
            let before = this.statements();
            let failures = if this.host_chance(60) { rules::host::FAILURES } else { rules::FAILURES };
            let failure = this.statement_from(failures).filter(|_| this.chance(60)).unwrap_or_default();
            let after = if this.chance(40) { this.statements() } else { String::new() };
            [before, failure, after].concat()
        });
        let report = self.one_of([
            r#"print(if type_of(e) == "map" { [e.error, e.message, e.line] } else { e });"#,
            r#"print(if type_of(e) == "map" { `${e.error} at ${e.line}:${e.position}` } else { e });"#,
            "print(e);",
            "print(type_of(e));",
        ]);
        // How a conversion for the host fails is ironloop's own affair, so only what is thrown is compared.
        let report =
            if self.has_host { r#"print(if type_of(e) == "map" { "failed" } else { e });"# } else { report };
        let recovery = if self.chance(40) { self.scoped(Self::statements) } else { String::new() };
        let rethrow = if self.context.is_in_try && self.chance(30) { "throw;\n" } else { "" };
        format!("try {{\n{body}}} catch (e) {{\n{report}\n{recovery}{rethrow}}}\n")
    }
}
