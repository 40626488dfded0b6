//! A quick batch of generated programs against the interpreter: as programs, as modules, and with a host.
//!
//! `cargo run -p ironloop-tests --bin campaign -- --seed N --count 1 --target T` shrinks the failure of seed N.

use std::io;
use std::ops::Range;
use std::process::ExitCode;

use ironloop_tests::cases::Case;
use ironloop_tests::suite::Suite;
use ironloop_tests::{Script, Target, campaign};

/// The seeds for each target, and whether it is compiled with inference, without it, or both.
const SLICES: &[(Target, Range<u64>, &[bool])] = &[
    (Target::Program, 0..100, &[true, false]),
    (Target::Module, 100..108, &[true]),
    (Target::Host, 0..24, &[true]),
    (Target::SyncHost, 24..32, &[true, false]),
];

fn main() -> io::Result<ExitCode> {
    let mut suite = Suite::new("generated", campaign::TIME_LIMIT);
    for (target, seeds, inference) in SLICES {
        let modes = Vec::from_iter(inference.iter().map(|&infer| (*target, infer)));
        let topic = if target.has_host() { "hosted" } else { "generated" };
        for seed in seeds.clone() {
            let script = campaign::program(seed, *target);
            if let Ok(expected) = campaign::answer(&script, *target) {
                let name = format!("seed {seed}");
                let case = Case { origin: name.clone(), name, script: Script::new(script), expected };
                suite.add_in_modes(topic, &case, &modes);
            }
        }
    }
    suite.run()
}
