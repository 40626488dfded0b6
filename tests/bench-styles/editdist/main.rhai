const ROUNDS = 1;
// typed: edit distance between words by dynamic programming on a 2-D array, with s[i] indexing

fn levenshtein(a, b) {
    let m = a.len;
    let n = b.len;
    let dp = [];
    for i in 0..=m {
        let row = [];
        row.pad(n + 1, 0);
        dp.push(row);
    }
    for i in 0..=m { dp[i][0] = i; }
    for j in 0..=n { dp[0][j] = j; }

    for i in 1..=m {
        for j in 1..=n {
            let cost = if a[i - 1] == b[j - 1] { 0 } else { 1 };
            dp[i][j] = min(min(dp[i - 1][j] + 1, dp[i][j - 1] + 1), dp[i - 1][j - 1] + cost);
        }
    }
    return dp[m][n];
}

let letters = "acgt";
let checksum = 0;
for round in 1..=ROUNDS {
    let seed = round * 7919;
    let words = [];
    for w in 0..42 {
        let word = "";
        for k in 0..20 + w % 20 {
            seed = seed * 48271 % 2147483647;
            word += letters[seed % 4];
        }
        words.push(word);
    }
    for i in 0..words.len {
        for j in 0..i {
            checksum = (checksum * 31 + levenshtein(words[i], words[j])) % 1000000007;
        }
    }
}
print("checksum " + checksum);
