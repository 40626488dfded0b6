const ROUNDS: i64 = 1;

use std::cell::Cell;
use std::collections::HashMap;
use std::hint::black_box;

enum Payload {
    None,
    Name(String),
    Order { amount: i64, qty: i64 },
    Tick(i64),
}

enum Reply {
    Text(String),
    Flag(bool),
    Number(i64),
}

type Handler<'a> = Box<dyn Fn(&Payload) -> Option<Reply> + 'a>;

#[derive(Default)]
struct Bus<'a> {
    handlers: HashMap<&'static str, Vec<Handler<'a>>>,
}

impl<'a> Bus<'a> {
    fn on(&mut self, topic: &'static str, handler: impl Fn(&Payload) -> Option<Reply> + 'a) {
        self.handlers
            .entry(topic)
            .or_default()
            .push(Box::new(handler));
    }

    fn emit(&self, topic: &str, payload: Payload) -> Vec<Reply> {
        self.handlers
            .get(topic)
            .into_iter()
            .flatten()
            .filter_map(|h| h(&payload))
            .collect()
    }
}

fn main() {
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let (logins, revenue) = (Cell::new(0), Cell::new(0));
        let mut bus = Bus::default();
        bus.on("login", |p| match p {
            Payload::Name(name) => Some(Reply::Text(["hello ", name].concat())),
            _ => None,
        });
        bus.on("login", |_| {
            logins.set(logins.get() + 1);
            None
        });
        bus.on("order", |p| {
            if let Payload::Order { amount, qty } = p {
                revenue.set(revenue.get() + amount * qty);
            }
            None
        });
        bus.on("order", |p| match p {
            Payload::Order { amount, .. } => Some(Reply::Flag(*amount > 250)),
            _ => None,
        });
        for period in [2, 3, 5] {
            bus.on("tick", move |p| match p {
                Payload::Tick(t) if t % period == 0 => Some(Reply::Number(t / period)),
                _ => None,
            });
        }
        let mut seed = round * 7919;
        for i in 0..black_box(180000) {
            seed = seed * 48271 % 2147483647;
            let replies = match seed % 8 {
                0 | 1 => bus.emit("login", Payload::Name(format!("user{}", seed % 1000))),
                2..=4 => bus.emit(
                    "order",
                    Payload::Order {
                        amount: seed % 500,
                        qty: 1 + i % 3,
                    },
                ),
                5 | 6 => bus.emit("tick", Payload::Tick(i)),
                _ => bus.emit("noise", Payload::None),
            };
            for reply in replies {
                let n = match reply {
                    Reply::Text(s) => s.len() as i64,
                    Reply::Flag(b) => b.into(),
                    Reply::Number(n) => n,
                };
                checksum = (checksum * 31 + n) % 1_000_000_007;
            }
        }
        checksum += logins.get() + revenue.get();
    }
    println!("checksum {checksum}");
}
