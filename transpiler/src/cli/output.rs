//! Writes the files that a user asks for: whole or not at all, and never over anything but earlier output.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use ironloop::internal::TEXT_MARK;

use super::failure::{Context, Failure, Result};
use super::script::Script;

/// Larger than any executable that we build.
const MOST_BYTES_SEARCHED: u64 = 256 << 20;

/// Starts the name of a file until it is whole.
pub const DRAFT_PREFIX: &str = ".ironloop-";

/// Stands somewhere in each executable that we build.
pub fn executable_mark() -> String {
    // Worked out here so that ironloop's own executable does not hold it.
    TEXT_MARK.to_uppercase()
}

#[derive(Clone, Copy)]
pub enum Content {
    Text,
    Page,
    Executable,
}

impl Content {
    /// The option that names the file.
    fn option(self) -> &'static str {
        if matches!(self, Self::Page) { "--html" } else { "-o" }
    }
}

/// A place that may be written to.
pub enum Destination {
    File {
        path: PathBuf,
        content: Content,
    },
    /// A device or a pipe, which is written into rather than replaced.
    Stream(PathBuf),
}

impl Destination {
    pub fn claim(path: &Path, content: Content, script: &Script) -> Result<Self> {
        let refusal = |reason: &str, help: &str| {
            Err(Failure::call(format!("will not overwrite `{}`: {reason}", path.display())).help(help))
        };
        let metadata = match fs::metadata(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                return Ok(Self::File { path: path.into(), content });
            }
            result => result.or_cannot("write", path)?,
        };
        if metadata.is_dir() {
            return refusal("it is a folder", &format!("name a file with `{}`", content.option()));
        }
        if !metadata.is_file() {
            return Ok(Self::Stream(path.into()));
        }
        // A symbolic link stays, and the file that it leads to is replaced.
        let real = fs::canonicalize(path).or_cannot("write", path)?;
        if script
            .path
            .as_ref()
            .is_some_and(|script| fs::canonicalize(script).is_ok_and(|script| script == real))
        {
            return refusal("it is the script", &format!("choose another name with `{}`", content.option()));
        }
        if metadata.len() > 0 && !is_ours(&real, content).or_cannot("read", path)? {
            return refusal(
                "ironloop did not make it for this purpose",
                "remove it first, or choose another name",
            );
        }
        Ok(Self::File { path: real, content })
    }

    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        match self {
            Self::File { path, content } => replace(path, *content, bytes).or_cannot("write", path),
            Self::Stream(path) => match fs::write(path, bytes) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
                result => result.or_cannot("write to", path),
            },
        }
    }
}

pub fn is_ours(path: &Path, content: Content) -> io::Result<bool> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MOST_BYTES_SEARCHED).read_to_end(&mut bytes)?;
    let (searched, mark) = match content {
        Content::Text | Content::Page => {
            (bytes.split(|&byte| byte == b'\n').next().unwrap_or_default(), TEXT_MARK.to_owned())
        }
        Content::Executable => (&bytes[..], executable_mark()),
    };
    Ok(searched.windows(mark.len()).any(|window| window == mark.as_bytes()))
}

/// Puts a new file in place with one rename.
pub fn replace(path: &Path, content: Content, bytes: &[u8]) -> io::Result<()> {
    let mut options = File::options();
    options.write(true).create_new(true);
    set_mode(&mut options, content);
    let folder = path.parent().unwrap_or(Path::new(""));
    let mut file =
        tempfile::Builder::new().prefix(DRAFT_PREFIX).make_in(folder, |path| options.open(path))?;
    file.as_file_mut().write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}

#[cfg(unix)]
fn set_mode(options: &mut fs::OpenOptions, content: Content) {
    let before_umask = match content {
        Content::Text | Content::Page => 0o666,
        Content::Executable => 0o777,
    };
    std::os::unix::fs::OpenOptionsExt::mode(options, before_umask);
}

#[cfg(not(unix))]
fn set_mode(_: &mut fs::OpenOptions, _: Content) {}
