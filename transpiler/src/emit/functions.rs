//! One instance as a Rust function.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::conditions::{Outcome, is_logic};
use super::control::Enclosure;
use super::dead_stores::has_dead_store;
use super::identifiers::ident;
use super::listing::Role;
use super::names::{DEPTH, local_names};
use super::types::Context;
use super::{Emitter, Struct, atom};
use crate::analysis::ownership::Extents;
use crate::analysis::typed::{
    Access, Call, Expr, Holding, Instance, InstanceId, InstanceKind, Kind, Local, LocalId, Place, Root,
};
use crate::analysis::types::Type;
use crate::ir::{self, FunctionKind, ModuleId};
use crate::source::{ScriptLine, Span};

/// The state of one function being printed.
pub struct Writer<'e, 'p> {
    pub cx: &'e Emitter<'p>,
    pub instance: &'p Instance,
    pub module: ModuleId,
    pub extents: Extents,
    names: HashMap<LocalId, Ident>,
    /// Innermost last.
    pub enclosures: Vec<Enclosure>,
    /// That of the innermost mark.
    pub line: Option<ScriptLine>,
    /// What the next `match` tests, in place of a temporary.
    pub subject: Option<TokenStream>,
    /// The literals so far of the item at hand, if that is to be a row of static data.
    pub columns: Option<Vec<ir::Literal>>,
    /// How many array literals are around the code being printed.
    pub open_arrays: usize,
}

