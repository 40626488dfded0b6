//! Turns the script's copies into borrows and moves, wherever no one could tell.
//!
//! Inference reads every value by copy. Here a local that only looks at a place borrows it, a last use
//! becomes a move, and a parameter is borrowed unless its callers can give it away.

mod borrows;
mod extents;
mod host_references;
mod late_copies;
mod moves;
mod parameters;
mod selections;
mod takes;

pub use self::extents::Extents;
use super::typed::Program;
use crate::ir::host::Host;

pub fn decide(host: &Host, program: &mut Program) {
    for instance in program.instances.values_mut() {
        late_copies::copy_parameters_late(instance);
        takes::take_before_overwriting(instance);
        borrows::borrow_locals(host, instance);
        moves::mark_last_uses(instance);
    }
    parameters::choose_passing(program);
    for instance in program.instances.values_mut().filter(|_| !host.types.is_empty()) {
        host_references::keep_in_operands(host, &mut instance.body);
    }
}
