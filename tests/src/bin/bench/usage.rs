//! What one process costs.

use std::io;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::Result;

pub struct Usage {
    pub cpu_seconds: f64,
    pub wall_seconds: f64,
    pub peak_bytes: u64,
    pub stdout: String,
}

/// How a process has to end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Success,
    /// With the exit code of a wrong script or a wrong call. What it says is not shown.
    Failure,
}

pub fn usage(command: &mut Command) -> Result<Usage> {
    usage_until(command, Ending::Success)
}

fn usage_until(command: &mut Command, ending: Ending) -> Result<Usage> {
    if ending == Ending::Failure {
        command.stderr(Stdio::null());
    }
    let start = Instant::now();
    let spawned = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn();
    let mut child = spawned.map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let stdout = io::read_to_string(child.stdout.take().expect("it is piped"))?;
    let used = child.wait4()?;
    if !matches!((ending, used.status.code()), (Ending::Success, Some(0)) | (Ending::Failure, Some(1 | 2))) {
        return Err(format!("{command:?} ended with {}", used.status).into());
    }
    Ok(Usage {
        cpu_seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        wall_seconds: start.elapsed().as_secs_f64(),
        peak_bytes: used.rusage.maxrss,
        stdout,
    })
}

/// Like [`usage`], with a truer peak where GNU time is installed. Linux never reports a child's peak as less
/// than its parent's, and GNU time is a smaller parent than this program is.
pub fn usage_with_exact_peak(command: &mut Command, ending: Ending) -> Result<Usage> {
    let version = Command::new("time").arg("--version").output();
    if !version.is_ok_and(|version| version.status.success()) {
        return usage_until(command, ending);
    }
    let report = tempfile::NamedTempFile::new()?;
    let mut timed = Command::new("time");
    timed.args(["--quiet", "--format=%M", "--output"]).arg(report.path());
    let used = usage_until(timed.arg(command.get_program()).args(command.get_args()), ending)?;
    let kibibytes: u64 = std::fs::read_to_string(report.path())?.trim().parse()?;
    Ok(Usage { peak_bytes: kibibytes * 1024, ..used })
}
