//! Loops and comprehensions.

use super::exits::{BREAK, CONTINUE, Jump};
use super::expressions::map_of;
use super::{Fact, Lowering, Steps, Usage, leave, list, may_leave, send};
use crate::ir::{self, ExprKind, Header, Label, Role};
use crate::lang::monte::ast::{self, Arm, Block, Comprehension, LoopHead, Name};
use crate::source::Span;

impl Lowering<'_> {
    pub(super) fn for_loop(
        &mut self,
        head: &LoopHead,
        body: &Block,
        catch: Option<&Arm>,
        usage: Usage,
        span: Span,
    ) -> ir::Expr {
        let (label, exit) = (self.label(), ejector(BREAK, span));
        self.escaping(&exit, Some(Jump::Break(label)), catch, usage, |this| {
            this.enclosed(|this, out| {
                let source = this.source(head, out);
                // The iterable sees this loop's `break`, but runs where there is no loop yet to jump out of.
                if out.iter().chain([&source.items]).any(|step| may_leave(step, label)) {
                    this.learn(Fact::EjectorIsValue(exit.span, exit.text.clone()));
                }
                let (header, round) =
                    this.rounds(head, source, label, |this| this.block(body, Usage::Effect));
                repeat(label, header, this.pass(label, body.span, round), head.iterable.span)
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
                    |this| this.pass(label, body.span, |this| this.block(body, Usage::Effect)),
                );
                let (header, body) = match test.into_condition(label) {
                    Ok(condition) => (Header::While(Box::new(condition)), body),
                    Err(test) => {
                        (Header::Forever, this.choose(test, body, leave(label, ir::Expr::unit(span))))
                    }
                };
                repeat(label, header, body, span)
            });
        self.caught(catch, repetition, usage)
    }

    /// One round of a loop, which `continue` ends.
    fn pass(&mut self, label: Label, span: Span, round: impl FnOnce(&mut Self) -> ir::Expr) -> ir::Expr {
        self.escaping(&ejector(CONTINUE, span), Some(Jump::Continue(label)), None, Usage::Effect, round)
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
            let (header, round) = this.rounds(head, source, label, |this| {
                let test = |this: &mut Self, label, out: &mut Steps| {
                    filter.iter().for_each(|filter| this.require(filter, label, out))
                };
                let (test, then) = this.tested(test, collect);
                this.choose(test, then, ir::Expr::unit(span))
            });
            out.push(repeat(label, header, round(this), head.iterable.span));
            ir::Expr::variable(result, span)
        })
    }
}

fn repeat(label: Label, header: Header, body: ir::Expr, span: Span) -> ir::Expr {
    ExprKind::Loop { label, header, body: Box::new(body) }.at(span)
}

fn ejector(name: &str, span: Span) -> Name {
    Name { text: name.to_owned(), span }
}