impl Emitter<'_> {
    pub(super) fn function(&self, id: InstanceId) -> TokenStream {
        let instance = &self.typed.instances[&id];
        let module = self.program.functions[instance.function].module;
        let extents = Extents::of(instance);
        let names = local_names(instance, &extents, &self.names);
        let mut writer = Writer {
            cx: self,
            instance,
            module,
            extents,
            names,
            enclosures: Vec::new(),
            line: None,
            subject: None,
            columns: None,
            open_arrays: 0,
        };

        let doc = self.summary(instance);
        if let InstanceKind::Export(index) = instance.kind {
            let wrapper = writer.export_wrapper(id, &self.program.exports()[index]);
            return quote!(#[doc = #doc] #wrapper);
        }
        let (depth_type, _) = self.depth();
        let depth = instance.cycle.map(|_| ident(DEPTH));
        let params = instance.params.iter().map(|&param| writer.parameter(param));
        let params: Vec<_> = params.chain(depth.iter().map(|depth| quote!(#depth: #depth_type))).collect();
        let prologue = match depth {
            Some(_) if instance.is_forwarder => None,
            Some(depth) => Some(quote!(let #depth = #depth.deeper()?;)),
            None => self
                .registration()
                .filter(|_| Some(id) == self.typed.entry && self.program.embedding.is_none()),
        };
        let result = self.ty(&instance.result);
        let (result, body) = match (instance.can_fail, &instance.result) {
            (true, _) => (quote!(-> rt::Result<#result>), writer.succeeding(&instance.body)),
            (false, Type::Unit) => (quote!(), writer.contents(&instance.body, Context::Typed)),
            (false, _) => (quote!(-> #result), writer.contents(&instance.body, Context::Typed)),
        };
        let name = &self.names.instances[&id];
        let visibility = (module != ModuleId::MAIN).then(|| quote!(pub(super)));
        let inline = match instance.kind {
            InstanceKind::Part(_) => Some(quote!(#[inline(never)])),
            _ => instance.is_inlined.then(|| quote!(#[inline(always)])),
        };
        let allow = has_dead_store(instance, &writer.extents).then(|| quote!(#[allow(unused_assignments)]));
        quote!(#[doc = #doc] #allow #inline #visibility fn #name(#(#params),*) #result { #prologue #body })
    }

    /// The type that limits recursion, and its first value. A host's thread has only so much stack, whatever the count.
    fn depth(&self) -> (TokenStream, TokenStream) {
        match self.program.embedding {
            None => (quote!(Depth), quote!(Depth::START)),
            Some(_) => (quote!(rt::host::Headroom), quote!(rt::host::Headroom::here())),
        }
    }

    fn summary(&self, instance: &Instance) -> String {
        let function = &self.program.functions[instance.function];
        // Escaped, so that no file's name can end the comment or reorder the line.
        let file = self.sources.file(function.span.file).name().escape_debug();
        let params: Vec<&str> =
            function.params.iter().map(|&param| self.program.variables[param].name.as_str()).collect();
        let (params, line) =
            (params.join(", ").escape_debug().to_string(), self.sources.position(function.span).line);
        let manner = match (instance.kind, function.kind) {
            (InstanceKind::Adapter, FunctionKind::Method(_)) => " sent to a dynamic value",
            (InstanceKind::Adapter, _) => " called through a pointer",
            _ if instance.is_forwarder => " with a value that may be missing",
            _ => "",
        };
        let whole = match function.kind {
            FunctionKind::TopLevel => format!(" The top level of {file}"),
            FunctionKind::Closure => format!(" `|{params}|`{manner}, {file}:{line}"),
            FunctionKind::Listed | FunctionKind::Unlisted | FunctionKind::Class | FunctionKind::Method(_) => {
                format!(" `{}({params})`{manner}, {file}:{line}", function.name.escape_debug())
            }
        };
        if let InstanceKind::Part(number) = instance.kind { format!("{whole}, part {number}") } else { whole }
    }

    /// The path of an instance, as seen from a module.
    pub(super) fn callee(&self, from: ModuleId, id: InstanceId) -> TokenStream {
        let (name, module) =
            (&self.names.instances[&id], self.program.functions[self.typed.instances[&id].function].module);
        self.used.borrow_mut().instances.push(id);
        if module == from {
            return quote!(#name);
        }
        let up = (from != ModuleId::MAIN).then(|| quote!(super::));
        let down = self.names.modules.get(&module).map(|module| quote!(#module::));
        quote!(#up #down #name)
    }
}

impl<'p> Writer<'_, 'p> {
    pub fn local(&self, local: LocalId) -> &'p Local {
        &self.instance.locals[local]
    }

    pub fn name(&self, local: LocalId) -> Ident {
        self.names[&local].clone()
    }

    /// The pattern that declares the local.
    pub fn binding(&self, local: LocalId) -> TokenStream {
        let is_mutable = self.local(local).holding == Holding::Owned && self.extents[local].is_changed();
        let (mutable, name) = (is_mutable.then(|| quote!(mut)), self.name(local));
        quote!(#mutable #name)
    }

    pub fn parameter(&self, local: LocalId) -> TokenStream {
        let Local { ty, holding, .. } = self.local(local);
        let binding = self.binding(local);
        let ty = match (ty, self.instance.content_params.contains(&local)) {
            (Type::Record(shape), true) => {
                let name = self.cx.struct_name(Struct::Record(*shape));
                quote!(&#name)
            }
            (Type::Array(element), true) => {
                let element = self.cx.ty(element);
                quote!(&mut [#element])
            }
            _ => self.cx.held_type(ty, *holding),
        };
        quote!(#binding: #ty)
    }

    pub fn position(&self, span: Span) -> TokenStream {
        self.cx.position(self.module, span)
    }

    /// The call, giving a `Result` if it can fail.
    pub fn call(&mut self, call: &Call) -> TokenStream {
        let callee = &self.cx.typed.instances[&call.instance];
        let mut args: Vec<_> = (call.args.iter().zip(&callee.params))
            .map(|(arg, param)| self.argument(arg, callee.content_params.contains(param)))
            .collect();
        if callee.cycle.is_some() {
            let depth = ident(DEPTH);
            args.push(if callee.cycle == self.instance.cycle { quote!(#depth) } else { self.cx.depth().1 });
        }
        let (path, function) =
            (self.cx.callee(self.module, call.instance), &self.cx.program.functions[callee.function]);
        let Some(span) = call.frame.filter(|_| call.can_fail) else { return quote!(#path(#(#args),*)) };
        let frame = if function.kind == FunctionKind::TopLevel { quote!(in_module) } else { quote!(in_call) };
        let (name, at) = (&function.name, self.position(span));
        quote!(#path(#(#args),*).#frame(#name, #at))
    }

    fn argument(&mut self, arg: &Expr, lends_content: bool) -> TokenStream {
        match (&arg.kind, &arg.ty) {
            // Rust would expect the temporary itself to be the struct.
            (Kind::Use(_, place @ Place { root: Root::Temporary(_), steps, .. }), Type::Record(_))
                if lends_content && steps.is_empty() =>
            {
                let boxed = self.receiver(Access::Borrow, place);
                atom(quote!(&*#boxed))
            }
            (Kind::Use(Access::Borrow, place), _) if self.is_unique_reference(place) => self.before_dot(arg),
            _ => self.expr(arg, Context::Typed),
        }
    }

    /// The contents of a block that gives the expression's value as a `Result`.
    pub fn succeeding(&mut self, body: &Expr) -> TokenStream {
        let (last, statements) = body.statements().split_last().unwrap_or((body, &[]));
        let statements = self.statements_before(statements, last);
        if let Some(rest) = self.early_exit(last, Outcome::Success) {
            return quote!(#statements #rest);
        }
        let last = match (&last.ty, &last.kind) {
            (_, Kind::Raise(error)) => self.marked(Role::Statement, last, |this| {
                let error = this.expr(error, Context::Typed);
                quote!(Err(#error))
            }),
            (_, Kind::Return(value)) => self.marked(Role::Statement, last, |this| this.success(value)),
            (Type::Never, kind) if !matches!(kind, Kind::If { .. }) => self.statement(last),
            (Type::Unit, _) => {
                let last = self.statement(last);
                quote!(#last Ok(()))
            }
            (_, Kind::If { condition, then, otherwise }) if !is_logic(condition, then, otherwise) => self
                .marked(Role::Statement, last, |this| {
                    this.branch(condition, then, otherwise, Outcome::Success)
                }),
            _ => self.marked(Role::Statement, last, |this| this.success(last)),
        };
        quote!(#statements #last)
    }

    /// The expression's value as a `Result`.
    pub fn success(&mut self, value: &Expr) -> TokenStream {
        if !self.is_attempting()
            && let Some(result) = self.result_of(value, Context::Typed)
        {
            return result;
        }
        let value = self.expr(value, Context::Typed);
        quote!(Ok(#value))
    }
}
