const ROUNDS: i64 = 1;

use std::hint::black_box;

struct Rng(i64);

impl Rng {
    fn below(&mut self, n: i64) -> i64 {
        self.0 = self.0 * 48271 % 2147483647;
        self.0 % n
    }
}

struct Entity {
    x: i64,
    speed: i64,
    hp: Option<i64>,
    armor: Option<i64>,
    poison: Option<i64>,
}

fn main() {
    let (count, ticks) = black_box((300, 1000));
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut rng = Rng(round * 7919);
        let mut world: Vec<Entity> = (0..count)
            .map(|id| {
                let x = rng.below(100);
                Entity {
                    x,
                    speed: 1 + x % 3,
                    hp: (id % 3 != 0).then_some(50),
                    armor: (id % 4 == 0).then_some(2),
                    poison: None,
                }
            })
            .collect();
        let mut deaths = 0;
        for _ in 0..ticks {
            for e in &mut world {
                e.x = (e.x + e.speed) % 100;
                let Some(hp) = &mut e.hp else { continue };
                if e.x < 10 {
                    *hp -= 5 - e.armor.unwrap_or(0);
                }
                if rng.below(20) == 0 {
                    e.poison = Some(3);
                }
                if let Some(left) = e.poison {
                    *hp -= 1;
                    e.poison = (left > 1).then_some(left - 1);
                }
                if *hp <= 0 {
                    deaths += 1;
                    *hp = 50;
                    e.x = rng.below(100);
                }
            }
        }
        for e in &world {
            checksum = (checksum * 31 + e.x + e.hp.unwrap_or(0) + deaths) % 1_000_000_007;
        }
    }
    println!("checksum {checksum}");
}
