//! What scripts call each definition, and the public path by which generated code reaches it.

use std::collections::{BTreeMap, VecDeque};

use super::{Binding, DefinitionId, ModuleId, Namespace, Rank, Target, Tree};
use crate::host::obstacle::Obstacle;
use crate::ir::host::RustPath;

/// Modules that re-export each other have a number of paths that grows as a factorial. The shortest are kept.
const MOST_NAMES_OF_A_MODULE: usize = 8;

#[derive(Default)]
pub struct Placements {
    by_definition: BTreeMap<(DefinitionId, Namespace), Placement>,
    /// The public names of what no host file defines, each with its `FILE:LINE`.
    pub outsiders: Vec<(String, Obstacle, String)>,
}

#[derive(Default)]
pub struct Placement {
    /// The shortest public path, if it has one.
    pub path: Option<RustPath>,
    /// What scripts call it. There is a name if there is a path.
    pub names: Vec<String>,
    /// What a script might call it in vain.
    pub hidden_names: Vec<(String, Obstacle)>,
}

/// One way to reach a module.
struct Route {
    /// From a root to the module.
    modules: Vec<ModuleId>,
    /// What a script writes before the name of an item: empty, or ending in `::`.
    prefix: String,
    path: Vec<String>,
    obstacle: Option<Obstacle>,
}

impl Placements {
    pub fn new(tree: &Tree) -> Self {
        let mut placements = Self::default();
        let start = |&root: &ModuleId| Route {
            modules: vec![root],
            prefix: String::new(),
            path: tree.modules[root].path.clone(),
            obstacle: None,
        };
        let mut routes: VecDeque<Route> = tree.roots.iter().map(start).collect();
        let mut visits: BTreeMap<(ModuleId, bool), usize> = BTreeMap::new();
        while let Some(route) = routes.pop_front() {
            let Some(&module) = route.modules.last() else { continue };
            let count = visits.entry((module, route.obstacle.is_some())).or_default();
            *count += 1;
            if *count > MOST_NAMES_OF_A_MODULE {
                continue;
            }
            for ((namespace, name), binding) in &tree.modules[module].bindings {
                let is_shown = binding.access.is_offered && route.obstacle.is_none();
                if is_shown || binding.rank == Rank::Defined {
                    routes.extend(placements.place(tree, &route, *namespace, name, binding));
                }
            }
        }
        placements
    }

    pub fn get(&self, definition: DefinitionId, namespace: Namespace) -> Option<&Placement> {
        self.by_definition.get(&(definition, namespace))
    }

    /// In the order of their definitions.
    pub fn in_namespace(&self, wanted: Namespace) -> impl Iterator<Item = (DefinitionId, &Placement)> {
        let entries = self.by_definition.iter().filter(move |((_, namespace), _)| *namespace == wanted);
        entries.map(|((definition, _), placement)| (*definition, placement))
    }

    /// Gives the route onward, if the binding is of a module.
    fn place(
        &mut self,
        tree: &Tree,
        route: &Route,
        namespace: Namespace,
        name: &str,
        binding: &Binding,
    ) -> Option<Route> {
        let script_name = format!("{}{name}", route.prefix);
        let path = [&route.path[..], &[name.to_owned()]].concat();
        let privacy = (!binding.access.is_offered).then(|| match binding.target {
            Target::Module(_) => Obstacle::new(
                format!("its module `{script_name}` is not public"),
                "make the module `pub`, or re-export the item with `pub use`",
            ),
            _ => Obstacle::private(),
        });
        let obstacle = route.obstacle.clone().or(privacy).or_else(|| binding.doubt.clone());
        match &binding.target {
            Target::Module(module) if !route.modules.contains(module) => {
                let modules = [&route.modules[..], &[*module]].concat();
                return Some(Route { modules, prefix: script_name + "::", path, obstacle });
            }
            Target::Definition(definition) => {
                let placement = self.by_definition.entry((*definition, namespace)).or_default();
                if let Some(obstacle) = obstacle {
                    placement.hidden_names.push((script_name, obstacle));
                } else if !placement.names.contains(&script_name) {
                    placement.names.push(script_name);
                    placement.path.get_or_insert(RustPath(path));
                }
            }
            Target::Outside(origin) if namespace == Namespace::Value => {
                let reason = format!("it is `{}`, which no host file defines", origin.join("::"));
                let remedy =
                    "name the file that defines it in another `.host(...)`, or wrap it in a function";
                let file = route.modules.last().and_then(|&module| tree.modules[module].file.clone());
                let obstacle = obstacle.unwrap_or_else(|| Obstacle::new(reason, remedy));
                self.outsiders.push((script_name, obstacle, format!("{}:{}", file?, binding.line)));
            }
            Target::Module(_) | Target::Outside(_) => {}
        }
        None
    }
}

impl Placement {
    pub fn public_path(&self) -> Result<&RustPath, Obstacle> {
        let obstacle = || self.hidden_names.first().map_or_else(Obstacle::private, |(_, why)| why.clone());
        self.path.as_ref().ok_or_else(obstacle)
    }
}
