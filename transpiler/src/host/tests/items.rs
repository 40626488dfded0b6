//! Types, their members and their traits.

use insta::assert_snapshot;

use super::*;
use crate::ir::host::{HostTypeId, ItemKind, Trait};

#[test]
fn structs_have_fields_and_methods() {
    assert_snapshot!(shop("
        #[derive(Clone, Default)]
        pub struct Order { pub tags: [&'static str; 2], pub next: Vec<Self>, pub pair: (u8, u8), secret: u8 }
        impl Order {
            pub const MAX: u32 = 9;
            pub fn new() -> Self {}
            pub fn total(&self) -> f64 {}
            pub fn add(self: &mut Self) -> &mut Self {}
            pub fn share(self: std::rc::Rc<Self>) {}
            fn audit(self) {}
        }
        pub fn total(order: Order) {}
        pub static NAME: &str = \"\";
        pub static mut COUNT: u8 = 0;
        #[repr(C, packed(2))] pub struct Packed { pub a: u32 }
    "), @"
    type crate::shop::Order {tags: [&str; _], next: Vec<@Order>} [Clone, ThreadSafe]
    type crate::shop::Packed {} [ThreadSafe]
    fn total(@Order) -> () = crate::shop::total
    fn Order::new() -> @Order = crate::shop::Order::new
    fn total | Order::total(&@Order) -> f64 = .total
    fn add | Order::add(&mut @Order) -> () = .add
    fn Order::default() -> @Order = <@Order as core::default::Default>::default
    static NAME: &str = crate::shop::NAME
    const Order::MAX: u32 = crate::shop::Order::MAX
    no pair: its type uses `(u8, u8)`, which is a tuple
    no secret: it is not public
    no a: its struct is `#[repr(packed)]`
    no COUNT: it is a `static mut`
    no share | Order::share: it takes `self: std::rc::Rc<Self>`
    no audit | Order::audit: it is not public
    ");
}

#[test]
fn constructors_are_functions_or_constants() {
    assert_snapshot!(shop("
        pub enum Tier { Gold, Silver = 5 }
        pub enum Event { Quit, Key(char), Move { x: i32 } }
        pub struct Marker;
        pub struct Cents(pub i64);
        pub struct Id(u64);
    "), @"
    type crate::shop::Tier {Gold, Silver} [ThreadSafe]
    type crate::shop::Event {} [ThreadSafe]
    type crate::shop::Marker {} [ThreadSafe]
    type crate::shop::Cents {} [ThreadSafe]
    type crate::shop::Id {} [ThreadSafe]
    fn Cents(i64) -> @Cents = crate::shop::Cents
    fn Event::Key(char) -> @Event = crate::shop::Event::Key
    const Marker: @Marker = crate::shop::Marker
    const Tier::Gold: @Tier = crate::shop::Tier::Gold
    const Tier::Silver: @Tier = crate::shop::Tier::Silver
    const Event::Quit: @Event = crate::shop::Event::Quit
    no Id: it has a field that is not public
    no Event::Move: it has named fields
    ");
}

#[test]
fn some_types_cannot_be_used() {
    assert_snapshot!(shop("
        pub struct Generic<T> { t: T }
        pub struct View<'a> { t: &'a str }
        pub union Bits { a: u8 }
        struct Private {}
        impl<T> Generic<T> { pub fn new() {} }
        pub fn a(v: View) {}
        pub fn b(b: Bits) {}
        pub fn c() -> Private {}
    "), @"
    no a: its parameter `v` uses `View`, which scripts cannot have, because it has a lifetime parameter
    no b: its parameter `b` uses `Bits`, which scripts cannot have, because it is a union
    no c: its result uses `Private`, which scripts cannot have, because it is not public
    no Generic::new: `Generic` cannot be used: it is generic
    ");
}

#[test]
fn traits_come_from_derives_and_impls() {
    assert_snapshot!(shop("
        use std::fmt;
        use thiserror::Error;
        #[derive(Debug, Error)] pub enum Error {}
        #[derive(derive_more::Error, Clone, Copy)] pub struct Other {}
        #[derive(strum::Display)] pub struct A {}
        impl PartialEq<i64> for A {}
        pub struct B {}
        impl fmt::Display for B {}
        impl PartialEq for B {}
        impl PartialOrd<Self> for B {}
        impl Default for B {}
        #[cfg(custom)] impl Clone for B {}
    "), @"
    type crate::shop::Error {} [Debug, Display, ThreadSafe]
    type crate::shop::Other {} [Clone, Copy, ThreadSafe]
    type crate::shop::A {} [Display, ThreadSafe]
    type crate::shop::B {} [ThreadSafe, Display, PartialEq, PartialOrd]
    fn B::default() -> @B = <@B as core::default::Default>::default
    ");
}

#[test]
fn the_hosts_traits_give_methods() {
    assert_snapshot!(shop("
        pub struct A {}
        impl traits::Priced for A { type Unit = f64; fn price(&self) -> f64 {} }
        impl Secret for A {}
        impl A { pub fn price(&self) {} }
        trait Secret { fn hush(&self) {} }
        pub mod traits {
            type Count = u8;
            pub trait Priced {
                type Unit;
                const BASE: u8 = 1;
                fn price(&self) -> Self::Unit;
                fn make(n: Count) -> Self where Self: Sized {}
                fn twin(&self) -> Self where Self: Clone {}
            }
        }
    "), @"
    type crate::shop::A {} [ThreadSafe]
    fn price | A::price(&@A) -> () = .price
    fn price | A::price(&@A) -> f64 = <@A as crate::shop::traits::Priced>::price
    fn A::make(u8) -> @A = <@A as crate::shop::traits::Priced>::make
    no A::BASE: it is a constant of a trait
    no twin | A::twin: it requires `Self: Clone`
    no hush | A::hush: `Secret` cannot be used: it is not public
    ");
}

#[test]
fn operators_and_loops_are_functions() {
    assert_snapshot!(shop("
        use std::ops::{self, Add};
        pub struct V {}
        impl Add for V { type Output = Self; }
        impl<'a> ops::Mul<&'a V> for f64 { type Output = V; }
        impl ops::Neg for &V { type Output = V; }
        impl<T> ops::Div<T> for V { type Output = V; }
        impl IntoIterator for V { type Item = u8; type IntoIter = std::vec::IntoIter<Self::Item>; }
        impl<'a> IntoIterator for &'a V { type Item = &'a u8; type IntoIter = Box<dyn Iterator<Item = &'a u8> + 'a>; }
        pub struct Dice {}
        impl Iterator for Dice { type Item = i32; }
    "), @"
    type crate::shop::V {} [ThreadSafe]
    type crate::shop::Dice {} [ThreadSafe]
    fn -(&@V) -> @V = operator
    fn for(&@V) -> Iterator<&u8> = core::iter::IntoIterator::into_iter
    fn +(@V, @V) -> @V = operator
    fn *(f64, &@V) -> @V = operator
    fn for(@V) -> Iterator<u8> + Send = core::iter::IntoIterator::into_iter
    fn for(@Dice) -> Iterator<i32> + Send = core::iter::IntoIterator::into_iter
    no /: its `impl` block is generic
    ");
}

#[test]
fn thread_safety_follows_every_field() {
    let is_safe = |ty: &str| {
        let text = format!(
            "use std::sync::*; pub struct A {{ next: Vec<A>, field: {ty} }} struct Inner<T>(T, std::cell::Cell<u8>);
            trait Shared: Send + Sync {{}} type Counted = std::rc::Rc<u8>;"
        );
        read_shop(&text).host.types[0].implements(Trait::ThreadSafe)
    };
    for ty in
        ["Mutex<Inner<u8>>", "Arc<dyn Shared>", "Mutex<Box<dyn Fn() + Send>>", "std::sync::Weak<u8>", "fn()"]
    {
        assert!(is_safe(ty), "{ty}");
    }
    for ty in [
        "Option<Inner<u8>>",
        "Mutex<Counted>",
        "Box<dyn Fn() + Send>",
        "(u8, *const u8)",
        "mpsc::Receiver<u8>",
    ] {
        assert!(!is_safe(ty), "{ty}");
    }
    assert!(!is_safe("Mutex<Arc<Inner<u8>>>"));
}

#[test]
fn items_say_how_and_where_they_are_declared() {
    let host = read_shop(
        "pub struct A { b: u8 }\nimpl A {\n    pub fn total(\n        &self, // why\n        coupon: &str,\n    ) -> f64 {}\n    fn hush(&self) {}\n}",
    )
    .host;
    assert_eq!(host.functions[0].declaration, "fn total(&self, coupon: &str) -> f64");
    let places: Vec<_> = host.unusable.iter().map(|item| (item.kind, &*item.defined_at)).collect();
    let id = HostTypeId(0);
    assert_eq!(places, [(ItemKind::Field(id), "shop.rs:1"), (ItemKind::Method(id), "shop.rs:7")]);
}
