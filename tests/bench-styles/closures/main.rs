const ROUNDS: i64 = 1;

use std::collections::HashMap;
use std::hint::black_box;

fn make_counter(step: i64) -> impl FnMut() -> i64 {
    let mut count = 0;
    move || {
        count += step;
        count
    }
}

fn compose(f: impl Fn(i64) -> i64, mut g: impl FnMut(i64) -> i64) -> impl FnMut(i64) -> i64 {
    move |x| g(f(x))
}

fn memoize(f: impl Fn(i64) -> i64) -> impl FnMut(i64) -> i64 {
    let mut cache = HashMap::new();
    move |n| *cache.entry(n).or_insert_with(|| f(n))
}

fn sum_where(items: &[i64], keep: impl Fn(i64) -> bool, score: impl FnMut(i64) -> i64) -> i64 {
    items.iter().copied().filter(|&x| keep(x)).map(score).sum()
}

fn main() {
    let (batches, size) = black_box((400, 500));
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut next_id = make_counter(round + 6);
        let mut digit_sum = memoize(|mut n| {
            let mut s = 0;
            while n > 0 {
                s += n % 10;
                n /= 10;
            }
            s
        });
        for batch in 0..batches {
            let ids: Vec<i64> = (0..size).map(|_| next_id() % 1009).collect();
            let divisor = 2 + batch % 5;
            let score = compose(|x| x * 3 + divisor, &mut digit_sum);
            checksum =
                (checksum * 31 + sum_where(&ids, |x| x % divisor != 0, score)) % 1_000_000_007;
        }
    }
    println!("checksum {checksum}");
}
