//! Chooses how to call a built-in: by the row that is sure to fit, after tests of its operands, or by dispatcher.

use ironloop_runtime::table::{Dispatcher, Row, Ty};

use super::body::Body;
use super::overloads::{Fit, has_callback, takes_anything};
use super::paths::Path;
use super::targets::Target;
use crate::analysis::typed::{Condition, Expr, Runtime};
use crate::analysis::types::{ShapeKind, Type};
use crate::ir::host::HostFunctionId;
use crate::ir::{self, changes_first_argument};
use crate::source::Span;

/// A call whose row is yet to be chosen.
#[derive(Clone)]
pub struct Pending<'c, 'i, 'p> {
    pub name: &'c str,
    /// The host's functions that may yet fit.
    pub hosts: Vec<HostFunctionId>,
    pub rows: Vec<&'static Row>,
    pub dispatcher: Option<&'static Dispatcher>,
    pub first: First,
    /// If the first is a target, it is here too, as a read.
    pub operands: Vec<Expr>,
    /// What to do if no row fits, other than fail.
    pub otherwise: Option<&'c dyn Fn(&mut Body<'i, 'p>) -> Expr>,
    /// Whether it is one side of a [`Fork`].
    pub is_forked: bool,
    pub span: Span,
}

#[derive(Clone)]
pub enum First {
    Value,
    Constant,
    Target(Target),
}

/// A call on each side of a test of one operand.
pub struct Fork<'c, 'i, 'p> {
    prelude: Vec<Expr>,
    found: Condition,
    inside: Pending<'c, 'i, 'p>,
    pub outside: Pending<'c, 'i, 'p>,
}

impl Pending<'_, '_, '_> {
    pub fn types(&self) -> Vec<Type> {
        self.operands.iter().map(|operand| operand.ty.clone()).collect()
    }
}

impl<'i, 'p> Body<'i, 'p> {
    pub(super) fn builtin(
        &mut self,
        name: &str,
        receiver: Option<Path>,
        args: Vec<Expr>,
        span: Span,
    ) -> Expr {
        let Some(path) = receiver else { return self.builtin_on_values(name, args, span) };
        let types: Vec<Type> =
            [self.type_at(&path)].into_iter().chain(args.iter().map(|arg| arg.ty.clone())).collect();
        let may_change = self.overloads(name, &types).into_iter().any(changes_first_argument)
            || self.host_may_change_first(name, &types)
            || self.engine_may_change(name, &path, &types);
        if path.constant.is_none() && may_change {
            let only_appends =
                name == self.program.library.append && self.host_overloads(name, &types).is_empty();
            let call = |this: &mut Self, target, args| this.builtin_on_target(name, target, args, span);
            return if only_appends {
                self.appending_to(path, args, &call)
            } else {
                self.with_target(path, args, &call)
            };
        }
        let first = if path.constant.is_some() { First::Constant } else { First::Value };
        self.with_value(path, args, |this, value, args| {
            let call = this.pending(name, first, [vec![value], args].concat(), span);
            this.choose(call)
        })
    }

    pub(super) fn builtin_on_values(&mut self, name: &str, args: Vec<Expr>, span: Span) -> Expr {
        let call = self.pending(name, First::Value, args, span);
        self.choose(call)
    }

    pub(super) fn builtin_on_target(
        &mut self,
        name: &str,
        target: Target,
        mut args: Vec<Expr>,
        span: Span,
    ) -> Expr {
        args.insert(0, target.read());
        let call = self.pending(name, First::Target(target), args, span);
        self.choose(call)
    }

