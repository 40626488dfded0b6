//! `escape`, `return`, `break`, `continue`, `try` and `finally`.
//!
//! An ejector that is only called in place is a jump. Any other is a value, whose ejection is an error that only its own
//! `escape` takes.

use std::rc::Rc;

use super::patterns::Failure;
use super::scopes::Meaning;
use super::{Fact, Lowering, Steps, Usage, labelled, leave, send};
use crate::ir::{self, ExprKind, FunctionId, Label, Role, VariableId};
use crate::lang::monte::ast::{self, Arm, Block, ExprKind as Ast, Name, Pattern, PatternKind};
use crate::source::Span;

pub const RETURN: &str = "__return";
pub const BREAK: &str = "__break";
pub const CONTINUE: &str = "__continue";

/// A `finally` clause is copied for each way out of its `try`, and so is any inside it.
const DEEPEST_FINALIZER: usize = 4;
/// How many nodes all the copies of one clause may have.
const MOST_COPIED: usize = 100_000;

#[derive(Clone, Copy)]
pub enum Jump {
    Break(Label),
    Continue(Label),
    Return,
}

pub struct Exit {
    name: Name,
    jump: Jump,
    function: FunctionId,
    /// How many of the frame's were open when it was made.
    detours: usize,
    finalizers: usize,
    attempts: usize,
}

/// Exits, each with the block to leave instead, after which there is something to do first.
pub type Detours = Vec<(Rc<Exit>, Label)>;

impl Exit {
    pub fn as_value(&self) -> Fact {
        Fact::EjectorIsValue(self.name.span, self.name.text.clone())
    }
}

