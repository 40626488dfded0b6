//! Loops and comprehensions.

use super::exits::{BREAK, CONTINUE, Jump};
use super::expressions::map_of;
use super::patterns::Failure;
use super::{Lowering, Steps, Usage, leave, list, send};
use crate::ir::{self, ExprKind, Header, Label, Literal, Role};
use crate::lang::monte::ast::{self, Arm, Block, Comprehension, ExprKind as Ast, LoopHead, Name, RangeEnd};
use crate::source::Span;

/// No loop that starts below this lives to count past a machine word.
const SMALL_START: i64 = 1 << 62;

impl Lowering<'_> {
    pub(super) fn for_loop(
        &mut self,
        head: &LoopHead,
        body: &Block,
        catch: Option<&Arm>,
        usage: Usage,
        span: Span,
    ) -> ir::Expr {
        let label = self.label();
        self.enclosed(|this, out| {
            let source = this.source(head, out);
            this.escaping(&ejector(BREAK, span), Some(Jump::Break(label)), catch, usage, |this| {
                this.each(head, source, label, |this| this.pass(label, body))
            })
        })
    }

    pub(super) fn while_loop(
        &mut self,
        condition: &ast::Expr,
        body: &Block,
        catch: Option<&Arm>,
        usage: Usage,
        span: Span,
    ) -> ir::Expr {
        let label = self.label();
        let repetition =
            self.escaping(&ejector(BREAK, span), Some(Jump::Break(label)), None, usage, |this| {
                let (test, body) = this.tested(
                    |this, label, out| this.require(condition, label, out),
                    |this| this.pass(label, body),
                );
                let (header, body) = match test.into_condition(label) {
                    Ok(condition) => (Header::While(Box::new(condition)), body),
                    Err(test) => {
                        (Header::Forever, this.choose(test, body, leave(label, ir::Expr::unit(span))))
                    }
                };
                ExprKind::Loop { label, header, body: Box::new(body) }.at(span)
            });
        self.caught(catch, repetition, usage)
    }

    fn pass(&mut self, label: Label, body: &Block) -> ir::Expr {
        let name = ejector(CONTINUE, body.span);
        self.escaping(&name, Some(Jump::Continue(label)), None, Usage::Effect, |this| {
            this.block(body, Usage::Effect)
        })
    }

    pub(super) fn comprehension(
        &mut self,
        Comprehension { head, filter, key, value }: &Comprehension,
        span: Span,
    ) -> ir::Expr {
        let (label, result) = (self.label(), self.program.add_variable("collected", Role::Temporary));
        let collect = |this: &mut Self| {
            this.enclosed(|this, out| {
                let mut operands = this.operands(key.iter().chain([value]), out);
                // With nothing left to fail, the collection can move, and so grow in place.
                operands = this.all_kept(operands, out);
                let so_far = ir::Expr::variable(result, span);
                let grown = match key {
                    Some(_) => send(so_far, "with", operands, span),
                    None => ir::Expr::builtin("$append", [vec![so_far], operands].concat(), span),
                };
                ir::Expr::assign(result, grown)
            })
        };
        self.enclosed(|this, out| {
            let source = this.source(head, out);
            out.push(ir::Expr::declare(
                result,
                if key.is_some() { map_of(Vec::new(), Vec::new(), span) } else { list(Vec::new(), span) },
            ));
            out.push(this.each(head, source, label, |this| {
                let test = |this: &mut Self, label, out: &mut Steps| {
                    filter.iter().for_each(|filter| this.require(filter, label, out))
                };
                let (test, then) = this.tested(test, collect);
                this.choose(test, then, ir::Expr::unit(span))
            }));
            ir::Expr::variable(result, span)
        })
    }

    /// The items of a loop, and what it needs to tell their keys.
    fn source(&mut self, head: &LoopHead, out: &mut Steps) -> (ir::Expr, ir::Expr) {
        let span = head.iterable.span;
        let bound: Vec<&Name> = head
            .key
            .iter()
            .chain([&head.value])
            .flat_map(|pattern| pattern.names())
            .map(|(name, _)| name)
            .collect();
        let outer = std::mem::replace(
            &mut self.bound_by_loop,
            bound.iter().map(|name| (name.text.clone(), self.scopes.len())).collect(),
        );
        let source = if let Ast::Range { end, at, from, to } = &head.iterable.kind {
            let ends = self.operands([&**from, to], out);
            let start = if let ExprKind::Constant(id) = ends[0].kind {
                Some(&self.program.constants[id].value)
            } else {
                ends[0].as_literal()
            };
            let manner = if matches!(start, Some(Literal::Int(..SMALL_START))) { "count" } else { "steps" };
            let name = format!("${manner}_{}", if *end == RangeEnd::Inclusive { "through" } else { "till" });
            (ir::Expr::builtin(&name, ends, *at), ir::Expr::unit(span))
        } else if head.key.as_ref().is_some_and(|key| !key.is_ignored()) {
            let subject = self.settled("subject", &head.iterable, out);
            let keys = self.kept("keys", ir::Expr::builtin("$keys", vec![subject.clone()], span), out);
            (ir::Expr::builtin("$items", vec![subject], span), keys)
        } else {
            (ir::Expr::builtin("$items", vec![self.expr(&head.iterable, out)], span), ir::Expr::unit(span))
        };
        self.bound_by_loop = outer;
        source
    }

    fn each(
        &mut self,
        head: &LoopHead,
        (items, keys): (ir::Expr, ir::Expr),
        label: Label,
        body: impl FnOnce(&mut Self) -> ir::Expr,
    ) -> ir::Expr {
        let span = head.iterable.span;
        let key = head.key.as_ref().filter(|key| !key.is_ignored());
        let item = self.program.add_variable("item", Role::Temporary);
        let counter = key.map(|_| self.program.add_variable("position", Role::Temporary));
        let body = self.enclosed(|this, out| {
            let read = |variable| ir::Expr::variable(variable, span);
            let key = key.zip(counter).map(|(pattern, position)| {
                (
                    pattern,
                    this.kept(
                        "key",
                        ir::Expr::builtin("$key", vec![keys, read(position), read(item)], span),
                        out,
                    ),
                )
            });
            let mut value = ir::Expr::builtin("$value", vec![read(item)], span);
            if let Some((pattern, key)) = key {
                value = this.kept("value", value, out);
                this.pattern(pattern, key, &Failure::Throw, out);
            }
            this.pattern(&head.value, value, &Failure::Throw, out);
            body(this)
        });
        ExprKind::Loop {
            label,
            header: Header::For { item, counter, iterable: Box::new(items) },
            body: Box::new(body),
        }
        .at(span)
    }
}

fn ejector(name: &str, span: Span) -> Name {
    Name { text: name.to_owned(), span }
}
