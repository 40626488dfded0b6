//! An interface, which admits the objects that declare it.

use super::problem;
use crate::monte::collections::list;
use crate::monte::{
    At, IMPLEMENTS, Message, Native, Printer, Result, Str, Value, Verbs, ejected, same, send, verb,
};

struct Interface {
    name: Str,
    parents: Vec<Value>,
    /// All that it extends, directly or not.
    ancestors: Vec<Value>,
}

pub fn interface(name: &Str, parents: impl IntoIterator<Item = Value>) -> Value {
    let (parents, mut ancestors) = (Vec::from_iter(parents), Vec::new());
    for ancestor in parents.iter().flat_map(lineage) {
        if !ancestors.iter().any(|known| same(known, ancestor)) {
            ancestors.push(ancestor.clone());
        }
    }
    Value::native(Interface { name: name.clone(), parents, ancestors })
}

/// The interface itself, and its ancestors.
fn lineage(interface: &Value) -> impl Iterator<Item = &Value> {
    let ancestors = interface.as_native::<Interface>().map(|interface| &interface.ancestors);
    std::iter::once(interface).chain(ancestors.into_iter().flatten())
}

fn coerce(interface: &Value, name: &Str, specimen: Value, exit: &Value, at: At) -> Result<Value> {
    if matches!(specimen.resolved(), Value::Object(object) if object.class().has(IMPLEMENTS, 0)) {
        let declared = list::expect(&send(&specimen, const { verb(IMPLEMENTS) }, &mut [], at)?, at)?;
        if declared.iter().flat_map(lineage).any(|implemented| same(implemented, interface)) {
            return Ok(specimen);
        }
    }
    // Its printed form would list all its ancestors.
    let problem = problem(&specimen, &format!("<interface {name}>").into(), at)?;
    Err(ejected(exit, Value::Str(problem), at))
}

methods! {
    const VERBS;
    fn receive((interface, name): (&Value, &Str), at) {
        "coerce"(specimen, exit) => coerce(interface, name, specimen.take(), exit, at)?,
    }
}

impl Native for Interface {
    fn verbs(&self) -> Verbs {
        VERBS
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        receive((receiver, &self.name), receiver, message)
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        write!(printer, "<interface {}", self.name)?;
        if !self.parents.is_empty() {
            printer.quote_each(" extends [", &self.parents, "]")?;
        }
        printer.write(">")
    }
}
