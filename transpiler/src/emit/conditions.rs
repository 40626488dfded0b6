//! `if`, and the `&&`, `||` and `let … else` that some of them really are.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::functions::Writer;
use super::listing::Role;
use super::types::{Context, literal};
use crate::analysis::typed::{Access, Condition, Expr, Holding, Kind, LocalId, Place, View};
use crate::analysis::types::Type;
use crate::ir::Literal;

/// What the branches of an `if` give.
#[derive(Clone, Copy)]
pub enum Outcome {
    Value(Context),
    /// Their values as a `Result`.
    Success,
}

/// The operator and the right operand, if the `if` is really `&&` or `||`.
fn as_logic<'e>(
    condition: &Condition,
    then: &'e Expr,
    otherwise: &'e Expr,
) -> Option<(TokenStream, &'e Expr)> {
    let logic = match (condition, then.as_bool(), otherwise.as_bool()) {
        (Condition::True(_), _, Some(false)) => (quote!(&&), then),
        (Condition::True(_), Some(true), _) => (quote!(||), otherwise),
        _ => return None,
    };
    Some(logic).filter(|(_, right)| !right.ty.is_never())
}

pub fn is_logic(condition: &Condition, then: &Expr, otherwise: &Expr) -> bool {
    as_logic(condition, then, otherwise).is_some()
}

