const ROUNDS: i64 = 1;

use std::collections::BTreeMap;
use std::hint::black_box;
use std::rc::Rc;
use Op::*;
use Value::*;

#[derive(Clone)]
enum Value {
    Int(i64),
    Float(f64),
    Bool(bool),
    Text(Rc<str>),
}

impl Value {
    fn float(&self) -> f64 {
        match *self {
            Int(n) => n as f64,
            Float(x) => x,
            _ => panic!("not a number"),
        }
    }
}

enum Op {
    Push(Value),
    Load(&'static str),
    Store(&'static str),
    Add,
    Mul,
    Mod,
    Less,
    Len,
    JumpIf(usize),
}

fn run(code: &[Op]) -> BTreeMap<&'static str, Value> {
    let mut stack: Vec<Value> = Vec::new();
    let mut vars = BTreeMap::<&str, Value>::new();
    let mut pc = 0;
    while let Some(op) = code.get(pc) {
        pc += 1;
        match op {
            Push(value) => stack.push(value.clone()),
            Load(name) => stack.push(vars[name].clone()),
            Store(name) => {
                vars.insert(name, stack.pop().unwrap());
            }
            Len => {
                let Some(Text(s)) = stack.pop() else {
                    panic!("not text")
                };
                stack.push(Int(s.chars().count() as i64));
            }
            JumpIf(target) => {
                if let Some(Bool(true)) = stack.pop() {
                    pc = *target;
                }
            }
            Add | Mul | Mod | Less => {
                let b = stack.pop().unwrap();
                let a = stack.last_mut().unwrap();
                *a = match (op, &*a, &b) {
                    (Add, Int(a), Int(b)) => Int(a + b),
                    (Add, Text(a), Int(b)) => Text(format!("{a}{b}").into()),
                    (Add, a, b) => Float(a.float() + b.float()),
                    (Mul, Int(a), Int(b)) => Int(a * b),
                    (Mul, a, b) => Float(a.float() * b.float()),
                    (Mod, Int(a), Int(b)) => Int(a % b),
                    (Less, Int(a), Int(b)) => Bool(a < b),
                    _ => panic!("bad operands"),
                };
            }
        }
    }
    vars
}

fn main() {
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let vars = run(&black_box([
            Push(Int(0)),
            Store("i"),
            Push(Int(round)),
            Store("h"),
            Push(Int(0)),
            Store("x"),
            Load("h"),
            Push(Int(31)),
            Mul,
            Push(Text("n".into())),
            Load("i"),
            Add,
            Len,
            Add,
            Push(Int(1000003)),
            Mod,
            Store("h"),
            Load("x"),
            Load("h"),
            Push(Float(0.5)),
            Mul,
            Add,
            Store("x"),
            Load("i"),
            Push(Int(1)),
            Add,
            Store("i"),
            Load("i"),
            Push(Int(60000)),
            Less,
            JumpIf(6),
        ]));
        checksum =
            (checksum * 31 + vars["h"].float() as i64 + vars["x"].float() as i64) % 1_000_000_007;
    }
    println!("checksum {checksum}");
}
