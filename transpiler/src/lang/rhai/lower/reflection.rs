//! What a script can ask about itself: `is_shared`, `is_def_var` and `is_def_fn`.

use super::Lowering;
use super::survey::literal_text;
use crate::ir::{self, ExprKind, Literal, Pattern, Role, VariableId};
use crate::lang::rhai::ast;
use crate::source::Span;

impl Lowering<'_> {
    pub(super) fn ask_if_shared(&mut self, operand: ir::Expr) -> ir::Expr {
        match operand.as_variable() {
            Some(variable) => self.is_shared(variable, operand.span),
            None => ir::Expr::bool(false, operand.span).after(vec![operand]),
        }
    }

    pub(super) fn is_def_var(&mut self, text: &ast::Expr) -> ir::Expr {
        let mut names = self.frame.own_names();
        let function = self.frame.body().function;
        let captures = &self.program.functions[function].captures;
        names.extend(captures.iter().map(|&variable| self.program.variables[variable].name.clone()));
        if let Some(name) = literal_text(text) {
            return ir::Expr::bool(names.contains(&name), text.span);
        }
        let value = self.subject(text);
        let (span, mut prelude) = (value.span, Vec::new());
        let name = self.expecting("string", value, span, &mut prelude);
        ExprKind::Matches(name, names.into_iter().map(Pattern::Str).collect()).at(span).after(prelude)
    }

    /// `is_def_fn(name, arity)` or `is_def_fn(type, name, arity)`.
    pub(super) fn is_def_fn(&mut self, args: &[ast::Expr], span: Span) -> ir::Expr {
        let mut values = self.exprs(args);
        let mut prelude = self.spill_all(values.iter_mut().collect(), &|_, _| false);
        let types = &["string", "string", "i64"][3 - values.len()..];
        let asked: Vec<VariableId> = values
            .into_iter()
            .zip(types)
            .map(|(value, name)| self.expecting(name, value, span, &mut prelude))
            .collect();

        let mut modules = vec![self.frame.module, ir::ModuleId::MAIN];
        modules.dedup();
        let functions = modules.into_iter().flat_map(|module| &self.units[module.0].script.functions);
        let tests = functions.filter_map(|function| {
            let arity = function.params.len() as i64;
            let facts: Vec<Pattern> = (function.receiver_type.iter().chain([&function.name.text]))
                .map(|text| Pattern::Str(text.clone()))
                .chain([Pattern::Ints(arity, arity)])
                .collect();
            let tests =
                asked.iter().zip(&facts).map(|(&value, fact)| ExprKind::Matches(value, vec![fact.clone()]));
            tests.map(|test| test.at(span)).reduce(ir::Expr::and).filter(|_| facts.len() == asked.len())
        });
        tests.reduce(ir::Expr::or).unwrap_or_else(|| ir::Expr::bool(false, span)).after(prelude)
    }

    /// Stores the value in a variable, and fails unless its type has this name.
    pub(super) fn expecting(
        &mut self,
        name: &str,
        value: ir::Expr,
        span: Span,
        out: &mut Vec<ir::Expr>,
    ) -> VariableId {
        let variable = self.new_variable("name", Role::Temporary);
        out.push(ir::Expr::declare(variable, value));
        let read = ir::Expr::variable(variable, span);
        let actual = ExprKind::TypeName(Box::new(read.clone())).at(span);
        let expected = ir::Expr::literal(Literal::Str(name.to_owned()), span);
        let mismatch = ir::Expr::builtin("$mismatch", vec![expected, actual], span);
        out.push(ir::Expr::branch(read.has_type(name), ir::Expr::unit(span), mismatch));
        variable
    }
}
