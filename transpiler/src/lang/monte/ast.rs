//! Monte's syntax tree: what the script says, with plain operators read as the messages that they send.

use crate::source::Span;

/// A sequence of expressions, which gives the value of the last, or null if it has none.
#[derive(Clone, Debug)]
pub struct Block {
    pub exprs: Vec<Expr>,
    pub span: Span,
}

/// A noun or a verb. The span of a verb that an operator or a bracket stands for is that token's.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// All of it, but for parentheses around it.
    pub span: Span,
}

/// A span called `at` is the operator's, where errors are reported.
#[derive(Clone, Debug)]
pub enum ExprKind {
    Int(Int),
    Double(f64),
    Char(char),
    Str(String),
    /// Its holes are all [`QuasiPart::Value`].
    Quasi(Quasi),
    /// `null`, `true` and `false` too.
    Name(String),
    /// `&name`
    Slot(Name),
    List(Vec<Expr>),
    /// One entry or more.
    Map(Vec<Entry>),
    Comprehension(Box<Comprehension>),
    /// `(a; b)`, which is no scope. `pass` is an empty one.
    Sequence(Vec<Expr>),
    /// `{ a; b }`
    Scope(Block),
    /// Also `f(x)` (`run`), `a[i]` (`get`), `a ** b % c` (`modPow`) and every operator without a node of its own.
    Call {
        receiver: Box<Expr>,
        verb: Name,
        args: Vec<Expr>,
        named: Vec<Entry>,
    },
    /// `receiver.verb`, without arguments.
    Curry {
        receiver: Box<Expr>,
        verb: Name,
    },
    Compare {
        comparison: Comparison,
        at: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `==` or `!=`
    Same {
        sense: Sense,
        at: Span,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `=~` or `!~`
    Match {
        sense: Sense,
        at: Span,
        specimen: Box<Expr>,
        pattern: Box<Pattern>,
    },
    /// `&&`. Chains nest to the right.
    And {
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `||`. Chains nest to the right.
    Or {
        left: Box<Expr>,
        right: Box<Expr>,
    },
    Range {
        end: RangeEnd,
        at: Span,
        from: Box<Expr>,
        to: Box<Expr>,
    },
    /// `value :guard`
    Coerce {
        value: Box<Expr>,
        guard: Box<Expr>,
    },
    /// `target := value`
    Assign {
        target: Target,
        at: Span,
        value: Box<Expr>,
    },
    /// `target verb= (args)`, or `target += arg`, whose verb is `add`.
    Update {
        target: Target,
        verb: Name,
        args: Vec<Expr>,
    },
    /// `def pattern exit ejector := value`, and `var x := value` and `bind x := value`, told apart by the pattern.
    Def {
        pattern: Box<Pattern>,
        exit: Option<Box<Expr>>,
        value: Box<Expr>,
    },
    /// `def name`
    Forward(Name),
    /// An `else if` is an `otherwise` that holds one `If`.
    If {
        condition: Box<Expr>,
        then: Block,
        otherwise: Option<Block>,
    },
    Switch {
        specimen: Box<Expr>,
        arms: Vec<Arm>,
    },
    For {
        head: Box<LoopHead>,
        body: Block,
        catch: Option<Box<Arm>>,
    },
    While {
        condition: Box<Expr>,
        body: Block,
        catch: Option<Box<Arm>>,
    },
    Escape {
        ejector: Box<Pattern>,
        body: Block,
        catch: Option<Box<Arm>>,
    },
    /// Each `catch` guards the body and the `catch`es before it.
    Try {
        body: Block,
        catches: Vec<Arm>,
        finally: Option<Block>,
    },
    Exit {
        exit: Exit,
        value: Option<Box<Expr>>,
    },
    Object(Box<Object>),
    Interface(Box<Interface>),
}

/// A literal, and so never negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    Small(i64),
    /// Too large for an `i64`. The digits have no prefix and no `_`; the radix is 10 or 16.
    Big {
        digits: String,
        radix: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Less,
    AtMost,
    /// `<=>`
    AsBigAs,
    AtLeast,
    Greater,
}

/// Tells `==` and `=~` from `!=` and `!~`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    Positive,
    Negated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RangeEnd {
    /// `..`
    Inclusive,
    /// `..!`
    Exclusive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Break,
    Continue,
    Return,
}

#[derive(Clone, Debug)]
pub enum Target {
    Name(Name),
    /// `receiver[keys]`. `at` is the opening bracket.
    Index {
        receiver: Box<Expr>,
        at: Span,
        keys: Vec<Expr>,
    },
}

/// `key => value`, in a map or as a named argument. `=> x` is read as `"x" => x`, and `=> &x` as `"&x" => &x`.
#[derive(Clone, Debug)]
pub struct Entry {
    pub key: Expr,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub struct Quasi {
    pub kind: QuasiKind,
    /// No text is empty, and no two are neighbours.
    pub parts: Vec<QuasiPart>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuasiKind {
    Text,
    /// With the prefix `b`. Each character of a text is one byte: none is above U+00FF.
    Bytes,
}

#[derive(Clone, Debug)]
pub enum QuasiPart {
    Text(String),
    /// `$name` or `${expr}`
    Value(Expr),
    /// `@name` or `@{pattern}`
    Pattern(Pattern),
}

/// `key => value in (iterable)`
#[derive(Clone, Debug)]
pub struct LoopHead {
    pub key: Option<Pattern>,
    pub value: Pattern,
    pub iterable: Expr,
}

/// `[for head ? (filter) key => value]`, which makes a list if there is no key.
#[derive(Clone, Debug)]
pub struct Comprehension {
    pub head: LoopHead,
    pub filter: Option<Expr>,
    pub key: Option<Expr>,
    pub value: Expr,
}

/// `match pattern body` or `catch pattern body`
#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub body: Block,
}

/// Also a function, which is an object with one method: `def f()`, `def o.verb()`, `bind f()` and `fn`.
#[derive(Clone, Debug)]
pub struct Object {
    /// [`PatternKind::Final`], `Var`, `Bind` or `Ignore`. That of a `fn` is an `Ignore` at the keyword.
    pub name: Pattern,
    pub extends: Option<Expr>,
    /// What follows `as`.
    pub audited_as: Option<Expr>,
    pub implements: Vec<Expr>,
    pub methods: Vec<Method>,
    pub matchers: Vec<Arm>,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub kind: MethodKind,
    pub verb: Name,
    pub params: Vec<Pattern>,
    pub named: Vec<EntryPattern>,
    pub result_guard: Option<Expr>,
    /// A docstring stays in it, as a string whose value is dropped unless it is the last.
    pub body: Block,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MethodKind {
    /// `to`, `def f()` and `bind f()`: has a `return` of its own, and gives null without one.
    To,
    /// `method` and `fn`: gives its last value.
    Method,
}

/// The messages that it lists are documentation, which nothing checks, and are not kept.
#[derive(Clone, Debug)]
pub struct Interface {
    /// As an [`Object`]'s.
    pub name: Pattern,
    pub extends: Vec<Expr>,
    pub implements: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    /// `_ :guard`
    Ignore {
        guard: Option<Box<Expr>>,
    },
    /// `name :guard`
    Final {
        name: Name,
        guard: Option<Box<Expr>>,
    },
    /// `var name :guard`
    Var {
        name: Name,
        guard: Option<Box<Expr>>,
    },
    /// `bind name :guard`
    Bind {
        name: Name,
        guard: Option<Box<Expr>>,
    },
    /// `&name :guard`
    Slot {
        name: Name,
        guard: Option<Box<Expr>>,
    },
    /// `[items] + rest`
    List {
        items: Vec<Pattern>,
        rest: Option<Box<Pattern>>,
    },
    /// `[entries] | rest`, with one entry or more.
    Map {
        entries: Vec<EntryPattern>,
        rest: Option<Box<Pattern>>,
    },
    /// `pattern ? (test)`
    SuchThat {
        pattern: Box<Pattern>,
        test: Box<Expr>,
    },
    /// `via (view) pattern`
    Via {
        view: Box<Expr>,
        pattern: Box<Pattern>,
    },
    /// `==value` or `!=value`
    Same {
        sense: Sense,
        value: Box<Expr>,
    },
    Quasi(Quasi),
}

/// `key => pattern := default`, in a map pattern or as a named parameter. `=> x` is read as `"x" => x`.
#[derive(Clone, Debug)]
pub struct EntryPattern {
    pub key: Expr,
    pub pattern: Pattern,
    pub default: Option<Expr>,
}
