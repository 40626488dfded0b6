//! One copy of a function for each set of argument types.

use std::collections::BTreeSet;

use super::body::{Binding, Body, Want};
use super::host::Pinned;
use super::slots::Slot;
use super::{Fact, Inference};
use crate::analysis::Typing;
use crate::analysis::causes::Reason;
use crate::analysis::typed::{Access, Expr, Holding, Instance, InstanceId, InstanceKind, LocalId, Runtime};
use crate::analysis::types::Type;
use crate::ir::{self, FunctionId, FunctionKind, Role, VariableId};
use crate::source::Span;

/// Past this many copies of one function, further calls share a dynamic one.
const MOST_INSTANCES: usize = 24;
/// A callee is translated in the midst of its caller, which takes stack, unless so many expressions are open.
const DEEPEST_CALL: usize = 20_000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Signature {
    pub receiver: Receiver,
    pub params: Vec<Type>,
    pub references: Vec<Type>,
    pub entry: Entry,
    /// Whether anything looks at its result.
    pub want: Want,
    /// Whether it is reached only by a name computed at run time, and so may never run. Such an instance
    /// builds no structs, or its dynamic values would spoil their fields for everyone.
    pub is_speculative: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Receiver {
    #[default]
    Unbound,
    Mutable(Type),
    Constant(Type),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Entry {
    #[default]
    Direct,
    Adapter,
    /// The wrapper of the export at this index.
    Export(usize),
    /// From such a wrapper, with a mutable receiver or references that are the application's, and keep their types.
    Pinned,
}

pub struct Specialisation {
    pub function: FunctionId,
    pub signature: Signature,
}

impl Receiver {
    pub fn ty(&self) -> Option<&Type> {
        match self {
            Self::Unbound => None,
            Self::Mutable(ty) | Self::Constant(ty) => Some(ty),
        }
    }
}

impl Signature {
    fn into_dynamic(mut self) -> Self {
        self.params.fill(Type::Dynamic);
        if self.entry == Entry::Pinned {
            return self;
        }
        if let Receiver::Mutable(ty) | Receiver::Constant(ty) = &mut self.receiver {
            *ty = Type::Dynamic;
        }
        self.references.fill(Type::Dynamic);
        self
    }
}

impl Inference<'_> {
    /// An instance that takes these types or wider ones, translated by this pass unless it is under way.
    pub(super) fn instance(&mut self, function: FunctionId, mut signature: Signature) -> InstanceId {
        let known = self.by_signature.entry(function).or_default();
        if self.typing == Typing::Dynamic
            || (known.len() >= MOST_INSTANCES && !known.contains_key(&signature))
        {
            signature = signature.into_dynamic();
            self.slots.journal.note(self.program.functions[function].span, Reason::TooManyCopies(function));
            self.slots.journal.operands.clear();
        }
        let id = *known.entry(signature.clone()).or_insert_with(|| {
            self.specialisations.push(Specialisation { function, signature });
            InstanceId(self.specialisations.len() - 1)
        });
        match self.pass.instances.get(&id) {
            Some(Some(_)) => {}
            // Recursion can overflow.
            Some(None) => self.learn(Fact::CanFail(id)),
            None => {
                self.pass.instances.insert(id, None);
                if self.pass.depth < DEEPEST_CALL { self.complete(id) } else { self.pass.put_off.push(id) }
            }
        }
        while self.pass.depth == 0
            && let Some(callee) = self.pass.put_off.pop()
        {
            self.complete(callee);
        }
        id
    }

    fn complete(&mut self, id: InstanceId) {
        let instance = self.translate(id);
        self.pass.instances.insert(id, Some(instance));
    }

    pub(super) fn signature(&self, instance: InstanceId) -> &Signature {
        &self.specialisations[instance.0].signature
    }

    fn translate(&mut self, id: InstanceId) -> Instance {
        let Specialisation { function, ref signature } = self.specialisations[id.0];
        let signature = signature.clone();
        let caller = std::mem::replace(&mut self.slots.journal.here, self.program.functions[function].span);
        let mut builder = Body::new(self, id, function);
        let (kind, (params, body)) = match signature.entry {
            Entry::Direct | Entry::Pinned => (InstanceKind::Function, builder.function(&signature)),
            Entry::Adapter => (InstanceKind::Adapter, builder.adapter(&signature)),
            Entry::Export(index) => {
                let export = &builder.program.exports()[index];
                builder.cx.slots.journal.note(export.span, Reason::Undeclared(export.signature.name.clone()));
                builder.cx.slots.journal.operands.clear();
                (InstanceKind::Export(index), builder.export_wrapper(export))
            }
        };
        let forwarded = builder.forwarded(&signature, &params, &body);
        let (is_forwarder, body) = (forwarded.is_some(), forwarded.unwrap_or(body));
        builder.cx.slots.journal.here = last_span(&builder.program.functions[function].body);
        let result = match (kind, signature.want) {
            (InstanceKind::Export(index), _) => {
                builder.program.host.held(&builder.program.exports()[index].signature.result)
            }
            // The runtime's `main` takes a function that gives unit, even one that never ends.
            (_, Want::Effect) => builder.returned(&Type::Unit),
            (_, Want::Value) => builder.returned(&body.ty),
        };
        let body = builder.coerce(body, &result);
        builder.note_result(&result);
        builder.note_imports(&body);
        let locals = builder.locals;

        self.note_escapes(&body);
        self.slots.journal.here = caller;
        self.slots.journal.resume(None);
        // Callers `match` on a result of type `Never`, which Rust would otherwise call unreachable.
        if body.can_fail()
            || result.is_never()
            || kind != InstanceKind::Function
            || function == FunctionId::ENTRY
        {
            self.learn(Fact::CanFail(id));
        }
        let can_fail = self.knows(Fact::CanFail(id));
        Instance {
            function,
            kind,
            params,
            locals,
            result,
            body,
            can_fail,
            cycle: None,
            is_inlined: false,
            is_forwarder,
            content_params: BTreeSet::new(),
        }
    }
}

impl Body<'_, '_> {
    /// The parameters are the receiver, the arguments, the references and the captures.
    fn function(&mut self, signature: &Signature) -> (Vec<LocalId>, Expr) {
        let function = &self.program.functions[self.function];
        let (mut params, mut prelude) = (Vec::new(), Vec::new());
        let mut pinned = Pinned::default();
        if self.program.mode().is_metered && function.kind != FunctionKind::TopLevel {
            let frame = Runtime::function("host::frame", Vec::new()).failing_at(function.span).of(Type::Name);
            prelude.push(Expr::declare(self.temporary("frame", Type::Name), frame));
        }
        if let (Some(this), Some(ty)) = (function.this, signature.receiver.ty()) {
            let is_pinned =
                signature.entry == Entry::Pinned && matches!(signature.receiver, Receiver::Mutable(_));
            params.push(if is_pinned {
                self.pinned(this, ty, &mut pinned)
            } else {
                self.reference(this, ty)
            });
        }
        let (causes, shared) =
            (std::mem::take(&mut self.cx.slots.journal.operands), self.cx.slots.journal.latest());
        for (position, (&param, ty)) in function.params.iter().zip(&signature.params).enumerate() {
            // The arguments are the last operands of their call.
            let own = (causes.len() + position)
                .checked_sub(function.params.len())
                .and_then(|index| causes[index].clone());
            self.cx.slots.journal.resume(own.or_else(|| shared.clone()));
            params.push(self.parameter(param, ty, &mut prelude));
        }
        for (&reference, ty) in function.references.iter().zip(&signature.references) {
            let is_pinned = signature.entry == Entry::Pinned;
            params.push(if is_pinned {
                self.pinned(reference, ty, &mut pinned)
            } else {
                self.reference(reference, ty)
            });
        }
        for &capture in &function.captures {
            let storage = self.cx.storage(capture);
            params.push(self.lent(capture, storage));
        }
        let body = self.translate(&function.body, signature.want);
        (params, self.with_pinned(body, pinned).after(prelude))
    }

    fn parameter(&mut self, variable: VariableId, ty: &Type, prelude: &mut Vec<Expr>) -> LocalId {
        if self.program.variables[variable].role == Role::Aliasable && ty.is_dynamic() {
            self.cx.learn(Fact::NeedsCell(variable));
            self.widen_variable(variable, ty);
            let argument = self.temporary(&self.program.variables[variable].name, Type::Dynamic);
            let cell = Runtime::function("Shared::from_argument", vec![self.read(argument)]);
            let local = self.bind(variable, Type::cell(Type::Dynamic));
            prelude.push(Expr::declare(local, cell.of(Type::cell(Type::Dynamic))));
            return argument;
        }
        self.receive(variable, ty, prelude)
    }

    /// A local that arrives with this type, and from which the variable is set up if it needs another.
    pub(super) fn receive(&mut self, variable: VariableId, ty: &Type, prelude: &mut Vec<Expr>) -> LocalId {
        if self.widen_variable(variable, ty) == *ty && !self.cx.is_cell(variable) {
            return self.bind(variable, ty.clone());
        }
        let given = self.temporary(&self.program.variables[variable].name, ty.clone());
        let value = self.import(self.read(given), self.program.functions[self.function].span);
        prelude.push(self.declare(variable, value));
        given
    }

    /// If the body needs a wider type, the caller widens its place and calls another instance.
    fn reference(&mut self, variable: VariableId, ty: &Type) -> LocalId {
        let ty = self.widen_variable(variable, ty);
        self.lent(variable, ty)
    }

    pub(super) fn lent(&mut self, variable: VariableId, ty: Type) -> LocalId {
        let local = self.bind(variable, ty);
        if self.cx.passing(self.instance, variable) == Access::Mutate {
            self.locals[local].holding = Holding::Mutable;
        }
        self.bindings.insert(variable, Binding { is_lent: true, ..Binding::new(local) });
        local
    }

    /// Makes room for a result of this type, and gives the type that the instance returns.
    pub(super) fn returned(&mut self, ty: &Type) -> Type {
        let function = &self.program.functions[self.function];
        let is_boxed = self.cx.typing == Typing::Dynamic
            && function.kind != FunctionKind::TopLevel
            && self.cx.signature(self.instance).want == Want::Value;
        self.cx
            .slots
            .widen(Slot::Result(self.instance), if is_boxed && !ty.is_never() { &Type::Dynamic } else { ty })
    }
}

impl Inference<'_> {
    /// How a caller hands the instance its receiver, a reference or a capture.
    pub(super) fn passing(&self, instance: InstanceId, variable: VariableId) -> Access {
        if self.knows(Fact::Changes(instance, variable)) && !self.is_cell(variable) {
            Access::Mutate
        } else {
            Access::Read
        }
    }

    pub(super) fn slot_of(&self, instance: InstanceId, variable: VariableId) -> Slot {
        if self.program.variables[variable].is_captured {
            Slot::Captured(variable)
        } else {
            Slot::Variable(instance, variable)
        }
    }
}

/// Of the expression that gives a body its value.
fn last_span(body: &ir::Expr) -> Span {
    match &body.kind {
        ir::ExprKind::Block(statements) => statements.last().map_or(body.span, last_span),
        _ => body.span,
    }
}
