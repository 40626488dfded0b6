//! The only ways by which a script's text gets into the page.

use std::fmt::{self, Display, Write};

use ironloop::internal::{ScriptLine, harmless};

/// Shows as itself, in an element or in a quoted attribute.
pub struct Text<'t>(pub &'t str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        harmless(self.0).chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            _ => out.write_char(character),
        })
    }
}

/// The `id` of a script line's element.
pub struct Id(pub ScriptLine);

impl Display for Id {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "script-{}-{}", self.0.file.index(), self.0.number)
    }
}

/// A message, with what is in backticks as code.
pub fn prose(message: &str) -> String {
    let piece = |(index, text)| match index % 2 {
        0 => Text(text).to_string(),
        _ => format!("<code>{}</code>", Text(text)),
    };
    message.split('`').enumerate().map(piece).collect()
}
