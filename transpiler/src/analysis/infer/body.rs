//! The state of one instance being translated, and the dispatch on every kind of expression.

use std::collections::{HashMap, HashSet};

use ironloop_runtime::table::Effect;

use super::control::OpenLoop;
use super::narrowing::Taken;
use super::slots::Slot;
use super::warnings::Inspections;
use super::{Fact, Inference};
use crate::analysis::Typing;
use crate::analysis::typed::{Access, Expr, Holding, InstanceId, Kind, Local, LocalId, Place, Runtime};
use crate::analysis::types::Type;
use crate::ir::{self, ExprKind, FunctionId, GlobalId, Role, VariableId};
use crate::source::Span;

/// `Err` is an expression that does not finish. It stands in for the whole operation that needed a value.
pub type Flow<T> = Result<T, Expr>;

pub fn merge(flow: Flow<Expr>) -> Expr {
    flow.unwrap_or_else(|diverging| diverging)
}

pub fn finishing(expr: Expr) -> Flow<Expr> {
    if expr.ty.is_never() { Err(expr) } else { Ok(expr) }
}

/// Whether an expression's value matters. If not, its branches need no common type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Want {
    #[default]
    Value,
    Effect,
}

pub struct Body<'i, 'p> {
    pub cx: &'i mut Inference<'p>,
    pub program: &'p ir::Program,
    pub instance: InstanceId,
    pub function: FunctionId,
    pub locals: Vec<Local>,
    pub bindings: HashMap<VariableId, Binding>,
    /// The locals of the IR's temporaries.
    temporaries: HashSet<LocalId>,
    pub loops: HashMap<ir::Label, OpenLoop>,
    /// How many loops are around the expression at hand.
    pub loop_depth: usize,
    pub locked: Vec<VariableId>,
    pub inspections: Inspections,
    /// The locals that keep a variable's value foreign.
    pub foreign_variables: HashMap<LocalId, VariableId>,
    /// For each argument of the call at hand, the variable that a host's `&mut` parameter could be given.
    pub lendable: Vec<Option<VariableId>>,
    /// Whether the path at hand leads to the `this` of a script function.
    pub is_calling_script: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Binding {
    pub local: LocalId,
    /// Whether the variable belongs to a caller.
    pub is_lent: bool,
    /// A reference to the content of its cell, while that is locked.
    pub guard: Option<LocalId>,
    /// The same value with a narrower type, and the test that found it so.
    pub narrowed: Option<(LocalId, Span)>,
}

impl Binding {
    pub fn new(local: LocalId) -> Self {
        Self { local, is_lent: false, guard: None, narrowed: None }
    }
}

impl<'i, 'p> Body<'i, 'p> {
    pub fn new(cx: &'i mut Inference<'p>, instance: InstanceId, function: FunctionId) -> Self {
        let (locals, bindings, temporaries, loops, locked, inspections, foreign_variables, lendable) =
            Default::default();
        Self {
            program: cx.program,
            cx,
            instance,
            function,
            locals,
            bindings,
            temporaries,
            loops,
            loop_depth: 0,
            locked,
            inspections,
            foreign_variables,
            lendable,
            is_calling_script: false,
        }
    }

    pub fn expr(&mut self, expr: &ir::Expr) -> Expr {
        self.translate(expr, Want::Value)
    }

    pub fn value(&mut self, expr: &ir::Expr) -> Flow<Expr> {
        finishing(self.expr(expr))
    }

    pub fn effect(&mut self, expr: &ir::Expr) -> Expr {
        self.translate(expr, Want::Effect)
    }

    pub fn translate(&mut self, expr: &ir::Expr, want: Want) -> Expr {
        let around = self.cx.slots.journal.enter(expr);
        self.cx.pass.depth += 1;
        let translated = merge(self.try_translate(expr, want));
        self.cx.pass.depth -= 1;
        let mut translated = if want == Want::Effect { translated.discard() } else { translated };
        translated.origin.get_or_insert(expr.span);
        self.leave_expression(around, expr, &translated);
        translated
    }