impl Writer<'_, '_> {
    pub fn branch(
        &mut self,
        condition: &Condition,
        then: &Expr,
        otherwise: &Expr,
        outcome: Outcome,
    ) -> TokenStream {
        if let Condition::True(test) = condition {
            if let Some(range_test) = self.range_test(test, then, otherwise) {
                return range_test;
            }
            if let Some((operator, right)) = as_logic(condition, then, otherwise) {
                let (left, right) = (self.expr(test, Context::Typed), self.expr(right, Context::Typed));
                return quote!(#left #operator #right);
            }
            if let Some(arms) = self.arms(test, then, otherwise, outcome) {
                return arms;
            }
            if then.is_unit() && !otherwise.is_unit() {
                let (test, otherwise) = (self.expr(test, Context::Typed), self.arm(otherwise, outcome));
                return quote!(if !#test #otherwise);
            }
        }
        if matches!(outcome, Outcome::Value(_))
            && let Some(coalesced) = self.coalescing(condition, then, otherwise)
        {
            return coalesced;
        }
        let condition = match condition {
            Condition::True(test) => self.expr(test, Context::Typed),
            Condition::Finds(local, place, view) => self.finds(*local, place, view),
        };
        let then = self.arm(then, outcome);
        let next = otherwise;
        let otherwise = match &next.kind {
            _ if otherwise.is_unit() => return quote!(if #condition #then),
            Kind::If { condition, then, otherwise } if !is_logic(condition, then, otherwise) => {
                let nested = self.branch(condition, then, otherwise, outcome);
                let starts_with_if =
                    matches!(nested.clone().into_iter().next(), Some(TokenTree::Ident(word)) if word == "if");
                let nested = self.marked(Role::Statement, next, |_| nested);
                if starts_with_if { nested } else { quote!({ #nested }) }
            }
            _ => self.arm(otherwise, outcome),
        };
        quote!(if #condition #then else #otherwise)
    }

    /// One test for `low <= x && x <= high`, between literals.
    fn range_test(&mut self, test: &Expr, then: &Expr, otherwise: &Expr) -> Option<TokenStream> {
        let ((">=", subject, low), (below @ ("<=" | "<"), same, high), Some(false)) =
            (test.as_operation()?, then.as_operation()?, otherwise.as_bool())
        else {
            return None;
        };
        let place = Place::local(subject.as_local().filter(|&local| same.as_local() == Some(local))?);
        let (Kind::Literal(low), Kind::Literal(high)) = (&low.kind, &high.kind) else { return None };
        let class = match (low, below, high) {
            (Literal::Char('0'), "<=", Literal::Char('9')) => quote!(is_ascii_digit),
            (Literal::Char('a'), "<=", Literal::Char('z')) => quote!(is_ascii_lowercase),
            (Literal::Char('A'), "<=", Literal::Char('Z')) => quote!(is_ascii_uppercase),
            _ => {
                let dots = if below == "<" { quote!(..) } else { quote!(..=) };
                let [low, high] = [low, high].map(|end| literal(end, Context::Typed));
                let subject = self.use_place(Access::Borrow, &place, &subject.ty);
                let is_unique = self.local(place.as_local()?).holding == Holding::Mutable;
                return (!is_unique).then(|| quote!((#low #dots #high).contains(#subject)));
            }
        };
        let subject = self.receiver(Access::Borrow, &place);
        Some(quote!(#subject.#class()))
    }

    /// `let … else` and what follows it, if the `if` that ends a block leaves unless it finds a value.
    pub fn early_exit(&mut self, last: &Expr, outcome: Outcome) -> Option<TokenStream> {
        let Kind::If { condition: Condition::Finds(local, place, view), then, otherwise } = &last.kind else {
            return None;
        };
        let leaves = otherwise.ty.is_never()
            && matches!(
                otherwise.statements().last()?.kind,
                Kind::Return(_)
                    | Kind::Break(..)
                    | Kind::Continue(_)
                    | Kind::Raise(_)
                    | Kind::Runtime(_)
                    | Kind::Call(_)
            );
        // `let` would drop any temporary that the place needs.
        if !leaves || !place.is_plain() || matches!(view, View::Entry(_)) {
            return None;
        }
        let (found, exit) = (self.finds(*local, place, view), self.block(otherwise, Context::Typed));
        let rest = self.arm_contents(then, outcome);
        let test = self.marked(Role::Statement, last, |_| quote!(#found else #exit;));
        Some(quote!(#test #rest))
    }

    /// `unwrap_or`, if the `if` only puts a literal in the place of unit.
    fn coalescing(&mut self, condition: &Condition, then: &Expr, otherwise: &Expr) -> Option<TokenStream> {
        let (Condition::Finds(local, place, View::Present), Kind::Literal(default)) =
            (condition, &otherwise.kind)
        else {
            return None;
        };
        if then.as_local() != Some(*local) || !then.ty.is_scalar() {
            return None;
        }
        let (source, default) = (self.receiver(Access::Borrow, place), literal(default, Context::Typed));
        Some(quote!(#source.unwrap_or(#default)))
    }

    pub fn arm(&mut self, body: &Expr, outcome: Outcome) -> TokenStream {
        let contents = self.arm_contents(body, outcome);
        quote!({ #contents })
    }

    fn arm_contents(&mut self, body: &Expr, outcome: Outcome) -> TokenStream {
        match outcome {
            Outcome::Value(context) => self.contents(body, context),
            Outcome::Success => self.succeeding(body),
        }
    }

    fn finds(&mut self, local: LocalId, place: &Place, view: &View) -> TokenStream {
        let (found, mut binding) = (self.local(local), self.binding(local));
        let is_mutable = found.holding == Holding::Mutable;
        if matches!(view, View::Present) && found.holding == Holding::Owned {
            let source = self.use_place(Access::Move, place, &found.ty.clone().or_unit());
            return quote!(let Some(#binding) = #source);
        }
        let source = self.receiver(if is_mutable { Access::Mutate } else { Access::Borrow }, place);
        if place.steps.is_empty() && place.starts_at_host_reference(&self.instance.locals) {
            return quote!(let Some(#binding) = #source);
        }
        let look = match view {
            View::Present if is_mutable => quote!(as_mut()),
            View::Present => quote!(as_ref()),
            View::Variant => {
                if found.holding == Holding::Owned {
                    binding = quote!(&#binding);
                }
                let ty = self.cx.ty(&found.ty);
                match (&found.ty, is_mutable) {
                    (Type::Host(_), true) => quote!(host_mut::<#ty>()),
                    (Type::Host(_), false) => quote!(host::<#ty>()),
                    (_, true) => quote!(view_mut::<#ty>()),
                    (_, false) => quote!(view::<#ty>()),
                }
            }
            View::Entry(key) => {
                let key = self.expr(key, Context::Open);
                quote!(get_mut(#key))
            }
        };
        quote!(let Some(#binding) = #source.#look)
    }
}
