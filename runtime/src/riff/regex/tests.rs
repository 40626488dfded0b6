//! The expected values are the reference interpreter's, unless a test says otherwise.

use super::pcre2::Code;
use super::plain::Plain;
use super::*;
use crate::riff::{Boxable, FnPtr, Operand, This, Value, call, field, group, to_text};

const AT: At = At::NOWHERE;

fn regex(pattern: &str, flags: &str) -> Regex {
    literal(&pattern.into(), &flags.into(), AT).unwrap()
}

fn fields(count: i64) -> Vec<String> {
    (0..count).map(|key| to_text(&field(&key)).into_string()).collect()
}

fn replaced(subject: &impl Operand, pattern: &impl Operand, replacement: &impl Operand) -> String {
    gsub_any(subject, pattern, replacement, AT).unwrap().unwrap().into_string()
}

fn pieces(subject: &impl Operand, delimiter: &impl Operand) -> Vec<String> {
    split(subject, delimiter, AT).unwrap().unwrap().into_iter().map(Str::into_string).collect()
}

#[test]
fn each_flag_changes_a_match() {
    let cases: [(&[u8], &str, &str, bool); 9] = [
        (b"ba", "a", "A", false),
        (b"a\n", "a$", "D", false),
        (b"A", "a", "i", true),
        (b"a\nb", "^b", "m", true),
        (b"\n", ".", "s", true),
        (b"\xe9", r"\w", "u", true),
        (b"ab", "a b", "x", true),
        (b" ", "[ a]", "xx", false),
        (b"aa", r"^(?>a+)a", "U", true),
    ];
    for (subject, pattern, flags, expected) in cases {
        let subject = Str::from(subject);
        assert_eq!(matches(&subject, &regex(pattern, flags)), expected, "{flags}");
        assert_eq!(matches(&subject, &regex(pattern, "")), !expected, "{flags}");
    }
    assert!(matches(&" ", &regex("[ a]", "x")));
    assert!(matches(&"left right", &regex(r"(\w+) (?<second>\w+)", "n")));
    assert_eq!(fields(2), ["left right", "right"]);
}

#[test]
fn fields_are_filled_up_to_the_first_group_that_took_no_part() {
    assert!(matches(&"123", &regex("(1)(2)(3)", "")));
    assert!(matches(&"ac", &regex("(a)(b)?(c)", "")));
    assert_eq!(fields(4), ["ac", "a", "2", "3"]);
    assert!(!matches(&"none", &regex(r"(\d)", "")));
    assert_eq!(pieces(&"a1b", &regex(r"(\d)", "")), ["a", "b"]);
    assert_eq!(fields(4), ["ac", "a", "2", "3"]);
    assert!(matches(&"ac", &regex("(a)(b?)(c)", "")));
    assert_eq!(fields(4), ["ac", "a", "", "c"]);
}

#[test]
fn only_a_regex_or_a_string_fills_fields() {
    assert!(matches_any(&123_i64, &2_i64, AT).unwrap());
    assert!(matches_any(&"x", &(), AT).unwrap());
    assert_eq!(group(&0_i64), None);
    assert!(matches_any(&1234567.5, &r"e\+(\d+)", AT).unwrap());
    assert_eq!(fields(2), ["e+06", "06"]);
    assert!(matches(&(), &regex("^$", "")));
    assert_eq!(group(&0_i64), Some(Str::new()));
}

#[test]
fn substitution_takes_groups_and_empty_matches() {
    assert_eq!(replaced(&"baac", &regex("a*", ""), &"-"), "-b--c-");
    assert_eq!(replaced(&"abc", &"", &"-"), "-a-b-c-");
    assert_eq!(replaced(&"a.b", &".", &"$$"), "$$$");
    assert_eq!(replaced(&"abab", &"b", &"[$0]"), "a[b]a[b]");
    assert_eq!(replaced(&1.5, &5_i64, &7_i64), "1.7");
    assert_eq!(replaced(&"ab", &"a", &"x\0y"), "xb");
    assert_eq!(replaced(&"ab", &"z", &"$9"), "ab");
    assert_eq!(replaced(&"cat dog", &"(*MARK:C)cat|(*MARK:D)dog", &"${*MARK}"), "C D");
    assert_eq!(replaced(&"a1 b2", &r"a(?<d>\d)|b(?<d>\d)", &"<$d>"), "<1> <2>");
    assert_eq!(replaced(&"ab cd", &r"(?<x>\w)(\w)", &"$2${1}$x$0"), "baaab dcccd");
    assert_eq!(fields(3), ["ab", "a", "b"]);
    assert_eq!(remove_first(&"aXa".into(), &"a", AT).unwrap(), "Xa".into());
    assert_eq!(sub(&"key=old".into(), &r"key=\K\w+", &"new", AT).unwrap(), "key=new".into());
    assert_eq!(gsub_any(&"ab", &(), &"x", AT).unwrap(), None);
    assert_eq!(gsub_any(&(), &"(", &"x", AT).unwrap(), None);
}

