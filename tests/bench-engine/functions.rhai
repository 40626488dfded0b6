fn count_primes(limit) {
    let is_composite = [];
    is_composite.pad(limit + 1, false);
    let count = 0;
    for n in 2..=limit {
        if is_composite[n] { continue; }
        count += 1;
        for multiple in range(n * n, limit + 1, n) { is_composite[multiple] = true; }
    }
    count
}

fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }

fn variance(samples) {
    let sum = 0.0;
    let squares = 0.0;
    for sample in samples {
        sum += sample;
        squares += sample * sample;
    }
    let mean = sum / samples.len();
    squares / samples.len() - mean * mean
}

fn simulate(steps) {
    let position = 0.0;
    let speed = 1.0;
    for step in 0..steps {
        let force = drag(step);
        for part in 0..50 {
            speed += (-position - force * speed) * 0.001;
            position += speed * 0.001;
        }
    }
    position
}

fn only_host_calls(meter, passes) {
    for pass in 0..passes {
        meter.add(twice(pass));
        meter.level = meter.total;
        meter["last"] = meter.level;
        record(meter, "pass");
    }
    meter.total
}

fn only_module_calls(passes) {
    let length = 0;
    for pass in 0..passes { length = units::to_meters(pass); }
    length
}

fn only_host_iterator(passes) {
    let last = 0;
    for reading in readings(passes) { last = reading; }
    last
}

fn one_host_call(n) { twice(n) }
