//! The reader behind `parse_json`.
//!
//! The interpreter reads JSON with its script parser, so the dialect is Rhai's literals: comments,
//! trailing commas, characters and hexadecimal are in, and the escapes `\/`, `\b` and `\f` are out.

use crate::Str;
use crate::rhai::{Map, Value};

/// Keeps the reader, and whatever walks its result, within the stack.
const MAX_DEPTH: usize = 1000;

/// Why a text has no value.
pub enum Fault<'t> {
    Syntax(String),
    /// The text is well formed but holds a bare word, which the interpreter looks up as a variable.
    Variable {
        name: &'t str,
        offset: usize,
    },
}

type Read<T> = Result<T, String>;

pub fn read(text: &str) -> Result<Value, Fault<'_>> {
    let mut reader = Reader { text, rest: text, first_variable: None };
    let value = reader.document().map_err(Fault::Syntax)?;
    reader.first_variable.map_or(Ok(value), Err)
}

enum Token<'t> {
    Text(String),
    /// Any other literal, with its spelling.
    Scalar(Value, &'t str),
    Word(&'t str),
    Symbol(char),
    End,
}

struct Reader<'t> {
    text: &'t str,
    rest: &'t str,
    first_variable: Option<Fault<'t>>,
}

impl<'t> Reader<'t> {
    fn document(&mut self) -> Read<Value> {
        let first = self.token()?;
        let value = self.value(first, 0)?;
        match self.token()? {
            Token::End => Ok(value),
            extra => Err(unexpected(&extra)),
        }
    }

    fn value(&mut self, first: Token<'t>, depth: usize) -> Read<Value> {
        match first {
            _ if depth > MAX_DEPTH => Err("Expression exceeds maximum complexity".into()),
            Token::Text(text) => Ok(Str::from(text).into()),
            Token::Scalar(value, _) => Ok(value),
            Token::Symbol('[') => self.array(depth + 1).map(Value::from),
            Token::Symbol('{') => self.object(depth + 1).map(Value::from),
            Token::Word(name) => {
                let offset = self.text.len() - self.rest.len() - name.len();
                self.first_variable.get_or_insert(Fault::Variable { name, offset });
                Ok(Value::Unit)
            }
            Token::Symbol(_) | Token::End => Err(unexpected(&first)),
        }
    }

    fn array(&mut self, depth: usize) -> Read<Vec<Value>> {
        const UNCLOSED: &str = "Expecting ']' to end this array literal";
        let mut array = Vec::new();
        loop {
            match self.token()? {
                Token::Symbol(']') => return Ok(array),
                Token::End => return Err(UNCLOSED.into()),
                first => array.push(self.value(first, depth)?),
            }
            match self.token()? {
                Token::Symbol(',') => {}
                Token::Symbol(']') => return Ok(array),
                Token::End => return Err(UNCLOSED.into()),
                _ => return Err(missing_comma("array")),
            }
        }
    }

    fn object(&mut self, depth: usize) -> Read<Map<Value>> {
        const UNCLOSED: &str = "Expecting '}' to end this object map literal";
        const UNNAMED: &str = "Expecting name of a property";
        let mut map = Map::new();
        loop {
            match self.token()? {
                Token::Symbol('}') => return Ok(map),
                Token::Text(key) => self.member(&mut map, &key, depth)?,
                Token::Word(_) => return Err(UNNAMED.into()),
                Token::Scalar(..) | Token::Symbol(_) if !map.is_empty() => return Err(UNNAMED.into()),
                _ => return Err(UNCLOSED.into()),
            }
            match self.token()? {
                Token::Symbol(',') => {}
                Token::Symbol('}') => return Ok(map),
                Token::Word(_) => return Err(missing_comma("object map")),
                _ => return Err(UNCLOSED.into()),
            }
        }
    }

    fn member(&mut self, map: &mut Map<Value>, name: &str, depth: usize) -> Read<()> {
        let key = Str::from(name);
        if map.entry(&key).is_some() {
            return Err(format!("Duplicated property for object map literal: {name}"));
        }
        let Token::Symbol(':') = self.token()? else {
            return Err(format!("Expecting ':' to follow the property '{name}' in this object map literal"));
        };
        let first = self.token()?;
        map.insert(&key, self.value(first, depth)?);
        Ok(())
    }

