//! What to tell the author of a script that is sure to fail on something of the host's.

use crate::analysis::infer::body::Body;
use crate::analysis::infer::overloads::Fit;
use crate::analysis::typed::{Expr, Kind};
use crate::analysis::types::Type;
use crate::ir::host::{HostFunction, HostTypeId, ITERATION, ItemKind, RustType};
use crate::ir::{FunctionKind, VariableId};
use crate::source::{Diagnostic, Span};

impl Body<'_, '_> {
    /// A type in a message.
    pub(in crate::analysis::infer) fn describe(&self, ty: &Type) -> String {
        match ty {
            Type::Number => "number".to_owned(),
            Type::Optional(inner) => format!("{} or ()", self.describe(inner)),
            Type::Array(element) if !matches!(**element, Type::Never | Type::Dynamic) => {
                format!("array of {}", self.describe(element))
            }
            Type::Map(value) if !matches!(**value, Type::Never | Type::Dynamic) => {
                format!("map of {}", self.describe(value))
            }
            _ => ty.script_name(self.program.library).unwrap_or("any type").to_owned(),
        }
    }

    /// Whether the operation is the host's affair: it names one of its functions, or has one of its values.
    pub(in crate::analysis::infer) fn concerns_host(&self, name: &str, types: &[Type]) -> bool {
        let is_property = name.starts_with('.') || name == ITERATION;
        types.iter().any(|ty| matches!(ty.present(), Type::Host(_)))
            || (self.cx.builtins.host.has_function(name)
                && !is_property
                && name.starts_with(char::is_alphabetic))
    }

    /// Whether a dynamic operand could have fitted, had the script had a way to put the host's type in one.
    pub(in crate::analysis::infer) fn lacks_only_boxing(&mut self, name: &str, types: &[Type]) -> bool {
        let functions = &self.program.host.functions;
        self.cx.builtins.host.functions(name, types.len()).into_iter().any(|id| {
            functions[id]
                .params
                .iter()
                .zip(types)
                .all(|(param, ty)| ty.is_dynamic() || self.host_fit(param, ty) != Fit::No)
        })
    }

    /// A closure that is written as a method's argument has captured that method's receiver.
    pub(in crate::analysis::infer) fn note_data_race(
        &mut self,
        receiver: VariableId,
        method: &str,
        span: Span,
    ) {
        if self.program.embedding.is_none() {
            return;
        }
        let name = &self.program.variables[receiver].name;
        let message = format!("Data race: the closure uses `{name}`, which is locked while `{method}` runs");
        let help =
            format!("read what the closure needs of `{name}` into a variable first, or use a `for` loop");
        self.cx.pass.warnings.push(Diagnostic::sure_failure(span, message).with_help(help));
    }

    /// One of the host's enums prints as a string, which invites comparing it with one.
    pub(in crate::analysis::infer) fn warn_of_enum_as_text(&mut self, ty: &Type, span: Span) {
        let Type::Host(host) = ty.present() else { return };
        if let Some(variant) = self.program.host.types[host.id].variants.first() {
            let warning = Diagnostic::warning(span, format!("a `{}` never equals a string", host.name));
            let help = format!(
                "compare with a variant such as `{}::{variant}`, or call `to_string()` first",
                host.name
            );
            self.cx.pass.warnings.push(warning.with_help(help));
        }
    }

    /// Gives help to the failure that has been noted at `span`, if that has none.
    pub(in crate::analysis::infer) fn advise_at(&mut self, span: Span, help: impl FnOnce() -> String) {
        if let Some(failure) = self.cx.pass.failures.get_mut(&span) {
            failure.help.get_or_insert_with(help);
        }
    }

    /// Explains a call on the result of a host's function that gives a script nothing, as a builder does.
    pub(in crate::analysis::infer) fn advice_on_chain(&self, receiver: &Expr) -> Option<String> {
        let mut giver = None;
        receiver.visit(&mut |expr| match &expr.kind {
            Kind::Host(call) if receiver.ty == Type::Unit && expr.ty == Type::Unit => {
                giver = Some(call.function)
            }
            _ => {}
        });
        let declaration = &self.program.host.functions[giver?].declaration;
        Some(format!("a script gets `()` from `{declaration}`, so make each call a statement of its own"))
    }

