//! Rhai's syntax tree.
//!
//! A span called `at` starts where the interpreter reports the errors of that construct.

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Script {
    pub functions: Vec<Function>,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    /// The `TYPE` of `fn TYPE.name()`, as `type_of` spells it: `int` is `i64`.
    pub receiver_type: Option<String>,
    pub params: Vec<Name>,
    pub is_private: bool,
    pub body: Block,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// Its value is that of its last statement. Spare semicolons leave no trace, unless they change that value.
#[derive(Clone, Debug)]
pub struct Block {
    pub statements: Vec<Expr>,
    pub span: Span,
}

/// An expression or a statement. The parser sees to it that statements stand only where they may.
#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// All of it, but for parentheses around it.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    /// Text is a [`Literal::Str`], and each `${}` a block.
    Template(Vec<Expr>),
    Array(Vec<Expr>),
    Map(Vec<(Name, Expr)>),
    /// `name`, or `a::b::name`.
    Variable {
        modules: Vec<Name>,
        name: Name,
    },
    This,
    Unary {
        op: UnaryOp,
        at: Span,
        operand: Box<Expr>,
    },
    /// A range's missing end is the literal that the interpreter puts there.
    Binary {
        op: BinaryOp,
        at: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    Call(Call),
    /// `root.a[i].f(x)`, with at least one link.
    Chain {
        root: Box<Expr>,
        links: Vec<Link>,
    },
    Closure {
        params: Vec<Name>,
        body: Box<Expr>,
    },
    Block(Block),
    /// `otherwise` is a block or another `if`.
    If {
        condition: Box<Expr>,
        then: Block,
        otherwise: Option<Box<Expr>>,
    },
    Switch {
        subject: Box<Expr>,
        arms: Vec<Arm>,
        default: Option<Box<Expr>>,
    },
    /// `loop` has no condition.
    While {
        condition: Option<Box<Expr>>,
        body: Block,
    },
    Do {
        body: Block,
        test: DoTest,
        condition: Box<Expr>,
    },
    For {
        item: Name,
        counter: Option<Name>,
        iterable: Box<Expr>,
        body: Block,
    },
    Break(Option<Box<Expr>>),
    Continue,
    Return(Option<Box<Expr>>),
    Throw(Option<Box<Expr>>),
    Try {
        body: Block,
        error: Option<Name>,
        handler: Block,
    },
    Let {
        name: Name,
        value: Option<Box<Expr>>,
        is_constant: bool,
        is_exported: bool,
    },
    /// `target` is a variable, `this`, or a chain without calls that starts at one.
    Assign {
        target: Box<Expr>,
        op: Option<BinaryOp>,
        at: Span,
        value: Box<Expr>,
    },
    Import {
        path: Box<Expr>,
        alias: Option<Name>,
    },
    Export {
        name: Name,
        alias: Option<Name>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Unit,
    Bool(bool),
    Int(i64),
    Float(f64),
    Char(char),
    Str(String),
}

/// `name(args)`, `a::b::name(args)` or `name!(args)`.
#[derive(Clone, Debug)]
pub struct Call {
    pub modules: Vec<Name>,
    pub name: Name,
    pub args: Vec<Expr>,
    pub shares_scope: bool,
}

#[derive(Clone, Debug)]
pub struct Link {
    pub kind: LinkKind,
    /// `?.` or `?[`: on unit, the whole chain gives unit.
    pub is_optional: bool,
}

#[derive(Clone, Debug)]
pub enum LinkKind {
    Property(Name),
    Index(Expr),
    Method { name: Name, args: Vec<Expr> },
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub patterns: Vec<Pattern>,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    /// A literal, an array or map of them, or the call `Fn("name")`.
    Value(Expr),
    Range {
        start: i64,
        end: i64,
        is_inclusive: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DoTest {
    While,
    Until,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Minus,
    Plus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Or,
    And,
    Coalesce,
    In,
    NotIn,
    /// An operator that is a plain call of the built-in with this name, such as `+`, `<=` or `..`.
    Builtin(&'static str),
}
