//! The page's two panes: the script's files, and the Rust.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;
use std::ops::Range;

use ironloop::internal::{
    Class, Explanation, FileId, Language, Lexeme, ScriptLine, Sources, Span, Specialisation, Translation,
    rust_lexemes,
};

use super::heat::{self, Heat};
use super::html::{Id, Text};
use crate::cli::highlight::Ink;

pub struct Panes<'t> {
    translation: &'t Translation,
    language: Language,
    heat: HashMap<ScriptLine, Heat>,
    /// For the name that starts at a place, the lines of its tooltip.
    tips: HashMap<(FileId, usize), Vec<String>>,
    /// The numbers of the findings that each line causes.
    causes: HashMap<ScriptLine, Vec<usize>>,
}

impl<'t> Panes<'t> {
    pub fn new(translation: &'t Translation, language: Language) -> Self {
        let (sources, explanation) = (&translation.sources, &translation.compiled.explanation);
        let mut causes: HashMap<_, Vec<_>> = HashMap::new();
        for (number, finding) in (1..).zip(&explanation.findings) {
            causes.entry(sources.line(finding.span)).or_default().push(number);
        }
        let (heat, tips) = (heat::of_lines(translation), tips(explanation, sources));
        Self { translation, language, heat, tips, causes }
    }

    pub fn script(&self) -> String {
        let mentioned = self.heat.keys().map(|line| line.file);
        let files: BTreeSet<FileId> = mentioned.chain([FileId::MAIN]).collect();
        files.into_iter().map(|file| self.file(file)).collect()
    }

    fn file(&self, file: FileId) -> String {
        let sources = &self.translation.sources;
        let (text, lexemes) = (sources.file(file).text(), self.language.lexemes(sources, file));
        let (mut html, mut start) = (format!("<div><h2>{}</h2>\n", Text(sources.file(file).name())), 0);
        for (number, content) in (1..).zip(text.split_terminator('\n')) {
            let (line, bytes) = (ScriptLine { file, number }, start..start + content.len());
            start = bytes.end + 1;
            let rest = &lexemes[lexemes.partition_point(|lexeme| lexeme.bytes.end <= bytes.start)..];
            let on_line = rest.iter().take_while(|lexeme| lexeme.bytes.start < bytes.end).cloned();
            let code = highlighted(text, bytes.clone(), on_line, |name| self.tip(Span::new(file, name)));
            let (id, heat) = (Id(line), self.heat.get(&line).map_or("", |heat| heat.class()));
            _ = write!(
                html,
                r#"<div class="line {heat}" id="{id}" data-number="{number}"><code>{code}</code>"#
            );
            for finding in self.causes.get(&line).into_iter().flatten() {
                _ = write!(html, r#"<span class="badge" data-finding="finding-{finding}">{finding}</span>"#);
            }
            html += "</div>\n";
        }
        html + "</div>"
    }

    /// The attributes of a name that has a type.
    fn tip(&self, name: Span) -> Option<String> {
        let lines = self.tips.get(&(name.file, name.bytes().start))?;
        let tip = lines.iter().map(|line| Text(line).to_string()).collect::<Vec<_>>().join("&#10;");
        let is_costly = self.translation.compiled.explanation.costs.contains(&name);
        Some(format!(r#" data-type="{tip}"{}"#, if is_costly { " data-costly" } else { "" }))
    }

    pub fn rust(&self) -> String {
        let compiled = &self.translation.compiled;
        let mut html = "<div><h2>Rust</h2>\n".to_owned();
        for (number, (line, origins)) in (1..).zip(compiled.rust.lines().zip(&compiled.map.lines)) {
            let heat = origins.iter().filter_map(|origin| self.heat.get(origin)).max();
            let heat = heat.filter(|_| heat::has_code(line)).map_or("", |heat| heat.class());
            let from = origins.iter().map(|&origin| Id(origin).to_string()).collect::<Vec<_>>().join(" ");
            let code = highlighted(line, 0..line.len(), rust_lexemes(line), |_| None);
            _ = writeln!(
                html,
                r#"<div class="line {heat}" data-from="{from}" data-number="{number}"><code>{code}</code></div>"#
            );
        }
        html + "</div>"
    }
}

fn tips(explanation: &Explanation, sources: &Sources) -> HashMap<(FileId, usize), Vec<String>> {
    let mut tips = HashMap::new();
    for (span, types) in &explanation.mentions {
        let name = &sources.file(span.file).text()[span.bytes()];
        tips.insert(
            (span.file, span.bytes().start),
            types.iter().map(|ty| format!("{name}: {ty}")).collect(),
        );
    }
    for function in &explanation.functions {
        let Some(name) = &function.name else { continue };
        let signatures = function.copies.iter().map(|copy| signature(name, copy));
        tips.insert((function.span.file, function.span.bytes().start), signatures.collect());
    }
    tips
}

fn signature(name: &str, copy: &Specialisation) -> String {
    let parameters: Vec<_> = copy.parameters.iter().map(|it| format!("{}: {}", it.name, it.ty)).collect();
    format!("{name}({}) -> {}", parameters.join(", "), copy.result)
}

/// One line of a text. The first lexeme may start before it, and the last end after it.
fn highlighted(
    text: &str,
    line: Range<usize>,
    lexemes: impl Iterator<Item = Lexeme>,
    tip: impl Fn(Range<usize>) -> Option<String>,
) -> String {
    let (mut html, mut end) = (String::new(), line.start);
    for lexeme in lexemes {
        let class = Ink::of(&lexeme, text).map(|ink| format!(r#" class="{}""#, class(ink)));
        let tip =
            matches!(lexeme.class, Class::Name | Class::Keyword).then(|| tip(lexeme.bytes.clone())).flatten();
        let attributes: String = class.into_iter().chain(tip).collect();
        if !attributes.is_empty() {
            let bytes = lexeme.bytes.start.max(line.start)..lexeme.bytes.end.min(line.end);
            _ = write!(
                html,
                "{}<span{attributes}>{}</span>",
                Text(&text[end..bytes.start]),
                Text(&text[bytes.clone()])
            );
            end = bytes.end;
        }
    }
    html + Text(&text[end..line.end]).to_string().as_str()
}

fn class(ink: Ink) -> &'static str {
    match ink {
        Ink::Keyword => "keyword",
        Ink::Function => "function",
        Ink::Type => "type",
        Ink::Number => "number",
        Ink::Text => "text",
        Ink::Comment => "comment",
    }
}
