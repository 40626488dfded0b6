//! Closures that cross between a script and its host.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::calls::lent;
use super::conversions::Converted;
use crate::analysis::typed::{Expr, LocalId};
use crate::analysis::types::Type;
use crate::emit::functions::Writer;
use crate::ir::host::{Closure, ClosureError, ClosureForm, ClosureKind};

pub fn argument_names(count: usize) -> Vec<Ident> {
    (1..=count).map(|number| format_ident!("argument_{number}")).collect()
}

impl Writer<'_, '_> {
    /// A closure that the host calls before it returns.
    pub(super) fn host_callback(
        &mut self,
        closure: &Closure,
        params: &[LocalId],
        result: &Type,
        body: &Expr,
    ) -> TokenStream {
        let bindings: Vec<_> = params.iter().map(|&param| self.binding(param)).collect();
        let body = self.lambda(&[], result, body);
        in_form(closure, self.rust_closure(closure, &bindings, &quote!(rt::foreign::outcome_of(#body))))
    }

    /// A dynamic value as a closure that the host may keep.
    pub(super) fn pointer_to_host(
        &self,
        pointer: &TokenStream,
        closure: &Closure,
        at: &TokenStream,
    ) -> Converted {
        let names = argument_names(closure.params.len());
        let args = names
            .iter()
            .zip(&closure.params)
            .map(|(name, rust)| self.import_dynamic(quote!(#name), rust, at).tried());
        let answer = self.export(quote!(answer), &Type::Dynamic, &closure.result, at).into_result();
        let preparation = self.cx.preparation_of_callback();
        let outcome = quote!(rt::host::reenter(&PROGRAM, || {
            #preparation
            let answer = rt::host::call(&pointer, &mut [#(#args),*], #at)?;
            #answer
        }));
        let bindings: Vec<_> = names.iter().map(|name| quote!(#name)).collect();
        let rust = self.rust_closure(closure, &bindings, &outcome);
        let rust = if closure.form == ClosureForm::Boxed {
            quote!(Box::new(move #rust))
        } else {
            quote!(move #rust)
        };
        Converted::checked(quote!(rt::foreign::pointer(#pointer, #at).map(|pointer| #rust)))
    }

    /// A closure of the host's as a dynamic value.
    pub(super) fn pointer_from_host(
        &self,
        function: &TokenStream,
        closure: &Closure,
        at: &TokenStream,
    ) -> TokenStream {
        let names = argument_names(closure.params.len());
        let values = closure.params.iter().enumerate().map(|(index, rust)| {
            let index = Literal::usize_unsuffixed(index);
            self.export(quote!(arguments[#index].take()), &Type::Dynamic, &rust.owner(), at).tried()
        });
        let args = names.iter().zip(&closure.params).map(|(name, rust)| lent(quote!(#name), rust));
        let check = closure.error.map(|_| quote!(.map_err(|error| rt::host::failure!(error, #at))?));
        let answer =
            self.import_dynamic(quote!(function(#(#args),*) #check), &closure.result, at).into_result();
        let make = if closure.kind == ClosureKind::Fn { quote!(pure_closure) } else { quote!(closure) };
        let arity = Literal::usize_unsuffixed(names.len());
        quote!({
            let mut function = #function;
            rt::host::#make(#arity, move |arguments| { #(let #names = #values;)* #answer })
        })
    }

    /// `outcome` is a script's `Result`. A closure that cannot return its error unwinds with it.
    fn rust_closure(
        &self,
        closure: &Closure,
        bindings: &[TokenStream],
        outcome: &TokenStream,
    ) -> TokenStream {
        let types = closure.params.iter().map(|param| self.cx.rust_type(param));
        let body = match closure.error {
            None => quote!(rt::host::or_unwind(#outcome)),
            Some(ClosureError::Script) => quote!(#outcome.map_err(rt::foreign::public_error)),
            Some(ClosureError::String) => quote!(#outcome.map_err(rt::foreign::error_message)),
            Some(ClosureError::Boxed) => {
                quote!(#outcome.map_err(|error| rt::foreign::public_error(error).into()))
            }
        };
        quote!(|#(#bindings: #types),*| #body)
    }
}

pub fn in_form(closure: &Closure, tokens: TokenStream) -> TokenStream {
    let tokens = crate::emit::atom(tokens);
    match closure.form {
        ClosureForm::Bare => tokens,
        ClosureForm::Borrowed => quote!(&#tokens),
        ClosureForm::Mutable => quote!(&mut #tokens),
        ClosureForm::Boxed => quote!(Box::new(#tokens)),
    }
}
