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

pub fn usage(command: &mut Command) -> Result<Usage> {
    let start = Instant::now();
    let spawned = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn();
    let mut child = spawned.map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let stdout = io::read_to_string(child.stdout.take().expect("it is piped"))?;
    let used = child.wait4()?;
    if !used.status.success() {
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
pub fn usage_with_exact_peak(command: &mut Command) -> Result<Usage> {
    let version = Command::new("time").arg("--version").output();
    if !version.is_ok_and(|version| version.status.success()) {
        return usage(command);
    }
    let report = tempfile::NamedTempFile::new()?;
    let mut timed = Command::new("time");
    timed.args(["--format=%M", "--output"]).arg(report.path());
    let used = usage(timed.arg(command.get_program()).args(command.get_args()))?;
    let kibibytes: u64 = std::fs::read_to_string(report.path())?.trim().parse()?;
    Ok(Usage { peak_bytes: kibibytes * 1024, ..used })
}
