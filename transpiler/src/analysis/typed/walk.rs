//! Walking typed expressions, and the questions that a walk answers.

use ironloop_runtime::table::Effect;

use super::{Access, Condition, Expr, Header, Kind, LocalId, Place, Root, Step, View};
use crate::source::Span;

/// Defines the same traversal for shared and for mutable references.
macro_rules! children {
    ($name:ident $(, $mutable:tt)?) => {
        impl Place {
            pub fn $name(&$($mutable)? self) -> Vec<&$($mutable)? Expr> {
                let mut children: Vec<&$($mutable)? Expr> = Vec::new();
                if let Root::Temporary(value) | Root::Guarded(value) = &$($mutable)? self.root {
                    children.push(value);
                }
                for step in &$($mutable)? self.steps {
                    match step {
                        Step::Element(key, _) | Step::Index(key, _) | Step::Entry { key, .. } => {
                            children.push(key);
                        }
                        Step::Present { types, .. } => children.extend(types),
                        Step::Field(..) | Step::Flag(..) | Step::Capture(..) | Step::Property(..) => {}
                        Step::HostField(..) | Step::Accessor(_) => {}
                    }
                }
                children
            }
        }

        impl Expr {
            /// The expressions directly inside, in the order that they run.
            pub fn $name(&$($mutable)? self) -> Vec<&$($mutable)? Expr> {
                let mut children: Vec<&$($mutable)? Expr> = Vec::new();
                match &$($mutable)? self.kind {
                    Kind::Literal(_)
                    | Kind::Constant(_)
                    | Kind::Name(_)
                    | Kind::Verb(_)
                    | Kind::Global(_)
                    | Kind::Path(_)
                    | Kind::Position(_)
                    | Kind::HostConstant(_)
                    | Kind::Matches(..)
                    | Kind::Continue(_) => {}
                    Kind::Slice(_, items)
                    | Kind::Array(items)
                    | Kind::Closure(_, items)
                    | Kind::Template(items)
                    | Kind::Block(items) => children.extend(items),
                    Kind::Call(call) => children.extend(&$($mutable)? call.args),
                    Kind::Runtime(call) => children.extend(&$($mutable)? call.args),
                    Kind::Host(call) => children.extend(&$($mutable)? call.args),
                    Kind::Import(conversion) | Kind::Export(conversion) => {
                        children.push(&$($mutable)? conversion.operand);
                    }
                    Kind::Map(entries) => for (_, value) in entries { children.push(value) },
                    Kind::Record { fields, .. } => for (_, value) in fields { children.push(value) },
                    Kind::Use(_, place) => return place.$name(),
                    Kind::Convert(inner)
                    | Kind::IsUnit { operand: inner, .. }
                    | Kind::Lambda { body: inner, .. }
                    | Kind::HostText(inner)
                    | Kind::Raise(inner)
                    | Kind::Discard(inner)
                    | Kind::Let(_, inner)
                    | Kind::Break(_, inner)
                    | Kind::Return(inner) => children.push(inner),
                    Kind::Assign(place, value) => {
                        children.push(value);
                        children.extend(place.$name());
                    }
                    Kind::If { condition, then, otherwise } => {
                        match condition {
                            Condition::True(test) => children.push(test),
                            Condition::Finds(_, place, view) => {
                                children.extend(place.$name());
                                if let View::Entry(key) = view {
                                    children.push(key);
                                }
                            }
                        }
                        children.push(then);
                        children.push(otherwise);
                    }
                    Kind::Loop { header, body, .. } => {
                        if let Header::While(head) | Header::For { iterable: head, .. } = header {
                            children.push(head);
                        }
                        children.push(body);
                    }
                    Kind::Try { body, handler, .. } => {
                        children.push(body);
                        children.push(handler);
                    }
                }
                children
            }
        }
    };
}

children!(children);
children!(children_mut, mut);

impl Expr {
    /// Whether `test` holds for this expression or for one inside it.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }

