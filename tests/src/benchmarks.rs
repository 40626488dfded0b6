//! The benchmarks: one folder each, with the same program in several languages.

use std::path::PathBuf;
use std::{fs, io};

use ironloop::internal::Language;

#[derive(Clone, Debug)]
pub struct Benchmark {
    pub name: String,
    pub folder: PathBuf,
    /// How much of it can be typed: `typed`, `structured` or `dynamic`.
    pub group: String,
    /// What one round prints.
    pub expected: String,
}

impl Benchmark {
    /// The program in the language of `extension`, set to do its work `rounds` times.
    pub fn source(&self, extension: &str, rounds: u32) -> io::Result<String> {
        let text = fs::read_to_string(self.folder.join("main").with_extension(extension))?;
        // Every program's first line sets `ROUNDS` to 1.
        Ok(text.replacen("= 1", &format!("= {rounds}"), 1))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Set {
    /// The twelve that give the headline figures.
    Main,
    /// Scripts in many styles, written with no thought for the compiler. They have no Lua.
    Styles,
    /// Those of the main set that are also written in Riff.
    Riff,
    /// Those that are also written in Monte.
    Monte,
    /// Large scripts, of which it is the compiling that is timed. A name is any part of a title.
    Scale,
}

impl Set {
    /// The language that ironloop compiles.
    pub fn language(self) -> Language {
        match self {
            Self::Main | Self::Styles | Self::Scale => Language::Rhai,
            Self::Riff => Language::Riff,
            Self::Monte => Language::Monte,
        }
    }
}

/// In order of name.
pub fn all(set: Set) -> io::Result<Vec<Benchmark>> {
    let folder = match set {
        Set::Main | Set::Riff | Set::Monte => "tests/bench",
        Set::Styles => "tests/bench-styles",
        Set::Scale => return Ok(Vec::new()),
    };
    let mut benchmarks = Vec::new();
    for entry in fs::read_dir(crate::workspace().join(folder))? {
        let entry = entry?;
        let (name, folder) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        if !folder.join("main").with_extension(set.language().extension()).is_file() {
            continue;
        }
        let script = fs::read_to_string(folder.join("main.rhai"))?;
        let (group, _) = (script.lines())
            .find_map(|line| line.strip_prefix("// ")?.split_once(':'))
            .ok_or_else(|| io::Error::other(format!("{name} has no `// GROUP: DESCRIPTION` line")))?;
        let expected = fs::read_to_string(folder.join("expected.txt"))?;
        benchmarks.push(Benchmark { name, folder, group: group.to_owned(), expected });
    }
    benchmarks.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(benchmarks)
}