    fn token(&mut self) -> Read<Token<'t>> {
        self.skip_blanks();
        let start = self.rest;
        if let Some(symbol) = ["()", "#{"].into_iter().find(|symbol| start.starts_with(symbol)) {
            return Err(format!("Invalid symbol encountered: '{symbol}'"));
        }
        let Some(first) = self.next_char() else { return Ok(Token::End) };
        let value = match first {
            '"' => return self.quoted('"').map(Token::Text),
            '\'' => {
                let text = self.quoted('\'')?;
                Value::from(text.parse::<char>().map_err(|_| format!("Invalid character: '{text}'"))?)
            }
            '-' | '+' if self.rest.trim_start().starts_with(|next: char| next.is_ascii_digit()) => {
                self.rest = self.rest.trim_start();
                self.number(if first == '-' { "-" } else { "" })?
            }
            '0'..='9' => {
                self.rest = start;
                self.number("")?
            }
            'a'..='z' | 'A'..='Z' | '_' => {
                self.rest = start;
                match self.take_while(|next| next.is_ascii_alphanumeric() || next == '_') {
                    "null" => Value::Unit,
                    "true" => true.into(),
                    "false" => false.into(),
                    word => return Ok(Token::Word(word)),
                }
            }
            symbol => return Ok(Token::Symbol(symbol)),
        };
        Ok(Token::Scalar(value, self.since(start)))
    }

    fn skip_blanks(&mut self) {
        let mut open_comments = 0_usize;
        loop {
            self.rest = self.rest.trim_start();
            if self.eat("/*") {
                open_comments += 1;
            } else if open_comments == 0 {
                if !self.eat("//") {
                    return;
                }
                self.take_while(|next| next != '\n' && next != '\r');
            } else if self.eat("*/") {
                open_comments -= 1;
            } else if self.next_char().is_none() {
                return;
            }
        }
    }

    fn number(&mut self, sign: &str) -> Read<Value> {
        let radix = match self.rest.as_bytes() {
            [b'0', b'x' | b'X', ..] => 16,
            [b'0', b'o' | b'O', ..] => 8,
            [b'0', b'b' | b'B', ..] => 2,
            _ => return self.decimal(sign),
        };
        let start = self.rest;
        self.rest = &start[2..];
        self.digits(radix);
        // The interpreter drops the first two characters even after a minus, so `-0x10` is refused.
        let number = format!("{sign}{}", self.since(start).replace('_', ""));
        let digits = &number[2..];
        let bits = u64::from_str_radix(digits, radix).map_err(|_| format!("Invalid number: '{digits}'"))?;
        Ok((bits as i64).into())
    }

    fn decimal(&mut self, sign: &str) -> Read<Value> {
        let start = self.rest;
        self.digits(10);
        if matches!(self.rest.as_bytes(), [b'.', next, ..] if !next.is_ascii_alphabetic() && !b"._".contains(next))
        {
            self.rest = &self.rest[1..];
            self.digits(10);
        }
        if let [b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..] = self.rest.as_bytes() {
            self.rest = &self.rest[2..];
            self.digits(10);
        }
        let number = format!("{sign}{}", self.since(start).replace('_', ""));
        let integer = number.parse::<i64>().map(Value::from);
        integer
            .or_else(|_| number.parse::<f64>().map(Value::from))
            .map_err(|_| format!("Invalid number: '{number}'"))
    }

    /// The rest of a literal that `quote` opened. A doubled quote stands for one.
    fn quoted(&mut self, quote: char) -> Read<String> {
        let mut text = String::new();
        loop {
            text.push_str(self.take_while(|next| ![quote, '\\', '\n'].contains(&next)));
            match self.next_char() {
                Some('\\') => text.push(self.escape(quote)?),
                Some('\n') | None => return Err(UNTERMINATED.into()),
                Some(_) if self.eat(quote.encode_utf8(&mut [0; 4])) => text.push(quote),
                Some(_) => return Ok(text),
            }
        }
    }

    fn escape(&mut self, quote: char) -> Read<char> {
        let start = self.rest;
        let escaped = match self.next_char().ok_or(UNTERMINATED)? {
            'n' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            'x' => self.code_point(2),
            'u' => self.code_point(4),
            'U' => self.code_point(8),
            other => Some(other).filter(|&other| other == '\\' || other == quote),
        };
        escaped.ok_or_else(|| format!("Invalid escape sequence: '\\{}'", self.since(start)))
    }

    fn code_point(&mut self, digits: usize) -> Option<char> {
        let code = (0..digits).try_fold(0, |code, _| Some(code * 16 + self.next_char()?.to_digit(16)?));
        char::from_u32(code?)
    }

    fn digits(&mut self, radix: u32) -> &'t str {
        self.take_while(|next| next.is_digit(radix) || next == '_')
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let start = self.rest;
        self.rest = start.trim_start_matches(wanted);
        self.since(start)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn next_char(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let next = characters.next();
        self.rest = characters.as_str();
        next
    }

    /// What has been read since `start` was the rest.
    fn since(&self, start: &'t str) -> &'t str {
        &start[..start.len() - self.rest.len()]
    }
}

const UNTERMINATED: &str = "Open string is not terminated";

fn unexpected(token: &Token<'_>) -> String {
    match token {
        Token::Text(text) => format!("Unexpected '\"{text}\"'"),
        Token::Scalar(_, spelling) | Token::Word(spelling) => format!("Unexpected '{spelling}'"),
        Token::Symbol(symbol) => format!("Unexpected '{symbol}'"),
        Token::End => "Script is incomplete".into(),
    }
}

fn missing_comma(literal: &str) -> String {
    format!("Expecting ',' to separate the items of this {literal} literal")
}
