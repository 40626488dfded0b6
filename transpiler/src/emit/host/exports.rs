//! The items that an application includes: a private module for each part of a script, and its public functions.

use ironloop_runtime::table::Effect;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::types::verbatim;
use crate::analysis::typed::{self, Instance, InstanceId, InstanceKind, Kind, Runtime};
use crate::analysis::types::Type;
use crate::emit::Emitter;
use crate::emit::functions::Writer;
use crate::emit::listing::{self, Listing, Marks};
use crate::ir::host::{ClosureForm, RustType};
use crate::ir::{self, Embedding, Export, FunctionKind, Part};
use crate::source::{Comments, Sources};

/// Fails only on a fault of ours.
pub fn module(
    parts: &[(ir::Program, typed::Program)],
    sources: &Sources,
    comments: &Comments,
) -> syn::Result<Listing> {
    let marks = Marks::default();
    let part = |(program, typed): &(ir::Program, typed::Program)| {
        let (embedding, emitter) =
            (program.embedding.as_ref()?, Emitter::new(program, typed, sources, &marks));
        match &program.engine {
            Some(engine) => Some(emitter.engine_module(embedding, engine)),
            None => (!embedding.exports.is_empty()).then(|| emitter.part(embedding)),
        }
    };
    let tokens = parts.iter().filter_map(part).collect();
    listing::print(tokens, marks, comments)
}

/// An application's lints are for its own code, and it need not call all that a script offers.
pub fn allow_lints() -> TokenStream {
    quote! {
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        #[allow(deprecated, private_interfaces, unreachable_pub, unused, unused_comparisons, unused_qualifications, unused_results)]
    }
}

