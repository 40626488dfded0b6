//! The values of the names that every script starts with.

use super::collections::{list, map};
use super::message::RUN_WITH_ANY_ARITY;
use super::{
    At, Boxable, Guard, List, Message, Native, Operand, Predefined, Printer, Result, Value, Verbs, call,
    call_unnamed, coerce, eject, ejected, miranda, quote, same, table, to_text, trace_all, values,
};

macro_rules! guards {
    ($($function:ident: $guard:ident,)*) => {$(
        #[inline(always)]
        pub fn $function() -> Value {
            Value::Guard(Guard::$guard)
        }
    )*};
}

guards! {
    any: Any,
    void: Void,
    bool: Bool,
    int: Int,
    double: Double,
    char: Char,
    str: Str,
    bytes: Bytes,
    list: List,
    map: Map,
    set: Set,
    pair: Pair,
    null_ok: NullOk,
    same_as: Same,
    deep_frozen: DeepFrozen,
}

macro_rules! objects {
    ($($function:ident: $name:literal, $verbs:expr, $receive:expr;)*) => {$(
        pub fn $function() -> Value {
            static OBJECT: Predefined = Predefined { name: $name, verbs: $verbs, receive: $receive };
            Value::Predefined(&OBJECT)
        }
    )*};
}

objects! {
    m: "M", M_VERBS, receive_as_m;
    throw: "throw", THROW_VERBS, receive_as_throw;
    traceln: "<traceln>", RUN_WITH_ANY_ARITY, receive_as_traceln;
    equalizer: "_equalizer", EQUALIZER_VERBS, receive_as_equalizer;
    make_list: "<makeList>", MAKE_LIST_VERBS, receive_as_make_list;
    make_map: "<makeMap>", MAKE_MAP_VERBS, receive_as_make_map;
    split_list: "<_splitList>", SPLIT_LIST_VERBS, receive_as_split_list;
}

methods! {
    const M_VERBS;
    fn receive_as_m((): (), at) {
        "call"(receiver, verb, args) => call_unnamed(receiver, verb, args, at)?,
        "call"(receiver, verb, args, named) => call(receiver, verb, args, named, at)?,
        "toString"(value) => to_text(value, at)?,
        "toQuote"(value) => quote(value, at)?,
    }
}

methods! {
    const THROW_VERBS;
    fn receive_as_throw((): (), at) {
        "run"(problem) => super::throw(problem.take(), at)?,
        "eject"(exit, problem) => eject(exit, problem.take(), at)?,
    }
}

fn receive_as_traceln((): (), receiver: &Value, message: Message<'_>) -> Result<Value> {
    match message.verb.name() {
        "run" => trace_all(message.args, message.at).map(Boxable::into_value),
        _ => miranda(receiver, message),
    }
}

methods! {
    const EQUALIZER_VERBS;
    fn receive_as_equalizer((): (), _) {
        "sameEver"(left, right) => same(left, right),
    }
}

const MAKE_LIST_VERBS: Verbs = &[("fromIterable", 1), ("run", 0), ("run", 1), ("run", 2), ("run", 3)];

fn receive_as_make_list((): (), receiver: &Value, message: Message<'_>) -> Result<Value> {
    match (message.verb.name(), &mut *message.args) {
        ("run", elements) => Ok(Value::List(elements.iter_mut().map(Value::take).collect())),
        ("fromIterable", [iterable]) => values(iterable, message.at).map(Boxable::into_value),
        _ => miranda(receiver, message),
    }
}

methods! {
    const MAKE_MAP_VERBS;
    fn receive_as_make_map((): (), at) {
        "fromPairs"(pairs) => map::from_pairs(pairs, at)?,
    }
}

methods! {
    const SPLIT_LIST_VERBS;
    fn receive_as_split_list((): (), at) {
        "run"(length) => Value::native(ListSplitter { length: length.expect_size(at)? }),
    }
}

/// Gives the first elements of a list, followed by the list of the others.
struct ListSplitter {
    length: usize,
}

impl ListSplitter {
    fn split(&self, specimen: Value, exit: &Value, at: At) -> Result<List<Value>> {
        let elements = list::expect(&coerce(&list(), specimen, exit, at)?, at)?;
        let Some((head, tail)) = elements.split_at_checked(self.length) else {
            let problem = format!("expected at least {} elements, but got {}", self.length, elements.len());
            return Err(ejected(exit, Value::Str(problem.into()), at));
        };
        Ok(list::with(table(head.to_vec()), tail.to_vec().into_value()))
    }
}

methods! {
    const SPLITTER_VERBS;
    fn receive_as_splitter(splitter: &ListSplitter, at) {
        "run"(specimen, exit) => splitter.split(specimen.take(), exit, at)?,
    }
}

impl Native for ListSplitter {
    fn verbs(&self) -> Verbs {
        SPLITTER_VERBS
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        receive_as_splitter(self, receiver, message)
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        printer.write("<listSplitter>")
    }
}
