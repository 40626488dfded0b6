//! Calls of the host's functions.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::closures::{argument_names, in_form};
use super::types::{path, verbatim};
use crate::analysis::typed::{Access, Delivery, Expr, HostCall, Kind};
use crate::analysis::types::Type;
use crate::emit::expressions::punctuation;
use crate::emit::functions::Writer;
use crate::emit::types::Context;
use crate::emit::{Emitter, atom};
use crate::ir::host::{CallTarget, ClosureForm, HostConstantId, HostFunctionId, RustType};

impl Emitter<'_> {
    /// A method is called by its path, since a trait's method of the same name could win in `a.f()`.
    pub(in crate::emit) fn host_function_call(
        &self,
        id: HostFunctionId,
        args: &[TokenStream],
    ) -> TokenStream {
        let callee = match (&self.program.host.functions[id].target, args) {
            (CallTarget::Function(function), _) => path(function),
            (CallTarget::Method(owner, name), _) => {
                let (owner, name) = (self.host_type(*owner), verbatim(name));
                quote!(#owner::#name)
            }
            (CallTarget::OfTrait { ty, of, name }, _) => {
                let (ty, of, name) = (self.rust_type(ty), path(of), verbatim(name));
                quote!(<#ty as #of>::#name)
            }
            (CallTarget::Operator(symbol), [earlier @ .., last]) => {
                let (earlier, symbol, last) =
                    (earlier.iter().cloned().map(atom), punctuation(symbol), atom(last.clone()));
                return atom(quote!(#(#earlier)* #symbol #last));
            }
            (CallTarget::Operator(_), []) => quote!(),
        };
        quote!(#callee(#(#args),*))
    }

    pub(in crate::emit) fn host_constant(&self, id: HostConstantId) -> TokenStream {
        let constant = &self.program.host.constants[id];
        let (reference, path) = (constant.is_static.then(|| quote!(&)), path(&constant.path));
        quote!(#reference #path)
    }
}

impl Writer<'_, '_> {
    /// The call, giving a `Result` if it can fail.
    pub(in crate::emit) fn host_call(&mut self, call: &HostCall) -> TokenStream {
        if call.delivery == Delivery::Sequence {
            return self.sequence(call);
        }
        let called = self.plain_call(call);
        match (call.delivery, call.can_fail) {
            (Delivery::Collected, true) => quote!(#called.map(rt::foreign::collect)),
            (Delivery::Collected, false) => quote!(rt::foreign::collect(#called)),
            _ => called,
        }
    }

    fn plain_call(&mut self, call: &HostCall) -> TokenStream {
        let function = &self.cx.program.host.functions[call.function];
        let args: Vec<_> = call
            .args
            .iter()
            .zip(&function.params)
            .map(|(arg, param)| self.host_argument(arg, param, call))
            .collect();
        if !call.is_guarded {
            return self.checked_call(call, &args);
        }
        let names: Vec<_> = argument_names(args.len()).iter().map(|name| quote!(#name)).collect();
        let (called, name, at) =
            (self.checked_call(call, &names), &function.names[0], self.position(call.span));
        let flatten = function.gives_result.then(|| quote!(.and_then(rt::foreign::resume)));
        quote!(rt::host::guarded((#(#args,)*), |(#(#names,)*)| #called).in_call(#name, #at) #flatten)
    }

    /// The host's error becomes the script's, and a result that a script has no use for is dropped.
    fn checked_call(&self, call: &HostCall, args: &[TokenStream]) -> TokenStream {
        let function = &self.cx.program.host.functions[call.function];
        let (called, is_unit) =
            (self.cx.host_function_call(call.function, args), function.result == RustType::Unit);
        if !function.gives_result {
            return if is_unit { quote!(rt::foreign::ignore(#called)) } else { called };
        }
        let (ignore, at) = (is_unit.then(|| quote!(.map(rt::foreign::ignore))), self.position(call.span));
        quote!(#called #ignore .map_err(|error| rt::host::failure!(error, #at)))
    }

    fn host_argument(&mut self, arg: &Expr, param: &RustType, call: &HostCall) -> TokenStream {
        let is_optional = matches!(arg.ty.native(), Type::Optional(_));
        match (param, &arg.kind) {
            (RustType::Closure(closure), Kind::Lambda { params, result, body }) => {
                self.host_callback(closure, params, result, body)
            }
            (RustType::Closure(closure), _) if closure.form != ClosureForm::Boxed => {
                in_form(closure, self.expr(arg, Context::Open))
            }
            (RustType::Option(inner), _) if !is_optional => {
                let present = self.host_argument(arg, inner, call);
                quote!(Some(#present))
            }
            // A tuple would take the reference itself, where a call borrows through it.
            (_, Kind::Use(Access::Mutate, place))
                if call.is_guarded
                    && arg.ty != Type::Str
                    && matches!(param, RustType::Ref(inner) | RustType::Mut(inner) if !inner.holds_reference())
                    && self.is_unique_reference(place) =>
            {
                let reference = self.expr(arg, Context::Open);
                quote!(&mut *#reference)
            }
            _ if arg.ty == Type::Str => {
                let text = self.before_dot(arg);
                quote!(#text.as_str())
            }
            (RustType::Ref(inner) | RustType::Mut(inner), _) if !inner.holds_reference() => {
                self.expr(arg, Context::Open)
            }
            _ if param.holds_reference() => lent(self.before_dot(arg), param),
            _ => self.expr(arg, Context::Open),
        }
    }

    /// The iterator may borrow from the arguments, so they live together in a future.
    fn sequence(&mut self, call: &HostCall) -> TokenStream {
        let function = &self.cx.program.host.functions[call.function];
        let (names, at) = (argument_names(call.args.len()), self.position(call.span));
        let values: Vec<_> = call.args.iter().map(|arg| self.expr(arg, Context::Open)).collect();
        let lend = |(name, param): (&Ident, &RustType)| match param {
            RustType::Closure(closure) if closure.form != ClosureForm::Boxed => {
                in_form(closure, quote!(#name))
            }
            _ => lent(quote!(#name), param),
        };
        let args: Vec<_> = names.iter().zip(&function.params).map(lend).collect();
        let (called, check) = (self.checked_call(call, &args), function.gives_result.then(|| quote!(?)));
        let rust = function.result.inner().unwrap_or(&RustType::Unit);
        let item = match rust.referent() {
            RustType::Int(name) if rust.may_overflow() => {
                let number = if rust.holds_reference() { quote!(*item) } else { quote!(item) };
                if name.starts_with('u') {
                    quote!(rt::host::any_uint(#number as u128))
                } else {
                    quote!(rt::host::any_int(#number as i128))
                }
            }
            _ => self.import_dynamic(quote!(item), rust, &at).tokens,
        };
        quote!({
            let (#(mut #names,)*) = (#(#values,)*);
            rt::host::sequence(move |out| async move {
                let items = IntoIterator::into_iter(#called #check);
                out.all(items.map(|item| #item)).await;
                Ok(())
            })
        })
    }
}

/// The parameter's type, from a place that holds its [owner](RustType::owner).
pub fn lent(place: TokenStream, param: &RustType) -> TokenStream {
    let is_unsized =
        |reference: &RustType| matches!(reference.referent(), RustType::Str | RustType::Slice(_));
    match param {
        _ if !param.holds_reference() => place,
        RustType::Option(inner) if is_unsized(inner) => quote!(#place.as_deref()),
        RustType::Option(_) => quote!(#place.as_ref()),
        RustType::Vec(element) | RustType::Slice(element) => {
            let deref = is_unsized(element).then(|| quote!(.map(|item| &**item)));
            quote!(#place.iter() #deref .collect::<Vec<_>>())
        }
        _ => {
            let inner = atom(param.inner().map_or(place.clone(), |inner| lent(place, inner)));
            quote!(&#inner)
        }
    }
}
