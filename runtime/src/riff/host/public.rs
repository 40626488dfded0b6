//! Between a script's values and the [`Value`](crate::Value) of its application. Each way is a deep copy.

use std::collections::HashMap;
use std::vec;

use crate::Map;
use crate::rhai::{self, Folded, Value as Outer};
use crate::riff::{Operand, Table, Value, table, to_text};

/// Booleans become 1 and 0, a blob a string of its bytes, and what else Riff lacks its text.
pub fn from_public(value: crate::Value) -> Value {
    rhai::host::from_public(value).fold(|part| match part {
        Folded::Leaf(leaf) => import_scalar(leaf),
        Folded::Array(elements) => Value::Table(table(elements)),
        Folded::Map(entries) => {
            let table = Table::new();
            entries.into_iter().for_each(|(key, value)| table.set(&key.as_str(), value));
            Value::Table(table)
        }
    })
}

fn import_scalar(value: &Outer) -> Value {
    match value {
        Outer::Unit => Value::Unit,
        Outer::Bool(truth) => Value::Int((*truth).into()),
        Outer::Int(number) => Value::Int(*number),
        Outer::Byte(number) => Value::Int((*number).into()),
        Outer::Float(number) => Value::Float(*number),
        Outer::Str(text) => Value::Str(text.as_bytes().into()),
        Outer::Blob(blob) => Value::Str(blob[..].into()),
        other => Value::Str(rhai::to_string(other).as_bytes().into()),
    }
}

/// A table whose keys run from 0 with no gap becomes an array, and any other a map with the keys' text.
/// Where a table holds itself, the copy holds unit.
pub fn to_public(value: Value) -> crate::Value {
    // By address. It is unit until the copy is done, and spares a second copy of a table that is held twice.
    let mut copies: HashMap<usize, Outer> = HashMap::new();
    // Tables may nest deeper than the stack would let a recursion go.
    let mut unfinished: Vec<Copying> = Vec::new();
    let mut next = Some(value);
    loop {
        let done = match next.take() {
            Some(Value::Table(table)) if !copies.contains_key(&table.address()) => {
                copies.insert(table.address(), Outer::Unit);
                unfinished.push(Copying::new(table));
                None
            }
            Some(Value::Table(table)) => copies.get(&table.address()).cloned(),
            Some(other) => Some(export_scalar(other)),
            None => unfinished.pop().map(|copying| {
                let (address, copy) = (copying.table.address(), copying.finish());
                copies.insert(address, copy.clone());
                copy
            }),
        };
        let Some(innermost) = unfinished.last_mut() else {
            return rhai::host::to_public(done.unwrap_or_default());
        };
        innermost.done.extend(done);
        next = innermost.remaining.next();
    }
}

fn export_scalar(value: Value) -> Outer {
    match value {
        Value::Unit => Outer::Unit,
        Value::Int(number) => Outer::Int(number),
        Value::Float(number) => Outer::Float(number),
        other => Outer::Str(to_text(&other).into_string().into()),
    }
}

struct Copying {
    table: Table<Value>,
    remaining: vec::IntoIter<Value>,
    done: Vec<Outer>,
}

impl Copying {
    fn new(table: Table<Value>) -> Self {
        Self { remaining: table.values().into_iter(), done: Vec::with_capacity(table.len()), table }
    }

    fn finish(self) -> Outer {
        let keys: Vec<Value> = self.table.keys();
        if keys.iter().zip(0..).all(|(key, position)| key.as_int() == Some(position)) {
            return self.done.into();
        }
        let mut map = Map::with_capacity(keys.len());
        for (key, value) in keys.iter().zip(self.done) {
            map.insert(to_text(key).into_string().as_str(), value);
        }
        map.into()
    }
}
