const ROUNDS: i64 = 1;

use std::hint::black_box;
use std::rc::Rc;
use Cell::*;
use Value::*;

#[derive(Clone)]
enum Value {
    Empty,
    Int(i64),
    Float(f64),
    Text(Rc<str>),
}

impl Value {
    fn number(self) -> Value {
        match self {
            Empty => Int(0),
            Text(s) => Int(s.len() as i64),
            n => n,
        }
    }

    fn float(self) -> f64 {
        match self {
            Empty => 0.0,
            Text(s) => s.len() as f64,
            Int(n) => n as f64,
            Float(x) => x,
        }
    }

    fn add(self, other: Value) -> Value {
        match (self.number(), other.number()) {
            (Int(a), Int(b)) => Int(a + b),
            (a, b) => Float(a.float() + b.float()),
        }
    }

    fn mul(self, other: Value) -> Value {
        match (self.number(), other.number()) {
            (Int(a), Int(b)) => Int(a * b),
            (a, b) => Float(a.float() * b.float()),
        }
    }
}

enum Cell {
    Plain(Value),
    Ref(usize, usize),
    Add(Box<Cell>, Box<Cell>),
    Mul(Box<Cell>, Box<Cell>),
    Label(&'static str, Box<Cell>),
    Sum(usize, usize, usize),
}

fn compute(sheet: &[Vec<Cell>], cell: &Cell) -> Value {
    match cell {
        Plain(value) => value.clone(),
        Ref(r, c) => compute(sheet, &sheet[*r][*c]),
        Add(a, b) => compute(sheet, a).add(compute(sheet, b)),
        Mul(a, b) => compute(sheet, a).mul(compute(sheet, b)),
        Label(prefix, a) => Text(format!("{prefix}-{}", compute(sheet, a).float() as i64).into()),
        Sum(from, to, c) => sheet[*from..*to]
            .iter()
            .fold(Int(0), |total, row| total.add(compute(sheet, &row[*c]))),
    }
}

fn main() {
    let (rows, edits) = black_box((200usize, 50));
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut sheet: Vec<Vec<Cell>> = (0..rows)
            .map(|r| {
                vec![
                    Plain(Int(r as i64 % 7)),
                    Plain(Empty),
                    Add(
                        Mul(Ref(r, 0).into(), Ref(r, 1).into()).into(),
                        Plain(Int(1)).into(),
                    ),
                    Sum(r.saturating_sub(5), r + 1, 2),
                    Label("row", Ref(r, 2).into()),
                ]
            })
            .collect();
        let mut seed = round * 7919;
        for _ in 0..edits {
            for _ in 0..20 {
                seed = seed * 48271 % 2147483647;
                sheet[seed as usize % rows][1] = Plain(match seed % 7 {
                    0 => Text("n/a".into()),
                    1 => Empty,
                    2 | 3 => Float((seed % 90) as f64 / 4.0),
                    _ => Int(seed % 50),
                });
            }
            for cell in sheet.iter().flatten() {
                checksum =
                    (checksum * 31 + (compute(&sheet, cell).float() * 4.0) as i64) % 1_000_000_007;
            }
        }
    }
    println!("checksum {checksum}");
}
