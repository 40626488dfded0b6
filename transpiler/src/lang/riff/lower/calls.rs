//! Calls. Missing arguments are null, and spare ones are evaluated and dropped.

use std::rc::Rc;

use ironloop_runtime::table::Ty;

use super::Lowering;
use super::scopes::Meaning;
use crate::ir::{self, Callee, ExprKind};
use crate::lang::riff::ast::{self, ExprKind as Ast};
use crate::lang::riff::habits::{KEYWORDS, NAMES};
use crate::lang::riff::{lexer, parser};
use crate::source::{Diagnostic, SourceFile, Span};

/// No built-in has a form for more arguments, other than one for any number.
const MOST_ARGUMENTS: usize = 4;

impl Lowering<'_> {
    /// What the callee is sure to be, unless it is a value that is known only at run time.
    pub(super) fn known_function(&mut self, callee: &ast::Expr) -> Option<Meaning> {
        match &callee.kind {
            Ast::Name(name) => {
                Some(self.resolve(name)).filter(|meaning| !matches!(meaning, Meaning::Variable(_)))
            }
            Ast::Function(function) => Some(Meaning::Function(function.clone())),
            _ => None,
        }
    }

    pub(super) fn call(&mut self, callee: &ast::Expr, syntax: &[ast::Expr]) -> ir::Expr {
        let (span, mut prelude) = (callee.span, Vec::new());
        match self.known_function(callee) {
            Some(Meaning::Function(function)) => {
                let args = self.exprs(syntax);
                let args = self.fitted(args, function.params.len(), span, &mut prelude);
                let function = self.mention(&function);
                self.direct_call(function, args, span).after(prelude)
            }
            Some(Meaning::Builtin(name)) if name == "eval" => self.eval(syntax, span),
            Some(Meaning::Builtin(name)) => self.builtin_call(&name, syntax, span),
            _ => {
                self.warn_if_undefined(callee);
                let operands = std::iter::once(callee).chain(syntax).map(|operand| self.expr(operand));
                ir::Expr::call(Callee::Pointer, operands.collect(), span)
            }
        }
    }

    fn fitted(
        &mut self,
        mut args: Vec<ir::Expr>,
        arity: usize,
        span: Span,
        prelude: &mut Vec<ir::Expr>,
    ) -> Vec<ir::Expr> {
        if args.len() > arity {
            args = args.into_iter().map(|arg| self.temporary("argument", arg, prelude)).collect();
        }
        args.resize(arity, ir::Expr::unit(span));
        args
    }

    fn builtin_call(&mut self, name: &str, syntax: &[ast::Expr], span: Span) -> ir::Expr {
        // This is how a script gets an integer remainder, which need not go through a float.
        if let ("int", [ast::Expr { kind: Ast::Binary { operator: "%", left, right, at }, .. }]) =
            (name, syntax)
        {
            return ir::Expr::builtin("$int%", vec![self.expr(left), self.expr(right)], *at);
        }
        let (args, variadic, mut prelude) = (self.exprs(syntax), format!("{name}..."), Vec::new());
        let arities = || (0..=MOST_ARGUMENTS).filter(|&arity| self.builtins.find(name, arity).is_some());
        if !arities().any(|arity| arity == args.len()) && self.builtins.is_in_library(&variadic) {
            return ir::Expr::builtin(&variadic, vec![ExprKind::Array(args).at(span)], span);
        }
        let arity =
            arities().find(|&arity| arity >= args.len()).or_else(|| arities().next_back()).unwrap_or(0);
        let args = self.fitted(args, arity, span, &mut prelude);
        let result = ir::Expr::builtin(name, args, span);
        let is_list = |ty: Ty| matches!(ty, Ty::Array(_) | Ty::Optional(Ty::Array(_)));
        let gives_list = self
            .builtins
            .find(name, arity)
            .is_some_and(|builtin| builtin.rows.iter().any(|row| is_list(row.result)));
        if gives_list { self.table_unless_null(result) } else { result }.after(prelude)
    }

    /// The array as a table.
    pub(super) fn table_unless_null(&mut self, array: ir::Expr) -> ir::Expr {
        let (span, mut prelude) = (array.span, Vec::new());
        let items = self.temporary("items", array, &mut prelude);
        let table = ExprKind::Table(Box::new(items.clone())).at(span);
        ir::Expr::branch(self.is_null(items), ir::Expr::unit(span), table).after(prelude)
    }

    fn warn_if_undefined(&mut self, callee: &ast::Expr) {
        let Ast::Name(name) = &callee.kind else { return };
        let meanings = &self.hindsight.meanings;
        if self.frame.local(name).is_none()
            && !meanings.assigned_globals.contains(name)
            && !self.is_given(name)
        {
            let known = self.builtins.names().chain(meanings.definitions.keys().map(String::as_str));
            let failure = Diagnostic::sure_failure(callee.span, format!("there is no function `{name}`"));
            let help = NAMES.help_on_call(name, None).or_else(|| KEYWORDS.help(name));
            let known = known
                .filter(|known| !known.ends_with("..."))
                .chain(lexer::KEYWORDS.iter().copied().filter(|word| word.len() > 3));
            self.diagnostics.push(failure.suggesting(name, known).advising(help));
        }
    }

    /// The text is a function of its own, since it sees no locals.
    fn eval(&mut self, args: &[ast::Expr], span: Span) -> ir::Expr {
        let mut steps = self.exprs(args.get(1..).unwrap_or_default());
        let text = match args.first().map(|code| (&code.kind, code.span)) {
            None | Some((Ast::Null | Ast::Int(_) | Ast::Float(_), _)) => {
                return ir::Expr::unit(span).after(steps);
            }
            Some((Ast::Str(bytes), _)) => String::from_utf8(bytes.clone()),
            Some((_, span)) => {
                let help = "that would take an interpreter; pass a string literal, or choose among functions";
                return self.refuse(
                    span,
                    "`eval` of text that is computed at run time cannot be compiled",
                    help,
                );
            }
        };
        let Some(function) = text.ok().and_then(|text| self.parse_eval(text, span)) else {
            return self.refuse(span, "the text of this `eval` is not valid Riff", "mend the text");
        };
        let function = self.mention(&function);
        steps.push(self.direct_call(function, Vec::new(), span));
        ir::Expr::unit(span).after(steps)
    }

    fn parse_eval(&mut self, text: String, span: Span) -> Option<Rc<ast::Function>> {
        if let Some(function) = self.hindsight.evals.get(&span) {
            return Some(function.clone());
        }
        let name = format!("{} (eval)", self.sources.file(span.file).name());
        let file = self.sources.add(SourceFile::new(name, text));
        let body = parser::parse(file, self.sources.file(file).text())
            .map_err(|errors| self.diagnostics.extend(errors))
            .ok()?;
        let function = Rc::new(ast::Function { name: None, params: Vec::new(), body, span });
        Some(self.hindsight.evals.entry(span).or_insert(function).clone())
    }
}
