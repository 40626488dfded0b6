//! Blocks, declarations, assignments, loops and `try`.

use std::mem;

use super::Lowering;
use super::scopes::Binding;
use super::survey::plain_name;
use crate::ir::{self, ExprKind, Header, Role};
use crate::lang::rhai::ast::{self, BinaryOp, Block, DoTest, Literal, Name};
use crate::source::Span;

/// `let` or `const`.
pub struct Declaration<'a> {
    pub name: &'a Name,
    pub value: Option<&'a ast::Expr>,
    pub is_constant: bool,
}

impl Lowering<'_> {
    pub(super) fn block(&mut self, block: &Block) -> ir::Expr {
        self.scoped(|this| this.statements(block))
    }

    /// A block's statements, in the current scope.
    pub(super) fn statements(&mut self, block: &Block) -> ir::Expr {
        self.sequence(&block.statements, block.span)
    }

    pub(super) fn sequence(&mut self, statements: &[ast::Expr], span: Span) -> ir::Expr {
        let mut lowered = Vec::new();
        for statement in statements {
            self.statement(statement, &mut lowered);
        }
        ExprKind::Block(lowered).at(span)
    }

    /// Appends to `out`, for what a statement declares must stay in scope. The last one appended has its value.
    pub(super) fn statement(&mut self, statement: &ast::Expr, out: &mut Vec<ir::Expr>) {
        let outer = (mem::take(&mut self.frame.leaked), mem::take(&mut self.frame.is_conditional));
        let mut own = Vec::new();
        self.hand_over_variables(statement, out);
        match &statement.kind {
            ast::ExprKind::Let { name, value, is_constant, is_exported } => {
                self.declaration(
                    &Declaration { name, value: value.as_deref(), is_constant: *is_constant },
                    &mut own,
                );
                if *is_exported {
                    own.push(self.export(name, name));
                }
            }
            ast::ExprKind::Import { path, alias } => self.import(path, alias.as_ref(), &mut own),
            ast::ExprKind::Export { name, alias } => {
                own.push(self.export(name, alias.as_ref().unwrap_or(name)))
            }
            ast::ExprKind::Assign { target, op: None, value, .. } if self.can_succeed(target) => {
                let value = self.expr(value);
                self.succeed(plain_name(target).unwrap_or_default(), value, &mut own);
            }
            _ => own.push(self.expr(statement)),
        }
        out.append(&mut self.frame.leaked);
        out.append(&mut own);
        (self.frame.leaked, self.frame.is_conditional) = outer;
    }

    fn declaration(&mut self, declaration: &Declaration<'_>, out: &mut Vec<ir::Expr>) {
        let &Declaration { name, value, is_constant } = declaration;
        if let Some(variable) = self.redeclared_reference(name) {
            let value = self.optional(value, name.span);
            out.push(ir::Expr::assign(variable, value));
            return;
        }
        let is_fixed = is_constant && !self.can_ask_if_shared(&name.text);
        match value.filter(|_| is_fixed).and_then(|value| self.scalar_value(value)) {
            Some(scalar) => {
                let constant = self.new_constant(name, scalar);
                self.frame.bind(&name.text, Binding::Constant(constant));
            }
            None => {
                let value = self.optional(value, name.span);
                let value = self.interned(value);
                let variable = self.declare(name, Role::Plain, out);
                if is_constant {
                    self.frame.bind(&name.text, Binding::Frozen(variable));
                }
                out.push(ir::Expr::declare(variable, value));
            }
        }
        if is_constant {
            out.extend(self.publish_constant(name));
        }
        out.push(ir::Expr::unit(name.span));
    }

    /// A string loses its tag where the interpreter interns it: in a declaration, an element or a property.
    pub(super) fn interned(&mut self, value: ir::Expr) -> ir::Expr {
        if !self.hindsight.sets_tags
            || matches!(value.kind, ExprKind::Literal(_) | ExprKind::Array(_) | ExprKind::Map(_))
        {
            return value;
        }
        let variable = self.program.add_variable("value", Role::Temporary);
        let read = ir::Expr::variable(variable, value.span);
        let text = ExprKind::Template(vec![read.clone()]).at(value.span);
        ir::Expr::branch(read.clone().has_type("string"), text, read)
            .after(vec![ir::Expr::declare(variable, value)])
    }

    fn can_ask_if_shared(&self, name: &str) -> bool {
        self.frame.survey.first_arguments.contains(&("is_shared".to_owned(), name.to_owned()))
    }

    /// Whether an assignment, in the very block that declares its target, can be a new variable instead.
    fn can_succeed(&mut self, target: &ast::Expr) -> bool {
        let Some(name) = plain_name(target) else { return false };
        let Some(&Binding::Variable(variable)) = self.frame.scope().names.get(name) else { return false };
        self.may_have_successor(variable)
    }

    pub(super) fn may_have_successor(&mut self, variable: ir::VariableId) -> bool {
        let function = self.frame.body().function;
        !self.may_be_captured(variable)
            && !self.program.functions[function].references.contains(&variable)
            && !self.frame.hidden.contains(&variable)
            && self.program.variables[variable].role != Role::Aliasable
            && !self.is_module_top_level()
    }

    pub(super) fn succeed(&mut self, name: &str, value: ir::Expr, out: &mut Vec<ir::Expr>) {
        if let Some(earlier) = self.frame.find(name).and_then(|(_, binding)| binding.variable()) {
            let variable = self.program.add_variable(name, Role::Successor(earlier));
            self.declarations.extend(self.declarations.get(&earlier).cloned().map(|first| (variable, first)));
            self.frame.bind(name, Binding::Variable(variable));
            out.push(ir::Expr::declare(variable, value));
        }
    }

    pub(super) fn assignment(
        &mut self,
        target: &ast::Expr,
        op: Option<BinaryOp>,
        at: Span,
        value: &ast::Expr,
    ) -> ir::Expr {
        let operator = match op {
            Some(BinaryOp::Builtin(plain)) => {
                Some(ir::Operator { in_place: format!("{plain}="), plain: plain.to_owned() })
            }
            _ => None,
        };
        let value = self.expr(value);
        let value =
            if matches!(target.kind, ast::ExprKind::Chain { .. }) { self.interned(value) } else { value };
        self.assign_to(target, value, |place, value| {
            ExprKind::Assign { place, operator: operator.clone(), value: Box::new(value) }.at(at)
        })
    }

    /// Lowers a loop's body, where `break` and `continue` mean `label`.
    fn loop_body(&mut self, label: ir::Label, body: &Block) -> ir::Expr {
        self.frame.body().loops.push(label);
        let body = self.block(body);
        self.frame.body().loops.pop();
        body
    }

    pub(super) fn while_loop(&mut self, condition: Option<&ast::Expr>, body: &Block) -> ExprKind {
        let label = self.label();
        let header = match condition {
            None | Some(ast::Expr { kind: ast::ExprKind::Literal(Literal::Unit), .. }) => Header::Forever,
            Some(condition) => Header::While(Box::new(self.conditionally(|this| this.condition(condition)))),
        };
        ExprKind::Loop { label, header, body: Box::new(self.loop_body(label, body)) }
    }

    /// `continue` skips the test, so that is simply the end of an endless loop's body.
    pub(super) fn do_loop(&mut self, body: &Block, test: DoTest, condition: &ast::Expr) -> ExprKind {
        let label = self.label();
        let body = self.loop_body(label, body);
        let condition = self.conditionally(|this| this.condition(condition));
        let stay = ir::Expr::unit(condition.span);
        let leave = ExprKind::Break(label, Box::new(stay.clone())).at(condition.span);
        let test = match test {
            DoTest::While => ir::Expr::branch(condition, stay, leave),
            DoTest::Until => ir::Expr::branch(condition, leave, stay),
        };
        ExprKind::Loop { label, header: Header::Forever, body: Box::new(test.after(vec![body])) }
    }

    pub(super) fn for_loop(
        &mut self,
        item: &Name,
        counter: Option<&Name>,
        iterable: &ast::Expr,
        body: &Block,
    ) -> ir::Expr {
        let label = self.label();
        let iterable = Box::new(self.subject(iterable));
        self.scoped(|this| {
            let mut setup = Vec::new();
            let counter = counter.map(|counter| this.declare(counter, Role::LoopItem, &mut setup));
            let header =
                Header::For { item: this.declare(item, Role::LoopItem, &mut setup), counter, iterable };
            let body = Box::new(this.loop_body(label, body));
            ExprKind::Loop { label, header, body }.at(item.span).after(setup)
        })
    }

    pub(super) fn jump(&mut self, span: Span, make: impl FnOnce(ir::Label) -> ExprKind) -> ir::Expr {
        match self.frame.body().loops.last() {
            Some(&label) => make(label).at(span),
            None => self.refuse(span, "this jump is not inside a loop", "remove it, or use `return`"),
        }
    }

    pub(super) fn return_value(&mut self, value: ir::Expr, span: Span) -> ir::Expr {
        if let Some(label) = self.frame.body().eval {
            return ExprKind::Break(label, Box::new(value)).at(span);
        }
        if self.is_module_top_level() {
            return self.leave_module(value, span);
        }
        ExprKind::Return(Box::new(self.leaving_variables(value))).at(span)
    }

    pub(super) fn throw(&mut self, value: ir::Expr, span: Span) -> ir::Expr {
        match self.frame.body().handling {
            Some(error) => ir::Expr::builtin("$rethrow", vec![ir::Expr::variable(error, span), value], span),
            None => ir::Expr::builtin("$throw", vec![value], span),
        }
    }

    pub(super) fn try_catch(&mut self, body: &Block, name: Option<&Name>, handler: &Block) -> ExprKind {
        let outer = self.frame.body().handling.take();
        let body = self.block(body);
        let error = self.program.add_variable("error", Role::Temporary);
        self.frame.body().handling = Some(error);
        let handler = self.scoped(|this| {
            let mut statements = Vec::new();
            if let Some(name) = name {
                let variable = this.declare(name, Role::Plain, &mut statements);
                let caught =
                    ir::Expr::builtin("$caught", vec![ir::Expr::variable(error, name.span)], name.span);
                statements.push(ir::Expr::declare(variable, caught));
            }
            statements.push(this.statements(handler));
            ir::Expr::unit(handler.span).after(statements)
        });
        self.frame.body().handling = outer;
        ExprKind::Try { body: Box::new(body), error, handler: Box::new(handler) }
    }
}
