//! Resolves imports, by binding what can be bound until nothing changes, and then paths.

use super::{Access, Binding, ModuleId, Namespace, Rank, Target, Tree, known};
use crate::host::obstacle::Obstacle;

const NAMESPACES: [Namespace; 3] = [Namespace::Type, Namespace::Value, Namespace::Macro];

#[derive(Clone)]
pub(super) struct Import {
    pub module: ModuleId,
    /// `None` for a glob.
    pub name: Option<String>,
    pub path: Vec<String>,
    /// Whether the path began with `::`.
    pub starts_at_crate: bool,
    pub access: Access,
    pub doubt: Option<Obstacle>,
    pub line: usize,
}

impl Import {
    /// As in `use anyhow::anyhow`, after which `anyhow::Result` still starts at the crate.
    fn is_named_as_its_start(&self) -> bool {
        self.name.as_ref() == self.path.first()
    }
}

/// What to make of a name that is not bound. Each stage guesses more, once the one before has found all that it can.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    /// Another import may yet bind it.
    Certain,
    /// At the start of a path, it is a crate.
    AssumeCrates,
    /// An import that leads nowhere names what a macro defines, and still hides the prelude.
    AssumeMacros,
}

impl Tree {
    pub(super) fn resolve_imports(&mut self, imports: &[Import]) {
        for import in imports.iter().filter(|import| !import.is_named_as_its_start()) {
            self.modules[import.module].imported_names.extend(import.name.clone());
        }
        for stage in [Stage::Certain, Stage::AssumeCrates, Stage::AssumeMacros] {
            while self.bind_imports(imports, stage) {}
        }
    }

    /// What `path` means inside `module`.
    pub fn resolve(&self, module: ModuleId, path: &[String], namespace: Namespace) -> Option<Binding> {
        let found = self.follow(module, path, namespace, Stage::AssumeMacros)?;
        match (&found.target, path) {
            (Target::Outside(outside), [name]) if outside == path => {
                Some(known::path_in_prelude(name).map_or(found, outside_binding))
            }
            _ => Some(found),
        }
    }

    /// What `path` means if it starts with the name of a crate, or with `crate` for the one that includes the scripts.
    pub fn resolve_from_crate(&self, path: &[String], namespace: Namespace) -> Option<Binding> {
        let (first, rest) = path.split_first()?;
        self.descend(self.crate_binding(first), rest, namespace)
    }

    /// Gives whether anything changed.
    fn bind_imports(&mut self, imports: &[Import], stage: Stage) -> bool {
        let mut has_changed = false;
        for import in imports {
            let found = match &import.name {
                Some(name) => self.named_bindings(import, name, stage),
                None => self.glob_bindings(import, stage),
            };
            for (namespace, name, mut binding) in found {
                binding.access = self.narrower(import.access, binding.access);
                binding.doubt = binding.doubt.or_else(|| import.doubt.clone());
                binding.line = import.line;
                has_changed |= self.bind(import.module, namespace, &name, binding);
            }
        }
        has_changed
    }

    fn named_bindings(&self, import: &Import, name: &str, stage: Stage) -> Vec<(Namespace, String, Binding)> {
        let mut found = NAMESPACES.map(|namespace| self.follow_import(import, namespace, stage));
        if stage == Stage::AssumeMacros && found.iter().all(Option::is_none) {
            found = NAMESPACES.map(|_| Some(outside_binding(import.path.clone())));
        }
        let rank_one = |(namespace, binding): (Namespace, Option<Binding>)| {
            let binding = binding?;
            let is_guess = matches!(binding.target, Target::Outside(_));
            if is_guess && namespace == Namespace::Type && import.is_named_as_its_start() {
                return None;
            }
            let rank = if is_guess { Rank::Guessed } else { Rank::Imported };
            Some((namespace, name.to_owned(), Binding { rank, ..binding }))
        };
        NAMESPACES.into_iter().zip(found).filter_map(rank_one).collect()
    }

    fn glob_bindings(&self, import: &Import, stage: Stage) -> Vec<(Namespace, String, Binding)> {
        let Some(source) = self.follow_import(import, Namespace::Type, stage) else { return Vec::new() };
        let members: Vec<(Namespace, &str, Binding)> = match &source.target {
            Target::Module(module) => (self.modules[*module].bindings.iter())
                .filter(|(_, binding)| self.is_inside(Some(import.module), binding.access.within))
                .map(|((namespace, name), binding)| (*namespace, &**name, binding.clone()))
                .collect(),
            Target::Outside(path) => known::members(path)
                .map(|name| (Namespace::Type, name, outside_binding([path, &[name.to_owned()][..]].concat())))
                .collect(),
            Target::Definition(_) => Vec::new(),
        };
        let hidden = &self.modules[import.module].imported_names;
        let as_glob = |(namespace, name, binding): (Namespace, &str, Binding)| {
            let doubt = binding.doubt.or_else(|| source.doubt.clone());
            (namespace, name.to_owned(), Binding { rank: Rank::Glob, doubt, ..binding })
        };
        members.into_iter().filter(|(_, name, _)| !hidden.contains(*name)).map(as_glob).collect()
    }

