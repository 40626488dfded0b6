//! Builds the descriptions that [`builtins!`](super::declare) gives the transpiler.

use crate::table::{Builtin, Dispatcher, Row};

/// The dispatchers of indexers and properties leave out arrays and maps, so they are for `Value` alone.
pub(super) const fn builtin(
    name: &'static str,
    rows: &'static [Row],
    dispatcher: Option<Dispatcher>,
) -> Builtin {
    let is_accessor = matches!(name.as_bytes(), [b'[', ..] | [b'.', b'a'..=b'z', ..]);
    Builtin { name, rows, dispatcher: if is_accessor { None } else { dispatcher } }
}
