const ROUNDS: i64 = 1;

use std::hint::black_box;

fn main() {
    let limit = black_box(25000);
    let (mut best, mut total) = (0, 0);
    for round in 1..=ROUNDS as u64 {
        for start in round..round + limit {
            let (mut n, mut steps) = (start, 0);
            while n != 1 {
                n = if n % 2 == 0 { n / 2 } else { 3 * n + 1 };
                steps += 1;
            }
            best = best.max(steps);
            let (mut a, mut b) = (start, steps);
            while b != 0 {
                (a, b) = (b, a % b);
            }
            total = (total * 31 + a + steps) % 1_000_000_007;
        }
    }
    println!("longest {best}, checksum {total}");
}
