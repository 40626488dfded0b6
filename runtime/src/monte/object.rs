//! The three kinds of object: a script's, one that the runtime makes, and one that is predefined.

use std::any::Any;

use super::{Message, Printer, Rc, Result, Value, Verbs};

/// What all objects of one `object` expression have in common.
#[derive(Debug)]
pub struct Class {
    pub name: &'static str,
    pub methods: Verbs,
}

/// What the struct of a script's object implements.
pub trait Object: 'static {
    fn class(&self) -> &'static Class;
    fn receive(self: Rc<Self>, message: Message<'_>) -> Result<Value>;
}

/// An object that the runtime makes, such as an iterator or a curried verb.
pub trait Native: Any {
    fn verbs(&self) -> Verbs;

    /// `receiver` is `self` as a dynamic value.
    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value>;

    fn print(&self, printer: &mut Printer) -> Result<()>;

    /// `None` for an object that is the same only as itself.
    fn portrayal(&self) -> Option<Portrayal<'_>> {
        None
    }
}

/// What an object is made of. Two that are of one kind and have the same parts are the same.
pub struct Portrayal<'o> {
    pub kind: &'static str,
    pub parts: &'o [Value],
}

/// The object of a predefined name. Its address is its identity, so each is a `static`.
pub struct Predefined {
    /// How it prints.
    pub name: &'static str,
    pub verbs: Verbs,
    /// What [`methods!`] declares for the type `()`.
    pub receive: fn((), &Value, Message<'_>) -> Result<Value>,
}

impl Class {
    pub(super) fn has(&self, verb: &str, arity: usize) -> bool {
        self.methods.contains(&(verb, arity))
    }
}

impl Value {
    pub(super) fn native(object: impl Native) -> Self {
        Self::Native(Rc::new(object))
    }

    pub(super) fn as_native<N: Native>(&self) -> Option<&N> {
        let Self::Native(object) = self.resolved() else { return None };
        (&**object as &dyn Any).downcast_ref()
    }
}
