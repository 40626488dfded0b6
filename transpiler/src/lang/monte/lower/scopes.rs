//! What names mean.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::exits::{Detours, Exit};
use super::{Fact, Lowering, Steps};
use crate::ir::{self, ConstantId, ExprKind, FunctionId, Literal, Method, VariableId};
use crate::lang::monte::ast::{self, Name};
use crate::source::{Diagnostic, Span};

const LITERALS: [(&str, Literal); 5] = [
    ("null", Literal::Unit),
    ("true", Literal::Bool(true)),
    ("false", Literal::Bool(false)),
    ("NaN", Literal::Float(f64::NAN)),
    ("Infinity", Literal::Float(f64::INFINITY)),
];

/// Predefined names that ironloop lacks, by what they belong to.
const UNSUPPORTED: &[(&str, &[&str])] = &[
    ("promises", &["Ref", "Vow", "Near", "promiseAllFulfilled", "when"]),
    ("audits", &["Selfless", "Transparent", "makeBrandPair", "_auditedBy", "SubrangeGuard"]),
    (
        "slots and bindings",
        &[
            "Binding",
            "FinalSlot",
            "VarSlot",
            "_makeFinalSlot",
            "_makeVarSlot",
            "_slotToBinding",
            "makeLazySlot",
        ],
    ),
    ("code as a value", &["eval", "astBuilder", "safeScope", "m__quasiParser"]),
    ("the guard `Tuple`", &["Tuple"]),
    ("the implicit named argument `FAIL`", &["FAIL"]),
];

pub type Scope = BTreeMap<String, Binding>;

#[derive(Clone)]
pub struct Binding {
    pub meaning: Meaning,
    /// Where it is defined.
    pub span: Span,
    pub function: FunctionId,
}

#[derive(Clone)]
pub enum Meaning {
    Final(VariableId),
    Constant(ConstantId),
    Var(VariableId, Option<Rc<super::guards::Guard>>),
    /// What the slot in this variable holds.
    Slot(VariableId),
    /// A placeholder, for `bind` to give a value.
    Forward(VariableId),
    /// An object that is only ever called, and so need not exist.
    Methods(Rc<[Method]>),
    /// An ejector that is only ever called in place.
    Exit(Rc<Exit>),
    /// Bound by a test that may have failed, which the flag tells.
    Doubtful {
        variable: VariableId,
        flag: VariableId,
        /// The variable holds the name's slot, through which a `var` keeps its guard and stays one with its captures.
        is_slot: bool,
    },
    /// Not to be used until lowering has learnt this, and started again.
    Awaiting(Fact),
    /// Its `var` has yet to get its first value.
    Unready,
}

/// The function being lowered.
pub struct Frame {
    pub function: FunctionId,
    /// For each `try` with a `finally` that is open, the jumps out of it.
    pub detours: Vec<Detours>,
    /// How many `finally` clauses are open.
    pub finalizers: usize,
    /// How many bodies are open whose errors are caught.
    pub attempts: usize,
}

impl Frame {
    pub fn new(function: FunctionId) -> Self {
        Self { function, detours: Vec::new(), finalizers: 0, attempts: 0 }
    }
}

