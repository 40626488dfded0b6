//! Places, and chains of properties, indices and method calls.
//!
//! Rhai evaluates every index and argument of a chain first, then its root, and only then follows the links.

use super::Lowering;
use super::expressions::reported_start;
use super::scopes::Binding;
use crate::ir::{self, Callee, EngineCall, ExprKind, Key, Place, Role, Root, Step, VariableId};
use crate::lang::rhai::ast::{self, LinkKind, Name};
use crate::source::Span;

#[derive(Clone)]
struct Link {
    action: Action,
    is_optional: bool,
}

#[derive(Clone)]
enum Action {
    Step(Step),
    Method(Name, Vec<ir::Expr>),
}

impl Link {
    fn operands(&mut self) -> &mut [ir::Expr] {
        match &mut self.action {
            Action::Step(Step { key: Key::Index(index), .. }) => std::slice::from_mut(index),
            Action::Step(_) => &mut [],
            Action::Method(_, args) => args,
        }
    }

    fn is_method(&self) -> bool {
        matches!(self.action, Action::Method(..))
    }
}

impl Place {
    pub(super) fn read(self) -> ir::Expr {
        match self {
            Self { root: Root::Value(value), steps, .. } if steps.is_empty() => *value,
            Self { span, .. } => ExprKind::Read(self).at(span),
        }
    }
}

