//! What a language's programs are linked with, out of all that this executable carries.

use ironloop::internal::Language;
use ironloop_runtime::{NativeLibrary, PCRE2, SOURCES};

/// Where a [`Runtime::library`] goes, from the root of the runtime's crate.
pub const LIBRARY_FOLDER: &str = "native";

const FEATURES: [&str; 3] = ["rhai", "riff", "monte"];

/// The runtime of one language alone, so that none waits for another's to be built.
pub struct Runtime {
    /// Also the name of the language's module.
    pub feature: &'static str,
    pub library: Option<&'static NativeLibrary>,
}

impl Runtime {
    pub fn of(language: Language) -> Self {
        match language {
            Language::Rhai => Self { feature: "rhai", library: None },
            Language::Riff => Self { feature: "riff", library: Some(&PCRE2) },
            Language::Monte => Self { feature: "monte", library: None },
        }
    }

    /// Paths from the root of the crate, and their content.
    pub fn files(&self) -> Vec<(String, &'static [u8])> {
        let sources = SOURCES.iter().filter(|(path, _)| !self.is_of_another_language(path));
        let library =
            self.library.map(|library| (format!("{LIBRARY_FOLDER}/{}", library.file_name), library.bytes));
        sources.map(|&(path, text)| (path.to_owned(), text.as_bytes())).chain(library).collect()
    }

    fn is_of_another_language(&self, path: &str) -> bool {
        path.split('/').nth(1).is_some_and(|module| module != self.feature && FEATURES.contains(&module))
    }
}