impl Emitter<'_> {
    fn part(&self, embedding: &Embedding) -> TokenStream {
        let module = match embedding.part {
            Part::TopLevel | Part::Whole => format_ident!("script_top_level"),
            Part::Declared => format_ident!("script_declared"),
            Part::Undeclared => format_ident!("script_undeclared"),
        };
        let public = embedding.exports.iter().zip(&self.typed.exports).map(|(export, id)| {
            let (own, wanted) = (&self.names.instances[id], verbatim(&export.signature.name));
            if *own == wanted { quote!(#own) } else { quote!(#own as #wanted) }
        });
        self.used.borrow_mut().instances.extend(&self.typed.exports);
        let (descriptions, program, items) =
            (self.host_descriptions(), self.program_constant(embedding), self.items());
        let set_up = self.typed.entry.filter(|entry| self.used.borrow().instances.contains(entry));
        let set_up = set_up
            .map(|_| quote!(thread_local! { static SET_UP: rt::Global<()> = const { rt::Global::new() }; }));
        let lints = allow_lints();
        quote! {
            #[allow(unused_imports)]
            pub use self::#module::{#(#public),*};

            #lints
            mod #module { #items #program #set_up #descriptions }
        }
    }

    pub(in crate::emit) fn program_constant(&self, embedding: &Embedding) -> TokenStream {
        let is_metered = embedding.mode.is_metered;
        // The host may call the script again. Only a script with limits pays to guard against that.
        let may_be_reentered =
            |instance: &Instance| is_metered && instance.body.any(&|expr| matches!(expr.kind, Kind::Host(_)));
        let recurses = self.typed.instances.values().any(|instance| {
            instance.cycle.is_some() || instance.kind == InstanceKind::Adapter || may_be_reentered(instance)
        });
        let iterates = |instance: &Instance| {
            instance
                .body
                .any(&|expr| matches!(expr.kind, Kind::Runtime(Runtime { function: "into_items", .. })))
        };
        let may_unwind = self.typed.host_keeps_closures || self.typed.instances.values().any(iterates);
        let names = self.library_call().map_or(quote!(None), |library| quote!(Some((FUNCTIONS, #library))));
        quote!(const PROGRAM: rt::host::Program = rt::host::Program { is_metered: #is_metered, recurses: #recurses, may_unwind: #may_unwind, names: #names };)
    }

    /// The statement that runs the top level's constants and imports, if code that starts at `roots` reads any.
    fn set_up(&self, roots: impl Iterator<Item = InstanceId>, may_repeat: bool) -> Option<TokenStream> {
        let entry = self.typed.entry?;
        let any_in = |ids: std::collections::BTreeSet<InstanceId>, test: fn(&Kind) -> bool| {
            ids.iter().any(|id| self.typed.instances[id].body.any(&|expr| test(&expr.kind)))
        };
        let reached = self.typed.reached_from(roots.chain(self.typed.adapter_instances()), |_| true);
        if !any_in(reached, |kind| matches!(kind, Kind::Global(_))) {
            return None;
        }
        // A module runs once in any case. The rest must run for each call if it can tell one from another.
        let is_function =
            |instance: &Instance| self.program.functions[instance.function].kind != FunctionKind::TopLevel;
        let looks_outside = |kind: &Kind| match kind {
            Kind::Runtime(Runtime { effect: Effect::World, args, .. }) => {
                !args.first().is_some_and(|arg| matches!(arg.kind, Kind::Global(_)))
            }
            _ => matches!(kind, Kind::Host(_)),
        };
        let repeats = may_repeat && any_in(self.typed.reached_from([entry], is_function), looks_outside);
        let (how, run) = (
            if repeats { quote!(set_up) } else { quote!(set_up_once) },
            self.callee(ir::ModuleId::MAIN, entry),
        );
        Some(quote!(rt::foreign::#how(&SET_UP, #run)?;))
    }

    /// A closure that the host has kept may be called on a thread that has run nothing else.
    pub(super) fn preparation_of_callback(&self) -> Option<TokenStream> {
        let set_up = self.set_up(std::iter::empty(), false).filter(|_| self.program.mode().is_sync);
        set_up.map(|statement| quote!(#statement))
    }
}

impl Writer<'_, '_> {
    pub(in crate::emit) fn export_wrapper(&mut self, id: InstanceId, export: &Export) -> TokenStream {
        let (cx, instance, signature) = (self.cx, self.instance, &export.signature);
        let params = instance.params.iter().zip(&signature.params).map(|(&local, param)| {
            let (binding, ty) = (self.binding(local), cx.rust_type(&param.ty));
            quote!(#binding: #ty)
        });
        let params: Vec<_> = params.collect();
        let mut body = self.succeeding(&instance.body);
        // A lazy iterator may call a script's closure outside any call of the host.
        if cx.typed.host_keeps_closures {
            body = quote!(rt::host::guarded((), |()| { #body })?);
        }
        let can_be_dynamic = |id| cx.program.host.obstacle_to_boxing(id, cx.program.mode().is_sync).is_none();
        if cx.program.embedding.as_ref().is_some_and(|embedding| embedding.may_exit)
            && !matches!(signature.result, RustType::Closure(_))
            && signature.result.host_type().is_none_or(can_be_dynamic)
        {
            let result = self
                .export(quote!(value), &Type::Dynamic, &signature.result, &self.position(export.span))
                .into_result();
            body = quote!(rt::foreign::outcome_of(|| { #body }).or_else(|error| error.into_exit_value().and_then(|value| #result)));
        }

        let describe = (!cx.typed.boxed_host_types.is_empty()).then(|| quote!(describe_host_types();));
        let set_up = cx.set_up(std::iter::once(id), true);
        let function = &cx.program.functions[export.function];
        let (name, result) = (&function.name, cx.rust_type(&signature.result));
        let enter = match function.kind {
            FunctionKind::TopLevel => quote!(rt::host::enter(&PROGRAM, || { #body })),
            _ => quote!(rt::foreign::enter_function(&PROGRAM, #name, || { #set_up #body })),
        };
        let unsize =
            matches!(&signature.result, RustType::Closure(closure) if closure.form == ClosureForm::Boxed);
        let (unsize, name) =
            (unsize.then(|| quote!(.map(|closure| -> #result { closure }))), &cx.names.instances[&id]);
        quote!(#[inline] pub fn #name(#(#params),*) -> Result<#result, ironloop_runtime::Error> { #describe #enter #unsize })
    }
}
