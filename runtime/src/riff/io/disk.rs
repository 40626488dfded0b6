//! A file that may be both read and written, with a buffer for each.

use std::cell::Cell;
use std::fs;
use std::io::{self, BufReader, ErrorKind, Seek, SeekFrom, Write};
use std::path::PathBuf;

use super::standard;

const BUFFER_SIZE: usize = 1 << 15;

thread_local! {
    /// The first failed write that no `flush` has told the script of, and whose file is gone or finished with.
    static LOSS: Cell<Option<String>> = const { Cell::new(None) };
}

/// Says what was lost since it was last asked.
pub fn take_loss() -> Option<String> {
    LOSS.try_with(Cell::take).ok().flatten()
}

pub struct Disk {
    path: PathBuf,
    reader: BufReader<fs::File>,
    /// What has not been written yet, if the file may be written.
    pending: Option<Vec<u8>>,
    /// The first failure of a write since the last flush.
    failure: Option<io::Error>,
}

impl Disk {
    /// `mode` is `r`, `w` or `a`, then perhaps `+`, then perhaps `b`.
    pub fn open(path: &[u8], mode: &[u8]) -> io::Result<Self> {
        let (letter, does_both) = match mode {
            [letter @ (b'r' | b'w' | b'a'), b'+', rest @ ..] | [letter @ (b'r' | b'w' | b'a'), rest @ ..]
                if rest.iter().all(|&byte| byte == b'b') =>
            {
                (*letter, mode.get(1) == Some(&b'+'))
            }
            _ => {
                return Err(io::Error::new(
                    ErrorKind::InvalidInput,
                    format!("invalid mode '{}'", mode.escape_ascii()),
                ));
            }
        };
        let is_writable = does_both || letter != b'r';
        let path = path_of(path);
        let file = fs::OpenOptions::new()
            .read(does_both || letter == b'r')
            .write(is_writable)
            .append(letter == b'a')
            .truncate(letter == b'w')
            .create(letter != b'r')
            .open(&path)?;
        let reader = BufReader::with_capacity(BUFFER_SIZE, file);
        Ok(Self { path, reader, pending: is_writable.then(Vec::new), failure: None })
    }

    pub fn is_writable(&self) -> bool {
        self.pending.is_some()
    }

    #[inline]
    pub fn reader(&mut self) -> &mut BufReader<fs::File> {
        if self.pending.as_ref().is_some_and(|pending| !pending.is_empty()) {
            self.write_pending();
        }
        &mut self.reader
    }

    pub fn write(&mut self, bytes: &[u8]) {
        let Some(pending) = &mut self.pending else { return };
        if !self.reader.buffer().is_empty() {
            #[expect(clippy::seek_from_current, reason = "seeking gives back what was read ahead")]
            let _ = self.reader.seek(SeekFrom::Current(0));
        }
        pending.extend_from_slice(bytes);
        if pending.len() > BUFFER_SIZE {
            self.write_pending();
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.write_pending();
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Flushes when the script is not there to hear of a failure, which [`take_loss`] then gives.
    pub fn finish(&mut self) {
        if let Err(error) = self.flush() {
            let loss =
                take_loss().unwrap_or_else(|| format!("cannot write to '{}': {error}", self.path.display()));
            _ = LOSS.try_with(|first| first.set(Some(loss)));
            standard::note_pending_output();
        }
    }

    fn write_pending(&mut self) {
        let Some(pending) = &mut self.pending else { return };
        if let Err(error) = self.reader.get_mut().write_all(pending) {
            self.failure.get_or_insert(error);
        }
        pending.clear();
    }
}

impl Drop for Disk {
    fn drop(&mut self) {
        self.finish();
    }
}

#[cfg(unix)]
fn path_of(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
fn path_of(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
