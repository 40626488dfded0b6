//! Every conformance case, with and without inference. `cases/README.md` says how to select some.

use std::error::Error;
use std::process::ExitCode;
use std::time::Duration;
use std::{env, fs};

use clap::ValueEnum;
use ironloop::internal::Language;
use ironloop_tests::suite::Suite;
use ironloop_tests::{Target, cases, workspace};

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let mut suite = Suite::new("conformance", Duration::from_secs(20));
    let target =
        env::var("IRONLOOP_TARGET").map_or(Ok(Target::Program), |name| Target::from_str(&name, false))?;
    let paths = env::var_os("IRONLOOP_CASES").unwrap_or_else(|| "tests/cases".into());
    for path in env::split_paths(&paths).map(|path| workspace().join(path)) {
        for file in cases::files(&path).map_err(|error| format!("{}: {error}", path.display()))? {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            let topic = name.split('.').next().unwrap_or_default();
            for case in cases::parse(&file.to_string_lossy(), &fs::read_to_string(&file)?)? {
                // The launcher of modules ends as a Rhai program does.
                if target == Target::Program || case.script.language == Language::Rhai {
                    suite.add_in_modes(topic, &case, &[(target, true), (target, false)]);
                }
            }
        }
    }
    Ok(suite.run()?)
}
