//! The ways in which a command fails, each with its exit code.

use std::backtrace::Backtrace;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, mem};

use ironloop::internal::Report;

use super::cache::Cache;
use super::console;

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    /// An error in the script, which has been drawn already.
    Script,
    /// An error in the script, which has not.
    Refused(Complaint),
    /// The call or the machine is at fault: a missing file, a full disk, no toolchain.
    Call { message: String, help: Option<String> },
    /// ironloop is at fault. `log` is for whoever mends it, and is saved rather than shown.
    Internal { what: &'static str, log: String },
}

impl Failure {
    pub fn call(message: impl Into<String>) -> Self {
        Self::Call { message: message.into(), help: None }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        match self {
            Self::Call { message, .. } => Self::Call { message, help: Some(help.into()) },
            other => other,
        }
    }

    /// Tells the user, and gives the exit code.
    pub fn report(self) -> u8 {
        let exit_code = self.exit_code();
        self.complaint().iter().for_each(Complaint::draw);
        exit_code
    }

    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Script | Self::Refused(_) => 1,
            Self::Call { .. } => 2,
            Self::Internal { .. } => 70,
        }
    }

    /// What is still to be said. A log is saved on the way.
    pub fn complaint(self) -> Option<Complaint> {
        Some(match self {
            Self::Script => return None,
            Self::Refused(complaint) => complaint,
            Self::Call { message, help } => Complaint::General { message, help },
            Self::Internal { what, log } => {
                let help = match save_log(&log) {
                    Ok(path) => {
                        format!("please report it with your script and the log in {}", path.display())
                    }
                    Err(error) => {
                        format!("please report it with your script; no log could be saved: {error}")
                    }
                };
                let message = format!("sorry, {what}: this is a bug in ironloop, not in your script");
                Complaint::General { message, help: Some(help) }
            }
        })
    }
}

pub enum Complaint {
    Located(Box<Report>),
    General { message: String, help: Option<String> },
}

impl Complaint {
    pub fn draw(&self) {
        match self {
            Self::Located(report) => console::show(report),
            Self::General { message, help } => console::error(message, help.as_deref()),
        }
    }
}

pub trait Context<T> {
    /// Words a failure as "cannot VERB `PATH`: REASON".
    fn or_cannot(self, verb: &str, path: &Path) -> Result<T>;
}

impl<T> Context<T> for io::Result<T> {
    fn or_cannot(self, verb: &str, path: &Path) -> Result<T> {
        self.map_err(|error| Failure::call(format!("cannot {verb} `{}`: {error}", path.display())))
    }
}

/// Turns a panic, on this thread or on one that it joins, into a failure with a log.
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    static LOG: Mutex<String> = Mutex::new(String::new());
    let log = || LOG.lock().unwrap_or_else(PoisonError::into_inner);
    panic::set_hook(Box::new(move |info| *log() += &format!("{info}\n{}\n", Backtrace::force_capture())));
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(Failure::Internal { what: "the compiler crashed", log: mem::take(&mut log()) })
    })
}

fn save_log(log: &str) -> io::Result<PathBuf> {
    let folder = Cache::open().map_or_else(|_| env::temp_dir(), |cache| cache.logs());
    let (mut file, path) =
        tempfile::Builder::new().prefix("ironloop-").suffix(".log").tempfile_in(folder)?.keep()?;
    let call: Vec<_> = env::args_os().collect();
    write!(file, "ironloop {}\n{call:?}\n\n{log}", env!("CARGO_PKG_VERSION"))?;
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_on_another_thread_becomes_a_log() {
        let result = catch_panic(|| -> Result<()> {
            std::thread::spawn(|| panic!("the cause")).join().map_err(|panic| panic::resume_unwind(panic))
        });
        drop(panic::take_hook());
        assert!(matches!(result, Err(Failure::Internal { log, .. }) if log.contains("the cause")));
    }
}
