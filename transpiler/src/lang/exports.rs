//! What an application sees of a script whose functions share the variables of its top level.
//!
//! The top level leaves each function that needs them in a thread-local, so they last from call to call.

use super::Request;
use super::scan::{continues_name, starts_name};
use crate::ir::host::{ExportParameter, ExportSignature, RustType};
use crate::ir::{
    self, Callee, Export, ExprKind, FunctionId, FunctionKind, GlobalId, ModuleId, Part, Place, Role, Root,
};
use crate::source::{Diagnostic, Span};

#[derive(Clone, Copy)]
pub struct Exposure<'r> {
    pub request: Request<'r>,
    pub includes_undeclared: bool,
}

/// A function of the script.
pub struct Definition {
    pub name: String,
    pub params: Vec<String>,
    pub span: Span,
}

impl Exposure<'_> {
    /// The top level is `run`, unless a function of the script is.
    pub fn top_level(&self, is_defined: impl Fn(&str) -> bool) -> ExportSignature {
        let name = if is_defined("run") { "top_level" } else { "run" };
        let declared = self.request.declared.iter().find(|signature| signature.name == name).cloned();
        declared.unwrap_or(ExportSignature {
            name: name.to_owned(),
            params: Vec::new(),
            result: RustType::Value,
        })
    }

    /// The signature of each function to export, with its position among the `definitions`.
    pub fn signatures(
        &self,
        definitions: &[Definition],
        start: Span,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<(usize, ExportSignature)> {
        let position_of = |name: &str| definitions.iter().position(|definition| definition.name == name);
        let (declared, top_level) =
            (self.request.declared, self.top_level(|name| position_of(name).is_some()));
        let mut signatures = Vec::new();
        for (index, signature) in declared.iter().enumerate() {
            let name = &signature.name;
            match position_of(name) {
                _ if declared[..index].iter().any(|earlier| earlier.name == *name) => {
                    let error = Diagnostic::error(start, format!("`{name}` is exported twice"));
                    diagnostics.push(error.with_help("Rust has one function of a name"));
                }
                Some(position) if definitions[position].params.len() == signature.params.len() => {
                    signatures.push((position, signature.clone()));
                }
                Some(position) => {
                    let (own, asked) = (definitions[position].params.len(), signature.params.len());
                    let message =
                        format!("`{name}` has {own} parameter(s) in the script, and {asked} in its export");
                    let error = Diagnostic::error(definitions[position].span, message);
                    diagnostics
                        .push(error.with_help("give the export one parameter for each of the script's"));
                }
                None if *name == top_level.name => {}
                None => {
                    let error =
                        Diagnostic::error(start, format!("the script has no function `{name}` to export"));
                    diagnostics
                        .push(error.suggesting(name, definitions.iter().map(|known| known.name.as_str())));
                }
            }
        }
        for (position, Definition { name, params, .. }) in definitions.iter().enumerate() {
            // Monte lets any text be a name.
            let is_rust_name = name.starts_with(starts_name) && name.chars().all(continues_name);
            if self.includes_undeclared
                && is_rust_name
                && declared.iter().chain([&top_level]).all(|signature| signature.name != *name)
            {
                let params =
                    params.iter().map(|name| ExportParameter { name: name.clone(), ty: RustType::Value });
                signatures.push((
                    position,
                    ExportSignature { name: name.clone(), params: params.collect(), result: RustType::Value },
                ));
            }
        }
        // Here that is a name like any other.
        let params = signatures.iter_mut().flat_map(|(_, signature)| &mut signature.params);
        params.filter(|param| param.name == ir::RECEIVER).for_each(|param| param.name.push('_'));
        signatures
    }

    /// The functions share the top level's variables, so they are all one part.
    pub fn embedding(
        &self,
        mut exports: Vec<Export>,
        top_level: ExportSignature,
        start: Span,
    ) -> ir::Embedding {
        exports.push(Export {
            signature: top_level,
            function: FunctionId::ENTRY,
            is_helper: false,
            span: start,
        });
        ir::Embedding { part: Part::TopLevel, exports, mode: self.request.mode, may_exit: false }
    }
}

/// An export whose function has no parameters and no body, so far.
pub fn stub(program: &mut ir::Program, signature: ExportSignature, span: Span) -> Export {
    let function = program.add_function(signature.name.clone(), FunctionKind::Unlisted, ModuleId::MAIN, span);
    program.functions[function].is_stub = true;
    Export { signature, function, is_helper: false, span }
}

/// Gives the function a parameter for each of the signature's, and returns their values.
pub fn parameters(
    program: &mut ir::Program,
    function: FunctionId,
    signature: &ExportSignature,
    span: Span,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<ir::Expr> {
    if !signature.params.iter().map(|param| &param.ty).chain([&signature.result]).all(can_cross) {
        let help = "it takes and gives numbers, `bool`, strings, an `Option` or a list of numbers or strings, and `Value`";
        let message = format!("the export `{}` has a type that this language cannot use", signature.name);
        diagnostics.push(Diagnostic::error(span, message).with_help(help));
    }
    let value_of = |param: &ExportParameter| {
        let variable = program.add_variable(&param.name, Role::Temporary);
        program.functions[function].params.push(variable);
        let value = ir::Expr::variable(variable, span);
        if param.ty.referent().element().is_some() {
            ExprKind::Table(Box::new(value)).at(span)
        } else {
            value
        }
    };
    signature.params.iter().map(value_of).collect()
}

/// A global for the top level to leave a function in, and its value. Reading that runs the top level, if need be
/// and if it has no parameters.
pub fn published(
    program: &mut ir::Program,
    name: &str,
    top_level: &ExportSignature,
    span: Span,
) -> (GlobalId, ir::Expr) {
    program.globals.push(ir::Global { name: name.to_owned() });
    let global = GlobalId(program.globals.len() - 1);
    let run = ir::Expr::call(Callee::Function(FunctionId::ENTRY, Vec::new()), Vec::new(), span);
    let start = ir::Expr::branch(ExprKind::IsSet(global).at(span), ir::Expr::unit(span), run);
    let value = ExprKind::Read(Place::new(Root::Global(global, name.to_owned()), span)).at(span);
    (global, value.after(Vec::from_iter(top_level.params.is_empty().then_some(start))))
}

fn can_cross(rust: &RustType) -> bool {
    let is_simple = |rust: &RustType| {
        rust.is_text() || matches!(rust.referent(), RustType::Int(_) | RustType::F32 | RustType::F64)
    };
    match rust.referent() {
        _ if matches!(rust, RustType::Mut(_)) => false,
        RustType::Unit | RustType::Bool | RustType::Value => true,
        RustType::Option(inner) | RustType::Vec(inner) | RustType::Slice(inner) => is_simple(inner),
        other => is_simple(other),
    }
}
