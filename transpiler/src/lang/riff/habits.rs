//! What other languages call things, and what Riff does.

use crate::source::Habits;

/// Words that start a statement elsewhere, and are only variables here.
pub const KEYWORDS: Habits = Habits(&[
    ("function def func fun", "define a function with `fn`"),
    ("elseif elsif", "write `elif` or `else if`"),
    ("switch match", "choose between cases with `if` and `elif`"),
    ("foreach", "write `for value in items`"),
    ("unless", "write `if not condition`"),
    ("repeat", "write `do { … } until condition`"),
    ("var let const my", "a variable needs no declaration; `local` confines one to its block"),
    ("class struct new", "there are no classes: keep data in a table, as in `point.x = 1`"),
    ("try catch except finally", "an error cannot be caught: it ends the script"),
    ("throw raise", "end the script with `error(message)`"),
    ("import require include use", "a script is one file, and the built-ins need no import"),
    ("echo puts", "print a line with `print(value)`"),
    ("del delete", "remove a key with `t[key] = null`"),
    ("lambda", "a function is written `fn (x) { return x + 1 }`"),
]);

/// Names that the library lacks.
pub const NAMES: Habits = Habits(&[
    ("true True TRUE false False FALSE", "there are no booleans: write 1 for true and 0 for false"),
    ("nil None NULL none undefined", "the absence of a value is `null`"),
    ("then end begin done fi", "a body of several statements goes in braces"),
    ("pass", "a body that does nothing is `{}`"),
    ("is", "compare with `==`"),
    ("this self", "there are no methods: pass the table as an argument"),
    ("console io System println() puts() echo()", "print a line with `print(value)`"),
    ("Math math", "the mathematical functions need no prefix: `sqrt(x)`"),
    (
        "len() length() size() strlen() count() .len .length .size .count",
        "`#value` is the length of a table or a string",
    ),
    ("push() append() insert() .push .append .insert", "append to a table with `t[#t] = value`"),
    (
        ".upper .lower .split .toUpperCase .toLowerCase",
        "there are no methods: write `upper(s)`, `lower(s)` or `split(s)`",
    ),
    ("pairs() ipairs() enumerate() keys() .keys .values .items .forEach", "write `for key, value in table`"),
    ("range()", "count with a range, which includes its end: `for i in 0..9`"),
    ("str() tostring() String() .toString", "convert to a string by joining: `\"\" # value`"),
    ("tonumber() float() Number() parseInt() parseFloat()", "convert with `num(value)` or `int(value)`"),
    ("typeof()", "write `type(value)`"),
    ("sprintf() format()", "write `fmt(\"%d\", n)`"),
    ("input() readline() gets()", "read a line with `read()`"),
    ("random()", "write `rand()`"),
    ("pow()", "write `base ** exponent`"),
    ("floor()", "`int(x)` drops the fraction"),
    ("min() max()", "write a conditional, such as `a < b ? a : b`"),
    ("substr() substring()", "index with a range: `s[1..3]`"),
    ("replace()", "write `gsub(s, pattern, replacement)`"),
    ("function()", "a function is written `fn (x) { return x + 1 }`"),
]);

/// Help if the last line of this text starts as a comment of the shell or of Lua does.
pub fn comment_help(before: &str) -> Option<&'static str> {
    let line = before.rsplit('\n').next().unwrap_or_default().trim_start();
    (line.starts_with("# ") || line.starts_with("-- ")).then_some("a comment starts with `//`")
}
