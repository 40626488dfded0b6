//! The ways of running a benchmark, and what is measured of each.

use std::collections::BTreeMap;

use clap::ValueEnum;
use ironloop::internal::Language;
use ironloop_tests::benchmarks::Set;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Contender {
    #[value(skip)]
    Rust,
    #[value(skip)]
    Ironloop,
    Luajit,
    Grain,
    Rhai,
    #[value(skip)]
    Riff,
}

impl Contender {
    pub fn title(self) -> &'static str {
        match self {
            Self::Rust => "hand-written Rust",
            Self::Ironloop => "ironloop",
            Self::Luajit => "LuaJIT",
            Self::Grain => "Rhai's Grain VM",
            Self::Rhai => "Rhai",
            Self::Riff => "Riff",
        }
    }

    /// `language` is the one that ironloop compiles.
    pub fn extension(self, language: Language) -> &'static str {
        match self {
            Self::Rust => "rs",
            Self::Luajit => "lua",
            Self::Ironloop | Self::Grain | Self::Rhai | Self::Riff => language.extension(),
        }
    }

    pub fn can_run(self, set: Set) -> bool {
        match self {
            Self::Rust | Self::Ironloop => true,
            Self::Luajit => set != Set::Styles,
            Self::Grain | Self::Rhai => set.language() == Language::Rhai,
            Self::Riff => set.language() == Language::Riff,
        }
    }

    /// One round takes these long enough to time.
    pub fn is_rhai_interpreter(self) -> bool {
        matches!(self, Self::Grain | Self::Rhai)
    }
}

#[derive(Clone, Copy)]
pub struct Figures {
    /// CPU time.
    pub seconds_per_round: f64,
    pub peak_bytes: u64,
    /// Wall-clock time, which is next to nothing for an interpreter.
    pub build_seconds: f64,
}

pub struct Row {
    pub name: String,
    pub group: String,
    pub figures: BTreeMap<Contender, Figures>,
}

/// The geometric mean of how many times as long `a` takes as `b`.
pub fn mean_slowdown<'r>(rows: impl IntoIterator<Item = &'r Row>, a: Contender, b: Contender) -> f64 {
    geometric_mean(
        rows.into_iter().map(|row| row.figures[&a].seconds_per_round / row.figures[&b].seconds_per_round),
    )
}

pub fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = values.map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}
