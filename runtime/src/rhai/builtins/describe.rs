//! Builds the descriptions that [`builtins!`](super::declare) gives the transpiler.

use crate::table::{Builtin, Dispatcher, Effect, Param, Row, Ty};

/// The dispatchers of indexers and properties leave out arrays and maps, so they are for `Value` alone.
pub(super) const fn builtin(
    name: &'static str,
    rows: &'static [Row],
    dispatcher: Option<Dispatcher>,
) -> Builtin {
    let is_accessor = matches!(name.as_bytes(), [b'[', ..] | [b'.', b'a'..=b'z', ..]);
    Builtin { name, rows, dispatcher: if is_accessor { None } else { dispatcher } }
}

impl Row {
    pub(super) const fn new(params: &'static [Param], result: Ty, function: &'static str) -> Self {
        let effect = Effect::None;
        Self {
            params,
            result,
            function,
            operator: None,
            right_identity: None,
            effect,
            is_special_case: false,
            refused_by_constant: false,
            names_function: None,
            clones: false,
            displays: false,
        }
    }

    pub(super) const fn fallible(self) -> Self {
        Self { effect: Effect::Fallible, ..self }
    }

    /// A fallible row keeps its place in the order of evaluation anyway.
    pub(super) const fn world(self) -> Self {
        if matches!(self.effect, Effect::Fallible) { self } else { Self { effect: Effect::World, ..self } }
    }

    pub(super) const fn operator(self, operator: &'static str) -> Self {
        Self { operator: Some(operator), ..self }
    }

    pub(super) const fn refused_by_constant(self) -> Self {
        Self { refused_by_constant: true, ..self }
    }

    pub(super) const fn clones(self) -> Self {
        Self { clones: true, ..self }
    }

    pub(super) const fn displays(self) -> Self {
        Self { displays: true, ..self }
    }

    pub(super) const fn right_identity(self, identity: i64) -> Self {
        Self { right_identity: Some(identity), ..self }
    }

    pub(super) const fn names_function(self, position: usize) -> Self {
        Self { names_function: Some(position), ..self }
    }
}
