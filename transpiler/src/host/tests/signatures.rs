//! Which types a function may take and give.

use insta::assert_snapshot;

use super::*;

#[test]
fn a_script_lends_only_what_it_can() {
    assert_snapshot!(shop("
        pub fn a<'a>(s: &'a str, o: Option<&[u8]>, l: &[&str], v: Vec<&String>, m: &mut [f32], n: &mut Vec<char>) {}
        pub fn b(s: &'static str) {}
        pub fn c(s: &mut str) {}
        pub fn d(a: [u8; 4]) {}
        pub fn e(v: Vec<Vec<&str>>) {}
        pub fn f(v: &mut Vec<&str>) {}
        pub fn g(o: Option<&mut u8>) {}
        pub fn h<'a: 'static>(s: &'a str) {}
    "), @"
    fn a(&str, Option<&[u8]>, &[&str], Vec<&String>, &mut [f32], &mut Vec<char>) -> () = crate::shop::a
    no b: its parameter `s` uses `&'static str`, which must live longer than a script's values do
    no c: its parameter `s` uses `&mut str`, which cannot change its length
    no d: its parameter `a` uses `[u8; 4]`, which has a fixed length, as a script's arrays do not
    no e: its parameter `v` uses `&str`, which is a reference, where a script can give only a value
    no f: its parameter `v` uses `&str`, which is a reference, where a script can give only a value
    no g: its parameter `o` uses `&mut u8`, which is a `&mut` that is not a whole parameter of a function
    no h: it requires `'a: 'static`
    ");
}

#[test]
fn results_may_borrow() {
    assert_snapshot!(shop("
        use std::collections::{BTreeMap, HashMap};
        pub fn a() -> Option<&'static [&'static str]> {}
        pub fn b(m: &BTreeMap<String, u8>) -> HashMap<String, Vec<&u8>> {}
        pub fn c() -> ! {}
        pub fn d() -> Option<Option<u8>> {}
        pub fn e() -> HashMap<u8, u8> {}
        pub fn f() -> HashMap<String, u8, Fast> {}
        pub fn g() -> Box<u8> {}
        pub fn h() -> std::collections::HashSet<u8> {}
        pub fn i() -> std::time::Duration {}
    "), @"
    fn a() -> Option<&[&str]> = crate::shop::a
    fn b(&BTreeMap<u8>) -> HashMap<Vec<&u8>> = crate::shop::b
    fn c() -> () = crate::shop::c
    no d: its result uses `Option<Option<u8>>`, which can hold a `()` that a script could not tell from `None`
    no e: its result uses `HashMap<u8, u8>`, which has keys that are not `String`s
    no f: its result uses `HashMap<String, u8, Fast>`, which has a hasher of its own
    no g: its result uses `Box<u8>`, which is a `Box`
    no h: its result uses `std::collections::HashSet<u8>`, which is a set
    no i: its result uses `std::time::Duration`, which is a standard type that scripts lack
    ");
}

#[test]
fn errors_own_their_data() {
    assert_snapshot!(shop("
        pub struct Brief<'a> { at: &'a str }
        pub fn a(s: &str) -> Result<&str, &str> {}
        pub fn b() -> std::io::Result<u8> {}
        pub fn c() -> Result<(), Box<dyn std::error::Error>> {}
        pub fn d() -> Result<u8, Brief<'static>> {}
        pub fn e(s: &str) -> Result<u8, Brief> {}
        pub fn f(s: &str) -> Result<u8, Vec<&str>> {}
        pub fn g() -> Vec<Result<u8, String>> {}
    "), @"
    fn a(&str) -> &str? = crate::shop::a
    fn b() -> u8? = crate::shop::b
    fn c() -> ()? = crate::shop::c
    fn d() -> u8? = crate::shop::d
    no e: its result uses `Brief`, which is an error that may borrow
    no f: its result uses `Vec<&str>`, which is an error that may borrow
    no g: its result uses `Result<u8, String>`, which is not the whole result of a function, with both of its types known
    ");
}

#[test]
fn some_generics_have_an_obvious_type() {
    assert_snapshot!(shop("
        pub fn a(a: impl Into<String>, b: impl std::fmt::Display + Send, c: impl AsRef<str>) {}
        pub fn b<S: ToString, I>(s: S, i: I) where I: IntoIterator<Item = u8> {}
        pub fn c<S: Into<String>>(a: S, b: S) {}
        pub fn d<T: Default>() -> T {}
        pub fn e(n: impl Into<f64>) {}
        pub fn f<I: IntoIterator<Item = u8>>(i: I) where I::IntoIter: Clone {}
        pub fn g<const N: usize>() {}
    "), @"
    fn a(String, String, &str) -> () = crate::shop::a
    fn b(String, Vec<u8>) -> () = crate::shop::b
    no c: it is generic over `S`
    no d: it is generic over `T`
    no e: its parameter `n` uses `impl Into<f64>`, which is generic in a way that scripts cannot meet
    no f: it requires `I::IntoIter: Clone`
    no g: it is generic over `N`
    ");
}

#[test]
fn some_functions_cannot_be_called_plainly() {
    assert_snapshot!(shop("
        #[inline] #[tracing::instrument] pub const fn a() {}
        pub async fn b() {}
        pub unsafe fn c() {}
        #[component] pub fn d() {}
        pub fn e(#[cfg(unix)] x: u8) {}
    "), @"
    fn a() -> () = crate::shop::a
    no b: it is `async`
    no c: it is `unsafe`
    no d: `#[component]` may change how it is called
    no e: one of its parameters has a `#[cfg]`
    ");
}

#[test]
fn iterators_are_whole_results() {
    assert_snapshot!(shop("
        pub fn a(s: &str) -> impl DoubleEndedIterator<Item = &str> + Clone + '_ {}
        pub fn b() -> Result<Box<dyn Iterator<Item = u8>>, String> {}
        pub fn c() -> std::ops::RangeFrom<u32> {}
        pub fn d(l: &[u8]) -> std::slice::Iter<'_, u8> {}
        pub fn e(s: &str) -> std::str::Chars {}
        pub fn f() -> impl IntoIterator<Item = u8> {}
        pub fn g(f: impl Fn() -> u8) -> impl Iterator<Item = u8> {}
        pub fn h() -> std::ops::Range<f64> {}
        pub fn i() -> impl Iterator<Item = (u8, u8)> {}
    "), @"
    fn a(&str) -> Iterator<&str> + Send = crate::shop::a
    fn b() -> Iterator<u8>? = crate::shop::b
    fn c() -> Iterator<u32> + Send = crate::shop::c
    fn d(&[u8]) -> Iterator<&u8> + Send = crate::shop::d
    fn e(&str) -> Iterator<char> + Send = crate::shop::e
    fn f() -> Iterator<u8> = crate::shop::f
    fn g(Bare Fn() -> u8) -> Iterator<u8> = crate::shop::g
    no h: its result uses `std::ops::Range<f64>`, which is a range that has no steps
    no i: its result uses `(u8, u8)`, which is a tuple
    ");
}

#[test]
fn a_script_passes_closures() {
    assert_snapshot!(shop("
        pub fn a(f: impl Fn(&str) -> bool, g: &mut dyn FnMut(u8), h: Box<dyn FnOnce() + Send>) {}
        pub fn b<F>(f: &F) where F: for<'a> Fn(&'a u8) -> Result<u8, String> + ?Sized {}
        pub fn c<'a>(f: Box<dyn Fn() -> Result<(), Box<dyn std::error::Error + Send + Sync>> + 'a>) {}
        pub fn d(f: impl Fn() + Clone) {}
        pub fn e(f: impl Fn(&mut u8)) {}
        pub fn f(f: impl Fn(&str) -> &str) {}
        pub fn g(f: impl Fn() -> std::io::Result<()>) {}
        pub fn h(f: Option<Box<dyn Fn()>>) {}
        pub fn i<T>(f: impl Fn() -> T) {}
    "), @"
    fn a(Bare Fn(&str) -> bool, Mutable FnMut(u8) -> (), Boxed FnOnce() -> () + 'static + Send) -> () = crate::shop::a
    fn b(Borrowed Fn(&u8) -> u8 or String) -> () = crate::shop::b
    fn c(Boxed Fn() -> () or Boxed) -> () = crate::shop::c
    no d: its parameter `f` uses `impl Fn() + Clone`, which is a closure with other bounds
    no e: its parameter `f` uses `&mut u8`, which is a `&mut` that is not a whole parameter of a function
    no f: its parameter `f` uses `&str`, which is a closure's result with a reference
    no g: its parameter `f` uses `std::io::Result<()>`, which has an error that cannot stand for a script's
    no h: its parameter `f` uses `Box<dyn Fn()>`, which is a closure that is not a whole parameter or result
    no i: its parameter `f` uses `T`, which does not say what type it is
    ");
}

#[test]
fn a_returned_closure_cannot_borrow() {
    assert_snapshot!(shop("
        pub fn a(n: u8) -> impl Fn(&str) -> u8 {}
        pub fn b(s: &str) -> impl FnMut() + Send + Sync + use<> {}
        pub fn c(s: &str) -> Box<dyn Fn() + Send> {}
        pub fn d(s: &str) -> impl Fn() {}
        pub fn e(s: &str) -> Box<dyn Fn() + '_> {}
        pub fn f() -> impl FnOnce() {}
        pub fn g<'a>() -> Box<dyn Fn(&'a str)> {}
    "), @"
    fn a(u8) -> Bare Fn(&str) -> u8 + 'static = crate::shop::a
    fn b(&str) -> Bare FnMut() -> () + 'static + Send = crate::shop::b
    fn c(&str) -> Boxed Fn() -> () + 'static = crate::shop::c
    no d: its result uses `impl Fn()`, which may borrow, and may be kept
    no e: its result uses `Box<dyn Fn() + '_>`, which may borrow, and may be kept
    no f: its result uses `impl FnOnce()`, which can be called only once
    no g: its result uses `&'a str`, which must live longer than one call
    ");
}
