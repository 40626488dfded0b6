//! Splits a line of printed Rust into tokens. The printer lets no string or comment span lines.

use crate::source::{Class, Lexeme};

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "as", "async", "await", "break", "const", "continue", "crate", "dyn", "else", "enum", "fn", "for", "if", "impl",
    "in", "let", "loop", "match", "mod", "move", "mut", "pub", "ref", "return", "self", "static", "struct", "super",
    "type", "use", "where", "while",
];

pub fn rust_lexemes(line: &str) -> impl Iterator<Item = Lexeme> {
    let (bytes, mut end) = (line.as_bytes(), 0);
    std::iter::from_fn(move || {
        let start = end + bytes[end..].iter().position(|&byte| byte != b' ')?;
        let (class, length) = match bytes[start..] {
            [b'/', b'/', b'/' | b'!', ..] => (Class::DocComment, line.len() - start),
            [b'/', b'/', ..] => (Class::Comment, line.len() - start),
            [b'"', ..] => (Class::Text, quoted(&bytes[start..])),
            [b'b', b'"' | b'\'', ..] => (Class::Text, 1 + quoted(&bytes[start + 1..])),
            [b'\'', ..] => character_or_label(&bytes[start..]),
            [b'r', b'#', ..] => (Class::Name, 2 + word(&bytes[start + 2..])),
            [b'0'..=b'9', ..] => (Class::Number, number(&bytes[..start], &bytes[start..])),
            _ => match &line[start..start + word(&bytes[start..])] {
                "" => (Class::Symbol, 1),
                name @ ("true" | "false") => (Class::Number, name.len()),
                name => (if KEYWORDS.contains(&name) { Class::Keyword } else { Class::Name }, name.len()),
            },
        };
        end = start + length;
        Some(Lexeme { class, bytes: start..end })
    })
}

fn word(text: &[u8]) -> usize {
    let ends = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric() && *byte != b'_';
    text.iter().position(ends).unwrap_or(text.len())
}

fn quoted(text: &[u8]) -> usize {
    let mut end = 1;
    while end < text.len() && text[end] != text[0] {
        end += if text[end] == b'\\' { 2 } else { 1 };
    }
    text.len().min(end + 1)
}

fn character_or_label(text: &[u8]) -> (Class, usize) {
    let end = 1 + word(&text[1..]);
    if end > 1 && text.get(end) != Some(&b'\'') { (Class::Name, end) } else { (Class::Text, quoted(text)) }
}

fn number(before: &[u8], text: &[u8]) -> usize {
    let is_field = before.ends_with(b".") && !before.ends_with(b"..");
    let mut end = word(text);
    if !is_field && matches!(text[end..], [b'.', b'0'..=b'9', ..]) {
        end += 1 + word(&text[end + 1..]);
    }
    if matches!(text[end - 1..], [b'e' | b'E', b'-' | b'+', b'0'..=b'9', ..]) {
        end += 1 + word(&text[end + 1..]);
    }
    end
}

#[cfg(test)]
mod tests {
    use super::rust_lexemes;
    use crate::source::Class;

    #[test]
    fn each_name_and_literal_is_one_lexeme() {
        let line =
            r#"break 'a r#type.0.1(1..2, 1.5e-7_f64.abs(), b"\"//", ['é', '\'', '"', 'x']); // "no" 'end"#;
        let words = rust_lexemes(line).filter(|lexeme| lexeme.class != Class::Symbol);
        assert_eq!(
            words.map(|lexeme| &line[lexeme.bytes]).collect::<Vec<_>>().join(" | "),
            r#"break | 'a | r#type | 0 | 1 | 1 | 2 | 1.5e-7_f64 | abs | b"\"//" | 'é' | '\'' | '"' | 'x' | // "no" 'end"#
        );
    }
}
