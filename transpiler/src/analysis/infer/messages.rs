//! Messages: a direct call where the receiver's class is known, a row where one is sure to fit, and otherwise a send.

use ironloop_runtime::table::Messages;

use super::body::{Body, merge};
use super::builtins::First;
use super::calls::Invocation;
use super::operands::named as with_name;
use super::paths::{Key, Start};
use crate::analysis::typed::{Access, Expr, Kind, Runtime, Step};
use crate::analysis::types::Type;
use crate::ir::{FunctionId, Literal, Method, Named, VariableId};
use crate::source::{Diagnostic, Span};

pub struct Message<'m> {
    pub verb: &'m str,
    /// The receiver, the arguments, and the named arguments if there are any.
    pub operands: Vec<Expr>,
    pub named: Named,
    pub span: Span,
}

impl Message<'_> {
    fn arity(&self) -> usize {
        self.operands.len() - 1 - usize::from(self.named == Named::Last)
    }
}

impl Body<'_, '_> {
    pub(super) fn message(&mut self, mut message: Message<'_>) -> Expr {
        let (receiver, span) = (message.operands[0].ty.clone(), message.span);
        if let Type::Object(class) = receiver
            && let Some(method) =
                Method::find(&self.program.classes[&class].methods, message.verb, message.arity())
        {
            return self.call_method(method, message);
        }
        if let Some(parent) = self.parent_for(&message) {
            message.operands[0] = parent;
            return self.message(message);
        }
        if matches!(receiver, Type::Optional(_)) && self.lacking_verbs(&Type::Unit, &message).is_some() {
            let mut prelude = Vec::new();
            if !message.operands[1..].iter().all(Expr::is_quiet) {
                self.settle(&mut message.operands, None, &mut prelude);
            }
            let receiver = std::mem::replace(&mut message.operands[0], Expr::unit());
            let names = vec![self.program.library.type_names.unit; 1 + message.arity()];
            message.operands[0] = self.present(receiver, message.verb, &names, span);
            return self.message(message).after(prelude);
        }
        if let Some(verbs) = self.lacking_verbs(&receiver, &message) {
            return self.not_understood(message, &verbs);
        }
        if message.named == Named::Absent {
            if let Some(field) = self.tuple_field(&message) {
                return field;
            }
            let call = self.pending(message.verb, First::Value, message.operands, span);
            if let Some(&row) = self.fitting(call.rows.iter().copied(), &call.types()).first() {
                return self.apply(row, call);
            }
            message.operands = call.operands;
        }
        self.send(message)
    }

    pub(super) fn has_known_class(&self, variable: VariableId, interface: Option<VariableId>) -> bool {
        let Type::Object(class) = self.start_type(&Start::Variable(variable)) else { return false };
        interface.is_none_or(|interface| self.program.classes[&class].interfaces.contains(&interface))
    }

    fn call_method(
        &mut self,
        method: &Method,
        Message { mut operands, named, span, .. }: Message<'_>,
    ) -> Expr {
        let mut prelude = Vec::new();
        let is_spare = (named, method.named) == (Named::Last, Named::Absent);
        self.hoist(&mut with_name("receiver", &mut operands), None, &mut prelude, |index, _| {
            index == 0 || is_spare
        });
        operands.resize(1 + method.arity + usize::from(method.named == Named::Last), Expr::unit());
        let pointer = Some(operands.remove(0));
        self.invoke(Invocation { pointer, ..Invocation::new(method.function, operands, span) }).after(prelude)
    }

    /// The parent of an object that has no method for the message. What every value answers is not inherited.
    fn parent_for(&self, message: &Message<'_>) -> Option<Expr> {
        let object @ &Expr { ty: Type::Object(class), .. } = &message.operands[0] else { return None };
        self.lacking_verbs(&Type::Unit, message)?;
        let parent = self.program.classes[&class].parent.filter(|&parent| !self.cx.is_cell(parent))?;
        let index = self.program.functions[class].captures.iter().position(|&field| field == parent)?;
        // An object may be the parent of another of its class, to any depth.
        let ty = Some(self.cx.storage(parent))
            .filter(|ty| !matches!(ty.present(), Type::Object(next) if *next >= class))?;
        Some(object.clone().into_place().then(Step::Capture(class, index)).access(Access::Read, ty))
    }

