//! Verbs, messages, and the macro that gives a built-in type its methods.

use super::{At, Value};

/// The names of messages, each with its number of arguments.
pub type Verbs = &'static [(&'static str, usize)];

/// What a built-in function of any number of arguments says that it answers.
pub(super) const RUN_WITH_ANY_ARITY: Verbs = &[("run", 0), ("run", 1), ("run", 2), ("run", 3), ("run", 4)];

/// The name of a message, with the number that dispatch matches on.
#[derive(Clone, Copy, Debug)]
pub struct Verb<'v> {
    name: &'v str,
    number: u64,
}

/// The number is the name's FNV-1a hash, made odd.
pub const fn verb(name: &str) -> Verb<'_> {
    let mut hash: u64 = 0xcbf2_9ce4_8422_2325;
    let mut rest = name.as_bytes();
    while let [byte, tail @ ..] = rest {
        hash = (hash ^ *byte as u64).wrapping_mul(0x0100_0000_01b3);
        rest = tail;
    }
    Verb { name, number: hash | 1 }
}

impl<'v> Verb<'v> {
    /// A verb that only a matcher can take, since its number is even.
    pub(super) const fn of_no_method(name: &'v str) -> Self {
        Self { name, number: 0 }
    }

    #[inline(always)]
    pub const fn number(self) -> u64 {
        self.number
    }

    pub const fn name(self) -> &'v str {
        self.name
    }
}

/// The receiver may take the arguments out of it.
pub struct Message<'m> {
    pub verb: Verb<'m>,
    pub args: &'m mut [Value],
    /// Null, or a map.
    pub named: Value,
    pub at: At,
}

/// Declares the methods of a built-in type: the list of their verbs, and the function that picks one.
///
/// ```text
/// methods! {
///     pub const VERBS;
///     pub fn receive(list: &List<Value>, at) {
///         "size"() => size(list),
///         "get"(index) => get(list, index, at)?,
///     }
/// }
/// ```
///
/// The function is `receive(list, receiver: &Value, Message)`, where `receiver` is `list` as a dynamic value.
/// Each argument is a `&mut Value`, and each method gives something [`Boxable`](super::Boxable). Any other
/// message is one that all values answer, or an error.
macro_rules! methods {
    (
        $verbs_visibility:vis const $verbs:ident;
        $visibility:vis fn $function:ident($this:tt: $type:ty, $at:tt) {
            $($verb:literal($($argument:pat),*) => $answer:expr,)*
        }
    ) => {
        $verbs_visibility const $verbs: $crate::monte::Verbs =
            &[$(($verb, <[&str]>::len(&[$(stringify!($argument)),*]))),*];

        // Inlined, it would swell the frame of every message to a script's object.
        #[inline(never)]
        $visibility fn $function(
            $this: $type,
            receiver: &$crate::monte::Value,
            message: $crate::monte::Message<'_>,
        ) -> $crate::monte::Result<$crate::monte::Value> {
            let (number, $at) = (message.verb.number(), message.at);
            $(
                if number == const { $crate::monte::verb($verb).number() }
                    && let [$($argument),*] = &mut *message.args
                {
                    let answer = $answer;
                    return Ok($crate::monte::Boxable::into_value(answer));
                }
            )*
            $crate::monte::miranda(receiver, message)
        }
    };
}