impl Lowering<'_> {
    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped_names(lower).0
    }

    /// Also gives what the scope defined.
    pub(super) fn scoped_names<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> (T, Scope) {
        self.scopes.push(Scope::new());
        (lower(self), self.scopes.pop().unwrap_or_default())
    }

    /// Lowers a scope to one expression.
    pub(super) fn enclosed(&mut self, lower: impl FnOnce(&mut Self, &mut Steps) -> ir::Expr) -> ir::Expr {
        let mut steps = Vec::new();
        self.scoped(|this| lower(this, &mut steps)).after(steps)
    }

    pub(super) fn scope(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("the script's scope is never closed")
    }

    pub(super) fn define(&mut self, name: &Name, meaning: Meaning) {
        let text = &name.text;
        if self.is_predefined(text) {
            self.refuse(
                name.span,
                format!("`{text}` is predefined, and cannot be defined again"),
                "choose another name",
            );
        } else if self.scope().get(text).is_some_and(|earlier| earlier.span != name.span) {
            let help = "choose another name, or make the first a `var` and assign to it";
            self.refuse(name.span, format!("`{text}` is already defined in this scope"), help);
        }
        self.set_meaning(text, name.span, meaning);
    }

    pub(super) fn set_meaning(&mut self, name: &str, span: Span, meaning: Meaning) {
        let function = self.frame.function;
        self.scope().insert(name.to_owned(), Binding { meaning, span, function });
    }

    pub(super) fn lookup(&self, name: &str) -> Option<&Binding> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name))
    }

    /// The name, if the expression is a predefined one.
    pub(super) fn predefined<'e>(&self, expr: &'e ast::Expr) -> Option<&'e str> {
        let ast::ExprKind::Name(name) = &expr.kind else { return None };
        self.is_predefined(name).then_some(name)
    }

    pub(super) fn meaning_of(&self, expr: &ast::Expr) -> Option<&Meaning> {
        let ast::ExprKind::Name(name) = &expr.kind else { return None };
        Some(&self.lookup(name)?.meaning)
    }

    fn is_predefined(&self, name: &str) -> bool {
        LITERALS.iter().any(|(known, _)| *known == name) || self.builtins.is_in_library(&format!("&{name}"))
    }

    /// Reports a name that is not defined.
    pub(super) fn resolve(&mut self, name: &str, span: Span) -> Option<Binding> {
        let Some(binding) = self.lookup(name).cloned() else {
            self.undefined(name, span);
            return None;
        };
        let is_outer = |depth: usize| self.scopes[depth..].iter().all(|scope| !scope.contains_key(name));
        if self.bound_by_loop.iter().any(|(bound, depth)| bound == name && is_outer(*depth)) {
            self.refuse(
                span,
                format!("the loop binds `{name}`, which its iterable uses"),
                "give the loop's variable another name",
            );
        }
        if binding.function != self.frame.function && matches!(binding.meaning, Meaning::Var(..)) {
            self.learn(Fact::Captured(binding.span));
        }
        Some(binding)
    }

    fn undefined(&mut self, name: &str, span: Span) {
        let error = match UNSUPPORTED.iter().find(|(_, names)| names.contains(&name)) {
            Some((subject, _)) => Diagnostic::error(span, format!("`{name}` is not supported"))
                .with_help(format!("ironloop does not compile {subject}")),
            None if self.is_predefined(name) => {
                Diagnostic::error(span, format!("`{name}` is predefined, and is no `var`"))
            }
            None => {
                let defined = self.scopes.iter().flat_map(Scope::keys).map(String::as_str);
                let predefined = self.builtins.all_names().filter_map(|name| name.strip_prefix('&'));
                let known = defined.chain(predefined).chain(LITERALS.iter().map(|(name, _)| *name));
                Diagnostic::error(span, format!("`{name}` is not defined"))
                    .with_help(format!("define it above with `def {name} := …` or `var {name} := …`; `def {name}` alone declares it for a later `bind`"))
                    .suggesting(name, known.chain(["break", "continue", "pass", "return"]))
                    .advising(self.program.habits.help(name))
            }
        };
        self.diagnostics.push(error);
    }

    pub(super) fn name(&mut self, name: &str, span: Span) -> ir::Expr {
        if let Some((_, literal)) = LITERALS.iter().find(|(known, _)| *known == name) {
            return ir::Expr::literal(literal.clone(), span);
        }
        if self.is_predefined(name) {
            return ir::Expr::builtin(&format!("&{name}"), Vec::new(), span);
        }
        self.resolve(name, span).map_or(ir::Expr::unit(span), |binding| self.value_of(name, &binding, span))
    }

    pub(super) fn value_of(&mut self, name: &str, binding: &Binding, span: Span) -> ir::Expr {
        let read = |variable: &VariableId| ir::Expr::variable(*variable, span);
        let fact = match &binding.meaning {
            Meaning::Final(variable) | Meaning::Var(variable, _) | Meaning::Forward(variable) => {
                return read(variable);
            }
            Meaning::Constant(constant) => return ExprKind::Constant(*constant).at(span),
            Meaning::Slot(slot) => return super::send(read(slot), "get", Vec::new(), span),
            Meaning::Doubtful { variable, flag, is_slot } => {
                let held = if_bound(name, *variable, *flag, span);
                return if *is_slot { super::send(held, "get", Vec::new(), span) } else { held };
            }
            Meaning::Unready => {
                return self.refuse(
                    span,
                    format!("the `var` `{name}` is defined from itself"),
                    "give the new `var` another name",
                );
            }
            Meaning::Methods(_) => Fact::ObjectIsValue(binding.span),
            Meaning::Exit(exit) => exit.as_value(),
            Meaning::Awaiting(fact) => fact.clone(),
        };
        self.learn(fact);
        ir::Expr::unit(span)
    }
}

/// Reads the variable of a [`Meaning::Doubtful`].
pub fn if_bound(name: &str, variable: VariableId, flag: VariableId, span: Span) -> ir::Expr {
    let problem = ir::Expr::text(format!("`{name}` has no value, since its pattern did not match"), span);
    let check =
        super::unless(ir::Expr::variable(flag, span), ir::Expr::builtin("$throw", vec![problem], span));
    ir::Expr::variable(variable, span).after(vec![check])
}
