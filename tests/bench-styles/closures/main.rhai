const ROUNDS = 1;
// structured: closure factories, composition and memoisation, with closures passed to script functions

fn make_counter(step) {
    let count = 0;
    || { count += step; count }
}

fn compose(f, g) { |x| g.call(f.call(x)) }

fn memoize(f) {
    let cache = #{};
    |n| {
        let k = n.to_string();
        if cache[k] == () { cache[k] = f.call(n); }
        cache[k]
    }
}

fn sum_where(items, keep, score) {
    items.filter(keep).map(score).reduce(|acc, x| acc + x, 0)
}

let checksum = 0;
for round in 1..=ROUNDS {
    let next_id = make_counter(round + 6);
    let digit_sum = memoize(|n| {
        let s = 0;
        while n > 0 { s += n % 10; n /= 10; }
        s
    });
    for batch in 0..400 {
        let ids = [];
        for i in 0..500 { ids.push(next_id.call()); }
        ids.for_each(|| this %= 1009);

        let divisor = 2 + batch % 5;
        let keep = |x| x % divisor != 0;
        let score = compose(|x| x * 3 + divisor, digit_sum);
        checksum = (checksum * 31 + sum_where(ids, keep, score)) % 1000000007;
    }
}
print(`checksum ${checksum}`);
