//! Builds rows, for the macros with which the languages declare their built-ins.

use super::{Effect, Param, Row, Ty};

impl Row {
    pub(crate) const fn new(params: &'static [Param], result: Ty, function: &'static str) -> Self {
        let effect = Effect::None;
        Self {
            params,
            result,
            function,
            operator: None,
            right_identity: None,
            passes: None,
            effect,
            is_special_case: false,
            refused_by_constant: false,
            names_function: None,
            clones: false,
            displays: false,
            boxes_elements: false,
        }
    }

    pub(crate) const fn fallible(self) -> Self {
        Self { effect: Effect::Fallible, ..self }
    }

    /// A fallible row keeps its place in the order of evaluation anyway.
    pub(crate) const fn world(self) -> Self {
        if matches!(self.effect, Effect::Fallible) { self } else { Self { effect: Effect::World, ..self } }
    }

    pub(crate) const fn operator(self, operator: &'static str) -> Self {
        Self { operator: Some(operator), ..self }
    }

    pub(crate) const fn refused_by_constant(self) -> Self {
        Self { refused_by_constant: true, ..self }
    }

    pub(crate) const fn clones(self) -> Self {
        Self { clones: true, ..self }
    }

    pub(crate) const fn displays(self) -> Self {
        Self { displays: true, ..self }
    }

    pub(crate) const fn boxes_elements(self) -> Self {
        Self { boxes_elements: true, ..self }
    }

    pub(crate) const fn right_identity(self, identity: i64) -> Self {
        Self { right_identity: Some(identity), ..self }
    }

    pub(crate) const fn passes(self, position: usize) -> Self {
        Self { passes: Some(position), ..self }
    }

    pub(crate) const fn names_function(self, position: usize) -> Self {
        Self { names_function: Some(position), ..self }
    }
}
