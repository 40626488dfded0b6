//! Functions that escape into dynamic values or are looked up by name, and the adapters that they need.

use std::collections::{BTreeMap, BTreeSet};

use super::body::Body;
use super::calls::Invocation;
use super::instances::{Entry, Receiver, Signature};
use super::paths::Path;
use super::{Fact, Inference};
use crate::analysis::causes::Reason;
use crate::analysis::typed::{Adapters, Delivery, Expr, Holding, Kind, LocalId, Registry};
use crate::analysis::types::Type;
use crate::ir::host::RustType;
use crate::ir::{Engine, Entrance, FunctionId, FunctionKind};

/// The names of functions that the program looks up at run time.
#[derive(Default)]
pub struct Lookups {
    names: BTreeSet<String>,
    is_computed: bool,
}

impl Inference<'_> {
    /// None stands for a name that is not known yet.
    pub(super) fn note_lookup(&mut self, name: Option<&str>) {
        self.learn(Fact::PointersExist);
        match name {
            Some(name) => _ = self.pass.lookups.names.insert(name.to_owned()),
            None => self.pass.lookups.is_computed = true,
        }
    }

    /// Values of this type are made dynamic, if only to print or compare them.
    pub(super) fn note_boxed(&mut self, ty: &Type) {
        self.demote_if_recursive(ty);
        match *ty.innermost() {
            Type::Record(shape) if self.pass.boxed_shapes.insert(shape) => {
                for index in 0..self.slots.shapes.keys(shape).len() {
                    self.need_flag(shape, index);
                    self.note_boxed(&self.field_type(shape, index));
                }
            }
            Type::Table(_, family) => {
                if let Some(span) = self.slots.shapes.literal_of(family) {
                    self.slots.journal.note_boxed(ty.innermost(), span, Reason::Boxed);
                }
                self.box_table(family);
            }
            Type::Object(class) => {
                self.pass.stored_classes.insert(class);
                self.pass.boxed_functions.extend(self.program.classes[&class].functions());
            }
            Type::Host(ref host) => self.learn(Fact::HostTypeIsBoxed(host.id)),
            Type::Function(function) => {
                self.learn(Fact::PointersExist);
                self.pass.boxed_functions.insert(function);
            }
            _ => {}
        }
    }

    /// Looks through a finished body for closures that are kept, and values that are made dynamic.
    pub(super) fn note_escapes(&mut self, body: &Expr) {
        body.visit(&mut |expr| match &expr.kind {
            Kind::Closure(function, _) => {
                for &variable in &self.program.functions[*function].captures {
                    self.learn(Fact::Kept(variable));
                }
            }
            Kind::Convert(value) if value.ty.innermost() != expr.ty.innermost() => self.note_boxed(&value.ty),
            Kind::Host(call) if call.delivery == Delivery::Sequence => {
                let host = &self.program.host;
                host.functions[call.function]
                    .result
                    .inner()
                    .inspect(|item| self.note_boxed(&host.native(item)));
            }
            Kind::Export(conversion) => {
                if let RustType::Closure(closure) = &*conversion.rust {
                    closure.params.iter().for_each(|param| self.note_boxed(&self.program.host.native(param)));
                }
            }
            _ => {}
        });
    }

    pub(super) fn registry(&self) -> Option<Registry> {
        let Lookups { names, is_computed } = &self.pass.lookups;
        let listed = self.program.functions.iter().enumerate().filter(|(_, function)| {
            function.kind == FunctionKind::Listed && (*is_computed || names.contains(&function.name))
        });
        let functions: Vec<FunctionId> = listed.map(|(index, _)| FunctionId(index)).collect();
        let includes_library = *is_computed
            || self.program.engine.is_some()
            || names.iter().any(|name| self.builtins.is_in_library(name));
        (includes_library || !functions.is_empty()).then_some(Registry { functions, includes_library })
    }

    /// Translates the adapters that this pass has come to need, and those that they need in turn.
    pub(super) fn add_adapters(&mut self) {
        let entrances = self.program.engine.iter().flat_map(Engine::all_entrances);
        let entrances: BTreeMap<FunctionId, &Entrance> =
            entrances.map(|entrance| (entrance.function, entrance)).collect();
        loop {
            let registry = self.registry();
            if registry.as_ref().is_some_and(|registry| registry.includes_library) {
                self.learn(Fact::PointersChangeReceivers);
            }
            let listed = registry.into_iter().flat_map(|registry| registry.functions);
            let needed: BTreeSet<FunctionId> = self
                .pass
                .boxed_functions
                .iter()
                .copied()
                .chain(listed)
                .chain(entrances.keys().copied())
                .collect();
            let missing: Vec<_> =
                needed.into_iter().filter(|function| !self.pass.adapters.contains_key(function)).collect();
            if missing.is_empty() {
                break;
            }
            for function in missing {
                let is_expected = entrances.get(&function).is_some_and(|entrance| !entrance.is_speculative);
                let adapters = self.adapters(function, is_expected);
                self.pass.adapters.insert(function, adapters);
            }
        }
        for (function, adapters) in &mut self.pass.adapters {
            adapters.is_boxed = self.pass.boxed_functions.contains(function);
        }
    }

    fn adapters(&mut self, function: FunctionId, is_expected: bool) -> Adapters {
        let is_boxed = self.pass.boxed_functions.contains(&function);
        let uses_this = self.program.functions[function].this.is_some();
        let gets_constants = self.knows(Fact::PointersGetConstants);
        let params = vec![Type::Dynamic; self.program.functions[function].params.len()];
        let mut adapter = |receiver| {
            let (params, entry, references) = (params.clone(), Entry::Adapter, Vec::new());
            self.instance(
                function,
                Signature {
                    receiver,
                    params,
                    references,
                    entry,
                    is_speculative: !(is_boxed || is_expected),
                    ..Signature::default()
                },
            )
        };
        Adapters {
            unbound: adapter(Receiver::Unbound),
            mutable: uses_this.then(|| adapter(Receiver::Mutable(Type::Dynamic))),
            constant: (uses_this && gets_constants).then(|| adapter(Receiver::Constant(Type::Dynamic))),
            is_boxed,
        }
    }
}

