//! Large scripts, made from the templates that `tests/scale/README.md` describes.

use std::{fs, io};

use ironloop::internal::Language;

use crate::cases::{self, Case};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// Scripts of any number of lines.
    Growth,
    /// Literals with an element on each line.
    Tables,
    /// Of operators and of branches.
    Chains,
    /// Scripts whose types, copies or passes could multiply.
    Multiplying,
    /// Scripts past a limit.
    Refused,
}

impl Topic {
    pub fn name(self) -> &'static str {
        match self {
            Self::Growth => "growth",
            Self::Tables => "tables",
            Self::Chains => "chains",
            Self::Multiplying => "multiplying",
            Self::Refused => "refused",
        }
    }

    /// Those of every language.
    pub fn cases(self, lines: usize) -> io::Result<Vec<Case>> {
        let mut all = Vec::new();
        for language in Language::ALL {
            let file = format!("tests/scale/{}.{}.cases", self.name(), language.extension());
            let templates = format!("\n{}", fs::read_to_string(crate::workspace().join(&file))?);
            for template in templates.split("\n=== ").skip(1) {
                let text = format!("=== {}\n", expand(template, lines));
                let cases = cases::parse(&file, &text).map_err(io::Error::other)?;
                all.extend(cases.into_iter().map(|case| Case { origin: file.clone(), ..case }));
            }
        }
        Ok(all)
    }
}

struct Piece<'t> {
    /// None if the number of lines decides.
    count: Option<usize>,
    repeated: &'t str,
    following: &'t str,
}

impl<'t> Piece<'t> {
    /// `text` is what follows a `«`.
    fn parse(text: &'t str) -> Self {
        let (inside, following) = text.split_once('»').unwrap_or((text, ""));
        let counted = inside.split_once('|').and_then(|(count, rest)| Some((count.parse().ok()?, rest)));
        let (count, repeated) = counted.map_or((None, inside), |(count, rest)| (Some(count), rest));
        Self { count, repeated, following }
    }
}

fn expand(template: &str, lines: usize) -> String {
    let mut parts = template.split('«');
    let mut text = parts.next().unwrap_or_default().to_owned();
    let pieces: Vec<_> = parts.map(Piece::parse).collect();
    let growing = pieces.iter().filter(|piece| piece.count.is_none());
    let count = lines / growing.map(|piece| piece.repeated.lines().count()).sum::<usize>().max(1);
    for Piece { count: own, repeated, following } in pieces {
        let times = own.unwrap_or(count);
        if repeated.contains("<i") {
            text.extend((1..=times).map(|index| numbered(repeated, index)));
        } else {
            text += &repeated.repeat(times);
        }
        text += following;
    }
    text.replace("<count>", &count.to_string())
}

fn numbered(text: &str, index: usize) -> String {
    let numbers = [("<i>", index), ("<i-1>", index - 1), ("<i+1>", index + 1)];
    numbers.iter().fold(text.to_owned(), |text, (mark, number)| text.replace(mark, &number.to_string()))
}
