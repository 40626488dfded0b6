//! From the IR to the typed IR: types, then ownership, then recursion. Nothing here knows the language.

mod branchless;
mod call_graph;
pub mod causes;
mod chains;
mod copies;
mod flatten;
pub mod host_types;
mod infer;
pub mod nesting;
mod origins;
mod outline;
pub mod ownership;
mod parts;
pub mod storage;
pub mod typed;
pub mod types;

pub use self::parts::analyse_part;
use crate::ir;
use crate::source::Diagnostic;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    Inferred,
    /// Every variable is a dynamic value.
    Dynamic,
}

/// Also warns of what is sure to fail when it is reached.
pub fn analyse(program: &ir::Program, typing: Typing, diagnostics: &mut Vec<Diagnostic>) -> typed::Program {
    let mut typed = infer::infer(program, typing, diagnostics);
    call_graph::drop_unreachable(&mut typed);
    for instance in typed.instances.values_mut() {
        origins::spread(&mut instance.body, program.functions[instance.function].span);
        chains::break_up(&mut instance.body, &mut instance.locals);
        flatten::flatten(&mut instance.body);
        flatten::drop_final_return(&mut instance.body);
        branchless::remove_branches(&mut instance.body);
    }
    outline::cut_long_functions(&program.host, &mut typed);
    ownership::decide(&program.host, &mut typed);
    for instance in typed.instances.values_mut() {
        origins::spread(&mut instance.body, program.functions[instance.function].span);
    }
    storage::choose_storage(program, &mut typed);
    call_graph::mark_cycles(&mut typed);
    call_graph::choose_inlining(&mut typed);
    typed
}
