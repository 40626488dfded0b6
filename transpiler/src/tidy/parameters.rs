//! Turns a parameter `&Box<T>` into `&T`, and `&mut Vec<T>` into `&mut [T]`, unless its function needs the container.

use std::collections::BTreeSet;

use crate::analysis::typed::{Access, Expr, Holding, Instance, Kind, Local, LocalId, Program, Storage};
use crate::analysis::types::Type;

pub fn borrow_contents(program: &mut Program) {
    for instance in program.instances.values_mut().filter(|it| it.kind.is_internal()) {
        let is_lent_container = |param: &LocalId| match &instance.locals[*param] {
            Local { holding: Holding::Borrowed, ty: Type::Record(shape), .. } => {
                program.shapes[shape].storage == Storage::Boxed
            }
            local => matches!((local.holding, &local.ty), (Holding::Mutable, Type::Array(_))),
        };
        instance.content_params = instance.params.iter().copied().filter(is_lent_container).collect();
    }
    // A parameter that needs its container makes those that are passed to it need theirs.
    let (callers, mut pending) = (program.callers(), BTreeSet::from_iter(program.instances.keys().copied()));
    while let Some(id) = pending.pop_last() {
        let (instance, mut needed) = (&program.instances[&id], BTreeSet::new());
        if !instance.content_params.is_empty() {
            whole_uses(program, instance, &instance.body, &mut |local| _ = needed.insert(local));
        }
        if !needed.is_empty() {
            program
                .instances
                .entry(id)
                .and_modify(|instance| instance.content_params.retain(|it| !needed.contains(it)));
            pending.extend(callers.get(&id).into_iter().flatten());
        }
    }
}

fn whole_uses(program: &Program, instance: &Instance, expr: &Expr, note: &mut impl FnMut(LocalId)) {
    if let Kind::Call(call) = &expr.kind {
        let callee = &program.instances[&call.instance];
        for (arg, param) in call.args.iter().zip(&callee.params) {
            if arg.as_local().is_none() || !callee.content_params.contains(param) {
                whole_uses(program, instance, arg, note);
            }
        }
        return;
    }
    let takes_slice = matches!((&expr.kind, &expr.ty), (Kind::Use(Access::Borrow, _), Type::Array(_)));
    let whole = expr.place().and_then(|place| place.as_local()).filter(|_| !takes_slice);
    whole.filter(|local| instance.content_params.contains(local)).into_iter().for_each(&mut *note);
    expr.children().into_iter().for_each(|child| whole_uses(program, instance, child, note));
}
