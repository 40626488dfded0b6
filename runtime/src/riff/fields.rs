//! The field table `$`, which matches fill with their groups.

use super::{Operand, Str, Table, Value};

thread_local! {
    static FIELDS: Table<Value> = Table::new();
}

/// `$key`
pub fn field(key: &impl Operand) -> Value {
    FIELDS.with(|fields| fields.get(key)).unwrap_or_default()
}

/// `$key` in a script that never assigns a field, where only a match can have stored it.
pub fn group(key: &impl Operand) -> Option<Str> {
    if let Value::Str(text) = field(key) { Some(text) } else { None }
}

/// `$key = value`
pub fn set_field(key: &impl Operand, value: Value) {
    FIELDS.with(|fields| fields.set(key, value));
}
