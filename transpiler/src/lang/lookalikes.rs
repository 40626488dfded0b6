//! Characters that a word processor, a web page or an input method puts in place of those that code needs.

const CURLY_QUOTES: [char; 8] = ['“', '”', '„', '‘', '’', '‚', '«', '»'];

/// How far the full-width forms of East Asian text lie from ASCII.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

/// What the character is, and what to do about it.
pub fn help(stray: char) -> Option<String> {
    let replace = |what: &str, plain: &str| format!("this is {what}; replace it with {plain}");
    Some(match stray {
        _ if CURLY_QUOTES.contains(&stray) => replace("a curly quote", "a straight one, `\"` or `'`"),
        '\u{a0}' | '\u{2007}' | '\u{202f}' => replace("a no-break space", "a plain space"),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => replace("a typographic dash", "`-`"),
        '…' => replace("an ellipsis", "dots"),
        '\u{ff01}'..='\u{ff5e}' => replace(
            "a full-width character",
            &format!("`{}`", char::from_u32(stray as u32 - FULL_WIDTH_OFFSET)?),
        ),
        '\u{feff}' => "this is a byte-order mark, perhaps from joining two files; remove it".to_owned(),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' => {
            "this character is invisible; remove it".to_owned()
        }
        _ if stray.is_whitespace() => "replace it with a plain space".to_owned(),
        _ if stray.is_control() => "this is a control character; remove it".to_owned(),
        _ => return None,
    })
}

/// A remark for a string that is never closed, given the rest of its first line.
pub fn false_end(line: &str) -> Option<String> {
    let quote = line.chars().rfind(|character| CURLY_QUOTES.contains(character))?;
    Some(format!("the curly quote `{quote}` does not end it"))
}
