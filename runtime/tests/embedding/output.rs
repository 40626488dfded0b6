use std::sync::mpsc;

use ironloop_runtime::Controls;
use ironloop_runtime::rhai::{self as rt, host::enter};

use crate::{PLAIN, at};

fn script(text: &'static str) {
    enter(&PLAIN, || {
        rt::print(&text);
        rt::debug(&text, at(2, 4))
    })
    .unwrap();
}

#[test]
fn inner_controls_replace_only_the_sinks_that_they_have() {
    let (sender, lines) = mpsc::channel();
    let (debugged, inner) = (sender.clone(), sender.clone());
    let outer = Controls::new()
        .on_print(move |line| sender.send(format!("outer {line}")).unwrap())
        .on_debug(move |text, position| debugged.send(format!("{position} {text}")).unwrap());
    let inner = Controls::new().on_print(move |line| inner.send(format!("inner {line}")).unwrap());
    outer.apply(|| {
        inner.apply(|| script("a"));
        script("b");
    });
    assert_eq!(
        lines.try_iter().collect::<Vec<String>>(),
        ["inner a", r#"rules.rhai:2:4 "a""#, "outer b", r#"rules.rhai:2:4 "b""#]
    );
}

#[test]
fn a_sink_may_call_a_script_that_prints() {
    let (sender, lines) = mpsc::channel();
    let controls = Controls::new().on_debug(|_, _| {}).on_print(move |line| {
        if line == "first" {
            Controls::new().apply(|| script("nested"));
        }
        sender.send(line.to_owned()).unwrap();
    });
    controls.apply(|| script("first"));
    assert_eq!(lines.try_iter().collect::<Vec<String>>(), ["nested", "first"]);
}
