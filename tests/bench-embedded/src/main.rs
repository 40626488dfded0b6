//! Times a million calls of one pricing rule in each of its forms, and checks that they agree.

mod by_hand;
mod interpreted;
pub mod shop;

mod compiled {
    ironloop_runtime::include_script!("pricing");
}

mod limited {
    ironloop_runtime::include_script!("limited");
}

use std::hint::black_box;
use std::time::{Duration, Instant};

use ironloop_runtime::Controls;
use rhai::{Dynamic, ImmutableString};

use interpreted::Interpreter;
use shop::{Customer, Item, Order, Tier};

const CALLS: usize = 1_000_000;
/// Few enough to stay in the cache, so that the rule is what is timed.
const ORDERS: usize = 256;
const ROUNDS: usize = 15;

struct Case {
    order: Order,
    coupon: &'static str,
    for_interpreter: (Dynamic, ImmutableString),
}

fn cases() -> Vec<Case> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut below = |limit: usize| random.usize(..limit);
    let case = |_| {
        let tier = [Tier::Basic, Tier::Silver, Tier::Gold][below(3)];
        let customer =
            Customer { tier, country: ["DE", "IE", "US"][below(3)].into(), orders: below(20) as u32 };
        let count = 1 + below(8);
        let item = |_| Item {
            category: ["books", "consumer electronics", "garden", "toys"][below(4)].into(),
            price: below(8000) as f64 / 100.0,
            quantity: 1 + below(4) as u32,
            grams: below(2000) as u32,
        };
        let order = Order { customer, items: (0..count).map(item).collect() };
        let coupon = ["", "SPRING", "TENOFF"][below(3)];
        Case { for_interpreter: (Interpreter::share(&order), coupon.into()), order, coupon }
    };
    (0..ORDERS).map(case).collect()
}

/// The time that all the calls take, and the sum of their answers.
type Timing = (Duration, f64);

#[inline(never)]
fn time(cases: &[Case], rule: impl Fn(&Case) -> f64) -> Timing {
    let start = Instant::now();
    let sum = cases.iter().cycle().take(CALLS).map(|case| rule(black_box(case))).sum();
    (start.elapsed(), sum)
}

fn main() {
    let (cases, interpreter) = (cases(), Interpreter::new());
    let limits = Controls::new().max_operations(10_000).max_call_depth(64);
    let compiled_forms: [(&str, &dyn Fn() -> Timing); 3] = [
        ("hand-written Rust", &|| time(&cases, |case| by_hand::total(&case.order, case.coupon))),
        ("ironloop", &|| {
            time(&cases, |case| compiled::total(&case.order, case.coupon).expect("the rule works"))
        }),
        ("ironloop with limits", &|| {
            limits.apply(|| {
                time(&cases, |case| limited::total(&case.order, case.coupon).expect("the rule works"))
            })
        }),
    ];
    // The forms take turns, so that a busy moment of the machine's falls on all of them.
    let mut best = compiled_forms.map(|(name, _)| (name, (Duration::MAX, 0.0)));
    for _ in 0..ROUNDS {
        for ((_, form), (_, best)) in compiled_forms.iter().zip(&mut best) {
            *best = std::cmp::min_by_key(*best, form(), |&(elapsed, _)| elapsed);
        }
    }
    let interpreted =
        time(&cases, |Case { for_interpreter: (order, coupon), .. }| interpreter.total(order, coupon));

    let (_, (by_hand, answer)) = best[0];
    println!("| Form | ns a call | Against Rust | `call_fn` / this |\n| --- | ---: | ---: | ---: |");
    for (name, (elapsed, sum)) in best.into_iter().chain([("Rhai's `call_fn`", interpreted)]) {
        assert_eq!(sum, answer, "{name} gives another answer");
        let each = elapsed.as_secs_f64() * 1e9 / CALLS as f64;
        let (slowdown, speedup) =
            (elapsed.div_duration_f64(by_hand), interpreted.0.div_duration_f64(elapsed));
        println!("| {name} | {each:.1} | {slowdown:.2} | {speedup:.0} |");
    }
}

#[test]
fn all_forms_agree() {
    let interpreter = Interpreter::new();
    for Case { order, coupon, for_interpreter } in cases() {
        let expected = interpreter.total(&for_interpreter.0, &for_interpreter.1);
        assert_eq!(compiled::total(&order, coupon).unwrap(), expected);
        assert_eq!(limited::total(&order, coupon).unwrap(), expected);
        assert_eq!(by_hand::total(&order, coupon), expected);
    }
}
