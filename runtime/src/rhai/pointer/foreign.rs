//! Pointers that an engine made, or is about to call.

use super::FnPtr;
use crate::Rc;
use crate::rhai::engine::rhai;

impl FnPtr {
    pub(in crate::rhai) fn of_engine(foreign: rhai::FnPtr) -> Self {
        let mut pointer = Self::from_parts(foreign.fn_name().into(), None, None);
        Rc::make_mut(&mut pointer.0).foreign = Some(foreign);
        pointer
    }

    pub(in crate::rhai) fn foreign(&self) -> Option<&rhai::FnPtr> {
        self.0.foreign.as_ref()
    }

    /// Whether a script's function takes this many arguments after the curried ones.
    pub(in crate::rhai) fn takes(&self, count: usize) -> bool {
        self.script_function(count).is_some()
    }
}
