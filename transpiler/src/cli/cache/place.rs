//! Where the cache is, and that it is the user's alone: what it holds gets run.

use std::path::{self, Path, PathBuf};
use std::{env, fs};

use crate::cli::failure::{Context, Failure, Result};

const HOW_TO_MOVE: &str = "set `IRONLOOP_CACHE` to a folder of your own";

/// Creates the folder if need be. It is inside the one that the user names, which may hold other things.
pub fn private_folder() -> Result<PathBuf> {
    let parent = variable("IRONLOOP_CACHE").or_else(|| Some(user_caches()?.join("ironloop")));
    let parent =
        parent.ok_or_else(|| Failure::call("there is no home folder for the cache").help(HOW_TO_MOVE))?;
    let folder = path::absolute(parent.join("ironloop-store")).or_cannot("find", &parent)?;
    create_private(&folder)
        .or_cannot("use the cache in", &folder)
        .map_err(|failure| failure.help(HOW_TO_MOVE))?;
    Ok(folder)
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn user_caches() -> Option<PathBuf> {
    if cfg!(windows) {
        return variable("LOCALAPPDATA");
    }
    let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    variable("XDG_CACHE_HOME")
        .filter(|path| path.is_absolute())
        .or_else(|| Some(env::home_dir()?.join(in_home)))
}

#[cfg(unix)]
fn create_private(folder: &Path) -> std::io::Result<()> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};

    fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    let metadata = fs::symlink_metadata(folder)?;
    if !metadata.is_dir()
        || metadata.uid() != rustix::process::geteuid().as_raw()
        || metadata.mode() & 0o022 != 0
    {
        return Err(std::io::Error::other("it is not a folder that only you can write to"));
    }
    Ok(())
}

#[cfg(not(unix))]
fn create_private(folder: &Path) -> std::io::Result<()> {
    fs::create_dir_all(folder)
}
