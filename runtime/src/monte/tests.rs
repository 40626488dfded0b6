//! Messages, exits and printing, as generated code uses them.

use std::cell::Cell;

use super::collections::{flex_list, list, map};
use super::*;

const AT: At = At::NOWHERE;

macro_rules! list {
    ($($element:expr),*) => { Value::List(table(vec![$($element.into_value()),*])) };
}

macro_rules! send {
    ($receiver:expr, $verb:literal $(, $argument:expr)*) => {
        send(&$receiver, verb($verb), &mut [$($argument.into_value()),*], AT)
    };
}

/// The quoted form, or the message of the error.
fn shown(outcome: Result<impl Operand>) -> String {
    match outcome.and_then(|value| quote(&value, AT)) {
        Ok(text) => text.to_string(),
        Err(error) => format!("error: {}", error.rendered()),
    }
}

/// A script's object, whose one method is a closure.
struct Scripted<F> {
    class: &'static Class,
    method: F,
}

impl<F: Fn(&mut [Value]) -> Result<Value> + 'static> Object for Scripted<F> {
    fn class(&self) -> &'static Class {
        self.class
    }

    fn receive(self: Rc<Self>, message: Message<'_>) -> Result<Value> {
        let (name, arity) = self.class.methods[0];
        if (message.verb.number(), message.args.len()) == (verb(name).number(), arity) {
            return (self.method)(message.args);
        }
        unmatched(self, message, Some(|_, message| Ok(message)))
    }
}

/// An object with one method, and a matcher that gives back any other message.
macro_rules! object {
    ($verb:literal / $arity:literal, $method:expr) => {
        scripted(&Class { name: "sample", methods: &[($verb, $arity)] }, $method)
    };
}

fn scripted(class: &'static Class, method: impl Fn(&mut [Value]) -> Result<Value> + 'static) -> Value {
    Rc::new(Scripted { class, method }).into_value()
}

fn iterable(next: impl Fn(&mut [Value]) -> Result<Value> + 'static) -> Value {
    let iterator = object!("next" / 1, next);
    object!("_makeIterator" / 0, move |_| Ok(iterator.clone()))
}

fn map_of_pairs(pairs: Value) -> Value {
    Value::Map(map::from_pairs(&pairs, AT).unwrap())
}

#[test]
fn a_list_changes_in_place_only_while_it_has_one_owner() {
    let list = table(vec![1, 2]);
    let address = list.as_ptr();
    let list = list::with_at(list, &0, 5, AT).unwrap();
    assert_eq!(list.as_ptr(), address);
    let longer = list::with_at(list.clone(), &2, 6, AT).unwrap();
    assert_eq!((&list[..], &longer[..]), (&[5, 2][..], &[5, 2, 6][..]));
}

#[test]
fn bad_positions_and_sizes_are_errors() {
    let list = list![1, 2];
    let flex = send!(list, "diverge").unwrap();
    assert_eq!(shown(send!(list, "get", -1)), "error: index -1 is out of bounds for size 2");
    assert_eq!(shown(send!(list, "get", "0")), "error: expected Int, but got Str");
    assert_eq!(shown(send!(list, "multiply", i64::MAX)), "error: the result is too large");
    assert_eq!(shown(send!(list, "slice", 1, i64::MAX)), "[2]");
    assert_eq!(shown(send!(flex, "slice", 1, 3)), "error: the slice is out of bounds for size 2");
    assert_eq!(shown(send!(flex, "put", flex.clone(), 1)), "error: expected Int, but got FlexList");
    assert_eq!(shown(send!(list, "push", 1)), "error: List does not respond to push(Int)");
}

#[test]
fn a_mutable_collection_can_be_its_own_argument() {
    let list = send!(list![1], "diverge").unwrap();
    send!(list, "extend", list.clone()).unwrap();
    send!(list, "push", list.clone()).unwrap();
    assert_eq!(shown(send!(list, "indexOf", list.clone())), "2");
    assert_eq!(shown(Ok(list)), "[1, 1, <**CYCLE**>].diverge()");

    let map = send!(map_of_pairs(list![]), "diverge").unwrap();
    send!(map, "put", map.clone(), 1).unwrap();
    send!(map, "removeKey", map.clone()).unwrap();
    assert_eq!(shown(send!(map, "removeKey", map.clone())), "error: [].asMap().diverge() was not found");
}

#[test]
fn a_typed_mutable_list_keeps_its_identity_inside_a_boxed_copy() {
    let (one, other) = (list::diverge(table(vec![1])), list::diverge(table(vec![1])));
    assert!(same(&table(vec![one.clone()]), &table(vec![one.clone()])));
    assert!(differs(&table(vec![one]), &table(vec![other])));
}

