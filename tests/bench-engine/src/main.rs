//! Times each function of one script through `call_fn`, interpreted and compiled, and checks that they agree.
//!
//! Arguments choose functions by name.

mod compiled {
    ironloop_runtime::include_script!("functions");
}

use std::time::{Duration, Instant};

use rhai::{AST, Array, Dynamic, Engine, Module, Scope};

const ROUNDS: usize = 9;
const ROUND: Duration = Duration::from_millis(60);

#[derive(Clone, Default)]
struct Meter {
    total: i64,
    level: i64,
    records: usize,
}

#[derive(Clone)]
struct Readings(std::ops::Range<i64>);

impl Iterator for Readings {
    type Item = i64;

    fn next(&mut self) -> Option<i64> {
        self.0.next()
    }
}

fn engine() -> Engine {
    let (mut engine, mut units) = (Engine::new(), Module::new());
    units.set_native_fn("to_meters", |kilometers: i64| Ok(1000 * kilometers));
    engine
        .set_max_call_levels(64)
        .set_max_expr_depths(64, 64)
        .register_static_module("units", units.into())
        .register_iterator::<Readings>()
        .register_fn("readings", |count: i64| Readings(0..count))
        .register_fn("twice", |number: i64| 2 * number)
        .register_fn("drag", |step: i64| 0.1 / (1 + step % 7) as f64)
        .register_fn("add", |meter: &mut Meter, amount: i64| meter.total += amount)
        .register_fn("record", |meter: &mut Meter, what: &str| meter.records += what.len())
        .register_get("total", |meter: &mut Meter| meter.total)
        .register_get_set(
            "level",
            |meter: &mut Meter| meter.level,
            |meter: &mut Meter, level| meter.level = level,
        )
        .register_indexer_set(|meter: &mut Meter, _: &str, level: i64| meter.level = level + 1);
    engine
}

/// Each function's name, what it is made of, and its arguments.
fn cases() -> Vec<(&'static str, &'static str, Array)> {
    let samples: Array = (0..10_000).map(|n| Dynamic::from(f64::from(n % 100))).collect();
    vec![
        ("count_primes", "loops over an array", vec![50_000_i64.into()]),
        ("fib", "recursion", vec![20_i64.into()]),
        ("variance", "a loop over an argument of 10,000 floats", vec![samples.into()]),
        ("simulate", "arithmetic on what the engine gives", vec![200_i64.into()]),
        (
            "only_host_calls",
            "functions, getters, setters and indexers",
            vec![Dynamic::from(Meter::default()), 1000_i64.into()],
        ),
        ("only_module_calls", "calls of a static module", vec![1000_i64.into()]),
        ("only_host_iterator", "a registered iterator", vec![1000_i64.into()]),
        ("one_host_call", "entering and leaving", vec![1_i64.into()]),
    ]
}

fn interpret(engine: &Engine, ast: &AST, name: &str, arguments: Array) -> Dynamic {
    engine.call_fn(&mut Scope::new(), ast, name, arguments).expect("the function works")
}

fn run_compiled(engine: &Engine, name: &str, arguments: Array) -> Dynamic {
    compiled::call_fn(engine, &mut Scope::new(), name, arguments).expect("the function works")
}

/// Seconds a call. The arguments are copied beforehand.
fn time(arguments: &Array, call: &dyn Fn(Array) -> Dynamic) -> f64 {
    const BATCH: u32 = 8;
    let (mut spent, mut calls) = (Duration::ZERO, 0);
    while spent < ROUND {
        let batch = vec![arguments.clone(); BATCH as usize];
        let start = Instant::now();
        batch.into_iter().for_each(|arguments| _ = call(arguments));
        (spent, calls) = (spent + start.elapsed(), calls + BATCH);
    }
    (spent / calls).as_secs_f64()
}

fn main() {
    let engine = engine();
    let ast = engine.compile(include_str!("../functions.rhai")).expect("the script is Rhai");
    println!(
        "| Function | Made of | Interpreted, µs | Compiled, µs | Ratio |\n| --- | --- | ---: | ---: | ---: |"
    );
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    let is_chosen = |name: &str| chosen.is_empty() || chosen.iter().any(|choice| choice == name);
    for (name, description, arguments) in cases().into_iter().filter(|(name, ..)| is_chosen(name)) {
        let ways: [&dyn Fn(Array) -> Dynamic; 2] =
            [&|arguments| interpret(&engine, &ast, name, arguments), &|arguments| {
                run_compiled(&engine, name, arguments)
            }];
        let [expected, actual] = ways.map(|call| call(arguments.clone()).to_string());
        assert_eq!(actual, expected, "{name} gives another answer");
        // The two take turns, so that a busy moment of the machine's falls on both.
        let rounds = (0..ROUNDS).map(|_| ways.map(|call| time(&arguments, call) * 1e6));
        let [slow, fast] = rounds.fold([f64::MAX; 2], |best, new| [best[0].min(new[0]), best[1].min(new[1])]);
        println!("| `{name}` | {description} | {slow:.2} | {fast:.2} | {:.2} |", slow / fast);
    }
}

#[test]
fn both_ways_agree() {
    let engine = engine();
    let ast = engine.compile(include_str!("../functions.rhai")).unwrap();
    for (name, _, arguments) in cases() {
        let expected = interpret(&engine, &ast, name, arguments.clone());
        assert_eq!(run_compiled(&engine, name, arguments).to_string(), expected.to_string());
    }
}
