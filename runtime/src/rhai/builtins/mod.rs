//! The tables of Rhai's built-ins, and the dispatchers that are made from them.

#[macro_use]
mod declare;
#[cfg(feature = "compiler")]
mod describe;
mod signature;

pub(super) mod accessors;
mod blobs;
mod callbacks;
mod collections;
mod comparisons;
mod environment;
mod iterators;
mod language;
mod numbers;
mod operators;
mod strings;

use super::{At, Result, Value};
#[cfg(feature = "compiler")]
use crate::table::{Alias, Integers, Library, Spelling, TypeNames};

/// Gathers the sections whose dispatchers generated code calls. The accessors' are for `Value` alone.
macro_rules! sections {
    ($($section:ident),*) => {
        /// The functions that pick a row at run time.
        pub mod dynamic {
            pub use crate::rhai::operators::assign::*;
            $(pub use super::$section::dynamic::*;)*
        }

        /// Calls the built-in of this name and arity, if there is one. This links the whole library.
        pub fn call_builtin(name: &str, arguments: &mut [Value], at: At) -> Option<Result<Value>> {
            None$(.or_else(|| $section::call_by_name(name, arguments, at)))*
        }

        #[cfg(feature = "compiler")]
        const SECTIONS: &[&[crate::table::Builtin]] = &[accessors::SECTION, $($section::SECTION),*];
    };
}

sections!(
    blobs,
    callbacks,
    collections,
    comparisons,
    environment,
    iterators,
    language,
    numbers,
    operators,
    strings
);

#[cfg(feature = "compiler")]
pub static LIBRARY: Library = Library {
    module: "rhai",
    sections: SECTIONS,
    has_key: "contains",
    remove_key: "remove",
    append: "push",
    shortcuts: super::foreign::SHORTCUTS,
    type_names: TypeNames {
        unit: "()",
        bool: "bool",
        int: "i64",
        float: "f64",
        char: "char",
        string: "string",
        array: "array",
        map: "map",
    },
    own_types: &[],
    pointer: &signature::POINTER,
    caught: &signature::CAUGHT,
    describe_no_match: super::describe_no_match,
    table: None,
    has_private_values: false,
    integers: Integers::Words,
    messages: None,
    spelling: Spelling {
        methods: super::methods::METHODS,
        closure_methods: super::methods::CLOSURE_METHODS,
        errors: &[Alias { function: "throw", name: "thrown" }],
        infers_literals: false,
    },
};

#[cfg(all(test, feature = "compiler"))]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn a_name_and_arity_stand_once() {
        let mut seen = HashSet::new();
        for builtin in LIBRARY.sections.iter().copied().flatten() {
            let arity = builtin.rows.first().map(|row| row.params.len());
            assert!(builtin.rows.iter().all(|row| Some(row.params.len()) == arity), "{}", builtin.name);
            assert!(seen.insert((builtin.name, arity)), "{}", builtin.name);
        }
    }
}
