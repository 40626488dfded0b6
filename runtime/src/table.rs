//! How a language describes its built-ins to the transpiler.
//!
//! A language declares each built-in once. The declaration gives both a dispatcher, which takes dynamic
//! values, and the description below, from which the transpiler infers types and emits direct calls.
//! Paths are relative to the language's module, which generated code knows as `rt`.

#[macro_use]
pub(crate) mod declare;
mod rows;

/// All that the transpiler knows of a language's runtime.
#[derive(Debug)]
pub struct Library {
    /// The language's module in this crate.
    pub module: &'static str,
    /// The built-ins, in sections. A name and arity stand once, unless the language has [`Messages`]: then
    /// the rows of all sections are tried, in order.
    pub sections: &'static [&'static [Builtin]],
    pub type_names: TypeNames,
    /// The types in its `prelude` that not every language has.
    pub own_types: &'static [&'static str],
    /// A function pointer whose target is known only at run time.
    pub pointer: &'static Opaque,
    /// An error that a `catch` has taken. It never becomes a dynamic value.
    pub caught: &'static Opaque,
    /// The built-ins that look for a map's key and remove it, which a struct can do too.
    pub has_key: &'static str,
    pub remove_key: &'static str,
    /// The built-in that adds one element to the end of an array.
    pub append: &'static str,
    pub shortcuts: &'static [Shortcut],
    /// The message of the error that `rt::no_match` makes of the same name and type names.
    pub describe_no_match: fn(&str, &[&str]) -> String,
    /// What `rt::table` makes of an array.
    pub table: Option<&'static Container>,
    pub integers: Integers,
    /// Whether some dynamic values cannot be given to an application, so that `to_public` takes an `At` and can fail.
    pub has_private_values: bool,
    pub messages: Option<Messages>,
    pub spelling: Spelling,
}

/// Ways to write the same calls that read better.
#[derive(Debug)]
pub struct Spelling {
    /// Methods of the first argument, from the `prelude`.
    pub methods: &'static [Alias],
    /// The same for a callback that is a script's closure, written in place. They add its frame to an error.
    pub closure_methods: &'static [Alias],
    /// For a function that always fails, one that gives the error.
    pub errors: &'static [Alias],
    /// Whether a generic function takes only one type of integer and of float, so that a literal needs no suffix.
    pub infers_literals: bool,
}

/// Another name for a row's function.
#[derive(Debug)]
pub struct Alias {
    pub function: &'static str,
    pub name: &'static str,
}

/// How large a language's integers grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integers {
    /// Each is an `i64`.
    Words,
    /// One that is not known to fit an `i64` is a [`Ty::BigInt`].
    Unbounded,
}

/// A language in which each operation is a message to its first operand. What no row is sure to fit goes
/// to `rt::send`.
#[derive(Debug)]
pub struct Messages {
    /// The verb that reads an element by its position.
    pub index: &'static str,
    /// The built-in that tests for a list of some length.
    pub has_length: &'static str,
    /// All that the built-in type of this name answers.
    pub verbs: fn(type_name: &str) -> Option<Verbs>,
}

/// The names of messages, each with its number of arguments.
pub type Verbs = &'static [(&'static str, usize)];

/// A generic collection of the runtime's.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Container {
    /// What scripts call it.
    pub name: &'static str,
    /// Its Rust name, which identifies it.
    pub rust: &'static str,
    pub nature: Nature,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Nature {
    /// It can change, and storing unit deletes. What takes [`Ty::Any`] does not look inside it.
    Sparse,
    /// It can change, and is the same only as itself.
    Mutable,
    Immutable,
}

/// A built-in that works on a host's value where it lies. It is chosen only if some operand is one.
#[derive(Debug)]
pub struct Shortcut {
    pub name: &'static str,
    pub params: &'static [Lent],
    pub result: Ty,
    pub function: &'static str,
}

/// What a [`Shortcut`] borrows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lent {
    /// A string of the host's or of the script's.
    Text,
    List,
    TextList,
    Map,
}

/// What scripts call the types that every language shares.
#[derive(Debug)]
pub struct TypeNames {
    pub unit: &'static str,
    pub bool: &'static str,
    pub int: &'static str,
    pub float: &'static str,
    pub char: &'static str,
    pub string: &'static str,
    pub array: &'static str,
    pub map: &'static str,
}

/// A function or operator of one arity, with all its overloads.
///
/// Besides the names that scripts call, `[]` and `[]=` index what is neither an array nor a map, and
/// `.name` and `.name=` get and set a property of what is not a map.
#[derive(Debug)]
pub struct Builtin {
    pub name: &'static str,
    /// The first row that fits the arguments is the one that runs.
    pub rows: &'static [Row],
    pub dispatcher: Option<Dispatcher>,
}

