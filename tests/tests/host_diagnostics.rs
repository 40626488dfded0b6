//! The full text of what a build says of each kind of bad input.

use std::fs;

use annotate_snippets::Renderer;
use ironloop::internal::{
    CfgOptions, HostFile, Language, Message, ModuleRequest, ModuleSettings, Severity, SourceFile,
    compile_modules,
};

const HOST: &str = "\
pub const LIMIT: u8 = 9;
#[derive(Clone, Copy, PartialEq)]
pub enum Tier { Basic, Gold }
pub enum Payment { Card(u64), Invoice { days: u8 } }
pub struct Item { pub price: f64, pub size: (u8, u8), cost: f64 }
pub struct Order { pub items: Vec<Item>, pub tags: Vec<String>, pub tier: Tier, pub limit: f64 }
impl Order {
    pub fn item(&self, sku: &str) -> Option<&Item> { None }
    pub fn tag(&mut self, tag: &str) -> &mut Self { self }
    pub fn first_mut(&mut self) -> &mut Item { &mut self.items[0] }
    pub fn count_if(&self, test: impl Fn(&Item) -> bool) -> usize { 0 }
}
pub fn discount(coupon: &str) -> f64 { 0.0 }
pub async fn fetch() {}
pub fn same<T>(value: T) -> T { value }
fn hidden() {}
pub mod tax { pub fn rate(country: &str) -> f64 { 0.2 } }
pub fn swap(a: &mut Tier, b: &mut Tier) {}
";

const RUN: &str = "fn run(order: &mut Order)";

/// Each message of the build, and whether it fails. With no text for the host, its file is missing.
fn build(host: Option<&str>, script: &str, exports: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shop.rs");
    if let Some(text) = host {
        fs::write(&path, text).unwrap();
    }
    let settings = ModuleSettings {
        hosts: vec![HostFile { path, module: "crate::shop".to_owned() }],
        engine: None,
        cfg: CfgOptions::default(),
        infer: true,
        is_metered: false,
        is_sync: false,
        sure_failures: Severity::Error,
        is_explained: false,
        renderer: Renderer::plain(),
    };
    let request = ModuleRequest {
        language: Language::Rhai,
        source: SourceFile::new("rule.rhai", script),
        import_folder: folder.path().to_owned(),
        exports: exports.iter().map(|&export| export.to_owned()).collect(),
        exports_undeclared: true,
    };
    let batch = compile_modules(&settings, vec![request]);
    let builds = batch.modules.first().is_some_and(|module| module.translation.is_some());
    let of_modules = batch.modules.into_iter().flat_map(|module| module.findings.messages);
    let texts = batch.host.messages.into_iter().chain(of_modules).map(|message| match message {
        Message::Located(report) => report.drawn,
        Message::Refusal { message, help } => {
            [message].into_iter().chain(help).collect::<Vec<_>>().join("\n")
        }
        Message::Crash { cause, .. } => panic!("{script}: {cause}"),
    });
    let text = texts.collect::<Vec<_>>().join("\n");
    assert!(!text.is_empty(), "nothing is said of {script}");
    let prefix = folder.path().join("").display().to_string();
    format!("{}\n[{}]\n", text.replace(&prefix, ""), if builds { "builds" } else { "fails" })
}

fn top_levels(scripts: &[&str]) -> String {
    scripts.iter().map(|script| build(Some(HOST), script, &[RUN])).collect::<Vec<_>>().join("\n")
}

fn functions(cases: &[(&str, &str)]) -> String {
    cases.iter().map(|(script, export)| build(Some(HOST), script, &[export])).collect::<Vec<_>>().join("\n")
}

#[test]
fn misspelt_names() {
    insta::assert_snapshot!(top_levels(&[
        r#"discont("A")"#,
        r#"order.itme("A")"#,
        "order.items[0].prise",
        "order.limt = 1.0",
        "LIMT",
        "Tier::Gould",
        r#"tax::rat("DE")"#,
        r#"tux::rate("DE")"#,
        "private fn limit() { order.limit } limit()",
    ]));
}

#[test]
fn misspelt_names_far_from_the_export() {
    insta::assert_snapshot!(top_levels(&[
        "private fn a(x) { b(x) } private fn b(y) { y.prise } a(order.items[0])",
        "order.items.map(|item| item.prise)",
        "order.count_if(|item| item.prise > 1.0)",
        r#"let item = order.item("A"); if item == () { return; } item.prise"#,
    ]));
}

#[test]
fn wrong_types_and_counts() {
    insta::assert_snapshot!(top_levels(&[
        "discount(1)",
        r#"discount("A", 2)"#,
        "order.count_if(|item| item.price)",
        r#"order.limit = "high""#,
        "order.tags.push(1)",
        "order + 1",
        "for item in order {}",
        "LIMIT = 1",
    ]));
}

#[test]
fn unusable_items() {
    insta::assert_snapshot!(top_levels(&[
        "fetch()",
        "same(1)",
        "hidden()",
        "order.items[0].cost",
        "order.items[0].size",
        "order.first_mut()",
        "Payment::Invoice",
        "Payment::Card",
    ]));
}

#[test]
fn habits_from_rust() {
    insta::assert_snapshot!(top_levels(&[
        r#"order.tag("a").tag("b")"#,
        r#"order.tier == "Gold""#,
        r#"switch order.tier { "Gold" => 1, _ => 0 }"#,
        "order.items.some(|item| item.price > order.limit)",
        "let tier = 0; if order.limit > 0.0 { tier = Tier::Gold; } swap(tier, tier)",
    ]));
}

#[test]
fn copies_of_what_is_not_clone() {
    insta::assert_snapshot!(functions(&[
        ("fn f(order) { order.limit = 1.0; }", "fn f(order: &Order)"),
        ("fn f(order) { order.items[0] }", "fn f(order: &Order) -> Item"),
        ("fn f(item, other) { (item ?? other).price }", "fn f(item: &Option<Item>, other: Item) -> f64"),
    ]));
}

#[test]
fn bad_exports() {
    insta::assert_snapshot!(functions(&[
        ("fn total(n) { n }", "fn totl(n: i64)"),
        ("fn total(n) { n }", "fn total(n: i64, m: i64)"),
        ("private fn total(n) { n }", "fn total(n: i64)"),
        ("fn total(n) { n }", "total(n: i64)"),
        ("fn total(n) { n }", "fn total(n: &Ordr)"),
        ("fn total(n) { n }", "fn total(n: i64) -> Result<i64, Error>"),
        ("fn total(n) { n }", "fn total(n: i64) -> String"),
        ("fn total() { this }", "fn total()"),
        ("fn rest(paid, due) { due - paid }", "fn rest(due: i64, paid: i64) -> i64"),
    ]));
}

#[test]
fn bad_files() {
    let outcomes = [
        top_levels(&["discount(", r#"import "rates" as rates;"#]),
        build(Some("pub fn rate( -> f64 {}"), "1", &[]),
        build(Some("pub struct Order { id u8 }"), "1", &[]),
    ];
    insta::assert_snapshot!(outcomes.join("\n"));
}

#[test]
fn a_missing_host_file_is_named() {
    let text = build(None, "1", &[]);
    assert!(text.contains("shop.rs") && text.ends_with("[fails]\n"), "{text}");
}
