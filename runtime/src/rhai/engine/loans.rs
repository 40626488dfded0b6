//! The application's own values that a script may change: `this`, shared arguments and the variables of a `Scope`.

use super::custom::Custom;
use super::rhai::{Dynamic, Scope};
use super::values::is_unchanged;
use super::{export, import};
use crate::rhai::{Shared, This, Value};

/// Takes a value for a script. One that is shared is copied, since others may look at it meanwhile, and that copy is
/// given twice, to tell later whether it has changed.
fn borrow(dynamic: &mut Dynamic) -> (Value, Option<Value>) {
    if !dynamic.is_shared() {
        return (import(dynamic.take()), None);
    }
    let value = import(dynamic.flatten_clone());
    (value.clone(), Some(value))
}

fn give_back(dynamic: &mut Dynamic, value: Value, before: Option<Value>) {
    if before.is_some_and(|before| is_unchanged(&before, &value)) {
        return;
    }
    let changed = export(value);
    if let Some(mut place) = dynamic.write_lock::<Dynamic>() {
        *place = changed;
    }
}

pub fn lend_to_script<T>(this: Option<&mut Dynamic>, body: impl FnOnce(This<'_>) -> T) -> T {
    match this {
        None => body(This::Unbound),
        Some(this) if this.is_read_only() => body(This::Constant(&import(this.clone()))),
        Some(this) => {
            let (mut value, before) = borrow(this);
            let result = body(This::Mutable(&mut value));
            give_back(this, value, before);
            result
        }
    }
}

/// A value in a cell, which is what a script's parameter takes in place of a copy.
pub struct Loan {
    cell: Shared<Value>,
    before: Option<Value>,
}

impl Loan {
    pub fn of(dynamic: &mut Dynamic) -> Self {
        let (value, before) = borrow(dynamic);
        Self { cell: Shared::new(value), before }
    }

    pub fn of_value(value: Value) -> Self {
        Self { cell: Shared::new(value), before: None }
    }

    pub fn argument(&self) -> Value {
        Value::alias(self.cell.clone())
    }

    pub fn end(mut self, dynamic: &mut Dynamic) {
        let before = self.before.take();
        give_back(dynamic, self.into_value(), before);
    }

    /// A closure that has captured the cell keeps a copy.
    pub fn into_value(self) -> Value {
        let has_one_owner = self.cell.has_one_owner();
        self.cell
            .try_lock()
            .map(|mut it| if has_one_owner { it.take() } else { it.clone() })
            .unwrap_or_default()
    }
}

/// What a scope has under a name that a script uses and does not declare.
pub enum Outer {
    Absent,
    Variable(Loan),
    Constant(Loan),
}

impl Outer {
    pub fn find(scope: &mut Scope<'_>, name: &str) -> Self {
        match scope.get_mut(name) {
            Some(variable) => Self::Variable(Loan::of(variable)),
            None => {
                scope.get(name).map_or(Self::Absent, |it| Self::Constant(Loan::of_value(import(it.clone()))))
            }
        }
    }

    /// Its value, whether it is there, and whether it may change.
    pub fn arguments(&self) -> [Value; 3] {
        match self {
            Self::Absent => [Value::Unit, false.into(), false.into()],
            Self::Variable(loan) => [loan.argument(), true.into(), true.into()],
            Self::Constant(loan) => [loan.argument(), true.into(), false.into()],
        }
    }

    pub fn put_back(self, scope: &mut Scope<'_>, name: &str) {
        match self {
            Self::Absent => {}
            Self::Variable(loan) => scope.get_mut(name).map_or((), |variable| loan.end(variable)),
            // The engine lets most of an application's methods change a constant.
            Self::Constant(loan) => {
                let value = loan.into_value();
                if Custom::of(&value).is_some_and(Custom::is_touched) {
                    replace_constant(scope, name, export(value));
                }
            }
        }
    }
}

/// A scope lends no constant, so it is taken off with all that follows it, and they are pushed again in order.
fn replace_constant(scope: &mut Scope<'_>, name: &str, value: Dynamic) {
    let later = scope.iter_raw().map(|(other, ..)| other).take_while(|&other| other != name);
    let later: Vec<String> = later.map(str::to_owned).collect();
    let values: Vec<Dynamic> = later.iter().filter_map(|other| scope.remove(other)).collect();
    scope.pop().push_constant_dynamic(name, value);
    for (other, value) in later.iter().zip(values).rev() {
        scope.push_dynamic(other, value);
    }
}
