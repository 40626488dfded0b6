//! The signatures by which an application calls a script.

use proc_macro2::Span;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{FnArg, Pat, Signature, Token, Visibility};

use super::names::{Known, Namespace};
use super::obstacle::Misfit;
use super::syntax::{complaint, name_of, place_in};
use super::types::{Catalog, Scope, Shape, UNIMPORTED};
use crate::ir::host::{ExportParameter, ExportSignature, RustType};
use crate::source::{self, Diagnostic, FileId};

const EXAMPLE: &str = "a signature looks like `fn total(order: &Order, coupon: &str) -> f64`";

/// What an unknown name may be a slip for, besides the host's types.
const COMMON_TYPES: [&str; 9] = ["bool", "char", "f64", "i64", "str", "usize", "Option", "String", "Vec"];

/// What Rhai calls its types, with what a signature calls them.
const RHAI_TYPES: [(&str, &str); 8] = [
    ("Array", "Vec<Value>"),
    ("Dynamic", "Value"),
    ("FLOAT", "f64"),
    ("INT", "i64"),
    ("ImmutableString", "String"),
    ("Map", "BTreeMap<String, Value>"),
    ("float", "f64"),
    ("int", "i64"),
];

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

pub fn parse(catalog: &Catalog, file: FileId, text: &str) -> Result<ExportSignature> {
    let reader = Reader { catalog, file, text };
    let signature = declaration.parse_str(text).map_err(|error| {
        reader.error(
            error.span(),
            format!("this is not the signature of a function: {}", complaint(&error)),
            EXAMPLE,
        )
    })?;
    let scope = Scope::of_exports(catalog).inside(&signature).map_err(|obstacle| {
        let message = format!("`{}` cannot be exported, because {}", signature.ident, obstacle.reason);
        reader.error(signature.span(), message, EXAMPLE)
    })?;
    let mut params = Vec::new();
    for input in &signature.inputs {
        params.push(reader.parameter(&scope, input, &params)?);
    }
    let result = reader.result(&scope.result_shape(&signature.output))?;
    Ok(ExportSignature { name: name_of(&signature.ident), params, result })
}

fn declaration(input: ParseStream<'_>) -> syn::Result<Signature> {
    input.parse::<Visibility>()?;
    let signature = input.parse()?;
    input.parse::<Option<Token![;]>>()?;
    Ok(signature)
}

struct Reader<'a> {
    catalog: &'a Catalog,
    file: FileId,
    text: &'a str,
}

impl Reader<'_> {
    fn parameter(
        &self,
        scope: &Scope<'_>,
        input: &FnArg,
        earlier: &[ExportParameter],
    ) -> Result<ExportParameter> {
        let FnArg::Typed(typed) = input else {
            let help = "a first parameter named `this` is the function's `this`: write `this: &mut Type`";
            return Err(self.error(input.span(), "an export cannot take `self`", help));
        };
        let name = match &*typed.pat {
            Pat::Ident(plain) if plain.by_ref.is_none() && plain.subpat.is_none() => name_of(&plain.ident),
            other => {
                return Err(self.error(other.span(), "each parameter of an export needs a name", EXAMPLE));
            }
        };
        if earlier.iter().any(|parameter| parameter.name == name) {
            let message = format!("there are two parameters named `{name}`");
            return Err(self.error(typed.pat.span(), message, "rename one of them"));
        }
        let ty = self.catalog.export_parameter(&scope.shape(&typed.ty)).map_err(|it| self.misfit(it))?;
        Ok(ExportParameter { name, ty })
    }

    fn result(&self, shape: &Shape) -> Result<RustType> {
        if let Some((Known::Result | Known::ResultAlias | Known::ScriptResult, arguments)) = shape.known() {
            let value = arguments.first().map_or("()", |value| &value.text);
            let help = format!("write `-> {value}`: every export returns a `Result` with the script's error");
            return Err(self.error(shape.span, "the signature of an export leaves out the `Result`", help));
        }
        self.catalog.export_result(shape).map_err(|misfit| self.misfit(misfit))
    }

    fn misfit(&self, misfit: Misfit) -> Box<Diagnostic> {
        let Some(path) = misfit.unknown_path else {
            let message = format!("an export cannot use `{}`, which {}", misfit.text, misfit.flaw);
            let error = Diagnostic::error(place_in(self.file, self.text, misfit.span), message);
            return Box::new(Diagnostic { help: misfit.remedy, ..error });
        };
        let guess = self.guess(&path).map(|name| format!("did you mean `{name}`?"));
        let help = guess.or(misfit.remedy).unwrap_or_default();
        self.error(misfit.span, format!("no host file defines the type `{path}`"), help)
    }

    fn guess(&self, unknown: &str) -> Option<String> {
        let mut names: Vec<String> = Vec::new();
        for (_, placement) in self.catalog.placements.in_namespace(Namespace::Type) {
            names.extend(placement.names.iter().cloned());
            let paths = placement.path.iter().filter(|_| unknown.contains("::"));
            names.extend(paths.flat_map(|path| (0..path.0.len()).map(|start| path.0[start..].join("::"))));
        }
        let standard = COMMON_TYPES.into_iter().chain(UNIMPORTED.map(|(name, _)| name));
        let candidates = || names.iter().map(String::as_str).chain(standard.clone());
        let last = |path: &'_ str| path.rsplit("::").next().map(str::to_owned);
        let elsewhere = candidates().find(|name| last(name) == last(unknown));
        let in_rhai = || RHAI_TYPES.iter().find(|(name, _)| *name == unknown).map(|(_, ours)| *ours);
        elsewhere.or_else(in_rhai).or_else(|| source::closest(unknown, candidates())).map(str::to_owned)
    }

    fn error(&self, span: Span, message: impl Into<String>, help: impl Into<String>) -> Box<Diagnostic> {
        Box::new(Diagnostic::error(place_in(self.file, self.text, span), message).with_help(help))
    }
}