    /// Adds what the script's author may have meant.
    pub(in crate::analysis::infer) fn advised(
        &self,
        failure: Diagnostic,
        name: &str,
        types: &[Type],
    ) -> Diagnostic {
        let names = &self.cx.builtins.host;
        let owner = if let Some(Type::Host(owner)) = types.first().map(Type::present) {
            Some(owner.id)
        } else {
            None
        };
        if let (Some(property), Some(owner)) = (name.strip_prefix('.'), owner) {
            return self.advised_on_property(failure, property, owner);
        }
        let is_meant = |kind| kind == ItemKind::Function || Some(kind) == owner.map(ItemKind::Method);
        if let Some(item) = names.unusable(name, is_meant) {
            return item.explain(name, failure.span);
        }
        if let (ITERATION, Some(owner)) = (name, owner) {
            return failure.with_help(format!(
                "`{}` does not implement `IntoIterator`",
                self.program.host.types[owner].name
            ));
        }
        if owner.is_some_and(|owner| self.program.host.types[owner].field(name).is_some()) {
            return failure.with_help(format!("`{name}` is a field; leave out the parentheses"));
        }
        if failure.help.is_some() {
            return failure;
        }
        let takes_owner = |function: &HostFunction| {
            owner.is_some() && function.params.iter().any(|param| param.host_type() == owner)
        };
        let mut functions: Vec<_> = names.overloads(name).map(|(_, function)| function).collect();
        if functions.iter().any(|function| takes_owner(function)) || !name.starts_with(char::is_alphabetic) {
            functions.retain(|function| takes_owner(function));
        }
        let declarations: Vec<&str> =
            functions.iter().map(|function| function.declaration.as_str()).collect();
        if !declarations.is_empty() && name != ITERATION {
            return failure.with_help(format!("the host has `{}`", declarations.join("`, and `")));
        }
        let receiver = types.first().and_then(|ty| ty.present().script_name(self.program.library));
        let habit = self.program.habits.help_on_call(name, receiver);
        if habit.is_some() || self.cx.builtins.has_name(name) {
            return failure.advising(habit);
        }
        if let Some(property) = name.strip_prefix('.') {
            let help = format!("`{property}` is a method; call it as `{property}(…)`");
            let getters = self.cx.builtins.all_names().filter_map(|getter| getter.strip_prefix('.'));
            return (failure.suggesting(property, getters))
                .advising(self.cx.builtins.has_name(property).then_some(&help));
        }
        let own = self.program.functions.iter().filter(|function| function.kind == FunctionKind::Listed);
        failure.suggesting(name, self.cx.builtins.names().chain(own.map(|function| function.name.as_str())))
    }

    fn advised_on_property(&self, failure: Diagnostic, property: &str, owner: HostTypeId) -> Diagnostic {
        let (names, ty, name) =
            (&self.cx.builtins.host, &self.program.host.types[owner], property.trim_end_matches('='));
        let is_own = |accessor: &str| {
            names.overloads(accessor).any(|(_, function)| {
                function.params.first().map(RustType::referent) == Some(&RustType::Host(owner))
            })
        };
        if property != name && is_own(&format!(".{name}")) {
            return failure
                .with_help(format!("give `{}` a method `set_{name}` that takes this value", ty.name));
        }
        if let Some(item) = names.unusable(name, |kind| kind == ItemKind::Field(owner)) {
            return item.explain(name, failure.span);
        }
        if is_own(name) {
            return failure.with_help(format!("`{name}` is a method; call it as `{name}(…)`"));
        }
        let getters = names.function_names().filter(|getter| !getter.ends_with('=') && is_own(getter));
        let fields = || ty.fields.iter().map(|field| field.name.as_str());
        let listed = match fields().collect::<Vec<_>>().as_slice() {
            [] => failure,
            all => failure.with_help(format!("the fields of `{}` are `{}`", ty.name, all.join("`, `"))),
        };
        listed.suggesting(name, fields().chain(getters.filter_map(|getter| getter.strip_prefix('.'))))
    }
}
