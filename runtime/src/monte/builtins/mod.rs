//! The table of Monte's built-ins, for the transpiler.

mod signature;

mod control;
mod lists;
mod loops;
mod maps;
mod messages;
mod names;
mod numbers;
mod operators;
mod orderings;
mod ranges;
mod sets;
mod text;

#[cfg(test)]
use crate::monte as language;
use crate::table::{Alias, Integers, Library, Messages, Spelling, TypeNames};

/// A message that fits no row is sent.
const ENDS_IN_GENERAL_ROW: bool = false;

pub static LIBRARY: Library = Library {
    module: "monte",
    sections: &[
        numbers::SECTION,
        text::SECTION,
        lists::SECTION,
        maps::SECTION,
        sets::SECTION,
        ranges::SECTION,
        loops::SECTION,
        control::SECTION,
        names::SECTION,
        messages::SECTION,
        orderings::SECTION,
        operators::SECTION,
    ],
    has_key: "",
    remove_key: "",
    append: "",
    shortcuts: &[],
    type_names: TypeNames {
        unit: "Void",
        bool: "Bool",
        int: "Int",
        float: "Double",
        char: "Char",
        string: "Str",
        array: "List",
        map: "Map",
    },
    own_types: &["FlexList", "FlexMap", "Int", "List"],
    pointer: &signature::POINTER,
    caught: &signature::CAUGHT,
    describe_no_match: super::describe_no_match,
    table: Some(&signature::LIST),
    has_private_values: true,
    integers: Integers::Unbounded,
    messages: Some(Messages { index: "get", has_length: "$has_length", verbs: super::verbs_of_type }),
    spelling: Spelling {
        methods: super::methods::METHODS,
        closure_methods: &[],
        errors: &[Alias { function: "throw", name: "thrown" }],
        infers_literals: true,
    },
};
