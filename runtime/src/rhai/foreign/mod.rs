//! A host's own strings, numbers and collections: converting them, and working on them where they lie.

mod collections;
mod flow;
mod numbers;
pub mod selection;
mod text;
mod values;

pub use self::collections::*;
pub use self::flow::*;
pub use self::numbers::*;
pub use self::text::*;
pub use self::values::*;

#[cfg(feature = "compiler")]
pub(super) const SHORTCUTS: &[crate::table::Shortcut] = {
    use crate::table::Lent::{List, Map, Text, TextList};
    use crate::table::Shortcut;
    use crate::table::Ty::{self, Bool, Int, Str};

    const TEXTS: Ty = Ty::Array(&Str);

    macro_rules! shortcuts {
        ($($($name:literal)|+: $params:tt -> $result:ident = $function:ident;)*) => {&[$($(
            Shortcut {
                name: $name,
                params: &$params,
                result: $result,
                function: concat!("foreign::", stringify!($function)),
            },
        )+)*]};
    }

    shortcuts! {
        "==": [Text, Text] -> Bool = eq;
        "!=": [Text, Text] -> Bool = ne;
        "<": [Text, Text] -> Bool = lt;
        "<=": [Text, Text] -> Bool = le;
        ">": [Text, Text] -> Bool = gt;
        ">=": [Text, Text] -> Bool = ge;
        "+": [Text, Text] -> Str = join;
        "len" | ".len": [Text] -> Int = char_count;
        "is_empty" | ".is_empty": [Text] -> Bool = is_blank;
        "contains": [Text, Text] -> Bool = contains;
        "starts_with": [Text, Text] -> Bool = starts_with;
        "ends_with": [Text, Text] -> Bool = ends_with;
        "to_upper": [Text] -> Str = to_upper;
        "to_lower": [Text] -> Str = to_lower;
        "len" | ".len": [List] -> Int = len;
        "is_empty" | ".is_empty": [List] -> Bool = is_empty;
        "contains": [TextList, Text] -> Bool = lists;
        "len": [Map] -> Int = entry_count;
        "is_empty": [Map] -> Bool = has_no_entry;
        "contains": [Map, Text] -> Bool = has_key;
        "keys": [Map] -> TEXTS = keys;
    }
};
