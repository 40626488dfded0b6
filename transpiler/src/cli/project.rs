//! `build --crate`: a Cargo project that holds a script's Rust and a copy of the runtime.

use std::fs::{self, DirEntry};
use std::io::ErrorKind;
use std::path::Path;

use ironloop::internal::TEXT_MARK;
use ironloop_runtime::NativeLibrary;

use super::failure::{Context, Failure, Result};
use super::output::{self, Content, Destination};
use super::runtime::{LIBRARY_FOLDER, Runtime};
use super::script::Script;

/// Cargo keeps the first four for its own folders, and the rest would shadow a crate that the program uses.
const RESERVED_NAMES: [&str; 8] =
    ["build", "deps", "examples", "incremental", "ironloop-runtime", "std", "core", "alloc"];

pub fn write(folder: &Path, script: &Script, rust: &str) -> Result<()> {
    require_empty_or_ours(folder)?;
    let name = package_name(&script.stem().unwrap_or_default().to_string_lossy());
    let runtime = Runtime::of(script.language);
    // The manifest is first, so that a project that was left half-written is still known as ours.
    let marked_files = [
        ("Cargo.toml", manifest(&name)),
        ("runtime/Cargo.toml", runtime_manifest(&runtime)),
        ("src/main.rs", rust.to_owned()),
    ];
    for (path, _) in &marked_files {
        Destination::claim(&folder.join(path), Content::Text, script)?;
    }
    for (path, text) in &marked_files {
        write_file(&folder.join(path), text.as_bytes())?;
    }
    let runtime_folder = folder.join("runtime");
    if let Some(library) = runtime.library {
        write_file(&runtime_folder.join("build.rs"), linking_script(library).as_bytes())?;
    }
    runtime.files().iter().try_for_each(|(path, bytes)| write_file(&runtime_folder.join(path), bytes))
}

fn require_empty_or_ours(folder: &Path) -> Result<()> {
    // A command that was killed may have left one.
    let is_draft = |entry: DirEntry| entry.file_name().to_string_lossy().starts_with(output::DRAFT_PREFIX);
    let is_empty = match fs::read_dir(Path::new(".").join(folder)) {
        Err(error) if error.kind() == ErrorKind::NotFound => true,
        result => result.or_cannot("write a project in", folder)?.all(|entry| entry.is_ok_and(is_draft)),
    };
    if is_empty || output::is_ours(&folder.join("Cargo.toml"), Content::Text).unwrap_or(false) {
        return Ok(());
    }
    let message = format!("will not write a project in `{}`: it holds other files", folder.display());
    Err(Failure::call(message).help("name a new or empty folder"))
}

/// Leaves an unchanged file alone, so that Cargo does not build it again.
fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    let created = path.parent().map_or(Ok(()), fs::create_dir_all);
    created.and_then(|()| output::replace(path, Content::Text, bytes)).or_cannot("write", path)
}

fn package_name(stem: &str) -> String {
    let words: Vec<&str> = stem
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
        .collect();
    let name = words.join("-").to_lowercase();
    if name.starts_with(|c: char| c.is_ascii_alphabetic())
        && !RESERVED_NAMES.contains(&&*name.replace('_', "-"))
    {
        return name;
    }
    format!("script-{name}").trim_end_matches('-').to_owned()
}

fn manifest(name: &str) -> String {
    format!(
        r#"# {TEXT_MARK}. Remove this line to keep `ironloop build --crate` from replacing the project.

[package]
name = "{name}"
version = "0.1.0"
edition = "2024"
publish = false

[dependencies]
ironloop-runtime = {{ path = "runtime" }}

[profile.release]
codegen-units = 1
strip = true

# The project builds alone even inside another workspace's folder.
[workspace]
"#
    )
}

fn runtime_manifest(runtime: &Runtime) -> String {
    // Cargo would otherwise run a build script that an earlier script in another language left in the folder.
    let (feature, has_build_script) = (runtime.feature, runtime.library.is_some());
    let (version, license) = (env!("CARGO_PKG_VERSION"), env!("CARGO_PKG_LICENSE"));
    format!(
        r#"# {TEXT_MARK}, as is all of this folder.

[package]
name = "ironloop-runtime"
version = "{version}"
edition = "2024"
license = "{license}"
build = {has_build_script}

[features]
default = ["{feature}"]
{feature} = []

# The source names features that only ironloop itself turns on.
[lints.rust]
unexpected_cfgs = "allow"
"#
    )
}

/// On another target nothing is linked, which only a script with regexes can tell.
fn linking_script(library: &NativeLibrary) -> String {
    let NativeLibrary { name, target, .. } = library;
    format!(
        r#"//! Links PCRE2, which was built with ironloop.

fn main() {{
    println!("cargo::rerun-if-changed={LIBRARY_FOLDER}");
    if std::env::var("TARGET").is_ok_and(|target| target == "{target}") {{
        println!("cargo::rustc-link-search=native={{}}/{LIBRARY_FOLDER}", env!("CARGO_MANIFEST_DIR"));
        println!("cargo::rustc-link-lib=static={name}");
    }} else {{
        println!(
            "cargo::warning=this project's copy of PCRE2 is for {target}. If the script uses regexes, \
             depend on the crate `ironloop-runtime` with its feature `riff`, in place of the folder `runtime`"
        );
    }}
}}
"#
    )
}

#[cfg(test)]
mod tests {
    use super::package_name;

    #[test]
    fn any_file_name_gives_a_package_name() {
        let names = [
            ("word_count", "word_count"),
            ("My \"best\"\nscript", "my-best-script"),
            ("2048", "script-2048"),
            ("build", "script-build"),
            ("ironloop_runtime", "script-ironloop_runtime"),
            ("日本", "script"),
        ];
        for (stem, name) in names {
            assert_eq!(package_name(stem), name);
        }
    }
}
