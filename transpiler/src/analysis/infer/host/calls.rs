//! A call of one function of the host's.

use ironloop_runtime::table::Effect;

use super::unconverted;
use crate::analysis::infer::Fact;
use crate::analysis::infer::body::{Body, Flow, merge};
use crate::analysis::infer::builtins::{First, Pending};
use crate::analysis::infer::targets::Target;
use crate::analysis::typed::{Access, Delivery, Expr, HostCall, Kind, LocalId, Runtime, Step};
use crate::analysis::types::Type;
use crate::ir::VariableId;
use crate::ir::host::{CallTarget, HostFunction, HostFunctionId, RustType};
use crate::source::{Diagnostic, Span};

/// What runs around a call.
#[derive(Default)]
pub(super) struct Surroundings {
    pub before: Vec<Expr>,
    /// These put back what the call changed in a converted copy.
    pub after: Vec<Expr>,
}

impl<'i, 'p> Body<'i, 'p> {
    pub(super) fn host_call(&mut self, id: HostFunctionId, call: Pending<'_, 'i, 'p>) -> Expr {
        let function = &self.program.host.functions[id];
        let Pending { name, first, mut operands, span, .. } = call;
        if matches!((&first, &function.params[..]), (First::Constant, [RustType::Mut(_), ..])) {
            return self.refused_by_constant(name, operands, span);
        }
        self.note_success(span);
        if let Some(rust) = borrowed_part(function) {
            return self.import_place(operands.remove(0).into_place().then(Step::Accessor(id)), rust, span);
        }
        let mut around = Surroundings::default();
        let targets = self.mutable_arguments(function, first, &mut operands, span, &mut around.before);
        let called = self.call_with(id, operands, targets, span, &mut around);
        let called = merge(called);
        self.finally(called.ty.clone(), called, around.after).after(around.before)
    }

    /// The place for each `&mut` parameter. Only a first argument or a variable is changed, and any other is a copy.
    fn mutable_arguments(
        &mut self,
        function: &HostFunction,
        first: First,
        operands: &mut [Expr],
        span: Span,
        before: &mut Vec<Expr>,
    ) -> Vec<Option<Target>> {
        let is_mutable = |position: usize| matches!(function.params[position], RustType::Mut(_));
        let mut targets = vec![None; operands.len()];
        if let (First::Target(target), true) = (first, !operands.is_empty() && is_mutable(0)) {
            targets[0] = Some(target);
        }
        let receiver = targets.first().and_then(|target| target.as_ref()?.place.root_local());
        let mut roots: Vec<LocalId> =
            std::iter::successors(receiver, |&local| self.locals[local].origin).collect();
        let mut lent = vec![None; operands.len()];
        for (position, &variable) in
            (1..operands.len()).rev().zip(self.lendable.iter().rev()).filter(|&(at, _)| is_mutable(at))
        {
            match variable
                .and_then(|variable| self.bindings.get(&variable))
                .filter(|bound| !roots.contains(&bound.local))
            {
                Some(bound) => {
                    lent[position] = variable;
                    roots.push(bound.local);
                }
                None if operands[position].tail().touched().is_some()
                    || unconverted(&operands[position]).is_some() =>
                {
                    let warning = Diagnostic::warning(
                        span,
                        format!("this changes only a copy of argument {}", position + 1),
                    );
                    self.cx
                        .pass
                        .warnings
                        .push(warning.with_help("put it in a variable of its own, and pass that"));
                }
                None => {}
            }
        }
        // A closure may reach a captured variable while the host has it, which only a cell can tell.
        let captured: Vec<_> =
            lent.iter().flatten().filter(|&&variable| self.program.variables[variable].is_captured).collect();
        captured.iter().for_each(|&&variable| self.cx.learn(Fact::NeedsCell(variable)));

        let values: Vec<usize> =
            (0..operands.len()).filter(|&at| targets[at].is_none() && lent[at].is_none()).collect();
        let must_move = |&at: &usize| {
            is_mutable(at) || !captured.is_empty() || roots.iter().any(|&root| operands[at].mentions(root))
        };
        for &position in &values[..values.iter().rposition(must_move).map_or(0, |last| last + 1)] {
            let operand = &mut operands[position];
            if is_mutable(position) {
                let value = std::mem::replace(operand, Expr::unit());
                let ty = self.cx.slots.join(&value.ty, &self.program.host.native(&function.params[position]));
                let copy = self.temporary("value", ty.clone());
                before.push(Expr::declare(copy, self.coerce(value, &ty)));
                targets[position] = Some(Target::fixed(copy, ty));
            } else if !matches!(operand.kind, Kind::Literal(_) | Kind::Closure(..)) {
                self.spill(operand, "value", before);
            }
        }
        let open = |(target, variable): (Option<Target>, Option<VariableId>)| {
            target.or_else(|| Some(self.variable_target(variable?, span, before)))
        };
        targets.into_iter().zip(lent).map(open).collect()
    }

