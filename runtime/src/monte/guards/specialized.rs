//! Guards with parameters, such as `List[Int]`.

use super::{Guard, coerce, reject};
use crate::monte::{
    At, Message, Native, Portrayal, Printer, Result, Value, Verbs, ejection, ejector, release, same, spend,
};

pub(super) struct Specialized {
    pub guard: Guard,
    pub parameters: Vec<Value>,
}

/// A parameter may be such a guard itself, and so on without end.
impl Drop for Specialized {
    fn drop(&mut self) {
        release(&mut self.parameters);
    }
}

impl Specialized {
    /// `None` if the specimen has the wrong shape. A parameter that refuses a part of it takes `exit` itself.
    fn admit(&self, specimen: &Value, exit: &Value, at: At) -> Result<Option<Value>> {
        let part = |guard, part: &Value| coerce(guard, part.clone(), exit, at);
        let specimen = specimen.resolved();
        match (self.guard, &self.parameters[..], specimen) {
            (Guard::List, [guard], Value::List(list)) => {
                list.iter().try_for_each(|element| part(guard, element).map(drop))?;
            }
            (Guard::Map, [keys, values], Value::Map(map)) => {
                map.iter().try_for_each(|(key, value)| {
                    part(keys, key).and_then(|_| part(values, value)).map(drop)
                })?;
            }
            (Guard::Pair, guards, Value::List(list)) if list.len() == 2 => {
                guards
                    .iter()
                    .zip(list.iter())
                    .try_for_each(|(guard, element)| part(guard, element).map(drop))?;
            }
            // Unlike the others, it keeps what its parameter makes of each member.
            (Guard::Set, [guard], Value::Set(set)) => {
                return Ok(Some(Value::Set(
                    set.iter().map(|member| part(guard, member)).collect::<Result<_>>()?,
                )));
            }
            (Guard::NullOk, _, Value::Unit) => {}
            (Guard::NullOk, [guard], _) => return part(guard, specimen).map(Some),
            (Guard::Same, [value], _) if same(value, specimen) => {}
            (Guard::Any, guards, _) => return first_to_admit(guards, specimen, at),
            _ => return Ok(None),
        }
        Ok(Some(specimen.clone()))
    }
}

fn first_to_admit(guards: &[Value], specimen: &Value, at: At) -> Result<Option<Value>> {
    for guard in guards {
        // A refusal by a plain guard would print the specimen for nothing.
        if matches!(guard, Value::Guard(guard) if !guard.admits(specimen)) {
            continue;
        }
        let exit = ejector();
        match coerce(guard, specimen.clone(), &Value::Ejector(exit.clone()), at) {
            Ok(prize) => {
                spend(&exit);
                return Ok(Some(prize));
            }
            Err(error) => ejection(error, &exit, at)?,
        };
    }
    Ok(None)
}

methods! {
    const VERBS;
    fn receive((guard, itself): (&Specialized, &Value), at) {
        "coerce"(specimen, exit) => {
            guard.admit(specimen, exit, at)?.ok_or_else(|| reject(specimen, itself, exit, at))?
        },
    }
}

impl Native for Specialized {
    fn verbs(&self) -> Verbs {
        VERBS
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        receive((self, receiver), receiver, message)
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        printer.write(self.guard.name())?;
        match (self.guard, &self.parameters[..]) {
            (Guard::Same, [value]) => {
                printer.write("[")?;
                printer.plain(value)?;
                printer.write("]")
            }
            (_, guards) => printer.quote_each("[", guards, "]"),
        }
    }

    fn portrayal(&self) -> Option<Portrayal<'_>> {
        Some(Portrayal { kind: self.guard.name(), parts: &self.parameters })
    }
}
