const ROUNDS = 1;
// typed: the spectral norm by power iteration, with integer zeros and ones that later become floats

const N = 200;

fn a(i, j) { 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1) }

fn times(v, transposed) {
    let out = [];
    for i in 0..v.len {
        let sum = 0;
        for j in 0..v.len {
            sum += v[j] * if transposed { a(j, i) } else { a(i, j) };
        }
        out.push(sum);
    }
    out
}

fn dot(u, v) {
    let sum = 0;
    for (x, i) in u { sum = sum + x * v[i]; }
    sum
}

let checksum = 0;
for round in 1..=ROUNDS {
    let u = [];
    u.pad(N, 1);
    u[round % N] = round + 1;
    let v;
    for step in 0..5 {
        v = times(times(u, false), true);
        u = times(times(v, false), true);
    }
    let norm = sqrt(dot(u, v) / dot(v, v));
    checksum = (checksum * 31 + to_int(norm * 1e9) + to_int(u[0] * 1000)) % 1000000007;
}
print(`checksum ${checksum}`);
