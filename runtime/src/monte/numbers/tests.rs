//! The in-line paths against the messages that they stand for.

use super::makers::{parse_double, parse_int};
use crate::monte::{At, Boxable, Result, Value, compare, int, operators, send, verb};

const AT: At = At::NOWHERE;

type Operator = fn(&Value, &Value, At) -> Result<Value>;

fn for_each_pair(check: impl Fn(&Value, &Value)) {
    let words = [i64::MIN, -7, -1, 0, 1, 2, 63, 64, i64::MAX].map(Value::Int);
    let floats = [-0.0, -2.5, 2.0, 1e30, f64::INFINITY, f64::NAN].map(Value::Float);
    let others = [int::next(&i64::MAX).into_value(), "a".into_value(), true.into_value(), Value::Unit];
    let samples = [&words[..], &floats, &others].concat();
    samples.iter().for_each(|a| samples.iter().for_each(|b| check(a, b)));
}

fn shown(result: Result<Value>) -> Option<String> {
    result.ok().map(|value| format!("{value:?}"))
}

fn sent(receiver: &Value, name: &str, argument: &Value) -> Result<Value> {
    send(receiver, verb(name), &mut [argument.clone()], AT)
}

#[test]
fn an_operator_is_its_message() {
    let operators: [(&str, Operator); 12] = [
        ("add", operators::add),
        ("add", |a, b, at| operators::add_to(a.clone(), b, at)),
        ("subtract", operators::subtract),
        ("multiply", operators::multiply),
        ("approxDivide", operators::approx_divide),
        ("floorDivide", operators::floor_divide),
        ("mod", operators::modulo),
        ("and", operators::and),
        ("or", operators::or),
        ("xor", operators::xor),
        ("shiftLeft", operators::shift_left),
        ("shiftRight", operators::shift_right),
    ];
    for (name, operator) in operators {
        for_each_pair(|a, b| {
            assert_eq!(shown(operator(a, b, AT)), shown(sent(a, name, b)), "{a:?} {name} {b:?}")
        });
    }
}

#[test]
fn an_ordering_asks_the_answer_to_op_cmp() {
    let orderings: [(&str, Operator); 6] = [
        ("belowZero", compare::dynamic::less),
        ("belowZero", |a, b, at| compare::checked::less(a, b, at).map(Value::Bool)),
        ("atMostZero", compare::dynamic::at_most),
        ("aboveZero", compare::dynamic::greater),
        ("atLeastZero", compare::dynamic::at_least),
        ("isZero", compare::dynamic::as_big),
    ];
    for (question, ordering) in orderings {
        for_each_pair(|a, b| {
            let asked = sent(a, "op__cmp", b).and_then(|answer| send(&answer, verb(question), &mut [], AT));
            assert_eq!(shown(ordering(a, b, AT)), shown(asked), "{a:?} {question} {b:?}");
        });
    }
}

#[test]
fn makers_read_numerals_and_nothing_else() {
    assert_eq!(parse_int(&" -1_20 ", AT).ok(), Some((-120).into()));
    assert_eq!(parse_double(&"2.5e-1", AT).ok(), Some(0.25));
    assert!(parse_int(&"12x", AT).is_err() && parse_int(&12, AT).is_err() && parse_double(&"", AT).is_err());
}
