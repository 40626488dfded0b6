//! How the cache tells that two things are the same.

use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

/// A digest, in hexadecimal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Key(String);

impl Key {
    pub fn of(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        let mut hasher = blake3::Hasher::new();
        for part in parts {
            // The length keeps one part from running into the next.
            hasher.update(&part.as_ref().len().to_le_bytes()).update(part.as_ref());
        }
        Self(hasher.finalize().to_hex()[..32].to_owned())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// Stands for a file that is too large to read on every run, or for its absence.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    path: PathBuf,
    state: Option<String>,
}

impl Stamp {
    pub fn of(path: &Path) -> Self {
        Self { path: path.to_owned(), state: fs::metadata(path).ok().as_ref().map(state) }
    }

    pub fn is_current(&self) -> bool {
        *self == Self::of(&self.path)
    }
}

/// Installers keep or fix a file's modification time, but they cannot choose its inode or its change time.
#[cfg(unix)]
fn state(file: &Metadata) -> String {
    use std::os::unix::fs::MetadataExt;
    format!("{:?}", (file.len(), file.modified().ok(), file.ino(), file.ctime(), file.ctime_nsec()))
}

#[cfg(not(unix))]
fn state(file: &Metadata) -> String {
    format!("{:?}", (file.len(), file.modified().ok(), file.created().ok()))
}
