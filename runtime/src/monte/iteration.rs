//! The iteration protocol: `_makeIterator()`, then `next(ej)` for each `[key, value]`.

use std::cell::RefCell;

use super::collections::{Elements, flex_list, flex_map, flex_set, list, map, set};
use super::{
    At, Ejector, Element, Error, FlexMap, List, Map, Message, Native, Printer, Result, Value, Verbs, ejected,
    ejection, ejector, renew, send, spend, table, text, too_large, verb,
};

/// The steps of a loop over anything. It is lazy, and builds no pairs for a built-in collection.
pub struct Items(Source);

enum Source {
    List { elements: Elements<Value>, position: i64 },
    Map { map: Map<Value>, cursor: usize },
    Numbered { values: Box<dyn Iterator<Item = Value>>, position: i64 },
    Protocol { iterator: Value, end: Ejector, at: At },
}

/// A key and a value, or else what the iterator threw.
#[derive(Clone)]
pub struct Step(Result<(Value, Value)>);

impl Items {
    /// The key of each value is its position.
    pub(super) fn numbered(values: impl Iterator<Item = Value> + 'static) -> Self {
        Self(Source::Numbered { values: Box::new(values), position: 0 })
    }

    fn of_list(list: List<Value>) -> Self {
        Self(Source::List { elements: list.into_iter(), position: 0 })
    }

    fn of_map(map: Map<Value>) -> Self {
        Self(Source::Map { map, cursor: 0 })
    }
}

/// A mutable collection is looped over as it is now.
pub fn items(iterable: &Value, at: At) -> Result<Items> {
    Ok(match iterable.resolved() {
        Value::List(list) => Items::of_list(list.clone()),
        Value::FlexList(list) => Items::of_list(flex_list::snapshot(list)),
        Value::Map(map) => Items::of_map(map.clone()),
        Value::FlexMap(map) => Items::of_map(flex_map::snapshot(map)),
        Value::Set(set) => Items::of_list(table(set::as_list(set))),
        Value::FlexSet(set) => Items::of_list(table(flex_set::as_list(set))),
        Value::Str(text) => Items::numbered(text::elements(text).map(Value::Char)),
        Value::Bytes(bytes) => Items::numbered(text::elements(bytes).map(Value::Int)),
        Value::Region(region) => Items::numbered(super::region::points(region, at)?),
        other => {
            let iterator = send(other, const { verb("_makeIterator") }, &mut [], at)?;
            Items(Source::Protocol { iterator, end: ejector(), at })
        }
    })
}

impl Iterator for Items {
    type Item = Step;

    #[inline]
    fn next(&mut self) -> Option<Step> {
        let (value, position) = match &mut self.0 {
            Source::List { elements, position } => (elements.next()?, position),
            Source::Numbered { values, position } => (values.next()?, position),
            Source::Map { map, cursor } => {
                return map.next_entry(cursor).map(|(key, value)| Step(Ok((key.clone(), value.clone()))));
            }
            Source::Protocol { iterator, end, at } => return ask(iterator, end, *at),
        };
        *position += 1;
        Some(Step(Ok((Value::Int(*position - 1), value))))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        match &self.0 {
            Source::List { elements, .. } => elements.size_hint(),
            Source::Numbered { values, .. } => values.size_hint(),
            Source::Map { .. } | Source::Protocol { .. } => (0, None),
        }
    }
}

/// The ejector works only while `next` runs, since nothing would take its ejection out of the loop's body.
fn ask(iterator: &Value, end: &Ejector, at: At) -> Option<Step> {
    renew(end);
    match send(iterator, const { verb("next") }, &mut [Value::Ejector(end.clone())], at) {
        Ok(pair) => {
            spend(end);
            Some(Step(split(pair, at)))
        }
        Err(error) => ejection(error, end, at).err().map(|error| Step(Err(error))),
    }
}

fn split(mut pair: Value, at: At) -> Result<(Value, Value)> {
    if let Value::List(list) = &mut pair
        && let Some([key, value]) = list.if_unshared()
    {
        return Ok((key.take(), value.take()));
    }
    match list::expect(&pair, at).as_deref() {
        Ok([key, value]) => Ok((key.clone(), value.clone())),
        _ => Err(Error::failed(format_args!("an iterator's next must give a list of a key and a value"), at)),
    }
}

