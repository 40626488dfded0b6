//! Places, and the ways to use one.

use proc_macro2::TokenStream;
use quote::quote;

use super::functions::Writer;
use super::types::Context;
use super::{Struct, atom};
use crate::analysis::typed::{Access, Holding, Kind, Place, Root, Step, Storage};
use crate::analysis::types::Type;
use crate::ir::host::RustType;

/// A place as Rust names it.
struct Named {
    tokens: TokenStream,
    /// Whether the tokens are a reference to the place, and not the place itself.
    is_reference: bool,
}

impl Writer<'_, '_> {
    pub fn use_place(&mut self, access: Access, place: &Place, ty: &Type) -> TokenStream {
        if let (Access::Borrow, Root::Temporary(value), []) = (access, &place.root, place.steps.as_slice())
            && let Some(items) = self.fixed_array(value)
        {
            return quote!(&#items);
        }
        let is_owned = place.root_local().is_none_or(|local| self.local(local).holding == Holding::Owned);
        let is_shared = place.steps.iter().any(|step| self.is_counted(step));
        let moves = (access == Access::Move && is_owned && !is_shared)
            || (access.is_by_value()
                && ty.is_copy()
                && matches!(place.steps.last(), Some(Step::Present { .. })));
        let may_be_slice = self.instance.may_be_unsized(place, ty);
        let owned = if matches!(ty, Type::Array(_)) { quote!(to_vec) } else { quote!(to_owned) };
        let by_value_from = match moves {
            true if ty.is_copy() => place.steps.len().saturating_sub(1),
            true => 0,
            false => usize::MAX,
        };
        let Named { tokens, is_reference } = self.name_place(place, access, by_value_from, true);
        atom(match access {
            Access::Read | Access::Move if ty.is_copy() && is_reference => quote!(*#tokens),
            Access::Read | Access::Move if ty.is_copy() || moves => tokens,
            Access::Read | Access::Move if may_be_slice => quote!(#tokens.#owned()),
            Access::Read | Access::Move => quote!(#tokens.clone()),
            Access::BorrowSized if may_be_slice => quote!(&#tokens.#owned()),
            // Rust turns `&mut` into `&` by itself only where the type that is wanted is not generic.
            Access::Borrow | Access::BorrowSized if self.is_unique_reference(place) => quote!(&*#tokens),
            _ if is_reference => tokens,
            Access::Borrow | Access::BorrowSized => quote!(&#tokens),
            Access::Mutate => quote!(&mut #tokens),
        })
    }

    /// Whether the place is a whole local that Rust holds as `&mut`.
    pub fn is_unique_reference(&self, place: &Place) -> bool {
        place.as_local().is_some_and(|local| self.local(local).holding == Holding::Mutable)
    }

    /// Whether the step goes into a struct that may have other owners.
    fn is_counted(&self, step: &Step) -> bool {
        matches!(step, Step::Field(shape, _) | Step::Flag(shape, _) if self.cx.typed.shapes[shape].storage == Storage::Counted)
    }

    /// The place before a `.`, where Rust borrows and dereferences by itself.
    pub fn receiver(&mut self, access: Access, place: &Place) -> TokenStream {
        self.name_place(place, access, usize::MAX, true).tokens
    }

    /// The place as the left side of an assignment.
    pub fn assignee(&mut self, place: &Place) -> TokenStream {
        let Named { tokens, is_reference } = self.name_place(place, Access::Mutate, usize::MAX, false);
        if is_reference { atom(quote!(*#tokens)) } else { tokens }
    }

    /// From the step `by_value_from` on, an optional gives up what it holds.
    fn name_place(&mut self, place: &Place, access: Access, by_value_from: usize, is_read: bool) -> Named {
        let (mut tokens, mut is_reference) = match &place.root {
            Root::Local(local) => {
                let name = self.name(*local);
                (quote!(#name), self.local(*local).holding != Holding::Owned)
            }
            // In a condition Rust takes a bare struct literal for the body, even in some inner blocks.
            Root::Temporary(value)
                if matches!(value.kind, Kind::Record { .. } | Kind::Closure(..))
                    && !place.steps.is_empty() =>
            {
                let value = self.expr(value, Context::Open);
                (quote!((#value)), false)
            }
            Root::Temporary(value) => {
                let fixed = if place.steps.is_empty() { None } else { self.fixed_array(value) };
                (fixed.unwrap_or_else(|| self.expr(value, Context::Open)), false)
            }
            Root::Guarded(guard) => {
                let guard = self.expr(guard, Context::Open);
                (atom(quote!(*#guard)), false)
            }
        };
        let is_lent = place.starts_at_host_reference(&self.instance.locals);
        if let (Root::Temporary(value), true) = (&place.root, is_lent) {
            is_reference = matches!(value.ty.foreign(), Some(RustType::Ref(_)));
        }
        for (position, step) in place.steps.iter().enumerate() {
            if access == Access::Mutate && self.is_counted(step) {
                tokens = quote!(#tokens.unshare());
            }
            let field = |which, index| {
                let is_only_written = !is_read && position + 1 == place.steps.len();
                let name = if is_only_written {
                    self.cx.field_name(which, index)
                } else {
                    self.cx.read_field(which, index)
                };
                (quote!(#tokens.#name), false)
            };
            (tokens, is_reference) = match step {
                Step::Field(shape, index) => field(Struct::Record(*shape), *index),
                Step::Flag(shape, index) => field(Struct::Record(*shape), self.cx.flag_index(*shape, *index)),
                Step::Capture(function, index) => field(Struct::Closure(*function), *index),
                Step::HostField(owner, index) => {
                    let name = self.cx.host_field(*owner, *index);
                    (quote!(#tokens.#name), false)
                }
                Step::Accessor(method) => {
                    let receiver = if is_reference { tokens } else { quote!(&#tokens) };
                    (self.cx.host_function_call(*method, &[receiver]), true)
                }
                Step::Element(index, span) => {
                    let method = if access == Access::Mutate { quote!(at_mut) } else { quote!(at) };
                    let (index, at) = (self.expr(index, Context::Typed), self.position(*span));
                    (self.propagate(quote!(#tokens.#method(#index, #at))), true)
                }
                Step::Entry { key, is_nullable } => {
                    let method = if *is_nullable { quote!(entry_or_unit) } else { quote!(entry) };
                    let key = self.expr(key, Context::Open);
                    (quote!(#tokens.#method(#key)), true)
                }
                Step::Present { operation, types, span } => {
                    let holds_reference = is_lent && position == 0;
                    let is_by_value = position >= by_value_from || holds_reference;
                    let (method, at) = (
                        if is_by_value { quote!(into_present) } else { quote!(present) },
                        self.position(*span),
                    );
                    let types = self.list(types, Context::Typed);
                    (
                        self.propagate(quote!(#tokens.#method(#operation, &[#(#types),*], #at))),
                        !is_by_value || holds_reference,
                    )
                }
                Step::Index(index, span) => {
                    let (index, at) = (self.expr(index, Context::Open), self.position(*span));
                    (self.propagate(quote!(#tokens.index(#index, &mut None, #at))), true)
                }
                Step::Property(name, span) => {
                    let at = self.position(*span);
                    (self.propagate(quote!(#tokens.field(#name, #at))), true)
                }
            };
        }
        Named { tokens, is_reference }
    }
}