    fn tuple_field(&mut self, message: &Message<'_>) -> Option<Expr> {
        let [tuple @ Expr { ty: Type::Record(shape), .. }, index] = message.operands.as_slice() else {
            return None;
        };
        let key = Key::Index(index.clone());
        let is_field = message.verb == self.messages()?.index && self.cx.field_at(*shape, &key).is_some();
        is_field.then(|| merge(self.step(tuple.clone(), key, message.span)))
    }

    /// The answer to a test of length, if the operand's type gives it.
    pub(super) fn tuple_length(&mut self, name: &str, operands: &[Expr]) -> Option<Expr> {
        let [tuple, Expr { kind: Kind::Literal(Literal::Int(length)), .. }] = operands else { return None };
        let Type::Record(shape) = *tuple.ty.present() else { return None };
        if name != self.messages()?.has_length {
            return None;
        }
        Some(if usize::try_from(*length) == Ok(self.cx.slots.shapes.keys(shape).len()) {
            self.has_type(tuple.clone(), self.program.library.type_names.unit, true)
        } else {
            Expr::bool(false).after(vec![tuple.clone().discard()])
        })
    }

    fn messages(&self) -> Option<&'static Messages> {
        self.program.library.messages.as_ref()
    }

    /// All that a receiver of this type answers, if the message is surely not among that.
    fn lacking_verbs(&self, receiver: &Type, message: &Message<'_>) -> Option<Vec<(String, usize)>> {
        let own = match receiver {
            Type::Object(class) if self.program.classes[class].matcher.is_some() => return None,
            Type::Object(class) => self.program.classes[class].methods.as_slice(),
            _ => &[],
        };
        let built_in = |name| {
            Some((self.messages()?.verbs)(name)?.iter().map(|&(verb, arity)| (verb.to_owned(), arity)))
        };
        let library = self.program.library;
        let verbs: Vec<_> = (own.iter().map(|method| (method.verb.clone(), method.arity)))
            .chain(built_in(receiver.script_name(library)?)?)
            .chain(built_in(library.pointer.name)?)
            .collect();
        (!verbs.iter().any(|(verb, arity)| verb == message.verb && *arity == message.arity()))
            .then_some(verbs)
    }

    fn not_understood(&mut self, message: Message<'_>, verbs: &[(String, usize)]) -> Expr {
        let receiver = match message.operands[0].ty {
            Type::Object(class) => self.class_name(class),
            ref ty => ty.script_name(self.program.library).unwrap_or_default().to_owned(),
        };
        let (verb, names) = (message.verb, vec![receiver.as_str(); 1 + message.arity()]);
        let arguments: Vec<_> =
            message.operands[1..names.len()].iter().map(|it| self.describe(&it.ty)).collect();
        let types: Vec<_> = [&receiver].into_iter().chain(&arguments).map(String::as_str).collect();
        let failure =
            Diagnostic::sure_failure(message.span, (self.program.library.describe_no_match)(verb, &types));
        self.note_mismatch(match verbs.iter().find(|(known, _)| known == verb) {
            Some((_, arity)) => failure.with_help(format!("its `{verb}` takes {arity} argument(s)")),
            None => (failure.suggesting(verb, verbs.iter().map(|(known, _)| known.as_str())))
                .advising(self.program.habits.help_on_call(verb, Some(&receiver))),
        });
        let names = Kind::Slice(Access::Borrow, names.into_iter().map(Expr::name).collect()).of(Type::Name);
        let fail = Runtime::function("no_match", vec![Expr::name(verb), names]).at(message.span).raise();
        fail.after(message.operands.into_iter().map(Expr::discard).collect())
    }

    fn class_name(&self, class: FunctionId) -> String {
        format!("<{}>", self.program.classes[&class].name)
    }

    fn send(&mut self, Message { verb, mut operands, named, span }: Message<'_>) -> Expr {
        let mut prelude = Vec::new();
        self.note_success(span);
        self.untangle(&mut operands, &mut prelude);
        let mut args: Vec<Expr> =
            operands.into_iter().map(|operand| self.coerce(operand, &Type::Dynamic)).collect();
        let (receiver, named) = (args.remove(0).borrow(), args.pop_if(|_| named == Named::Last));
        let function = if named.is_some() { "send_named" } else { "send" };
        let args = [
            receiver,
            Kind::Verb(verb.to_owned()).of(Type::Name),
            Kind::Slice(Access::Mutate, args).of(Type::Name),
        ];
        Runtime::function(function, args.into_iter().chain(named).collect())
            .failing_at(span)
            .of(Type::Dynamic)
            .after(prelude)
    }
}
