use ironloop_runtime::rhai::host::{any_int, any_uint, boxed, describe};
use ironloop_runtime::rhai::{self as rt, dynamic, prelude::*};

const AT: At = At::NOWHERE;

#[derive(Clone, Debug, PartialEq, PartialOrd)]
struct Money(f64);

#[derive(Clone)]
struct Bare<T>(T);

fn money(amount: f64) -> Value {
    describe::<Money>("Cash")
        .display(|money| format!("${}", money.0).into())
        .debug(|money| format!("{money:?}").into())
        .equals(Money::eq)
        .compare(Money::partial_cmp)
        .register();
    boxed(Money(amount))
}

fn texts(value: &Value) -> String {
    format!("{} {} {}", value.type_name(), rt::to_string(value), rt::to_debug(value))
}

#[test]
fn printing_uses_what_is_registered_first() {
    #[derive(Clone)]
    struct Partial;
    describe::<Partial>("First").debug(|_| "debugged".into()).register();
    describe::<Partial>("Second").register();

    assert_eq!(texts(&money(2.5)), "Cash $2.5 Money(2.5)");
    assert_eq!(texts(&boxed(Partial)), "First debugged debugged");
    assert_eq!(texts(&boxed(Bare(String::new()))), "Bare Bare Bare");
}

#[test]
fn comparing_uses_what_is_registered() {
    assert!(dynamic::lt(&money(1.0), &money(2.0), AT).unwrap());
    assert!(!dynamic::ge(&money(f64::NAN), &money(2.0), AT).unwrap());
    assert!(dynamic::ne(&money(1.0), &boxed(Bare(1)), AT).unwrap());
    let mut array = Value::from(vec![money(1.0), money(1.0), Value::Int(2), money(2.0)]);
    dynamic::dedup(&mut array, AT).unwrap();
    assert_eq!(dynamic::index_of(&mut array, &money(2.0), AT).unwrap(), 2);
    let error = dynamic::eq(&boxed(Bare(1)), &boxed(Bare(1)), AT).unwrap_err();
    assert_eq!(error.to_string(), "Function not found: == (Bare, Bare)");
}

#[test]
fn a_host_value_is_copied_only_when_it_is_written() {
    let mut original = boxed(Bare(1));
    rt::set_tag(&mut original, 5, AT).unwrap();
    let mut copy = original.clone();
    assert!(copy.host_mut::<Money>().is_none() && rt::same(&original, &copy));
    copy.host_mut::<Bare<i32>>().unwrap().0 = 2;
    assert_eq!(
        [&original, &copy].map(|value| (value.host::<Bare<i32>>().unwrap().0, rt::tag(value))),
        [(1, 5), (2, 5)]
    );
    assert!(
        !rt::same(&original, &copy) && original.same_type(&copy) && !original.same_type(&boxed(Bare('a')))
    );
    assert!(rt::same(&money(1.0), &money(1.0)));
}

#[test]
fn an_integer_that_is_too_large_gives_no_wrong_answer() {
    let large = any_uint(u64::MAX.into());
    assert_eq!(texts(&large), "u64 18446744073709551615 18446744073709551615");
    assert_eq!(any_int(-5).view(), Some(&-5_i64));
    for number in [Value::Int(5), Value::Float(5.0)] {
        assert!(dynamic::gt(&large, &number, AT).is_err() && dynamic::ne(&number, &large, AT).is_err());
        assert!(dynamic::add(&large, &number, AT).is_err());
        assert!(dynamic::contains(&vec![large.clone()].into(), &number, AT).is_err());
    }
    assert!(dynamic::eq(&large, &any_int(u64::MAX.into()), AT).unwrap());
    assert!(dynamic::lt(&any_int(i128::MIN), &large, AT).unwrap());
}
