//! Which variable a name means, and what a closure captures.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::Lowering;
use super::hindsight::Declared;
use super::modules::Import;
use super::outer::OuterScope;
use super::survey::Survey;
use crate::ir::{self, ConstantId, FunctionId, Label, ModuleId, Role, VariableId};
use crate::lang::rhai::ast::Name;
use crate::source::Span;

/// The state of one function being lowered, with the closures open inside it.
pub struct Frame {
    pub module: ModuleId,
    pub survey: Survey,
    /// The function itself, then each open closure.
    pub bodies: Vec<Body>,
    /// Innermost last.
    pub scopes: Vec<Scope>,
    /// For a variable that the script can ask about, the flag that says whether it is captured yet.
    pub shared_flags: HashMap<VariableId, VariableId>,
    /// Declarations that `eval` makes in the enclosing block, to go before the current statement.
    pub leaked: Vec<ir::Expr>,
    /// What `eval` declares in a closure. The closure itself takes such a name for a capture, and fails.
    pub hidden: HashSet<VariableId>,
    /// Whether the current expression may be skipped, or repeated, by the statement that holds it.
    pub is_conditional: bool,
    /// None unless an application with an engine calls the function.
    pub outer: Option<OuterScope>,
}

pub struct Body {
    pub function: FunctionId,
    /// The index of its outermost scope.
    pub first_scope: usize,
    pub loops: Vec<Label>,
    /// The error being handled, where a `throw` would leave a `catch` block.
    pub handling: Option<VariableId>,
    /// The loop that stands for the enclosing `eval`, which `return` leaves.
    pub eval: Option<Label>,
    /// The first variable that a closure names and nothing declares.
    pub unknown: Option<Name>,
    /// The variables that a closure names, other than in the text of an `eval`. It can capture no others.
    pub mentions: BTreeSet<String>,
}

#[derive(Default)]
pub struct Scope {
    pub names: HashMap<String, Binding>,
    pub imports: Vec<(String, Import)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binding {
    Variable(VariableId),
    /// A `const` whose value is computed at run time.
    Frozen(VariableId),
    Constant(ConstantId),
}

impl Binding {
    pub fn variable(self) -> Option<VariableId> {
        match self {
            Self::Variable(variable) | Self::Frozen(variable) => Some(variable),
            Self::Constant(_) => None,
        }
    }
}

impl Body {
    pub fn new(function: FunctionId, first_scope: usize) -> Self {
        let (loops, handling, eval, unknown, mentions) = Default::default();
        Self { function, first_scope, loops, handling, eval, unknown, mentions }
    }
}

impl Frame {
    pub fn new(function: FunctionId, module: ModuleId) -> Self {
        Self {
            module,
            survey: Survey::default(),
            bodies: vec![Body::new(function, 0)],
            scopes: vec![Scope::default()],
            shared_flags: HashMap::new(),
            leaked: Vec::new(),
            hidden: HashSet::new(),
            is_conditional: false,
            outer: None,
        }
    }

    pub fn body(&mut self) -> &mut Body {
        let last = self.bodies.len() - 1;
        &mut self.bodies[last]
    }

    pub fn scope(&mut self) -> &mut Scope {
        let last = self.scopes.len() - 1;
        &mut self.scopes[last]
    }

    pub fn bind(&mut self, name: &str, binding: Binding) {
        self.scope().names.insert(name.to_owned(), binding);
    }

    /// The binding, and the index of the scope that holds it.
    pub fn find(&self, name: &str) -> Option<(usize, Binding)> {
        self.scopes.iter().enumerate().rev().find_map(|(depth, scope)| Some((depth, *scope.names.get(name)?)))
    }

