//! Calls in function form.

use super::Lowering;
use super::functions::Definition;
use super::qualified::qualified_name;
use super::survey::{literal_text, plain_name};
use crate::ir::{self, Callee, ExprKind, Place, Root};
use crate::lang::rhai::ast::{self, Name};
use crate::source::Span;

impl Lowering<'_> {
    pub(super) fn call(&mut self, call: &ast::Call) -> ir::Expr {
        let ast::Call { modules, name, args, shares_scope } = call;
        let span = name.span;
        if !modules.is_empty() && self.is_host_path(modules) {
            return self.qualified_host_call(&Name { text: qualified_name(modules, Some(name)), span }, args);
        }
        if !modules.is_empty() {
            if let Some(path) = self.engine_path(modules, name) {
                return self.engine_module_call(&path, call);
            }
            let mut args = self.exprs(args);
            let prelude = self.read_first_variable_last(&mut args);
            return self.qualified_call(modules, name, args).after(prelude);
        }
        match (name.text.as_str(), args.as_slice()) {
            ("call", [_, ..]) if *shares_scope => self.scope_sharing_pointer_call(args, span),
            ("call", [_, ..]) => self.pointer_call(Callee::Pointer, args, span),
            ("curry", [_, _, ..]) => self.pointer_call(Callee::Curry, args, span),
            ("Fn", [text]) => match literal_text(text) {
                Some(name) if !self.can_tell_named_pointers() => self.pointer(&name, text.span),
                _ => self.computed_pointer(text),
            },
            ("type_of", [operand]) => ExprKind::TypeName(Box::new(self.expr(operand))).at(span),
            ("is_shared", [operand]) => {
                let operand = self.expr(operand);
                self.ask_if_shared(operand)
            }
            ("is_def_var", [text]) => self.is_def_var(text),
            ("is_def_fn", [_, _] | [_, _, _]) => self.is_def_fn(args, span),
            ("eval", [code]) => self.eval(code),
            (text, _) => match self.find_function(text, args.len()) {
                Some(definition) if *shares_scope => {
                    let args = self.exprs(args);
                    ir::Expr::call(self.scope_sharing_callee(definition, span), args, span)
                }
                None if text == "get_fn_metadata_list" && args.len() <= 2 => self.function_list(args, span),
                None if text == "exit"
                    && args.len() <= 1
                    && self.is_module_top_level()
                    && self.builtins.host.functions(text, args.len()).is_empty() =>
                {
                    let value = self.optional(args.first(), span);
                    self.leave_module(value, span)
                }
                // As `return` does, so that the top level leaves its variables.
                None if text == "exit"
                    && args.len() <= 1
                    && self.has_engine()
                    && self.is_top_level()
                    && self.frame.body().eval.is_none() =>
                {
                    let value = self.optional(args.first(), span);
                    self.return_value(value, span)
                }
                None if *shares_scope => ir::Expr::builtin(text, self.exprs(args), span),
                _ => self.named_call(name, &args.iter().collect::<Vec<_>>()),
            },
        }
    }

    pub(super) fn named_call(&mut self, name: &Name, syntax: &[&ast::Expr]) -> ir::Expr {
        let span = name.span;
        let mut args: Vec<ir::Expr> = syntax.iter().map(|arg| self.expr(arg)).collect();
        let starts_with_variable = syntax.first().is_some_and(|first| is_variable(first));
        let definition = self.find_function(&name.text, args.len());
        let callee = match definition {
            Some(definition) => Callee::Function(self.plain_function(definition), Vec::new()),
            None => {
                if !self.builtins.has_name(&name.text) && !self.has_engine() {
                    self.warn_of_unknown_function(name, args.len());
                }
                self.link_named_callback(&name.text, args.get_mut(1));
                self.builtin_callee(&name.text, args.len(), span)
            }
        };
        if definition.is_none() && self.engine_may_change(&name.text) && starts_with_variable {
            let called = self.call_lending_first(callee, syntax.first().copied(), args, span);
            return self.as_declared(&name.text, called, span);
        }
        // Unlike a constant of this file, one that a module qualifies is not copied first.
        if let (None, Some(ast::Expr { kind: ast::ExprKind::Variable { modules, name: constant }, .. })) =
            (definition, syntax.first())
            && !modules.is_empty()
            && self.builtins.may_change_first_argument(&name.text)
        {
            let receiver =
                Place { constant: Some(constant.text.clone()), ..Place::temporary(args.remove(0)) };
            return method_call(Callee::Builtin(name.text.clone()), receiver, args, span);
        }
        if definition.is_none() && self.builtins.may_change_first_argument(&name.text) && !args.is_empty() {
            return match starts_with_variable {
                true => self.call_lending_first(callee, syntax.first().copied(), args, span),
                false => method_call(callee, Place::temporary(args.remove(0)), args, span),
            };
        }
        let prelude =
            if starts_with_variable { self.read_first_variable_last(&mut args) } else { Vec::new() };
        let called = ir::Expr::call(callee, args, span).after(prelude);
        if definition.is_none() { self.as_declared(&name.text, called, span) } else { called }
    }

    /// A call whose first argument is changed where it lies, if that is a variable.
    pub(super) fn call_lending_first(
        &mut self,
        callee: Callee,
        first: Option<&ast::Expr>,
        mut args: Vec<ir::Expr>,
        span: Span,
    ) -> ir::Expr {
        let Some(first) = first.filter(|first| is_variable(first)) else {
            return ir::Expr::call(callee, args, span);
        };
        let value = args.remove(0);
        if let Some((is_variable, place)) = self.outer_place(first) {
            let prelude = self.spill_all(args.iter_mut().collect(), &|_, _| true);
            let on_copy = method_call(callee.clone(), Place::temporary(value), args.clone(), span);
            return ir::Expr::branch(is_variable, self.call_on_variable(callee, place, args, span), on_copy)
                .after(prelude);
        }
        match value.kind {
            ExprKind::Read(place) => self.call_on_variable(callee, place, args, span),
            _ => method_call(callee, Place::temporary(value), args, span),
        }
    }

    pub(super) fn builtin_callee(&mut self, name: &str, arity: usize, span: Span) -> Callee {
        match (name, arity) {
            ("take", 1) if !self.has_engine() && self.builtins.host.functions(name, arity).is_empty() => {
                Callee::Function(self.take_function(span), Vec::new())
            }
            _ => Callee::Builtin(name.to_owned()),
        }
    }

    /// A built-in gets the variable itself, unless that is a constant or a closure has captured it by now.
    pub(super) fn call_on_variable(
        &mut self,
        callee: Callee,
        place: Place,
        mut args: Vec<ir::Expr>,
        span: Span,
    ) -> ir::Expr {
        let Root::Variable(variable) = place.root else {
            return method_call(callee, Place::temporary(place.read()), args, span);
        };
        if place.constant.is_none() && !self.may_be_captured(variable) {
            return method_call(callee, place, args, span);
        }
        let mut prelude = Vec::new();
        args.iter_mut().for_each(|arg| self.spill(arg, &mut prelude));
        let is_shared = match place.constant {
            Some(_) => ir::Expr::bool(true, span),
            None => self.is_shared(variable, span),
        };
        let on_copy = method_call(callee.clone(), Place::temporary(place.clone().read()), args.clone(), span);
        ir::Expr::branch(is_shared, on_copy, method_call(callee, place, args, span)).after(prelude)
    }

    /// A plain variable as first argument is read after the others have run.
    pub(super) fn read_first_variable_last(&mut self, args: &mut [ir::Expr]) -> Vec<ir::Expr> {
        let [first, rest @ ..] = args else { return Vec::new() };
        let must_wait = match (&first.kind, first.as_variable()) {
            (_, Some(variable)) => self.disturbs(&*rest, variable),
            (ExprKind::Call(ir::Call { callee: Callee::Builtin(name), .. }), _) => {
                name == "$unknown_variable"
            }
            _ => false,
        };
        if must_wait { self.spill_all(rest.iter_mut().collect(), &|_, _| false) } else { Vec::new() }
    }

    /// Whether a pointer that goes by its name may behave unlike one that knows its function: only the first gets
    /// the scope from `call!`, and only the second gets a captured variable from `call`.
    fn can_tell_named_pointers(&self) -> bool {
        self.units[self.frame.module.0].survey.lends_scope_to_pointers()
            || (self.hindsight.aliases_arguments && self.frame.module == ir::ModuleId::MAIN)
    }

    /// The function forms of `call` and `curry` hand over a captured variable itself.
    fn pointer_call(&mut self, callee: Callee, syntax: &[ast::Expr], span: Span) -> ir::Expr {
        let mut args = self.exprs(syntax);
        for (arg, syntax) in args.iter_mut().zip(syntax).skip(1) {
            if let (Some(variable), Some(_)) = (arg.as_variable(), plain_name(syntax))
                && self.may_be_captured(variable)
                && matches!(&arg.kind, ExprKind::Read(place) if place.constant.is_none())
            {
                self.hindsight.aliases_arguments = true;
                let alias = ExprKind::Alias(variable).at(arg.span);
                *arg = ir::Expr::branch(self.is_shared(variable, span), alias, arg.clone());
            }
        }
        ir::Expr::call(callee, args, span)
    }

    /// `call!` lends the scope only to a function that the pointer finds by its name.
    fn scope_sharing_pointer_call(&mut self, syntax: &[ast::Expr], span: Span) -> ir::Expr {
        let unit = &self.units[self.frame.module.0];
        if self.frame.module != ir::ModuleId::MAIN || unit.survey.calls("curry") {
            let message = "`call!` cannot be compiled in a module, or in a script that uses `curry`";
            return self.refuse(span, message, "name the function: `name!(…)`");
        }
        let script = unit.script.clone();
        let mut operands = self.exprs(syntax);
        let prelude = self.spill_all(operands.iter_mut().collect(), &|_, _| true);
        let mut call = ir::Expr::call(Callee::Pointer, operands.clone(), span);
        let (pointer, args) = (&operands[0], &operands[1..]);
        for (index, function) in script.functions.iter().enumerate() {
            if function.params.len() == args.len() && function.receiver_type.is_none() {
                let callee = self.scope_sharing_callee(Definition { module: self.frame.module, index }, span);
                let name = ir::Expr::text(&function.name.text, span);
                let is_it = ir::Expr::builtin("$goes_by", vec![pointer.clone(), name], span);
                call = ir::Expr::branch(is_it, ir::Expr::call(callee, args.to_vec(), span), call);
            }
        }
        call.after(prelude)
    }

    /// Only the main script's functions can be found by name at run time, so a module's are found here.
    pub(super) fn link_named_callback(&mut self, builtin: &str, argument: Option<&mut ir::Expr>) {
        if let Some(ir::Expr { kind: ExprKind::Literal(ir::Literal::Str(name)), span }) = argument.as_deref()
            && self.builtins.may_name_callback(builtin)
        {
            self.list_host_function(name, *span);
        }
        if let Some(argument) = argument
            && let ExprKind::Literal(ir::Literal::Str(name)) = &argument.kind
            && self.frame.module != ir::ModuleId::MAIN
            && self.builtins.may_name_callback(builtin)
            && self.overloads(self.frame.module, name).any(|found| self.syntax(found).receiver_type.is_none())
        {
            *argument = self.pointer(&name.clone(), argument.span);
        }
    }

    fn computed_pointer(&mut self, text: &ast::Expr) -> ir::Expr {
        if self.frame.module != ir::ModuleId::MAIN {
            let message = "in a module, the name of a function pointer must be a literal";
            return self.refuse(
                text.span,
                message,
                "choose among pointers or closures with `switch` or a map",
            );
        }
        let name = self.subject(text);
        let span = name.span;
        self.list_host_functions(span);
        ir::Expr::builtin("Fn", vec![name], span)
    }
}

fn is_variable(arg: &ast::Expr) -> bool {
    matches!(arg.kind, ast::ExprKind::This) || plain_name(arg).is_some()
}

pub(super) fn method_call(callee: Callee, receiver: Place, args: Vec<ir::Expr>, span: Span) -> ir::Expr {
    ExprKind::Call(ir::Call { callee, receiver: Some(receiver), args }).at(span)
}
