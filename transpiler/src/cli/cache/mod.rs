//! Keeps runtimes and programs between runs, safely under concurrent runs and kills.
//!
//! - A file is made in `scratch/` and renamed into place, so none is ever seen half-written.
//! - A built file counts only while it matches the digest beside it, so damage causes a rebuild.
//! - Each entry has a lock, so that of many runs that want it, one builds and the others wait.
//! - Every run shares one more lock until its program starts, and whatever removes files holds it alone.

mod key;
mod place;
mod trim;

use std::env;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::console;
use super::failure::{Context, Failure, Result};
pub use key::{Key, Stamp};

const DEFAULT_MEGABYTES: u64 = 512;

const RECEIPTS: &str = "receipts";
const LOGS: &str = "logs";
const SCRATCH: &str = "scratch";
const FOLDERS: [&str; 5] = [Shelf::Runtimes.folder(), Shelf::Programs.folder(), RECEIPTS, LOGS, SCRATCH];

/// A kind of thing that rustc builds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shelf {
    Runtimes,
    Programs,
}

impl Shelf {
    const fn folder(self) -> &'static str {
        match self {
            Self::Runtimes => "runtimes",
            Self::Programs => "programs",
        }
    }

    fn file_name(self) -> String {
        match self {
            Self::Runtimes => "libironloop_runtime.rlib".to_owned(),
            Self::Programs => format!("script{}", env::consts::EXE_SUFFIX),
        }
    }
}

pub struct Cache {
    folder: PathBuf,
    /// Closed, and so released, by the `exec` that starts the program.
    lock: File,
}

impl Cache {
    pub fn open() -> Result<Self> {
        let folder = place::private_folder()?;
        let open = || {
            let lock = File::create(folder.join("lock"))?;
            lock.lock_shared()?;
            FOLDERS.iter().try_for_each(|name| make_folder(&folder.join(name)))?;
            Ok(lock)
        };
        Ok(Self { lock: open().or_cannot("use the cache in", &folder)?, folder })
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    pub fn logs(&self) -> PathBuf {
        self.folder.join(LOGS)
    }

    /// The built file, if it is there and whole.
    pub fn find(&self, shelf: Shelf, key: &Key) -> Option<PathBuf> {
        let entry = self.entry(shelf, key);
        let file = entry.join(shelf.file_name());
        let digest = read_and_mark_used(&entry.join("digest")).ok()?;
        // A cache that was restored from an archive may have lost its files' modes.
        let can_be_used = shelf == Shelf::Runtimes || which::which(&file).is_ok();
        (can_be_used && digest_of(&file).ok()?.as_str().as_bytes() == digest).then_some(file)
    }

    /// `build` is given an empty folder to work in, and the path in it of the file that it must make.
    pub fn find_or_build(
        &self,
        shelf: Shelf,
        key: &Key,
        build: impl FnOnce(&Path, &Path) -> Result<()>,
    ) -> Result<PathBuf> {
        let entry = self.entry(shelf, key);
        let _lock = lock_entry(&entry).or_cannot("write to", &entry)?;
        if let Some(file) = self.find(shelf, key) {
            return Ok(file);
        }
        // The name is new each time, because the rustc of a killed run may still be writing to the last one.
        let scratch = tempfile::tempdir_in(self.folder.join(SCRATCH)).or_cannot("write to", &self.folder)?;
        let (built, file) = (scratch.path().join(shelf.file_name()), entry.join(shelf.file_name()));
        build(scratch.path(), &built)?;
        let install = || {
            let (digest, digest_file) = (digest_of(&built)?, entry.join("digest"));
            [&file, &digest_file]
                .into_iter()
                .filter(|path| path.is_dir())
                .try_for_each(fs::remove_dir_all)?;
            fs::rename(&built, &file)?;
            self.write(&digest_file, digest.as_str().as_bytes())
        };
        install().or_cannot("write", &file)?;
        Ok(file)
    }

    pub fn receipt<T: DeserializeOwned>(&self, key: &Key) -> Option<T> {
        serde_json::from_slice(&read_and_mark_used(&self.folder.join(RECEIPTS).join(key.as_str())).ok()?).ok()
    }

    pub fn save_receipt(&self, key: &Key, receipt: &impl Serialize) {
        if let Ok(bytes) = serde_json::to_vec(receipt) {
            // Without its receipt, a script is only transpiled again.
            let _ = self.write(&self.folder.join(RECEIPTS).join(key.as_str()), &bytes);
        }
    }

    /// Makes room for a build, unless another run is using the cache. Files found before may be gone after.
    pub fn trim(&self) -> Result<()> {
        let most_bytes = megabytes()?.saturating_mul(1_000_000);
        self.lock.unlock().or_cannot("unlock", &self.folder)?;
        if self.lock.try_lock().is_ok() {
            // With no other run alive, all that is in `scratch/` was left by killed ones.
            trim::trim([self.folder.join(SCRATCH)].into_iter(), 0);
            trim::trim(FOLDERS.iter().map(|name| self.folder.join(name)), most_bytes);
            self.lock.unlock().or_cannot("unlock", &self.folder)?;
        }
        self.lock.lock_shared().or_cannot("lock", &self.folder)
    }

    /// Waits for the builds that are under way.
    pub fn clear(self) -> Result<()> {
        self.lock.unlock().and_then(|()| self.lock.lock()).or_cannot("lock", &self.folder)?;
        let mut entries = FOLDERS.iter().flat_map(|name| trim::children(&self.folder.join(name)));
        entries.try_for_each(|entry| trim::remove(&entry).or_cannot("remove", &entry))
    }

    fn entry(&self, shelf: Shelf, key: &Key) -> PathBuf {
        self.folder.join(shelf.folder()).join(key.as_str())
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut file = tempfile::NamedTempFile::new_in(self.folder.join(SCRATCH))?;
        file.write_all(bytes)?;
        file.persist(path)?;
        Ok(())
    }
}

/// A file in its place is damage. Another run may be removing it too.
fn make_folder(path: &Path) -> io::Result<()> {
    if path.is_file() {
        let _ = fs::remove_file(path);
    }
    fs::create_dir_all(path)
}

fn lock_entry(entry: &Path) -> io::Result<File> {
    make_folder(entry)?;
    let lock = File::create(entry.join("lock"))?;
    if lock.try_lock().is_err() {
        let _spinner = console::spinner("Waiting for another ironloop to finish building");
        lock.lock()?;
    }
    Ok(lock)
}

fn digest_of(file: &Path) -> io::Result<Key> {
    Ok(Key::of([fs::read(file)?]))
}

fn read_and_mark_used(path: &Path) -> io::Result<Vec<u8>> {
    File::options().write(true).open(path)?.set_modified(SystemTime::now())?;
    fs::read(path)
}

fn megabytes() -> Result<u64> {
    let Some(value) = env::var_os("IRONLOOP_CACHE_MB") else { return Ok(DEFAULT_MEGABYTES) };
    value.to_string_lossy().parse().map_err(|_| {
        Failure::call(format!(
            "`IRONLOOP_CACHE_MB` must be a whole number of megabytes, not `{}`",
            value.display()
        ))
    })
}
