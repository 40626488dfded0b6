//! Builds PCRE2 as a static library, from the source that the crate `pcre2-sys` bundles.
//!
//! That crate's own build takes a system's library wherever it finds one, and only a variable in the user's
//! environment can stop it. So it is here just to have Cargo fetch the source, and is never linked.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// As in `Cargo.toml`, where it is exact because the layout of its files is no part of its interface.
const CRATE_VERSION: &str = "0.2.10";
/// For build systems that keep crates where Cargo does not.
const SOURCE_VARIABLE: &str = "IRONLOOP_PCRE2_SYS";
const LIBRARY: &str = "ironloop_pcre2";

const DEFINES: [(&str, &str); 8] = [
    ("PCRE2_CODE_UNIT_WIDTH", "8"),
    ("PCRE2_STATIC", "1"),
    ("SUPPORT_PCRE2_8", "1"),
    ("SUPPORT_UNICODE", "1"),
    ("HAVE_CONFIG_H", "1"),
    ("HAVE_MEMMOVE", "1"),
    ("HAVE_STDLIB_H", "1"),
    ("STDC_HEADERS", "1"),
];

/// Other files include the first three, and nothing calls the rest.
const LEFT_OUT: [&str; 7] =
    ["jit_match", "jit_misc", "ucptables", "convert", "dfa_match", "maketables", "serialize"];

/// Parts of the names of targets for which the JIT does not build, or may not run.
const WITHOUT_JIT: [&str; 6] =
    ["android", "apple-ios", "apple-tvos", "aarch64-unknown-linux-musl", "musleabi", "wasm"];

pub fn build(out: &Path) -> io::Result<()> {
    let target = env::var("TARGET").map_err(io::Error::other)?;
    let upstream = find_crate(out)?.join("upstream");
    let compiler = configure(&upstream, &target)?;
    let file_name =
        if target.ends_with("msvc") { format!("{LIBRARY}.lib") } else { format!("lib{LIBRARY}.a") };

    // This script runs again after each change to the crate's Rust, which is no reason to compile the C again.
    let command = compiler.try_get_compiler().map_err(io::Error::other)?.to_command();
    let (recipe, recipe_file) =
        (format!("{command:?}\n{}", include_str!("pcre2.rs")), out.join("pcre2.recipe"));
    if !out.join(&file_name).exists() || fs::read_to_string(&recipe_file).ok().as_ref() != Some(&recipe) {
        fs::write(&recipe_file, "")?;
        compiler.try_compile(LIBRARY).map_err(io::Error::other)?;
        fs::write(&recipe_file, recipe)?;
    }

    println!("cargo::rustc-link-search=native={}", out.display());
    println!("cargo::rustc-link-lib=static={LIBRARY}");
    println!("cargo::rustc-env=PCRE2_LIBRARY={LIBRARY}");
    println!("cargo::rustc-env=PCRE2_FILE_NAME={file_name}");
    println!("cargo::rustc-env=PCRE2_TARGET={target}");
    Ok(())
}

fn configure(upstream: &Path, target: &str) -> io::Result<cc::Build> {
    let mut compiler = cc::Build::new();
    // Whatever the profile: the `ironloop` command links this very library into optimized programs.
    compiler.opt_level(2).debug(false).warnings(false).cargo_metadata(false);
    compiler.includes(["src", "deps", "include"].map(|folder| upstream.join(folder)));
    for (name, value) in DEFINES {
        compiler.define(name, value);
    }
    if target.contains("windows") {
        compiler.define("HAVE_WINDOWS_H", "1");
    }
    if !WITHOUT_JIT.iter().any(|part| target.contains(part)) {
        compiler.define("SUPPORT_JIT", "1");
    }
    let mut files: Vec<PathBuf> = fs::read_dir(upstream.join("src"))?
        .map(|entry| entry.map(|entry| entry.path()))
        .collect::<io::Result<_>>()?;
    files.retain(|file| {
        file.extension().is_some_and(|extension| extension == "c")
            && !LEFT_OUT.iter().any(|name| file.ends_with(format!("pcre2_{name}.c")))
    });
    files.sort();
    compiler.files(files);
    Ok(compiler)
}

/// Cargo does not tell a build script where another crate lies, so this looks wherever it puts them.
fn find_crate(out: &Path) -> io::Result<PathBuf> {
    println!("cargo::rerun-if-env-changed={SOURCE_VARIABLE}");
    let names = [format!("pcre2-sys-{CRATE_VERSION}"), "pcre2-sys".to_owned()];
    let in_stores = stores(out).into_iter().flat_map(|store| names.clone().map(|name| store.join(name)));
    let mut candidates = env::var_os(SOURCE_VARIABLE).map(PathBuf::from).into_iter().chain(in_stores);
    candidates.find(|folder| is_the_crate(folder)).ok_or_else(|| {
        io::Error::other(format!(
            "cannot find the source of the crate pcre2-sys {CRATE_VERSION}: name its folder in {SOURCE_VARIABLE}"
        ))
    })
}

/// The folders that may hold crates: each registry's, the one that holds this crate, and a project's `vendor`.
fn stores(out: &Path) -> Vec<PathBuf> {
    let this_crate = env::current_dir().unwrap_or_default();
    let cargo_home =
        env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
    let registries =
        cargo_home.into_iter().flat_map(|home| fs::read_dir(home.join("registry/src"))).flatten();
    let projects = out.ancestors().chain(this_crate.ancestors()).filter(|up| up.join("Cargo.lock").exists());
    (registries.flatten().map(|registry| registry.path()))
        .chain(this_crate.parent().map(Path::to_owned))
        .chain(projects.map(|project| project.join("vendor")))
        .collect()
}

fn is_the_crate(folder: &Path) -> bool {
    let manifest = fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default();
    manifest.lines().any(|line| line.starts_with(&format!("version = \"{CRATE_VERSION}\"")))
        && folder.join("upstream/include/pcre2.h").exists()
}
