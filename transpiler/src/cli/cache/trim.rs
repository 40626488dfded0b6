//! Keeps the cache within its size by removing what was used longest ago.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

/// What the smallest file takes on most disks.
const BLOCK_BYTES: u64 = 4096;

/// A file, or a folder of files, that goes as a whole.
struct Entry {
    path: PathBuf,
    bytes: u64,
    used: SystemTime,
}

/// Each child of each of `folders` is an entry.
pub fn trim(folders: impl Iterator<Item = PathBuf>, most_bytes: u64) {
    let mut entries: Vec<Entry> = folders.flat_map(|folder| children(&folder)).map(measure).collect();
    entries.sort_by_key(|entry| Reverse(entry.used));
    let mut total = 0;
    for entry in entries {
        total += entry.bytes;
        if total > most_bytes {
            // What cannot be removed now is tried again after the next build.
            let _ = remove(&entry.path);
        }
    }
}

pub fn children(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

pub fn remove(path: &Path) -> io::Result<()> {
    if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) }
}

fn measure(path: PathBuf) -> Entry {
    let files = children(&path);
    let mut entry = Entry { path: path.clone(), bytes: 0, used: SystemTime::UNIX_EPOCH };
    for file in files.iter().chain([&path]).flat_map(fs::metadata) {
        entry.bytes += file.len().next_multiple_of(BLOCK_BYTES);
        entry.used = entry.used.max(file.modified().unwrap_or(SystemTime::UNIX_EPOCH));
    }
    entry
}
