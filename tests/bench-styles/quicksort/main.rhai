const ROUNDS = 1;
// typed: quicksort with swaps through `this` and an explicit stack drained by pop()

const N = 40_000;

fn swap(i, j) {
    let tmp = this[i];
    this[i] = this[j];
    this[j] = tmp;
}

fn partition(lo, hi) {
    let pivot = this[hi];
    let i = lo;
    for j in lo..hi {
        if this[j] < pivot {
            this.swap(i, j);
            i += 1;
        }
    }
    this.swap(i, hi);
    i
}

fn quicksort() {
    let todo = [[0, this.len() - 1]];
    while !todo.is_empty() {
        let span = todo.pop();
        let lo = span[0];
        let hi = span[1];
        if lo >= hi { continue; }
        let p = this.partition(lo, hi);
        todo.push([lo, p - 1]);
        todo.push([p + 1, hi]);
    }
}

let checksum = 0;
for round in 1..=ROUNDS {
    let data = [];
    let x = round;
    while data.len() < N {
        x = (x * 1103515245 + 12345) & 0x7fffffff;
        data += x >> 8;
    }
    data.quicksort();
    for (value, i) in data {
        checksum = (checksum * 31 + (value ^ i)) % 1_000_000_007;
    }
}
print(`checksum ${checksum}`);
