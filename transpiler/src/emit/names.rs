//! Names for items and locals, as close to the script's as Rust allows.

use std::collections::{BTreeMap, HashMap, HashSet};

use proc_macro2::Ident;

use super::Struct;
use super::identifiers::{Case, Namespace, ident};
use crate::analysis::ownership::Extents;
use crate::analysis::typed::{self, Instance, InstanceId, InstanceKind, Kind, LocalId};
use crate::analysis::types::{ShapeKind, Type};
use crate::ir::{self, ConstantId, FunctionId, FunctionKind, GlobalId, ModuleId};

/// The parameter of a recursive function that counts its depth.
pub const DEPTH: &str = "call_depth";

const RESERVED_VALUES: &[&str] = &["at", "describe_host_types", "drop", "main", DEPTH];
const RESERVED_MODULES: &[&str] =
    &["rt", "std", "core", "ironloop_runtime", "bool", "char", "i64", "f64", "u8", "u32", "str"];
const RESERVED_TYPES: &[&str] = &[
    "At", "Box", "Clone", "Depth", "Err", "ExitCode", "Map", "Never", "None", "Number", "Ok", "Option", "Rc",
    "Shared", "Some", "Source", "Str", "This", "Value", "Vec",
];

/// Those that only the code for a host names.
const RESERVED_FOR_HOST: &[&str] =
    &["Fn", "FnMut", "FnOnce", "IntoIterator", "PartialEq", "PartialOrd", "Result", "Send", "String", "Sync"];

pub struct ItemNames {
    pub modules: BTreeMap<ModuleId, Ident>,
    pub instances: BTreeMap<InstanceId, Ident>,
    pub constants: BTreeMap<ConstantId, Ident>,
    pub globals: BTreeMap<GlobalId, Ident>,
    /// Each struct's name, and those of its fields.
    pub structs: BTreeMap<Struct, (Ident, Vec<Ident>)>,
}

impl ItemNames {
    pub fn of(program: &ir::Program, typed: &typed::Program) -> Self {
        let mut namespace = Namespace::new(Case::Snake, RESERVED_MODULES);
        let modules = program.modules.iter().enumerate().skip(1);
        let modules =
            modules.map(|(id, module)| (ModuleId(id), namespace.claim(&module.path, "module"))).collect();

        let mut namespace =
            Namespace::new(Case::Screaming, &["SOURCE", "FUNCTIONS", "ONCE", "PROGRAM", "SET_UP"]);
        let constants = program.constants.iter().enumerate();
        let constants = constants
            .map(|(id, constant)| (ConstantId(id), namespace.claim(&constant.name, "constant")))
            .collect();
        let globals = typed
            .globals
            .keys()
            .map(|&id| (id, namespace.claim(&program.globals[id].name, "global")))
            .collect();

        let stems = function_stems(program);
        Self {
            modules,
            constants,
            globals,
            instances: instance_names(program, typed, &stems),
            structs: struct_names(program, typed, &stems),
        }
    }
}

fn function_stems(program: &ir::Program) -> Vec<String> {
    let mut closures = 0;
    let stem = |function: &ir::Function| match function.kind {
        FunctionKind::TopLevel => "run".to_owned(),
        FunctionKind::Closure => {
            closures += 1;
            format!("closure_{closures}")
        }
        _ => function.name.clone(),
    };
    program.functions.iter().map(stem).collect()
}

/// A function with several instances has its parameters' types in their names.
fn instance_names(
    program: &ir::Program,
    typed: &typed::Program,
    stems: &[String],
) -> BTreeMap<InstanceId, Ident> {
    let mut copies: HashMap<FunctionId, usize> = HashMap::new();
    for instance in typed.instances.values().filter(|instance| instance.kind == InstanceKind::Function) {
        *copies.entry(instance.function).or_default() += 1;
    }
    let mut namespaces: HashMap<ModuleId, Namespace> = HashMap::new();
    let mut name = |instance: &Instance| {
        let mut text = stems[instance.function.0].clone();
        if let InstanceKind::Export(index) = instance.kind {
            text.clone_from(&program.exports()[index].signature.name);
        } else if instance.kind == InstanceKind::Adapter {
            let is_method = matches!(program.functions[instance.function].kind, FunctionKind::Method(_));
            text += if is_method { " by message" } else { " by pointer" };
        } else if program.exports().iter().any(|export| export.signature.name == text) {
            text.insert_str(0, "script ");
        }
        if instance.kind == InstanceKind::Function && copies[&instance.function] > 1 {
            text.extend(
                instance.params.iter().map(|&param| format!(" {}", describe(&instance.locals[param].ty))),
            );
        }
        let module = program.functions[instance.function].module;
        namespaces
            .entry(module)
            .or_insert_with(|| Namespace::new(Case::Snake, RESERVED_VALUES))
            .claim(&text, "function")
    };
    typed.instances.iter().map(|(&id, instance)| (id, name(instance))).collect()
}

