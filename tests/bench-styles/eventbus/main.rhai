const ROUNDS = 1;
// dynamic: an event bus holding closures, curried functions and Fn pointers, with mixed payloads

fn on(topic, handler) {
    if topic in this.handlers { this.handlers[topic].push(handler); } else { this.handlers[topic] = [handler]; }
}

fn emit(topic, payload) {
    let replies = [];
    for handler in this.handlers[topic] ?? [] {
        let reply = handler.call(payload);
        if reply != () { replies.push(reply); }
    }
    replies
}

fn greet(name) { "hello " + name }
fn over_limit(limit, order) { order.amount > limit }

let checksum = 0;
for round in 1..=ROUNDS {
    let bus = #{ handlers: #{} };
    let stats = #{ logins: 0, revenue: 0 };
    bus.on("login", Fn("greet"));
    bus.on("login", |name| { stats.logins += 1; });
    bus.on("order", |order| { stats.revenue += order.amount * order.qty; });
    bus.on("order", Fn("over_limit").curry(250));
    for period in [2, 3, 5] {
        let every = period; // closures would share the loop variable itself
        bus.on("tick", |t| if t % every == 0 { t / every });
    }

    let seed = round * 7919;
    for i in 0..180000 {
        seed = seed * 48271 % 2147483647;
        let replies = switch seed % 8 {
            0 | 1 => bus.emit("login", `user${seed % 1000}`),
            2 | 3 | 4 => bus.emit("order", #{ amount: seed % 500, qty: 1 + i % 3 }),
            5 | 6 => bus.emit("tick", i),
            _ => bus.emit("noise", ()),
        };
        for reply in replies {
            let n = switch type_of(reply) { "string" => reply.len(), "bool" => if reply { 1 } else { 0 }, _ => reply };
            checksum = (checksum * 31 + n) % 1000000007;
        }
    }
    checksum += stats.logins + stats.revenue;
}
print(`checksum ${checksum}`);
