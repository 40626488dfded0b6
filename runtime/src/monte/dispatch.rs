//! Sending a message to a value whose type is known only at run time.

use super::collections::{flex_list, flex_map, flex_set, list, map, set};
use super::{
    At, Boxable, EJECTOR_VERBS, Error, Integer, Kind, Message, Never, Object, Operand, Rc, Result, Str,
    Value, Verb, Verbs, describe_no_match, numbers, print_on, receive_as_ejector, region, text, verb,
};
use crate::stack::Headroom;

/// What every value answers, unless it has a method of its own. Monte calls them the Miranda methods.
const MIRANDA_VERBS: Verbs = &[("_printOn", 1), ("_respondsTo", 2)];

/// The method that lists an object's interfaces. No script can reach it.
pub(super) const IMPLEMENTS: &str = "$implements";

#[inline]
pub fn send(receiver: &Value, verb: Verb<'_>, args: &mut [Value], at: At) -> Result<Value> {
    deliver(receiver, Message { verb, args, named: Value::Unit, at })
}

#[inline]
pub fn send_named(
    receiver: &Value,
    verb: Verb<'_>,
    args: &mut [Value],
    named: Value,
    at: At,
) -> Result<Value> {
    deliver(receiver, Message { verb, args, named, at })
}

#[inline(never)]
pub(super) fn deliver(receiver: &Value, message: Message<'_>) -> Result<Value> {
    let (receiver, at) = (receiver.resolved(), message.at);
    check_stack(at)?;
    match receiver {
        Value::Object(object) => {
            Rc::clone(object).receive(message).map_err(|error| error.in_call(object.class().name, at))
        }
        Value::Bool(_) | Value::Int(_) | Value::Big(_) | Value::Float(_) => {
            numbers::receive(receiver, message)
        }
        Value::Char(_) | Value::Str(_) | Value::Bytes(_) => text::receive(receiver, message),
        Value::List(list) => list::receive(list, receiver, message),
        Value::FlexList(list) => flex_list::receive(list, receiver, message),
        Value::Map(map) => map::receive(map, receiver, message),
        Value::FlexMap(map) => flex_map::receive(map, receiver, message),
        Value::Set(set) => set::receive(set, receiver, message),
        Value::FlexSet(set) => flex_set::receive(set, receiver, message),
        Value::Region(region) => region::receive(region, receiver, message),
        Value::Ejector(ejector) => receive_as_ejector(ejector, receiver, message),
        Value::Guard(guard) => guard.receive(receiver, message),
        Value::Predefined(object) => (object.receive)((), receiver, message),
        Value::Native(object) => object.receive(receiver, message),
        Value::Unit | Value::Placeholder(_) => miranda(receiver, message),
    }
}

#[inline(always)]
pub(super) fn check_stack(at: At) -> Result<()> {
    if Headroom::here().is_left() { Ok(()) } else { Err(Error::new(Kind::StackOverflow, at)) }
}

/// `M.call`.
pub fn call(receiver: &Value, name: &Value, args: &Value, named: &Value, at: At) -> Result<Value> {
    let verb = computed_verb(receiver, name.expect_ref::<Str>(at)?.as_str());
    let mut args = list::expect(args, at)?.into_vec();
    send_named(receiver, verb, &mut args, Value::Map(named.expect(at)?), at)
}

pub fn call_unnamed(receiver: &Value, name: &Value, args: &Value, at: At) -> Result<Value> {
    call(receiver, name, args, &Value::Map(Default::default()), at)
}

/// A script can compute a name whose number is that of another, so here the names are compared too.
pub(super) fn computed_verb<'v>(receiver: &Value, name: &'v str) -> Verb<'v> {
    let is_known = visible_verbs(receiver).any(|(known, _)| known == name);
    if is_known { verb(name) } else { Verb::of_no_method(name) }
}

fn visible_verbs(receiver: &Value) -> impl Iterator<Item = (&'static str, usize)> {
    let own = match receiver.resolved() {
        Value::Object(object) => object.class().methods,
        Value::Guard(guard) => guard.verbs(),
        Value::Predefined(object) => object.verbs,
        Value::Native(object) => object.verbs(),
        other => own_verbs_of_type(other.type_name()).unwrap_or_default(),
    };
    own.iter().chain(MIRANDA_VERBS).copied().filter(|(name, _)| *name != IMPLEMENTS)
}

