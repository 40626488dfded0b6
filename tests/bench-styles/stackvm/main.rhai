const ROUNDS = 1;
// dynamic: a stack machine with mixed-type values and a switch on op strings

fn run(code) {
    let stack = [];
    let vars = #{};
    let pc = 0;
    while pc < code.len() {
        let ins = code[pc];
        pc += 1;
        switch ins[0] {
            "push" => stack.push(ins[1]),
            "load" => stack.push(vars[ins[1]]),
            "store" => vars[ins[1]] = stack.pop(),
            "add" => { let b = stack.pop(); let a = stack.pop(); stack.push(a + b); }
            "mul" => { let b = stack.pop(); stack[-1] *= b; }
            "mod" => { let b = stack.pop(); stack[-1] %= b; }
            "lt" => { let b = stack.pop(); let a = stack.pop(); stack.push(a < b); }
            "len" => { let s = stack.pop(); stack.push(s.len()); }
            "jump_if" => if stack.pop() { pc = ins[1]; },
            _ => throw "bad op " + ins[0]
        }
    }
    vars
}

let checksum = 0;
for round in 1..=ROUNDS {
    let vars = run([
        ["push", 0], ["store", "i"], ["push", round], ["store", "h"], ["push", 0], ["store", "x"],
        // h = (h * 31 + len("n" + i)) % 1000003
        ["load", "h"], ["push", 31], ["mul"], ["push", "n"], ["load", "i"], ["add"], ["len"], ["add"],
        ["push", 1000003], ["mod"], ["store", "h"],
        // x += h * 0.5
        ["load", "x"], ["load", "h"], ["push", 0.5], ["mul"], ["add"], ["store", "x"],
        ["load", "i"], ["push", 1], ["add"], ["store", "i"],
        ["load", "i"], ["push", 60000], ["lt"], ["jump_if", 6],
    ]);
    checksum = (checksum * 31 + vars.h + vars.x.to_int()) % 1000000007;
}
print(`checksum ${checksum}`);