    pub(super) fn compound(
        &mut self,
        operator: &ir::Operator,
        mut target: Target,
        mut value: Expr,
        span: Span,
    ) -> Expr {
        if let Some(assigned) = self.engine_compound(operator, &target, &value, span) {
            return assigned;
        }
        let mut prelude = Vec::new();
        let mut call =
            self.pending(&operator.in_place, First::Value, vec![target.read(), value.clone()], span);
        if let (Type::Dynamic, Some(dispatcher)) = (&target.ty, call.dispatcher)
            && self.host_overloads(&operator.plain, &call.types()).is_empty()
        {
            self.note_success(span);
            let args = vec![target.mutate(), self.coerce(value, &Type::Dynamic).borrow()];
            return Runtime::function(dispatcher.function, args).failing_at(span).of(Type::Dynamic).discard();
        }
        call.rows = self.fitting(call.rows.iter().copied(), &call.types());
        let is_sure = call.rows.first().is_some_and(|row| self.row_fit(row, &call.types()) == Fit::Yes);
        if !is_sure {
            self.pin(&mut target, &mut prelude);
            if !call.rows.is_empty() {
                self.settle(std::slice::from_mut(&mut value), None, &mut prelude);
            }
        }
        let replace = |this: &mut Self| {
            let result = this.builtin_on_values(&operator.plain, vec![target.read(), value.clone()], span);
            this.store(target.clone(), result)
        };
        let (first, operands) = (First::Target(target.clone()), vec![target.read(), value.clone()]);
        self.choose(Pending { first, operands, dispatcher: None, otherwise: Some(&replace), ..call })
            .after(prelude)
    }

