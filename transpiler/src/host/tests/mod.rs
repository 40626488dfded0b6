//! Rust goes in, and a listing of the model comes out.

mod exports;
mod items;
mod names;
mod signatures;

use std::path::Path;

use annotate_snippets::Renderer;

use super::{CfgOptions, ModulePath, Reading, Root, read};
use crate::ir::host::{CallTarget, Closure, Host, RustType};
use crate::source::{SourceFile, Sources};

/// `roots` pairs files with module paths. Gives the drawn diagnostics too.
fn read_files(roots: &[(&str, &str)], files: &[(&str, &str)], cfg: &CfgOptions) -> (Reading, String) {
    let open = |path: &Path| {
        files
            .iter()
            .find(|(name, _)| Path::new(name) == path)
            .map(|&(name, text)| SourceFile::new(name, text))
    };
    let root = |&(path, module): &(&str, &str)| Root {
        path: path.into(),
        source: open(Path::new(path)).unwrap(),
        module: ModulePath::parse(module).unwrap(),
    };
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let roots = roots.iter().map(root).collect();
    let reading = read(roots, cfg, &mut |path| Ok(open(path)), &mut sources, &mut diagnostics);
    (reading, diagnostics.iter().map(|it| it.render(&sources, &Renderer::plain()) + "\n").collect())
}

fn read_shop(text: &str) -> Reading {
    let (reading, drawn) =
        read_files(&[("shop.rs", "crate::shop")], &[("shop.rs", text)], &CfgOptions::default());
    assert_eq!(drawn, "");
    reading
}

fn shop(text: &str) -> String {
    list(&read_shop(text).host)
}

fn project(roots: &[(&str, &str)], files: &[(&str, &str)]) -> String {
    let (reading, drawn) = read_files(roots, files, &CfgOptions::default());
    drawn + list(&reading.host).as_str()
}

fn list(host: &Host) -> String {
    let mut lines = Vec::new();
    for ty in &host.types {
        let fields = ty.fields.iter().map(|field| format!("{}: {}", field.name, spell(host, &field.ty)));
        let members: Vec<String> = fields.chain(ty.variants.iter().cloned()).collect();
        lines.push(format!("type {} {{{}}} {:?}", ty.path, members.join(", "), ty.traits));
    }
    for function in &host.functions {
        let target = match &function.target {
            CallTarget::Function(path) => path.to_string(),
            CallTarget::Method(_, name) => format!(".{name}"),
            CallTarget::OfTrait { ty, of, name } => format!("<{} as {of}>::{name}", spell(host, ty)),
            CallTarget::Operator(_) => "operator".to_owned(),
        };
        let (names, params) = (function.names.join(" | "), spell_all(host, &function.params));
        let mark = if function.gives_result { "?" } else { "" };
        lines.push(format!("fn {names}({params}) -> {}{mark} = {target}", spell(host, &function.result)));
    }
    for constant in &host.constants {
        let (keyword, names) =
            (if constant.is_static { "static" } else { "const" }, constant.names.join(" | "));
        lines.push(format!("{keyword} {names}: {} = {}", spell(host, &constant.ty), constant.path));
    }
    lines.extend(host.unusable.iter().map(|item| format!("no {}: {}", item.names.join(" | "), item.reason)));
    lines.join("\n")
}

fn spell_all<'t>(host: &Host, types: impl IntoIterator<Item = &'t RustType>) -> String {
    types.into_iter().map(|ty| spell(host, ty)).collect::<Vec<_>>().join(", ")
}

fn spell(host: &Host, ty: &RustType) -> String {
    let flag = |is_set: bool, text: &'static str| if is_set { text } else { "" };
    match ty {
        RustType::Unit => "()".into(),
        RustType::Int(name) => (*name).into(),
        RustType::Bool | RustType::Char | RustType::F32 | RustType::F64 | RustType::Str => {
            format!("{ty:?}").to_lowercase()
        }
        RustType::String | RustType::Value => format!("{ty:?}"),
        RustType::Host(id) => format!("@{}", host.types[*id].name),
        RustType::Vec(inner) => format!("Vec<{}>", spell(host, inner)),
        RustType::Slice(inner) => format!("[{}]", spell(host, inner)),
        RustType::FixedArray(inner) => format!("[{}; _]", spell(host, inner)),
        RustType::Option(inner) => format!("Option<{}>", spell(host, inner)),
        RustType::Map(kind, inner) => format!("{kind:?}Map<{}>", spell(host, inner)),
        RustType::Ref(inner) => format!("&{}", spell(host, inner)),
        RustType::Mut(inner) => format!("&mut {}", spell(host, inner)),
        RustType::Iterator(it) => {
            format!("Iterator<{}>{}", spell(host, &it.item), flag(it.is_send, " + Send"))
        }
        RustType::Closure(closure) => {
            let Closure { kind, form, params, result, error, is_static, crosses_threads } = &**closure;
            let error = error.map(|error| format!(" or {error:?}")).unwrap_or_default();
            let bounds = [flag(*is_static, " + 'static"), flag(*crosses_threads, " + Send")].concat();
            format!(
                "{form:?} {kind:?}({}) -> {}{error}{bounds}",
                spell_all(host, params),
                spell(host, result)
            )
        }
    }
}
