//! Running a program that may never end.

use std::io::{self, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

/// Past this much on one stream the pipe is closed, which stops a program that prints for ever.
const MOST_BYTES: u64 = 16 << 20;

#[derive(Clone, Debug)]
pub struct Run {
    /// `None` if the program was stopped at its time limit.
    pub status: Option<ExitStatus>,
    /// A byte that is not part of valid UTF-8 stands as `\xff`, so that no two such bytes compare equal.
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// `None` if the program was stopped or crashed.
    pub fn code(&self) -> Option<i32> {
        self.status?.code()
    }
}

pub fn run(command: &mut Command, stdin: &str, limit: Duration) -> io::Result<Run> {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let deadline = Instant::now() + limit;
    let (mut input, stdin) = (child.stdin.take().expect("it is piped"), stdin.to_owned());
    // A program need not read its input, so a failure to write it means nothing.
    thread::spawn(move || input.write_all(stdin.as_bytes()));
    let streams =
        [drain(child.stdout.take().expect("it is piped")), drain(child.stderr.take().expect("it is piped"))];

    let mut timed_out = false;
    let [stdout, stderr] = streams.map(|stream| {
        stream.recv_timeout(deadline.saturating_duration_since(Instant::now())).or_else(|_| {
            timed_out = true;
            child.kill().map(|()| stream.recv().unwrap_or_default())
        })
    });
    let status = child.wait()?;
    Ok(Run { status: (!timed_out).then_some(status), stdout: stdout?, stderr: stderr? })
}

fn drain(stream: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        // What was read before a failure is still the best account of the run.
        let _ = stream.take(MOST_BYTES).read_to_end(&mut bytes);
        sender.send(escape_invalid(&bytes))
    });
    receiver
}

fn escape_invalid(bytes: &[u8]) -> String {
    bytes.utf8_chunks().map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii())).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn bytes_that_are_not_text_stay_distinct() {
        assert_eq!(super::escape_invalid(b"\xc3\xa9\n\xe9\xff."), "é\n\\xe9\\xff.");
    }
}
