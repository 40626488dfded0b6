//! Where the modules that a script imports come from.

use std::collections::{BTreeMap, VecDeque};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::SourceFile;

/// How many folder entries one listing looks at, so that a script in a home folder still compiles.
const MOST_ENTRIES: usize = 20_000;

/// Paths are relative to the main script's folder, with `/` between their parts and with their extension.
pub trait ModuleLoader: Sync {
    /// `None` if there is no such file, and an error that says why if there is one that cannot be read.
    fn load(&self, path: &str) -> Result<Option<SourceFile>, String>;

    /// The sorted paths that start with `prefix` and have `extension` (given without its dot), for an
    /// import whose path is computed. Hidden folders are searched only where `prefix` names them.
    fn list(&self, prefix: &str, extension: &str) -> Vec<String>;
}

/// Loads modules from the file system.
#[derive(Clone, Debug)]
pub struct FolderLoader {
    folder: PathBuf,
}

impl FolderLoader {
    /// Messages name a module by `folder` joined with its path, so an empty `folder` is the current one.
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into() }
    }
}

impl ModuleLoader for FolderLoader {
    fn load(&self, path: &str) -> Result<Option<SourceFile>, String> {
        let path = self.folder.join(path);
        match fs::metadata(&path) {
            Ok(metadata) if metadata.is_file() => {}
            Err(error) if error.kind() == ErrorKind::PermissionDenied => return Err(error.to_string()),
            // A folder is no module, and reading a pipe or a device might never end.
            _ => return Ok(None),
        }
        SourceFile::open(&path).map(Some).map_err(|error| error.to_string())
    }

    fn list(&self, prefix: &str, extension: &str) -> Vec<String> {
        let mut found = Vec::new();
        let mut budget = MOST_ENTRIES;
        // Breadth first, so that the files nearest to the script are the last to be left out.
        let mut folders = VecDeque::from([folder_part(prefix).to_owned()]);
        while let Some(folder) = folders.pop_front() {
            let place = Path::new(".").join(&self.folder).join(&folder);
            let mut entries: Vec<_> =
                fs::read_dir(place).into_iter().flatten().flatten().take(budget).collect();
            budget -= entries.len();
            entries.sort_by_cached_key(fs::DirEntry::file_name);
            for entry in entries {
                let Ok(name) = entry.file_name().into_string() else { continue };
                let path = format!("{folder}{name}");
                if !path.starts_with(prefix) {
                    continue;
                }
                // `file_type` does not follow links, which keeps the search out of cycles.
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    if !name.starts_with('.') {
                        folders.push_back(path + "/");
                    }
                } else if has_extension(&path, extension) && entry.path().is_file() {
                    found.push(path);
                }
            }
        }
        found.sort();
        found
    }
}

/// Loads modules from texts given in advance.
#[derive(Clone, Debug, Default)]
pub struct MemoryLoader {
    files: BTreeMap<String, String>,
}

impl<P: Into<String>, T: Into<String>> FromIterator<(P, T)> for MemoryLoader {
    fn from_iter<I: IntoIterator<Item = (P, T)>>(files: I) -> Self {
        Self { files: files.into_iter().map(|(path, text)| (path.into(), text.into())).collect() }
    }
}

impl ModuleLoader for MemoryLoader {
    fn load(&self, path: &str) -> Result<Option<SourceFile>, String> {
        Ok(self.files.get(&without_dots(path)).map(|text| SourceFile::new(path, text)))
    }

    fn list(&self, prefix: &str, extension: &str) -> Vec<String> {
        let folder = folder_part(prefix);
        let stored_folder = without_dots(folder);
        let is_hidden = |path: &str| folder_part(path).split('/').any(|name| name.starts_with('.'));
        (self.files.keys())
            .filter_map(|path| path.strip_prefix(&stored_folder))
            .filter(|rest| !is_hidden(rest) && has_extension(rest, extension))
            .map(|rest| format!("{folder}{rest}"))
            .filter(|path| path.starts_with(prefix))
            .collect()
    }
}

/// `path` up to and including its last `/`.
fn folder_part(path: &str) -> &str {
    &path[..path.rfind('/').map_or(0, |slash| slash + 1)]
}

fn has_extension(path: &str, extension: &str) -> bool {
    Path::new(path).extension().is_some_and(|found| found == extension)
}

/// Resolves `.` and `..` as a file system would.
fn without_dots(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split('/') {
        match part {
            "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILES: [&str; 7] = [
        "a.rhai",
        "notes.txt",
        "themes/red.rhai",
        "themes/dark/blue.rhai",
        "themes/.old/green.rhai",
        "then.rhai",
        ".git/hook.rhai",
    ];

    /// Each file's text is its path.
    fn with_both_loaders(check: impl Fn(&dyn ModuleLoader)) {
        check(&MemoryLoader::from_iter(FILES.map(|path| (path, path))));
        let folder = tempfile::tempdir().unwrap();
        for path in FILES {
            fs::create_dir_all(folder.path().join(folder_part(path))).unwrap();
            fs::write(folder.path().join(path), path).unwrap();
        }
        check(&FolderLoader::new(folder.path()));
    }

    #[test]
    fn loads_what_is_there() {
        with_both_loaders(|loader| {
            let text = |path| loader.load(path).unwrap().map(|file| file.text().to_owned());
            assert_eq!(text("themes/red.rhai").unwrap(), "themes/red.rhai");
            assert_eq!(text("./themes/../a.rhai").unwrap(), "a.rhai");
            for missing in ["b.rhai", "themes", "a.rhai/b.rhai", "\0.rhai"] {
                assert_eq!(text(missing), None);
            }
        });
    }

    #[test]
    fn lists_by_prefix_and_extension() {
        with_both_loaders(|loader| {
            let list = |prefix| loader.list(prefix, "rhai");
            assert_eq!(list(""), ["a.rhai", "themes/dark/blue.rhai", "themes/red.rhai", "then.rhai"]);
            assert_eq!(list("them"), ["themes/dark/blue.rhai", "themes/red.rhai"]);
            assert_eq!(list("./themes/r"), ["./themes/red.rhai"]);
            assert_eq!(list("themes/.old/"), ["themes/.old/green.rhai"]);
            assert!(list("missing/").is_empty());
        });
    }

    #[test]
    fn says_why_a_module_is_unreadable() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("old.rhai"), b"\n// caf\xe9").unwrap();
        let reason = FolderLoader::new(folder.path()).load("old.rhai").unwrap_err();
        assert!(reason.contains("old.rhai:2:7: byte 0xE9"), "{reason}");
    }
}
