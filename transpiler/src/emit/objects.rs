//! What lets the runtime send messages to a script's objects.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::identifiers::{Case, Namespace};
use super::{Emitter, Struct};
use crate::ir::{Class, FunctionId, Method, ModuleId, Named};

impl Emitter<'_> {
    pub(super) fn object_item(&self, id: FunctionId) -> Option<TokenStream> {
        let class = self.program.classes.get(&id).filter(|_| self.typed.stored_classes.contains(&id))?;
        let (name, label) = (self.struct_name(Struct::Closure(id)), &class.name);
        let methods = class.methods.iter().map(|Method { verb, arity, .. }| {
            let arity = Literal::usize_unsuffixed(*arity);
            quote!((#verb, #arity))
        });
        let receive = self.dispatch(class);
        Some(quote! {
            impl rt::Object for #name {
                fn class(&self) -> &'static rt::Class { &rt::Class { name: #label, methods: &[#(#methods),*] } }
                fn receive(self: Rc<Self>, message: rt::Message<'_>) -> rt::Result<Value> { #receive }
            }
        })
    }

    /// An object that never becomes a dynamic value gets no such message, and its methods have no adapters.
    fn dispatch(&self, class: &Class) -> TokenStream {
        let matcher = class
            .matcher
            .and_then(|matcher| self.adapter_call(matcher, quote!(&this), vec![quote!(message)]));
        let matcher = match (matcher, class.matcher) {
            (Some(call), Some(matcher)) if self.program.functions[matcher].captures.is_empty() => {
                quote!(Some(|_, message| #call))
            }
            (Some(call), _) => quote!(Some(|this, message| #call)),
            (None, _) => quote!(None),
        };
        let unmatched = quote!(rt::unmatched(self, message, #matcher));
        let mut names = Namespace::new(Case::Screaming, &[]);
        let arms = class.methods.iter().filter_map(|method| {
            let (verb, number) = (&method.verb, names.claim(&method.verb, "verb"));
            let args = (0..method.arity)
                .map(Literal::usize_unsuffixed)
                .map(|index| quote!(message.args[#index].take()));
            let args = args.chain((method.named == Named::Last).then(|| quote!(message.named)));
            let (call, arity) = (
                self.adapter_call(method.function, quote!(&self), args.collect())?,
                Literal::usize_unsuffixed(method.arity),
            );
            Some((
                quote!(const #number: u64 = rt::verb(#verb).number();),
                quote!((#number, #arity) => #call,),
            ))
        });
        let (numbers, arms): (TokenStream, TokenStream) = arms.unzip();
        if arms.is_empty() {
            return unmatched;
        }
        quote!(#numbers match (message.verb.number(), message.args.len()) { #arms _ => #unmatched })
    }

    fn adapter_call(
        &self,
        function: FunctionId,
        this: TokenStream,
        args: Vec<TokenStream>,
    ) -> Option<TokenStream> {
        let callee = self.callee(ModuleId::MAIN, self.typed.adapters.get(&function)?.unbound);
        let args =
            (!self.program.functions[function].captures.is_empty()).then_some(this).into_iter().chain(args);
        Some(quote!(#callee(#(#args),*)))
    }
}