    /// Gives whether anything changed. A binding only ever gains in rank, access or doubt, so resolving ends.
    pub(super) fn bind(&mut self, module: ModuleId, namespace: Namespace, name: &str, new: Binding) -> bool {
        let key = (namespace, name.to_owned());
        let merged = match self.modules[module].bindings.get(&key) {
            Some(old) if old.rank > new.rank => return false,
            Some(old) if old.rank == new.rank => {
                let mut merged = old.clone();
                if old.target != new.target {
                    let reason = format!("`{name}` has more than one meaning in its module");
                    merged.doubt.get_or_insert(Obstacle::new(reason, "import the right one by its name"));
                } else {
                    merged.doubt = merged.doubt.or(new.doubt);
                    merged.access = self.wider(old.access, new.access);
                }
                if merged == *old {
                    return false;
                }
                merged
            }
            _ => new,
        };
        self.modules[module].bindings.insert(key, merged);
        true
    }

    fn follow_import(&self, import: &Import, namespace: Namespace, stage: Stage) -> Option<Binding> {
        match import.path.first() {
            Some(first) if import.starts_at_crate && first != "self" => {
                self.resolve_from_crate(&import.path, namespace)
            }
            _ => self.follow(import.module, &import.path, namespace, stage),
        }
    }

    fn follow(&self, from: ModuleId, path: &[String], namespace: Namespace, stage: Stage) -> Option<Binding> {
        let (first, rest) = path.split_first()?;
        let module = &self.modules[from];
        let first_namespace = if rest.is_empty() { namespace } else { Namespace::Type };
        let start = match &**first {
            "crate" => module_binding(self.crate_of(from)),
            "self" => module_binding(from),
            "super" => module_binding(module.parent?),
            _ => match module.bindings.get(&(first_namespace, first.clone())) {
                Some(binding) => binding.clone(),
                None if module.imported_names.contains(first) && stage < Stage::AssumeMacros => return None,
                None if stage > Stage::Certain || self.is_known_crate(first) => self.crate_binding(first),
                None => return None,
            },
        };
        self.descend(start, rest, namespace)
    }

    fn descend(&self, mut found: Binding, path: &[String], namespace: Namespace) -> Option<Binding> {
        for (index, name) in path.iter().enumerate() {
            let namespace = if index + 1 == path.len() { namespace } else { Namespace::Type };
            let outside = |parent: &[String]| outside_binding([parent, std::slice::from_ref(name)].concat());
            let member = match &found.target {
                Target::Module(module) if name == "super" => module_binding(self.modules[*module].parent?),
                Target::Module(module) => {
                    let module = &self.modules[*module];
                    let bound = module.bindings.get(&(namespace, name.clone())).cloned();
                    bound.or_else(|| module.file.is_none().then(|| outside(&module.path)))?
                }
                Target::Outside(parent) => outside(parent),
                Target::Definition(_) => return None,
            };
            found = Binding { doubt: member.doubt.or(found.doubt), ..member };
        }
        let is_misplaced = matches!(found.target, Target::Module(_)) && namespace != Namespace::Type;
        (!is_misplaced).then_some(found)
    }

    fn is_known_crate(&self, name: &str) -> bool {
        matches!(name, "std" | "core" | "alloc") || self.crates.contains_key(name)
    }

    fn crate_binding(&self, name: &str) -> Binding {
        match self.crates.get(name) {
            Some(&module) => module_binding(module),
            None if matches!(name, "core" | "alloc") => outside_binding(vec!["std".to_owned()]),
            None => outside_binding(vec![name.to_owned()]),
        }
    }

    /// `None` stands for everywhere.
    fn is_inside(&self, inner: Option<ModuleId>, outer: Option<ModuleId>) -> bool {
        outer.is_none_or(|outer| inner.is_some_and(|inner| self.ancestry(inner).any(|id| id == outer)))
    }

    fn narrower(&self, a: Access, b: Access) -> Access {
        let within = if self.is_inside(a.within, b.within) { a.within } else { b.within };
        Access { within, is_offered: a.is_offered && b.is_offered }
    }

    fn wider(&self, a: Access, b: Access) -> Access {
        let within = if self.is_inside(a.within, b.within) { b.within } else { a.within };
        Access { within, is_offered: a.is_offered || b.is_offered }
    }
}

fn module_binding(module: ModuleId) -> Binding {
    Binding {
        target: Target::Module(module),
        doubt: None,
        access: Access::PUBLIC,
        rank: Rank::Defined,
        line: 0,
    }
}

fn outside_binding(path: Vec<String>) -> Binding {
    Binding {
        target: Target::Outside(path),
        doubt: None,
        access: Access::PUBLIC,
        rank: Rank::Guessed,
        line: 0,
    }
}
