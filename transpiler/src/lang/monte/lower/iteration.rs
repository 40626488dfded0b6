//! Where a loop's keys and values come from.
//!
//! The runtime's adaptors serve all but an object whose class inference knows. For that the protocol is spelt out, so
//! that `next` is a direct call and its pair is a struct. Inference keeps one of the two.

use super::patterns::Failure;
use super::{Lowering, Steps, int, leave, send, unless};
use crate::ir::{self, ExprKind, Header, Label, Role, VariableId};
use crate::lang::monte::ast::{ExprKind as Ast, LoopHead, Pattern, PatternKind, RangeEnd};
use crate::source::Span;

pub struct Source {
    pub items: ir::Expr,
    /// What the loop needs to tell the items' keys.
    keys: ir::Expr,
    gives_counters: bool,
    protocol: Option<Protocol>,
}

/// Each is unit unless the subject is a known object.
struct Protocol {
    subject: VariableId,
    iterator: ir::Expr,
    end: ir::Expr,
}

impl<'h> Lowering<'h> {
    pub(super) fn source(&mut self, head: &LoopHead, out: &mut Steps) -> Source {
        let names = head.key.iter().chain([&head.value]).flat_map(Pattern::names);
        let bound = names.map(|(name, _)| (name.text.clone(), self.scopes.len())).collect();
        let outer = std::mem::replace(&mut self.bound_by_loop, bound);
        let source = if let Ast::Range { end, at, from, to } = &head.iterable.kind {
            let ends = self.operands([&**from, to], out);
            let gives_counters = self.is_counter(&ends[0]);
            let manner = if gives_counters { "count" } else { "steps" };
            let name = format!("${manner}_{}", if *end == RangeEnd::Inclusive { "through" } else { "till" });
            Source {
                items: ir::Expr::builtin(&name, ends, *at),
                keys: ir::Expr::unit(*at),
                gives_counters,
                protocol: None,
            }
        } else {
            let subject = self.settled("subject", &head.iterable, out);
            self.any_source(subject, head.key().is_some(), out)
        };
        self.bound_by_loop = outer;
        source
    }

    fn any_source(&mut self, subject: ir::Expr, has_key: bool, out: &mut Steps) -> Source {
        let span = subject.span;
        let (of_subject, unit) =
            (|name| ir::Expr::builtin(name, vec![subject.clone()], span), ir::Expr::unit(span));
        let protocol = subject.as_variable().map(|variable| {
            let mut kept = |name, value| self.kept(name, if_known(variable, value, unit.clone()), out);
            let iterator = kept("iterator", send(subject.clone(), "_makeIterator", Vec::new(), span));
            Protocol {
                subject: variable,
                iterator,
                end: kept("end", ir::Expr::builtin("$ejector", Vec::new(), span)),
            }
        });
        let choose = |known, other| match &protocol {
            Some(protocol) => if_known(protocol.subject, known, other),
            None => other,
        };
        let keys =
            if has_key { self.kept("keys", choose(unit.clone(), of_subject("$keys")), out) } else { unit };
        let items = choose(ir::Expr::builtin("$endless", Vec::new(), span), of_subject("$items"));
        Source { items, keys, gives_counters: false, protocol }
    }

    /// The loop's header, and what lowers a round: the patterns, and then the body.
    pub(super) fn rounds<'a, Body: FnOnce(&mut Self) -> ir::Expr>(
        &mut self,
        head: &'a LoopHead,
        source: Source,
        label: Label,
        body: Body,
    ) -> (Header, impl FnOnce(&mut Self) -> ir::Expr + use<'a, 'h, Body>) {
        let (Source { items, keys, gives_counters, protocol }, span) = (source, head.iterable.span);
        let read = move |variable| ir::Expr::variable(variable, span);
        let item = self.program.add_variable("item", Role::Operand);
        let counter = head.key().map(|_| self.program.add_variable("position", Role::Operand));
        self.counters.extend(gives_counters.then_some(item));
        let round = move |this: &mut Self, out: &mut Steps| {
            let pair =
                protocol.map(|protocol| (protocol.subject, this.next_pair(protocol, label, span, out)));
            let part = |index, otherwise| match &pair {
                Some((subject, pair)) => {
                    if_known(*subject, send(pair.clone(), "get", vec![int(index, span)], span), otherwise)
                }
                None => otherwise,
            };
            let mut value = part(1, ir::Expr::builtin("$value", vec![read(item)], span));
            if let Some((pattern, position)) = head.key().zip(counter) {
                let mut key =
                    part(0, ir::Expr::builtin("$key", vec![keys, read(position), read(item)], span));
                // Taking the value is what fails if `next` has thrown, and no pattern may run before that.
                if !matches!(pattern.kind, PatternKind::Final { guard: None, .. }) {
                    key = this.kept("key", key, out);
                    value = this.kept("value", value, out);
                }
                this.pattern(pattern, key, &Failure::Throw, out);
            }
            this.pattern(&head.value, value, &Failure::Throw, out);
            body(this)
        };
        (Header::For { item, counter, iterable: Box::new(items) }, |this: &mut Self| this.enclosed(round))
    }

    /// The ejector works only while `next` runs, as that of the runtime's adaptor does.
    fn next_pair(
        &mut self,
        Protocol { subject, iterator, end }: Protocol,
        repetition: Label,
        span: Span,
        out: &mut Steps,
    ) -> ir::Expr {
        let on_end = |name| ir::Expr::builtin(name, vec![end.clone()], span);
        let (error, unit) = (self.program.add_variable("error", Role::Operand), ir::Expr::unit(span));
        let ejection =
            ir::Expr::builtin("$ejection", vec![ir::Expr::variable(error, span), end.clone()], span);
        let handler = Box::new(leave(repetition, unit.clone()).after(vec![ejection]));
        let next =
            ExprKind::Try { body: Box::new(send(iterator, "next", vec![end.clone()], span)), error, handler }
                .at(span);
        let pair =
            self.kept("pair", if_known(subject, next.after(vec![on_end("$renew")]), unit.clone()), out);
        let problem = ir::Expr::text("an iterator's next must give a list of a key and a value", span);
        let is_pair = ir::Expr::builtin("$has_length", vec![pair.clone(), int(2, span)], span);
        let check = unless(is_pair, self.fail(&Failure::Throw, problem));
        out.push(if_known(subject, check.after(vec![on_end("$spend")]), unit));
        pair
    }
}

fn if_known(subject: VariableId, then: ir::Expr, otherwise: ir::Expr) -> ir::Expr {
    ir::Expr::branch(ExprKind::HasKnownClass(subject, None).at(then.span), then, otherwise)
}

impl LoopHead {
    fn key(&self) -> Option<&Pattern> {
        self.key.as_ref().filter(|key| !key.is_ignored())
    }
}
