//! Runs each case interpreted and compiled, and compares the results, the errors and all that the application holds.
//!
//! A case with no directive is evaluated. Otherwise each directive is one step, and the steps share a scope:
//!
//! | Directive | Step |
//! | --- | --- |
//! | `// call: NAME ARRAY` | `call_fn`, with the elements of that Rhai expression as arguments |
//! | `// method: NAME ARRAY` | the same, with a map that all steps share as `this` |
//! | `// init: NAME ARRAY` | the same, leaving its variables in the scope |
//! | `// shared: NAME ARRAY` | the same, with a shared first argument |
//! | `// importer: SCRIPT` | interprets that script, in which the case is the module `case` |

use std::collections::BTreeMap;

use ironloop_engine_tests::application::{self, Journal};
use ironloop_engine_tests::{CASES, Case, Outcome};
use libtest_mimic::{Arguments, Trial};
use rhai::{AST, Array, CallFnOptions, Dynamic, Engine, Map, Module, Scope};

enum Way {
    Interpreted(AST),
    Compiled(&'static Case),
}

fn main() {
    let trial = |case: &'static Case| {
        Trial::test(case.title, move || {
            let ast = application::engine(&Journal::default()).compile(case.source)?;
            let [expected, actual] =
                [Way::Interpreted(ast), Way::Compiled(case)].map(|way| observe(case, &way));
            let differing = expected.iter().zip(&actual).find(|(expected, actual)| expected != actual);
            match differing {
                Some((expected, actual)) => {
                    Err(format!("interpreted: {expected}\n   compiled: {actual}").into())
                }
                None if expected.len() != actual.len() => {
                    Err(format!("{expected:#?} against {actual:#?}").into())
                }
                None => Ok(()),
            }
        })
    };
    libtest_mimic::run(&Arguments::from_args(), CASES.iter().map(trial).collect()).exit();
}

fn observe(case: &Case, way: &Way) -> Vec<String> {
    let journal = Journal::default();
    let (mut engine, mut scope) = (application::engine(&journal), application::scope(&journal));
    let (mut this, mut seen) = (Dynamic::from_map(Map::new()), Vec::new());
    let directives = case.source.lines().filter_map(|line| line.strip_prefix("// ")?.split_once(": "));
    let mut steps: Vec<_> = directives
        .filter(|(word, _)| ["call", "method", "init", "shared", "importer"].contains(word))
        .collect();
    if steps.is_empty() {
        steps.push(("eval", ""));
    }
    for (directive, text) in steps {
        let length = scope.len();
        let outcome = match directive {
            "eval" => way.eval(&engine, &mut scope),
            "importer" => way.module(&engine).and_then(|module| {
                engine.set_module_resolver(application::resolvers(Some(module)));
                engine.eval(&format!(r#"import "case" as it; {text}"#))
            }),
            _ => {
                let (name, arguments) = text.split_once(' ').unwrap();
                let mut arguments: Array = engine.eval(arguments).unwrap();
                let mut options = CallFnOptions::new().rewind_scope(directive != "init");
                options.this_ptr = (directive == "method").then_some(&mut this);
                if directive == "shared" {
                    arguments[0] = arguments[0].take().into_shared();
                }
                let kept = arguments.first().cloned();
                let outcome = way.call(&engine, options, &mut scope, name, arguments);
                seen.push(show(&engine, &kept.unwrap_or_default()));
                outcome
            }
        };
        // A compiled script that fails leaves none of its own variables.
        if outcome.is_err() {
            scope.rewind(length);
        }
        seen.extend(journal.take());
        seen.push(without_hashes(
            &outcome.map_or_else(|error| format!("{error:?}"), |value| show(&engine, &value)),
        ));
        seen.extend(describe_scope(&engine, &scope, length));
        seen.push(show(&engine, &this));
    }
    seen
}

/// The order of the entries that it had before, and then each variable that can be seen.
fn describe_scope(engine: &Engine, scope: &Scope<'_>, length_before: usize) -> Vec<String> {
    let mut entries: Vec<_> = scope.iter_raw().collect();
    entries.reverse();
    let order = entries[..length_before].iter().map(|(name, ..)| name.to_string());
    let visible: BTreeMap<_, _> =
        entries.iter().map(|&(name, is_constant, value)| (name, (is_constant, value))).collect();
    let describe =
        |(name, (is_constant, value))| format!("{name}, constant {is_constant}: {}", show(engine, value));
    order.chain(visible.into_iter().map(describe)).collect()
}

/// With the content of custom values, and without the names of closures.
fn show(engine: &Engine, value: &Dynamic) -> String {
    let value = value.flatten_clone();
    if let Ok(array) = value.as_array_ref() {
        return format!("[{}]", array.iter().map(|item| show(engine, item)).collect::<Vec<_>>().join(", "));
    }
    if let Ok(map) = value.as_map_ref() {
        return map.iter().map(|(key, item)| format!("{key}: {}; ", show(engine, item))).collect();
    }
    match value.is_fnptr() {
        true => "a pointer".to_owned(),
        false => format!(
            "{} {}",
            value.type_name(),
            engine.eval_fn_call::<String>("to_debug", None, (value,)).unwrap()
        ),
    }
}

/// The interpreter names a closure `anon$` and a hash.
fn without_hashes(text: &str) -> String {
    let mut pieces = text.split("anon$");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |all, piece| {
        all + "anon$" + piece.trim_start_matches(|digit: char| digit.is_ascii_hexdigit())
    })
}

impl Way {
    fn eval(&self, engine: &Engine, scope: &mut Scope<'_>) -> Outcome {
        match self {
            Self::Interpreted(ast) => engine.eval_ast_with_scope(scope, ast),
            Self::Compiled(case) => (case.eval)(engine, scope),
        }
    }

    fn call(
        &self,
        engine: &Engine,
        options: CallFnOptions<'_>,
        scope: &mut Scope<'_>,
        name: &str,
        arguments: Array,
    ) -> Outcome {
        match self {
            Self::Interpreted(ast) => engine.call_fn_with_options(options, scope, ast, name, arguments),
            Self::Compiled(case) => (case.call)(engine, options, scope, name, arguments),
        }
    }

    fn module(&self, engine: &Engine) -> Outcome<Module> {
        match self {
            Self::Interpreted(ast) => Module::eval_ast_as_new(Scope::new(), ast, engine),
            Self::Compiled(case) => (case.module)(engine),
        }
    }
}
