const ROUNDS = 1;
// structured: a tokenizer that turns source lines into #{kind, text} records

const KEYWORDS = ["let", "if", "else", "return"];

fn is_digit(c) { c >= '0' && c <= '9' }
fn is_letter(c) { (c >= 'a' && c <= 'z') || c == '_' }

fn tokenize(src) {
    let tokens = [];
    let pos = 0;
    while pos < src.len {
        let c = src[pos];
        let start = pos;
        pos += 1;
        if c == ' ' { continue; }
        if is_digit(c) {
            while pos < src.len && is_digit(src[pos]) { pos += 1; }
            tokens.push(#{ kind: "number", text: src.sub_string(start, pos - start) });
        } else if is_letter(c) {
            while pos < src.len && (is_letter(src[pos]) || is_digit(src[pos])) { pos += 1; }
            let word = src.sub_string(start..pos);
            tokens.push(#{ kind: if word in global::KEYWORDS { "keyword" } else { "name" }, text: word });
        } else if "+-*/=<>".contains(c) {
            tokens.push(#{ kind: "op", text: c.to_string() });
        } else {
            tokens.push(#{ kind: "punct", text: `${c}` });
        }
    }
    tokens
}

let checksum = 0;
for round in 1..=ROUNDS {
    for i in 0..6000 {
        let n = i * 37 + round;
        let line = `let total_${i % 50} = (price + ${n}) * rate; if x${n % 7} > ${i} { return y; }`;
        for token in tokenize(line) {
            let weight = switch token.kind {
                "number" => parse_int(token.text),
                "name" => token.text.len,
                "keyword" => 3,
                "op" => 2,
                _ => 1,
            };
            checksum = (checksum * 31 + weight) % 1000000007;
        }
    }
}
print(`checksum ${checksum}`);
