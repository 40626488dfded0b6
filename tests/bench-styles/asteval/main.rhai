const ROUNDS = 1;
// dynamic: a tree-walking evaluator over maps whose keys differ for each kind

fn generate(depth, seed) {
    let s = seed * 48271 % 2147483647;
    if depth == 0 {
        return if s % 2 == 0 { #{ kind: "num", value: s % 100 } } else { #{ kind: "var", name: ["x", "y", "z"][s % 3] } };
    }
    let a = generate(depth - 1, s + 1);
    switch s % 7 {
        0 => #{ kind: "neg", operand: a },
        1 => #{ kind: "let", name: "z", init: a, body: generate(depth - 1, s + 2) },
        2 => {
            let cond = #{ kind: "binary", op: "<", left: a, right: generate(0, s + 4) };
            #{ kind: "if", cond: cond, yes: generate(depth - 1, s + 2), no: generate(depth - 1, s + 3) }
        }
        _ => #{ kind: "binary", op: ["+", "-", "*"][s % 3], left: a, right: generate(depth - 1, s + 2) }
    }
}

fn evaluate(node, env) {
    switch node.kind {
        "num" => node.value,
        "var" => env[node.name],
        "neg" => -evaluate(node.operand, env),
        "if" => if evaluate(node.cond, env) { evaluate(node.yes, env) } else { evaluate(node.no, env) },
        "let" => {
            env[node.name] = evaluate(node.init, env);
            evaluate(node.body, env)
        }
        "binary" => {
            let l = evaluate(node.left, env);
            let r = evaluate(node.right, env);
            switch node.op { "+" => l + r, "-" => l - r, "*" => l * r % 10007, "<" => l < r }
        }
        _ => throw `unknown node ${node.kind}`
    }
}

let checksum = 0;
for round in 1..=ROUNDS {
    for t in 0..60 {
        let ast = generate(6, round * 7919 + t);
        for x in 0..50 {
            checksum = (checksum * 31 + abs(evaluate(ast, #{ x: x, y: t, z: round }))) % 1000000007;
        }
    }
}
print(`checksum ${checksum}`);
