//! What lowering must know of a piece of script before it gets there.

use std::collections::BTreeSet;
use std::mem;
use std::ops::Range;

use super::limits::DEEPEST_EVAL;
use crate::lang::rhai::ast::{BinaryOp, Block, Call, Expr, ExprKind, LinkKind, Literal, Script};
use crate::lang::rhai::parser;

/// Facts by name, blind to scopes, so each errs on the safe side.
#[derive(Debug, Default)]
pub struct Survey {
    /// The variables that it names, apart from the parameters of its closures.
    pub variables: BTreeSet<String>,
    /// Those that the texts of its `eval`s name.
    pub evaluated_variables: BTreeSet<String>,
    /// The names that follow `global::`.
    pub published: BTreeSet<String>,
    /// The function and the variable of each `f(variable, …)` and `variable.is_shared()`.
    pub first_arguments: BTreeSet<(String, String)>,
    /// The same for each `variable.f(…)`.
    pub receivers: BTreeSet<(String, String)>,
    /// Every call, in order.
    pub calls: Vec<Called>,
    /// The name and arity of each `f!()`.
    pub scope_sharing_calls: BTreeSet<(String, usize)>,
    pub inner_imports: Vec<InnerImport>,
    pub has_imports: bool,
    pub has_closures: bool,
    pub asks_for_variables: bool,
    pub sets_tags: bool,
    /// How many texts of `eval` are open.
    evals: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Called {
    /// A function or a method.
    Named(String),
    InModule,
}

/// An import anywhere but at the top level.
#[derive(Debug)]
pub struct InnerImport {
    pub alias: String,
    /// None if it is computed.
    pub path: Option<String>,
    /// Those of [`Survey::calls`] that are made while it stands.
    pub calls: Range<usize>,
}

impl Survey {
    pub fn of_script(script: &Script) -> Self {
        let mut survey = Self::default();
        survey.exprs(&script.body.statements);
        for function in &script.functions {
            survey.block(&function.body);
        }
        survey
    }

    pub fn of_block(block: &Block) -> Self {
        let mut survey = Self::default();
        survey.block(block);
        survey
    }

    pub fn of_expr(expr: &Expr) -> Self {
        let mut survey = Self::default();
        survey.expr(expr);
        survey
    }

    pub fn calls(&self, name: &str) -> bool {
        self.calls.contains(&Called::Named(name.to_owned()))
    }

    pub fn lends_scope_to_pointers(&self) -> bool {
        self.scope_sharing_calls.iter().any(|(name, _)| name == "call")
    }

    fn block(&mut self, block: &Block) {
        let mut imports = Vec::new();
        for statement in &block.statements {
            self.expr(statement);
            if let ExprKind::Import { path, alias: Some(alias) } = &statement.kind {
                imports.push((alias.text.clone(), literal_text(path), self.calls.len()));
            }
        }
        for (alias, path, first) in imports {
            self.inner_imports.push(InnerImport { alias, path, calls: first..self.calls.len() });
        }
    }

