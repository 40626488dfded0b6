//! Large scripts compile and give their answers, and those past a limit are refused. `bench --set scale` times them.

use std::io;
use std::process::ExitCode;
use std::time::Duration;

use ironloop_tests::Target;
use ironloop_tests::scale::Topic;
use ironloop_tests::suite::Suite;

/// Enough for a top level to be cut into parts, and for a literal to become static data.
const SOME_LINES: usize = 600;
/// These take seconds each, so only one script of each language has the full size.
const FULL_SIZES: [(Topic, &str, usize); 2] =
    [(Topic::Growth, "small functions", 10_000), (Topic::Tables, "numbers", 50_000)];

fn main() -> io::Result<ExitCode> {
    let mut suite = Suite::new("scale", Duration::from_secs(20));
    let inferred = [(Target::Program, true)];
    for topic in [Topic::Growth, Topic::Tables, Topic::Chains, Topic::Multiplying, Topic::Refused] {
        for case in topic.cases(SOME_LINES)? {
            match topic {
                Topic::Tables => suite.add(topic.name(), &case),
                _ => suite.add_in_modes(topic.name(), &case, &inferred),
            }
        }
    }
    for (topic, name, lines) in FULL_SIZES {
        let cases = topic.cases(lines)?.into_iter().filter(|case| case.name == name);
        cases.for_each(|case| suite.add_in_modes(&format!("{lines} lines"), &case, &inferred));
    }
    suite.run()
}
