//! `for` over a value whose iterator is registered with the engine.
//!
//! The engine lends no iterator, and only runs loops of its own. So items are fetched in batches, each by a loop that
//! starts again from a copy of the value, and passes over the items that were fetched before.

use std::any::Any;
use std::collections::VecDeque;

use super::custom::Custom;
use super::rhai::{Dynamic, Scope};
use super::{Outcome, export, import, pointers, snippets};
use crate::rhai::{At, Error, Items, Kind, Object, Result, Shared, Value, to_debug};

const FIRST_BATCH: usize = 1024;
const GROWTH: usize = 8;

pub fn items(subject: Value, at: At) -> Result<Items> {
    if Custom::of(&subject).is_none() {
        match subject.iterate(at) {
            Err(error) if matches!(error.kind(), Kind::NotIterable) => {}
            result => return result,
        }
    }
    let mut batches = Batches { subject: Some(subject), fetched: 0, first: None, ready: VecDeque::new(), at };
    batches.fetch();
    Ok(Items::Other(Box::new(batches)))
}

/// An iterator cannot fail, so its error comes as an item, which this raises.
#[inline(always)]
pub fn item(item: Value, _: At) -> Result<Value> {
    if let Value::Object(object) = &item
        && let Some(Failure(error)) = <dyn Any>::downcast_ref(&*object.0)
    {
        return Err(error.clone());
    }
    Ok(item)
}

#[derive(Clone)]
struct Failure(Error);

impl Object for Failure {
    fn name(&self) -> &'static str {
        "error"
    }

    fn duplicate(&self) -> Box<dyn Object> {
        Box::new(self.clone())
    }
}

struct Batches {
    /// None once the last item is fetched.
    subject: Option<Value>,
    fetched: usize,
    /// By which to tell that the iterator has started again.
    first: Option<Value>,
    ready: VecDeque<Value>,
    at: At,
}

/// What one of the engine's loops has seen.
#[derive(Default)]
struct Batch {
    count: usize,
    first: Option<Value>,
    items: VecDeque<Value>,
}

impl Batches {
    fn fetch(&mut self) {
        let Some(subject) = self.subject.take() else { return };
        let end = FIRST_BATCH.max(self.fetched.saturating_mul(GROWTH));
        let (batch, mut outcome) = run(export(subject.clone()), self.fetched, end);
        self.ready = batch.items;
        if let Some(first) = &self.first
            && batch.first.as_ref().map(to_debug) != Some(to_debug(first))
        {
            self.ready.clear();
            outcome = Err(format!(
                "a compiled loop takes more than {FIRST_BATCH} items only from an iterator that can start again"
            )
            .into());
        }
        (self.first, self.fetched) = (batch.first, batch.count);
        match outcome {
            Ok(()) if batch.count == end => self.subject = Some(subject),
            Ok(()) => {}
            Err(mut error) => {
                error.clear_position();
                self.ready.push_back(Value::object(Failure(Error::from_engine(error, self.at))));
            }
        }
    }
}

fn run(subject: Dynamic, start: usize, end: usize) -> (Batch, Outcome<()>) {
    let batch = Shared::new(Batch::default());
    let filled = batch.clone();
    let take = pointers::native("take_item", move |_, arguments| {
        let (Some(mut batch), [item]) = (filled.try_lock(), arguments) else { return Ok(true.into()) };
        if batch.count == 0 {
            batch.first = Some(import(item.clone()));
        }
        if batch.count >= start {
            batch.items.push_back(import(item.take()));
        }
        batch.count += 1;
        Ok((batch.count == end).into())
    });
    let mut scope = Scope::new();
    scope
        .push_dynamic("ironloop_0", subject)
        .push_dynamic("ironloop_1", take.map_or(Dynamic::UNIT, Into::into));
    let code = "for ironloop_2 in ironloop_0 { if ironloop_1.call(ironloop_2) { break; } }";
    let outcome = snippets::run(code, &mut scope).map(drop);
    (batch.try_lock().map(|mut batch| std::mem::take(&mut *batch)).unwrap_or_default(), outcome)
}

impl Iterator for Batches {
    type Item = Value;

    fn next(&mut self) -> Option<Value> {
        if self.ready.is_empty() {
            self.fetch();
        }
        self.ready.pop_front()
    }
}
