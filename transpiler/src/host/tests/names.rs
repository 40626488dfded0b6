//! Modules, imports, visibility and conditional compilation.

use insta::assert_snapshot;

use super::*;

#[test]
fn modules_are_found_where_rustc_finds_them() {
    let files = [
        ("src/shop.rs", "pub mod a; pub mod b; #[path = \"x/y.rs\"] pub mod c; pub mod d { pub mod e; }"),
        ("src/shop/a.rs", "pub mod inner;"),
        ("src/shop/a/inner.rs", "pub fn f() {}"),
        ("src/shop/b/mod.rs", "pub mod inner;"),
        ("src/shop/b/inner.rs", "pub fn f() {}"),
        ("src/x/y.rs", "pub mod inner;"),
        ("src/x/inner.rs", "pub fn f() {}"),
        ("src/shop/d/e.rs", "pub fn r#type() {}"),
    ];
    assert_snapshot!(project(&[("src/shop.rs", "crate::shop")], &files), @"
    fn a::inner::f() -> () = crate::shop::a::inner::f
    fn b::inner::f() -> () = crate::shop::b::inner::f
    fn c::inner::f() -> () = crate::shop::c::inner::f
    fn d::e::type() -> () = crate::shop::d::e::type
    ");
}

#[test]
fn a_reexport_gives_the_public_path() {
    assert_snapshot!(shop("
        mod hidden { pub struct A {} pub fn f(a: A) {} pub fn g() {} pub struct B {} fn h() {} }
        mod more { pub const N: u8 = 1; pub mod deep { pub use super::*; } }
        pub use self::hidden::{A as Renamed, f};
        pub use more::*;
        pub use elsewhere::thing;
        pub fn leak() -> hidden::B {}
    "), @"
    type crate::shop::Renamed {} [ThreadSafe]
    fn f(@A) -> () = crate::shop::f
    const N | deep::N: u8 = crate::shop::N
    no hidden::f: its module `hidden` is not public
    no hidden::g: its module `hidden` is not public
    no hidden::h: its module `hidden` is not public
    no more::N: its module `more` is not public
    no leak: its result uses `hidden::B`, which scripts cannot have, because its module `hidden` is not public
    no thing: it is `elsewhere::thing`, which no host file defines
    no thing: it is `elsewhere::thing`, which no host file defines
    ");
}

#[test]
fn visibility_depends_on_the_crate() {
    let text =
        "pub(crate) fn a() {} pub(super) fn b() {} pub(self) fn c() {} pub mod m { pub(super) fn d() {} }";
    let files = [("shop.rs", text)];
    let listings = ["crate::shop", "other::shop"].map(|module| project(&[("shop.rs", module)], &files));
    assert_snapshot!(listings.join("\n\n"), @"
    fn a() -> () = crate::shop::a
    fn b() -> () = crate::shop::b
    no c: it is not public
    no m::d: it is not public

    no a: it is not public
    no b: it is not public
    no c: it is not public
    no m::d: it is not public
    ");
}

#[test]
fn host_files_use_each_others_types() {
    let files = [
        ("a.rs", "pub struct A {} pub const N: u8 = 1;"),
        (
            "b.rs",
            "use super::a::A; impl A { pub fn f(&self, c: &lib::C) {} } pub fn g(x: crate::c::X) {} pub const N: u8 = 2;",
        ),
        (
            "lib.rs",
            "#[non_exhaustive] pub enum C { One } pub fn h(c: crate::C) {} #[cfg(feature = \"x\")] pub fn i() {}",
        ),
    ];
    assert_snapshot!(project(&[("a.rs", "crate::a"), ("b.rs", "crate::b"), ("lib.rs", "lib")], &files), @r#"
    type lib::C {} [ThreadSafe]
    type crate::a::A {} [ThreadSafe]
    fn h(@C) -> () = lib::h
    fn f | A::f(&@A, &@C) -> () = .f
    const C::One: @C = lib::C::One
    no i: it depends on `#[cfg(feature = "x")]`, which cannot be decided before the crate is compiled
    no g: its parameter `x` uses `crate::c::X`, which no host file defines
    no N: it could be `crate::a::N` or `crate::b::N`
    "#);
}

#[test]
fn a_root_inside_another_is_read_once() {
    let files = [("lib.rs", "pub mod shop;"), ("shop.rs", "pub struct A;")];
    assert_snapshot!(project(&[("shop.rs", "crate::shop"), ("lib.rs", "crate")], &files), @"
    type crate::shop::A {} [ThreadSafe]
    const A | shop::A: @A = crate::shop::A
    ");
}

#[test]
fn the_hosts_names_hide_the_standard_ones() {
    assert_snapshot!(shop("
        use anyhow::anyhow;
        use std::{collections::*, f64};
        use crate::errors::Result;
        pub struct Value {}
        pub enum Option<T> { Just(T) }
        pub fn a(v: Value, w: ironloop_runtime::Value, m: HashMap<String, f64>) -> anyhow::Result<()> {}
        pub fn b(o: Option<i64>) {}
        pub fn c() -> Result<i64> {}
        pub mod inner { use super::*; pub fn d(v: Value, o: ::core::option::Option<u8>) {} }
    "), @"
    type crate::shop::Value {} [ThreadSafe]
    fn a(@Value, Value, HashMap<f64>) -> ()? = crate::shop::a
    fn inner::d(@Value, Option<u8>) -> () = crate::shop::inner::d
    no b: its parameter `o` uses `Option<i64>`, which scripts cannot have, because it is generic
    no c: its result uses `Result<i64>`, which no host file defines
    no Option::Just: `Option` cannot be used: it is generic
    ");
}

#[test]
fn aliases_are_expanded() {
    assert_snapshot!(shop("
        type Result<T = (), E = Fault> = std::result::Result<T, E>;
        type Text<'a> = &'a str;
        type Loop = Vec<Loop>;
        pub type Level = Tier;
        pub enum Tier { Gold }
        pub fn a(t: Text, l: Level) -> Result<Vec<u8>> {}
        pub fn b() -> Result {}
        pub fn c(t: Text<'static>) {}
        pub fn d(l: Loop) {}
    "), @"
    type crate::shop::Tier {Gold} [ThreadSafe]
    fn a(&str, @Tier) -> Vec<u8>? = crate::shop::a
    fn b() -> ()? = crate::shop::b
    const Tier::Gold | Level::Gold: @Tier = crate::shop::Tier::Gold
    no c: its parameter `t` uses `Text<'static>`, which must live longer than a script's values do
    no d: its parameter `l` uses `Loop`, which is an alias that never ends
    ");
}

#[test]
fn imports_in_any_order_and_in_cycles_end() {
    assert_snapshot!(shop("
        use fmt::Result as Written;
        use std::fmt;
        use self::x as y;
        use self::y as x;
        mod one { pub struct A {} }
        mod two { pub struct A {} }
        use one::*;
        use two::*;
        pub fn a() -> Written {}
        pub fn b(x: x) {}
        pub fn c(a: A) {}
    "), @"
    fn a() -> ()? = crate::shop::a
    no b: its parameter `x` uses `x`, which no host file defines
    no c: its parameter `a` uses `A`, which cannot be relied on: `A` has more than one meaning in its module
    ");
}

#[test]
fn conditions_are_decided_where_they_can_be() {
    let text = r#"
        #[cfg(all(unix, feature = "fast-path"))] pub fn on() {}
        #[cfg(any(windows, test, feature = "off", target_os = "macos"))] pub fn off() {}
        #[cfg(any(custom, not(test)))] pub fn decided() {}
        #[cfg(custom)] pub mod maybe { pub fn f() {} }
        #[cfg(test)] mod tests;
        #[cfg_attr(unix, derive(Clone))] #[cfg_attr(custom, derive(Debug))]
        pub struct S { #[cfg(windows)] pub a: u8, #[cfg(custom)] pub b: u8, pub c: u8 }
        pub enum E { A, #[cfg(windows)] B }
        pub enum F { A, #[cfg(custom)] B }
    "#;
    let variables =
        [("CARGO_CFG_UNIX", ""), ("CARGO_CFG_TARGET_FAMILY", "unix"), ("CARGO_CFG_TARGET_OS", "linux")];
    let variables = variables.into_iter().chain([("CARGO_FEATURE_FAST_PATH", "1")]);
    let cfg = CfgOptions::from_cargo(variables.map(|(name, value)| (name.into(), value.into())));
    assert_snapshot!(list(&read_files(&[("lib.rs", "crate")], &[("lib.rs", text)], &cfg).0.host), @"
    type crate::S {c: u8} [Clone, ThreadSafe]
    type crate::E {A} [ThreadSafe]
    type crate::F {} [ThreadSafe]
    fn on() -> () = crate::on
    fn decided() -> () = crate::decided
    const E::A: @E = crate::E::A
    const F::A: @F = crate::F::A
    no b: it depends on `#[cfg(custom)]`, which cannot be decided before the crate is compiled
    no maybe::f: it depends on `#[cfg(custom)]`, which cannot be decided before the crate is compiled
    no F::B: it depends on `#[cfg(custom)]`, which cannot be decided before the crate is compiled
    ");
}

#[test]
fn broken_files_are_reported() {
    let files = [
        ("lib.rs", "mod broken;\nmod missing;\nmod again;"),
        ("broken.rs", "pub fn f(é: ) {}"),
        ("again.rs", "#[path = \"again.rs\"] mod a;\n#[path = \"again.rs\"] mod b;"),
    ];
    assert_snapshot!(project(&[("lib.rs", "crate")], &files), @r#"
    error: this host file is not valid Rust: unexpected end of input, expected a type
     --> broken.rs:1:13
      |
    1 | pub fn f(é: ) {}
      |             ^
    warning: scripts cannot use the module `missing`, whose file was not found
     --> lib.rs:2:5
      |
    2 | mod missing;
      |     ^^^^^^^ there is no `missing.rs`
    error: the module `a` contains itself
     --> again.rs:1:26
      |
    1 | #[path = "again.rs"] mod a;
      |                          ^
    "#);
}

#[test]
fn a_module_path_is_absolute() {
    for text in ["crate", "crate::r#type", "::other::shop"] {
        assert!(ModulePath::parse(text).is_some(), "{text}");
    }
    for text in ["", "super::shop", "self", "a::crate", "src/shop.rs", "my-crate", "crate::"] {
        assert_eq!(ModulePath::parse(text), None, "{text}");
    }
}
