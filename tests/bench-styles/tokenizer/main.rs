const ROUNDS: i64 = 1;

use std::hint::black_box;

enum Kind {
    Number,
    Name,
    Keyword,
    Op,
    Punct,
}

struct Token<'a> {
    kind: Kind,
    text: &'a str,
}

fn is_letter(c: char) -> bool {
    c.is_ascii_lowercase() || c == '_'
}

fn tokenize(src: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut chars = src.char_indices().peekable();
    while let Some((start, c)) = chars.next() {
        let mut kind = match c {
            ' ' => continue,
            '0'..='9' => {
                while chars.next_if(|(_, c)| c.is_ascii_digit()).is_some() {}
                Kind::Number
            }
            c if is_letter(c) => {
                while chars
                    .next_if(|&(_, c)| is_letter(c) || c.is_ascii_digit())
                    .is_some()
                {}
                Kind::Name
            }
            '+' | '-' | '*' | '/' | '=' | '<' | '>' => Kind::Op,
            _ => Kind::Punct,
        };
        let text = &src[start..chars.peek().map_or(src.len(), |&(end, _)| end)];
        if matches!(text, "let" | "if" | "else" | "return") {
            kind = Kind::Keyword;
        }
        tokens.push(Token { kind, text });
    }
    tokens
}

fn main() {
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        for i in 0..black_box(6000) {
            let n = i * 37 + round;
            let line = format!(
                "let total_{} = (price + {n}) * rate; if x{} > {i} {{ return y; }}",
                i % 50,
                n % 7
            );
            for token in tokenize(&line) {
                let weight = match token.kind {
                    Kind::Number => token.text.parse().unwrap(),
                    Kind::Name => token.text.len(),
                    Kind::Keyword => 3,
                    Kind::Op => 2,
                    Kind::Punct => 1,
                };
                checksum = (checksum * 31 + weight) % 1_000_000_007;
            }
        }
    }
    println!("checksum {checksum}");
}
