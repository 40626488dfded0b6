use super::*;
use crate::monte::{At, Boxable, Value};

const AT: At = At::NOWHERE;

static SAMPLES: [&str; 8] = [
    "",
    "\0",
    "é",
    "a😀☃",
    "abcdefghijklm",
    "abcdefghijklmn",
    "abcdefghijklmno",
    "añadido más allá de ☃ y 😀",
];

#[test]
fn appending_agrees_with_string_and_leaves_copies_alone() {
    for (left, right) in SAMPLES.iter().flat_map(|left| SAMPLES.iter().map(move |right| (left, right))) {
        let (expected, original) = (format!("{left}{right}"), Str::from(*left));
        let whole = concatenate(original.clone(), &text(right));
        let by_char = right.chars().fold(text(left), with_char);
        for built in [whole, by_char, template().text(left).text(right).finish()] {
            assert_eq!(built, Str::from(&*expected));
            assert_eq!(built.code_points(), expected.chars().count());
        }
        assert_eq!(original.as_str(), *left);
    }
}

#[test]
fn positions_count_code_points_in_any_order() {
    for sample in &SAMPLES {
        let characters: Vec<char> = sample.chars().collect();
        let size = characters.len();
        for string in [text(sample), Str::from(*sample)] {
            for start in (0..size + 2).chain((0..size + 2).rev()) {
                assert_eq!(get(&string, &(start as i64), AT).ok(), characters.get(start).copied());
                for stop in 0..size + 2 {
                    let expected: Str = characters.iter().copied().take(stop).skip(start).collect();
                    assert_eq!(slice(&string, &(start as i64), &(stop as i64), AT).unwrap(), expected);
                }
            }
            assert_eq!(as_list(&string), characters);
            assert!(get(&string, &-1, AT).is_err());
        }
    }
}

#[test]
fn searching_gives_positions_and_pieces() {
    let string = text(&"é,☃,,é");
    assert_eq!([0, 2, 5, 99].map(|start| index_from(&string, &",", &start, AT).unwrap()), [1, 3, -1, -1]);
    assert_eq!([6, 7].map(|start| index_from(&string, &"", &start, AT).unwrap()), [6, -1]);
    assert_eq!(last_index_of(&string, &"é", AT).unwrap(), 5);
    assert_eq!(split(&string, &",", AT).unwrap(), ["é", "☃", "", "é"].map(Str::from));
    assert_eq!(split_at_most(&string, &",", &1, AT).unwrap(), ["é", "☃,,é"].map(Str::from));
    assert_eq!(replace(&text(&"é☃"), &"", &"-", AT).unwrap().as_str(), "-é-☃-");
    assert!(split(&string, &"", AT).is_err());
}

#[test]
fn an_absurd_repetition_is_an_error() {
    assert_eq!(repeat(&text(&"aé"), &7, AT).unwrap().as_str(), "aé".repeat(7));
    assert!(repeat(&Str::new(), &i64::MAX, AT).unwrap().is_empty());
    assert!(repeat(&text(&"ab"), &i64::MAX, AT).is_err());
}

#[test]
fn numbers_print_as_the_standard_library_would() {
    let words = (0..19).flat_map(|power| [-1, 0, 1].map(|offset| 10_i64.pow(power) + offset));
    for word in words.chain([i64::MIN, i64::MAX]) {
        assert_eq!(template().push(&word).finish().as_str(), word.to_string());
    }
    let ties = (0..2000).map(|count| f64::from(count) / 128.0);
    let scattered = (-900..900).map(|power| -(1.03_f64.powi(power)));
    for float in ties.chain(scattered).chain([-0.0, 0.999_999_5, 0.999_999_51, 1e20, f64::NAN]) {
        assert_eq!(template().push(&float).finish().as_str(), format!("{float:.6}"));
    }
    assert_eq!(template().push(&f64::NEG_INFINITY).finish().as_str(), "-Infinity");
}

#[test]
fn quoting_escapes_only_controls_and_separators() {
    let quoted = quote_str(&text(&"'\"\\\n\0e\u{301}\u{a0}\u{200b}\u{10ffff}😀"));
    assert_eq!(quoted.as_str(), "\"'\\\"\\\\\\n\\x00e\u{301}\\xa0\\u200b\\U0010ffff😀\"");
    assert_eq!(bytes(&text(&"a\n\u{ff}")).to_string(), "b`a$\\n$\\xff`");
}

#[test]
fn a_hole_never_backtracks() {
    let holes = |specimen: &str, parts: &[Option<&str>]| {
        let parts: Vec<Value> = parts.iter().map(|part| part.into_value()).collect();
        format!("{:?}", quasi_match(&specimen, parts, AT).unwrap())
    };
    assert_eq!(holes("a=b=c", &[None, Some("="), None]), r#"["a", "b=c"]"#);
    assert_eq!(holes("1234", &[Some("12"), None, None]), r#"["", "34"]"#);
    assert_eq!(holes("a.b.", &[None, Some(".")]), "null");
}
