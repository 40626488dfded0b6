//! The host's items, indexed by what scripts call them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{CallTarget, Host, HostConstantId, HostFunction, HostFunctionId, ItemKind, RustType, Unusable};

pub struct HostNames {
    host: Arc<Host>,
    /// Getters are here as `.name` and setters as `.name=`, as in a table of built-ins.
    functions: BTreeMap<String, Vec<HostFunctionId>>,
    constants: BTreeMap<String, HostConstantId>,
}

impl HostNames {
    pub fn of(host: &Arc<Host>) -> Self {
        let mut functions: BTreeMap<_, Vec<_>> = BTreeMap::new();
        let mut in_order: Vec<_> = host.functions.iter().enumerate().collect();
        in_order.sort_by_key(|(_, function)| function.names.iter().any(|name| name.ends_with("::default")));
        for (index, function) in in_order {
            for name in
                function.names.iter().map(|name| spelled(name).to_owned()).chain(property_names(function))
            {
                functions.entry(name).or_default().push(HostFunctionId(index));
            }
        }
        let constants = host.constants.iter().enumerate().rev().flat_map(|(index, constant)| {
            constant.names.iter().map(move |name| (name.clone(), HostConstantId(index)))
        });
        Self { host: Arc::clone(host), functions, constants: constants.collect() }
    }

    pub fn overloads(&self, name: &str) -> impl Iterator<Item = (HostFunctionId, &HostFunction)> {
        self.functions.get(name).into_iter().flatten().map(|&id| (id, &self.host.functions[id]))
    }

    pub fn has_function(&self, name: &str) -> bool {
        self.functions.contains_key(name)
    }

    pub fn functions(&self, name: &str, arity: usize) -> Vec<HostFunctionId> {
        self.overloads(name)
            .filter(|(_, function)| function.params.len() == arity)
            .map(|(id, _)| id)
            .collect()
    }

    /// Whether some function of this name has a parameter that passes the test, which is also given its position.
    pub fn takes(&self, name: &str, test: impl Fn(usize, &RustType) -> bool) -> bool {
        let params = self.overloads(name).flat_map(|(_, function)| function.params.iter().enumerate());
        params.into_iter().any(|(position, param)| test(position, param))
    }

    pub fn constant(&self, name: &str) -> Option<HostConstantId> {
        self.constants.get(name).copied()
    }

    pub fn function_names(&self) -> impl Iterator<Item = &str> {
        self.functions.keys().map(String::as_str)
    }

    pub fn constant_names(&self) -> impl Iterator<Item = &str> {
        self.constants.keys().map(String::as_str)
    }

    pub fn unusable(&self, name: &str, is_kind: impl Fn(ItemKind) -> bool) -> Option<&Unusable> {
        self.host
            .unusable
            .iter()
            .find(|item| is_kind(item.kind) && item.names.iter().any(|known| spelled(known) == name))
    }

    /// Whether anything is named `module::…`.
    pub fn has_module(&self, module: &str) -> bool {
        let unusable = self.host.unusable.iter().flat_map(|item| &item.names).map(String::as_str);
        let mut names = self.function_names().chain(self.constant_names()).chain(unusable);
        names.any(|name| name.strip_prefix(module).is_some_and(|rest| rest.starts_with("::")))
    }
}

/// Scripts reserve `new` and `default`, so a constructor goes by its type's name.
fn spelled(name: &str) -> &str {
    let owner = name.strip_suffix("::new").or_else(|| name.strip_suffix("::default"));
    let is_type =
        |path: &&str| path.rsplit("::").next().is_some_and(|last| last.starts_with(char::is_uppercase));
    owner.filter(is_type).unwrap_or(name)
}

fn property_names(function: &HostFunction) -> Vec<String> {
    let CallTarget::Method(_, name) = &function.target else { return Vec::new() };
    match function.params.as_slice() {
        [RustType::Ref(_)] if function.result != RustType::Unit => [name.as_str()]
            .into_iter()
            .chain(name.strip_prefix("get_"))
            .map(|name| format!(".{name}"))
            .collect(),
        [RustType::Mut(_) | RustType::Ref(_), _] => {
            name.strip_prefix("set_").map(|name| format!(".{name}=")).into_iter().collect()
        }
        _ => Vec::new(),
    }
}