#[test]
fn split_drops_empty_pieces() {
    assert_eq!(pieces(&"a,,b,", &","), ["a", "b"]);
    assert_eq!(pieces(&"aaa", &"aa"), ["a"]);
    assert_eq!(pieces(&"a1b22c", &r"(\d)+"), ["a", "b", "c"]);
    assert_eq!(pieces(&"a\0b,c", &","), ["a", "b", "c"]);
    assert_eq!(pieces(&10203_i64, &0_i64), ["1", "2", "3"]);
    assert_eq!(pieces(&1234567.5, &"e"), ["1.23457", "+06"]);
    assert_eq!(pieces(&"abc", &""), ["a", "b", "c"]);
    assert_eq!(pieces(&"abc", &()), ["a", "b", "c"]);
    assert_eq!(pieces(&"a.b", &"."), [""; 0]);
    assert_eq!(split(&"", &",", AT).unwrap(), None);
    assert_eq!(split_at_blanks(&()), None);
    let words: [&[u8]; 3] = [b"a", b"b", b"c\x85d\xa0e"];
    let subject = Str::from(&b"  a b\t\x0b\x0c\r\nc\x85d\xa0e "[..]);
    assert_eq!(split_at_blanks(&subject).unwrap(), words.map(Str::from));
}

#[test]
fn the_built_ins_are_values_too() {
    let apply = |function: FnPtr, arguments: &[&str]| {
        let mut arguments: Vec<Value> = arguments.iter().map(|&text| Value::Str(text.into())).collect();
        call(&function.into_value(), This::Unbound, &mut arguments, AT).unwrap()
    };
    assert_eq!(to_text(&apply(sub_as_value(), &["aXa", "a"])), "Xa".into());
    assert_eq!(to_text(&apply(gsub_as_value(), &["aXa", "a", "b", "extra"])), "bXb".into());
    assert!(apply(gsub_as_value(), &["aXa"]).is_unit());
    assert!(matches!(apply(split_as_value(), &["a b,c"]), Value::Table(table) if table.len() == 2));
    assert!(matches!(apply(split_as_value(), &["a b,c", ""]), Value::Table(table) if table.len() == 5));
}

/// The interpreter crashes on these, or gives junk.
#[test]
fn accidents_of_the_interpreter_have_sensible_results() {
    assert!(matches(&"abc", &regex("(a)(b)(c)", "")));
    assert_eq!(replaced(&"xb b", &"(x)?b", &"[$1]"), "[x] []");
    assert_eq!(replaced(&"b", &"b(x)?(y)?", &"[$2]"), "[]");
    assert_eq!(pieces(&"abc", &"x*"), ["a", "b", "c"]);
    let long = "a".repeat(100_000);
    assert_eq!(replaced(&long.as_str(), &"[a]", &"$0bc"), "abc".repeat(100_000));

    let failure = |pattern: &str, replacement: &str| gsub_any(&"ab", &pattern, &replacement, AT).unwrap_err();
    let expected = "invalid regex: missing closing parenthesis, at byte 1 of the pattern";
    assert_eq!(failure("(", "").to_string(), expected);
    assert_eq!(failure("a", "$9").to_string(), "cannot substitute: unknown substring");
    assert_eq!(failure("a", "$").to_string(), "cannot substitute: invalid replacement string");
    assert!(check(br"(*UTF)\C", b"").is_err());
}

#[test]
fn a_match_that_outgrows_the_stack_of_the_jit_is_interpreted() {
    let subject = "ab".repeat(100_000) + "c";
    assert!(matches(&subject.as_str(), &regex("^(a|b)*c", "")));
    assert_eq!(replaced(&subject.as_str(), &"^(a|b)*c", &"$1"), "b");
}

#[test]
fn a_search_that_is_given_up_is_no_match() {
    let subject = "a".repeat(45) + "b";
    assert!(!matches(&subject.as_str(), &regex("(*LIMIT_MATCH=1000)^(a+)+$", "")));
    let error = split(&subject.as_str(), &"(*LIMIT_MATCH=1000)^(a+)+$", AT).unwrap_err();
    assert_eq!(error.to_string(), "cannot split: match limit exceeded");
}

#[test]
fn plain_patterns_agree_with_pcre2() {
    let every_byte: Vec<u8> = (0..=255).chain(0..=255).collect();
    let subjects: [&[u8]; 4] = [&every_byte, b"", b"aaab aab  a]b} -> ab\r\n\tab", b"\x80\x01\x00\x01a`a"];
    let words = [r"\s+", "ab", "aab", " -> ", r"\r\n", "a]b}"].map(|word| word.as_bytes().to_vec());
    let patterns = (0..=255).flat_map(|byte| [vec![byte], vec![b'\\', byte]]).chain(words);
    let mut compared = 0;
    for pattern in patterns {
        let Some(plain) = Plain::recognize(&pattern) else { continue };
        let code = Code::compile(&pattern, flags::DEFAULT).unwrap();
        for (subject, all) in subjects.into_iter().flat_map(|subject| [(subject, false), (subject, true)]) {
            let expected = code.replace(subject, b"<>", all).unwrap();
            assert_eq!(plain.replace(subject, b"<>", all), expected, "{}", pattern.escape_ascii());
        }
        compared += 1;
    }
    assert_eq!(compared, 244 + 36 + 6);
}

#[cfg(feature = "sync")]
#[test]
fn threads_share_a_regex() {
    let shared = regex(r"(\d+)", "");
    std::thread::scope(|scope| {
        for number in 0..4_i64 {
            let shared = &shared;
            scope.spawn(move || assert_eq!(replaced(&number, shared, &"<$1>"), format!("<{number}>")));
        }
    });
}
