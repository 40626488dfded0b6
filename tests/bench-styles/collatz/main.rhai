const ROUNDS = 1;
// typed: Collatz chain lengths and gcds, all top-level code with no functions

let limit = 25000;
let best = 0;
let total = 0;
let round = 0;

while round < ROUNDS {
    round += 1;
    for start in round..round + limit {
        let n = start;
        let steps = 0;
        loop {
            if n == 1 { break; }
            if n.is_even { n /= 2 } else { n = 3 * n + 1 }
            steps += 1;
        }
        if steps > best { best = steps }

        // gcd of the start and its chain length
        let a = start;
        let b = steps;
        while b != 0 {
            let t = b;
            b = a % b;
            a = t;
        }
        total = (total * 31 + a + steps) % 1000000007;
    }
}
print(`longest ${best}, checksum ${total}`);
