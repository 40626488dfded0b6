const ROUNDS: i64 = 1;

use std::hint::black_box;

fn a(i: usize, j: usize) -> f64 {
    1.0 / ((i + j) * (i + j + 1) / 2 + i + 1) as f64
}

fn times(v: &[f64], transposed: bool) -> Vec<f64> {
    (0..v.len())
        .map(|i| {
            v.iter()
                .enumerate()
                .map(|(j, x)| x * if transposed { a(j, i) } else { a(i, j) })
                .sum()
        })
        .collect()
}

fn dot(u: &[f64], v: &[f64]) -> f64 {
    u.iter().zip(v).map(|(x, y)| x * y).sum()
}

fn main() {
    let n = black_box(200);
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut u = vec![1.0; n];
        u[round as usize % n] = (round + 1) as f64;
        let mut v = Vec::new();
        for _ in 0..5 {
            v = times(&times(&u, false), true);
            u = times(&times(&v, false), true);
        }
        let norm = (dot(&u, &v) / dot(&v, &v)).sqrt();
        checksum = (checksum * 31 + (norm * 1e9) as i64 + (u[0] * 1000.0) as i64) % 1_000_000_007;
    }
    println!("checksum {checksum}");
}
