//! What a language's programs are linked with, out of all that this executable carries.

use ironloop::internal::Language;
use ironloop_runtime::{NativeLibrary, PCRE2, SOURCES};

/// Where a [`Runtime::library`] goes, from the root of the runtime's crate.
pub const LIBRARY_FOLDER: &str = "native";

/// The runtime of one language alone, so that none waits for another's to be built.
pub struct Runtime {
    /// Also the name of the language's module.
    pub feature: &'static str,
    pub library: Option<&'static NativeLibrary>,
}

impl Runtime {
    pub fn of(language: Language) -> Self {
        Self { feature: language.feature(), library: (language == Language::Riff).then_some(&PCRE2) }
    }

    /// Paths from the root of the crate, and their content.
    pub fn files(&self) -> Vec<(String, &'static [u8])> {
        let sources = SOURCES.iter().filter(|(path, _)| !self.is_of_another_language(path));
        let library =
            self.library.map(|library| (format!("{LIBRARY_FOLDER}/{}", library.file_name), library.bytes));
        sources.map(|&(path, text)| (path.to_owned(), text.as_bytes())).chain(library).collect()
    }

    fn is_of_another_language(&self, path: &str) -> bool {
        path.split('/').nth(1).is_some_and(|module| {
            module != self.feature && Language::ALL.map(Language::feature).contains(&module)
        })
    }
}