impl Lowering<'_> {
    /// The exit that the expression names, if calling it here can be a jump. In a `finally` it may be spent already.
    pub(super) fn exit_in_place(&self, ejector: &ast::Expr) -> Option<Rc<Exit>> {
        let Meaning::Exit(exit) = self.meaning_of(ejector)? else { return None };
        (exit.function == self.frame.function && exit.finalizers == self.frame.finalizers)
            .then(|| exit.clone())
    }

    pub(super) fn jump(&mut self, exit: &Rc<Exit>, value: ir::Expr) -> ir::Expr {
        let (span, fresh) = (value.span, self.label());
        if let Some(detours) = self.frame.detours.get_mut(exit.detours..).and_then(<[_]>::last_mut) {
            let known = detours.iter().find(|(other, _)| Rc::ptr_eq(other, exit)).map(|&(_, label)| label);
            detours.extend(known.is_none().then(|| (exit.clone(), fresh)));
            return leave(known.unwrap_or(fresh), value);
        }
        match exit.jump {
            Jump::Break(label) => leave(label, value),
            Jump::Continue(label) => ExprKind::Continue(label).at(span).after(vec![value]),
            Jump::Return => ExprKind::Return(Box::new(value)).at(span),
        }
    }

    pub(super) fn exit(
        &mut self,
        exit: ast::Exit,
        value: Option<&ast::Expr>,
        span: Span,
        out: &mut Steps,
    ) -> ir::Expr {
        let (name, word, help) = match exit {
            ast::Exit::Break => (BREAK, "break", "only the body of a `for` or a `while` has one"),
            ast::Exit::Continue => (CONTINUE, "continue", "only the body of a `for` or a `while` has one"),
            ast::Exit::Return => (
                RETURN,
                "return",
                "only `to` and `def f()` have one; `method` and `fn` give their last value",
            ),
        };
        if self.lookup(name).is_none() {
            return self.refuse(span, format!("`{word}` has nothing to leave here"), help);
        }
        let ejector = ast::Expr { kind: Ast::Name(name.to_owned()), span };
        let value = value.map_or(ir::Expr::unit(span), |value| self.expr(value, out));
        match self.exit_in_place(&ejector) {
            Some(exit) => self.jump(&exit, value),
            None => send(self.name(name, span), "run", vec![value], span),
        }
    }

    pub(super) fn escape(
        &mut self,
        ejector: &Pattern,
        body: &Block,
        catch: Option<&Arm>,
        usage: Usage,
    ) -> ir::Expr {
        if let PatternKind::Final { name, guard: None } = &ejector.kind {
            return self.escaping(name, None, catch, usage, |this| this.block(body, usage));
        }
        let body = |this: &mut Self, variable| {
            this.enclosed(|this, out| {
                this.pattern(ejector, ir::Expr::variable(variable, ejector.span), &Failure::Throw, out);
                this.block(body, usage)
            })
        };
        self.with_ejector("ejector", ejector.span, body, |this, value| this.caught(catch, value, usage))
    }

    /// A body with an ejector of this name. `native` is a jump that does just what the ejector does, bar any `catch`.
    pub(super) fn escaping(
        &mut self,
        name: &Name,
        native: Option<Jump>,
        catch: Option<&Arm>,
        usage: Usage,
        body: impl FnOnce(&mut Self) -> ir::Expr,
    ) -> ir::Expr {
        let with_meaning = |this: &mut Self, meaning| {
            this.scoped(|this| {
                this.define(name, meaning);
                body(this)
            })
        };
        if self.is_value(name) {
            let body = |this: &mut Self, variable| with_meaning(this, Meaning::Final(variable));
            return self
                .with_ejector(&name.text, name.span, body, |this, value| this.caught(catch, value, usage));
        }
        let (label, native) = (self.label(), native.filter(|_| catch.is_none()));
        let exit = Exit {
            name: name.clone(),
            jump: native.unwrap_or(Jump::Break(label)),
            function: self.frame.function,
            detours: self.frame.detours.len(),
            finalizers: self.frame.finalizers,
            attempts: self.frame.attempts,
        };
        let body = with_meaning(self, Meaning::Exit(Rc::new(exit)));
        match (native, catch) {
            (Some(_), _) => body,
            (None, None) => labelled(label, "escape", body),
            (None, Some(_)) => {
                self.after_leaving(label, body, |this, value| this.caught(catch, value, usage))
            }
        }
    }

    pub(super) fn is_value(&self, ejector: &Name) -> bool {
        self.knows(&Fact::EjectorIsValue(ejector.span, ejector.text.clone()))
    }

    /// The body, unless that leaves `label`: then what `then` makes of the value that it left with.
    fn after_leaving(
        &mut self,
        label: Label,
        body: ir::Expr,
        then: impl FnOnce(&mut Self, ir::Expr) -> ir::Expr,
    ) -> ir::Expr {
        let done = self.label();
        labelled(done, "done", then(self, labelled(label, "escape", leave(done, body))))
    }

    pub(super) fn caught(&mut self, catch: Option<&Arm>, value: ir::Expr, usage: Usage) -> ir::Expr {
        let Some(Arm { pattern, body, .. }) = catch else { return value };
        self.enclosed(|this, out| {
            this.pattern(pattern, value, &Failure::Throw, out);
            this.block(body, usage)
        })
    }

    /// A body with an ejector that is a value, which is spent however the body ends.
    pub(super) fn with_ejector(
        &mut self,
        name: &str,
        span: Span,
        body: impl FnOnce(&mut Self, VariableId) -> ir::Expr,
        ejected: impl FnOnce(&mut Self, ir::Expr) -> ir::Expr,
    ) -> ir::Expr {
        let (ejector, error) = (
            self.program.add_variable(name, Role::Operand),
            self.program.add_variable("error", Role::Operand),
        );
        let read = |variable| ir::Expr::variable(variable, span);
        let (body, detours) = self.intercepting(|this| body(this, ejector));
        let spend = ir::Expr::builtin("$spend", vec![read(ejector)], span);
        let body = Box::new(self.followed_by(body, &spend));
        let handler =
            Box::new(ejected(self, ir::Expr::builtin("$ejection", vec![read(error), read(ejector)], span)));
        let attempt = self.taking_detours(ExprKind::Try { body, error, handler }.at(span), detours, &spend);
        attempt.after(vec![ir::Expr::declare(ejector, ir::Expr::builtin("$ejector", Vec::new(), span))])
    }

    /// Lowers a body whose errors are caught, and whose jumps out take a detour.
    fn intercepting(&mut self, body: impl FnOnce(&mut Self) -> ir::Expr) -> (ir::Expr, Detours) {
        self.frame.detours.push(Detours::new());
        let body = self.attempting(body);
        (body, self.frame.detours.pop().unwrap_or_default())
    }

    fn attempting(&mut self, body: impl FnOnce(&mut Self) -> ir::Expr) -> ir::Expr {
        self.frame.attempts += 1;
        let body = body(self);
        self.frame.attempts -= 1;
        body
    }

    fn taking_detours(&mut self, body: ir::Expr, detours: Detours, finalizer: &ir::Expr) -> ir::Expr {
        detours.into_iter().fold(body, |body, (exit, label)| {
            self.after_leaving(label, body, |this, value| {
                let mut steps = Vec::new();
                let value = this.kept("result", value, &mut steps);
                steps.push(finalizer.clone());
                this.jump(&exit, value).after(steps)
            })
        })
    }

    fn followed_by(&mut self, value: ir::Expr, finalizer: &ir::Expr) -> ir::Expr {
        let mut steps = Vec::new();
        let value = self.kept("result", value, &mut steps);
        steps.push(finalizer.clone());
        value.after(steps)
    }

    pub(super) fn attempt(
        &mut self,
        body: &Block,
        catches: &[Arm],
        finally: Option<&Block>,
        usage: Usage,
    ) -> ir::Expr {
        let Some(finally) = finally else { return self.catching(body, catches, usage) };
        let (body, detours) = self.intercepting(|this| this.catching(body, catches, usage));
        // If the clause fails or ejects, and that is caught where the ejector is in scope, it must be found spent.
        for (exit, _) in &detours {
            if self.frame.attempts > exit.attempts {
                self.learn(exit.as_value());
            }
        }
        let (span, error) = (finally.span, self.program.add_variable("error", Role::Operand));
        if self.frame.finalizers == DEEPEST_FINALIZER {
            let message = format!("`finally` clauses nest more than {DEEPEST_FINALIZER} deep");
            return self.refuse(span, message, "move the inner `try` into a function");
        }
        self.frame.finalizers += 1;
        let finalizer = self.block(finally, Usage::Effect);
        self.frame.finalizers -= 1;
        if finalizer.size() * detours.len() > MOST_COPIED {
            let message = "this `finally` clause is too long to copy for each way out of its `try`";
            return self.refuse(span, message, "move what it does into a function");
        }
        let handler = ir::Expr::builtin("$rethrow", vec![ir::Expr::variable(error, span)], span)
            .after(vec![finalizer.clone()]);
        let attempt = ExprKind::Try { body: Box::new(body), error, handler: Box::new(handler) }.at(span);
        let attempt = self.followed_by(attempt, &finalizer);
        self.taking_detours(attempt, detours, &finalizer)
    }

    fn catching(&mut self, body: &Block, catches: &[Arm], usage: Usage) -> ir::Expr {
        let Some((catch, inner)) = catches.split_last() else { return self.block(body, usage) };
        let body = Box::new(self.attempting(|this| this.catching(body, inner, usage)));
        let (span, error, mut steps) =
            (catch.pattern.span, self.program.add_variable("error", Role::Operand), Vec::new());
        let problem = self.kept(
            "problem",
            ir::Expr::builtin("$exception", vec![ir::Expr::variable(error, span)], span),
            &mut steps,
        );
        let onward = ir::Expr::builtin("$throw", vec![problem.clone()], span);
        let handler = self.arms(std::slice::from_ref(catch), &problem, usage, onward).after(steps);
        ExprKind::Try { body, error, handler: Box::new(handler) }.at(span)
    }
}