    fn call_with(
        &mut self,
        id: HostFunctionId,
        mut operands: Vec<Expr>,
        targets: Vec<Option<Target>>,
        span: Span,
        around: &mut Surroundings,
    ) -> Flow<Expr> {
        let (host, function) = (&self.program.host, &self.program.host.functions[id]);
        let iteration =
            if let RustType::Iterator(iteration) = &function.result { Some(iteration) } else { None };
        let is_stored = iteration.is_some() && targets.iter().all(Option::is_none);
        for (operand, _) in operands.iter_mut().zip(&targets).filter(|(_, target)| target.is_some()) {
            *operand = Expr::unit();
        }
        // A conversion can fail, and so has to wait for the other arguments.
        let takes_closure = function.params.iter().any(|param| matches!(param, RustType::Closure(_)));
        if takes_closure || operands.iter().skip(1).any(|operand| !operand.is_quiet()) {
            self.settle(&mut operands, None, &mut around.before);
        }
        if takes_closure || self.cx.knows(Fact::HostKeepsClosures) {
            self.note_script_call();
        }
        let mut args = Vec::new();
        for ((param, operand), target) in function.params.iter().zip(operands).zip(targets) {
            args.push(match (param, target) {
                (_, Some(target)) => self.mutable_argument(target, param, span, around)?,
                (RustType::Closure(closure), _)
                    if iteration.is_none() && self.is_called_in_place(closure, &operand) =>
                {
                    self.host_callback(closure, operand, span, &mut around.before)
                }
                _ if is_stored => self.export(operand, &param.owner(), span)?,
                _ => self.argument(operand, param, span)?,
            });
        }
        let is_guarded = takes_closure || self.cx.knows(Fact::HostKeepsClosures);
        let can_fail = is_guarded || is_stored || function.gives_result;
        let delivery = match iteration {
            Some(_) if is_stored => Delivery::Sequence,
            Some(_) => Delivery::Collected,
            None => Delivery::Plain,
        };
        let call = Kind::Host(HostCall { function: id, args, delivery, is_guarded, can_fail, span });
        Ok(match iteration {
            Some(_) if is_stored => call.of(Type::Dynamic),
            Some(iteration) => {
                self.import_as(call.of(Type::Name), &RustType::Vec(iteration.item.clone().into()), span)
            }
            None if function.result.holds_reference() => {
                self.import_as(call.of(Type::Name), &function.result, span)
            }
            None => self.import(call.of(host.held(&function.result)), span),
        })
    }

    /// An argument for a parameter that is not `&mut`.
    pub(super) fn argument(&mut self, value: Expr, param: &RustType, span: Span) -> Flow<Expr> {
        let raw_text = unconverted(&value).filter(|raw| raw.ty.foreign().is_some_and(RustType::is_text));
        Ok(match param {
            RustType::Ref(inner) if **inner == RustType::Str && value.ty == Type::Str => {
                match value.as_text() {
                    Some(text) => Expr::name(text),
                    None => raw_text.unwrap_or(value).borrow(),
                }
            }
            RustType::Option(inner) if param.holds_reference() && !value.ty.includes_unit() => {
                return self.argument(value, inner, span);
            }
            RustType::Ref(inner) if matches!(**inner, RustType::Vec(_) | RustType::String) => {
                self.export(value, &param.owner(), span)?.access(Access::BorrowSized)
            }
            _ if param.holds_reference() => self.export(value, &param.owner(), span)?.borrow(),
            _ => self.export(value, param, span)?,
        })
    }

    fn mutable_argument(
        &mut self,
        mut target: Target,
        param: &RustType,
        span: Span,
        around: &mut Surroundings,
    ) -> Flow<Expr> {
        let (host, rust) = (&self.program.host, param.owner());
        self.widen_target(&mut target, &host.native(&rust));
        if target.ty == host.held(&rust) {
            return Ok(target.mutate());
        }
        self.pin(&mut target, &mut around.before);
        let value = self.export(target.read(), &rust, span)?;
        let copy = Target::fixed(self.temporary("value", value.ty.clone()), value.ty.clone());
        around.before.extend(copy.place.as_local().map(|local| Expr::declare(local, value)));
        let changed = self.import(copy.read(), span);
        around.after.push(self.store(target, changed));
        Ok(copy.mutate())
    }

    /// Runs `after` whether or not `body` fails or returns, and then goes on as `body` did.
    pub(super) fn finally(&mut self, result: Type, body: Expr, after: Vec<Expr>) -> Expr {
        if after.is_empty() {
            return body;
        }

        let lambda =
            Kind::Lambda { params: Vec::new(), result: result.clone(), body: Box::new(body) }.of(Type::Name);
        let outcome = self.temporary("outcome", Type::Name);
        let attempt = Runtime::function("foreign::outcome_of", vec![lambda]).with_effect(Effect::World);
        let resume =
            Runtime::function("foreign::resume", vec![self.read(outcome)]).with_effect(Effect::Fallible);
        let statements = [vec![Expr::declare(outcome, attempt.of(Type::Name))], after].concat();
        let end = statements
            .iter()
            .position(|statement| statement.ty.is_never())
            .map_or(statements.len(), |last| last + 1);
        resume.of(result).after(statements[..end].to_vec())
    }
}

/// The type of the part of its receiver that a method lends, if that is all it does.
fn borrowed_part(function: &HostFunction) -> Option<&RustType> {
    match (&function.target, function.params.as_slice(), &function.result) {
        (CallTarget::Method(..), [RustType::Ref(_)], RustType::Ref(part)) if !function.gives_result => {
            Some(part)
        }
        _ => None,
    }
}