    fn exprs<'a>(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Literal(Literal::Str(text)) => self.sets_tags |= text == "set_tag",
            ExprKind::Literal(_) | ExprKind::This | ExprKind::Continue | ExprKind::Export { .. } => {}
            ExprKind::Variable { modules, name }
                if modules.first().is_some_and(|first| first.text == "global") =>
            {
                self.published.insert(name.text.clone());
            }
            ExprKind::Variable { .. } => self.variables.extend(plain_name(expr).map(str::to_owned)),
            ExprKind::Template(items) | ExprKind::Array(items) => self.exprs(items),
            ExprKind::Map(entries) => self.exprs(entries.iter().map(|(_, value)| value)),
            ExprKind::Unary { operand, .. } => self.expr(operand),
            ExprKind::Binary { left, right, .. } => self.exprs([&**left, right]),
            ExprKind::Call(call) => self.call(call),
            ExprKind::Chain { root, links } => {
                self.expr(root);
                if let (Some(variable), Some(LinkKind::Method { name, .. })) =
                    (plain_name(root), links.first().map(|link| &link.kind))
                {
                    self.receivers.insert((name.text.clone(), variable.to_owned()));
                }
                for link in links {
                    match &link.kind {
                        LinkKind::Property(_) => {}
                        LinkKind::Index(index) => self.expr(index),
                        LinkKind::Method { name, args } => {
                            self.calls.push(Called::Named(name.text.clone()));
                            self.sets_tags |= name.text == "set_tag";
                            if let ("is_shared", Some(variable)) = (name.text.as_str(), plain_name(root)) {
                                self.first_arguments.insert((name.text.clone(), variable.to_owned()));
                            }
                            self.exprs(args);
                        }
                    }
                }
            }
            ExprKind::Closure { params, body } => {
                let outer = mem::take(&mut self.variables);
                self.expr(body);
                self.variables.retain(|name| params.iter().all(|param| param.text != *name));
                self.has_closures = true;
                self.variables.extend(outer);
            }
            ExprKind::Block(block) => self.block(block),
            ExprKind::If { condition, then, otherwise } => {
                self.expr(condition);
                self.block(then);
                self.exprs(otherwise.as_deref());
            }
            ExprKind::Switch { subject, arms, default } => {
                self.expr(subject);
                self.exprs(arms.iter().flat_map(|arm| arm.guard.iter().chain([&arm.body])));
                self.exprs(default.as_deref());
            }
            ExprKind::While { condition, body } => {
                self.exprs(condition.as_deref());
                self.block(body);
            }
            ExprKind::Do { body, condition: head, .. } | ExprKind::For { iterable: head, body, .. } => {
                self.expr(head);
                self.block(body);
            }
            ExprKind::Break(value)
            | ExprKind::Return(value)
            | ExprKind::Throw(value)
            | ExprKind::Let { value, .. } => self.exprs(value.as_deref()),
            ExprKind::Try { body, handler, .. } => {
                self.block(body);
                self.block(handler);
            }
            ExprKind::Assign { target, value, .. } => {
                if let ExprKind::Chain { links, .. } = &target.kind {
                    self.sets_tags |= links
                        .iter()
                        .any(|link| matches!(&link.kind, LinkKind::Property(name) if name.text == "tag"));
                }
                self.exprs([&**target, value]);
            }
            ExprKind::Import { path, .. } => {
                self.has_imports = true;
                self.expr(path);
            }
        }
    }

    fn call(&mut self, call: &Call) {
        let name = call.name.text.as_str();
        self.calls.push(if call.modules.is_empty() {
            Called::Named(name.to_owned())
        } else {
            Called::InModule
        });
        if call.shares_scope {
            self.scope_sharing_calls.insert((name.to_owned(), call.args.len()));
        }
        if let Some(variable) = call.args.first().and_then(plain_name) {
            self.first_arguments.insert((name.to_owned(), variable.to_owned()));
        }
        match (name, call.args.as_slice()) {
            ("call" | "curry", [_, rest @ ..]) => {
                for variable in rest.iter().filter_map(plain_name) {
                    self.first_arguments.insert(("is_shared".to_owned(), variable.to_owned()));
                }
            }
            ("is_def_var", _) => self.asks_for_variables = true,
            ("set_tag", _) => self.sets_tags = true,
            ("eval", [code]) if self.evals < DEEPEST_EVAL => {
                if let Some(Ok(script)) = literal_text(code).map(|text| parser::parse(code.span.file, &text))
                {
                    let outside = mem::take(&mut self.variables);
                    self.evals += 1;
                    self.block(&script.body);
                    self.evals -= 1;
                    self.evaluated_variables.extend(mem::replace(&mut self.variables, outside));
                }
            }
            _ => {}
        }
        self.exprs(&call.args);
    }
}

/// The name of a variable that no module qualifies.
pub fn plain_name(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        ExprKind::Variable { modules, name } if modules.is_empty() => Some(&name.text),
        _ => None,
    }
}

/// The text of a string literal, or of a template or a sum with nothing else in it.
pub fn literal_text(expr: &Expr) -> Option<String> {
    match &expr.kind {
        ExprKind::Literal(Literal::Str(text)) => Some(text.clone()),
        ExprKind::Template(parts) => parts.iter().map(literal_text).collect(),
        ExprKind::Binary { op: BinaryOp::Builtin("+"), left, right, .. } => {
            literal_text(right).and_then(|end| Some(literal_text(left)? + end.as_str()))
        }
        _ => None,
    }
}
