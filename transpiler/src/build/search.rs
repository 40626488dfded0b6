//! Finds the scripts in a folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::driver::Language;

pub struct Unreadable {
    pub folder: PathBuf,
    pub error: io::Error,
}

/// The files with a script's extension in the folder and those below it, in the order of their paths, but for what
/// is hidden. An error stands in the place of each folder that cannot be read.
pub fn scripts_in(folder: &Path) -> Vec<Result<PathBuf, Unreadable>> {
    let mut found = Vec::new();
    search(folder, &mut Vec::new(), &mut found);
    found
}

/// `around` holds the real paths of the folders above, so that a link to one of them is not followed.
fn search(folder: &Path, around: &mut Vec<PathBuf>, found: &mut Vec<Result<PathBuf, Unreadable>>) {
    // Cargo marks its target folder as a cache.
    if !around.is_empty() && folder.join("CACHEDIR.TAG").exists() {
        return;
    }
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let (real, entries) = match (fs::canonicalize(folder), entries) {
        (Ok(real), _) if around.contains(&real) => return,
        (Ok(real), Ok(entries)) => (real, entries),
        (Err(error), _) | (_, Err(error)) => {
            return found.push(Err(Unreadable { folder: folder.to_owned(), error }));
        }
    };
    let shown = entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<PathBuf> = shown.map(fs::DirEntry::path).collect();
    paths.sort();
    around.push(real);
    for path in paths {
        if path.is_dir() {
            search(&path, around, found);
        } else if path.is_file() && Language::of_path(&path).is_some() {
            found.push(Ok(path));
        }
    }
    around.pop();
}
