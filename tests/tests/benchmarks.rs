//! Each benchmark's script prints its `expected.txt`. Nothing is timed here.

use std::io;
use std::process::ExitCode;
use std::time::Duration;

use ironloop_tests::benchmarks::Set;
use ironloop_tests::cases::{Case, Expected};
use ironloop_tests::suite::Suite;
use ironloop_tests::{Script, benchmarks};

fn main() -> io::Result<ExitCode> {
    let mut suite = Suite::new("benchmarks", Duration::from_secs(180));
    for set in [Set::Main, Set::Styles, Set::Riff, Set::Monte] {
        let language = set.language();
        for benchmark in benchmarks::all(set)? {
            let case = Case {
                script: Script { language, ..Script::new(benchmark.source(language.extension(), 1)?) },
                name: benchmark.name,
                origin: benchmark.folder.display().to_string(),
                expected: Expected::Run { stdout: benchmark.expected, code: 0, error: None },
            };
            suite.add(&benchmark.group, &case);
        }
    }
    suite.run()
}