    fn try_translate(&mut self, expr: &ir::Expr, want: Want) -> Flow<Expr> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(literal) => Ok(Expr::literal(literal.clone())),
            ExprKind::Constant(id) => {
                Ok(Kind::Constant(*id).of(Expr::literal(self.program.constants[*id].value.clone()).ty))
            }
            ExprKind::HostConstant(id) => Ok(self.host_constant(*id, span)),
            ExprKind::Array(items) => self.array(items, span),
            ExprKind::Map(entries) => self.map(entries, span),
            ExprKind::Table(items) => self.table(items, span),
            ExprKind::Template(parts) => self.template(parts),
            ExprKind::Function(function) => Ok(self.closure(*function)),
            ExprKind::Read(place) => self.read_place(place),
            ExprKind::Alias(variable) => Ok(self.alias(*variable)),
            ExprKind::Let(variable, value) => {
                let (value, has_asked) = self.watching(|this| this.value(value));
                let value = value?;
                if has_asked {
                    self.note_answer(*variable, &value.ty);
                }
                Ok(self.declare(*variable, value))
            }
            ExprKind::Assign { place, operator, value } => {
                self.assignment(place, operator.as_ref(), value, span)
            }
            ExprKind::Release(variable) => Ok(self.release(*variable, span)),
            ExprKind::SetGlobal(global, value) => self.set_global(*global, value),
            ExprKind::IsSet(global) => {
                let is_set = Runtime::function("is_set", vec![self.global(*global)]);
                Ok(is_set.with_effect(Effect::World).of(Type::Bool))
            }
            ExprKind::Call(call) => self.call(call, span),
            ExprKind::Block(statements) => Ok(self.block(statements, want)),
            ExprKind::Truth(operand) => self.truth(operand),
            ExprKind::If { condition, then, otherwise } => self.branch(condition, then, otherwise, want),
            ExprKind::HasType { operand, name, negated } => {
                let operand = self.value(operand)?;
                self.inspections.note_test(*name != self.program.library.type_names.unit);
                Ok(self.has_type(operand, name, *negated))
            }
            ExprKind::HasKnownClass(variable, interface) => {
                Ok(Expr::bool(self.has_known_class(*variable, *interface)))
            }
            ExprKind::TypeName(operand) => self.type_of(operand),
            ExprKind::Matches(variable, patterns) => self.matches(*variable, patterns, span),
            ExprKind::Loop { label, header, body } => self.repetition(*label, header, body, want),
            ExprKind::Break(label, value) => self.leave(*label, value),
            ExprKind::Continue(label) => Ok(Kind::Continue(*label).of(Type::Never)),
            ExprKind::Return(value) => self.give_back(value),
            ExprKind::Try { body, error, handler } => Ok(self.attempt(body, *error, handler, want)),
            ExprKind::Lock(variable, body) => Ok(self.lock(*variable, body, span, want)),
        }
    }

    pub fn block(&mut self, statements: &[ir::Expr], want: Want) -> Expr {
        let Some((last, earlier)) = statements.split_last() else { return Expr::unit() };
        let mut translated = Vec::new();
        for (position, statement) in earlier.iter().enumerate() {
            match self.statement(statement, &statements[position + 1..], want) {
                Ok(Taken::Statement(statement)) => translated.push(statement),
                Ok(Taken::WithRest(end)) | Err(end) => return end.after(translated),
            }
        }
        self.translate(last, want).after(translated)
    }

    pub fn temporary(&mut self, name: &str, ty: Type) -> LocalId {
        self.locals.push(Local {
            name: name.to_owned(),
            ty,
            holding: Holding::Owned,
            origin: None,
            is_named: false,
        });
        LocalId(self.locals.len() - 1)
    }

    /// A local that refers into the place.
    pub fn reference_to(&mut self, name: &str, ty: Type, holding: Holding, place: &Place) -> LocalId {
        let local = self.temporary(name, ty);
        self.locals[local].holding = holding;
        self.locals[local].origin = place.root_local();
        local
    }

    pub fn bind(&mut self, variable: VariableId, ty: Type) -> LocalId {
        let ir::Variable { name, role, .. } = &self.program.variables[variable];
        let local = self.temporary(name, ty);
        if self.locals[local].ty.foreign().is_some() {
            self.foreign_variables.insert(local, variable);
        }
        self.locals[local].is_named = !role.is_temporary();
        if role.is_temporary() {
            self.temporaries.insert(local);
        }
        self.bindings.insert(variable, Binding::new(local));
        local
    }

    pub fn read(&self, local: LocalId) -> Expr {
        Place::local(local).access(Access::Read, self.locals[local].ty.clone())
    }

    pub fn widen_variable(&mut self, variable: VariableId, ty: &Type) -> Type {
        let is_boxed =
            self.cx.typing == Typing::Dynamic && !self.program.variables[variable].role.is_temporary();
        let slot = self.cx.slot_of(self.instance, variable);
        let ty = if is_boxed { &Type::Dynamic } else { ty };
        match (slot, self.program.variables[variable].role) {
            // What it held in an earlier pass may have been another kind of iterator, say.
            (Slot::Variable(..), Role::Final | Role::Operand) => self.cx.slots.set(slot, ty),
            _ => self.cx.slots.widen(slot, ty),
        }
    }

    pub fn declare(&mut self, variable: VariableId, value: Expr) -> Expr {
        let value = self.kept_foreign(variable, value);
        let ty = self.widen_variable(variable, &value.ty);
        let mut value = self.coerce(value, &ty);
        if let Role::Successor(earlier) = self.program.variables[variable].role
            && let Some(&binding) = self.bindings.get(&earlier)
            && ty.is_copy()
            && self.locals[binding.local].ty == ty
        {
            self.bindings.insert(variable, Binding { narrowed: None, ..binding });
            return Expr::assign(Place::local(binding.local), value);
        }
        let ir::Variable { role, is_captured, .. } = self.program.variables[variable];
        if matches!(role, Role::Final | Role::Operand) && !is_captured && value.is_unit() {
            self.bindings.remove(&variable);
            return value;
        }
        if let Some(local) = self.unnamed_source(variable, &value) {
            self.locals[local].name.clone_from(&self.program.variables[variable].name);
            self.locals[local].is_named = true;
            self.bindings.insert(variable, Binding::new(local));
            return Expr::unit();
        }
        if self.cx.is_cell(variable) {
            value = Runtime::function("Shared::new", vec![value]).of(Type::cell(ty));
        }
        Expr::declare(self.bind(variable, value.ty.clone()), value)
    }

    /// The temporary that a final variable only gives a name to.
    fn unnamed_source(&self, variable: VariableId, value: &Expr) -> Option<LocalId> {
        let is_final = self.program.variables[variable].role == Role::Final && !self.cx.is_cell(variable);
        value
            .as_local()
            .filter(|&local| is_final && self.temporaries.contains(&local) && !self.locals[local].is_named)
    }

    fn release(&mut self, variable: VariableId, span: Span) -> Expr {
        let mut guard = Vec::new();
        let target = self.variable_target(variable, span, &mut guard);
        let taken = Runtime::function("take", vec![target.mutate()]).of(target.ty);
        taken.discard().after(guard)
    }

    pub fn global(&mut self, global: GlobalId) -> Expr {
        self.cx.learn(Fact::GlobalIsRead(global));
        Kind::Global(global).of(Type::Name)
    }

    fn set_global(&mut self, global: GlobalId, value: &ir::Expr) -> Flow<Expr> {
        let value = self.value(value)?;
        if !self.cx.knows(Fact::GlobalIsRead(global)) {
            return Ok(value.discard());
        }
        let ty = self.cx.slots.widen(Slot::Global(global), &value.ty);
        let args = vec![self.global(global), self.coerce(value, &ty)];
        Ok(Runtime::function("set_global", args).with_effect(Effect::World).of(Type::Unit))
    }
}
