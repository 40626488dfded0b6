//! Objects, functions, interfaces and slots.
//!
//! An object whose name is only ever called is never made: its methods are functions that borrow their captures.

use super::exits::{Jump, RETURN};
use super::patterns::Failure;
use super::scopes::{Frame, Meaning};
use super::{Fact, Lowering, Steps, Usage, int, list, send};
use crate::ir::{self, Class, ExprKind, FunctionId, FunctionKind, Method, ModuleId, Named, Role, VariableId};
use crate::lang::monte::ast::{
    self, Block, ExprKind as Ast, Interface, MethodKind, Name, Object, Pattern, PatternKind, Target,
};
use crate::source::Span;

/// The method by which the runtime asks an object for its interfaces.
const INTERFACES: &str = "$implements";

impl Lowering<'_> {
    /// `name` is the object's own pattern, or that of a `def` of it.
    pub(super) fn object(
        &mut self,
        object: &Object,
        name: &Pattern,
        usage: Usage,
        span: Span,
        out: &mut Steps,
    ) -> ir::Expr {
        let is_plain =
            object.extends.is_none() && object.matchers.is_empty() && self.auditors(object).next().is_none();
        match &name.kind {
            PatternKind::Final { name, guard: None }
                if is_plain && usage == Usage::Effect && !self.knows(&Fact::ObjectIsValue(name.span)) =>
            {
                let methods = self.declare_methods(object, &name.text, FunctionKind::Unlisted);
                self.define(
                    name,
                    Meaning::Methods(methods.iter().map(|(method, _)| method.clone()).collect()),
                );
                self.define_methods(object, &methods);
                ir::Expr::unit(span)
            }
            PatternKind::Final { name: own, guard: None } => {
                let class = self.class(object, name, span, out);
                let this = self.program.classes[&class].this;
                out.push(ir::Expr::declare(this, ExprKind::Function(class).at(span)));
                self.define(own, Meaning::Final(this));
                ir::Expr::variable(this, span)
            }
            PatternKind::Var { name: own, guard: None } => {
                self.pattern(name, ir::Expr::unit(span), &Failure::Throw, out);
                let class = self.class(object, name, span, out);
                self.store(own, ExprKind::Function(class).at(span), usage, out)
            }
            _ => {
                let class = self.class(object, name, span, out);
                let this = self.program.classes[&class].this;
                out.push(ir::Expr::declare(this, ExprKind::Function(class).at(span)));
                self.pattern(name, ir::Expr::variable(this, span), &Failure::Throw, out);
                ir::Expr::variable(this, span)
            }
        }
    }

    /// All but `DeepFrozen`, which is not checked.
    fn auditors<'o>(&self, object: &'o Object) -> impl Iterator<Item = &'o ast::Expr> + use<'o> {
        let is_checked =
            |auditor: &&ast::Expr| !matches!(&auditor.kind, Ast::Name(name) if name == "DeepFrozen");
        object.audited_as.iter().chain(&object.implements).filter(is_checked)
    }

    /// What the object's header evaluates goes to `out`.
    pub(super) fn class(
        &mut self,
        object: &Object,
        name: &Pattern,
        span: Span,
        out: &mut Steps,
    ) -> FunctionId {
        let label = if object.name.is_ignored() { "_" } else { object.name.hint() };
        let stem = if name.is_ignored() { "lambda" } else { name.hint() };
        let (class, this) = (
            self.add_function(stem.to_owned(), FunctionKind::Class, span),
            self.program.add_variable(stem, Role::Final),
        );
        let definition = self.scoped(|lowering| {
            let parent = object.extends.as_ref().map(|parent| {
                let (value, variable) =
                    (lowering.expr(parent, out), lowering.program.add_variable("parent", Role::Final));
                out.push(ir::Expr::declare(variable, value));
                lowering.set_meaning("super", parent.span, Meaning::Final(variable));
                ir::Expr::variable(variable, parent.span)
            });
            let only_parent =
                parent.as_ref().and_then(ir::Expr::as_variable).filter(|_| object.matchers.is_empty());
            let listing = lowering.interfaces_method(object, class, span, out);
            let interfaces =
                lowering.auditors(object).filter_map(|auditor| lowering.known_interface(auditor)).collect();
            if let PatternKind::Final { name, .. } = &name.kind {
                lowering.set_meaning(&name.text, name.span, Meaning::Final(this));
            }
            let methods = lowering.declare_methods(object, stem, FunctionKind::Method(class));
            lowering.define_methods(object, &methods);
            let matcher = (parent.is_some() || !object.matchers.is_empty()).then(|| {
                let function =
                    lowering.add_function(format!("{stem}.match"), FunctionKind::Method(class), span);
                lowering.in_function(function, |lowering| lowering.matcher(object, this, parent, span));
                function
            });
            let methods = methods.into_iter().map(|(method, _)| method).chain(listing).collect();
            Class { name: label.to_owned(), this, methods, interfaces, matcher, parent: only_parent }
        });
        self.program.classes.insert(class, definition);
        class
    }

    fn add_function(&mut self, name: String, kind: FunctionKind, span: Span) -> FunctionId {
        self.program.add_function(name, kind, ModuleId::MAIN, span)
    }

    fn in_function(&mut self, function: FunctionId, body: impl FnOnce(&mut Self) -> ir::Expr) {
        let outer = std::mem::replace(&mut self.frame, Frame::new(function));
        self.program.functions[function].body = self.scoped(body);
        self.frame = outer;
    }

    fn parameter(&mut self, name: &str, span: Span) -> ir::Expr {
        let variable = self.program.add_variable(name, Role::Operand);
        self.program.functions[self.frame.function].params.push(variable);
        ir::Expr::variable(variable, span)
    }

    fn interfaces_method(
        &mut self,
        object: &Object,
        class: FunctionId,
        span: Span,
        out: &mut Steps,
    ) -> Option<Method> {
        let mut interfaces = Vec::new();
        for auditor in self.auditors(object) {
            if matches!(self.meaning_of(auditor), Some(Meaning::Methods(_))) {
                self.refuse(
                    auditor.span,
                    "an auditor of the script's own is not supported",
                    "an object can only implement interfaces",
                );
            } else {
                interfaces.push(self.settled("interface", auditor, out));
            }
        }
        interfaces.first()?;
        let function = self.add_function(
            format!("{} interfaces", self.program.functions[class].name),
            FunctionKind::Method(class),
            span,
        );
        self.program.functions[function].body = list(interfaces, span);
        Some(Method { verb: INTERFACES.to_owned(), arity: 0, function, named: Named::Absent })
    }

    /// Each with its position in the object. Of two with one verb and arity, only the first can be reached.
    fn declare_methods(&mut self, object: &Object, stem: &str, kind: FunctionKind) -> Vec<(Method, usize)> {
        let mut methods: Vec<(Method, usize)> = Vec::new();
        for (position, ast::Method { verb, params, named, .. }) in object.methods.iter().enumerate() {
            if verb.text == "_conformTo" {
                self.refuse(verb.span, "`_conformTo` is not supported", "ironloop's guards do not send it");
            }
            if verb.text == "_printOn" {
                self.learn(Fact::PrintingRunsCode);
            }
            if !methods.iter().any(|(known, _)| known.verb == verb.text && known.arity == params.len()) {
                let name = if verb.text == "run" { stem.to_owned() } else { format!("{stem}.{}", verb.text) };
                let (function, named) = (
                    self.add_function(name, kind, verb.span),
                    if named.is_empty() { Named::Absent } else { Named::Last },
                );
                methods.push((
                    Method { verb: verb.text.clone(), arity: params.len(), function, named },
                    position,
                ));
            }
        }
        methods
    }

    fn define_methods(&mut self, object: &Object, methods: &[(Method, usize)]) {
        for (method, position) in methods {
            self.in_function(method.function, |this| this.method(&object.methods[*position]));
        }
    }

    fn method(&mut self, method: &ast::Method) -> ir::Expr {
        let (span, mut steps) = (method.span, Vec::new());
        for param in &method.params {
            let argument = self.parameter(param.hint(), param.span);
            self.pattern(param, argument, &Failure::Throw, &mut steps);
        }
        if !method.named.is_empty() {
            let named = self.parameter("named", span);
            method.named.iter().for_each(|param| self.named_parameter(param, &named, &mut steps));
        }
        let guard = method.result_guard.as_ref().map(|syntax| (self.guard(syntax, &mut steps), syntax.span));
        let mut result = match method.kind {
            MethodKind::Method => self.block(&method.body, Usage::Value),
            MethodKind::To => {
                let native = method.result_guard.is_none().then_some(Jump::Return);
                self.escaping(&Name { text: RETURN.to_owned(), span }, native, None, Usage::Value, |this| {
                    ir::Expr::unit(span).after(vec![this.block(&method.body, Usage::Effect)])
                })
            }
        };
        if let Some((guard, at)) = guard {
            result = self.coerce(result, &guard, &Failure::Throw, at, &mut steps);
        }
        result.after(steps)
    }

    fn named_parameter(
        &mut self,
        ast::EntryPattern { key, pattern, default }: &ast::EntryPattern,
        named: &ir::Expr,
        out: &mut Steps,
    ) {
        let at = key.span;
        let problem = match &key.kind {
            Ast::Str(name) if name == "FAIL" => return drop(self.name(name, at)),
            Ast::Str(name) => format!("the named argument {name:?} is missing"),
            _ => "a named argument is missing".to_owned(),
        };
        let key = self.settled("key", key, out);
        let ask = |name| ir::Expr::builtin(name, vec![named.clone(), key.clone()], at);
        let missing = match default {
            Some(default) => self.enclosed(|this, out| this.expr(default, out)),
            None => self.fail(&Failure::Throw, ir::Expr::text(problem, at)),
        };
        // Where none is given, the parameter keeps the type of its default.
        let is_given =
            super::expressions::sameness(ast::Sense::Negated, vec![named.clone(), ir::Expr::unit(at)], at)
                .and(ask("$has_named"));
        self.pattern(pattern, ir::Expr::branch(is_given, ask("$named"), missing), &Failure::Throw, out);
    }

    fn matcher(
        &mut self,
        object: &Object,
        this: VariableId,
        parent: Option<ir::Expr>,
        span: Span,
    ) -> ir::Expr {
        let message = self.parameter("message", span);
        let otherwise = match parent {
            Some(parent) => {
                let parts = (0..3).map(|index| send(message.clone(), "get", vec![int(index, span)], span));
                ir::Expr::builtin("M.call", [parent].into_iter().chain(parts).collect(), span)
            }
            None => ir::Expr::builtin(
                "$not_understood",
                vec![ir::Expr::variable(this, span), message.clone()],
                span,
            ),
        };
        self.arms(&object.matchers, &message, Usage::Value, otherwise)
    }

    pub(super) fn interface(
        &mut self,
        Interface { name, extends, implements }: &Interface,
        span: Span,
        out: &mut Steps,
    ) -> ir::Expr {
        let parents = self.operands(extends, out);
        let parents = ExprKind::Array(self.all_kept(parents, out)).at(span);
        let auditors = self.operands(implements, out);
        out.extend(auditors);
        let interface =
            ir::Expr::builtin("$interface", vec![ir::Expr::text(name.hint(), span), parents], span);
        let interface = self.kept("interface", interface, out);
        self.pattern(name, interface.clone(), &Failure::Throw, out);
        if let PatternKind::Final { name, guard } = &name.kind
            && guard.as_deref().is_none_or(|guard| self.shape_of(guard).is_some())
            && self.scopes.len() == 1
            && let Some(&Meaning::Final(variable)) = self.lookup(&name.text).map(|binding| &binding.meaning)
        {
            self.interfaces.insert(variable);
        }
        interface
    }

    /// `&name` is an object whose methods read and assign the name.
    pub(super) fn slot(&mut self, name: &Name, span: Span, out: &mut Steps) -> ir::Expr {
        let word = |text: &str| Name { text: text.to_owned(), span };
        let expr = |kind| ast::Expr { kind, span };
        let pattern = |name| Pattern { kind: PatternKind::Final { name: word(name), guard: None }, span };
        let method = |verb, params, exprs| ast::Method {
            kind: MethodKind::Method,
            verb: word(verb),
            params,
            named: Vec::new(),
            result_guard: None,
            body: Block { exprs, span },
            span,
        };
        let mut methods = vec![method("get", Vec::new(), vec![expr(Ast::Name(name.text.clone()))])];
        match self.lookup(&name.text).map(|binding| &binding.meaning) {
            Some(Meaning::Slot(slot)) => return ir::Expr::variable(*slot, span),
            Some(Meaning::Var(..) | Meaning::Doubtful { is_slot: true, .. }) => {
                let value = Box::new(expr(Ast::Name("new value".to_owned())));
                let body = vec![
                    expr(Ast::Assign { target: Target::Name(name.clone()), at: span, value }),
                    expr(Ast::Sequence(Vec::new())),
                ];
                methods.push(method("put", vec![pattern("new value")], body));
            }
            _ => {}
        }
        let name = pattern(&format!("slot of {}", name.text));
        let slot = Object {
            name,
            extends: None,
            audited_as: None,
            implements: Vec::new(),
            methods,
            matchers: Vec::new(),
        };
        ExprKind::Function(self.class(&slot, &slot.name, span, out)).at(span)
    }
}
