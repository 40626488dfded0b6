//! The signatures of exports.

use insta::assert_snapshot;

use super::*;

const SHOP: &str = "
    pub struct Order {}
    struct Secret {}
    pub type Cents = i64;
    pub mod tax { pub struct Rate {} }
";

fn exports(signatures: &[&str]) -> String {
    let reading = read_shop(SHOP);
    let describe = |text: &&str| {
        let mut sources = Sources::default();
        match reading.export(SourceFile::new("export", *text), &mut sources) {
            Ok(export) => {
                let spell = |ty| spell(&reading.host, ty);
                let params: Vec<_> =
                    export.params.iter().map(|it| format!("{}: {}", it.name, spell(&it.ty))).collect();
                format!("{}({}) -> {}", export.name, params.join(", "), spell(&export.result))
            }
            Err(error) => {
                let at = &text[error.span.bytes()];
                format!("at `{at}`: {}; {}", error.message, error.help.unwrap_or_default())
            }
        }
    };
    signatures.iter().map(describe).collect::<Vec<_>>().join("\n")
}

#[test]
fn types_go_by_the_scripts_names_or_by_their_paths() {
    assert_snapshot!(exports(&[
        "fn total(order: &Order, coupon: &str) -> f64",
        "pub fn run(a: &mut tax::Rate, b: crate::shop::Order, c: shop::tax::Rate, r#type: Cents);",
        "fn f(v: Value, m: &HashMap<String, [u8; 2]>) -> std::collections::BTreeMap<String, Value>",
        "fn g(f: impl Fn(&str) -> Result<u8, Error>) -> Box<dyn FnMut(&Order) -> bool>",
    ]), @"
    total(order: &@Order, coupon: &str) -> f64
    run(a: &mut @Rate, b: @Order, c: @Rate, type: i64) -> ()
    f(v: Value, m: &HashMap<[u8; _]>) -> BTreeMap<Value>
    g(f: Bare Fn(&str) -> u8 or Script + 'static) -> Boxed FnMut(&@Order) -> bool + 'static
    ");
}

#[test]
fn each_mistake_has_its_place() {
    assert_snapshot!(exports(&[
        "total(order)",
        "fn total(order: &Order) ->",
        "fn f(a: \"",
        "async fn f()",
        "fn f(&self)",
        "fn f(_: u8)",
        "fn f(a: u8, a: u8)",
        "fn f() -> Result<Vec<u8>, _>",
        "fn f() -> &str",
        "fn f(a: Vec<Ordre>)",
        "fn f(a: Rate)",
        "fn f(a: Dynamic)",
        "fn f(a: Customer)",
        "fn f(a: Secret)",
        "fn f(a: &dyn Fn())",
        "fn f() -> impl Iterator<Item = u8>",
    ]), @"
    at `total`: this is not the signature of a function: expected `fn`; a signature looks like `fn total(order: &Order, coupon: &str) -> f64`
    at ``: this is not the signature of a function: unexpected end of input, expected a type; a signature looks like `fn total(order: &Order, coupon: &str) -> f64`
    at ``: this is not the signature of a function: a bracket, a quote or a comment is not closed, or a character is out of place; a signature looks like `fn total(order: &Order, coupon: &str) -> f64`
    at `async fn f()`: `f` cannot be exported, because it is `async`; a signature looks like `fn total(order: &Order, coupon: &str) -> f64`
    at `&self`: an export cannot take `self`; a first parameter named `this` is the function's `this`: write `this: &mut Type`
    at `_`: each parameter of an export needs a name; a signature looks like `fn total(order: &Order, coupon: &str) -> f64`
    at `a`: there are two parameters named `a`; rename one of them
    at `Result<Vec<u8>, _>`: the signature of an export leaves out the `Result`; write `-> Vec<u8>`: every export returns a `Result` with the script's error
    at `&str`: an export cannot use `&str`, which is a reference, where a script can give only a value; use a type that owns its data, such as `String` or `Vec`
    at `Ordre`: no host file defines the type `Ordre`; did you mean `Order`?
    at `Rate`: no host file defines the type `Rate`; did you mean `tax::Rate`?
    at `Dynamic`: no host file defines the type `Dynamic`; did you mean `Value`?
    at `Customer`: no host file defines the type `Customer`; name the file that defines it in another `.host(...)`
    at `Secret`: an export cannot use `Secret`, which scripts cannot have, because it is not public; make it `pub`
    at `&dyn Fn()`: an export cannot use `&dyn Fn()`, which is borrowed, and may be kept; use `impl Fn` or `Box<dyn Fn>`
    at `impl Iterator<Item = u8>`: an export cannot use `impl Iterator<Item = u8>`, which does not say what type it is; use a number, `bool`, `char`, a string, a `Vec`, an `Option`, a map or one of the host's types
    ");
}