    /// The names declared so far by the innermost function or closure.
    pub fn own_names(&mut self) -> BTreeSet<String> {
        let first = self.body().first_scope;
        self.scopes[first..].iter().flat_map(|scope| scope.names.keys().cloned()).collect()
    }
}

impl Lowering<'_> {
    pub(super) fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.frame.scopes.push(Scope::default());
        let lowered = lower(self);
        self.frame.scopes.pop();
        lowered
    }

    pub(super) fn conditionally<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.frame.is_conditional, true);
        let lowered = lower(self);
        self.frame.is_conditional = outer;
        lowered
    }

    pub(super) fn named_variable(&mut self, name: &str, at: Span, role: Role) -> VariableId {
        let variable = self.program.add_variable(name, role);
        self.declarations.insert(variable, Declared { name: name.to_owned(), at });
        variable
    }

    /// Brings a script's variable into scope. `setup` gets whatever else it needs declared.
    pub(super) fn declare(&mut self, name: &Name, role: Role, setup: &mut Vec<ir::Expr>) -> VariableId {
        let variable = self.named_variable(&name.text, name.span, role);
        self.frame.bind(&name.text, Binding::Variable(variable));
        if self.may_be_captured(variable) && self.can_tell_if_shared(&name.text) {
            let flag = self.program.add_variable(&format!("{}_is_shared", name.text), Role::Temporary);
            self.frame.shared_flags.insert(variable, flag);
            setup.push(ir::Expr::declare(flag, ir::Expr::bool(false, name.span)));
        }
        variable
    }

    fn can_tell_if_shared(&self, name: &str) -> bool {
        self.frame.survey.first_arguments.iter().any(|(function, variable)| {
            variable == name
                && (function == "is_shared"
                    || self.builtins.may_change_first_argument(function)
                    || (self.engine_may_change(function) && self.visible(function).is_empty()))
        })
    }

    /// Whether a closure has captured the variable by now.
    pub(super) fn is_shared(&mut self, variable: VariableId, span: Span) -> ir::Expr {
        let function = self.frame.body().function;
        if self.program.functions[function].captures.contains(&variable) {
            return ir::Expr::bool(true, span);
        }
        match self.frame.shared_flags.get(&variable) {
            Some(&flag) => ir::Expr::variable(flag, span),
            None => ir::Expr::bool(false, span),
        }
    }

    /// Whether a closure, here or further on, captures the variable.
    pub(super) fn may_be_captured(&self, variable: VariableId) -> bool {
        self.declarations.get(&variable).is_some_and(|declared| self.hindsight.captured.contains(declared))
    }

    /// Looks a name up, and has the closures in between capture it.
    pub(super) fn resolve(&mut self, name: &Name) -> Option<Binding> {
        let (depth, binding) = self.frame.find(&name.text)?;
        // A closure takes the name of a function defined before it for that function.
        let body = self.frame.body();
        if depth < body.first_scope && (!body.mentions.contains(&name.text) || self.is_defined_before(name)) {
            return None;
        }
        if let Some(variable) = binding.variable() {
            if self.frame.body().eval.is_none() && self.frame.hidden.contains(&variable) {
                return None;
            }
            self.capture(variable, depth);
        }
        Some(binding)
    }

    /// Makes a variable of the scope at `depth` reachable from here.
    pub(super) fn capture(&mut self, variable: VariableId, depth: usize) {
        for body in self.frame.bodies.iter().filter(|body| body.first_scope > depth) {
            self.program.variables[variable].is_captured = true;
            self.hindsight.captured.extend(self.declarations.get(&variable).cloned());
            let captures = &mut self.program.functions[body.function].captures;
            if !captures.contains(&variable) {
                captures.push(variable);
            }
        }
    }

    pub(super) fn this(&mut self) -> VariableId {
        let function = self.frame.body().function;
        if let Some(this) = self.program.functions[function].this {
            return this;
        }
        let this = self.program.add_variable("this", Role::Plain);
        self.program.functions[function].this = Some(this);
        this
    }

    pub(super) fn new_constant(&mut self, name: &Name, value: ir::Literal) -> ConstantId {
        // Each variant of a function declares it again, and a new one would call for yet another variant.
        let is_same = |known: &ir::Literal| match (known, &value) {
            (ir::Literal::Float(known), ir::Literal::Float(value)) => known.to_bits() == value.to_bits(),
            _ => *known == value,
        };
        if let Some(&known) =
            self.constants.get(&name.span).filter(|&&known| is_same(&self.program.constants[known].value))
        {
            return known;
        }
        let constant = ConstantId(self.program.constants.len());
        self.program.constants.push(ir::Constant { name: name.text.clone(), value, span: name.span });
        self.constants.insert(name.span, constant);
        constant
    }
}
