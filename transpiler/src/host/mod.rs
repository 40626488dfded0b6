//! Reads an application's Rust, and the signatures of exports, into the model of `ir::host`.
//!
//! An item enters the model only if generated code is sure to be able to name it and call it as modelled. Any
//! other is kept with the reason why not. `names` finds what each path means, `types` what can cross to a script,
//! and `model` puts the items together.

mod cfg;
mod export;
mod model;
mod names;
mod obstacle;
mod syntax;
#[cfg(test)]
mod tests;
mod types;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use syn::ext::IdentExt;

pub use self::cfg::CfgOptions;
use self::types::Catalog;
use crate::ir::host::{ExportSignature, Host};
use crate::source::{Diagnostic, SourceFile, Sources};

/// A file whose items scripts use without qualification.
pub struct Root {
    pub path: PathBuf,
    pub source: SourceFile,
    pub module: ModulePath,
}

/// How the crate that includes a script names a module: `crate::shop`, or a path in another crate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModulePath(Vec<String>);

impl ModulePath {
    /// `None` unless `text` means the same in every module.
    pub fn parse(text: &str) -> Option<Self> {
        let path = syn::parse::Parser::parse_str(syn::Path::parse_mod_style, text).ok()?;
        let segments: Vec<String> = path.segments.iter().map(|part| part.ident.unraw().to_string()).collect();
        let is_relative = segments.iter().any(|name| matches!(&**name, "self" | "super" | "Self"));
        let repeats_crate = segments.iter().skip(1).any(|name| name == "crate");
        (!is_relative && !repeats_crate).then_some(Self(segments))
    }
}

/// Gives the file of a nested module, `None` if there is no such file, or the reason why it cannot be read.
pub type FileLoader<'a> = dyn FnMut(&Path) -> Result<Option<SourceFile>, String> + 'a;

/// The model of a host, with what it takes to resolve more types against it.
pub struct Reading {
    pub host: Arc<Host>,
    catalog: Catalog,
}

/// The model lacks whatever a file with an error would have given it.
pub fn read(
    roots: Vec<Root>,
    cfg: &CfgOptions,
    load_file: &mut FileLoader<'_>,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Reading {
    let catalog = Catalog::new(names::load(roots, cfg, load_file, sources, diagnostics));
    Reading { host: Arc::new(model::build(&catalog)), catalog }
}

impl Reading {
    /// Reads the whole of `signature` as the signature of an export.
    pub fn export(
        &self,
        signature: SourceFile,
        sources: &mut Sources,
    ) -> Result<ExportSignature, Box<Diagnostic>> {
        let file = sources.add(signature);
        export::parse(&self.catalog, file, sources.file(file).text())
    }
}
