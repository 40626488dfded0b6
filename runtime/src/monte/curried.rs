//! `receiver.verb` without arguments: a function that sends the message.

use super::dispatch::{computed_verb, deliver};
use super::message::RUN_WITH_ANY_ARITY;
use super::{Message, Native, Portrayal, Printer, Result, Str, Value, Verbs, miranda, release};

pub fn curry(receiver: Value, verb: &Str) -> Value {
    Value::native(Curried([receiver, Value::Str(verb.clone())]))
}

/// The receiver and the verb.
struct Curried([Value; 2]);

/// The receiver may be a curried verb itself, and so on without end.
impl Drop for Curried {
    fn drop(&mut self) {
        release(&mut self.0);
    }
}

impl Native for Curried {
    fn verbs(&self) -> Verbs {
        RUN_WITH_ANY_ARITY
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        match (message.verb.name(), &self.0) {
            ("run", [target, Value::Str(verb)]) => {
                deliver(target, Message { verb: computed_verb(target, verb.as_str()), ..message })
            }
            _ => miranda(receiver, message),
        }
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        printer.write("<curried>")
    }

    fn portrayal(&self) -> Option<Portrayal<'_>> {
        Some(Portrayal { kind: "curried", parts: &self.0 })
    }
}
