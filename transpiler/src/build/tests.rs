//! Builds in a temporary package, with Cargo's part played by a list of variables.

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::SystemTime;

use tempfile::TempDir;

use super::cargo::{Directives, Environment};
use super::modules::Findings;
use super::{Build, Error, Script, run};

struct Package(TempDir);

/// With the package's own folder taken out of every path.
struct Ending {
    error: String,
    directives: String,
}

impl Package {
    fn new(files: &[(&str, &str)]) -> Self {
        let package = Self(tempfile::Builder::new().prefix("package").tempdir().unwrap());
        fs::create_dir_all(package.path("target/out")).unwrap();
        files.iter().for_each(|(name, text)| package.write(name, text));
        package
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn script(&self, name: &str) -> Script {
        Script::new(self.path(name))
    }

    fn output(&self, name: &str) -> PathBuf {
        self.path(&format!("target/out/ironloop/{name}.rs"))
    }

    fn compile(&self, name: &str) -> Ending {
        self.build(Build::new().script(self.path(name)))
    }

    fn build(&self, build: &Build) -> Ending {
        self.build_with(build, &[])
    }

    fn build_with(&self, build: &Build, variables: &[(&str, &str)]) -> Ending {
        let out_dir = self.path("target/out");
        let environment =
            [("OUT_DIR", out_dir.to_str().unwrap())].into_iter().chain(variables.iter().copied());
        let mut directives = Directives::default();
        let result = run::run(build, &environment.collect(), &mut directives);
        let shorten = |text: String| text.replace(self.path("").to_str().unwrap(), "");
        let error = result.err().map(|error| error.to_string()).unwrap_or_default();
        Ending { error: shorten(error), directives: shorten(directives.to_string()) }
    }
}

impl Ending {
    #[track_caller]
    fn succeeds(self) -> Self {
        assert_eq!(self.error, "");
        self
    }

    #[track_caller]
    fn fails(self, part: &str) -> Self {
        assert!(self.error.contains(part), "{}", self.error);
        self
    }

