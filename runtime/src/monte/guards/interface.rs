//! An interface, which admits the objects that declare it.

use super::reject;
use crate::monte::collections::list;
use crate::monte::{At, IMPLEMENTS, Message, Native, Printer, Result, Str, Value, Verbs, same, send, verb};

struct Interface {
    name: Str,
    /// All that it extends, directly or not.
    ancestors: Vec<Value>,
}

pub fn interface(name: &Str, parents: impl IntoIterator<Item = Value>) -> Value {
    let mut ancestors = Vec::new();
    for parent in parents {
        for ancestor in lineage(&parent) {
            if !ancestors.iter().any(|known| same(known, ancestor)) {
                ancestors.push(ancestor.clone());
            }
        }
    }
    Value::native(Interface { name: name.clone(), ancestors })
}

/// The interface itself, and its ancestors.
fn lineage(interface: &Value) -> impl Iterator<Item = &Value> {
    let ancestors = interface.as_native::<Interface>().map(|interface| &interface.ancestors);
    std::iter::once(interface).chain(ancestors.into_iter().flatten())
}

fn coerce(interface: &Value, specimen: Value, exit: &Value, at: At) -> Result<Value> {
    if matches!(specimen.resolved(), Value::Object(object) if object.class().has(IMPLEMENTS, 0)) {
        let declared = list::expect(&send(&specimen, const { verb(IMPLEMENTS) }, &mut [], at)?, at)?;
        if declared.iter().flat_map(lineage).any(|implemented| same(implemented, interface)) {
            return Ok(specimen);
        }
    }
    Err(reject(&specimen, interface, exit, at))
}

methods! {
    const VERBS;
    fn receive(interface: &Value, at) {
        "coerce"(specimen, exit) => coerce(interface, specimen.take(), exit, at)?,
    }
}

impl Native for Interface {
    fn verbs(&self) -> Verbs {
        VERBS
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        receive(receiver, receiver, message)
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        write!(printer, "<interface {}>", self.name)
    }
}
