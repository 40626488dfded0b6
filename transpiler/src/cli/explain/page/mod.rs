//! The explanation as one web page, which needs no other file.
//!
//! All of it is written here as HTML. The page's script is the same for every page, and holds none of the user's text.

mod code;
mod heat;
mod html;

use std::collections::BTreeSet;

use ironloop::internal::{FileId, Finding, FindingKind, Language, Sources, Span, TEXT_MARK, Translation};

use self::code::Panes;
use self::html::{Id, Text, prose};

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

/// Of the lines that pay for one cause, so many are listed.
const MOST_USES: usize = 8;

pub fn write(translation: &Translation, language: Language) -> String {
    let Translation { sources, compiled } = translation;
    let panes = Panes::new(translation, language);
    let (name, script, rust) = (Text(sources.file(FileId::MAIN).name()), panes.script(), panes.rust());
    let copies = compiled.explanation.functions.iter().flat_map(|function| &function.copies);
    let variables = copies.flat_map(|copy| copy.parameters.iter().chain(&copy.variables));
    let (all, typed) = (variables.clone().count(), variables.filter(|variable| !variable.is_dynamic).count());
    let findings = &compiled.explanation.findings;
    let (mood, verdict) = match findings.len() {
        0 => ("good", "no loop is dynamic or copies a container".to_owned()),
        1 => ("bad", "1 thing slows a loop".to_owned()),
        count => ("bad", format!("{count} things slow loops")),
    };
    let findings: String = (1..).zip(findings).map(|(number, it)| finding(number, it, sources)).collect();
    format!(
        r#"<!DOCTYPE html><!-- {TEXT_MARK} -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name} · ironloop explain</title>
<style>
{STYLE}</style>
</head>
<body>
<header>
<h1><span>ironloop explain</span> {name}</h1>
<p class="chip">{typed} of {all} variables typed</p>
<p class="chip {mood}">{verdict}</p>
<ul class="legend"><li class="typed">typed<li class="warm">dynamic or copied<li class="hot">in a loop</ul>
<button id="theme" type="button">Light / dark</button>
</header>
<main>
<section class="pane" id="script" aria-label="Script">{script}</section>
<section class="pane" id="rust" aria-label="Rust">{rust}</section>
</main>
<ol id="findings" aria-label="Findings">{findings}</ol>
<footer>
<span><kbd>↑</kbd><kbd>↓</kbd> line</span> <span><kbd>←</kbd><kbd>→</kbd> types</span>
<span><kbd>Enter</kbd> other side</span> <span><kbd>n</kbd><kbd>p</kbd> finding</span>
<output id="status"></output>
</footer>
<div id="tip" role="tooltip" hidden></div>
<script>
{SCRIPT}</script>
</body>
</html>
"#
    )
}

fn finding(number: usize, finding: &Finding, sources: &Sources) -> String {
    let kind = match finding.kind {
        FindingKind::Dynamic => "dynamic",
        FindingKind::Copy => "copy",
    };
    let (message, remedy) = (prose(&finding.message), prose(&finding.remedy));
    let (cause, paid) = (sources.line(finding.span), uses(&finding.uses, sources));
    let (id, file, line) = (Id(cause), Text(sources.file(cause.file).name()), cause.number);
    format!(
        r##"<li id="finding-{number}" data-line="{id}"><span class="badge">{number}</span><div>
<p><b class="kind">{kind}</b> {message}</p>
<p class="remedy"><b>remedy</b> {remedy}</p>
<p class="places"><a href="#{id}">{file}:{line}</a>{paid}</p>
</div></li>
"##
    )
}

fn uses(spans: &BTreeSet<Span>, sources: &Sources) -> String {
    let lines: BTreeSet<_> = spans.iter().map(|&span| sources.line(span)).collect();
    let links = lines.iter().take(MOST_USES).map(|&line| {
        let file = sources.file(line.file).name();
        let file = if line.file == FileId::MAIN { String::new() } else { format!("{}:", Text(file)) };
        format!(r##"<a href="#{}">{file}{}</a>"##, Id(line), line.number)
    });
    let more = (lines.len() > MOST_USES).then(|| format!("and {} more", lines.len() - MOST_USES));
    let links = links.chain(more).collect::<Vec<_>>().join(", ");
    match lines.len() {
        0 => String::new(),
        1 => format!(" · paid for on line {links}"),
        _ => format!(" · paid for on lines {links}"),
    }
}
