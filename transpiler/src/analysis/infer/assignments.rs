//! Assignments and calls that change their receivers: what has to run before the place is borrowed.

use super::body::{Body, Flow, finishing, merge};
use super::mutation::{Change, Update};
use super::operands::named;
use super::paths::{Key, Path, Start};
use super::targets::Target;
use crate::analysis::typed::{Expr, Runtime};
use crate::analysis::types::Type;
use crate::ir;
use crate::source::{Diagnostic, Span};

/// When an operation's other operands run, against the indices of its place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Others {
    /// First, and Rust's `=` agrees.
    Stored,
    First,
    Last,
}

type Method<'m, 'i, 'p> = &'m dyn Fn(&mut Body<'i, 'p>, Target, Vec<Expr>) -> Expr;

impl<'i, 'p> Body<'i, 'p> {
    pub(super) fn assignment(
        &mut self,
        place: &ir::Place,
        operator: Option<&ir::Operator>,
        value: &ir::Expr,
        span: Span,
    ) -> Flow<Expr> {
        let (mut path, mut values) = self.path(std::slice::from_ref(value), place, &[])?;
        if path.constant.is_some() {
            return Err(self.assignment_to_constant(path, operator, values));
        }
        let mut prelude = Vec::new();
        let Some(operator) = operator else {
            self.prepare(&mut path, &mut values, Others::Stored, &mut prelude);
            return Ok(self.change(path, Change::Store(&values[0])).after(prelude));
        };
        let types = [self.type_at(&path), values[0].ty.clone()];
        let is_simple = self.safe_steps(&path) == usize::MAX
            && self.is_direct(&path)
            && !self.root_of(&path).is_some_and(|root| self.changes(&values[0], root));
        let replaces = !types[0].is_dynamic() && self.overloads(&operator.in_place, &types).is_empty();
        if !(is_simple && replaces) {
            let order = if is_simple { Others::Last } else { Others::First };
            self.prepare(&mut path, &mut values, order, &mut prelude);
        }
        let update = |this: &mut Self, target| this.compound(operator, target, values[0].clone(), span);
        Ok(self.change(path, Change::Compound(&update)).after(prelude))
    }

    /// Any other error of the assignment comes first, so it is tried on a copy.
    fn assignment_to_constant(
        &mut self,
        mut path: Path,
        operator: Option<&ir::Operator>,
        mut values: Vec<Expr>,
    ) -> Expr {
        let name = path.constant.take().unwrap_or_default();
        // Whether a name that an engine's script does not declare is a constant is known only at run time.
        if self.program.embedding.is_some() && self.program.engine.is_none() && !name.is_empty() {
            self.note_failure(Diagnostic::sure_failure(path.span, format!("Cannot modify constant {name}")));
        }
        let name = Expr::name(name);
        let fail = Runtime::function("constant_changed", vec![name]).at(path.span).raise();
        let mut prelude = Vec::new();
        self.spill(&mut values[0], "value", &mut prelude);
        let attempt = if operator.is_none() && !path.steps.is_empty() {
            let steps = std::mem::take(&mut path.steps);
            let copy = self.with_value(path.clone(), Vec::new(), |_, value, _| value);
            merge(finishing(copy).map(|copy| {
                let mut path = Path { start: Start::Value(copy), steps, ..path };
                self.prepare(&mut path, &mut values, Others::Stored, &mut prelude);
                self.change(path, Change::Store(&values[0]))
            }))
        } else {
            self.with_value(path, Vec::new(), |_, value, _| value.discard())
        };
        fail.after(vec![attempt]).after(prelude)
    }

    /// Gives `then` the path as a target, and arguments that can run after it as if they had run before.
    pub(super) fn with_target(&mut self, path: Path, args: Vec<Expr>, then: Method<'_, 'i, 'p>) -> Expr {
        self.calling(path, args, then, |update| Change::Method(update))
    }

    /// The same for a method that only adds to the end of an array.
    pub(super) fn appending_to(&mut self, path: Path, args: Vec<Expr>, then: Method<'_, 'i, 'p>) -> Expr {
        self.calling(path, args, then, |update| Change::Append(update))
    }

    fn calling(
        &mut self,
        mut path: Path,
        mut args: Vec<Expr>,
        then: Method<'_, 'i, 'p>,
        change: for<'u> fn(Update<'u, 'i, 'p>) -> Change<'u, 'i, 'p>,
    ) -> Expr {
        let mut prelude = Vec::new();
        let scratch = match &mut path.start {
            Start::Value(value) => {
                let value = std::mem::replace(value, Expr::unit());
                let target = self.scratch(value, path.span, &mut prelude);
                path.start = Start::Value(target.read());
                Some(target)
            }
            _ => None,
        };
        self.prepare(&mut path, &mut args, Others::Last, &mut prelude);
        let update = |this: &mut Self, target| then(this, target, args.clone());
        match scratch {
            Some(target) => merge(self.descend(target, &path.steps, change(&update))),
            None => self.change(path, change(&update)),
        }
        .after(prelude)
    }

    /// Whether Rust can name the whole path as one place.
    fn is_direct(&self, path: &Path) -> bool {
        let mut ty = self.start_type(&path.start);
        for (key, _) in &path.steps {
            ty = match (&ty, key) {
                (Type::Array(element), Key::Index(index)) if index.ty == Type::Int => (**element).clone(),
                (&Type::Record(shape), _) => match self.cx.field_at(shape, key) {
                    Some((index, ty)) if !self.cx.has_flag(shape, index) => ty,
                    _ => return false,
                },
                _ => return false,
            };
        }
        !self.needs_guard(&path.start) && !ty.is_never()
    }

    /// Hoists the operands that could not run in the midst of borrowing the path.
    fn prepare(&mut self, path: &mut Path, others: &mut [Expr], order: Others, prelude: &mut Vec<Expr>) {
        let (root, safe_steps, is_direct) = (self.root_of(path), self.safe_steps(path), self.is_direct(path));
        let clashes = |operand: &Expr, step: usize| {
            !is_direct
                || root.is_some_and(|root| operand.mentions(root))
                || (step >= safe_steps && !operand.is_quiet())
        };
        let (steps, length) = (path.operand_steps(), path.steps.len());
        let indices = path.operands();
        let index_moves = indices.iter().zip(steps).map(|((_, index), step)| clashes(index, step));
        let other_moves = others.iter().map(|other| match order {
            Others::Stored => !is_direct,
            Others::First => true,
            Others::Last => clashes(other, length),
        });
        let (moves, mut operands): (Vec<bool>, Vec<_>) = if order == Others::Last {
            (
                index_moves.chain(other_moves).collect(),
                indices.into_iter().chain(named("value", others)).collect(),
            )
        } else {
            (
                other_moves.chain(index_moves).collect(),
                named("value", others).into_iter().chain(indices).collect(),
            )
        };
        self.hoist(&mut operands, root, prelude, |index, _| moves[index]);
    }
}
