//! Turns a parameter `&Box<T>` into `&T`, and `&mut Vec<T>` into `&mut [T]`, unless its function needs the container.

use crate::analysis::typed::{
    Access, Expr, Holding, Instance, InstanceKind, Kind, Local, LocalId, Program, Storage,
};
use crate::analysis::types::Type;

pub fn borrow_contents(program: &mut Program) {
    for instance in program.instances.values_mut().filter(|it| it.kind == InstanceKind::Function) {
        let is_lent_container = |param: &LocalId| match &instance.locals[*param] {
            Local { holding: Holding::Borrowed, ty: Type::Record(shape), .. } => {
                program.shapes[shape].storage == Storage::Boxed
            }
            local => matches!((local.holding, &local.ty), (Holding::Mutable, Type::Array(_))),
        };
        instance.content_params = instance.params.iter().copied().filter(is_lent_container).collect();
    }
    // A parameter that needs its container makes those that are passed to it need theirs.
    loop {
        let mut needed = Vec::new();
        for (&id, instance) in program.instances.iter().filter(|(_, it)| !it.content_params.is_empty()) {
            whole_uses(program, instance, &instance.body, &mut |local| needed.push((id, local)));
        }
        if needed.is_empty() {
            return;
        }
        for (id, local) in needed {
            program.instances.entry(id).and_modify(|instance| _ = instance.content_params.remove(&local));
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
