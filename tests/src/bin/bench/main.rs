//! Times the benchmarks on ironloop and on its peers, in one run, and checks every answer.

mod chart;
mod contender;
mod iterator;
mod lab;
mod scale;
mod table;
mod usage;

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use ironloop_tests::benchmarks::{self, Set};

use contender::{Contender, Row};
use lab::Lab;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Times the benchmarks on ironloop and on its peers, and checks every answer.
#[derive(Parser)]
struct Options {
    /// The benchmarks to run [default: all]
    names: Vec<String>,
    /// Which set they are from
    #[arg(long, default_value = "main")]
    set: Set,
    /// What to time beside ironloop and hand-written Rust; with no value, nothing
    #[arg(long, value_delimiter = ',', num_args = 0..=1, default_value = "luajit,grain,rhai")]
    peers: Vec<Contender>,
    /// With `--set riff`, also time this Riff interpreter
    #[arg(long, value_name = "PATH")]
    riff: Option<PathBuf>,
    /// Also write the tables to this file
    #[arg(long, value_name = "FILE")]
    markdown: Option<PathBuf>,
    /// Draw the geometric means as a bar chart in this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

fn main() -> ExitCode {
    if let Err(error) = run(&Options::parse()) {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn run(options: &Options) -> Result<()> {
    if options.riff.is_some() && options.set != Set::Riff {
        return Err("`--riff` needs `--set riff`".into());
    }
    if options.set == Set::Scale {
        let lab = Lab::set_up(&[], options.set.language(), None)?;
        return publish(&scale::tables(&lab, &options.names)?, options);
    }
    let mut benchmarks = benchmarks::all(options.set)?;
    let known: Vec<&str> = benchmarks.iter().map(|benchmark| benchmark.name.as_str()).collect();
    if let Some(name) = options.names.iter().find(|name| !known.contains(&name.as_str())) {
        return Err(format!("`{name}` is not one of {}", known.join(", ")).into());
    }
    benchmarks.retain(|benchmark| options.names.is_empty() || options.names.contains(&benchmark.name));

    let mut contenders = [&[Contender::Rust, Contender::Ironloop], &options.peers[..]].concat();
    contenders.extend(options.riff.is_some().then_some(Contender::Riff));
    contenders.sort();
    contenders.dedup();
    contenders.retain(|contender| contender.can_run(options.set));
    if contenders.contains(&Contender::Luajit) && !lab::has_luajit() {
        eprintln!("LuaJIT is not installed, and is left out");
        contenders.retain(|&contender| contender != Contender::Luajit);
    }

    let lab = Lab::set_up(&contenders, options.set.language(), options.riff.clone())?;
    let overheads = lab.overheads()?;
    let mut rows = Vec::new();
    for benchmark in benchmarks {
        eprintln!("timing {}", benchmark.name);
        let measure = |&contender| Ok((contender, lab.measure(&benchmark, contender)?));
        let figures = contenders.iter().map(measure).collect::<Result<_>>()?;
        rows.push(Row { name: benchmark.name, group: benchmark.group, figures });
    }

    let mut tables = table::tables(&contenders, &rows, &overheads);
    if options.set == Set::Monte {
        tables += &format!("\n{}", iterator::table(&lab)?);
    }
    publish(&tables, options)?;
    if let Some(path) = &options.svg {
        fs::write(path, chart::chart(&contenders, &rows))?;
    }
    Ok(())
}

fn publish(tables: &str, options: &Options) -> Result<()> {
    print!("{tables}");
    Ok(options.markdown.iter().try_for_each(|path| fs::write(path, tables))?)
}
