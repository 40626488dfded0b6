//! Tells the build scripts of dependents how this crate is built, and lists its source files, which the
//! transpiler carries so that it needs no checkout.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=src");
    println!("cargo::metadata=sync={}", u8::from(env::var_os("CARGO_FEATURE_SYNC").is_some()));
    println!("cargo::metadata=version={}", env!("CARGO_PKG_VERSION"));
    let (Some(_), Some(out)) = (env::var_os("CARGO_FEATURE_COMPILER"), env::var_os("OUT_DIR")) else {
        return Ok(());
    };
    let mut files = Vec::new();
    collect(Path::new("src"), &mut files)?;
    files.sort();
    let mut list = String::from("&[\n");
    for file in files {
        let name = file.to_string_lossy().replace('\\', "/");
        list +=
            &format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/\", {name:?}))),\n");
    }
    fs::write(Path::new(&out).join("sources.rs"), list + "]")
}

fn collect(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            collect(&path, files)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    Ok(())
}
