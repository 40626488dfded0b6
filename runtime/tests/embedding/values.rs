use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;

use ironloop_runtime::rhai::{self as rt, host};
use ironloop_runtime::{Error, ErrorKind, Value};

#[track_caller]
fn assert_round_trip<T: Clone + Debug + PartialEq + Into<Value> + TryFrom<Value, Error = Error>>(
    original: T,
) {
    assert_eq!(T::try_from(original.clone().into()).unwrap(), original);
}

fn refusal<T: TryFrom<Value, Error = Error> + Debug>(value: impl Into<Value>) -> String {
    let error = T::try_from(value.into()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conversion);
    error.to_string()
}

#[test]
fn ordinary_types_come_back_as_they_went() {
    macro_rules! extremes {
        ($($type:ty),*) => { $(assert_round_trip([<$type>::MIN, <$type>::MAX]);)* };
    }
    extremes!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64, char);
    assert_round_trip(());
    assert_round_trip(vec![Some(true), None]);
    assert_round_trip(Some(HashMap::from([(String::from("key"), vec![String::from("text")])])));
    assert_round_trip(BTreeMap::from([(String::from("key"), vec![Value::from(1), Value::from("a")])]));
}

#[test]
fn what_does_not_fit_is_refused_with_its_place() {
    assert_eq!(refusal::<u8>(256), "256 does not fit in u8");
    assert_eq!(refusal::<i64>(u64::MAX), "18446744073709551615 does not fit in i64");
    assert_eq!(refusal::<i64>(1.0), "Expected i64, found f64");
    assert_eq!(refusal::<f32>(1e300), "1e300 does not fit in f32");
    assert_eq!(refusal::<[i8; 2]>([1]), "Expected an array of length 2, found one of length 1");
    assert_eq!(
        refusal::<HashMap<String, Vec<u32>>>(Value::from_iter([("sizes", [1, -1])])),
        r#"-1 does not fit in u32, at index 1, at key "sizes""#
    );
}

#[test]
fn an_integer_becomes_a_float_only_exactly() {
    let float = |number: i128| f64::try_from(Value::from(number)).ok();
    let edge = 1 << 53;
    assert_eq!(
        [0, -edge, edge - 1, 1 << 100].map(float),
        [0.0, -9007199254740992.0, 9007199254740991.0, 2_f64.powi(100)].map(Some)
    );
    assert_eq!([edge + 1, i64::MAX.into(), i128::MAX].map(float), [None; 3]);
    assert_eq!(refusal::<f32>(16_777_217), "16777217 does not fit in f32 exactly");
}

#[test]
fn tags_and_blobs_convert_like_their_plain_kin() {
    let mut blob = rt::Value::from(rt::Blob(vec![1, 255]));
    rt::set_tag(&mut blob, 3, rt::At::NOWHERE).unwrap();
    assert_eq!(Vec::<u8>::try_from(host::to_public(blob)).unwrap(), [1, 255]);
    assert_eq!(host::to_public(rt::Value::Byte(7)), Value::from(7));
}

#[test]
fn equality_follows_rust() {
    let [int, float, text, truth]: [Value; 4] = [1.into(), 0.5.into(), "a".into(), true.into()];
    assert!(int == 1 && float == 0.5 && text == "a" && truth == true && int != 1.0);
    assert_ne!(Value::from(1), Value::from(1.0));
    assert_ne!(Value::from([f64::NAN]), Value::from([f64::NAN]));
    assert_eq!(Value::from(&[0.0][..]), Value::from([-0.0]));
    assert_ne!(Value::from_iter([("a", 1)]), Value::from_iter([("b", 1)]));
    let [first, second] = [(); 2].map(|()| host::to_public(host::pure_closure(0, |_| Ok(rt::Value::Unit))));
    assert!(first == first.clone() && first != second);
}

#[test]
fn a_value_prints_as_in_a_script() {
    assert_eq!(format!("{0:>4}|{0:?}|{1}|{1:?}", Value::from("a"), Value::default()), r#"   a|"a"||()"#);
}
