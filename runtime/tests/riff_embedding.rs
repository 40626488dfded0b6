//! Calls Riff's runtime as the code for an application does.

#![cfg(feature = "riff")]

use std::sync::mpsc;

use ironloop_runtime::riff::{self as rt, prelude::*};
use ironloop_runtime::{Controls, ErrorKind};

static SCRIPT: Source = Source::new("script.rf", "");
const AT: At = At::new(&SCRIPT, 2, 5);
const PLAIN: rt::host::Program =
    rt::host::Program { is_metered: false, recurses: true, may_unwind: false, names: None };
const METERED: rt::host::Program = rt::host::Program { is_metered: true, ..PLAIN };

#[test]
fn output_reaches_the_sink_by_lines() {
    let (sender, lines) = mpsc::channel::<String>();
    let script = || {
        rt::write(&"a");
        rt::flush_output();
        rt::print_2(&1, &"b\nc");
        rt::print_0();
        rt::write_to(&2.5, &rt::stdout());
        Ok(())
    };
    Controls::new()
        .on_print(move |line| _ = sender.send(line.into()))
        .apply(|| rt::host::enter(&PLAIN, script))
        .unwrap();
    assert_eq!(Vec::from_iter(lines), ["a1 b", "c", "", "2.5"]);
}

#[test]
fn exit_and_error_are_errors() {
    let exit = rt::host::enter(&PLAIN, || rt::exit_with(&3, AT)).unwrap_err();
    assert_eq!(exit.to_string(), "script.rf:2:5: the script exited with status 3");
    let raised = rt::foreign::enter_function(&PLAIN, "f", || rt::error_with(&"bad\n", AT)).unwrap_err();
    assert_eq!(raised.kind(), ErrorKind::Thrown);
    assert_eq!(raised.to_string(), "script.rf:2:5: bad\n  in call to function 'f'");
}

#[test]
fn limits_stop_a_metered_script_and_refuse_another() {
    let kind = |controls: Controls, program, script: fn() -> rt::Result<()>| {
        controls.apply(|| rt::host::enter(program, script)).unwrap_err().kind()
    };
    let spin = || (0..1000).try_for_each(|_| rt::host::tick(AT));
    let nest = || (0..10).map(|_| rt::host::frame(AT)).collect::<rt::Result<Vec<_>>>().map(drop);
    assert_eq!(kind(Controls::new().max_operations(999), &METERED, spin), ErrorKind::OperationLimit);
    assert_eq!(kind(Controls::new().max_call_depth(9), &METERED, nest), ErrorKind::StackOverflow);
    assert_eq!(kind(Controls::new().max_operations(5000), &PLAIN, spin), ErrorKind::Unmetered);
}

#[test]
fn endless_recursion_is_an_error() {
    fn descend(depth: Depth) -> rt::Result<i64> {
        let depth = depth.deeper()?;
        if std::hint::black_box(false) {
            Ok(0)
        } else {
            Ok(std::hint::black_box(descend(depth).in_call("f", AT)?) + 1)
        }
    }
    let error = rt::host::enter(&PLAIN, || descend(Depth::START)).unwrap_err();
    assert_eq!(error.to_string(), "script.rf:2:5: stack overflow");
}

#[test]
fn a_result_is_converted_only_if_nothing_is_lost() {
    let integer = |value| rt::foreign::unbox::<i64>(value, AT).ok();
    let values = [Value::Float(3.0), Value::Float(3.5), Value::Float(1e19), "3".into_value(), Value::Unit];
    assert_eq!(values.map(integer), [Some(3), None, None, None, None]);
    assert_eq!(
        [1 << 53, i64::MAX].map(|number| rt::foreign::float(&Value::Int(number), AT).is_ok()),
        [true, false]
    );
    assert_eq!(rt::foreign::narrow::<u8>(256, AT).unwrap_err().into_public().kind(), ErrorKind::Conversion);
    assert_eq!(Str::from(&b"a\xff"[..]).into_string(), "a\u{fffd}");
}

#[cfg(feature = "rhai")]
#[test]
fn tables_become_arrays_and_maps() {
    let list = rt::table(vec![Value::Int(1), "two".into_value()]).into_value();
    let outer = Table::new();
    outer.set(&"first", list.clone());
    outer.set(&"second", list);
    outer.set(&"itself", outer.clone().into_value());
    outer.set(&1, Table::<Value>::new().into_value());
    let public = rt::host::to_public(outer.clone().into_value());
    outer.remove(&"itself");
    assert_eq!(public.to_string(), r#"#{"1": [], "first": [1, "two"], "itself": (), "second": [1, "two"]}"#);

    let back = rt::host::from_public(public);
    assert_eq!((rt::length(&back), rt::type_of(&rt::dynamic::get(&back, &1))), (3, rt::text(&"table")));
    assert_eq!(format!("{:?}", rt::host::from_public(true.into())), "1");
}
