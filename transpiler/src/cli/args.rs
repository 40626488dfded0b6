//! The command line, as clap reads it. These doc comments are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use clap_complete::Shell;
use ironloop::internal::HostFile;

use super::examples;
use super::script::{LanguageName, Origin};
use super::toolchain::Profile;

#[derive(Parser)]
#[command(
    name = "ironloop",
    version,
    about,
    override_usage = "ironloop <COMMAND>\n       ironloop <FILE> [ARGS]...",
    after_help = examples::section(examples::PROGRAM)
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a script and run it
    #[command(after_help = examples::section(examples::RUN))]
    Run(Run),
    /// Compile a script to a native executable, or to a Cargo project
    #[command(after_help = examples::section(examples::BUILD))]
    Build(Build),
    /// Print the Rust that a script compiles to
    #[command(after_help = examples::section(examples::EMIT))]
    Emit(Emit),
    /// Show the types that a script gets, and what slows its loops
    #[command(after_help = examples::section(examples::EXPLAIN))]
    Explain(Explain),
    /// Report the errors and warnings in scripts, without rustc
    #[command(after_help = examples::section(examples::CHECK))]
    Check(Check),
    /// Empty the cache of compiled programs
    #[command(after_help = examples::section(examples::CLEAN))]
    Clean,
    /// Print a script that teaches a shell to complete these commands
    #[command(after_help = examples::section(examples::COMPLETIONS))]
    Completions {
        /// The shell
        shell: Shell,
    },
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
    /// Put each line of the script, as a comment, above its Rust
    #[arg(long)]
    pub source: bool,
    /// Print only this function of the script, in all its copies
    #[arg(long, value_name = "NAME", conflicts_with = "output")]
    pub function: Option<String>,
    #[command(flatten)]
    pub settings: Settings,
    #[command(flatten)]
    pub embedding: Embedding,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub input: Input,
    /// Print JSON, in place of text
    #[arg(long)]
    pub json: bool,
    /// Write a web page with the script beside its Rust, in place of text
    #[arg(long, value_name = "PAGE", conflicts_with = "json")]
    pub html: Option<PathBuf>,
    #[command(flatten)]
    pub settings: Settings,
    #[command(flatten)]
    pub embedding: Embedding,
}

#[derive(Args)]
pub struct Check {
    /// Scripts, or folders of them; `-` is standard input
    #[arg(value_name = "PATH", required_unless_present = "code")]
    pub paths: Vec<PathBuf>,
    /// The text of a script
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    pub code: Option<String>,
    /// Print each diagnostic as a line of JSON, on standard output
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub settings: Settings,
    #[command(flatten)]
    pub embedding: Embedding,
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

#[derive(Args)]
#[command(next_help_heading = "Modules")]
pub struct Embedding {
    /// Compile to items that an application includes, in place of a program
    #[arg(long, conflicts_with = "print_result")]
    pub module: bool,
    /// Let the script use the public items of a Rust file: `src/shop.rs=crate::shop`
    #[arg(long = "host", value_name = "FILE=MODULE_PATH", value_parser = host_file, requires = "module")]
    pub hosts: Vec<HostFile>,
    /// Send what the script does not define to the `rhai::Engine` that it is called with
    #[arg(long, requires = "module", conflicts_with = "hosts")]
    pub engine: bool,
    /// Say that the engine replaces this built-in function or operator
    #[arg(long, value_name = "NAME", requires = "engine", allow_hyphen_values = true)]
    pub overrides: Vec<String>,
    /// Declare what a function or a property of the engine's gives: `rate=f64`, `.count=i64`
    #[arg(long, value_name = "NAME=TYPE", value_parser = declared_result, requires = "engine")]
    pub returns: Vec<(String, String)>,
    /// Do not count operations and calls, which with an engine is done by default
    #[arg(long, requires = "engine", conflicts_with = "limits")]
    pub no_limits: bool,
    /// Declare the types of a function: `fn total(order: &Order) -> f64`
    #[arg(long = "export", value_name = "SIGNATURE", requires = "module")]
    pub exports: Vec<String>,
    /// Leave out the functions that have no `--export`
    #[arg(long, requires = "module")]
    pub declared_only: bool,
    /// Count operations and calls, so that the application can limit or cancel the script
    #[arg(long, requires = "module")]
    pub limits: bool,
    /// Compile for a runtime that has its `sync` feature
    #[arg(long, requires = "module")]
    pub sync: bool,
    /// Make code that is sure to fail a warning, in place of an error
    #[arg(long, requires = "module")]
    pub allow_failing_code: bool,
    /// Set an option for the host's `#[cfg]` attributes: `unix`, `feature="fast"`
    #[arg(long = "cfg", value_name = "OPTION", requires = "module")]
    pub cfg_options: Vec<String>,
}

fn declared_result(text: &str) -> Result<(String, String), &'static str> {
    let (name, ty) = text.rsplit_once('=').ok_or("give the type too, as in `rate=f64`")?;
    Ok((name.to_owned(), ty.to_owned()))
}

fn host_file(text: &str) -> Result<HostFile, &'static str> {
    let (path, module) =
        text.rsplit_once('=').ok_or("name the file's module too, as in `src/shop.rs=crate::shop`")?;
    Ok(HostFile { path: path.into(), module: module.to_owned() })
}

// Part of a cached program's key through `Debug`, so that no new setting can be left out of it.
#[derive(Args, Debug)]
pub struct Settings {
    /// The script's language [default: from its extension or its `#!` line, or Rhai for `-e` and `-`]
    #[arg(long, ignore_case = true)]
    pub lang: Option<LanguageName>,
    /// Print the script's final value, unless it is `()` or null
    #[arg(long)]
    pub print_result: bool,
    /// Turn type inference off, so that every value is dynamic
    #[arg(long)]
    pub no_infer: bool,
    /// Refuse a script that has warnings
    #[arg(long)]
    pub deny_warnings: bool,
}
