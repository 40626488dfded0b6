use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use ironloop_runtime::rhai::host::{self, Yielder, enter, or_unwind, sequence};
use ironloop_runtime::rhai::{self as rt, prelude::*};

use crate::{PLAIN, at};

const AT: At = at(1, 1);

fn words(lines: &[String]) -> impl Iterator<Item = &str> {
    lines.iter().flat_map(|line| line.split(' ')).filter(|word| !word.is_empty())
}

fn first(count: usize, value: &Value) -> String {
    format!("{:?}", value.iterate(AT).unwrap().take(count).collect::<Vec<Value>>())
}

#[test]
fn an_iterator_may_borrow_and_each_loop_starts_from_the_first_item() {
    let lines = vec![String::from("a  b"), String::from("c")];
    let value = sequence(move |out: Yielder| async move {
        let items = words(&lines);
        out.all(items.into_iter().map(|word| Value::Str(word.into()))).await;
        Ok(())
    })
    .unwrap();
    assert_eq!(value.type_name(), "iterator");
    assert_eq!(
        [first(1, &value), first(9, &value.clone()), first(9, &value)],
        [r#"["a"]"#, r#"["a", "b", "c"]"#, r#"["a", "b", "c"]"#]
    );
}

#[test]
fn items_are_pulled_once_and_only_when_needed() {
    let pulled = Arc::new(AtomicI64::new(0));
    let counter = pulled.clone();
    let value = sequence(move |out| async move {
        out.all(std::iter::repeat_with(|| Value::Int(counter.fetch_add(1, Ordering::Relaxed)))).await;
        Ok(())
    })
    .unwrap();
    assert_eq!(pulled.load(Ordering::Relaxed), 0);
    assert_eq!([first(2, &value), first(3, &value)], ["[0, 1]", "[0, 1, 2]"]);
    assert_eq!(pulled.load(Ordering::Relaxed), 3);
    assert_eq!(
        format!("{:?}", value.into_items(AT).unwrap().take(5).collect::<Vec<Value>>()),
        "[0, 1, 2, 3, 4]"
    );
}

#[test]
fn the_only_owner_remembers_nothing() {
    let token = Arc::new(());
    let item = token.clone();
    let value = sequence(move |out| async move {
        out.all(std::iter::repeat_with(|| host::boxed(item.clone()))).await;
        Ok(())
    });
    let mut items = value.unwrap().into_items(AT).unwrap();
    assert_eq!((items.by_ref().take(100).count(), Arc::strong_count(&token)), (100, 2));
}

#[test]
fn the_error_of_the_host_function_comes_at_once() {
    let outcome = sequence(|out| async move {
        let end = rt::div(1, 0, AT)?;
        out.all((0..end).map(Value::Int)).await;
        Ok(())
    });
    assert_eq!(outcome.unwrap_err().to_string(), "Division by zero: 1 / 0");
}

#[test]
fn an_error_among_the_items_ends_the_call_and_not_the_application() {
    let value = sequence(|out| async move {
        out.all([1, 0].into_iter().map(|divisor| Value::Int(or_unwind(rt::div(1, divisor, AT))))).await;
        Ok(())
    })
    .unwrap();
    for _ in 0..2 {
        let error = enter(&PLAIN, || Ok(value.iterate(AT)?.count())).unwrap_err();
        assert_eq!(error.message(), "Division by zero: 1 / 0");
    }
}