    pub(super) fn pending<'c>(
        &self,
        name: &'c str,
        first: First,
        operands: Vec<Expr>,
        span: Span,
    ) -> Pending<'c, 'i, 'p> {
        let builtin = self.cx.builtins.find(name, operands.len());
        let rows = self.cx.builtins.rows_of(name, operands.len()).collect();
        let dispatcher = builtin.and_then(|builtin| builtin.dispatcher.as_ref());
        let hosts = self.cx.builtins.host.functions(name, operands.len());
        Pending { name, hosts, rows, dispatcher, first, operands, otherwise: None, is_forked: false, span }
    }

    pub(super) fn choose(&mut self, mut call: Pending<'_, 'i, 'p>) -> Expr {
        if let Some(chosen) = self
            .choose_host(&mut call)
            .or_else(|| self.engine_first(&call))
            .or_else(|| self.tuple_length(call.name, &call.operands))
        {
            return chosen;
        }
        if call.name == self.program.library.has_key && call.operands.last().and_then(Expr::as_text).is_some()
        {
            self.inspections.note();
        }
        if let [Expr { ty: Type::Record(shape), .. }, key] = call.operands.as_slice()
            && shape.kind == ShapeKind::Map
            && let Some(key) = key.as_text()
        {
            match &call.first {
                _ if call.name == self.program.library.has_key => {
                    self.note_success(call.span);
                    return self.has_key(call.operands[0].clone(), *shape, key);
                }
                First::Target(target) if call.name == self.program.library.remove_key => {
                    self.note_success(call.span);
                    return self.remove_key(target.clone(), *shape, key);
                }
                _ => {}
            }
        }
        let (all_rows, types) = (std::mem::take(&mut call.rows), call.types());
        call.rows = self.fitting(all_rows.iter().copied(), &types);
        let Some(&row) = call.rows.first() else {
            return match call.otherwise {
                Some(otherwise) => otherwise(self),
                None if self.engine_follows(&call) => self.ask_engine(call),
                None => self.no_match(call.name, call.operands, call.span),
            };
        };
        let Some(doubt) =
            row.params.iter().zip(&types).position(|(param, ty)| self.fit(param.ty, ty) == Fit::Maybe)
        else {
            return self.apply(row, call);
        };
        if let Some(dispatcher) = call.dispatcher.filter(|_| self.suits_dispatcher(&call)) {
            return self.dispatch(dispatcher, call);
        }
        call.rows = all_rows;
        if self.without_unit(&mut call, doubt) {
            return self.choose(call);
        }
        if let Some(prelude) = self.without_either_unit(&mut call) {
            return self.choose(call).after(prelude);
        }
        self.split(call, doubt, row.params[doubt].ty)
    }

    /// The dispatcher is for dynamic values. It would copy a typed container, and call a known function slowly.
    fn suits_dispatcher(&self, call: &Pending<'_, 'i, 'p>) -> bool {
        let first = &call.operands[0].ty;
        let changes = call.rows.iter().any(|row| changes_first_argument(row));
        call.operands.iter().any(|operand| operand.ty.is_dynamic())
            && !has_callback(call.rows[0])
            && (first.is_dynamic() || (first.is_cheap() && !changes))
            && !(matches!(call.first, First::Constant)
                && (changes || call.rows.iter().any(|row| row.refused_by_constant)))
    }

    /// Unwraps an optional operand in place, if unit there can only be the error that no row fits.
    fn without_unit(&mut self, call: &mut Pending<'_, 'i, 'p>, position: usize) -> bool {
        let mut types = call.types();
        if !matches!(std::mem::replace(&mut types[position], Type::Unit), Type::Optional(_)) {
            return false;
        }
        let names: Option<Vec<_>> = types.iter().map(|ty| ty.script_name(self.program.library)).collect();
        let Some(names) = names else { return false };
        let is_plain_failure = call.otherwise.is_none()
            && !(position == 0 && matches!(call.first, First::Target(_)))
            && call.operands[position + 1..].iter().all(Expr::is_quiet)
            && self.fitting(call.rows.iter().copied(), &types).is_empty();
        if is_plain_failure {
            let operand = std::mem::replace(&mut call.operands[position], Expr::unit());
            call.operands[position] = self.present(operand, call.name, &names, call.span);
        }
        is_plain_failure
    }

    /// Unwraps the first of two optional scalars, if unit for either can only be the error that no row fits.
    fn without_either_unit(&mut self, call: &mut Pending<'_, 'i, 'p>) -> Option<Vec<Expr>> {
        let [Type::Optional(left), Type::Optional(right)] = &call.types()[..] else { return None };
        let name =
            right.script_name(self.program.library).filter(|_| left.is_scalar() && right.is_scalar())?;
        let with_unit = [Type::Unit, call.operands[1].ty.clone()];
        if call.otherwise.is_some()
            || matches!(call.first, First::Target(_))
            || !self.fitting(call.rows.iter().copied(), &with_unit).is_empty()
        {
            return None;
        }
        let mut prelude = Vec::new();
        self.settle(&mut call.operands, None, &mut prelude);
        let args = [call.operands.clone(), vec![Expr::name(call.name), Expr::name(name)]].concat();
        call.operands[0] = Runtime::method("present_beside", args).failing_at(call.span).of((**left).clone());
        Some(prelude)
    }

    /// Tests whether the operand at `position` holds what `param` takes, and chooses again in each branch.
    fn split(&mut self, call: Pending<'_, 'i, 'p>, position: usize, param: Ty) -> Expr {
        let (ty, is_optional) =
            (self.plain_type(param), matches!(call.operands[position].ty, Type::Optional(_)));
        let mut fork = self.fork(call, position, ty.clone());
        let needs_it = |row: &Row| {
            !takes_anything(row.params[position].ty) && self.plain_type(row.params[position].ty) == ty
        };
        fork.outside.rows.retain(|row| is_optional || !needs_it(row));
        (fork.inside.dispatcher, fork.outside.dispatcher) = (None, None);
        self.join_fork(fork)
    }

    pub(super) fn join_fork(&mut self, Fork { prelude, found, inside, outside }: Fork<'_, 'i, 'p>) -> Expr {
        let (inside, outside) = (self.choose(inside), self.choose(outside));
        self.choice(found, inside, outside).after(prelude)
    }

    /// Tests whether an optional operand holds anything, or another holds a `wanted`.
    pub(super) fn fork<'c>(
        &mut self,
        mut call: Pending<'c, 'i, 'p>,
        position: usize,
        wanted: Type,
    ) -> Fork<'c, 'i, 'p> {
        let mut prelude = Vec::new();
        if let First::Target(target) = &mut call.first {
            self.pin(target, &mut prelude);
            call.operands[0] = target.read();
            self.settle(&mut call.operands[1..], None, &mut prelude);
        } else {
            self.settle(&mut call.operands, None, &mut prelude);
        }
        call.is_forked = true;
        let (mut inside, mut outside) = (call.clone(), call);
        let operand = outside.operands[position].clone();
        let ty = match &operand.ty {
            Type::Optional(inner) => {
                outside.operands[position] = Expr::unit();
                if position == 0 && matches!(outside.first, First::Target(_)) {
                    outside.first = First::Value;
                }
                (**inner).clone()
            }
            _ => wanted,
        };
        let found = match (&mut inside.first, position) {
            (First::Target(target), 0) => {
                let found;
                (*target, found) = self.finds_target(target, ty);
                inside.operands[0] = target.read();
                found
            }
            _ => {
                let name = operand.as_local().map_or("value", |local| &self.locals[local].name).to_owned();
                let (local, found) = self.finds(&name, operand, ty);
                inside.operands[position] = self.read(local);
                found
            }
        };
        Fork { prelude, found, inside, outside }
    }
}
