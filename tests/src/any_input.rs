//! What must hold whatever a script's file holds. The property tests and the fuzzers share it.

use std::sync::Arc;

use annotate_snippets::Renderer;
use ironloop::internal::{
    self, Diagnostic, FileId, Language, MemoryLoader, ModuleOptions, Options, Outcome, ReadError, Severity,
    SourceFile, Sources,
};

/// What parts a script from each of its modules, as in a `.cases` file.
const FILE_HEADING: &str = "\n--- file ";

#[derive(Clone, Copy, Debug)]
pub enum Use {
    Program,
    Untyped,
    Explained,
    Module,
}

impl Use {
    pub const ALL: [Self; 4] = [Self::Program, Self::Untyped, Self::Explained, Self::Module];
}

/// Takes the bytes through to Rust, and panics unless that gives either Rust or an error that can be drawn.
pub fn check(language: Language, bytes: &[u8], how: Use) {
    let name = format!("main.{}", language.extension());
    match SourceFile::read(&name, bytes) {
        Ok(file) => check_outcome(language, &compile(language, &file, how)),
        Err(ReadError::Encoding { sources, diagnostic }) => check_diagnostic(&diagnostic, &sources),
        Err(error) => assert!(matches!(error, ReadError::TooLarge), "{error}"),
    }
}

fn compile(language: Language, file: &SourceFile, how: Use) -> Outcome {
    let mut parts = file.text().split(FILE_HEADING);
    let script = SourceFile::new(file.name(), parts.next().unwrap_or_default());
    let modules = MemoryLoader::from_iter(parts.filter_map(|part| part.split_once('\n')));
    let (infer, is_explained) = (!matches!(how, Use::Untyped), matches!(how, Use::Explained));
    if !matches!(how, Use::Module) {
        let options = Options { language, infer, print_result: true, is_explained };
        return internal::transpile(script, &modules, &options);
    }
    let options = ModuleOptions {
        language,
        host: Arc::default(),
        engine: None,
        exports: Vec::new(),
        infer,
        is_metered: true,
        is_sync: true,
        sure_failures: Severity::Warning,
        exports_undeclared: true,
        is_explained,
    };
    internal::transpile_module(script, &modules, &options)
}

fn check_outcome(language: Language, Outcome { sources, diagnostics, compiled }: &Outcome) {
    let has_error = diagnostics.iter().any(Diagnostic::is_error);
    assert_eq!(compiled.is_none(), has_error, "a script gives either Rust or an error");
    diagnostics.iter().for_each(|diagnostic| check_diagnostic(diagnostic, sources));
    if let Some(compiled) = compiled {
        assert_eq!(compiled.map.lines.len(), compiled.rust.lines().count(), "the map covers the Rust");
    }
    let (text, mut end) = (sources.file(FileId::MAIN).text(), 0);
    for lexeme in language.lexemes(sources, FileId::MAIN) {
        assert!(end <= lexeme.bytes.start, "{lexeme:?} overlaps the one before");
        end = lexeme.bytes.end;
        assert!(text.get(lexeme.bytes).is_some(), "a lexeme is a piece of the text");
    }
}

fn check_diagnostic(diagnostic: &Diagnostic, sources: &Sources) {
    let text = sources.file(diagnostic.span.file).text();
    assert!(text.get(diagnostic.span.bytes()).is_some(), "{diagnostic:?} is not at a piece of the text");
    assert!(!diagnostic.render(sources, &Renderer::plain()).is_empty());
}
