//! A quick batch of generated programs, with and without inference, against the interpreter.
//!
//! `cargo run -p ironloop-tests --bin campaign -- --seed N --count 1` shrinks the failure of seed N.

use std::io;
use std::process::ExitCode;

use ironloop_tests::cases::Case;
use ironloop_tests::suite::Suite;
use ironloop_tests::{Script, campaign, generator, oracle};

fn main() -> io::Result<ExitCode> {
    let mut suite = Suite::new("generated", campaign::TIME_LIMIT);
    for seed in 0..100 {
        let script = generator::program(seed);
        if let Ok(expected) = oracle::answer(&script) {
            let name = format!("seed {seed}");
            suite.add(
                "generated",
                &Case { origin: name.clone(), name, script: Script::new(script), expected },
            );
        }
    }
    suite.run()
}
