//! A host that is asked at run time, by name, for whatever the script does not define.

use std::collections::{BTreeMap, BTreeSet};

use super::FunctionId;
use super::host::RustType;

/// What the application says of its engine.
#[derive(Clone, Debug, Default)]
pub struct EngineFacts {
    /// Built-ins that the engine answers for every type.
    pub overrides: BTreeSet<String>,
    /// What functions give, and under `.name` what properties hold.
    pub results: BTreeMap<String, Declared>,
}

#[derive(Debug, Default)]
pub struct Engine {
    pub facts: EngineFacts,
    /// Functions that are trusted not to change their first argument.
    pub observers: &'static [&'static str],
    /// Built-ins that the engine is asked for only if it overrides them, so that their results keep their types.
    pub closed: &'static [&'static str],
    pub top_level: Option<Entrance>,
    /// For each function, the most special first.
    pub entrances: Vec<Entrance>,
    /// The names that start an expression somewhere.
    pub words: BTreeSet<String>,
}

/// A copy of a function that only the application calls.
#[derive(Debug)]
pub struct Entrance {
    /// After its own parameters it has three for each of `outer`, and if it is general one for what it declares.
    pub function: FunctionId,
    pub hints: Vec<Hint>,
    pub is_general: bool,
    /// Whether it may well never run, and so should not weigh on the types of the rest.
    pub is_speculative: bool,
    pub is_private: bool,
    /// Whether the script also asks the engine for a function of this name.
    pub shares_name: bool,
    /// The variables that it uses and does not declare.
    pub outer: Vec<String>,
}

/// What an entrance takes for one parameter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Hint {
    Any,
    /// Anything, and a shared value itself in place of a copy.
    Cell,
    Only(Declared),
}

/// A type that a dynamic value can be checked for and unboxed to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Declared {
    Unit,
    Bool,
    Int,
    Float,
    Char,
    Str,
    Array(Box<Self>),
}

#[derive(Clone, Debug)]
pub enum EngineCall {
    /// Has the engine evaluate this text of its own language, which names the receiver and the arguments.
    Evaluate(String),
    /// Gives the argument, which has to be of this type.
    Unbox(Declared),
    /// Gives a copy of the argument that the engine takes for a constant, if its type is the engine's, or else unit.
    Freeze,
}

impl Engine {
    pub fn all_entrances(&self) -> impl Iterator<Item = &Entrance> {
        self.top_level.iter().chain(&self.entrances)
    }

    pub fn overrides(&self, name: &str) -> bool {
        self.facts.overrides.contains(name)
    }

    /// Whether a function or operator of this name may turn out to be the engine's.
    pub fn may_answer(&self, name: &str) -> bool {
        self.overrides(name) || !(name.starts_with('$') || self.closed.contains(&name))
    }

    pub fn may_change_first_argument(&self, name: &str) -> bool {
        self.may_answer(name) && !self.observers.contains(&name)
    }
}

impl Declared {
    pub const SPELLINGS: &str = "`()`, `bool`, `i64`, `f64`, `char`, `String`, or a `Vec` of one";

    pub fn parse(text: &str) -> Option<Self> {
        Some(match text.trim() {
            "()" => Self::Unit,
            "bool" => Self::Bool,
            "i64" => Self::Int,
            "f64" => Self::Float,
            "char" => Self::Char,
            "String" => Self::Str,
            other => Self::Array(Self::parse(other.strip_prefix("Vec<")?.strip_suffix('>')?)?.into()),
        })
    }

    pub fn of(rust: &RustType) -> Option<Self> {
        Some(match rust {
            RustType::Unit => Self::Unit,
            RustType::Bool => Self::Bool,
            RustType::Int("i64") => Self::Int,
            RustType::F64 => Self::Float,
            RustType::Char => Self::Char,
            RustType::String | RustType::Str => Self::Str,
            RustType::Vec(element) | RustType::Slice(element) => Self::Array(Self::of(element)?.into()),
            RustType::Ref(inner) => Self::of(inner)?,
            _ => return None,
        })
    }
}
