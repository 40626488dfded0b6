//! Rewrites the typed IR into what a person would write. Nothing here changes what a program does, or what it copies.

mod aliases;
mod closures;
mod parameters;
mod places;
mod temporaries;

use crate::analysis::typed;
use crate::ir;

pub fn tidy(program: &ir::Program, typed: &mut typed::Program) {
    let spelling = &program.library.spelling;
    closures::write_in_place(program, typed);
    for instance in typed.instances.values_mut() {
        places::shorten(instance);
        temporaries::remove(instance);
        instance.body.rewrite(&mut |expr| aliases::apply(spelling, expr));
    }
    parameters::borrow_contents(typed);
}