impl Body<'_, '_> {
    /// The parameters are the environment if there are captures, the receiver if one is bound, and the arguments.
    pub(super) fn adapter(&mut self, signature: &Signature) -> (Vec<LocalId>, Expr) {
        let function = &self.program.functions[self.function];
        let value = match function.kind {
            FunctionKind::Method(class) => Type::Object(class),
            _ => Type::Function(self.function),
        };
        let reason = match self.program.engine.is_some() && function.kind == FunctionKind::Unlisted {
            true => Reason::Undeclared(function.name.clone()),
            false if function.kind == FunctionKind::TopLevel => Reason::Outside,
            false => Reason::CalledDynamically(self.function),
        };
        self.cx.slots.journal.note_boxed(&value, function.span, reason);
        let mut call = Invocation::new(self.function, Vec::new(), function.span);
        let mut params = Vec::new();
        if !function.captures.is_empty() {
            let environment =
                self.temporary(if matches!(value, Type::Object(_)) { "this" } else { "captures" }, value);
            self.locals[environment].holding = Holding::Borrowed;
            call.pointer = Some(self.read(environment));
            params.push(environment);
        }
        if signature.receiver.ty().is_some() {
            let is_constant = matches!(signature.receiver, Receiver::Constant(_));
            let this = self.temporary("this", Type::Dynamic);
            self.locals[this].holding = if is_constant { Holding::Borrowed } else { Holding::Mutable };
            call.receiver =
                Some(Path { constant: is_constant.then(String::new), ..Path::lent(this, function.span) });
            params.push(this);
        }
        for &param in &function.params {
            let local = self.temporary(&self.program.variables[param].name, Type::Dynamic);
            call.args.push(self.read(local));
            params.push(local);
        }
        let body = self.invoke(call);
        if body.any(&|expr| expr.changes_touched(|_| false)) {
            self.cx.learn(Fact::PointersChangeReceivers);
        }
        self.returned(&Type::Dynamic);
        (params, body)
    }
}
