//! Script functions.

use std::rc::Rc;

use super::Lowering;
use super::scopes::Frame;
use crate::ir::{self, Callee, ExprKind, FunctionId, FunctionKind, ModuleId};
use crate::lang::riff::ast::{Function, Name};
use crate::source::{FileId, Span};

impl Lowering<'_> {
    pub(super) fn function_id(&mut self, syntax: &Rc<Function>) -> FunctionId {
        if let Some(&function) = self.functions.get(&syntax.span) {
            return function;
        }
        let (mut name, kind) = match &syntax.name {
            Some(name) => (name.text.clone(), FunctionKind::Unlisted),
            None => ("fn".to_owned(), FunctionKind::Closure),
        };
        // At run time a function is told from others by its name.
        if syntax.name.is_none() || !self.function_names.insert(name.clone()) {
            name += &format!(" {}", self.program.functions.len());
        }
        let function = self.closure_like(syntax, name, kind);
        self.functions.insert(syntax.span, function);
        self.hindsight.flow.syntax.insert(syntax.span, syntax.clone());
        self.pending.push(syntax.clone());
        function
    }

    /// A new function with the globals that `syntax` can reach.
    pub(super) fn closure_like(&mut self, syntax: &Function, name: String, kind: FunctionKind) -> FunctionId {
        let span = syntax.name.as_ref().map_or(syntax.span, |name| name.span);
        let function = self.program.add_function(name, kind, ModuleId::MAIN, span);
        let captures =
            self.reach.captures(syntax.span).iter().map(|global| self.shared_variable(global)).collect();
        self.program.functions[function].captures = captures;
        function
    }

    /// The function, whose globals are used here.
    pub(super) fn mention(&mut self, syntax: &Rc<Function>) -> FunctionId {
        match self.frame.function {
            Some(caller) => _ = self.hindsight.flow.callees.insert((caller, syntax.span)),
            None => self.reach.captures(syntax.span).iter().for_each(|global| _ = self.global(global)),
        }
        self.function_id(syntax)
    }

    pub(super) fn function_value(&mut self, syntax: &Rc<Function>, span: Span) -> ir::Expr {
        self.hindsight.flow.escaping.insert(syntax.span);
        ExprKind::Function(self.mention(syntax)).at(span)
    }

    pub(super) fn direct_call(&self, function: FunctionId, mut args: Vec<ir::Expr>, span: Span) -> ir::Expr {
        if self.program.functions[function].captures.is_empty() {
            return ir::Expr::call(Callee::Function(function, Vec::new()), args, span);
        }
        args.insert(0, ExprKind::Function(function).at(span));
        ir::Expr::call(Callee::Pointer, args, span)
    }

    /// `fn name` sets a global before the script runs.
    pub(super) fn define(&mut self, syntax: &Rc<Function>) {
        self.function_id(syntax);
        let Some(name) = &syntax.name else { return };
        if syntax.span.file == self.program.modules[ModuleId::MAIN].file {
            let first = self
                .hindsight
                .meanings
                .definitions
                .entry(name.text.clone())
                .or_insert_with(|| syntax.clone());
            if syntax.span < first.span {
                *first = syntax.clone();
            }
        } else {
            self.hindsight.meanings.eval_definitions.insert(syntax.span, syntax.clone());
        }
    }

    /// Before the text of an `eval` runs, each `fn name` in it, however nested, sets its global if that has no value.
    fn define_in_eval(&mut self, text: FileId, out: &mut Vec<ir::Expr>) {
        let definitions = self.hindsight.meanings.eval_definitions.values();
        for syntax in Vec::from_iter(definitions.filter(|syntax| syntax.span.file == text).cloned()) {
            let Some(Name { text: name, span }) = &syntax.name else { continue };
            let (variable, value) = (self.assigned_variable(name), self.function_value(&syntax, *span));
            let is_unset = self.is_null(ir::Expr::variable(variable, *span));
            out.push(ir::Expr::branch(is_unset, ir::Expr::assign(variable, value), ir::Expr::unit(*span)));
        }
    }

    pub(super) fn function(&mut self, syntax: &Rc<Function>) {
        let function = self.function_id(syntax);
        self.frame = Frame::new(Some(syntax.span));
        let params: Vec<_> = syntax
            .params
            .iter()
            .map(|param| self.program.add_variable(&param.text, ir::Role::Plain))
            .collect();
        self.program.functions[function].params = params.clone();
        self.program.functions[function].body = match &*self.reach.tail_cycle(syntax.span) {
            [] => self.function_body(syntax, &params),
            [_] => self.self_looping_body(syntax, &params),
            cycle => self.entry_into_cycle(syntax, &params, cycle),
        };
    }

    /// It gives null if it comes to its end.
    pub(super) fn function_body(&mut self, syntax: &Rc<Function>, params: &[ir::VariableId]) -> ir::Expr {
        let mut body = Vec::new();
        if syntax.body.span.file != syntax.span.file {
            self.define_in_eval(syntax.body.span.file, &mut body);
        }
        if let Some(name) = &syntax.name {
            self.bind_function(name, syntax, &mut body);
        }
        for (name, &param) in syntax.params.iter().zip(params) {
            self.frame.bind(name, super::scopes::Meaning::Variable(param));
        }
        // A parameter that a tail call assigns has to stay the same variable.
        match self.frame.tail_loop {
            Some(_) => body.push(self.block(&syntax.body)),
            None => self.statements(&syntax.body.statements, &mut body),
        }
        body.push(ExprKind::Return(Box::new(ir::Expr::unit(syntax.body.span))).at(syntax.body.span));
        ExprKind::Block(body).at(syntax.body.span)
    }
}
