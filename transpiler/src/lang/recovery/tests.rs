//! What holds of recovery in all three languages. Each parser's own tests pin the messages.

use super::MOST_ERRORS;
use crate::driver::{Language, Options, transpile};
use crate::source::{MemoryLoader, SourceFile};

const RHAI: &str = r#"
fn count(words, limit) {
    let seen = #{ total: 0 };
    for word in words {
        if word.len() > limit && word != "é" {
            seen.total += [1, 2][0];
        } else {
            print(`short: ${word}`);
            break;
        }
    }
    seen
}
fn other() { 1 }
print(count(["a", "b"], other()));
"#;

const RIFF: &str = r#"
fn count(words, limit) {
    local seen = {0}
    for word in words {
        if #word > limit && word !~ /é+/ {
            seen[0] += num("1")
        } else {
            print("short: #{word}")
            break
        }
    }
    return seen
}
fn other() { return 1 }
print(count(["a", "b"], other()))
"#;

const MONTE: &str = r#"
def count(words, limit):
    var seen := 0
    for word in (words):
        if (word.size() > limit && word != "é"):
            seen += [1, 2][0]
        else:
            traceln(`short: ${word}`)
            break
    return seen
def other() {
    return 1
}
traceln(count(["a", "b"], other()))
"#;

const SAMPLES: [(Language, &str); 3] =
    [(Language::Rhai, RHAI), (Language::Riff, RIFF), (Language::Monte, MONTE)];

/// The line and the message of each error.
fn errors(language: Language, script: &str) -> Vec<(u32, String)> {
    let options = Options { language, ..Options::default() };
    let outcome = transpile(SourceFile::new("test", script), &MemoryLoader::default(), &options);
    let errors = outcome.diagnostics.into_iter().filter(|diagnostic| diagnostic.is_error());
    errors.map(|error| (outcome.sources.position(error.span).line, error.message)).collect()
}

#[test]
fn a_bracket_or_a_quote_too_few_or_too_many_is_one_error() {
    for (language, script) in SAMPLES {
        assert_eq!(errors(language, script), []);
        for (at, mark) in script.match_indices(['(', ')', '[', ']', '{', '}', '"', '`']) {
            for times in [0, 2] {
                let broken = format!("{}{}{}", &script[..at], mark.repeat(times), &script[at + 1..]);
                let errors = errors(language, &broken);
                assert!(errors.len() <= 1, "{broken}{errors:?}");
            }
        }
    }
}

#[test]
fn mistakes_on_any_two_lines_are_both_found() {
    for (language, script) in SAMPLES {
        let lines: Vec<&str> = script.lines().collect();
        let is_simple = |at: &usize| !lines[*at].is_empty() && !lines[*at].ends_with(['{', '}', ':']);
        let simple: Vec<usize> = (0..lines.len()).filter(is_simple).collect();
        for (index, &first) in simple.iter().enumerate() {
            for &second in &simple[index + 1..] {
                let spoil = |(at, line): (usize, &&str)| match at == first || at == second {
                    true => format!(
                        "{}x @ {}\n",
                        &line[..line.len() - line.trim_start().len()],
                        line.trim_start()
                    ),
                    false => format!("{line}\n"),
                };
                let broken: String = lines.iter().enumerate().map(spoil).collect();
                let found: Vec<u32> = errors(language, &broken).into_iter().map(|(line, _)| line).collect();
                assert_eq!(found, [first as u32 + 1, second as u32 + 1], "{broken}");
            }
        }
    }
}

#[test]
fn errors_are_capped() {
    for language in Language::ALL {
        assert_eq!(errors(language, &"a + * b;\n".repeat(MOST_ERRORS)).len(), MOST_ERRORS);
        for line in ["a + * b;\n", "a § b;\n"] {
            let errors = errors(language, &line.repeat(5_000));
            assert_eq!(errors.len(), MOST_ERRORS + 1);
            assert_eq!(
                errors[MOST_ERRORS],
                (21, "stopping after 20 errors: the rest of this file is not checked".into())
            );
        }
    }
}

#[test]
fn too_deep_a_nest_is_one_error_and_hides_no_other() {
    for language in Language::ALL {
        let script = format!("a({}1{});\na + * b;\n", "[\n ".repeat(3_000), "]".repeat(3_000));
        let errors = errors(language, &script);
        assert!(matches!(&errors[..], [(_, deep), (3_002, _)] if deep.contains("levels deep")), "{errors:?}");
    }
}

#[test]
fn a_heap_of_open_brackets_is_one_error() {
    for language in Language::ALL {
        assert_eq!(errors(language, &"(\n".repeat(10_000)).len(), 1);
    }
}

#[test]
fn garbage_gives_a_bounded_list_of_errors() {
    const PIECES: &[&str] = &[
        "{", "}", "(", ")", "[", "]", "\"", "'", "`", "${", "#{", "#", "/", "/*", "\\", "\n", "\n  ", "\n\t",
        " ", ";", ":", ",", "=", "a", "é", "1", "if ", "else ", "fn ", "for ", "def ", "$", "@",
    ];
    let mut seed = 1_u32;
    let mut piece = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        PIECES[(seed >> 16) as usize % PIECES.len()]
    };
    for language in Language::ALL {
        for length in (0..600).map(|round| round % 60) {
            let script: String = ["* *\n"].into_iter().chain((0..length).map(|_| piece())).collect();
            assert!((1..=MOST_ERRORS + 1).contains(&errors(language, &script).len()), "{script}");
        }
    }
}