#[inline(always)]
pub fn value_of_step(step: Step, _: At) -> Result<Value> {
    step.0.map(|(_, value)| value)
}

/// The key of a step that failed is never used, since taking its value fails.
#[inline]
pub fn key_of_step(_keys: &impl Sized, _position: i64, step: &Step) -> Value {
    step.0.as_ref().map_or(Value::Unit, |(key, _)| key.clone())
}

/// The passes of a loop that asks its iterator itself.
pub type Endless = std::iter::Repeat<()>;

#[inline(always)]
pub fn endless() -> Endless {
    std::iter::repeat(())
}

/// The keys of a typed map, for a loop that runs over its values.
#[derive(Clone)]
pub struct Keys(List<Value>);

pub fn keys<T: Element>(map: &Map<T>) -> Keys {
    Keys(table(map::keys(map)))
}

pub fn keys_of_flex<T: Element>(map: &FlexMap<T>) -> Keys {
    Keys(table(flex_map::keys(map)))
}

#[inline(always)]
pub fn no_keys(_: &impl Sized) {}

#[inline]
pub fn key(keys: &Keys, position: i64, _item: &impl Sized) -> Value {
    keys.0.get(position as usize).cloned().unwrap_or_default()
}

#[inline(always)]
pub fn position(_keys: &impl Sized, position: i64, _item: &impl Sized) -> i64 {
    position
}

/// All the values of an iterable.
pub fn values(iterable: &Value, at: At) -> Result<Vec<Value>> {
    let mut items = items(iterable, at)?;
    let mut values = Vec::new();
    while let Some(step) = items.next() {
        values.try_reserve(items.size_hint().0.saturating_add(1)).map_err(|_| too_large(at))?;
        values.push(value_of_step(step, at)?);
    }
    Ok(values)
}

/// `_makeIterator()` of a built-in collection.
pub(super) fn make_iterator(collection: &Value, at: At) -> Result<Value> {
    let (name, verbs) = match collection {
        Value::Map(_) | Value::FlexMap(_) => ("<mapIterator>", CURSOR_VERBS),
        Value::Str(_) => ("<strIterator>", CURSOR_VERBS),
        Value::Bytes(_) => ("<bytesIterator>", CURSOR_VERBS),
        Value::Region(_) => ("<topSetIterator>", ITERABLE_CURSOR_VERBS),
        _ => ("<listIterator>", CURSOR_VERBS),
    };
    Ok(Value::native(Cursor { items: RefCell::new(items(collection, at)?), name, verbs }))
}

/// The iterator of a built-in collection, whose steps run no script code.
struct Cursor {
    items: RefCell<Items>,
    name: &'static str,
    verbs: Verbs,
}

/// Only the iterator of a range can itself be looped over.
const ITERABLE_CURSOR_VERBS: Verbs = &[("next", 1), ("_makeIterator", 0)];

impl Cursor {
    fn next(&self, end: &Value, at: At) -> Result<Vec<Value>> {
        let step = self.items.borrow_mut().next();
        match step {
            Some(Step(pair)) => pair.map(|(key, value)| vec![key, value]),
            None => Err(ejected(end, Value::Str(text(&"the iterator is exhausted")), at)),
        }
    }
}

methods! {
    const CURSOR_VERBS;
    fn receive_as_cursor(cursor: &Cursor, at) {
        "next"(end) => cursor.next(end, at)?,
    }
}

impl Native for Cursor {
    fn verbs(&self) -> Verbs {
        self.verbs
    }

    fn receive(&self, receiver: &Value, message: Message<'_>) -> Result<Value> {
        match (message.verb.name(), message.args.len()) {
            asked @ ("_makeIterator", 0) if self.verbs.contains(&asked) => Ok(receiver.clone()),
            _ => receive_as_cursor(self, receiver, message),
        }
    }

    fn print(&self, printer: &mut Printer) -> Result<()> {
        printer.write(self.name)
    }
}
