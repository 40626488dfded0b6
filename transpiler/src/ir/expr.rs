//! Expressions and places.

use std::cell::Cell;

use super::host::HostConstantId;
use super::{ConstantId, EngineCall, FunctionId, GlobalId, Named, VariableId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// Its start is where errors of this expression are reported.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    Constant(ConstantId),
    HostConstant(HostConstantId),
    Array(Vec<Expr>),
    Map(Vec<(String, Expr)>),
    /// A new table, which its owners will share, of the elements of an array. Any other operand is left as it is.
    Table(Box<Expr>),
    /// The printed forms of the parts, joined.
    Template(Vec<Expr>),
    /// A pointer to the function, or a new object of the class, holding its captures.
    Function(FunctionId),
    Read(Place),
    /// A captured variable itself, not a copy, as the argument of a call through a pointer.
    Alias(VariableId),
    Let(VariableId, Box<Expr>),
    /// The value runs before the place's indices.
    Assign {
        place: Place,
        operator: Option<Operator>,
        value: Box<Expr>,
    },
    /// Empties a variable that is assigned before anything reads it again, so that its old value has one owner less.
    Release(VariableId),
    SetGlobal(GlobalId, Box<Expr>),
    IsSet(GlobalId),
    Call(Call),
    /// Gives the value of its last expression.
    Block(Vec<Expr>),
    /// The operand, which must be a boolean.
    Truth(Box<Expr>),
    If {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// Whether the operand's type has this name; or, if `negated`, has not.
    HasType {
        operand: Box<Expr>,
        name: String,
        negated: bool,
    },
    /// Whether the variable is sure to hold an object of one class, which has the interface if one is given. Inference
    /// decides, so both answers must lead to the same.
    HasKnownClass(VariableId, Option<VariableId>),
    /// The name of the operand's type.
    TypeName(Box<Expr>),
    /// Whether the variable has the type and value of one of the patterns.
    Matches(VariableId, Vec<Pattern>),
    Loop {
        label: Label,
        header: Header,
        body: Box<Expr>,
    },
    Break(Label, Box<Expr>),
    Continue(Label),
    Return(Box<Expr>),
    Try {
        body: Box<Expr>,
        error: VariableId,
        handler: Box<Expr>,
    },
    /// While the body runs, a closure that touches this captured variable fails.
    Lock(VariableId, Box<Expr>),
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

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    Bool(bool),
    /// From the first to the last, both included.
    Ints(i64, i64),
    Char(char),
    Str(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

#[derive(Clone, Debug)]
pub enum Header {
    /// No loop but a labelled block, which gives the value of its body. The text names the label.
    Once(&'static str),
    Forever,
    While(Box<Expr>),
    For {
        item: VariableId,
        counter: Option<VariableId>,
        iterable: Box<Expr>,
    },
}

/// The built-ins behind a compound assignment.
#[derive(Clone, Debug)]
pub struct Operator {
    /// Tried first, with the target as a mutable argument.
    pub in_place: String,
    /// Otherwise, its result replaces the target.
    pub plain: String,
}

#[derive(Clone, Debug)]
pub struct Place {
    pub root: Root,
    pub steps: Vec<Step>,
    /// The name to report, if the place may not change.
    pub constant: Option<String>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Root {
    Variable(VariableId),
    /// With the name to report while it is unset.
    Global(GlobalId, String),
    /// A temporary. It runs before the indices.
    Value(Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub key: Key,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Key {
    Property(String),
    Index(Expr),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Callee,
    /// Passed by reference: a built-in's first argument, or a script function's `this`.
    pub receiver: Option<Place>,
    pub args: Vec<Expr>,
}

#[derive(Clone, Debug)]
pub enum Callee {
    /// With the variables that its reference parameters stand for.
    Function(FunctionId, Vec<VariableId>),
    /// One of the host's functions, or else of the language's.
    Builtin(String),
    Engine(EngineCall),
    /// The first argument, a function pointer.
    Pointer,
    /// Whatever the first argument answers this verb with.
    Message(String, Named),
    /// The receiver if that is a function pointer, or else [`Callee::Pointer`].
    ReceiverOrPointer,
    /// Gives the first argument, a function pointer, with the others bound.
    Curry,
    /// The function pointer that the receiver holds under this key, if it is a map that holds one.
    Stored {
        key: String,
        otherwise: Box<Callee>,
    },
    /// The function, if the receiver's type has this name.
    ForType {
        name: String,
        function: FunctionId,
        otherwise: Box<Callee>,
    },
}

impl Callee {
    /// The name of the built-in that it may come down to.
    pub fn builtin(&self) -> Option<&str> {
        match self {
            Self::Builtin(name) => Some(name),
            Self::Stored { otherwise, .. } | Self::ForType { otherwise, .. } => otherwise.builtin(),
            _ => None,
        }
    }
}

impl ExprKind {
    pub fn at(self, span: Span) -> Expr {
        Expr { kind: self, span }
    }
}

impl Place {
    pub fn new(root: Root, span: Span) -> Self {
        Self { root, steps: Vec::new(), constant: None, span }
    }

    pub fn temporary(value: Expr) -> Self {
        let span = value.span;
        Self::new(Root::Value(Box::new(value)), span)
    }

    /// A root that is a value, then the indices.
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let root = if let Root::Value(value) = &self.root { Some(&**value) } else { None };
        root.into_iter().chain(self.steps.iter().filter_map(|step| match &step.key {
            Key::Index(index) => Some(index),
            Key::Property(_) => None,
        }))
    }
}

impl Expr {
    pub fn literal(literal: Literal, span: Span) -> Self {
        ExprKind::Literal(literal).at(span)
    }

    pub fn unit(span: Span) -> Self {
        Self::literal(Literal::Unit, span)
    }

    pub fn bool(value: bool, span: Span) -> Self {
        Self::literal(Literal::Bool(value), span)
    }

    pub fn text(text: impl Into<String>, span: Span) -> Self {
        Self::literal(Literal::Str(text.into()), span)
    }

    pub fn variable(variable: VariableId, span: Span) -> Self {
        ExprKind::Read(Place::new(Root::Variable(variable), span)).at(span)
    }

    pub fn declare(variable: VariableId, value: Self) -> Self {
        let span = value.span;
        ExprKind::Let(variable, Box::new(value)).at(span)
    }

    pub fn assign(variable: VariableId, value: Self) -> Self {
        let span = value.span;
        let place = Place::new(Root::Variable(variable), span);
        ExprKind::Assign { place, operator: None, value: Box::new(value) }.at(span)
    }

    pub fn call(callee: Callee, args: Vec<Self>, span: Span) -> Self {
        ExprKind::Call(Call { callee, receiver: None, args }).at(span)
    }

    pub fn builtin(name: &str, args: Vec<Self>, span: Span) -> Self {
        Self::call(Callee::Builtin(name.to_owned()), args, span)
    }

    pub fn branch(condition: Self, then: Self, otherwise: Self) -> Self {
        let span = condition.span;
        ExprKind::If { condition: Box::new(condition), then: Box::new(then), otherwise: Box::new(otherwise) }
            .at(span)
    }

    pub fn and(self, right: Self) -> Self {
        let span = right.span;
        Self::branch(self, ExprKind::Truth(Box::new(right)).at(span), Self::bool(false, span))
    }

    pub fn or(self, right: Self) -> Self {
        let span = right.span;
        Self::branch(self, Self::bool(true, span), ExprKind::Truth(Box::new(right)).at(span))
    }

    pub fn has_type(self, name: &str) -> Self {
        let span = self.span;
        ExprKind::HasType { operand: Box::new(self), name: name.to_owned(), negated: false }.at(span)
    }

    /// This expression, run after `prelude`.
    pub fn after(self, mut prelude: Vec<Self>) -> Self {
        if prelude.is_empty() {
            return self;
        }
        let span = self.span;
        prelude.push(self);
        ExprKind::Block(prelude).at(span)
    }

    pub fn as_literal(&self) -> Option<&Literal> {
        if let ExprKind::Literal(literal) = &self.kind { Some(literal) } else { None }
    }

    pub fn is_unit(&self) -> bool {
        self.as_literal() == Some(&Literal::Unit)
    }

    /// The variable, if this expression reads all of one.
    pub fn as_variable(&self) -> Option<VariableId> {
        match &self.kind {
            ExprKind::Read(Place { root: Root::Variable(variable), steps, .. }) if steps.is_empty() => {
                Some(*variable)
            }
            _ => None,
        }
    }

    /// Whether `test` holds for this expression or for one inside it.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        let inside = |expr: &Self| expr.any(test);
        test(self)
            || match &self.kind {
                ExprKind::Literal(_)
                | ExprKind::Constant(_)
                | ExprKind::HostConstant(_)
                | ExprKind::Function(_)
                | ExprKind::Alias(_)
                | ExprKind::Release(_)
                | ExprKind::HasKnownClass(..)
                | ExprKind::IsSet(_)
                | ExprKind::Matches(..)
                | ExprKind::Continue(_) => false,
                ExprKind::Array(items) | ExprKind::Template(items) | ExprKind::Block(items) => {
                    items.iter().any(inside)
                }
                ExprKind::Map(entries) => entries.iter().any(|(_, value)| inside(value)),
                ExprKind::Read(place) => place.operands().any(inside),
                ExprKind::Assign { place, value, .. } => inside(value) || place.operands().any(inside),
                ExprKind::Call(call) => {
                    call.receiver.iter().flat_map(Place::operands).chain(&call.args).any(inside)
                }
                ExprKind::Let(_, inner)
                | ExprKind::SetGlobal(_, inner)
                | ExprKind::Table(inner)
                | ExprKind::Truth(inner)
                | ExprKind::HasType { operand: inner, .. }
                | ExprKind::TypeName(inner)
                | ExprKind::Break(_, inner)
                | ExprKind::Return(inner)
                | ExprKind::Lock(_, inner)
                | ExprKind::Loop { header: Header::Forever | Header::Once(_), body: inner, .. } => {
                    inside(inner)
                }
                ExprKind::If { condition, then, otherwise } => {
                    inside(condition) || inside(then) || inside(otherwise)
                }
                ExprKind::Loop {
                    header: Header::While(head) | Header::For { iterable: head, .. },
                    body,
                    ..
                } => inside(head) || inside(body),
                ExprKind::Try { body, handler, .. } => inside(body) || inside(handler),
            }
    }

    /// How many nodes it has.
    pub fn size(&self) -> usize {
        let count = Cell::new(0);
        self.any(&|_| {
            count.set(count.get() + 1);
            false
        });
        count.get()
    }

    /// Whether this expression might change the variable, other than through a closure.
    pub fn may_change(&self, variable: VariableId) -> bool {
        let is_root = |place: &Place| matches!(place.root, Root::Variable(root) if root == variable);
        self.any(&|expr| match &expr.kind {
            ExprKind::Assign { place, .. } => is_root(place),
            ExprKind::Release(released) => *released == variable,
            ExprKind::Call(call) => {
                call.receiver.as_ref().is_some_and(is_root)
                    || matches!(&call.callee, Callee::Function(_, shared) if shared.contains(&variable))
            }
            _ => false,
        })
    }
}
