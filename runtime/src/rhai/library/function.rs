//! What a script can ask of a function pointer.

use crate::Str;
use crate::rhai::FnPtr;

pub fn name(pointer: &FnPtr) -> Str {
    pointer.name().clone()
}

pub fn is_anonymous(pointer: &FnPtr) -> bool {
    pointer.is_anonymous()
}
