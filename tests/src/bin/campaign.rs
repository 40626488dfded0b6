//! `cargo run -p ironloop-tests --bin campaign -- --seed N --count N`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

use clap::Parser;
use ironloop_tests::Target;
use ironloop_tests::campaign::{self, Campaign, Failure};

const PROGRAMS_IN_A_BATCH: u64 = 64;

/// Compares ironloop, with and without inference, with the Rhai interpreter on generated programs.
#[derive(Parser)]
struct Arguments {
    /// The seed of the first program. Each next program has the next seed.
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many programs to generate.
    #[arg(long, default_value_t = 1000)]
    count: u64,
    /// Test the lines of this file in place of generated programs. Each is a script, and its number is its seed.
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seed", "count", "show"])]
    lines: Option<PathBuf>,
    /// What to compile each program into.
    #[arg(long, value_enum, default_value_t)]
    target: Target,
    /// Compile only with inference, or only without it.
    #[arg(long, value_name = "BOOL")]
    infer: Option<bool>,
    /// Shrink one failure for each of this many causes, the commonest first.
    #[arg(long, default_value_t = 3, value_name = "CAUSES")]
    shrink: usize,
    /// Stop shrinking a failure after this many batches of edits.
    #[arg(long, default_value_t = 20)]
    rounds: usize,
    /// Where to save failures [default: campaign-failures, beside this executable].
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    /// Print the program of the first seed, and test nothing.
    #[arg(long)]
    show: bool,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    if arguments.show {
        print!("{}", campaign::program(arguments.seed, arguments.target));
        return ExitCode::SUCCESS;
    }
    run(arguments).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run(
    Arguments { seed, count, lines, target, infer, shrink, rounds, out, .. }: Arguments,
) -> io::Result<ExitCode> {
    let out = out.unwrap_or(env::current_exe()?.with_file_name("campaign-failures"));
    let mut campaign = Campaign::open(target, infer.map_or(vec![true, false], |infer| vec![infer]))?;
    let mut failures = Vec::new();
    let text = lines.map(fs::read_to_string).transpose()?;
    let lines = text.as_ref().map(|text| Vec::from_iter(text.lines()));
    let (seed, count) = lines.as_ref().map_or((seed, count), |lines| (1, lines.len() as u64));
    let script = |seed: u64| match &lines {
        Some(lines) => format!("{}\n", lines[seed as usize - 1]),
        None => campaign::program(seed, target),
    };
    let end = seed.saturating_add(count);
    for first in (seed..end).step_by(PROGRAMS_IN_A_BATCH as usize) {
        let last = first.saturating_add(PROGRAMS_IN_A_BATCH).min(end);
        for failure in campaign.test((first..last).map(|seed| (seed, script(seed))))? {
            save(&out.join(failure.name()), &failure)?;
            failures.push(failure);
        }
        eprintln!("{} of {count} programs, {} failures", last - seed, failures.len());
    }
    print!("{}", campaign.tally);
    if failures.is_empty() {
        return Ok(ExitCode::SUCCESS);
    }

    let causes = by_cause(&failures);
    println!("\nfailures by cause, each with its shortest program, saved in {}:", out.display());
    for (count, shortest) in &causes {
        let headline = shortest.account.lines().next().unwrap_or_default();
        println!("{count:5}  {}  {headline:.120}", shortest.name());
    }
    for (_, failure) in causes.into_iter().take(shrink) {
        let shrunk = campaign.shrink(failure, rounds)?;
        save(&out.join(format!("{}_shrunk", shrunk.name())), &shrunk)?;
        println!("\n{}, shrunk:\n{}\n{}", shrunk.name(), shrunk.script, shrunk.account);
    }
    Ok(ExitCode::FAILURE)
}

/// The number of failures and the shortest of them, for each cause, the commonest first.
fn by_cause(failures: &[Failure]) -> Vec<(usize, &Failure)> {
    let mut causes = BTreeMap::new();
    for failure in failures {
        let (count, shortest) = causes.entry(failure.cause()).or_insert((0, failure));
        *count += 1;
        if failure.script.len() < shortest.script.len() {
            *shortest = failure;
        }
    }
    let mut causes: Vec<_> = causes.into_values().collect();
    causes.sort_by_key(|(count, _)| std::cmp::Reverse(*count));
    causes
}

/// The script as `STEM.rhai`, and what went wrong as `STEM.txt`.
fn save(stem: &Path, failure: &Failure) -> io::Result<()> {
    stem.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(stem.with_extension("rhai"), &failure.script)?;
    fs::write(stem.with_extension("txt"), &failure.account)
}
