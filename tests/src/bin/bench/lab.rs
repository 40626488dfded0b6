//! Builds the tools and the programs, and takes the measurements.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use ironloop::internal::Language;
use ironloop_tests::benchmarks::Benchmark;
use tempfile::TempDir;

use crate::Result;
use crate::contender::{Contender, Figures};
use crate::usage::{Ending, usage, usage_with_exact_peak};

/// A run is lengthened to about this, so that starting the process does not count.
const ENOUGH_SECONDS: f64 = 0.4;
const MOST_ROUNDS: u32 = 500;
const TRIES: usize = 3;

/// What ironloop costs apart from any benchmark, measured on a one-line script.
pub struct Overheads {
    pub first_build_seconds: f64,
    pub cached_run_seconds: f64,
    pub executable_bytes: u64,
    pub rust_executable_bytes: u64,
}

pub struct Lab {
    /// Cargo's target folder.
    target: PathBuf,
    /// Holds the programs, and a cache that starts empty so that build times are real.
    scratch: TempDir,
    /// The language that ironloop compiles.
    language: Language,
    riff_interpreter: Option<PathBuf>,
}

pub struct Prepared {
    pub command: Command,
    build_seconds: f64,
}

pub fn has_luajit() -> bool {
    Command::new("luajit").arg("-v").output().is_ok()
}

impl Lab {
    pub fn set_up(
        contenders: &[Contender],
        language: Language,
        riff_interpreter: Option<PathBuf>,
    ) -> Result<Self> {
        let target = env::current_exe()?.ancestors().nth(2).ok_or("run this through Cargo")?.to_owned();
        let build = |package: &str, profile: &str| {
            let mut cargo = Command::new(env!("CARGO"));
            cargo.args(["build", "--package", package, "--profile", profile, "--target-dir"]).arg(&target);
            usage(cargo.current_dir(ironloop_tests::workspace()))
        };
        build("ironloop", "release")?;
        if contenders.iter().any(|contender| contender.is_rhai_interpreter()) {
            build("rhai-interpreter", "interpreter")?;
        }
        Ok(Self { target, scratch: tempfile::tempdir()?, language, riff_interpreter })
    }

    /// Comes before [`Self::measure`], and leaves the runtime in the cache for it.
    pub fn overheads(&self) -> Result<Overheads> {
        let print = if self.language == Language::Monte { "traceln" } else { "print" };
        let mut hello = self.prepare(Contender::Ironloop, &format!(r#"{print}("hello");"#))?;
        let mut run = self.ironloop();
        run.arg("run").arg(self.source(Contender::Ironloop));
        let quickest = |command: &mut Command| least(20, || Ok(usage(command)?.wall_seconds));
        let cached_run_seconds = quickest(&mut run)? - quickest(&mut hello.command)?;

        let (source, stripped) = (self.source(Contender::Rust), self.scratch.path().join("stripped"));
        fs::write(&source, r#"fn main() { println!("hello"); }"#)?;
        usage(rustc(&source, &stripped).arg("-Cstrip=symbols"))?;
        Ok(Overheads {
            first_build_seconds: hello.build_seconds,
            cached_run_seconds,
            executable_bytes: fs::metadata(hello.command.get_program())?.len(),
            rust_executable_bytes: fs::metadata(stripped)?.len(),
        })
    }

    pub fn measure(&self, benchmark: &Benchmark, contender: Contender) -> Result<Figures> {
        let prepare = |contender: Contender, rounds| {
            self.prepare(contender, &benchmark.source(contender.extension(self.language), rounds)?)
        };
        let check = |printed: &str, expected: &str| -> Result<()> {
            if printed == expected {
                return Ok(());
            }
            Err(format!("{}: {} printed {printed:?}, not {expected:?}", benchmark.name, contender.title())
                .into())
        };

        let mut short = prepare(contender, 1)?;
        let once = usage_with_exact_peak(&mut short.command, Ending::Success)?;
        check(&once.stdout, &benchmark.expected)?;
        let mut figures = Figures {
            seconds_per_round: once.cpu_seconds,
            peak_bytes: once.peak_bytes,
            build_seconds: short.build_seconds,
        };
        if contender.is_rhai_interpreter() {
            return Ok(figures);
        }

        // With at least two rounds the program is another one, so that its build is not a cached one.
        let rounds = ((ENOUGH_SECONDS / once.cpu_seconds).ceil() as u32).clamp(2, MOST_ROUNDS);
        let expected = usage(&mut prepare(Contender::Rust, rounds)?.command)?.stdout;
        let mut long = prepare(contender, rounds)?;
        let seconds = least(TRIES, || {
            let used = usage(&mut long.command)?;
            check(&used.stdout, &expected).map(|()| used.cpu_seconds)
        })?;
        figures.seconds_per_round = seconds / f64::from(rounds);
        figures.build_seconds = short.build_seconds.min(long.build_seconds);
        Ok(figures)
    }

    pub fn prepare(&self, contender: Contender, text: &str) -> Result<Prepared> {
        let source = self.source(contender);
        fs::write(&source, text)?;
        let program = source.with_extension(format!("{}.exe", contender.extension(self.language)));
        let compiled = |compiler: &mut Command| {
            Ok(Prepared { build_seconds: usage(compiler)?.wall_seconds, command: Command::new(&program) })
        };
        let interpreted = |interpreter: &Path, flags: &[&str]| {
            let mut command = Command::new(interpreter);
            command.args(flags).arg(&source);
            Ok(Prepared { command, build_seconds: 0.0 })
        };
        let rhai = self.target.join("interpreter/rhai-interpreter");
        match contender {
            Contender::Rust => compiled(&mut rustc(&source, &program)),
            Contender::Ironloop => {
                compiled(self.ironloop().arg("build").arg(&source).arg("-o").arg(&program))
            }
            Contender::Luajit => interpreted(Path::new("luajit"), &[]),
            Contender::Grain => interpreted(&rhai, &["--grain"]),
            Contender::Rhai => interpreted(&rhai, &[]),
            Contender::Riff => {
                interpreted(self.riff_interpreter.as_deref().ok_or("no Riff interpreter is given")?, &[])
            }
        }
    }

    fn source(&self, contender: Contender) -> PathBuf {
        self.scratch.path().join("main").with_extension(contender.extension(self.language))
    }

    pub fn folder(&self) -> &Path {
        self.scratch.path()
    }

    pub fn ironloop(&self) -> Command {
        let mut command = Command::new(self.target.join("release/ironloop"));
        command.env("IRONLOOP_CACHE", self.scratch.path());
        command
    }
}

/// Overflow is checked, as it is in Rhai.
fn rustc(source: &Path, program: &Path) -> Command {
    let mut command = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    command.args(["--edition=2021", "-Copt-level=3", "-Coverflow-checks=on", "-Awarnings"]);
    command.arg(source).arg("-o").arg(program);
    command
}

pub fn least(tries: usize, mut measure: impl FnMut() -> Result<f64>) -> Result<f64> {
    (0..tries).try_fold(f64::INFINITY, |least, _| Ok(least.min(measure()?)))
}
