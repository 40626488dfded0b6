const ROUNDS = 1;
// structured: game entities that gain and lose fields, with closures as methods

fn make_rng(seed) {
    #{
        state: seed,
        below: |n| { this.state = this.state * 48271 % 2147483647; this.state % n }
    }
}

fn make_entity(x) {
    #{ x: x, speed: 1 + x % 3, advance: || { this.x = (this.x + this.speed) % 100; } }
}

let checksum = 0;
for round in 1..=ROUNDS {
    let rng = make_rng(round * 7919);
    let world = [];
    for id in 0..300 {
        let e = make_entity(rng.below(100));
        if id % 3 != 0 { e.hp = 50; }
        if id % 4 == 0 { e.armor = 2; }
        world.push(e);
    }

    let deaths = 0;
    for tick in 0..1000 {
        for i in 0..world.len {
            let e = world[i];
            e.advance();
            if "hp" in e {
                if e.x < 10 { e.hp -= 5 - (e.armor ?? 0); }
                if rng.below(20) == 0 { e.poison = 3; }
                if "poison" in e {
                    e.hp -= 1;
                    e.poison -= 1;
                    if e.poison == 0 { e.remove("poison"); }
                }
                if e.hp <= 0 { deaths += 1; e.hp = 50; e.x = rng.below(100); }
            }
            world[i] = e;
        }
    }
    for e in world { checksum = (checksum * 31 + e.x + (e.hp ?? 0) + deaths) % 1000000007; }
}
print(`checksum ${checksum}`);
