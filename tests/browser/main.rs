//! The page of `explain --html`, in a browser.

mod chromium;

use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode};

use libtest_mimic::{Arguments, Trial};
use serde_json::json;

use self::chromium::Browser;

const MARKUP: &str =
    r#"print("</script><script>document.title = 'ran'</script><img src=x> &amp; <!--"); // </code>"#;

const MODULE: &str = "\
fn halve(number) {
    number / 2
}
";

/// The lines in the middle put each end out of sight of the other.
fn script() -> String {
    let middle: String = (0..80).map(|number| format!("print({number});\n")).collect();
    format!(
        r#"import "tools" as tools;
let width = tools::halve(640);
let label = "wide";
{MARKUP}
{middle}let mixed = 0;
for step in 0..width {{
    mixed = if step > 3 {{ label }} else {{ step }};
    print(mixed);
}}
"#
    )
}

fn main() -> ExitCode {
    let (arguments, program) = (Arguments::from_args(), chromium::find().filter(|_| cfg!(unix)));
    let is_skipped = program.is_none();
    if is_skipped && !arguments.list {
        eprintln!(
            "skipping the test of `explain --html`: no Chromium is on the PATH or in {}",
            chromium::VARIABLE
        );
    }
    let trial = Trial::test("the_page_works_in_a_browser", || {
        the_page_works(&program.ok_or("there is no browser")?);
        Ok(())
    });
    libtest_mimic::run(&arguments, vec![trial.with_ignored_flag(is_skipped)]).exit_code()
}

/// One browser serves all the checks, for it is slow to start.
fn the_page_works(program: &Path) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("main.rhai"), script()).unwrap();
    fs::write(folder.path().join("tools.rhai"), MODULE).unwrap();
    let mut ironloop = Command::new(env!("CARGO_BIN_EXE_ironloop"));
    ironloop.current_dir(&folder).args(["explain", "main.rhai", "--html", "page.html"]);
    assert!(ironloop.status().unwrap().success());

    let browser = &mut Browser::open(program, &folder.path().join("page.html"));
    a_click_marks_the_counterpart(browser);
    keys_do_what_the_mouse_does(browser);
    a_name_shows_its_type(browser);
    a_finding_leads_to_its_line(browser);
    markup_in_a_script_stays_text(browser);
    the_theme_follows_the_system_until_it_is_chosen(browser);
    assert_eq!(browser.events("Network.requestWillBeSent").len(), 1, "only the page itself is loaded");
    for complaint in ["Runtime.exceptionThrown", "Log.entryAdded"] {
        assert_eq!(json!(browser.events(complaint)), json!([]));
    }
}

fn texts(browser: &mut Browser, selector: &str) -> Vec<String> {
    let texts = format!("[...document.querySelectorAll('{selector}')].map(it => it.textContent.trim())");
    serde_json::from_value(browser.evaluate(&texts)).unwrap()
}

/// The marked lines of a pane, of which the first must be in sight.
#[track_caller]
fn marked(browser: &mut Browser, pane: &str) -> String {
    let is_in_sight = browser.evaluate(&format!(
        "{{ const line = document.querySelector('{pane} .marked'), box = line.getBoundingClientRect();
           document.elementFromPoint(box.left + 4, box.top + 4) === line }}"
    ));
    assert_eq!(is_in_sight, true, "the mark in {pane} is out of sight");
    texts(browser, &format!("{pane} .marked code")).join("\n")
}

#[track_caller]
fn assert_rust_marked(browser: &mut Browser, start: &str) {
    let rust = marked(browser, "#rust");
    assert!(rust.starts_with(start) && rust.lines().count() == 1, "marked: {rust}");
}

fn a_click_marks_the_counterpart(browser: &mut Browser) {
    browser.click("#script .line", "let mixed");
    assert_rust_marked(browser, "let mut mixed");
    browser.click("#rust .line", "let width");
    assert_eq!(marked(browser, "#script"), "let width = tools::halve(640);");
    browser.click("#rust .line", "fn halve");
    assert_eq!(marked(browser, "#script"), "fn halve(number) {");
    assert_eq!(texts(browser, "h2"), ["main.rhai", "tools.rhai", "Rust"]);
}

fn keys_do_what_the_mouse_does(browser: &mut Browser) {
    browser.click("#script .line", "let width");
    browser.press("ArrowDown");
    assert_rust_marked(browser, "let label");
    browser.press("Enter");
    assert_eq!(browser.evaluate("document.activeElement.closest('.pane').id"), "rust");
    browser.press("ArrowUp");
    assert_eq!(marked(browser, "#script"), "let width = tools::halve(640);");
}

fn a_name_shows_its_type(browser: &mut Browser) {
    let tip = |browser: &mut Browser| texts(browser, "#tip:not([hidden])").concat();
    browser.hover("#script [data-type]", "width");
    assert_eq!(tip(browser), "width: i64");
    browser.click("#script .line", "let label");
    assert_eq!(tip(browser), "");
    browser.press("ArrowRight");
    assert_eq!(tip(browser), "label: string");
}

fn a_finding_leads_to_its_line(browser: &mut Browser) {
    assert!(texts(browser, "#script .hot code").contains(&"print(mixed);".to_owned()));
    assert!(texts(browser, "#script .typed code").contains(&"print(7);".to_owned()));
    browser.press("n");
    assert!(marked(browser, "#script").contains("mixed = "));
    assert!(texts(browser, "#findings .marked .remedy")[0].len() > "remedy".len());
}

fn markup_in_a_script_stays_text(browser: &mut Browser) {
    browser.click("#script .line", "document.title");
    assert_eq!(marked(browser, "#script"), MARKUP);
    assert!(marked(browser, "#rust").contains("</script><script>document.title"));
    let seen = browser.evaluate("[document.title, document.scripts.length, document.images.length]");
    assert_eq!(seen, json!(["main.rhai · ironloop explain", 1, 0]));
}

fn the_theme_follows_the_system_until_it_is_chosen(browser: &mut Browser) {
    let background =
        |browser: &mut Browser| browser.evaluate("getComputedStyle(document.body).backgroundColor");
    let [light, dark] = ["light", "dark"].map(|scheme| {
        let features = json!([{ "name": "prefers-color-scheme", "value": scheme }]);
        browser.call("Emulation.setEmulatedMedia", json!({ "features": features }));
        background(browser)
    });
    assert_ne!(light, dark);
    browser.click("#theme", "");
    assert_eq!(background(browser), light);
}