impl Lowering<'_> {
    /// The place that an expression names, or else a temporary that holds its value.
    pub(super) fn place(&mut self, expr: &ast::Expr) -> Place {
        match &expr.kind {
            ast::ExprKind::This => Place::new(Root::Variable(self.this()), expr.span),
            ast::ExprKind::Variable { modules, name } if modules.is_empty() => match self.resolve(name) {
                Some(binding) => binding_place(binding, &name.text, name.span),
                None => {
                    let is_outer = self.has_engine() && self.visible(&name.text).is_empty();
                    Place {
                        constant: is_outer.then(|| name.text.clone()),
                        ..Place::temporary(self.function_or_missing(name))
                    }
                }
            },
            ast::ExprKind::Variable { modules, name } => self.qualified_variable(modules, name),
            _ => Place::temporary(self.expr(expr)),
        }
    }

    pub(super) fn chain(&mut self, root: &ast::Expr, links: &[ast::Link]) -> ir::Expr {
        let last = match links.last().map(|link| (&link.kind, links.iter().any(|link| link.is_optional))) {
            Some((LinkKind::Property(name), false)) => Some((format!(".{}", name.text), name.span)),
            _ => None,
        };
        let mut links = self.links(links);
        let place = self.place(root);
        let chain = match links.iter().any(Link::is_method).then(|| self.outer_place(root)).flatten() {
            Some((is_variable, variable)) => {
                let prelude =
                    self.spill_all(links.iter_mut().flat_map(Link::operands).collect(), &|_, _| true);
                let on_variable = self.chain_from(variable, links.clone());
                ir::Expr::branch(is_variable, on_variable, self.chain_from(place, links)).after(prelude)
            }
            None => self.chain_from(place, links),
        };
        match last {
            Some((property, span)) => self.as_declared(&property, chain, span),
            None => chain,
        }
    }

    fn chain_from(&mut self, place: Place, mut links: Vec<Link>) -> ir::Expr {
        let locked = match place.root {
            Root::Variable(variable)
                if links.iter().any(Link::is_method) && self.may_be_captured(variable) =>
            {
                Some(variable)
            }
            _ => None,
        };
        let prelude = self.operands_first(None, &place, &mut links, locked.is_some());
        let chain = self.follow(place, links, Place::read);
        let span = chain.span;
        match locked {
            Some(variable) => ExprKind::Lock(variable, Box::new(chain)).at(span),
            None => chain,
        }
        .after(prelude)
    }

    /// Lowers the target of an assignment, whose value has to run before anything in it.
    pub(super) fn assign_to(
        &mut self,
        target: &ast::Expr,
        mut value: ir::Expr,
        assign: impl Fn(Place, ir::Expr) -> ir::Expr,
    ) -> ir::Expr {
        let (root, links) = match &target.kind {
            ast::ExprKind::Chain { root, links } => (&**root, links.as_slice()),
            _ => (target, [].as_slice()),
        };
        let mut links = self.links(links);
        let mut place = self.place(root);
        if let (Root::Value(_), Some(name), true) =
            (&place.root, super::survey::plain_name(root), links.is_empty())
        {
            place.constant = Some(name.to_owned());
        }
        if !(self.has_engine() && place.constant.is_some()) {
            return self.assign_from(place, links, value, &assign);
        }
        // Only at run time is it known whether the root is a constant, and whether the engine lets that change.
        let operands = [&mut value].into_iter().chain(links.iter_mut().flat_map(Link::operands));
        let prelude = self.spill_all(operands.collect(), &|_, _| true);
        let mut assigned = self.assign_from(place.clone(), links.clone(), value.clone(), &assign);
        if !links.is_empty() {
            let (span, copy) = (place.span, self.program.add_variable("constant", Role::Temporary));
            let frozen = ir::Expr::call(Callee::Engine(EngineCall::Freeze), vec![place.read()], span);
            let on_copy = self.assign_from(
                Place::new(Root::Variable(copy), span),
                links.clone(),
                value.clone(),
                &assign,
            );
            assigned = ir::Expr::branch(ir::Expr::variable(copy, span).has_type("()"), assigned, on_copy)
                .after(vec![ir::Expr::declare(copy, frozen)]);
        }
        if let Some((is_variable, variable)) = self.outer_place(root) {
            assigned =
                ir::Expr::branch(is_variable, self.assign_from(variable, links, value, &assign), assigned);
        }
        assigned.after(prelude)
    }

    fn assign_from(
        &mut self,
        place: Place,
        mut links: Vec<Link>,
        mut value: ir::Expr,
        assign: &impl Fn(Place, ir::Expr) -> ir::Expr,
    ) -> ir::Expr {
        let prelude = self.operands_first(Some(&mut value), &place, &mut links, false);
        self.follow(place, links, |place| assign(place, value)).after(prelude)
    }

    fn links(&mut self, links: &[ast::Link]) -> Vec<Link> {
        let mut action = |link: &ast::Link| match &link.kind {
            LinkKind::Property(name) => {
                Action::Step(Step { key: Key::Property(name.text.clone()), span: name.span })
            }
            LinkKind::Index(index) => {
                Action::Step(Step { key: Key::Index(self.expr(index)), span: reported_start(index) })
            }
            LinkKind::Method { name, args } => Action::Method(name.clone(), self.exprs(args)),
        };
        links.iter().map(|link| Link { action: action(link), is_optional: link.is_optional }).collect()
    }

    /// Spills the chain's operands, unless the IR's own order comes to the same.
    fn operands_first(
        &mut self,
        value: Option<&mut ir::Expr>,
        place: &Place,
        links: &mut [Link],
        is_locked: bool,
    ) -> Vec<ir::Expr> {
        let has_method = links.iter().any(Link::is_method);
        let changes = |this: &Self, variable: VariableId| match &place.root {
            Root::Variable(root) if has_method && *root == variable => true,
            Root::Value(root) if this.disturbs([&**root], variable) => true,
            _ => has_method && this.may_be_captured(variable),
        };
        let root_is_still = match &place.root {
            Root::Value(root) => matches!(root.kind, ExprKind::Literal(_) | ExprKind::Constant(_)),
            Root::Variable(_) | Root::Global(..) => true,
        };
        // The IR runs the operands up to the first call ahead of that call, but not those after it.
        let in_order = if root_is_still && !is_locked && !links.iter().any(|link| link.is_optional) {
            links.iter().position(Link::is_method).map_or(links.len(), |call| call + 1)
        } else {
            0
        };
        let late = links[in_order..].iter_mut().flat_map(Link::operands);
        let is_settled =
            late.into_iter().all(|operand| self.is_inert(operand, &|variable| changes(self, variable)));
        let earlier_are_harmless = in_order == 0 || {
            let (early, late) = links.split_at_mut(in_order);
            let early: Vec<&ir::Expr> =
                early.iter_mut().flat_map(Link::operands).map(|operand| &*operand).collect();
            let mut late = late.iter_mut().flat_map(Link::operands);
            late.all(|operand| {
                self.is_inert(operand, &|variable| self.disturbs(early.iter().copied(), variable))
            })
        };
        let skips_value = value.is_some() && links.iter().any(|link| link.is_optional);
        if is_settled && earlier_are_harmless && !skips_value {
            return Vec::new();
        }
        self.spill_all(value.into_iter().chain(links.iter_mut().flat_map(Link::operands)).collect(), &changes)
    }

    fn follow(
        &mut self,
        mut place: Place,
        links: Vec<Link>,
        finish: impl FnOnce(Place) -> ir::Expr,
    ) -> ir::Expr {
        let mut guards = Vec::new();
        for Link { action, is_optional } in links {
            if is_optional {
                let mut prelude = Vec::new();
                if let Root::Value(root) = &mut place.root {
                    self.spill(root, &mut prelude);
                    place.root = root.as_variable().map_or_else(|| Root::Value(root.clone()), Root::Variable);
                }
                guards.push((prelude, place.clone().read().has_type("()")));
            }
            match action {
                Action::Step(step) => {
                    place.span = Span { end: step.span.end.max(place.span.end), ..place.span };
                    place.steps.push(step);
                }
                Action::Method(name, args) => place = Place::temporary(self.method(place, &name, args)),
            }
        }
        guards.into_iter().rfold(finish(place), |rest, (prelude, is_unit)| {
            let unit = ir::Expr::unit(is_unit.span);
            ir::Expr::branch(is_unit, unit, rest).after(prelude)
        })
    }

    fn method(&mut self, receiver: Place, name: &Name, mut args: Vec<ir::Expr>) -> ir::Expr {
        let span = name.span;
        let callee = match (name.text.as_str(), args.len()) {
            ("call", _) => Callee::ReceiverOrPointer,
            ("curry", _) => {
                args.insert(0, receiver.read());
                return ir::Expr::call(Callee::Curry, args, span);
            }
            ("type_of", 0) => return ExprKind::TypeName(Box::new(receiver.read())).at(span),
            ("is_shared", 0) => return self.ask_if_shared(receiver.read()),
            (key, arity) => {
                let builtin = match receiver.constant {
                    Some(_) => Callee::Builtin(key.to_owned()),
                    None => self.builtin_callee(key, arity + 1, span),
                };
                if self.find_function(key, arity).is_none() {
                    self.link_named_callback(key, args.first_mut());
                }
                let otherwise = Box::new(self.method_callee(key, arity, builtin));
                Callee::Stored { key: key.to_owned(), otherwise }
            }
        };
        let is_scripts = callee.builtin().is_none();
        let called = ExprKind::Call(ir::Call { callee, receiver: Some(receiver), args }).at(span);
        if is_scripts { called } else { self.as_declared(&name.text, called, span) }
    }

    /// A method for the receiver's type, else a script function, else the built-in.
    fn method_callee(&mut self, name: &str, arity: usize, builtin: Callee) -> Callee {
        let mut callee = match self.find_function(name, arity) {
            Some(definition) => Callee::Function(self.plain_function(definition), Vec::new()),
            None => builtin,
        };
        let mut definitions = self.visible(name);
        for module in self.imported_modules() {
            definitions.extend(self.overloads(module, name).filter(|&found| !self.syntax(found).is_private));
        }
        for definition in definitions.into_iter().rev() {
            let syntax = self.syntax(definition);
            if let (Some(name), true) = (syntax.receiver_type.clone(), syntax.params.len() == arity) {
                let function = self.plain_function(definition);
                callee = Callee::ForType { name, function, otherwise: Box::new(callee) };
            }
        }
        callee
    }
}

pub fn binding_place(binding: Binding, name: &str, span: Span) -> Place {
    let place = match binding {
        Binding::Variable(variable) => return Place::new(Root::Variable(variable), span),
        Binding::Frozen(variable) => Place::new(Root::Variable(variable), span),
        Binding::Constant(constant) => Place::temporary(ExprKind::Constant(constant).at(span)),
    };
    Place { constant: Some(name.to_owned()), ..place }
}
