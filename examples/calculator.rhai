// Evaluates a tree whose nodes have different keys. They share one struct, with optional fields.

fn number(value) { #{ kind: "number", value: value } }
fn binary(kind, left, right) { #{ kind: kind, left: left, right: right } }

fn evaluate(node) {
    switch node.kind {
        "number" => node.value,
        "+" => evaluate(node.left) + evaluate(node.right),
        "/" => evaluate(node.left) / evaluate(node.right),
        _ => throw `unknown node ${node.kind}`,
    }
}

print(evaluate(binary("/", binary("+", number(40), number(44)), number(2))));

try {
    evaluate(binary("/", number(1), number(0)));
} catch (error) {
    print(`${error.error} at line ${error.line}`);
}
