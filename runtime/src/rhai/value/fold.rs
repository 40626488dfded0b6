//! Makes something else of a value, from the inside out. It does not recurse, as the value may nest to any depth.

use super::Value;
use crate::rhai::Str;

/// A value whose parts have been converted.
pub enum Folded<'v, T> {
    /// Neither an array nor a map, and without its tag.
    Leaf(&'v Value),
    Array(Vec<T>),
    /// In the order of the keys.
    Map(Vec<(&'v Str, T)>),
}

enum Task<'v> {
    Open(&'v Value),
    CloseArray { length: usize },
    CloseMap { keys: Vec<&'v Str> },
}

impl Value {
    pub fn fold<'v, T: Default>(&'v self, mut convert: impl FnMut(Folded<'v, T>) -> T) -> T {
        if !matches!(self.untagged(), Self::Array(_) | Self::Map(_)) {
            return convert(Folded::Leaf(self.untagged()));
        }
        let (mut tasks, mut done) = (vec![Task::Open(self)], Vec::new());
        while let Some(task) = tasks.pop() {
            let folded = match task {
                Task::Open(value) => match value.untagged() {
                    Self::Array(elements) => {
                        tasks.push(Task::CloseArray { length: elements.len() });
                        tasks.extend(elements.iter().rev().map(Task::Open));
                        continue;
                    }
                    Self::Map(map) => {
                        let (keys, values): (Vec<_>, Vec<_>) = map.iter().unzip();
                        tasks.push(Task::CloseMap { keys });
                        tasks.extend(values.into_iter().rev().map(Task::Open));
                        continue;
                    }
                    leaf => Folded::Leaf(leaf),
                },
                Task::CloseArray { length } => Folded::Array(done.drain(done.len() - length..).collect()),
                Task::CloseMap { keys } => {
                    let values = done.drain(done.len() - keys.len()..);
                    Folded::Map(keys.into_iter().zip(values).collect())
                }
            };
            done.push(convert(folded));
        }
        done.pop().unwrap_or_default()
    }
}
