//! `def`, `var`, and names that are declared ahead of their values.

use super::patterns::Failure;
use super::scopes::Meaning;
use super::{Fact, Lowering, Steps, Usage};
use crate::ir::{self, ExprKind, Literal, Role};
use crate::lang::monte::ast::{self, ExprKind as Ast, Name, Pattern, PatternKind, QuasiPart};

impl Lowering<'_> {
    pub(super) fn definition(
        &mut self,
        pattern: &Pattern,
        exit: Option<&ast::Expr>,
        value: &ast::Expr,
        usage: Usage,
        out: &mut Steps,
    ) -> ir::Expr {
        if let (PatternKind::Final { guard: None, .. }, None, Ast::Object(object)) =
            (&pattern.kind, exit, &value.kind)
            && matches!(object.name.kind, PatternKind::Ignore { guard: None })
        {
            return self.object(object, pattern, usage, value.span, out);
        }
        let failure = match exit {
            None => Failure::Throw,
            Some(exit) => self
                .exit_in_place(exit)
                .map_or_else(|| Failure::Eject(self.settled("exit", exit, out)), Failure::Exit),
        };
        let names = pattern.names();
        for &(name, is_var) in &names {
            self.announce(name, is_var, value, out);
        }
        let mut value = self.expr(value, out);
        let is_announced = |meaning: &Meaning| {
            matches!(meaning, Meaning::Unready | Meaning::Awaiting(Fact::DefinedFromItself(_)))
        };
        for (name, _) in names {
            if self.scope().get(&name.text).is_some_and(|binding| is_announced(&binding.meaning)) {
                self.scope().remove(&name.text);
            }
        }
        if usage == Usage::Effect {
            self.pattern(pattern, value, &failure, out);
            return ir::Expr::unit(pattern.span);
        }
        value = self.kept("value", value, out);
        self.pattern(pattern, value.clone(), &failure, out);
        value
    }

    /// A name in its own definition means the new variable, and never an outer one.
    fn announce(&mut self, name: &Name, is_var: bool, value: &ast::Expr, out: &mut Steps) {
        let fact = Fact::DefinedFromItself(name.span);
        if is_var {
            self.define(name, Meaning::Unready);
        } else if !self.knows(&fact) {
            self.define(name, Meaning::Awaiting(fact));
        } else {
            if holds_directly(value, &name.text) {
                let message = format!(
                    "`{}` would contain itself, and cyclic data from a recursive `def` is not supported",
                    name.text
                );
                self.refuse(name.span, message, "put it into a mutable collection afterwards");
            }
            self.forward_declaration(name, Usage::Effect, out);
        }
    }

    pub(super) fn forward_declaration(&mut self, name: &Name, usage: Usage, out: &mut Steps) -> ir::Expr {
        let (variable, span) = (self.program.add_variable(&name.text, Role::Final), name.span);
        out.push(ir::Expr::declare(
            variable,
            ir::Expr::builtin("$forward", vec![ir::Expr::text(&name.text, span)], span),
        ));
        self.define(name, Meaning::Forward(variable));
        if usage == Usage::Value {
            let help = "ironloop does not compile promises; `bind` gives the name its value";
            self.refuse(span, "the resolver that a forward declaration gives is not supported", help);
        }
        ir::Expr::unit(span)
    }

    pub(super) fn bind(&mut self, name: &Name, value: ir::Expr, out: &mut Steps) {
        match self.resolve(&name.text, name.span).map(|binding| binding.meaning) {
            Some(Meaning::Forward(placeholder)) => {
                out.push(ir::Expr::builtin(
                    "$bind",
                    vec![ir::Expr::variable(placeholder, name.span), value],
                    name.span,
                ));
            }
            Some(_) => {
                let message = format!("`{}` has a value already", name.text);
                self.refuse(
                    name.span,
                    message,
                    "`bind` is for a name that a `def` without a value has declared",
                );
            }
            None => {}
        }
    }

    pub(super) fn define_final(&mut self, name: &Name, value: ir::Expr, out: &mut Steps) {
        if self.knows(&Fact::DefinedFromItself(name.span)) {
            return self.bind(name, value, out);
        }
        let meaning = match value.kind {
            ExprKind::Literal(
                literal @ (Literal::Bool(_) | Literal::Int(_) | Literal::Float(_) | Literal::Char(_)),
            ) => {
                self.program.constants.push(ir::Constant {
                    name: name.text.clone(),
                    value: literal,
                    span: name.span,
                });
                Meaning::Constant(ir::ConstantId(self.program.constants.len() - 1))
            }
            _ => {
                let variable = self.program.add_variable(&name.text, Role::Final);
                out.push(self.declaration(variable, None, value));
                Meaning::Final(variable)
            }
        };
        self.define(name, meaning);
    }
}

/// Whether the name is an element of a list or map literal, at any depth.
fn holds_directly(value: &ast::Expr, name: &str) -> bool {
    let is_or_holds = |part: &ast::Expr| {
        matches!(&part.kind, Ast::Name(used) if used == name) || holds_directly(part, name)
    };
    match &value.kind {
        Ast::List(items) => items.iter().any(is_or_holds),
        Ast::Map(entries) => entries.iter().flat_map(|entry| [&entry.key, &entry.value]).any(is_or_holds),
        _ => false,
    }
}

impl Pattern {
    /// The names that it defines, each with whether it can be assigned.
    pub fn names(&self) -> Vec<(&Name, bool)> {
        let parts: Vec<&Self> = match &self.kind {
            PatternKind::Final { name, .. } => return vec![(name, false)],
            PatternKind::Var { name, .. } | PatternKind::Slot { name, .. } => return vec![(name, true)],
            PatternKind::Ignore { .. } | PatternKind::Bind { .. } | PatternKind::Same { .. } => Vec::new(),
            PatternKind::List { items, rest } => items.iter().chain(rest.as_deref()).collect(),
            PatternKind::Map { entries, rest } => {
                entries.iter().map(|entry| &entry.pattern).chain(rest.as_deref()).collect()
            }
            PatternKind::SuchThat { pattern, .. } | PatternKind::Via { pattern, .. } => vec![pattern],
            PatternKind::Quasi(quasi) => quasi
                .parts
                .iter()
                .filter_map(|part| if let QuasiPart::Pattern(hole) = part { Some(hole) } else { None })
                .collect(),
        };
        parts.into_iter().flat_map(Self::names).collect()
    }

    /// What to call the value that it takes.
    pub fn hint(&self) -> &str {
        match &self.kind {
            PatternKind::Final { name, .. }
            | PatternKind::Var { name, .. }
            | PatternKind::Bind { name, .. }
            | PatternKind::Slot { name, .. } => &name.text,
            PatternKind::SuchThat { pattern, .. } => pattern.hint(),
            _ => "specimen",
        }
    }
}
