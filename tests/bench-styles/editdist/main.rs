const ROUNDS: i64 = 1;

use std::hint::black_box;

fn levenshtein(a: &str, b: &str) -> usize {
    let (a, b): (Vec<char>, Vec<char>) = (a.chars().collect(), b.chars().collect());
    let (m, n) = (a.len(), b.len());
    let mut dp = vec![vec![0; n + 1]; m + 1];
    for i in 0..=m {
        dp[i][0] = i;
    }
    for j in 0..=n {
        dp[0][j] = j;
    }
    for i in 1..=m {
        for j in 1..=n {
            let cost = usize::from(a[i - 1] != b[j - 1]);
            dp[i][j] = (dp[i - 1][j] + 1)
                .min(dp[i][j - 1] + 1)
                .min(dp[i - 1][j - 1] + cost);
        }
    }
    dp[m][n]
}

fn main() {
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut seed = round as usize * 7919;
        let words: Vec<String> = (0..black_box(42))
            .map(|w| {
                (0..20 + w % 20)
                    .map(|_| {
                        seed = seed * 48271 % 2147483647;
                        b"acgt"[seed % 4] as char
                    })
                    .collect()
            })
            .collect();
        for (i, a) in words.iter().enumerate() {
            for b in &words[..i] {
                checksum = (checksum * 31 + levenshtein(a, b)) % 1_000_000_007;
            }
        }
    }
    println!("checksum {checksum}");
}