/// A function that picks a row at run time.
///
/// It takes each argument as `&Value`, the first as `&mut Value` if any row changes it, then an `At`.
#[derive(Debug)]
pub struct Dispatcher {
    pub function: &'static str,
    /// What its `Result` holds: the one scalar or string type that all rows give, or else [`Ty::Dynamic`].
    pub result: Ty,
}

/// One overload.
#[derive(Debug)]
pub struct Row {
    pub params: &'static [Param],
    pub result: Ty,
    pub function: &'static str,
    /// The Rust operator that means the same, where the operands are scalars. `..` holds in a `for` header.
    pub operator: Option<&'static str>,
    /// The integer that, as the second operand, makes the row give the first.
    pub right_identity: Option<i64>,
    /// The operand that the row only gives back, so that no call is needed.
    pub passes: Option<usize>,
    pub effect: Effect,
    /// Whether it does just what a later row would, and so is chosen only where it is sure to fit.
    pub is_special_case: bool,
    /// Whether a constant refuses this row as a method.
    pub refused_by_constant: bool,
    /// The argument, a string, that names a function to look up at run time.
    pub names_function: Option<usize>,
    /// Whether the function needs `Clone` of [`Ty::Element`] or [`Ty::Output`], which a host's type may lack.
    pub clones: bool,
    /// Whether all that it does with a [`Ty::Any`] is to write it as `print` would.
    pub displays: bool,
    /// Whether it boxes the elements of its table, to keep them or to send them messages. A boxed collection
    /// is a copy, so the elements must be scalars, strings or dynamic values.
    pub boxes_elements: bool,
}

/// What a row does besides giving its result and changing a [`Mode::Mutable`] argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    None,
    /// It prints or reads the clock, and so keeps its place in the order of evaluation.
    World,
    /// It takes an `At` after its arguments, and returns a `Result`.
    Fallible,
}

#[derive(Clone, Copy, Debug)]
pub struct Param {
    pub ty: Ty,
    pub mode: Mode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// `T`
    Owned,
    /// `&T`, and `&[T]` for an array.
    Borrowed,
    /// `&mut T`. Only a first parameter may be mutable.
    Mutable,
}

/// The type of a parameter or result.
#[derive(Clone, Copy, Debug)]
pub enum Ty {
    /// `rt::Never`: the result of a row that always fails.
    Never,
    Unit,
    Bool,
    Int,
    /// An integer of any size: `Int` as a result, and `&impl Integer` as a parameter, which takes an `i64` too.
    BigInt,
    Float,
    /// An integer or a float. A row that takes one is a shortcut: it does what the other rows would, and is
    /// chosen only for an operand that may be either.
    Number,
    Char,
    Str,
    Array(&'static Ty),
    Map(&'static Ty),
    /// A table that its owners share, of the row's [`Ty::Element`]. What a row stores in one widens its type.
    Table(&'static Container),
    /// As a parameter, any value that a table is to keep as a key. It is borrowed, as [`Ty::Any`] is.
    /// In a result, the type of the keys that the row's table may hold: an integer, a number or a dynamic value.
    Key,
    /// A value or unit. As a parameter it takes only an optional.
    Optional(&'static Ty),
    Opaque(&'static Opaque),
    /// `Value`. As a parameter it takes anything, boxed.
    Dynamic,
    /// The row's type variable, where its values are only moved and cloned.
    Element,
    /// The row's type variable, where its values are also compared or printed: it is an `rt::Item`.
    Item,
    /// A second type variable, for what a callback gives.
    Output,
    /// Any `rt::Item`, whatever the other arguments are. It is always borrowed.
    Any,
    /// As a callback's result, a `bool` that says whether the function gave `true`. It may give anything.
    Truth,
    /// A script function that the transpiler knows, as a Rust closure. Dispatchers skip such a row.
    Callback(&'static Callback),
}

/// `impl FnMut(params) -> Result<result>`.
#[derive(Debug)]
pub struct Callback {
    /// If the first is mutable, it is the function's `this`, and the rest are its parameters.
    pub params: &'static [Param],
    /// The fewest parameters that the script's function may declare. It ignores the rest.
    pub required: usize,
    pub result: Ty,
}

/// A runtime type that the transpiler does not look into.
#[derive(Debug)]
pub struct Opaque {
    /// What scripts call it.
    pub name: &'static str,
    /// Its Rust name, which identifies it: a primitive such as `u8`, or a path.
    pub rust: &'static str,
    pub is_copy: bool,
    /// Whether inference may take a clone for next to free.
    pub is_cheap: bool,
    /// What it yields, if it is `IntoIterator`.
    pub item: Option<Ty>,
}
