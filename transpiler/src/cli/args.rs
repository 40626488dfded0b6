//! The command line, as clap reads it. These doc comments are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::script::{Language, Origin};
use super::toolchain::Profile;

#[derive(Parser)]
#[command(
    name = "ironloop",
    version,
    about,
    after_help = "`ironloop FILE [ARGS]...` is short for `ironloop run`."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a script and run it
    Run(Run),
    /// Compile a script to a native executable, or to a Cargo project
    Build(Build),
    /// Print the Rust that a script compiles to
    Emit(Emit),
    /// Report the errors and warnings in scripts, without rustc
    Check(Check),
    /// Empty the cache of compiled programs
    Clean,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub tuning: Tuning,
    #[command(flatten)]
    pub settings: Settings,
    /// Arguments for the script
    #[arg(last = true)]
    pub args: Vec<OsString>,
}

#[derive(Args)]
pub struct Build {
    #[command(flatten)]
    pub input: Input,
    /// Where to write the executable [default: the script's name without its extension]
    #[arg(short, long, value_name = "PROGRAM")]
    pub output: Option<PathBuf>,
    /// Write a Cargo project that builds alone, in place of an executable
    #[arg(long = "crate", value_name = "DIR", conflicts_with_all = ["output", "dev"])]
    pub crate_folder: Option<PathBuf>,
    #[command(flatten)]
    pub tuning: Tuning,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
pub struct Emit {
    #[command(flatten)]
    pub input: Input,
    /// Where to write the Rust [default: standard output]
    #[arg(short, long, value_name = "FILE.rs")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
pub struct Check {
    /// The scripts; `-` is standard input
    #[arg(value_name = "FILE", required_unless_present = "code")]
    pub files: Vec<PathBuf>,
    /// The text of a script
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    pub code: Option<String>,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Input {
    /// The script; `-` is standard input
    file: Option<PathBuf>,
    /// The text of a script, in place of a file
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    code: Option<String>,
}

impl Input {
    pub fn origin(&self) -> Origin<'_> {
        match &self.file {
            Some(path) => Origin::from_path(path),
            None => Origin::Code(self.code.as_deref().unwrap_or_default()),
        }
    }
}

#[derive(Args)]
pub struct Tuning {
    /// Skip optimization: compiles sooner, runs slower
    #[arg(long)]
    dev: bool,
}

impl Tuning {
    pub fn profile(&self) -> Profile {
        if self.dev { Profile::Dev } else { Profile::Optimized }
    }
}

// Part of a cached program's key through `Debug`, so that no new setting can be left out of it.
#[derive(Args, Debug)]
pub struct Settings {
    /// The script's language [default: from its extension]
    #[arg(long, ignore_case = true)]
    pub lang: Option<Language>,
    /// Print the script's final value, unless it is `()`
    #[arg(long)]
    pub print_result: bool,
    /// Turn type inference off, so that every value is dynamic
    #[arg(long)]
    pub no_infer: bool,
    /// Refuse a script that has warnings
    #[arg(long)]
    pub deny_warnings: bool,
}
