//! Compiles each case as a script, and lists them for the differential test.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;
use std::{env, fs};

use ironloop::{Build, EngineHost, Script};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-env-changed=IRONLOOP_ENGINE_CASES");
    let folder = env::var_os("IRONLOOP_ENGINE_CASES").map_or("cases".into(), PathBuf::from);
    println!("cargo::rerun-if-changed={}", folder.display());
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("Cargo set no `OUT_DIR`")?);
    write_backdated(&out.join("shapes.rhai"), &fs::read_to_string("scripts/shapes.rhai")?)?;

    let mut files: Vec<PathBuf> =
        fs::read_dir(&folder)?.map(|entry| entry.map(|it| it.path())).collect::<Result<_, _>>()?;
    files.sort();
    let (mut list, mut count) = (String::new(), 0);
    for file in files {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        for case in format!("\n{}", fs::read_to_string(&file)?).split("\n=== ").skip(1) {
            let (title, source) = case.split_once('\n').ok_or("a case has no script")?;
            let (name, title) = (format!("case_{count}"), format!("{stem}: {title}"));
            let path = out.join(&name).with_extension("rhai");
            write_backdated(&path, source)?;
            build(source, &path).allow_failing_code(true).compile()?;
            writeln!(list, "case!({name:?}, {title:?}, {source:?}),")?;
            count += 1;
        }
    }
    fs::write(out.join("cases.rs"), format!("&[{list}]"))?;

    let engine = || EngineHost::new().returns("twice", "i64").returns("describe", "i64");
    Build::new().engine(engine()).script("scripts/calls.rhai").compile()?;
    Build::new()
        .engine(engine())
        .limits(false)
        .script(Script::new("scripts/calls.rhai").name("unmetered"))
        .compile()?;
    Ok(())
}

/// Comments such as `// overrides: abs` stand for the options of a build script.
fn build(source: &str, path: &Path) -> Build {
    let (mut engine, mut script) = (EngineHost::new(), Script::new(path));
    for (option, value) in source.lines().filter_map(|line| line.strip_prefix("// ")?.split_once(": ")) {
        match (option, value.split_once(' ')) {
            ("overrides", _) => engine = engine.overrides(value),
            ("returns", Some((name, ty))) => engine = engine.returns(name, ty),
            ("export", _) => script = script.export(value),
            _ => {}
        }
    }
    let mut build = Build::new();
    build.engine(engine).script(script);
    build
}

/// Cargo watches the scripts, and would run this again if one were newer than the last run's start.
fn write_backdated(path: &Path, text: &str) -> std::io::Result<()> {
    fs::write(path, text)?;
    fs::File::options().write(true).open(path)?.set_modified(UNIX_EPOCH)
}