fn own_verbs_of_type(type_name: &str) -> Option<Verbs> {
    Some(match type_name {
        "Void" | "Object" => &[],
        "Bool" => numbers::BOOL_VERBS,
        "Int" => numbers::INT_VERBS,
        "Double" => numbers::DOUBLE_VERBS,
        "Char" => text::CHAR_VERBS,
        "Str" => text::STR_VERBS,
        "Bytes" => text::BYTES_VERBS,
        "List" => list::VERBS,
        "FlexList" => flex_list::VERBS,
        "Map" => map::VERBS,
        "FlexMap" => flex_map::VERBS,
        "Set" => set::VERBS,
        "FlexSet" => flex_set::VERBS,
        "Region" => region::REGION_VERBS,
        "Ejector" => EJECTOR_VERBS,
        _ => return None,
    })
}

/// All that the built-in type of this name answers.
#[cfg(feature = "compiler")]
pub(super) fn verbs_of_type(type_name: &str) -> Option<Verbs> {
    use std::collections::BTreeMap;
    use std::sync::{Mutex, PoisonError};

    static JOINED: Mutex<BTreeMap<Verbs, Verbs>> = Mutex::new(BTreeMap::new());
    let own = own_verbs_of_type(type_name)?;
    let mut joined = JOINED.lock().unwrap_or_else(PoisonError::into_inner);
    Some(joined.entry(own).or_insert_with(|| [own, MIRANDA_VERBS].concat().leak()))
}

/// Answers a message that the receiver has no method for.
pub(super) fn miranda(receiver: &Value, message: Message<'_>) -> Result<Value> {
    answer_as_any_value(receiver, &message)
        .unwrap_or_else(|| Err(refusal(receiver, message.verb.name(), message.args, message.at)))
}

fn answer_as_any_value(receiver: &Value, message: &Message<'_>) -> Option<Result<Value>> {
    match (message.verb.name(), &*message.args) {
        ("_printOn", [out]) => Some(print_on(receiver, out, message.at).map(Boxable::into_value)),
        ("_respondsTo", [name, arity]) => {
            Some(responds_to(receiver, name, arity, message.at).map(Value::Bool))
        }
        _ => None,
    }
}

fn responds_to(receiver: &Value, name: &Value, arity: &Value, at: At) -> Result<bool> {
    let wanted = (name.expect_ref::<Str>(at)?.as_str(), arity.expect_int(at)?.saturated());
    Ok(visible_verbs(receiver).any(|(name, arity)| (name, arity as i64) == wanted))
}

/// An object's matchers and its parent. It takes `[verb, args, namedArgs]`.
pub type Matcher<O> = fn(Rc<O>, Value) -> Result<Value>;

/// Answers a message that none of an object's methods takes.
pub fn unmatched<O: Object>(this: Rc<O>, message: Message<'_>, matcher: Option<Matcher<O>>) -> Result<Value> {
    let receiver = Rc::clone(&this).into_value();
    match matcher {
        Some(matcher) => {
            answer_as_any_value(&receiver, &message).unwrap_or_else(|| matcher(this, as_list(message)))
        }
        None => miranda(&receiver, message),
    }
}

fn as_list(Message { verb, args, named, .. }: Message<'_>) -> Value {
    let args = Vec::from_iter(args.iter_mut().map(Value::take));
    let named = if named.is_unit() { Value::Map(Default::default()) } else { named };
    vec![verb.name().into_value(), args.into_value(), named].into_value()
}

/// Fails for a message, as a matcher is given it, that no matcher took.
pub fn not_understood(receiver: &Value, message: &Value, at: At) -> Result<Never> {
    let message = list::expect(message, at)?;
    let name = list::get(&message, &0, at)?.expect::<Str>(at)?;
    let args = list::expect(&list::get(&message, &1, at)?, at)?;
    Err(refusal(receiver, name.as_str(), &args, at))
}

#[cold]
#[inline(never)]
fn refusal(receiver: &Value, name: &str, args: &[Value], at: At) -> Error {
    let receiver_name = match receiver.resolved() {
        Value::Placeholder(placeholder) => return placeholder.unbound(at),
        Value::Object(object) => object.class().name,
        Value::Guard(guard) => guard.name(),
        Value::Predefined(object) => object.name,
        other => other.type_name(),
    };
    let types = Vec::from_iter(std::iter::once(receiver_name).chain(args.iter().map(Value::type_name)));
    Error::new(Kind::Failed(describe_no_match(name, &types)), at)
}
