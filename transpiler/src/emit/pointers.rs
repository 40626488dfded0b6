//! The glue between functions and the runtime's function pointers.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Emitter, Struct};
use crate::analysis::typed::InstanceId;
use crate::analysis::types::Type;
use crate::ir::{ExprKind, FunctionId, ModuleId};

impl Emitter<'_> {
    pub(super) fn closure_item(&self, function: FunctionId) -> Option<TokenStream> {
        self.typed.adapters.get(&function).filter(|adapters| adapters.is_boxed)?;
        let which = Struct::Closure(function);
        let (name, arity, uses_this, entry) = self.entry(function);
        let pointer = quote!(rt::FnPtr::new(#name, #arity, #uses_this, move #entry));

        let captures = self.typed.environments[&function].iter().enumerate();
        let takes_locks = self
            .program
            .functions
            .iter()
            .any(|function| function.body.any(&|expr| matches!(expr.kind, ExprKind::Lock(..))));
        let cells = captures.filter(|(_, (_, ty))| takes_locks && matches!(ty, Type::Cell(_)));
        let cells: Vec<_> = cells.map(|(index, _)| self.read_field(which, index)).collect();
        let pointer = match cells.split_last() {
            None => pointer,
            Some((last, others)) => quote! {
                           let captures = self.clone();
                           #pointer.checking(move |position, function, at| {
            #(captures.#others.check(position, function, at)?;)* captures.#last.check(position, function, at) })
                       },
        };
        let (struct_name, type_name) = (self.struct_name(which), self.program.library.pointer.name);
        let item = self.item(which, type_name, &quote!(self.into_pointer().into_value()));
        Some(quote! {
            impl #struct_name { fn into_pointer(self) -> rt::FnPtr { #pointer } }
            #item
        })
    }

    /// The table of functions that pointers find by name.
    pub(super) fn registry(&self) -> Option<TokenStream> {
        let entries =
            self.typed.registry.as_ref()?.functions.iter().map(|&function| self.table_entry(function));
        Some(quote!(static FUNCTIONS: &[rt::Entry] = &[#(#entries),*];))
    }

    pub(super) fn table_entry(&self, function: FunctionId) -> TokenStream {
        let (name, arity, uses_this, entry) = self.entry(function);
        quote!(rt::Entry { name: #name, arity: #arity, uses_this: #uses_this, call: #entry })
    }

    /// The statement that starts a program which looks functions up.
    pub(super) fn registration(&self) -> Option<TokenStream> {
        let library = self.library_call()?;
        Some(quote!(rt::register(FUNCTIONS, #library);))
    }

    /// How such a program finds the built-ins, if it may have to.
    pub(super) fn library_call(&self) -> Option<TokenStream> {
        Some(if self.program.engine.is_some() {
            quote!(Some(rt::engine::call_by_name))
        } else if self.typed.registry.as_ref()?.includes_library {
            quote!(Some(rt::call_builtin))
        } else {
            quote!(None)
        })
    }

    /// A function's name, its arity, whether it uses `this`, and a closure that calls its adapters.
    fn entry(&self, id: FunctionId) -> (&str, Literal, bool, TokenStream) {
        let (function, adapters) = (&self.program.functions[id], &self.typed.adapters[&id]);
        let call = |adapter: InstanceId, this: Option<TokenStream>| {
            let environment = (!function.captures.is_empty()).then(|| quote!(&self));
            let args = (0..function.params.len())
                .map(Literal::usize_unsuffixed)
                .map(|index| quote!(args[#index].take()));
            let (callee, args) =
                (self.callee(ModuleId::MAIN, adapter), environment.into_iter().chain(this).chain(args));
            quote!(#callee(#(#args),*))
        };
        let args = if function.params.is_empty() { quote!(_) } else { quote!(args) };
        let unbound = call(adapters.unbound, None);
        let entry = match adapters.mutable {
            None => quote!(|_, #args| #unbound),
            Some(mutable) => {
                let constant = match adapters.constant {
                    Some(constant) => call(constant, Some(quote!(this))),
                    // No function changes its receiver, or there would be an adapter for constants.
                    None => call(mutable, Some(quote!(&mut this.clone()))),
                };
                let mutable = call(mutable, Some(quote!(this)));
                quote! {
                    |this, #args| match this {
                        This::Unbound => #unbound,
                        This::Mutable(this) => #mutable,
                        This::Constant(this) => #constant,
                    }
                }
            }
        };
        (&function.name, Literal::usize_unsuffixed(function.params.len()), function.this.is_some(), entry)
    }
}