    pub fn visit<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.visit(visit));
    }

    /// The place that this very node touches.
    pub fn place(&self) -> Option<&Place> {
        match &self.kind {
            Kind::Use(_, place)
            | Kind::Assign(place, _)
            | Kind::If { condition: Condition::Finds(_, place, _), .. } => Some(place),
            _ => None,
        }
    }

    /// Visits the expressions inside before the one that holds them.
    pub fn rewrite(&mut self, rewrite: &mut impl FnMut(&mut Self)) {
        self.children_mut().into_iter().for_each(|child| child.rewrite(rewrite));
        rewrite(self);
    }

    /// The local that this very node touches.
    pub fn touched(&self) -> Option<LocalId> {
        match self.kind {
            Kind::Matches(local, _) => Some(local),
            _ => self.place()?.root_local(),
        }
    }

    /// The locals that this very node declares or touches.
    pub fn locals_mut(&mut self) -> Vec<&mut LocalId> {
        fn root(place: &mut Place) -> Option<&mut LocalId> {
            if let Root::Local(local) = &mut place.root { Some(local) } else { None }
        }
        match &mut self.kind {
            Kind::Use(_, place) | Kind::Assign(place, _) => root(place).into_iter().collect(),
            Kind::Let(local, _) | Kind::Matches(local, _) | Kind::Try { error: local, .. } => vec![local],
            Kind::If { condition: Condition::Finds(local, place, _), .. } => {
                root(place).into_iter().chain([local]).collect()
            }
            Kind::Loop { header: Header::For { item, counter, .. }, .. } => {
                counter.iter_mut().chain([item]).collect()
            }
            Kind::Lambda { params, .. } => params.iter_mut().collect(),
            _ => Vec::new(),
        }
    }

    pub fn mentions(&self, local: LocalId) -> bool {
        self.any(&|expr| expr.touched() == Some(local))
    }

    /// Whether this very node may change the local that it touches. `is_mutable` knows how locals are held.
    pub fn changes_touched(&self, is_mutable: impl Fn(LocalId) -> bool) -> bool {
        match &self.kind {
            Kind::Use(Access::Mutate, _) | Kind::Assign(..) => true,
            Kind::If { condition: Condition::Finds(binding, ..), .. } => is_mutable(*binding),
            _ => false,
        }
    }

    /// Whether it declares a guard, which holds a lock until its block ends.
    pub fn holds_guard(&self) -> bool {
        matches!(&self.kind, Kind::Let(_, value) if matches!(value.place(), Some(Place { root: Root::Guarded(_), .. })))
    }

    /// A place in the script that the expression comes from.
    pub fn first_span(&self) -> Option<Span> {
        let own = match &self.kind {
            Kind::Call(call) => call.frame,
            Kind::Runtime(call) => call.position,
            Kind::Host(call) => Some(call.span),
            Kind::Import(conversion) | Kind::Export(conversion) => Some(conversion.span),
            Kind::Block(_) => return None,
            _ => self.place().and_then(|place| place.span),
        };
        own.or_else(|| self.children().first()?.first_span())
    }

    /// Whether an error can leave this expression.
    pub fn can_fail(&self) -> bool {
        self.any(&|expr| match &expr.kind {
            Kind::Call(call) => call.can_fail,
            Kind::Runtime(call) => call.effect == Effect::Fallible,
            Kind::Host(call) => call.can_fail,
            Kind::Import(conversion) | Kind::Export(conversion) => conversion.can_fail,
            Kind::Raise(_) | Kind::Try { .. } => true,
            _ => expr.place().is_some_and(Place::can_fail),
        })
    }

    /// Whether it always gives its value, and does nothing else.
    pub fn is_quiet(&self) -> bool {
        !self.any(&|expr| match &expr.kind {
            Kind::Use(access, place) => *access == Access::Mutate || place.can_fail(),
            Kind::Runtime(call) => call.effect != Effect::None || expr.ty.is_never(),
            Kind::If { condition: Condition::Finds(_, place, _), .. } => place.can_fail(),
            Kind::Import(conversion) | Kind::Export(conversion) => conversion.can_fail,
            Kind::Call(_)
            | Kind::Host(_)
            | Kind::Raise(_)
            | Kind::Let(..)
            | Kind::Assign(..)
            | Kind::Loop { .. }
            | Kind::Break(..)
            | Kind::Continue(_)
            | Kind::Return(_)
            | Kind::Try { .. } => true,
            _ => false,
        })
    }
}
