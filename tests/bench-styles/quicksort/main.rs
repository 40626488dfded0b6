const ROUNDS: i64 = 1;

use std::hint::black_box;

fn partition(data: &mut [i64]) -> usize {
    let last = data.len() - 1;
    let pivot = data[last];
    let mut i = 0;
    for j in 0..last {
        if data[j] < pivot {
            data.swap(i, j);
            i += 1;
        }
    }
    data.swap(i, last);
    i
}

fn quicksort(data: &mut [i64]) {
    let mut todo = vec![(0, data.len())];
    while let Some((lo, end)) = todo.pop() {
        if end - lo < 2 {
            continue;
        }
        let p = lo + partition(&mut data[lo..end]);
        todo.push((lo, p));
        todo.push((p + 1, end));
    }
}

fn main() {
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut x = round;
        let mut data: Vec<i64> = (0..black_box(40_000))
            .map(|_| {
                x = (x * 1103515245 + 12345) & 0x7fffffff;
                x >> 8
            })
            .collect();
        quicksort(&mut data);
        for (i, value) in data.iter().enumerate() {
            checksum = (checksum * 31 + (value ^ i as i64)) % 1_000_000_007;
        }
    }
    println!("checksum {checksum}");
}
