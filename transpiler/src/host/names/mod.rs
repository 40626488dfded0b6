//! The host's modules and items, and what each name in them means.

mod known;
mod load;
mod placement;
mod resolve;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, IndexMut};

use syn::{Attribute, Item, ItemImpl, Visibility};

pub use self::known::Known;
pub use self::load::load;
pub use self::placement::{Placement, Placements};
use super::cfg::{Attributes, CfgOptions};
use super::obstacle::Obstacle;
use super::syntax::segments_of;
use crate::ir::id;

id!(ModuleId => Module);
id!(DefinitionId => Definition);

#[derive(Default)]
pub struct Tree {
    pub modules: Vec<Module>,
    pub definitions: Vec<Definition>,
    pub impls: Vec<ImplBlock>,
    /// The modules whose items scripts use without qualification.
    pub roots: Vec<ModuleId>,
    /// The one that includes the scripts is `crate`.
    crates: BTreeMap<String, ModuleId>,
    cfg: CfgOptions,
}

pub struct Module {
    parent: Option<ModuleId>,
    /// It starts with the crate's name.
    pub path: Vec<String>,
    /// `None` for a module that is only known to exist, such as the parent of a root.
    file: Option<String>,
    bindings: BTreeMap<(Namespace, String), Binding>,
    /// What its `use` items name, resolved or not.
    imported_names: BTreeSet<String>,
}

pub struct Definition {
    pub name: String,
    pub module: ModuleId,
    /// `FILE:LINE`
    pub defined_at: String,
    pub attributes: Attributes,
    pub item: Item,
}

pub struct ImplBlock {
    pub module: ModuleId,
    pub doubt: Option<Obstacle>,
    pub item: ItemImpl,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Namespace {
    Type,
    Value,
    Macro,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Module(ModuleId),
    Definition(DefinitionId),
    /// Something that no host file defines, by the fullest path that is known of it.
    Outside(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Binding {
    pub target: Target,
    /// Why the name may mean something else, or nothing.
    pub doubt: Option<Obstacle>,
    access: Access,
    rank: Rank,
    /// Where its module's file names it, or 0 if no file does.
    line: usize,
}

/// Which of two bindings of one name wins: the later.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Glob,
    /// An import from outside, which is bound in every namespace since its own is unknown.
    Guessed,
    Imported,
    Defined,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Access {
    /// The module that Rust confines it to, if any.
    within: Option<ModuleId>,
    /// Whether it counts as public for scripts.
    is_offered: bool,
}

impl Access {
    const PUBLIC: Self = Self { within: None, is_offered: true };
}

impl Tree {
    /// `None` if what has these attributes is left out of the build.
    pub fn attributes(&self, module: ModuleId, written: &[Attribute]) -> Option<Attributes> {
        self.cfg.apply(&self.modules[module].path[0], written)
    }

    pub fn is_offered(&self, module: ModuleId, visibility: &Visibility) -> bool {
        self.access(module, visibility).is_offered
    }

    pub fn is_in_own_crate(&self, module: ModuleId) -> bool {
        self.modules[module].path[0] == "crate"
    }

    /// `FILE:LINE`
    pub fn locate(&self, module: ModuleId, span: proc_macro2::Span) -> String {
        format!("{}:{}", self.modules[module].file.as_deref().unwrap_or_default(), span.start().line)
    }

    fn access(&self, module: ModuleId, visibility: &Visibility) -> Access {
        let restriction = match visibility {
            Visibility::Public(_) => return Access::PUBLIC,
            Visibility::Inherited => return Access { within: Some(module), is_offered: false },
            Visibility::Restricted(restricted) => segments_of(&restricted.path),
        };
        let step = |from: ModuleId, name: &String| match &**name {
            "crate" => self.crate_of(from),
            "super" => self.modules[from].parent.unwrap_or(from),
            "self" => from,
            _ => self.ancestry(module).find(|&id| self.modules[id].parent == Some(from)).unwrap_or(module),
        };
        let within = restriction.iter().fold(module, step);
        let reaches_root = self.modules[within].parent.is_none() && restriction != ["self"];
        Access { within: Some(within), is_offered: reaches_root && self.is_in_own_crate(module) }
    }

    /// The module, and then each one around it.
    fn ancestry(&self, module: ModuleId) -> impl Iterator<Item = ModuleId> {
        std::iter::successors(Some(module), |&id| self.modules[id].parent)
    }

    fn crate_of(&self, module: ModuleId) -> ModuleId {
        self.ancestry(module).last().unwrap_or(module)
    }
}
