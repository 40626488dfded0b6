//! The main script: where it comes from, and which language it is in.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use ironloop::internal::{FolderLoader, ReadError, SourceFile};

use super::failure::{Failure, Result};
use super::{console, shebang};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Language {
    Rhai,
    Riff,
    Monte,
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
}

pub struct Script {
    pub source: SourceFile,
    /// `None` unless the script is a file.
    pub path: Option<PathBuf>,
}

impl Script {
    pub fn read(origin: Origin<'_>, language: Option<Language>) -> Result<Self> {
        let (name, source, path) = match origin {
            Origin::File(path) => (format!("`{}`", path.display()), SourceFile::open(path), Some(path)),
            Origin::Stdin => ("standard input".to_owned(), SourceFile::read("<stdin>", io::stdin()), None),
            Origin::Code(code) => {
                ("the script".to_owned(), SourceFile::read("<code>", code.as_bytes()), None)
            }
        };
        let supported =
            require_support(language.or_else(|| path.map_or(Some(Language::Rhai), language_of)), &name);
        match source {
            Ok(source) => supported.map(|()| Self { source, path: path.map(Path::to_owned) }),
            Err(ReadError::Encoding { sources, diagnostic }) => {
                supported?;
                console::write(&console::draw(&[*diagnostic], &sources));
                Err(Failure::Script)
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

fn language_of(path: &Path) -> Option<Language> {
    match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("rhai") => Some(Language::Rhai),
        Some("rf") => Some(Language::Riff),
        Some("mt") => Some(Language::Monte),
        _ => shebang::interpreter_arguments(path).map(|_| Language::Rhai),
    }
}

fn require_support(language: Option<Language>, name: &str) -> Result<()> {
    match language {
        Some(Language::Rhai) => Ok(()),
        Some(language) => Err(Failure::call(format!("{language:?} is not supported yet"))),
        None => Err(Failure::call(format!("cannot tell which language {name} is in"))
            .help("give it the extension `.rhai`, or pass `--lang rhai`")),
    }
}
