//! Closures, and where their captured variables live.
//!
//! A closure that is only called in place borrows its captures. One that is kept holds a copy of each, if
//! no one could tell, and otherwise shares a cell with whoever else uses the variable.

use super::body::{Binding, Body, Want};
use super::paths::Start;
use super::slots::Slot;
use super::{Fact, Inference};
use crate::analysis::typed::{Access, Expr, Holding, InstanceId, Kind, Runtime, Step};
use crate::analysis::types::Type;
use crate::ir::{self, FunctionId, FunctionKind, Role, VariableId};
use crate::source::Span;

impl Inference<'_> {
    pub(super) fn is_cell(&self, variable: VariableId) -> bool {
        let ir::Variable { role, is_captured, .. } = self.program.variables[variable];
        if !is_captured && role != Role::Aliasable {
            return false;
        }
        let copy_would_show = || {
            role == Role::LoopItem
                || self.knows(Fact::Changed(variable))
                || self.knows(Fact::Exposed(variable))
                || !self.slots.get(Slot::Captured(variable)).is_cheap()
        };
        self.knows(Fact::NeedsCell(variable)) || (self.knows(Fact::Kept(variable)) && copy_would_show())
    }

    /// Whether a closure that is called in place may need the variable mutably.
    pub(super) fn changes_in_place(&self, variable: VariableId) -> bool {
        self.knows(Fact::Changed(variable)) && !self.is_cell(variable)
    }

    /// The type of the local that holds a captured variable.
    pub(super) fn storage(&self, variable: VariableId) -> Type {
        let ty = self.slots.get(Slot::Captured(variable));
        if self.is_cell(variable) { Type::cell(ty) } else { ty }
    }

    pub(super) fn environment(&self, function: FunctionId) -> Vec<(VariableId, Type)> {
        let captures = &self.program.functions[function].captures;
        captures.iter().map(|&variable| (variable, self.storage(variable))).collect()
    }
}

impl Body<'_, '_> {
    pub(super) fn closure(&mut self, function: FunctionId) -> Expr {
        let mut captures = Vec::new();
        for (variable, ty) in self.cx.environment(function) {
            if self.locked.contains(&variable) {
                self.cx.learn(Fact::NeedsCell(variable));
            }
            let local = self.bindings.get(&variable).map(|binding| binding.local);
            captures.push(local.map_or_else(Expr::unit, |local| Expr { ty, ..self.read(local) }));
        }
        let closure = Kind::Closure(function, captures).of(Type::Function(function));
        match self.program.functions[function].kind {
            FunctionKind::Class => Runtime::function("Rc::new", vec![closure]).of(Type::Object(function)),
            _ => closure,
        }
    }

    /// The arguments that give an instance the captures that `pointer` holds.
    pub(super) fn captures_for(&mut self, instance: InstanceId, pointer: &Expr) -> Vec<Expr> {
        if let Type::Object(class) = pointer.ty {
            return self.captures_in_object(self.cx.specialisations[instance.0].function, class, pointer);
        }
        let Type::Function(function) = pointer.ty else { return Vec::new() };
        let variables = &self.program.functions[function].captures;
        let is_in_place = matches!(pointer.kind, Kind::Closure(..));
        let captures = self.captures_in(pointer).into_iter().zip(variables);
        let arguments = captures.map(|(capture, &variable)| match self.cx.passing(instance, variable) {
            Access::Mutate if is_in_place => {
                self.note_change(variable);
                capture.access(Access::Mutate)
            }
            _ => capture,
        });
        arguments.collect()
    }

    fn captures_in_object(&mut self, method: FunctionId, class: FunctionId, object: &Expr) -> Vec<Expr> {
        let fields = &self.program.functions[class].captures;
        let environment = self.cx.environment(method);
        let argument = |(variable, ty)| match fields.iter().position(|&field| field == variable) {
            Some(index) => {
                object.clone().into_place().then(Step::Capture(class, index)).access(Access::Read, ty)
            }
            None => self.coerce(object.clone(), &ty),
        };
        environment.into_iter().map(argument).collect()
    }

    fn captures_in(&self, pointer: &Expr) -> Vec<Expr> {
        match (&pointer.kind, &pointer.ty) {
            (Kind::Closure(_, captures), _) => captures.clone(),
            (_, &Type::Function(function)) => (self.cx.environment(function).into_iter().enumerate())
                .map(|(index, (_, ty))| {
                    pointer.clone().into_place().then(Step::Capture(function, index)).access(Access::Read, ty)
                })
                .collect(),
            _ => Vec::new(),
        }
    }

    /// Statements that fail if a closure among the arguments of a method has captured its locked receiver.
    /// `first` is the number by which an error calls the first of them.
    pub(super) fn check_arguments(
        &mut self,
        method: &str,
        first: i64,
        args: &[Expr],
        span: Span,
    ) -> Vec<Expr> {
        let Some(&locked) = self.locked.last().filter(|&&locked| self.cx.is_cell(locked)) else {
            return Vec::new();
        };
        let mut checks = Vec::new();
        for (position, arg) in (first..).zip(args) {
            let holders = match arg.ty {
                Type::Dynamic if arg.is_quiet() && self.cx.knows(Fact::PointersExist) => vec![arg.clone()],
                Type::Function(function) => {
                    let captures =
                        self.captures_in(arg).into_iter().zip(&self.program.functions[function].captures);
                    captures.filter(|&(_, &variable)| variable == locked).map(|(cell, _)| cell).collect()
                }
                _ => Vec::new(),
            };
            if matches!(arg.kind, Kind::Closure(..)) && !holders.is_empty() {
                self.note_data_race(locked, method, span);
            }
            checks.extend(holders.into_iter().map(|holder| {
                let args =
                    vec![holder.borrow(), Expr::literal(ir::Literal::Int(position)), Expr::name(method)];
                Runtime::method("check", args).failing_at(span).of(Type::Unit)
            }));
        }
        checks
    }

    pub(super) fn alias(&mut self, variable: VariableId) -> Expr {
        self.cx.learn(Fact::NeedsCell(variable));
        self.widen_variable(variable, &Type::Dynamic);
        let cell = self.bindings.get(&variable).map_or_else(Expr::unit, |binding| self.read(binding.local));
        Runtime::function("Value::alias", vec![cell]).of(Type::Dynamic)
    }

    pub(super) fn lock(&mut self, variable: VariableId, body: &ir::Expr, span: Span, want: Want) -> Expr {
        let (outer, mut guard) = (self.bindings.get(&variable).copied(), Vec::new());
        if let Some(binding) = outer.filter(|_| self.cx.is_cell(variable)) {
            let content = self.open(Start::Variable(variable), span, Holding::Mutable, &mut guard);
            self.bindings.insert(variable, Binding { guard: content.as_local(), ..binding });
        }
        self.locked.push(variable);
        let body = self.translate(body, want);
        self.locked.pop();
        self.bindings.extend(outer.map(|binding| (variable, binding)));
        body.after(guard)
    }

    /// A script function is about to run, and may come upon whatever is locked.
    pub(super) fn note_script_call(&mut self) {
        for &variable in self.locked.iter().filter(|&&variable| self.program.variables[variable].is_captured)
        {
            self.cx.learn(Fact::Exposed(variable));
        }
    }
}