fn describe(ty: &Type) -> String {
    let word = match ty {
        Type::Never | Type::Name => "nothing",
        Type::Unit => "unit",
        Type::Bool => "bool",
        Type::Int => "int",
        Type::BigInt => "big int",
        Type::Float => "float",
        Type::Number => "number",
        Type::Char => "char",
        Type::Str => "str",
        Type::Optional(inner) => return format!("optional {}", describe(inner)),
        Type::Array(element) => return format!("{} array", describe(element)),
        Type::Cell(content) => return describe(content),
        Type::Map(_) => "map",
        Type::Record(_) => "record",
        Type::Table(container, _) => container.name,
        Type::Object(_) => "object",
        Type::Function(_) => "function",
        Type::Opaque(opaque) => opaque.0.rust,
        Type::Host(host) => &host.name,
        Type::Foreign(foreign) => return format!("host {}", describe(&foreign.native)),
        Type::Dynamic => "any",
    };
    word.to_owned()
}

/// A struct is named after a variable that holds one.
fn struct_names(
    program: &ir::Program,
    typed: &typed::Program,
    stems: &[String],
) -> BTreeMap<Struct, (Ident, Vec<Ident>)> {
    let mut hints = HashMap::new();
    for local in typed.instances.values().flat_map(|instance| &instance.locals).filter(|local| local.is_named)
    {
        let (shape, hint) = match (&local.ty, local.ty.inner()) {
            (Type::Record(shape), _) | (Type::Optional(_), Some(Type::Record(shape))) => {
                (shape, local.name.as_str())
            }
            _ => continue,
        };
        if hint.len() > 2
            && hint != "this"
            && typed.shapes[shape].fields.iter().all(|field| field.key != hint)
        {
            hints
                .entry(*shape)
                .and_modify(|shortest: &mut &str| {
                    *shortest = std::cmp::min_by_key(*shortest, hint, |name| name.len())
                })
                .or_insert(hint);
        }
    }
    let mut namespace = Namespace::new(
        Case::Camel,
        &[
            RESERVED_TYPES,
            program.library.own_types,
            if program.embedding.is_some() { RESERVED_FOR_HOST } else { &[] },
        ]
        .concat(),
    );
    let mut entry = |name: &str, fields: Vec<&str>| {
        let mut field_names = Namespace::new(Case::Snake, &[]);
        (
            namespace.claim(name, "record"),
            fields.into_iter().map(|field| field_names.claim(field, "field")).collect(),
        )
    };
    let mut names = BTreeMap::new();
    for (&id, shape) in &typed.shapes {
        let flags: Vec<_> = shape
            .fields
            .iter()
            .filter(|field| field.has_flag)
            .map(|field| format!("has {}", field.key))
            .collect();
        let keys = shape.fields.iter().map(|field| &field.key).chain(&flags).map(String::as_str).collect();
        names.insert(
            Struct::Record(id),
            entry(
                hints.get(&id).unwrap_or(if id.kind == ShapeKind::Map { &"record" } else { &"tuple" }),
                keys,
            ),
        );
    }
    for (&id, captures) in &typed.environments {
        let suffix = if matches!(program.functions[id].kind, FunctionKind::Closure | FunctionKind::Class) {
            ""
        } else {
            " pointer"
        };
        let captures =
            captures.iter().map(|(variable, _)| program.variables[*variable].name.as_str()).collect();
        names.insert(Struct::Closure(id), entry(&format!("{}{suffix}", stems[id.0]), captures));
    }
    names
}

/// A local shadows another, as in the script, wherever the other is not needed any more.
pub fn local_names(instance: &Instance, extents: &Extents, items: &ItemNames) -> HashMap<LocalId, Ident> {
    let mut reserved: HashSet<String> = RESERVED_VALUES.iter().map(|&name| name.to_owned()).collect();
    instance.body.visit(&mut |expr| {
        if let Kind::Call(call) = &expr.kind {
            reserved.insert(items.instances[&call.instance].to_string());
        }
    });
    let mut holders: HashMap<String, Vec<LocalId>> = HashMap::new();
    let mut names = HashMap::new();
    for &local in &extents.declared {
        let scope = &extents[local].scope;
        let prefix = if extents[local].is_read { "" } else { "_" };
        let wanted = Case::Snake.spell(&instance.locals[local].name, "value");
        let name = Case::Snake.variations(&wanted).map(|name| format!("{prefix}{name}")).find(|name| {
            let holders = holders.entry(name.clone()).or_default();
            while holders.pop_if(|holder| extents[*holder].scope.end <= scope.start).is_some() {}
            let is_in_the_way = |holder: &LocalId| {
                extents[*holder].scope == *scope || extents[*holder].is_mentioned_in(scope)
            };
            !reserved.contains(name) && !holders.last().is_some_and(is_in_the_way)
        });
        let name = name.unwrap_or_default();
        names.insert(local, ident(&name));
        holders.entry(name).or_default().push(local);
    }
    names
}
