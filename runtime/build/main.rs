//! Tells the build scripts of dependents how this crate is built, and builds what its features ask for.

#[cfg(feature = "riff")]
mod pcre2;
mod sources;

use std::path::PathBuf;
use std::{env, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::metadata=sync={}", u8::from(cfg!(feature = "sync")));
    println!("cargo::metadata=version={}", env!("CARGO_PKG_VERSION"));
    println!("cargo::metadata=engine={}", u8::from(cfg!(feature = "engine")));
    let languages = [
        ("rhai", cfg!(feature = "rhai")),
        ("riff", cfg!(feature = "riff")),
        ("monte", cfg!(feature = "monte")),
    ];
    let languages: Vec<&str> =
        languages.into_iter().filter_map(|(name, is_on)| is_on.then_some(name)).collect();
    println!("cargo::metadata=languages={}", languages.join(","));
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::Error::other("Cargo set no `OUT_DIR`"))?);
    #[cfg(feature = "riff")]
    pcre2::build(&out)?;
    if cfg!(feature = "compiler") {
        sources::list(&out)?;
    }
    Ok(())
}