    fn watched(&self) -> Vec<&str> {
        self.directives.lines().filter_map(|line| line.strip_prefix("cargo::rerun-if-changed=")).collect()
    }
}

#[test]
fn each_script_is_in_the_language_of_its_extension() {
    let riff = "for i in 3 print(i # '!')";
    let package =
        Package::new(&[("all/a.rhai", "let x = #{};"), ("all/b.RF", riff), ("c.rf", riff), ("d.mt", "")]);
    package.compile("all").succeeds();
    package.compile("c.rf").succeeds();
    package.compile("d.mt").succeeds();
    for name in ["a", "b", "c", "d"] {
        assert!(package.output(name).is_file(), "{name}");
    }

    package.write("all/a.rf", riff);
    package.compile("all").fails("two scripts are named `a`");
}

#[test]
fn a_script_is_read_as_an_editor_saved_it() {
    let name = "my été/1st try.RHAI";
    let rust_of = |bytes: &[u8]| {
        let package = Package::new(&[(name, "")]);
        fs::write(package.path(name), bytes).unwrap();
        package.compile("my été").succeeds();
        let rust = fs::read_to_string(package.output("1st try")).unwrap();
        rust.replace(package.path("").to_str().unwrap(), "")
    };
    let windows: Vec<u8> = "\u{FEFF}1;\r\n`é\r\n`".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(rust_of(&windows), rust_of("1;\n`é\n`\n".as_bytes()));

    let package = Package::new(&[]);
    fs::write(package.path("old.mt"), b"1\n\"caf\xe9\"").unwrap();
    package.compile("old.mt").fails("old.mt:2:5").fails("legacy code page");
}

#[test]
fn a_folder_gives_an_output_for_each_script() {
    let package = Package::new(&[
        ("scripts/a.rhai", "1"),
        ("scripts/rules/b.v2.RHAI", "import \"a\";"),
        ("scripts/.old/c.rhai", "let = ;"),
        ("scripts/notes.txt", "let = ;"),
    ]);
    package.compile("scripts").succeeds();
    package
        .build(Build::new().script(package.script("scripts/rules").name("more")).allow_failing_code(true))
        .succeeds();
    for name in ["a", "rules/b.v2", "more/b.v2"] {
        assert!(package.output(name).is_file(), "{name}");
    }
}

#[test]
fn every_input_is_watched_even_on_failure() {
    let package = Package::new(&[
        ("src/shop.rs", "pub mod tax;"),
        ("src/shop/tax/mod.rs", ""),
        ("scripts/main.rhai", "import \"lib/util\"; import \"gone/away\";"),
        ("scripts/lib/util.rhai", ""),
        ("other/pick.rhai", "fn pick(name) { import `themes/${name}` as theme; }"),
        ("other/themes/notes.txt", ""),
    ]);
    let mut build = Build::new();
    build.host(package.path("src/shop.rs"), "crate::shop");
    build.script(package.path("scripts/main.rhai")).script(package.path("other/pick.rhai"));
    let expected = [
        "other/pick.rhai",
        "other/themes",
        "scripts",
        "scripts/lib/util.rhai",
        "scripts/main.rhai",
        "src/shop.rs",
        "src/shop/tax/mod.rs",
    ];
    assert_eq!(package.build(&build).fails("gone/away").watched(), expected);
}

#[test]
fn a_folder_that_holds_the_build_is_not_watched() {
    let package = Package::new(&[("main.rhai", ""), ("lib/notes.txt", ""), ("target/CACHEDIR.TAG", "")]);
    package.write("target/copy.rhai", "let = ;");
    assert_eq!(package.compile("").succeeds().watched(), ["lib", "main.rhai"]);
}

#[test]
fn only_a_changed_output_is_written() {
    let package = Package::new(&[("a.rhai", "print(1);")]);
    let modified = || fs::metadata(package.output("a")).unwrap().modified().unwrap();
    package.compile("a.rhai").succeeds();
    File::options()
        .write(true)
        .open(package.output("a"))
        .unwrap()
        .set_modified(SystemTime::UNIX_EPOCH)
        .unwrap();
    package.compile("a.rhai").succeeds();
    assert_eq!(modified(), SystemTime::UNIX_EPOCH);
    package.write("a.rhai", "print(2);");
    package.compile("a.rhai").succeeds();
    assert_ne!(modified(), SystemTime::UNIX_EPOCH);
}

#[test]
fn stale_outputs_go_and_those_of_a_later_build_come_back() {
    let earlier = Package::new(&[("b.rhai", "2")]);
    let package = Package::new(&[("a.rhai", "1"), ("target/out/ironloop/mine.rs", "// Not generated.")]);
    earlier.compile("b.rhai").succeeds();
    for name in ["b", "gone"] {
        fs::copy(earlier.output("b"), package.output(name)).unwrap();
    }
    File::options()
        .write(true)
        .open(package.output("b"))
        .unwrap()
        .set_modified(SystemTime::UNIX_EPOCH)
        .unwrap();

    package.compile("a.rhai").succeeds();
    package.build(Build::new().script(earlier.path("b.rhai"))).succeeds();
    assert_eq!(["a", "gone", "mine"].map(|name| package.output(name).exists()), [true, false, true]);
    assert_eq!(fs::metadata(package.output("b")).unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
    package
        .build(Build::new().script(package.script("a.rhai").name("mine")))
        .fails("ironloop did not make it");
}

#[test]
fn the_errors_of_all_scripts_are_gathered_once() {
    let package = Package::new(&[
        ("scripts/a.rhai", "import \"c\";"),
        ("scripts/b.rhai", "import \"c\"; 1 + true"),
        ("scripts/c.rhai", "let = 1;"),
        ("scripts/d.rhai", "unknown()"),
    ]);
    let ending = package.compile("scripts").fails("scripts/d.rhai:1:1");
    assert_eq!(ending.error.matches("scripts/c.rhai:1:5").count(), 1, "{}", ending.error);
}

#[test]
fn a_file_that_works_only_as_an_import_is_passed_over() {
    let package = Package::new(&[
        ("scripts/main.rhai", "import \"base\" as base; import \"part\" as part; print(part::twice());"),
        ("scripts/base.rhai", "fn one() { 1 }"),
        ("scripts/part.rhai", "fn twice() { base::one() * 2 }"),
    ]);
    package.compile("scripts/part.rhai").fails("base");
    assert!(!package.compile("scripts").succeeds().directives.contains("cargo::warning"));
    assert_eq!(["main", "base", "part"].map(|name| package.output(name).exists()), [true, true, false]);
}

#[test]
fn failing_code_is_an_error_unless_it_is_allowed() {
    let package = Package::new(&[("a.rhai", "unknown(`\ncargo::rustc-cfg=injected\n`)")]);
    package.compile("a.rhai").fails("a.rhai:1:1");
    let ending =
        package.build(Build::new().script(package.path("a.rhai")).allow_failing_code(true)).succeeds();
    assert!(ending.directives.contains("cargo::warning= --> a.rhai:1:1"), "{}", ending.directives);
    assert!(ending.directives.lines().skip(1).all(|line| line.starts_with("cargo::warning=")));
    assert!(!ending.directives.contains('\u{202e}'));
}

#[cfg(unix)]
#[test]
fn a_file_name_cannot_speak_to_cargo() {
    let name = "scripts/a\ncargo::rustc-cfg=injected\n\u{202e}.rhai";
    let package = Package::new(&[(name, "unknown()")]);
    let ending = package
        .build(Build::new().script(package.script(name).name("a")).allow_failing_code(true))
        .succeeds();
    assert_eq!(ending.watched(), ["scripts"]);
    assert!(ending.directives.lines().skip(1).all(|line| line.starts_with("cargo::warning=")));
}

#[test]
fn a_wrong_build_says_what_to_do() {
    let package =
        Package::new(&[("a.rhai", "fn f() {}"), ("v2/a.rhai", ""), ("empty/notes.txt", ""), ("shop.rs", "")]);
    let with = |script: Script| package.build(Build::new().script(script));
    let with_host = |file, module| {
        package.build(Build::new().host(package.path(file), module).script(package.path("a.rhai")))
    };
    package.build(&Build::new()).fails("no scripts");
    package.compile("missing.rhai").fails("cannot read `missing.rhai`");
    package.compile("empty").fails("`empty` has no `.rhai`, `.rf` or `.mt` file");
    with(package.script("v2").export("fn f()")).fails("only a script can have exports");
    with(package.script("a.rhai").name("../a")).fails("cannot be the name");
    with(package.script("a.rhai").export("fn f(a: Strng)")).fails("did you mean `String`?");
    with(package.script("a.rhai").export("fn f()").export("fn f() -> i64")).fails("`f` is exported twice");
    with_host("missing.rs", "crate").fails("cannot read `missing.rs`");
    with_host("shop.rs", "super::shop").fails("is not the path of a module");
    package.build(Build::new().script(package.path("a.rhai")).script(package.path("v2"))).fails(".name(...)");
    package.compile("v2").fails("two scripts are named `a`");
}

#[test]
fn the_environment_must_suit_the_build() {
    let package = Package::new(&[("a.rhai", "")]);
    let mut build = Build::new();
    build.script(package.path("a.rhai"));
    package.build_with(&build, &[("DEP_IRONLOOP_RUNTIME_VERSION", "0.0.1")]).fails("ironloop-runtime 0.0.1");
    package.build_with(&build, &[("DEP_IRONLOOP_RUNTIME_VERSION", env!("CARGO_PKG_VERSION"))]).succeeds();

    let outside_cargo = Environment::from_iter([("HOME", "/")]);
    let error = run::run(&build, &outside_cargo, &mut Directives::default()).unwrap_err();
    assert!(format!("{error:?}").contains("\n\nerror: the variable `OUT_DIR` is not set\n"), "{error:?}");
    run::run(build.out_dir(package.path("generated")), &outside_cargo, &mut Directives::default()).unwrap();
    assert!(package.path("generated/ironloop/a.rs").is_file());
}

#[test]
fn the_runtime_has_to_have_each_language() {
    let package = Package::new(&[("a.mt", "")]);
    let mut build = Build::new();
    build.script(package.path("a.mt"));
    package
        .build_with(&build, &[("DEP_IRONLOOP_RUNTIME_LANGUAGES", "rhai,riff")])
        .fails("the feature `monte`");
    package.build_with(&build, &[("DEP_IRONLOOP_RUNTIME_LANGUAGES", "rhai,monte")]).succeeds();
}

#[test]
fn a_panic_becomes_an_error_that_any_thread_can_hold() {
    let mut findings = Findings::default();
    findings.guard("`a.rhai`".into(), |_| -> Option<()> { panic!("the cause") });
    let error: Box<dyn std::error::Error + Send + Sync> =
        Error::check(&findings.messages).unwrap_err().into();
    let text = error.to_string();
    assert!(text.contains("`a.rhai`: this is a bug in ironloop") && text.contains("the cause"), "{text}");
}
