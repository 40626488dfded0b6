const ROUNDS: i64 = 1;

use std::collections::BTreeMap;
use std::hint::black_box;

#[derive(Clone, Copy)]
enum Op {
    Add,
    Sub,
    Mul,
    Less,
}

enum Node {
    Num(i64),
    Var(&'static str),
    Neg(Box<Node>),
    Let(&'static str, Box<Node>, Box<Node>),
    If(Box<Node>, Box<Node>, Box<Node>),
    Binary(Op, Box<Node>, Box<Node>),
}

#[derive(Clone, Copy)]
enum Value {
    Int(i64),
    Bool(bool),
}

impl Value {
    fn int(self) -> i64 {
        match self {
            Value::Int(n) => n,
            Value::Bool(_) => panic!("not a number"),
        }
    }
}

fn generate(depth: u32, seed: i64) -> Box<Node> {
    let s = seed * 48271 % 2147483647;
    if depth == 0 {
        return Box::new(if s % 2 == 0 {
            Node::Num(s % 100)
        } else {
            Node::Var(["x", "y", "z"][s as usize % 3])
        });
    }
    let child = |k| generate(depth - 1, s + k);
    Box::new(match s % 7 {
        0 => Node::Neg(child(1)),
        1 => Node::Let("z", child(1), child(2)),
        2 => Node::If(
            Box::new(Node::Binary(Op::Less, child(1), generate(0, s + 4))),
            child(2),
            child(3),
        ),
        _ => Node::Binary(
            [Op::Add, Op::Sub, Op::Mul][s as usize % 3],
            child(1),
            child(2),
        ),
    })
}

fn evaluate(node: &Node, env: &mut BTreeMap<&'static str, Value>) -> Value {
    match node {
        Node::Num(n) => Value::Int(*n),
        Node::Var(name) => env[name],
        Node::Neg(operand) => Value::Int(-evaluate(operand, env).int()),
        Node::If(cond, yes, no) => match evaluate(cond, env) {
            Value::Bool(b) => evaluate(if b { yes } else { no }, env),
            Value::Int(_) => panic!("not a condition"),
        },
        Node::Let(name, init, body) => {
            let value = evaluate(init, env);
            let shadowed = env.insert(name, value);
            let result = evaluate(body, env);
            match shadowed {
                Some(old) => env.insert(name, old),
                None => env.remove(name),
            };
            result
        }
        Node::Binary(op, left, right) => {
            let (l, r) = (evaluate(left, env).int(), evaluate(right, env).int());
            match op {
                Op::Add => Value::Int(l + r),
                Op::Sub => Value::Int(l - r),
                Op::Mul => Value::Int(l * r % 10007),
                Op::Less => Value::Bool(l < r),
            }
        }
    }
}

fn main() {
    let (trees, depth, inputs) = black_box((60, 6, 50));
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        for t in 0..trees {
            let ast = generate(depth, round * 7919 + t);
            for x in 0..inputs {
                let mut env = BTreeMap::from([
                    ("x", Value::Int(x)),
                    ("y", Value::Int(t)),
                    ("z", Value::Int(round)),
                ]);
                checksum = (checksum * 31 + evaluate(&ast, &mut env).int().abs()) % 1_000_000_007;
            }
        }
    }
    println!("checksum {checksum}");
}
