//! Files and the standard streams.

mod disk;
mod input;
pub(super) mod standard;

use std::cell::RefCell;
use std::io::{self, BufRead};

use self::disk::Disk;
pub(super) use self::input::{has_more, read_all, read_bytes, read_line};
use super::guarded::Guarded;
use super::{At, Error, Result};
use crate::Rc;

/// A handle that is cheap to clone.
#[derive(Clone)]
pub struct File(Rc<Stream>);

enum Stream {
    Input,
    Output,
    Errors,
    /// Nothing once it is closed.
    Disk(Guarded<Option<Disk>>),
}

thread_local! {
    static STANDARD: [File; 3] = [Stream::Input, Stream::Output, Stream::Errors].map(|stream| File(Rc::new(stream)));
    /// The files that may have unwritten bytes. A cycle of tables may keep one from ever being dropped.
    static WRITABLE: RefCell<Vec<File>> = const { RefCell::new(Vec::new()) };
}

pub fn stdin() -> File {
    STANDARD.with(|streams| streams[0].clone())
}

pub fn stdout() -> File {
    STANDARD.with(|streams| streams[1].clone())
}

pub fn stderr() -> File {
    STANDARD.with(|streams| streams[2].clone())
}

/// Writes what is pending in each open file, and fails if any write has failed unnoticed.
pub(super) fn flush_files() -> Result<()> {
    for file in WRITABLE.try_with(RefCell::take).unwrap_or_default() {
        if let Stream::Disk(disk) = &*file.0 {
            disk.lock().iter_mut().for_each(Disk::finish);
        }
    }
    disk::take_loss().map_or(Ok(()), |loss| Err(Error::failed(format_args!("{loss}"), At::NOWHERE)))
}

impl File {
    pub(super) fn open(path: &[u8], mode: &[u8], at: At) -> Result<Self> {
        // Files that the script has let go of are closed first, since this may be one of them.
        WRITABLE.with_borrow_mut(|files| files.retain(|file| Rc::strong_count(&file.0) > 1));
        let disk = Disk::open(path, mode).map_err(|error| {
            Error::failed(format_args!("cannot open '{}': {error}", String::from_utf8_lossy(path)), at)
        })?;
        let is_writable = disk.is_writable();
        let file = Self(Rc::new(Stream::Disk(Guarded::new(Some(disk)))));
        if is_writable {
            standard::note_pending_output();
            WRITABLE.with_borrow_mut(|files| files.push(file.clone()));
        }
        Ok(file)
    }

    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// The standard streams stay open.
    pub(super) fn close(&self) {
        if let Stream::Disk(disk) = &*self.0 {
            disk.lock().take();
        }
    }

    /// A failure shows in [`flush`](Self::flush), or else when the script ends.
    pub(super) fn write(&self, bytes: &[u8]) {
        match &*self.0 {
            Stream::Input => {}
            Stream::Output => standard::write(bytes),
            Stream::Errors => standard::write_error(bytes),
            Stream::Disk(disk) => disk.lock().iter_mut().for_each(|disk| disk.write(bytes)),
        }
    }

    pub(super) fn flush(&self) -> io::Result<()> {
        match &*self.0 {
            Stream::Input | Stream::Errors => {}
            Stream::Output => standard::flush(),
            Stream::Disk(disk) => return disk.lock().as_mut().map_or(Ok(()), Disk::flush),
        }
        Ok(())
    }

    pub(super) fn read_byte(&self) -> Option<u8> {
        match &*self.0 {
            Stream::Input => standard::read_byte(),
            Stream::Output | Stream::Errors => None,
            Stream::Disk(disk) => input::read_byte(disk.lock().as_mut()?.reader()),
        }
    }

    /// What cannot be read from is at its end.
    #[inline]
    pub(super) fn read<T>(&self, read: impl FnOnce(&mut dyn BufRead) -> T) -> T {
        match &*self.0 {
            Stream::Input => standard::read(read),
            Stream::Output | Stream::Errors => read(&mut io::empty()),
            Stream::Disk(disk) => match &mut *disk.lock() {
                Some(disk) => read(disk.reader()),
                None => read(&mut io::empty()),
            },
        }
    }
}
