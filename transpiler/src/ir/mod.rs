//! The one intermediate form: untyped expression trees with resolved names.
//!
//! Operands run from left to right, and a place is touched only after every operand of its operation.
//! Where a language orders things otherwise, its lowering says so with temporaries.

mod builtins;
mod classes;
mod embedding;
mod engine;
mod expr;
pub mod host;

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

use ironloop_runtime::table::Library;

pub use self::builtins::{Builtins, changes_first_argument};
pub use self::classes::*;
pub use self::embedding::*;
pub use self::engine::*;
pub use self::expr::*;
use self::host::Host;
use crate::source::{FileId, Habits, Span};

/// Declares an index into a `Vec` of `$item`.
macro_rules! id {
    ($name:ident => $item:ty) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(pub usize);

        impl Index<$name> for Vec<$item> {
            type Output = $item;

            fn index(&self, id: $name) -> &$item {
                &self[id.0]
            }
        }

        impl IndexMut<$name> for Vec<$item> {
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self[id.0]
            }
        }
    };
}
pub(crate) use id;

id!(ModuleId => Module);
id!(FunctionId => Function);
id!(VariableId => Variable);
id!(ConstantId => Constant);
id!(GlobalId => Global);

#[derive(Debug)]
pub struct Program {
    pub library: &'static Library,
    /// Help for calls that the library has no form for.
    pub habits: Habits,
    pub host: Arc<Host>,
    /// None for a program that runs by itself.
    pub embedding: Option<Embedding>,
    pub engine: Option<Engine>,
    /// The main script comes first.
    pub modules: Vec<Module>,
    /// The main script's top level comes first.
    pub functions: Vec<Function>,
    pub classes: BTreeMap<FunctionId, Class>,
    pub variables: Vec<Variable>,
    pub constants: Vec<Constant>,
    pub globals: Vec<Global>,
    /// Whether a dynamic value may carry hidden data, which unboxing it would lose.
    pub has_tags: bool,
    /// Whether anything looks at the value of the main script's top level.
    pub gives_result: bool,
    /// Whether inference is to note what it makes of each expression.
    pub is_explained: bool,
}

impl Program {
    pub fn new(library: &'static Library) -> Self {
        let (host, modules, functions, classes, variables, constants, globals) = Default::default();
        Self {
            library,
            habits: Habits::default(),
            host,
            embedding: None,
            engine: None,
            modules,
            functions,
            classes,
            variables,
            constants,
            globals,
            has_tags: false,
            gives_result: false,
            is_explained: false,
        }
    }

    /// A function with no parameters and an empty body, so far.
    pub fn add_function(
        &mut self,
        name: String,
        kind: FunctionKind,
        module: ModuleId,
        span: Span,
    ) -> FunctionId {
        let ((params, references, captures), body) = (Default::default(), Expr::unit(span));
        self.functions.push(Function {
            name,
            kind,
            module,
            span,
            is_stub: false,
            this: None,
            params,
            references,
            captures,
            body,
        });
        FunctionId(self.functions.len() - 1)
    }

    pub fn add_variable(&mut self, name: &str, role: Role) -> VariableId {
        self.variables.push(Variable { name: name.to_owned(), role, is_captured: false });
        VariableId(self.variables.len() - 1)
    }

    pub fn mode(&self) -> EmbeddingMode {
        self.embedding.as_ref().map(|embedding| embedding.mode).unwrap_or_default()
    }

    pub fn exports(&self) -> &[Export] {
        self.embedding.as_ref().map_or(&[], |embedding| &embedding.exports)
    }
}

impl ModuleId {
    pub const MAIN: Self = Self(0);
}

impl FunctionId {
    pub const ENTRY: Self = Self(0);
}

#[derive(Debug)]
pub struct Module {
    pub file: FileId,
    /// What scripts import it as. Empty for the main script.
    pub path: String,
}

#[derive(Debug)]
pub struct Function {
    /// What call stacks call it.
    pub name: String,
    pub kind: FunctionKind,
    pub module: ModuleId,
    pub span: Span,
    /// Whether it only passes its call on, so that a call stack need not show that second call.
    pub is_stub: bool,
    /// The receiver, if the body mentions one.
    pub this: Option<VariableId>,
    pub params: Vec<VariableId>,
    /// Parameters that stand for variables of the caller.
    pub references: Vec<VariableId>,
    /// Variables of enclosing functions.
    pub captures: Vec<VariableId>,
    pub body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    /// The top level of a file.
    TopLevel,
    /// A function that a name computed at run time can reach.
    Listed,
    Unlisted,
    Closure,
    /// See [`Class`].
    Class,
    /// Of this class, whose objects hold its captures.
    Method(FunctionId),
}

#[derive(Debug)]
pub struct Variable {
    pub name: String,
    pub role: Role,
    pub is_captured: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// It is never assigned.
    Final,
    /// Made by lowering, and unknown to the script.
    Temporary,
    /// A temporary that is never assigned.
    Operand,
    /// Every pass of a loop stores into the same variable, which closures can tell.
    LoopItem,
    /// A parameter that may be handed a caller's captured variable, through [`ExprKind::Alias`].
    Aliasable,
    /// Takes over from a variable at an assignment, and so may have another type.
    Successor(VariableId),
}

impl Role {
    pub fn is_temporary(self) -> bool {
        matches!(self, Self::Temporary | Self::Operand)
    }
}

/// A named scalar that is known at compile time.
#[derive(Debug)]
pub struct Constant {
    pub name: String,
    pub value: Literal,
    pub span: Span,
}

/// A value that any function can read once it is set.
#[derive(Debug)]
pub struct Global {
    pub name: String,
}
