//! Names for items and locals, as close to the script's as Rust allows.

use std::collections::{BTreeMap, HashMap, HashSet};

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::Struct;
use super::identifiers::{Case, Namespace, ident};
use crate::analysis::ownership::Extents;
use crate::analysis::typed::{self, Condition, Instance, InstanceId, InstanceKind, Kind, LocalId, Step};
use crate::analysis::types::{ShapeKind, Type};
use crate::ir::{self, ConstantId, FunctionId, FunctionKind, GlobalId, ModuleId};

/// The parameter of a recursive function that counts its depth.
pub const DEPTH: &str = "call_depth";

const RESERVED_VALUES: &[&str] = &["at", "describe_host_types", "drop", "main", DEPTH];
const RESERVED_MODULES: &[&str] =
    &["rt", "std", "core", "ironloop_runtime", "bool", "char", "i64", "f64", "u8", "u32", "str"];
const RESERVED_TYPES: &[&str] = &[
    "At",
    "Box",
    "Clone",
    "Default",
    "Depth",
    "Err",
    "ExitCode",
    "LiteralRow",
    "Map",
    "Never",
    "None",
    "Number",
    "Ok",
    "Option",
    "Rc",
    "Shared",
    "Some",
    "Source",
    "Str",
    "This",
    "Value",
    "Vec",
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

        let mut namespace = Namespace::new(
            Case::Screaming,
            &["SOURCE", "FUNCTIONS", "LITERAL_ROWS", "ONCE", "PROGRAM", "SET_UP", "SCRIPT", "LOCAL"],
        );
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

/// The copies of a function are told apart by the types in which they differ.
fn instance_names(
    program: &ir::Program,
    typed: &typed::Program,
    stems: &[String],
) -> BTreeMap<InstanceId, Ident> {
    let mut copies: HashMap<FunctionId, Vec<&Instance>> = HashMap::new();
    for instance in
        typed.instances.values().filter(|it| it.kind == InstanceKind::Function && !it.is_forwarder)
    {
        copies.entry(instance.function).or_default().push(instance);
    }
    let mut namespaces: HashMap<ModuleId, Namespace> = HashMap::new();
    let mut name = |instance: &Instance| {
        let mut text = stems[instance.function.0].clone();
        if let InstanceKind::Export(index) = instance.kind {
            text.clone_from(&program.exports()[index].signature.name);
        } else if let InstanceKind::Part(number) = instance.kind {
            text += &format!(" part {number}");
        } else if instance.kind == InstanceKind::Adapter {
            let is_method = matches!(program.functions[instance.function].kind, FunctionKind::Method(_));
            text += if is_method { " by message" } else { " by pointer" };
        } else if program.exports().iter().any(|export| export.signature.name == text) {
            text.insert_str(0, "script ");
        }
        if instance.is_forwarder {
            text += " optional";
        } else if instance.kind == InstanceKind::Function {
            for (position, &param) in instance.params.iter().enumerate() {
                let ty = &instance.locals[param].ty;
                let differs = |other: &&Instance| {
                    other.params.get(position).is_none_or(|&param| other.locals[param].ty != *ty)
                };
                if copies[&instance.function].iter().any(differs) {
                    text += &format!(" {}", describe(ty));
                }
            }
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

/// A struct is named after a variable that holds one, or else a field of another struct.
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
    for instance in typed.instances.values() {
        if let (InstanceKind::Part(_), Type::Record(shape)) = (instance.kind, &instance.result) {
            hints.insert(*shape, "locals");
        }
    }
    for (holder, shape) in &typed.shapes {
        for field in shape.fields.iter().filter(|field| holder.kind == ShapeKind::Map && field.key.len() > 2)
        {
            if let Type::Record(held) = field.ty.present()
                && held != holder
            {
                hints.entry(*held).or_insert(&field.key);
            }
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
    // A temporary that holds a field is called after it.
    let mut field_names = HashMap::new();
    instance.body.visit(&mut |expr| {
        let (local, place) = match &expr.kind {
            Kind::Call(call) => {
                reserved.insert(items.instances[&call.instance].to_string());
                return;
            }
            Kind::Let(local, value) if matches!(value.kind, Kind::Use(..)) => (*local, value.place()),
            Kind::If { condition: Condition::Finds(local, ..), .. } => (*local, expr.place()),
            _ => return,
        };
        if let Some(Step::Field(shape, index)) = place.and_then(|place| place.steps.last())
            && shape.kind == ShapeKind::Map
            && !instance.locals[local].is_named
        {
            field_names.insert(local, items.structs[&Struct::Record(*shape)].1[*index].unraw().to_string());
        }
    });
    let mut holders: HashMap<String, Vec<LocalId>> = HashMap::new();
    let mut names = HashMap::new();
    for &local in &extents.declared {
        let scope = &extents[local].scope;
        let prefix = if extents[local].is_read { "" } else { "_" };
        let wanted =
            Case::Snake.spell(field_names.get(&local).unwrap_or(&instance.locals[local].name), "value");
        let name =
            (1..).map(|number| format!("{prefix}{}", Case::Snake.variation(&wanted, number))).find(|name| {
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
