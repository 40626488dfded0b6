//! The functions that a pointer can reach by name.

use std::cell::Cell;

use super::{FnPtr, This};
use crate::rhai::{At, Error, Kind, Result, Str, Value};

/// A script function with dynamic arguments.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub name: &'static str,
    pub arity: usize,
    pub uses_this: bool,
    pub call: fn(This<'_>, &mut [Value]) -> Result<Value>,
}

/// Calls the built-in of a name and arity, if there is one. It may change the first argument.
pub type LibraryCall = fn(&str, &mut [Value], At) -> Option<Result<Value>>;

thread_local! {
    static ENTRIES: Cell<&'static [Entry]> = const { Cell::new(&[]) };
    static LIBRARY: Cell<Option<LibraryCall>> = const { Cell::new(None) };
}

/// Says what names resolve to on this thread. A program without `library` need not link it.
pub fn register(entries: &'static [Entry], library: Option<LibraryCall>) {
    ENTRIES.set(entries);
    LIBRARY.set(library);
}

/// Keeps a script's names in force until it drops, and then those that were before.
pub struct NameTable {
    outer_entries: &'static [Entry],
    outer_library: Option<LibraryCall>,
}

impl NameTable {
    pub fn install(entries: &'static [Entry], library: Option<LibraryCall>) -> Self {
        Self { outer_entries: ENTRIES.replace(entries), outer_library: LIBRARY.replace(library) }
    }
}

impl Drop for NameTable {
    fn drop(&mut self) {
        register(self.outer_entries, self.outer_library);
    }
}

/// `Fn(name)`
pub fn pointer_to(name: &Str, at: At) -> Result<FnPtr> {
    FnPtr::named(name, at)
}

/// Whether a script function of any arity has this name.
pub fn is_script_function(name: &Str) -> bool {
    ENTRIES.get().iter().any(|entry| entry.name.as_bytes() == name.as_bytes())
}

pub(super) fn find(name: &Str, arity: usize) -> Option<&'static Entry> {
    ENTRIES.get().iter().find(|entry| entry.arity == arity && entry.name.as_bytes() == name.as_bytes())
}

pub(super) fn library() -> Option<LibraryCall> {
    LIBRARY.get()
}

const KEYWORDS: &str = "\
    Fn as async await break call case catch const continue curry debug default do else eval export false \
    fn for go goto if import in is is_def_fn is_def_var is_shared let loop match module new nil null \
    package print private protected public return shared spawn static super switch sync this thread \
    throw true try type_of until use var void while with yield";

const SYMBOLS: &str = "\
    ! != !== !. !in # #! #{ $ % %= & && &= ( () (* ) * *) ** **= *= + ++ += , - -- -= -> . .. ... ..= / \
    /= : :: ::< :; := ; < <- << <<= <= <| = == === => > >= >> >>= ? ?. ?? ?[ @ [ ] ^ ^= _ { | |= |> || } \
    ~";

pub(super) fn validate(name: &str, at: At) -> Result<()> {
    let is_in = |list: &str| list.split(' ').any(|word| word == name);
    let is_identifier = name.trim_start_matches('_').starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let kind = match is_identifier {
        true if is_in(KEYWORDS) => Kind::Parsing(format!("'{name}' is a reserved keyword")),
        true => return Ok(()),
        false if is_in(SYMBOLS) => Kind::Parsing(format!("'{name}' is a reserved symbol")),
        false => Kind::FunctionNotFound(name.into()),
    };
    Err(Error::new(kind, at))
}
