//! Loops and comprehensions.

use super::exits::{BREAK, CONTINUE, Jump};
use super::expressions::map_of;
use super::{Lowering, Steps, Usage, leave, list, send};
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
}

fn ejector(name: &str, span: Span) -> Name {
    Name { text: name.to_owned(), span }
}
