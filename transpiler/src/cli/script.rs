//! The main script: where it comes from, and which language it is in.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use annotate_snippets::Renderer;
use clap::ValueEnum;
use ironloop::internal::{FolderLoader, Language, ReadError, SourceFile};

use super::failure::{Complaint, Failure, Result};
use super::shebang;

/// What `--lang` takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum LanguageName {
    Rhai,
    Riff,
    Monte,
}

impl LanguageName {
    fn language(self) -> Language {
        match self {
            Self::Rhai => Language::Rhai,
            Self::Riff => Language::Riff,
            Self::Monte => Language::Monte,
        }
    }
}

#[derive(Clone, Copy)]
pub enum Origin<'a> {
    File(&'a Path),
    Stdin,
    Code(&'a str),
}

impl<'a> Origin<'a> {
    pub fn from_path(path: &'a Path) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File(path) }
    }

    /// As a diagnostic has it before its line and column.
    pub fn name(self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Stdin => "<stdin>".to_owned(),
            Self::Code(_) => "<code>".to_owned(),
        }
    }
}

pub struct Script {
    pub language: Language,
    pub source: SourceFile,
    /// `None` unless the script is a file.
    pub path: Option<PathBuf>,
}

impl Script {
    pub fn read(origin: Origin<'_>, asked: Option<LanguageName>) -> Result<Self> {
        let (name, source, path) = match origin {
            Origin::File(path) => (format!("`{}`", path.display()), SourceFile::open(path), Some(path)),
            Origin::Stdin => {
                ("standard input".to_owned(), SourceFile::read(origin.name(), io::stdin()), None)
            }
            Origin::Code(code) => {
                ("the script".to_owned(), SourceFile::read(origin.name(), code.as_bytes()), None)
            }
        };
        let language = language(path, asked, &name);
        match source {
            Ok(source) => language.map(|language| Self { language, source, path: path.map(Path::to_owned) }),
            Err(ReadError::Encoding { sources, diagnostic }) => {
                language?;
                let report = diagnostic.report(&sources, &Renderer::styled());
                Err(Failure::Refused(Complaint::Located(Box::new(report))))
            }
            Err(error) => Err(Failure::call(format!("cannot read {name}: {error}"))),
        }
    }

    /// Imports start beside a file, and otherwise in the current folder.
    pub fn import_folder(&self) -> &Path {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    pub fn modules(&self) -> FolderLoader {
        FolderLoader::new(self.import_folder())
    }

    pub fn stem(&self) -> Option<&OsStr> {
        self.path.as_deref()?.file_stem()
    }
}

/// `name` is how messages refer to the script.
fn language(path: Option<&Path>, asked: Option<LanguageName>, name: &str) -> Result<Language> {
    let path = match (asked, path) {
        (Some(asked), _) => return Ok(asked.language()),
        (None, None) => return Ok(Language::default()),
        (None, Some(path)) => path,
    };
    if let Some(language) = Language::of_path(path) {
        return Ok(language);
    }
    let unknown = || {
        Failure::call(format!("cannot tell which language {name} is in"))
            .help("give it the extension `.rhai`, `.rf` or `.mt`, or pass `--lang rhai`, `--lang riff` or `--lang monte`")
    };
    let arguments = shebang::interpreter_arguments(path).ok_or_else(unknown)?;
    match shebang::option_value(&arguments, "--lang") {
        Some(word) => LanguageName::from_str(word, true).map(LanguageName::language).map_err(|_| unknown()),
        None => Ok(Language::default()),
    }
}
