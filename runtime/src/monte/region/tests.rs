use super::*;
use crate::monte::{Boxable, Integer, Operand, compare, int, send, verb};

const AT: At = At::NOWHERE;

fn sent(receiver: &Value, name: &str, arguments: &[&Value]) -> Value {
    let mut arguments: Vec<Value> = arguments.iter().copied().cloned().collect();
    send(receiver, verb(name), &mut arguments, AT).unwrap()
}

/// The members of a region within `0..8`, each as a bit.
fn members(region: &Value) -> u8 {
    let points = points(region.view().unwrap(), AT).unwrap();
    points.map(|point| 1 << point.expect_size(AT).unwrap()).sum()
}

#[test]
fn set_operations_agree_with_those_on_bits() {
    let bounds = (0..6_i64).flat_map(|first| (first - 1..6).map(move |last| (first, last)));
    let ranges = bounds.flat_map(|(first, last)| [through(first, last), till(first, last)]);
    let mut regions: Vec<Value> = ranges.map(Boxable::into_value).collect();
    let all = through(0, 7).into_value();
    regions.extend(regions.clone().iter().map(|range| sent(&all, "and", &[&sent(range, "not", &[])])));
    for (a, b) in regions.iter().flat_map(|a| regions.iter().map(move |b| (a, b))) {
        let (x, y) = (members(a), members(b));
        assert_eq!(["and", "or", "butNot"].map(|name| members(&sent(a, name, &[b]))), [x & y, x | y, x & !y]);
        assert_eq!(compare::dynamic::at_most(a, b, AT).unwrap().view(), Some(&(x & !y == 0)));
        assert_eq!(contains(a.view().unwrap(), &3, AT).unwrap(), x & 1 << 3 != 0);
    }
}

#[test]
fn a_region_prints_its_bounds_as_they_were_given() {
    let letters = sent(&through('a', 'z').into_value(), "or", &[&till('0', '9').into_value()]);
    assert_eq!(format!("{letters:?}"), "<['0', '9') | ['a', 'z'] Char region>");
    let positive = sent(&compared("Int", &Value::Int(0), AT).unwrap(), "aboveZero", &[]);
    assert_eq!(format!("{positive:?}"), "<(0, ∞) Int region>");
    assert_eq!(format!("{:?}", sent(&positive, "not", &[])), "<(-∞, 0] Int region>");
}

#[test]
fn steps_reach_and_pass_the_ends_of_the_words() {
    assert!(word_steps_through(i64::MAX - 1, i64::MAX).eq([i64::MAX - 1, i64::MAX]));
    assert_eq!(word_steps_through(i64::MIN, i64::MAX).next(), Some(i64::MIN));
    assert_eq!(word_steps(&till(i64::MIN, i64::MIN)).next(), None);
    let beyond = int::next(&i64::MAX);
    assert!(int_steps_through(&i64::MAX, &beyond).eq([i64::MAX.to_int(), beyond.clone()]));
    assert_eq!(count_through(0, &int::multiply(&beyond, &-2)).next(), None);
    assert!(char_steps_till('\u{d7ff}', '\u{e001}').eq(['\u{d7ff}', '\u{e000}']));
}
