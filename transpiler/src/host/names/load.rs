//! Parses the host's files, and gathers their modules, definitions and imports.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::spanned::Spanned;
use syn::{Attribute, Fields, ForeignItem, Ident, Item, ItemMod, UseTree, Visibility};

use super::resolve::Import;
use super::{Access, Binding, Definition, DefinitionId, ImplBlock, Module, ModuleId, Namespace, Rank};
use super::{Target, Tree};
use crate::host::obstacle::Obstacle;
use crate::host::syntax::{complaint, name_of, place_in};
use crate::host::{CfgOptions, FileLoader, Root};
use crate::source::{Diagnostic, FileId, SourceFile, Sources};

/// Only files that include each other nest deeper.
const MOST_MODULE_DEPTH: usize = 64;

pub fn load(
    mut roots: Vec<Root>,
    cfg: &CfgOptions,
    load_file: &mut FileLoader<'_>,
    sources: &mut Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tree {
    let tree = Tree { cfg: cfg.clone(), ..Tree::default() };
    let mut loader = Loader { tree, imports: Vec::new(), load_file, sources, diagnostics, has_cycle: false };
    // A root inside another root is then read as that one's module, and only once.
    roots.sort_by_key(|root| root.module.0.len());
    roots.into_iter().for_each(|root| loader.add_root(root));
    let Loader { mut tree, imports, .. } = loader;
    tree.resolve_imports(&imports);
    tree
}

struct Loader<'a, 'f> {
    tree: Tree,
    imports: Vec<Import>,
    load_file: &'a mut FileLoader<'f>,
    sources: &'a mut Sources,
    diagnostics: &'a mut Vec<Diagnostic>,
    has_cycle: bool,
}

/// Where a run of items stands.
struct Site {
    module: ModuleId,
    file: FileId,
    /// Where `mod name;` looks for its file.
    module_folder: PathBuf,
    /// Where `#[path]` starts.
    path_folder: PathBuf,
    doubt: Option<Obstacle>,
}

/// Whether a file's modules lie in a folder of the file's name, as those of `shop.rs` do, or beside it.
#[derive(Clone, Copy)]
enum Nesting {
    InOwnFolder,
    Beside,
}

impl Loader<'_, '_> {
    fn add_root(&mut self, root: Root) {
        let path = &root.module.0;
        let mut module = None;
        for end in 1..=path.len() {
            let known = self.tree.modules.iter().position(|module| module.path == path[..end]).map(ModuleId);
            module = known.or_else(|| Some(self.add_module(module, &path[end - 1], Access::PUBLIC, None)));
        }
        let Some(module) = module else { return };
        if !self.tree.roots.contains(&module) {
            self.tree.roots.push(module);
        }
        if self.tree.modules[module].file.is_none() {
            // Any other is a crate's root, a `mod.rs`, or named by `#[path]`.
            let is_named_for_module =
                path.len() > 1 && root.path.file_stem().is_some_and(|stem| *stem == *path[path.len() - 1]);
            let nesting = if is_named_for_module { Nesting::InOwnFolder } else { Nesting::Beside };
            self.add_file(module, &root.path, root.source, nesting, None);
        }
    }

    fn add_module(
        &mut self,
        parent: Option<ModuleId>,
        name: &str,
        access: Access,
        doubt: Option<Obstacle>,
    ) -> ModuleId {
        let id = ModuleId(self.tree.modules.len());
        let mut path = parent.map_or_else(Vec::new, |parent| self.tree.modules[parent].path.clone());
        path.push(name.to_owned());
        let (bindings, imported_names) = (BTreeMap::new(), BTreeSet::new());
        self.tree.modules.push(Module { parent, path, file: None, bindings, imported_names });
        if let Some(parent) = parent {
            let binding = Binding { target: Target::Module(id), doubt, access, rank: Rank::Defined, line: 0 };
            self.tree.bind(parent, Namespace::Type, name, binding);
        } else {
            self.tree.crates.insert(name.to_owned(), id);
        }
        id
    }

    fn add_file(
        &mut self,
        module: ModuleId,
        path: &Path,
        source: SourceFile,
        nesting: Nesting,
        doubt: Option<Obstacle>,
    ) {
        let name = source.name().to_owned();
        let file = self.sources.add(source);
        let text = self.sources.file(file).text();
        // syn would cut off a `#!` line, and so shift every place after it.
        let commented = text.strip_prefix("#!/").map(|rest| format!("// {rest}"));
        let parsed = match syn::parse_file(commented.as_deref().unwrap_or(text)) {
            Ok(parsed) => parsed,
            Err(error) => {
                let message = format!("this host file is not valid Rust: {}", complaint(&error));
                return self.diagnostics.push(Diagnostic::error(place_in(file, text, error.span()), message));
            }
        };
        self.tree.modules[module].file = Some(name);
        let Some(attributes) = self.tree.attributes(module, &parsed.attrs) else { return };
        let path_folder = path.parent().unwrap_or(Path::new("")).to_owned();
        let module_folder = match nesting {
            Nesting::InOwnFolder => path.with_extension(""),
            Nesting::Beside => path_folder.clone(),
        };
        let site = Site { module, file, module_folder, path_folder, doubt: doubt.or(attributes.doubt) };
        parsed.items.into_iter().for_each(|item| self.add_item(&site, item));
    }

    fn add_item(&mut self, site: &Site, item: Item) {
        match item {
            Item::Mod(item) => self.add_nested_module(site, item),
            Item::Impl(item) => {
                let Some(doubt) = self.doubt_if_built(site, &item.attrs) else { return };
                self.tree.impls.push(ImplBlock { module: site.module, doubt, item });
            }
            Item::Use(item) => {
                let Some(mut import) = self.start_import(site, &item.attrs, &item.vis) else { return };
                import.starts_at_crate = item.leading_colon.is_some();
                self.add_imports(import, &item.tree);
            }
            Item::ExternCrate(item) => {
                let Some((_, rename)) = &item.rename else { return };
                let Some(mut import) = self.start_import(site, &item.attrs, &item.vis) else { return };
                import.starts_at_crate = true;
                self.add_named_import(import, &item.ident, Some(rename));
            }
            Item::ForeignMod(block) => {
                if self.doubt_if_built(site, &block.attrs).is_some() {
                    block.items.iter().for_each(|item| self.add_foreign_item(site, item));
                }
            }
            item => self.add_definition(site, item),
        }
    }

    /// `None` if what has these attributes is left out of the build.
    fn doubt_if_built(&self, site: &Site, attributes: &[Attribute]) -> Option<Option<Obstacle>> {
        Some(self.tree.attributes(site.module, attributes)?.doubt.or_else(|| site.doubt.clone()))
    }

    fn add_definition(&mut self, site: &Site, item: Item) {
        const TYPE: &[Namespace] = &[Namespace::Type];
        const VALUE: &[Namespace] = &[Namespace::Value];
        let (attributes, visibility, ident, namespaces) = match &item {
            Item::Fn(item) => (&item.attrs, &item.vis, &item.sig.ident, VALUE),
            Item::Const(item) if item.ident != "_" => (&item.attrs, &item.vis, &item.ident, VALUE),
            Item::Static(item) => (&item.attrs, &item.vis, &item.ident, VALUE),
            Item::Struct(item) if !matches!(item.fields, Fields::Named(_)) => {
                (&item.attrs, &item.vis, &item.ident, &[Namespace::Type, Namespace::Value][..])
            }
            Item::Struct(item) => (&item.attrs, &item.vis, &item.ident, TYPE),
            Item::Enum(item) => (&item.attrs, &item.vis, &item.ident, TYPE),
            Item::Union(item) => (&item.attrs, &item.vis, &item.ident, TYPE),
            Item::Trait(item) => (&item.attrs, &item.vis, &item.ident, TYPE),
            Item::Type(item) => (&item.attrs, &item.vis, &item.ident, TYPE),
            _ => return,
        };
        let Some(attributes) = self.tree.attributes(site.module, attributes) else { return };
        let binding = Binding {
            target: Target::Definition(DefinitionId(self.tree.definitions.len())),
            doubt: attributes.doubt.clone().or_else(|| site.doubt.clone()),
            access: self.tree.access(site.module, visibility),
            rank: Rank::Defined,
            line: ident.span().start().line,
        };
        let (name, defined_at) = (name_of(ident), self.tree.locate(site.module, ident.span()));
        for &namespace in namespaces {
            self.tree.bind(site.module, namespace, &name, binding.clone());
        }
        self.tree.definitions.push(Definition { name, module: site.module, defined_at, attributes, item });
    }

    /// Binds it only to hide what a glob has of that name, and to say why scripts cannot use it.
    fn add_foreign_item(&mut self, site: &Site, item: &ForeignItem) {
        let (attributes, visibility, ident) = match item {
            ForeignItem::Fn(item) => (&item.attrs, &item.vis, &item.sig.ident),
            ForeignItem::Static(item) => (&item.attrs, &item.vis, &item.ident),
            _ => return,
        };
        if self.doubt_if_built(site, attributes).is_some() {
            let binding = Binding {
                target: Target::Outside(vec![name_of(ident)]),
                doubt: Some(Obstacle::needs_wrapper("it is declared in an `extern` block")),
                access: self.tree.access(site.module, visibility),
                rank: Rank::Defined,
                line: ident.span().start().line,
            };
            self.tree.bind(site.module, Namespace::Value, &name_of(ident), binding);
        }
    }

    fn add_nested_module(&mut self, site: &Site, item: ItemMod) {
        let Some(attributes) = self.tree.attributes(site.module, &item.attrs) else { return };
        let given_path = attributes.string("path").map(|path| site.path_folder.join(path));
        let doubt = attributes.doubt.or_else(|| site.doubt.clone());
        let (name, access) = (name_of(&item.ident), self.tree.access(site.module, &item.vis));
        let module = self.add_module(Some(site.module), &name, access, doubt.clone());

        if let Some((_, items)) = item.content {
            self.tree.modules[module].file = self.tree.modules[site.module].file.clone();
            let folder = given_path.unwrap_or_else(|| site.module_folder.join(&name));
            let inner =
                Site { module, file: site.file, module_folder: folder.clone(), path_folder: folder, doubt };
            return items.into_iter().for_each(|item| self.add_item(&inner, item));
        }
        let place = place_in(site.file, self.sources.file(site.file).text(), item.ident.span());
        if self.has_cycle || self.tree.modules[module].path.len() > MOST_MODULE_DEPTH {
            if !std::mem::replace(&mut self.has_cycle, true) {
                self.diagnostics
                    .push(Diagnostic::error(place, format!("the module `{name}` contains itself")));
            }
            return;
        }
        let candidates = match given_path {
            Some(path) => vec![(path, Nesting::Beside)],
            None => vec![
                (site.module_folder.join(format!("{name}.rs")), Nesting::InOwnFolder),
                (site.module_folder.join(&name).join("mod.rs"), Nesting::Beside),
            ],
        };
        for (path, nesting) in &candidates {
            match (self.load_file)(path) {
                Ok(None) => {}
                Ok(Some(source)) => return self.add_file(module, path, source, *nesting, doubt),
                Err(reason) => {
                    let message = format!("cannot read `{}`: {reason}", path.display());
                    return self.diagnostics.push(Diagnostic::error(place, message));
                }
            }
        }
        // rustc will say so if the file is really missing. It may also be written later in the build.
        if doubt.is_none() {
            let message = format!("scripts cannot use the module `{name}`, whose file was not found");
            let label = format!("there is no `{}`", candidates[0].0.display());
            self.diagnostics.push(Diagnostic::warning(place, message).with_label(label));
        }
    }

    fn start_import(&self, site: &Site, attributes: &[Attribute], visibility: &Visibility) -> Option<Import> {
        Some(Import {
            module: site.module,
            name: None,
            path: Vec::new(),
            starts_at_crate: false,
            access: self.tree.access(site.module, visibility),
            doubt: self.doubt_if_built(site, attributes)?,
            line: visibility.span().start().line,
        })
    }

    fn add_imports(&mut self, mut import: Import, tree: &UseTree) {
        match tree {
            UseTree::Path(step) => {
                import.path.push(name_of(&step.ident));
                self.add_imports(import, &step.tree);
            }
            UseTree::Group(group) => {
                group.items.iter().for_each(|tree| self.add_imports(import.clone(), tree))
            }
            UseTree::Glob(_) => self.imports.push(import),
            UseTree::Name(leaf) => self.add_named_import(import, &leaf.ident, None),
            UseTree::Rename(leaf) => self.add_named_import(import, &leaf.ident, Some(&leaf.rename)),
        }
    }

    fn add_named_import(&mut self, mut import: Import, last: &Ident, rename: Option<&Ident>) {
        if last != "self" || import.path.is_empty() {
            import.path.push(name_of(last));
        }
        import.name = rename.map(name_of).or_else(|| import.path.last().cloned());
        if import.name.as_deref() != Some("_") {
            self.imports.push(import);
        }
    }
}
