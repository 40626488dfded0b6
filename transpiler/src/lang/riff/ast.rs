//! Riff's syntax tree.

use std::rc::Rc;

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Block {
    pub statements: Vec<Stmt>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub struct Function {
    pub name: Option<Name>,
    pub params: Vec<Name>,
    pub body: Block,
    /// All of it, from `fn`.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

/// A body without braces is a block of one statement.
#[derive(Clone, Debug)]
pub enum StmtKind {
    /// One of the expressions that commas may join into a statement.
    Expr(Expr),
    /// One of the variables of a `local`.
    Local(Name, Option<Expr>),
    /// `fn name`
    Function(Rc<Function>),
    /// `local fn name`
    LocalFunction(Rc<Function>),
    /// An `elif` is an `otherwise` that holds one `If`.
    If {
        condition: Expr,
        then: Block,
        otherwise: Option<Block>,
    },
    Loop(Block),
    While {
        test: Test,
        condition: Expr,
        body: Block,
    },
    Do {
        body: Block,
        test: Test,
        condition: Expr,
    },
    For {
        key: Option<Name>,
        value: Name,
        subject: Expr,
        body: Block,
    },
    Break,
    Continue,
    Return(Option<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    While,
    Until,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// All of it, but for parentheses around it.
    pub span: Span,
}

/// A span called `at` is the operator's, where errors are reported. A `target` is a name, a field, an index or a member.
#[derive(Clone, Debug)]
pub enum ExprKind {
    Null,
    Int(i64),
    Float(f64),
    Str(Vec<u8>),
    /// Two or more parts. A string that is one interpolation and nothing else is that expression itself.
    Template(Vec<Expr>),
    /// The pattern as PCRE2 is to get it, and the letters after it.
    Regex {
        pattern: Vec<u8>,
        flags: String,
    },
    Name(String),
    /// `$key`
    Field(Box<Expr>),
    Table(Vec<Expr>),
    Function(Rc<Function>),
    /// `+`, `-`, `~` or `#`
    Unary {
        operator: &'static str,
        operand: Box<Expr>,
    },
    Not(Box<Expr>),
    /// Arithmetic, a bitwise operator, a comparison, `#`, `~` or `!~`.
    Binary {
        operator: &'static str,
        at: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    And(Box<Expr>, Box<Expr>),
    /// `||`, and `?:` with nothing between.
    Or(Box<Expr>, Box<Expr>),
    Conditional {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    Range {
        from: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
        step: Option<Box<Expr>>,
    },
    /// The operator of `+=` is `+`.
    Assign {
        target: Box<Expr>,
        operator: Option<&'static str>,
        at: Span,
        value: Box<Expr>,
    },
    /// `++` or `--`
    Step {
        target: Box<Expr>,
        operator: &'static str,
        fix: Fix,
    },
    /// `base[key]`, or `base[key, key]`. `at` is the opening bracket.
    Index {
        base: Box<Expr>,
        at: Span,
        keys: Vec<Expr>,
    },
    Member {
        base: Box<Expr>,
        name: Name,
    },
    Call {
        callee: Box<Expr>,
        args: Vec<Expr>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fix {
    Prefix,
    Postfix,
}
