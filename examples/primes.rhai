// Twin primes, and the first long gap between two primes.

const LIMIT = 5000;

fn primes_up_to(limit) {
    let is_prime = [];
    is_prime.pad(limit + 1, true);

    let primes = [];
    for n in 2..=limit {
        if !is_prime[n] { continue; }
        primes.push(n);
        for multiple in range(n * n, limit + 1, n) {
            is_prime[multiple] = false;
        }
    }
    primes
}

// A loop is an expression: it gives the value of its `break`, or `()` if it runs out.
fn first_gap(primes, width) {
    for (prime, index) in primes {
        if index > 0 && prime - primes[index - 1] >= width { break primes[index - 1]; }
    }
}

let primes = primes_up_to(LIMIT);
let twins = 0;
for index in 1..primes.len {
    if primes[index] - primes[index - 1] == 2 { twins += 1; }
}
print(`${primes.len} primes up to ${LIMIT}, with ${twins} pairs of twins`);

for width in [30, 100] {
    let start = first_gap(primes, width);
    if start == () {
        print(`no gap of ${width}`);
    } else {
        print(`the first gap of ${width} follows ${start}`);
    }
}
