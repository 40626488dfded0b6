//! What a script can ask about itself: `is_shared`, `is_def_var`, `is_def_fn` and its functions.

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
        let mentions = self.frame.body().mentions.clone();
        names.extend(mentions.into_iter().filter(|name| self.frame.find(name).is_some()));
        if let Some(name) = literal_text(text) {
            return match names.contains(&name) {
                true => ir::Expr::bool(true, text.span),
                false => self.is_in_outer_scope(&name, text.span),
            };
        }
        if self.frame.outer.is_some() {
            let message = "with an engine, the name that `is_def_var` asks about must be a literal";
            return self.refuse(text.span, message, "ask about each name that it could be");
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
        let imported = self.imported_modules();
        let defined_in = |module: ir::ModuleId| &self.units[module.0].script.functions;
        let methods = (imported.into_iter().flat_map(defined_in))
            .filter(|function| function.receiver_type.is_some() && !function.is_private);
        let functions = modules.into_iter().flat_map(defined_in).chain(methods);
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

    /// `get_fn_metadata_list`, whose arguments narrow it to one name and then to one arity.
    pub(super) fn function_list(&mut self, args: &[ast::Expr], span: Span) -> ir::Expr {
        let unit = &self.units[self.frame.module.0];
        if self.frame.module != ir::ModuleId::MAIN || unit.survey.has_imports {
            let message = "`get_fn_metadata_list` cannot list the functions of modules";
            return self.refuse(span, message, "ask about each function with `is_def_fn`");
        }
        let script = unit.script.clone();
        let mut values = self.exprs(args);
        let mut steps = self.spill_all(values.iter_mut().collect(), &|_, _| false);
        let asked: Vec<VariableId> = (values.into_iter().zip(["string", "i64"]))
            .map(|(value, name)| self.expecting(name, value, span, &mut steps))
            .collect();
        let list = self.program.add_variable("functions", Role::Temporary);
        steps.push(ir::Expr::declare(list, ExprKind::Array(Vec::new()).at(span)));
        for function in &script.functions {
            let push = ir::Call {
                callee: ir::Callee::Builtin("push".to_owned()),
                receiver: Some(ir::Place::new(ir::Root::Variable(list), span)),
                args: vec![description(function, span)],
            };
            let arity = function.params.len() as i64;
            let facts = [Pattern::Str(function.name.text.clone()), Pattern::Ints(arity, arity)];
            steps.push(asked.iter().zip(facts).fold(
                ExprKind::Call(push).at(span),
                |then, (&value, fact)| {
                    ir::Expr::branch(
                        ExprKind::Matches(value, vec![fact]).at(span),
                        then,
                        ir::Expr::unit(span),
                    )
                },
            ));
        }
        ir::Expr::variable(list, span).after(steps)
    }

    /// Stores the value in a variable, and fails unless its type has this name.
    pub(super) fn expecting(
        &mut self,
        name: &str,
        value: ir::Expr,
        span: Span,
        out: &mut Vec<ir::Expr>,
    ) -> VariableId {
        let variable = self.program.add_variable("name", Role::Temporary);
        out.push(ir::Expr::declare(variable, value));
        let read = ir::Expr::variable(variable, span);
        let actual = ExprKind::TypeName(Box::new(read.clone())).at(span);
        let expected = ir::Expr::literal(Literal::Str(name.to_owned()), span);
        let mismatch = ir::Expr::builtin("$mismatch", vec![expected, actual], span);
        out.push(ir::Expr::branch(read.has_type(name), ir::Expr::unit(span), mismatch));
        variable
    }
}

fn description(function: &ast::Function, span: Span) -> ir::Expr {
    let text = |text: &str| ir::Expr::text(text, span);
    let params = function.params.iter().map(|param| text(&param.text)).collect();
    let entries = [
        ("name", text(&function.name.text)),
        ("access", text(if function.is_private { "private" } else { "public" })),
        ("is_anonymous", ir::Expr::bool(false, span)),
        ("params", ExprKind::Array(params).at(span)),
    ];
    let receiver = function.receiver_type.as_deref().map(|name| ("this_type", text(name)));
    ExprKind::Map(entries.into_iter().chain(receiver).map(|(key, value)| (key.to_owned(), value)).collect())
        .at(span)
}
