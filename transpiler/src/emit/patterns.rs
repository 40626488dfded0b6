//! `matches!`, and the `match` that a chain of such tests really is.

use proc_macro2::{Literal as Token, TokenStream};
use quote::quote;

use super::conditions::{Outcome, is_logic};
use super::functions::Writer;
use super::types::{Context, literal};
use crate::analysis::typed::{Access, Condition, Expr, Holding, Kind, LocalId, Place};
use crate::analysis::types::Type;
use crate::ir::{Literal, Pattern};

/// Two or more tests of one local, against patterns that do not overlap.
struct Chain<'e> {
    local: LocalId,
    arms: Vec<(&'e [Pattern], &'e Expr)>,
    default: &'e Expr,
}

impl<'e> Chain<'e> {
    fn of(test: &'e Expr, then: &'e Expr, mut default: &'e Expr) -> Option<Self> {
        let Kind::Matches(local, first) = &test.kind else { return None };
        let ty = Type::of_pattern(first.first()?);
        let mut arms = vec![(first.as_slice(), then)];
        while let Kind::If { condition: Condition::True(test), then, otherwise } = &default.kind
            && let Kind::Matches(other, patterns) = &test.kind
            && other == local
            && ty != Type::Bool
            && patterns.iter().all(|new| {
                Type::of_pattern(new) == ty
                    && arms.iter().flat_map(|(earlier, _)| *earlier).all(|old| !overlap(old, new))
            })
        {
            arms.push((patterns, then));
            default = otherwise;
        }
        (arms.len() > 1).then_some(Self { local: *local, arms, default })
    }
}

impl Writer<'_, '_> {
    pub fn matches(&mut self, local: LocalId, patterns: &[Pattern]) -> TokenStream {
        let (subject, pattern) = (self.subject(local, patterns), self.pattern(local, patterns));
        quote!(matches!(#subject, #pattern))
    }

    /// What a `match` can test directly, if the statement declares a temporary for `next` alone to match on.
    pub fn subject_for(&mut self, statement: &Expr, next: &Expr) -> Option<TokenStream> {
        let (
            Kind::Let(local, value),
            Kind::If { condition: condition @ Condition::True(test), then, otherwise },
        ) = (&statement.kind, &next.kind)
        else {
            return None;
        };
        let declared = Some(self.local(*local)).filter(|declared| !declared.is_named)?;
        let chain = Chain::of(test, then, otherwise).filter(|_| !is_logic(condition, then, otherwise))?;
        if chain.local != *local || self.extents[*local].mentions() != chain.arms.len() {
            return None;
        }
        match (&declared.ty, &value.kind) {
            (Type::Str, Kind::Use(Access::Borrow, place)) if place.root_local().is_some() => {
                let text = self.receiver(Access::Borrow, place);
                Some(quote!(#text.as_bytes()))
            }
            (Type::Int | Type::Char, _) if declared.holding == Holding::Owned => {
                Some(self.expr(value, Context::Open))
            }
            _ => None,
        }
    }

    /// A `match`, if the `if` starts a chain.
    pub fn arms(
        &mut self,
        test: &Expr,
        then: &Expr,
        otherwise: &Expr,
        outcome: Outcome,
    ) -> Option<TokenStream> {
        let Chain { local, arms, default } = Chain::of(test, then, otherwise)?;
        let subject = self.subject.take().unwrap_or_else(|| self.subject(local, arms[0].0));
        let arms: Vec<_> = (arms.into_iter())
            .map(|(patterns, body)| {
                let (pattern, body) = (self.pattern(local, patterns), self.arm(body, outcome));
                quote!(#pattern => #body)
            })
            .collect();
        let default = self.arm(default, outcome);
        Some(quote!(match #subject { #(#arms)* _ => #default }))
    }

    /// Strings are matched as bytes, which are free to get at.
    fn subject(&mut self, local: LocalId, patterns: &[Pattern]) -> TokenStream {
        let (name, held) = (self.name(local), &self.local(local).ty);
        let ty = patterns.first().map_or(Type::Never, Type::of_pattern);
        match (held, &ty) {
            (Type::Str | Type::Foreign(_), _) => quote!(#name.as_bytes()),
            (Type::Optional(_), Type::Str) => quote!(#name.as_ref().map(Str::as_bytes)),
            (Type::Dynamic, Type::Str) => quote!(#name.view::<Str>().map(Str::as_bytes)),
            (Type::Dynamic | Type::Number, _) => {
                let ty = self.cx.ty(&ty);
                quote!(#name.view::<#ty>())
            }
            _ => self.use_place(Access::Read, &Place::local(local), held),
        }
    }

    fn pattern(&self, local: LocalId, patterns: &[Pattern]) -> TokenStream {
        let int = |value| literal(&Literal::Int(value), Context::Typed);
        let patterns = disjoint(patterns);
        let alternatives =
            as_run(&patterns).map_or(patterns, |run| vec![run]).into_iter().map(|pattern| match pattern {
                Pattern::Bool(value) => quote!(#value),
                Pattern::Char(value) => quote!(#value),
                Pattern::Ints(first, last) if first == last => int(first),
                Pattern::Ints(first, last) => {
                    let (first, last) = (int(first), int(last));
                    quote!(#first..=#last)
                }
                Pattern::Str(text) => {
                    let bytes = Token::byte_string(text.as_bytes());
                    quote!(#bytes)
                }
            });
        let pattern = quote!(#(#alternatives)|*);
        let held = &self.local(local).ty;
        if held.includes_unit() || held.has_variants() { quote!(Some(#pattern)) } else { pattern }
    }
}

fn overlap(a: &Pattern, b: &Pattern) -> bool {
    match (a, b) {
        (Pattern::Ints(a_first, a_last), Pattern::Ints(b_first, b_last)) => {
            a_first <= b_last && b_first <= a_last
        }
        _ => a == b,
    }
}

/// The same values with none named twice, of which Rust would warn.
fn disjoint(patterns: &[Pattern]) -> Vec<Pattern> {
    let mut kept: Vec<Pattern> = Vec::new();
    for mut pattern in patterns.iter().cloned() {
        while let Some(position) = kept.iter().position(|other| overlap(other, &pattern)) {
            if let (Pattern::Ints(first, last), Pattern::Ints(other_first, other_last)) =
                (&mut pattern, kept.remove(position))
            {
                (*first, *last) = (other_first.min(*first), other_last.max(*last));
            }
        }
        kept.push(pattern);
    }
    kept
}

/// The same values as one range, if they are three or more integers in a row.
fn as_run(patterns: &[Pattern]) -> Option<Pattern> {
    let bounds = |pattern: &Pattern| {
        if let Pattern::Ints(first, last) = *pattern { Some((first, last)) } else { None }
    };
    let mut ranges: Vec<(i64, i64)> = patterns.iter().map(bounds).collect::<Option<_>>()?;
    ranges.sort_unstable();
    let (first, last) = (ranges.first()?.0, ranges.last()?.1);
    let is_unbroken = ranges.windows(2).all(|pair| pair[0].1.checked_add(1) == Some(pair[1].0));
    (is_unbroken && last.abs_diff(first) >= 2).then_some(Pattern::Ints(first, last))
}
