//! Writes a closure where the script has it, if all that calls it is one built-in.

use std::collections::{BTreeMap, HashMap};

use super::aliases;
use crate::analysis::ownership::Extents;
use crate::analysis::typed::{
    self, Access, Call, Condition, Expr, Form, Holding, Instance, InstanceId, InstanceKind, Kind, Local,
    LocalId, Runtime,
};
use crate::ir::{self, FunctionKind, ModuleId};

pub fn write_in_place(program: &ir::Program, typed: &mut typed::Program) {
    let mut calls: HashMap<InstanceId, usize> = HashMap::new();
    for instance in typed.instances.values() {
        instance.body.visit(&mut |expr| {
            if let Kind::Call(call) = &expr.kind {
                *calls.entry(call.instance).or_default() += 1;
            }
        });
    }
    let is_candidate = |id: &InstanceId, instance: &mut Instance| {
        calls.get(id) == Some(&1)
            && instance.kind == InstanceKind::Function
            && program.functions[instance.function].kind == FunctionKind::Closure
            && !instance.body.ty.is_never()
            && !instance.body.any(&|expr| matches!(expr.kind, Kind::Return(_)))
    };
    let ids: Vec<_> =
        typed.instances.iter_mut().filter_map(|(id, it)| is_candidate(id, it).then_some(*id)).collect();
    let mut closures: BTreeMap<_, _> = ids.iter().filter_map(|id| typed.instances.remove_entry(id)).collect();
    for instance in typed.instances.values_mut() {
        let module = program.functions[instance.function].module;
        Inliner { program, module, closures: &mut closures, locals: &mut instance.locals }
            .expr(&mut instance.body);
    }
    typed.instances.append(&mut closures);
}

struct Inliner<'i> {
    program: &'i ir::Program,
    module: ModuleId,
    /// Those that have one caller, and are not written into it yet.
    closures: &'i mut BTreeMap<InstanceId, Instance>,
    locals: &'i mut Vec<Local>,
}

impl Inliner<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let Kind::Runtime(builtin @ Runtime { form: Form::Function, .. }) = &mut expr.kind {
            self.builtin(builtin);
        }
        expr.children_mut().into_iter().for_each(|child| self.expr(child));
    }

    fn builtin(&mut self, builtin: &mut Runtime) {
        let method = aliases::find(self.program.library.spelling.closure_methods, builtin.function);
        for arg in &mut builtin.args {
            let Kind::Lambda { params, body, .. } = &mut arg.kind else { continue };
            let Kind::Call(call) = &body.kind else { continue };
            // Only a method can add the frame that the call would have.
            let keeps_frame = !call.can_fail || (method.is_some() && call.frame == builtin.position);
            let fits = |closure: &Instance| keeps_frame && self.can_share_locals(closure, call, params);
            if self.closures.get(&call.instance).is_some_and(fits)
                && let Some(closure) = self.closures.remove(&call.instance)
            {
                **body = self.adopt(closure, &call.args);
                if let Some(method) = method {
                    (builtin.function, builtin.form) = (method, Form::Alias);
                }
            }
        }
    }

    /// Whether each parameter can simply be the local that is passed for it.
    fn can_share_locals(&self, closure: &Instance, call: &Call, given: &[LocalId]) -> bool {
        let extents = Extents::of(closure);
        let can_share = |(arg, &param): (&Expr, &LocalId)| {
            let (Kind::Use(access, _), Some(local)) = (&arg.kind, arg.as_local()) else { return false };
            let is_given_away = given.contains(&local)
                && self.locals[local].holding == Holding::Owned
                && (*access == Access::Move || (*access == Access::Read && arg.ty.is_copy()));
            let gives_up_content = |expr: &Expr| {
                matches!(&expr.kind, Kind::If { condition: Condition::Finds(found, place, _), .. }
                    if place.root_local() == Some(param) && closure.locals[*found].holding == Holding::Owned)
            };
            self.locals[local].ty == closure.locals[param].ty
                && arg.ty.foreign().is_none()
                && (is_given_away
                    || ((*access == Access::Mutate || !extents[param].is_changed())
                        && (arg.ty.is_copy() || !closure.body.any(&gives_up_content))))
        };
        self.program.functions[closure.function].module == self.module
            && call.args.iter().zip(&closure.params).all(can_share)
    }

    /// The closure's body, in terms of its caller's locals.
    fn adopt(&mut self, mut closure: Instance, args: &[Expr]) -> Expr {
        let first = self.locals.len();
        let mut renamed: Vec<LocalId> = (first..first + closure.locals.len()).map(LocalId).collect();
        let mut lent = Vec::new();
        for (param, arg) in closure.params.iter().zip(args) {
            renamed[param.0] = arg.as_local().unwrap_or(renamed[param.0]);
            lent.extend(arg.as_local().filter(|_| !matches!(arg.kind, Kind::Use(Access::Move, _))));
        }
        let adopted = |local: Local| Local { origin: local.origin.map(|origin| renamed[origin.0]), ..local };
        self.locals.extend(closure.locals.into_iter().map(adopted));
        closure.body.rewrite(&mut |expr| {
            expr.locals_mut().into_iter().for_each(|local| *local = renamed[local.0]);
            if let Kind::Use(access @ Access::Move, place) = &mut expr.kind
                && place.root_local().is_some_and(|root| lent.contains(&root))
            {
                *access = Access::Read;
            }
        });
        closure.body
    }
}
