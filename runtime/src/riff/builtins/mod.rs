//! The table of Riff's built-ins, for the transpiler.

mod signature;

mod access;
mod functions;
mod loops;
mod operators;
mod regexes;
mod values;

#[cfg(test)]
use crate::riff as language;
use crate::table::{Integers, Library, Spelling, TypeNames};

/// The last row of each built-in takes anything.
const ENDS_IN_GENERAL_ROW: bool = true;

pub static LIBRARY: Library = Library {
    module: "riff",
    sections: &[
        access::SECTION,
        functions::SECTION,
        loops::SECTION,
        operators::SECTION,
        regexes::SECTION,
        values::SECTION,
    ],
    has_key: "",
    remove_key: "",
    append: "",
    shortcuts: &[],
    type_names: TypeNames {
        unit: "null",
        bool: "",
        int: "int",
        float: "float",
        char: "",
        string: "string",
        array: "table",
        map: "table",
    },
    own_types: &["Table"],
    pointer: &signature::POINTER,
    caught: &signature::CAUGHT,
    describe_no_match: super::describe_no_match,
    table: Some(&signature::TABLE),
    has_private_values: false,
    integers: Integers::Words,
    messages: None,
    spelling: Spelling {
        methods: super::methods::METHODS,
        closure_methods: &[],
        errors: &[],
        infers_literals: true,
    },
};

#[cfg(test)]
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