#[test]
fn keys_are_found_by_sameness_whether_typed_or_boxed() {
    let keys = list![1, 1.0, '1', "1", f64::NAN, 0.0, list![1, list![2]], ()];
    let map = map::of(values(&keys, AT).unwrap(), (0..8).collect());
    let nested = list![1, table(vec![2])];
    let found = [map.find(&1), map.find(&1.0), map.find(&'1'), map.find(&"1"), map.find(&-f64::NAN)];
    assert_eq!(found.map(|value| *value.unwrap()), [0, 1, 2, 3, 4]);
    assert_eq!([map.find(&-0.0), map.find(&nested), map.find(&None::<i64>)], [None, Some(&6), Some(&7)]);
}

#[test]
fn sorting_is_stable_and_survives_a_contradictory_order() {
    let map = map_of_pairs(list![list!["a", 2], list!["b", 1], list!["c", 2.0], list!["d", 1]]);
    assert_eq!(shown(send!(send!(map, "sortValues").unwrap(), "getKeys")), r#"["b", "d", "a", "c"]"#);
    let calls = Cell::new(0);
    let fickle = object!("op__cmp" / 1, move |_| Ok(Value::Int(calls.replace(calls.get() + 1) % 3 - 1)));
    assert_eq!(list::sort(&table(vec![fickle; 100]), AT).unwrap().len(), 100);
    assert!(send!(list![1, "a"], "sort").is_err());
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let _mark = crate::stack::Mark::unless_marked();
    let nest = || (0..200_000).fold(Value::Unit, |inner, _| list![inner]);
    let (one, other) = (nest(), nest());
    assert!(same(&one, &other));
    assert_eq!(shown(Ok(one)), "error: stack overflow");
}

#[test]
fn a_placeholder_stands_for_its_value_once_bound() {
    let (first, second) = (forward(&"first".into()), forward(&"second".into()));
    bind(&first, second.clone(), AT).unwrap();
    assert_eq!(shown(send!(first, "add", 1)), "error: second is not bound yet");
    assert_eq!(shown(bind(&second, first.clone(), AT)), "error: second cannot be bound to itself");
    bind(&second, Value::Int(2), AT).unwrap();
    assert_eq!(shown(send!(Value::Int(1), "add", first.clone())), "3");
    assert!(same(&list![first], &list![2]));
    assert_eq!(shown(bind(&second, Value::Unit, AT)), "error: second is bound already");
}

#[test]
fn cycles_through_placeholders_print_and_compare() {
    let ring = |label: i64| {
        let name = forward(&"ring".into());
        bind(&name, list![label, name.clone()], AT).unwrap();
        name
    };
    assert!(same(&ring(1), &ring(1)) && differs(&ring(1), &ring(2)));
    assert_eq!(shown(send!(list![ring(1), ring(1)], "asSet")), "[[1, <**CYCLE**>]].asSet()");
}

#[test]
fn an_ejection_passes_other_escapes_and_every_try() {
    let (outer, inner) = (ejector(), ejector());
    let error = fire(&outer, Value::Int(1), AT).unwrap_err();
    let error = exception(ejection(error, &inner, AT).unwrap_err(), AT).unwrap_err();
    assert_eq!(shown(ejection(error, &outer, AT)), "1");
    for spent in [outer, inner] {
        assert_eq!(shown(exception(fire_null(&spent, AT).unwrap_err(), AT)), "<sealed exception>");
    }
}

#[test]
fn a_sealed_exception_is_thrown_again_as_it_was() {
    let sealed = exception(throw(list!["why"], AT).unwrap_err(), AT).unwrap();
    assert_eq!(shown(throw(sealed, AT)), r#"error: ["why"]"#);
}

#[test]
fn an_iterator_that_wraps_another_ends_with_it() {
    let inner = send!(map_of_pairs(list![list!['a', 1], list!['b', 2]]), "_makeIterator").unwrap();
    let wrapper = iterable(move |args| send!(inner, "next", args[0].take()));
    let steps = items(&wrapper, AT).unwrap();
    let pairs = steps.map(|step| list![key_of_step(&(), 0, &step), value_of_step(step, AT).unwrap()]);
    assert_eq!(shown(Ok(List::from_iter(pairs))), "[['a', 1], ['b', 2]]");
}

#[test]
fn the_ejector_of_a_loop_works_only_inside_next() {
    let mut leaks = items(&iterable(|args| Ok(list![0, args[0].take()])), AT).unwrap();
    let leaked = value_of_step(leaks.next().unwrap(), AT).unwrap();
    assert!(exception(send!(leaked, "run").unwrap_err(), AT).is_ok());
    assert!(leaks.next().is_some());
    assert!(values(&iterable(|_| Ok(list![1, 2, 3])), AT).is_err());
}

#[test]
fn a_matcher_takes_what_neither_a_method_nor_every_value_answers() {
    let object = object!("$implements" / 0, |_| Ok(list![]));
    assert_eq!(shown(send!(object, "add", 1)), r#"["add", [1], [].asMap()]"#);
    assert_eq!(shown(send!(object, "_respondsTo", "$implements", 0)), "false");
    assert_eq!(
        shown(send!(curry(object, &"$implements".into()), "run")),
        r#"["$implements", [], [].asMap()]"#
    );
    assert_eq!(shown(send!(predefined::m(), "call", 6, "multiply", list![7])), "42");
}

#[test]
fn an_object_prints_itself_onto_the_same_page() {
    let holder = list::diverge(List::<Value>::default());
    let held = Value::FlexList(holder.clone());
    flex_list::push(
        &holder,
        object!("_printOn" / 1, move |args| {
            send!(args[0], "print", "#")?;
            send!(args[0], "quote", list!["a", held.clone()])
        }),
    );
    flex_list::push(&holder, object!("_printOn" / 1, |_| Err(thrown(Value::Unit, AT))));
    assert_eq!(shown(Ok(holder)), r#"[#["a", <**CYCLE**>], <** <sample> throws when printed **>].diverge()"#);
}

#[test]
fn guards_check_their_parts_and_say_what_failed() {
    let of = |guard: Value, parameter: Value| send!(guard, "get", parameter).unwrap();
    let ints = of(predefined::list(), predefined::int());
    let either = send!(predefined::any(), "get", ints.clone(), predefined::str()).unwrap();
    assert!(same(&ints, &of(predefined::list(), predefined::int())));
    assert_eq!(shown(send!(ints, "coerce", list![1, "2"], ())), r#"error: "2" does not conform to Int"#);
    assert_eq!(shown(send!(either, "coerce", "a", ())), r#""a""#);
    assert_eq!(shown(send!(either, "coerce", 1, ())), "error: 1 does not conform to Any[List[Int], Str]");

    let guarded = send!(list![1], "diverge", predefined::int()).unwrap();
    assert!(dynamic::push(&guarded, Value::Unit, AT).is_err());
    assert!(send!(guarded, "extend", list![2, ()]).is_err());
    assert_eq!(shown(Ok(guarded)), "[1].diverge(Int)");
}

#[test]
fn an_interface_admits_what_implements_a_descendant() {
    let shape = guards::interface(&"Shape".into(), []);
    let polygon = guards::interface(&"Polygon".into(), [shape.clone()]);
    let square = guards::interface(&"Square".into(), [polygon.clone()]);
    let object = object!("$implements" / 0, move |_| Ok(list![polygon.clone()]));
    assert_eq!(shown(send!(shape, "coerce", object.clone(), ())), "<sample>");
    assert_eq!(
        shown(send!(square, "coerce", object, ())),
        "error: <sample> does not conform to <interface Square>"
    );
}

#[cfg(feature = "rhai")]
#[test]
fn only_data_reaches_an_application() {
    let copied = |value| shown(host::to_public(value, AT).map(host::from_public));
    assert_eq!(copied(map_of_pairs(list![list!["k", list![1, 'c', ()]]])), r#"["k" => [1, 'c', null]]"#);
    assert_eq!(copied(predefined::m()), "error: expected data, but got a value of type Object");
    assert_eq!(
        copied(int::add(&i64::MAX, &1).into_value()),
        "error: 9223372036854775808 does not fit in i64"
    );
    let ring = send!(list![], "diverge").unwrap();
    send!(ring, "push", ring.clone()).unwrap();
    assert_eq!(copied(ring), "error: the value holds itself, or nests too deeply");
}

/// A row that had no dynamic form would make a script's meaning depend on inference.
#[cfg(feature = "compiler")]
#[test]
fn each_row_of_a_collection_can_also_be_sent() {
    use crate::table::Ty;

    for builtin in LIBRARY.sections.iter().copied().flatten() {
        for row in builtin.rows.iter().filter(|_| !builtin.name.contains(['$', '.', '&'])) {
            let receiver = match row.params[0].ty {
                Ty::Table(container) => container.name,
                Ty::Opaque(opaque) => opaque.name,
                _ => continue,
            };
            let message = (builtin.name, row.params.len() - 1);
            assert!(verbs_of_type(receiver).unwrap().contains(&message), "{receiver} {message:?}");
        }
    }
}
