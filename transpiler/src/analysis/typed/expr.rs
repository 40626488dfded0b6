//! Typed expressions and places.

use ironloop_runtime::table::Effect;

use super::{Conversion, HostCall, InstanceId, Local, LocalId};
use crate::analysis::types::{ShapeId, Type};
use crate::ir::host::{HostConstantId, HostFunctionId, HostTypeId, RustType};
use crate::ir::{ConstantId, FunctionId, GlobalId, Label, Literal, Pattern};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Kind,
    pub ty: Type,
    /// What it was made from. Only the map from the Rust to the script depends on it.
    pub origin: Option<Span>,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Literal(Literal),
    Constant(ConstantId),
    /// A `&'static str`.
    Name(String),
    /// The name of a message, as the runtime takes it.
    Verb(String),
    /// A reference to a global's storage.
    Global(GlobalId),
    /// A path in the runtime, such as an enum's variant.
    Path(&'static str),
    /// A position in the script, as the runtime takes it.
    Position(Span),
    /// A Rust array, by reference.
    Slice(Access, Vec<Expr>),
    Use(Access, Place),
    Array(Vec<Expr>),
    Map(Vec<(String, Expr)>),
    /// Each field's index with its value, and the indices of the keys that this map lacks.
    Record {
        shape: ShapeId,
        fields: Vec<(usize, Expr)>,
        missing: Vec<usize>,
    },
    Closure(FunctionId, Vec<Expr>),
    Template(Vec<Expr>),
    /// From the operand's type to this expression's, which includes it.
    Convert(Box<Expr>),
    /// The operand is a reference to a place of optional type.
    IsUnit {
        operand: Box<Expr>,
        negated: bool,
    },
    /// A Rust closure, which returns a `Result`.
    Lambda {
        params: Vec<LocalId>,
        result: Type,
        body: Box<Expr>,
    },
    Call(Call),
    Runtime(Runtime),
    Host(HostCall),
    HostConstant(HostConstantId),
    /// What `print` shows for the operand, a reference to one of the host's types.
    HostText(Box<Expr>),
    /// From the host's type to the script's. An operand that is a borrow is converted where it lies.
    Import(Conversion),
    /// From the script's type, or from dynamic values in it, to the host's.
    Export(Conversion),
    /// Fails with the operand, an error.
    Raise(Box<Expr>),
    Discard(Box<Expr>),
    Let(LocalId, Box<Expr>),
    /// The value runs before the place.
    Assign(Place, Box<Expr>),
    Block(Vec<Expr>),
    If {
        condition: Condition,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// Whether the local, which may be optional or dynamic, matches one of the patterns. They are all of a kind.
    Matches(LocalId, Vec<Pattern>),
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
        error: LocalId,
        handler: Box<Expr>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// A copy or a clone.
    Read,
    /// The last use, and so a move if the place is owned.
    Move,
    Borrow,
    /// A borrow for which a slice will not do.
    BorrowSized,
    Mutate,
}

#[derive(Clone, Debug)]
pub struct Place {
    pub root: Root,
    pub steps: Vec<Step>,
    /// Where the script names it, if it does.
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub enum Root {
    Local(LocalId),
    Temporary(Box<Expr>),
    /// What the operand, a guard or a counted pointer, points to. Only a `let` may borrow it.
    Guarded(Box<Expr>),
}

#[derive(Clone, Debug)]
pub enum Step {
    Element(Box<Expr>, Span),
    Field(ShapeId, usize),
    /// Whether the map has that field's key.
    Flag(ShapeId, usize),
    Capture(FunctionId, usize),
    HostField(HostTypeId, usize),
    /// What a method of the host's lends of its receiver. It may be unsized.
    Accessor(HostFunctionId),
    /// A typed map's value, or unit. `is_nullable` says that the values include unit already.
    Entry {
        key: Box<Expr>,
        is_nullable: bool,
    },
    /// What an optional holds. If it is unit, `operation` has no match for the `types` so named.
    Present {
        operation: String,
        types: Vec<Expr>,
        span: Span,
    },
    /// A dynamic value's property that can only be a map's entry.
    Property(String, Span),
    /// A dynamic value's element. It may have to be computed, and then lasts only to the end of the statement.
    Index(Box<Expr>, Span),
}

/// A call of an instance.
#[derive(Clone, Debug)]
pub struct Call {
    pub instance: InstanceId,
    pub args: Vec<Expr>,
    pub can_fail: bool,
    /// Where the call stack shows this call. An adapter's is shown by its caller.
    pub frame: Option<Span>,
}

/// A call of the runtime.
#[derive(Clone, Debug)]
pub struct Runtime {
    pub function: &'static str,
    pub form: Form,
    pub args: Vec<Expr>,
    pub effect: Effect,
    /// Passed after the arguments.
    pub position: Option<Span>,
    /// See [`Row::right_identity`](ironloop_runtime::table::Row::right_identity).
    pub right_identity: Option<i64>,
    /// Whether it clones elements, which must then be `Clone`.
    pub clones: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    Function,
    /// A function that learns the type of its result from the variable that it is stored in.
    Generic,
    Method,
    /// With a type argument.
    MethodOf(Type),
    /// A method that stands for a function, and that only one type of integer has.
    Alias,
    /// A function that this Rust operator can stand for.
    Operator(&'static str),
    /// Assignment with this operator. The operands are the value and then the place, as Rust runs them.
    Update(&'static str),
}

#[derive(Clone, Debug)]
pub enum Condition {
    True(Box<Expr>),
    /// Binds the local, as it is held, to what the view finds in the place.
    Finds(LocalId, Place, View),
}

#[derive(Clone, Debug)]
pub enum View {
    /// What an optional holds.
    Present,
    /// What a dynamic value holds, if that has the local's type.
    Variant,
    /// A typed map's value under this key.
    Entry(Box<Expr>),
}

#[derive(Clone, Debug)]
pub enum Header {
    /// A labelled block, whose body has its type.
    Once(&'static str),
    Forever,
    While(Box<Expr>),
    /// The iterable is an array, a string, or a runtime type that is `IntoIterator`.
    For {
        item: LocalId,
        counter: Option<LocalId>,
        iterable: Box<Expr>,
    },
}

impl Kind {
    pub fn of(self, ty: Type) -> Expr {
        Expr { kind: self, ty, origin: None }
    }
}

impl Access {
    pub fn is_by_value(self) -> bool {
        matches!(self, Self::Read | Self::Move)
    }
}

impl Place {
    pub fn local(local: LocalId) -> Self {
        Self { root: Root::Local(local), steps: Vec::new(), span: None }
    }

    pub fn temporary(value: Expr) -> Self {
        Self { root: Root::Temporary(Box::new(value)), steps: Vec::new(), span: None }
    }

    pub fn then(mut self, step: Step) -> Self {
        self.steps.push(step);
        self
    }

    pub fn access(self, access: Access, ty: Type) -> Expr {
        match self {
            Self { root: Root::Temporary(value), steps, .. } if steps.is_empty() && access.is_by_value() => {
                *value
            }
            // Unit needs no reading, though the way to it may fail.
            _ if ty == Type::Unit && access.is_by_value() => Kind::Use(access, self).of(ty).discard(),
            _ => Kind::Use(access, self).of(ty),
        }
    }

    pub fn root_local(&self) -> Option<LocalId> {
        if let Root::Local(local) = self.root { Some(local) } else { None }
    }

    /// The local, if the place is all of it.
    pub fn as_local(&self) -> Option<LocalId> {
        self.root_local().filter(|_| self.steps.is_empty())
    }

    /// The field of a host's struct that the place is in.
    pub fn host_field(&self) -> Option<usize> {
        if let Some(Step::HostField(_, field)) = self.steps.first() { Some(*field) } else { None }
    }

    /// Whether its root is a `&T` or an `Option<&T>` that the host has given.
    pub fn starts_at_host_reference(&self, locals: &[Local]) -> bool {
        let ty = match &self.root {
            Root::Local(local) => &locals[local.0].ty,
            Root::Temporary(value) | Root::Guarded(value) => &value.ty,
        };
        ty.foreign().is_some_and(RustType::lends_host_type)
    }

    /// Whether it is a local or a field of one, which is free to name twice.
    pub fn is_plain(&self) -> bool {
        self.root_local().is_some()
            && self.steps.iter().all(|step| {
                matches!(step, Step::Field(..) | Step::Flag(..) | Step::Capture(..) | Step::HostField(..))
            })
    }

    /// Whether both are plain, and one place.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let same = |pair: (&Step, &Step)| matches!(pair, (Step::Field(_, a), Step::Field(_, b)) | (Step::HostField(_, a), Step::HostField(_, b)) if a == b);
        self.is_plain()
            && self.root_local() == other.root_local()
            && self.steps.len() == other.steps.len()
            && self.steps.iter().zip(&other.steps).all(same)
    }

    pub fn can_fail(&self) -> bool {
        self.steps.iter().any(|step| {
            matches!(step, Step::Element(..) | Step::Present { .. } | Step::Property(..) | Step::Index(..))
        })
    }
}

impl Runtime {
    pub fn function(function: &'static str, args: Vec<Expr>) -> Self {
        Self {
            function,
            form: Form::Function,
            args,
            effect: Effect::None,
            position: None,
            right_identity: None,
            clones: false,
        }
    }

    pub fn method(function: &'static str, args: Vec<Expr>) -> Self {
        Self { form: Form::Method, ..Self::function(function, args) }
    }

    pub fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    pub fn with_effect(self, effect: Effect) -> Self {
        Self { effect, ..self }
    }

    pub fn at(self, span: Span) -> Self {
        Self { position: Some(span), ..self }
    }

    pub fn failing_at(self, span: Span) -> Self {
        self.at(span).with_effect(Effect::Fallible)
    }

    pub fn of(self, ty: Type) -> Expr {
        Kind::Runtime(self).of(ty)
    }

    /// Fails with the error that this call makes.
    pub fn raise(self) -> Expr {
        Kind::Raise(Box::new(self.of(Type::Name))).of(Type::Never)
    }
}

impl Expr {
    pub fn literal(literal: Literal) -> Self {
        let ty = match literal {
            Literal::Unit => Type::Unit,
            Literal::Bool(_) => Type::Bool,
            Literal::Int(_) => Type::Int,
            Literal::Float(_) => Type::Float,
            Literal::Char(_) => Type::Char,
            Literal::Str(_) => Type::Str,
        };
        Kind::Literal(literal).of(ty)
    }

    pub fn unit() -> Self {
        Self::literal(Literal::Unit)
    }

    pub fn bool(value: bool) -> Self {
        Self::literal(Literal::Bool(value))
    }

    pub fn name(text: impl Into<String>) -> Self {
        Kind::Name(text.into()).of(Type::Name)
    }

    pub fn declare(local: LocalId, value: Self) -> Self {
        Kind::Let(local, Box::new(value)).of(Type::Unit)
    }

    pub fn assign(place: Place, value: Self) -> Self {
        Kind::Assign(place, Box::new(value)).of(Type::Unit)
    }

    /// Those of a block, or else the expression itself.
    pub fn statements(&self) -> &[Self] {
        match &self.kind {
            Kind::Block(statements) => statements,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn is_unit(&self) -> bool {
        matches!(self.kind, Kind::Literal(Literal::Unit))
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Kind::Literal(Literal::Bool(value)) = self.kind { Some(value) } else { None }
    }

    /// The operator and its operands, if this is a binary one on scalars.
    pub fn as_operation(&self) -> Option<(&'static str, &Self, &Self)> {
        let Kind::Runtime(Runtime { form: Form::Operator(operator), args, .. }) = &self.kind else {
            return None;
        };
        let [left, right] = args.as_slice() else { return None };
        let is_plain = |arg: &Self| {
            arg.ty.is_scalar() && !matches!(arg.kind, Kind::Use(access, _) if !access.is_by_value())
        };
        (is_plain(left) && is_plain(right)).then_some((operator, left, right))
    }

    /// The same for an operator that has a compound assignment.
    pub fn as_arithmetic(&self) -> Option<(&'static str, &Self, &Self)> {
        self.as_operation()
            .filter(|(operator, ..)| matches!(*operator, "+" | "-" | "*" | "/" | "%" | "&" | "|" | "^"))
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Kind::Literal(Literal::Str(text)) = &self.kind { Some(text) } else { None }
    }

    /// The last expression of a block, which may yet be lifted out of it.
    pub fn tail(&self) -> &Self {
        match &self.kind {
            Kind::Block(statements) => statements.last().map_or(self, Self::tail),
            _ => self,
        }
    }

    /// The local, if this expression uses all of one.
    pub fn as_local(&self) -> Option<LocalId> {
        if let Kind::Use(_, place) = &self.kind { place.as_local() } else { None }
    }

    /// The place that this expression reads, or else a temporary that holds it.
    pub fn into_place(self) -> Place {
        match self.kind {
            Kind::Use(access, place) if access.is_by_value() => place,
            _ => Place::temporary(self),
        }
    }

    pub fn access(self, access: Access) -> Self {
        let ty = self.ty.clone();
        self.into_place().access(access, ty)
    }

    pub fn borrow(self) -> Self {
        self.access(Access::Borrow)
    }

    /// This expression, run after `prelude`, of which only the last may fail to finish.
    pub fn after(self, mut prelude: Vec<Self>) -> Self {
        prelude.retain(|statement| !statement.is_unit());
        if !prelude.last().is_some_and(|last| last.ty.is_never()) {
            prelude.push(self);
        }
        match <[Self; 1]>::try_from(prelude) {
            Ok([only]) if !matches!(only.kind, Kind::Let(..)) => only,
            Ok(only) => Kind::Block(only.into()).of(Type::Unit),
            Err(statements) => {
                let ty = statements.last().map_or(Type::Unit, |last| last.ty.clone());
                Kind::Block(statements).of(ty)
            }
        }
    }

    /// A statement that has this expression's effects.
    pub fn discard(self) -> Self {
        match self.kind {
            _ if self.ty.is_never() => self,
            _ if self.is_quiet() => Self::unit(),
            Kind::Use(_, place) => {
                Kind::Discard(Box::new(place.access(Access::Borrow, self.ty))).of(Type::Unit)
            }
            _ if self.ty == Type::Unit => self,
            Kind::Convert(inner) => inner.discard(),
            Kind::Block(mut statements) => {
                statements.pop().map_or_else(Self::unit, Self::discard).after(statements)
            }
            _ => Kind::Discard(Box::new(self)).of(Type::Unit),
        }
    }
}
