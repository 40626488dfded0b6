//! Subscripts and assignments.
//!
//! A place is found first and read last, and each null on the way to it becomes a table.

use super::Lowering;
use super::scopes::Meaning;
use crate::ir::{self, ExprKind, VariableId};
use crate::lang::riff::ast::{self, ExprKind as Ast, Fix};
use crate::source::Span;

/// A place whose operands are evaluated, and free to name more than once.
enum Location {
    Variable(VariableId),
    Field(ir::Expr),
    Element { table: ir::Expr, key: ir::Expr },
}

struct Link {
    key: ir::Expr,
    /// The built-in that reads through it.
    getter: &'static str,
    at: Span,
}

/// What an operation does with a place.
#[derive(Clone, Copy)]
enum Use<'e> {
    Read,
    /// The value, if there is one, runs between finding the place and writing it.
    Write(Option<&'e ast::Expr>),
}

impl Lowering<'_> {
    pub(super) fn element(&mut self, expr: &ast::Expr) -> ir::Expr {
        let mut prelude = Vec::new();
        if let Ast::Index { base, keys, .. } = &expr.kind
            && let (Ast::Name(name), [key]) = (&base.kind, keys.as_slice())
            && let Some(program) = self.program_name(name, key)
        {
            return program;
        }
        let (table, last) = self.walk(expr, Use::Read, &mut prelude);
        ir::Expr::builtin(last.getter, vec![table, last.key], last.at).after(prelude)
    }

    /// The container of the last link of a chain of subscripts and members, and that link.
    ///
    /// The keys of each link run before the container that it subscripts is read, and after the one before that.
    fn walk(&mut self, expr: &ast::Expr, usage: Use<'_>, prelude: &mut Vec<ir::Expr>) -> (ir::Expr, Link) {
        let mut chain = vec![expr];
        while let Some(Ast::Index { base, .. } | Ast::Member { base, .. }) =
            chain.last().map(|link| &link.kind)
        {
            chain.push(base);
        }
        let root = chain.pop().unwrap_or(expr);
        chain.reverse();
        let (is_read, value) = match usage {
            Use::Read => (true, None),
            Use::Write(value) => (false, value),
        };
        self.note_chain(root, &chain, is_read);
        let may_assign = |links: &[&ast::Expr]| {
            links.iter().flat_map(|link| link.keys()).chain(value).any(ast::Expr::may_assign)
        };
        let (is_unsteady, is_reused) = (may_assign(&chain), !is_read || chain.len() > 1);

        let mut start = match &root.kind {
            Ast::Name(name) => match self.resolve(name) {
                Meaning::Variable(variable) => Some(Location::Variable(variable)),
                _ => None,
            },
            // A mere read leaves a field alone, so that the fields stay strings.
            Ast::Field(_) if !is_read => Some(self.locate(root, usage, prelude)),
            _ => None,
        };
        let mut table = match &start {
            Some(location) => read(location, root.span),
            None => self.expr(root),
        };
        if start.is_none() && (is_reused || is_unsteady) {
            table = self.temporary("table", table, prelude);
        }
        let mut last: Option<Link> = None;
        for (depth, link) in chain.iter().enumerate() {
            let mut steps = Vec::new();
            if let Ast::Member { name, .. } = &link.kind {
                steps.push(Link {
                    key: ir::Expr::text(&name.text, name.span),
                    getter: "$member",
                    at: name.span,
                });
            }
            let at = if let Ast::Index { at, .. } = link.kind { at } else { link.span };
            let is_plain = matches!(root.kind, Ast::Name(_)) && link.keys().len() == 1;
            for syntax in link.keys() {
                let mut key = self.expr(syntax);
                let may_become_table = || value.into_iter().chain([expr]).any(|part| part.subscripts(syntax));
                if is_unsteady || (is_reused && key.as_variable().is_none()) || may_become_table() {
                    key = self.temporary("key", key, prelude);
                }
                steps.push(Link { key, getter: if is_plain { "$subscript" } else { "[]" }, at });
            }
            if let Some(location) = start.take() {
                let made = write(location, empty_table(root.span), root.span);
                prelude.push(ir::Expr::branch(self.is_null(table.clone()), made, ir::Expr::unit(root.span)));
                if table.as_variable().is_none() || may_assign(&chain[1..]) {
                    table = self.temporary("table", table, prelude);
                }
            }
            for (position, step) in steps.into_iter().enumerate() {
                let Some(outer) = last.replace(step) else { continue };
                // Reading `t[a, b]` stores nothing at `t[a]`, unless the chain goes on.
                table = match is_read && position > 0 && depth + 1 == chain.len() {
                    true => ir::Expr::builtin(outer.getter, vec![table, outer.key], outer.at),
                    false => self.inner_table(table, outer, prelude),
                };
            }
        }
        (table, last.unwrap_or(Link { key: ir::Expr::unit(expr.span), getter: "[]", at: expr.span }))
    }

    /// What the link leads to, which is made a table if it is null.
    fn inner_table(
        &mut self,
        mut outer: ir::Expr,
        Link { key, getter, at, .. }: Link,
        prelude: &mut Vec<ir::Expr>,
    ) -> ir::Expr {
        if outer.as_variable().is_none() {
            outer = self.temporary("table", outer, prelude);
        }
        let (mut lookup, mut making) = (Vec::new(), Vec::new());
        let found = self.temporary(
            "found",
            ir::Expr::builtin(getter, vec![outer.clone(), key.clone()], at),
            &mut lookup,
        );
        let made = self.temporary("made", empty_table(key.span), &mut making);
        making.push(ir::Expr::builtin("[]=", vec![outer, key, made.clone()], at));
        let inner = ir::Expr::branch(self.is_null(found.clone()), made.after(making), found).after(lookup);
        self.temporary("inner", inner, prelude)
    }

    fn locate(&mut self, target: &ast::Expr, usage: Use<'_>, prelude: &mut Vec<ir::Expr>) -> Location {
        match &target.kind {
            Ast::Name(name) => Location::Variable(self.assigned_variable(name)),
            Ast::Field(key) => {
                self.hindsight.meanings.assigns_fields = true;
                let key = self.expr(key);
                Location::Field(self.temporary("key", key, prelude))
            }
            _ => {
                let (table, Link { key, .. }) = self.walk(target, usage, prelude);
                Location::Element { table, key }
            }
        }
    }

    /// `target = value` or `target op= value`, which has the value stored if that `is_wanted`.
    pub(super) fn store(
        &mut self,
        target: &ast::Expr,
        operator: Option<&str>,
        at: Span,
        value: &ast::Expr,
        is_wanted: bool,
    ) -> ir::Expr {
        let mut steps = Vec::new();
        let location = self.locate(target, Use::Write(Some(value)), &mut steps);
        let mut operand = self.expr(value);
        if operator.is_some() || is_wanted {
            operand = self.temporary("value", operand, &mut steps);
        }
        let stored = match operator {
            None => {
                steps.push(write(location, operand.clone(), at));
                operand
            }
            Some(operator) => self.update(location, at, &mut steps, |this, old, steps| {
                let new = ir::Expr::builtin(operator, vec![old, operand], at);
                if is_wanted { this.temporary("value", new, steps) } else { new }
            }),
        };
        if is_wanted { stored } else { ir::Expr::unit(at) }.after(steps)
    }

    /// `++` or `--`
    pub(super) fn step(&mut self, target: &ast::Expr, operator: &str, fix: Fix, at: Span) -> ir::Expr {
        let (mut steps, mut before) = (Vec::new(), None);
        let location = self.locate(target, Use::Write(None), &mut steps);
        let after = self.update(location, at, &mut steps, |this, old, steps| {
            let old = this.temporary("old", old, steps);
            before = Some(ir::Expr::builtin("+", vec![old.clone()], at));
            this.temporary("new", ir::Expr::builtin(operator, vec![old], at), steps)
        });
        before.filter(|_| fix == Fix::Postfix).unwrap_or(after).after(steps)
    }

    /// Stores what `change` makes of the place's value, and gives that expression. A table's key is looked up once.
    fn update(
        &mut self,
        location: Location,
        at: Span,
        steps: &mut Vec<ir::Expr>,
        change: impl FnOnce(&mut Self, ir::Expr, &mut Vec<ir::Expr>) -> ir::Expr,
    ) -> ir::Expr {
        if let Location::Element { table, key } = &location {
            let slot = self.temporary(
                "slot",
                ir::Expr::builtin("$slot", vec![table.clone(), key.clone()], at),
                steps,
            );
            let new = change(self, ir::Expr::builtin("$take", vec![table.clone(), slot.clone()], at), steps);
            steps.push(ir::Expr::builtin("$put", vec![table.clone(), slot, new.clone()], at));
            return new;
        }
        let new = change(self, read(&location, at), steps);
        steps.push(write(location, new.clone(), at));
        new
    }

    /// What `name op= value` stores. The variable is read after the value has run.
    pub(super) fn combined(
        &mut self,
        name: &ast::Expr,
        operator: &str,
        at: Span,
        value: &ast::Expr,
    ) -> ir::Expr {
        let (mut operand, mut prelude) = (self.expr(value), Vec::new());
        // With nothing left to fail, a string can be taken from its place and grow there.
        if value.may_assign() || (operator == "#" && operand.as_variable().is_none()) {
            operand = self.temporary("value", operand, &mut prelude);
        }
        ir::Expr::builtin(operator, vec![self.expr(name), operand], at).after(prelude)
    }
}

impl ast::Expr {
    pub(super) fn keys(&self) -> &[Self] {
        if let Ast::Index { keys, .. } = &self.kind { keys } else { &[] }
    }
}

fn read(location: &Location, at: Span) -> ir::Expr {
    match location {
        Location::Variable(variable) => ir::Expr::variable(*variable, at),
        Location::Field(key) => ir::Expr::builtin("$field", vec![key.clone()], at),
        Location::Element { table, key } => ir::Expr::builtin("[]", vec![table.clone(), key.clone()], at),
    }
}

fn write(location: Location, value: ir::Expr, at: Span) -> ir::Expr {
    match location {
        Location::Variable(variable) => ir::Expr::assign(variable, value),
        Location::Field(key) => ir::Expr::builtin("$field=", vec![key, value], at),
        Location::Element { table, key } => ir::Expr::builtin("[]=", vec![table, key, value], at),
    }
}

fn empty_table(span: Span) -> ir::Expr {
    ExprKind::Table(Box::new(ExprKind::Array(Vec::new()).at(span))).at(span)
}
