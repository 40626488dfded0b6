//! From a script to a cached executable, doing as little as what has changed allows.
//!
//! | Changed | Work |
//! | --- | --- |
//! | nothing | read the script's [`Receipt`]; no process is started |
//! | the script, but not its Rust | transpile |
//! | its Rust | and call rustc once |
//! | rustc or the runtime's source | and build the runtime of the script's language |

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::{Deserialize, Serialize};

use super::args::Settings;
use super::cache::{Cache, Key, Shelf, Stamp};
use super::compile::{self, Lookup, Purpose};
use super::failure::{Context, Result};
use super::runtime::Runtime;
use super::script::Script;
use super::toolchain::{self, Profile, Rustc, Toolchain};
use super::{console, output};

/// What a script was last compiled to, and all that was found out only while compiling it.
#[derive(Serialize, Deserialize)]
struct Receipt {
    program: Key,
    warnings: String,
    lookups: Vec<Lookup>,
    compiler: Stamp,
}

pub fn executable(cache: &Cache, script: &Script, settings: &Settings, profile: Profile) -> Result<PathBuf> {
    let rustc = Rustc::find(cache.folder());
    let request = rustc.as_ref().ok().and_then(|rustc| request_key(rustc, script, settings, profile));
    if let Some(executable) = request.as_ref().and_then(|request| reuse(cache, request, script)) {
        return Ok(executable);
    }

    // A script's own errors come first, and need no toolchain.
    let compilation = compile::compile(script, settings, Purpose::Rust)?;
    let toolchain = rustc?.probe()?;
    cache.trim()?;
    let runtime = Runtime::of(script.language);
    let (program, executable) =
        build_program(cache, &toolchain, &runtime, &compilation.translation.compiled.rust, profile)?;
    if let Some(request) = request {
        let (warnings, lookups) = (compilation.warnings, compilation.lookups);
        cache.save_receipt(&request, &Receipt { program, warnings, lookups, compiler: toolchain.compiler });
    }
    Ok(executable)
}

/// All that is known before compiling. `None` if this build of ironloop cannot be told from another.
fn request_key(rustc: &Rustc, script: &Script, settings: &Settings, profile: Profile) -> Option<Key> {
    let ironloop = Stamp::of(&env::current_exe().ok()?);
    let circumstances = format!("{:?}", (ironloop, rustc.selection(), script.language, settings, profile));
    let path = script.path.as_deref().unwrap_or(Path::new("")).as_os_str().as_encoded_bytes();
    let source = &script.source;
    Some(Key::of([circumstances.as_bytes(), path, source.name().as_bytes(), source.text().as_bytes()]))
}

fn reuse(cache: &Cache, request: &Key, script: &Script) -> Option<PathBuf> {
    let receipt: Receipt = cache.receipt(request)?;
    let modules = script.modules();
    if !receipt.compiler.is_current() || !receipt.lookups.iter().all(|lookup| lookup.still_holds(&modules)) {
        return None;
    }
    let executable = cache.find(Shelf::Programs, &receipt.program)?;
    console::write(&receipt.warnings);
    Some(executable)
}

fn build_program(
    cache: &Cache,
    toolchain: &Toolchain,
    runtime: &Runtime,
    rust: &str,
    profile: Profile,
) -> Result<(Key, PathBuf)> {
    let runtime_flags = toolchain::runtime_flags(runtime);
    let runtime_files = runtime.files();
    let sources = Key::of(runtime_files.iter().flat_map(|(path, bytes)| [path.as_bytes(), bytes]));
    let runtime_key = Key::of([&toolchain.version, &runtime_flags.join(" "), sources.as_str()]);

    let flags = toolchain::program_flags(profile);
    let launcher = include_str!("launcher.rs.in").replace("{mark}", &output::executable_mark());
    let key = Key::of([runtime_key.as_str(), &flags.join(" "), &launcher, rust]);

    let executable = cache.find_or_build(Shelf::Programs, &key, |folder, executable| {
        let runtime = cache.find_or_build(Shelf::Runtimes, &runtime_key, |folder, library| {
            let _spinner = console::spinner("Building the runtime, which later scripts will share");
            write_files(folder, &runtime_files)?;
            toolchain.compile(folder, "src/lib.rs", &runtime_flags, None, library)
        })?;
        write_files(folder, &[("main.rs", launcher.as_str()), ("script.rs", rust)])?;
        toolchain.compile(folder, "main.rs", &flags, Some(&runtime), executable)
    })?;
    Ok((key, executable))
}

fn write_files(folder: &Path, files: &[(impl AsRef<Path>, impl AsRef<[u8]>)]) -> Result<()> {
    files.iter().try_for_each(|(path, content)| {
        let path = folder.join(path);
        let written =
            fs::create_dir_all(path.parent().unwrap_or(folder)).and_then(|()| fs::write(&path, content));
        written.or_cannot("write", &path)
    })
}
