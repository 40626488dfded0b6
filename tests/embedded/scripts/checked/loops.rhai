let seen = [];
for (n, i) in countdown(3) { seen.push(n * 10 + i); }
check(seen, "[30, 21, 12]");
check(for n in naturals() { if n * n > 50 { break n; } }, "8");
check(for n in multiples(|n| n % 7 == 0) { if n > 20 { break n; } }, "21");

let order = Order::sample();
let text = "";
for item in order { text += item.sku[0]; }
for sku in order.skus() { if sku != "pen" { continue; } text += sku; }
for (item, i) in order.dearer_than(5.0) { text += item.quantity + i; }
for tag in order.customer.tags { tag += "!"; text += tag; }
for prime in PRIMES { text += prime; }
check(text, `"appen2new!2357"`);
let sum = 0;
for n in numbers_in("1,x,2") { sum += n; }
try { for n in numbers_in("") { sum = 0; } } catch (e) { check([e, sum], `["no text", 3]`) }

// A loop sees its source as it was.
let queue = Queue();
queue.waiting = ["a", "b"];
seen = [];
for (name, i) in queue.names() { if i == 3 { break; } queue.waiting.push(name); seen.push(name); }
check([seen, queue.waiting.len()], `[["a", "b", "a"], 5]`);
for ticket in queue.tickets() { if ticket == 4 { break; } }
check(queue.served, "4");
for name in queue.empty_out() { queue.served += 1; }
check([queue.served, queue.waiting], "[9, []]");

// Iterators as values.
fn first_two(items) {
    let found = [];
    for item in items { found.push(item); if found.len == 2 { break; } }
    found
}
let endless = naturals();
check([first_two(endless), first_two(endless)], "[[1, 2], [1, 2]]");
queue.waiting.push("z");
let names = queue.names();
queue.waiting.clear();
check(first_two(names), `["z", "z"]`);
let down = countdown(5);
check([first_two(down), down.left], "[[5, 4], 5]");
check([down, endless, "xy", [true]].map(|items| first_two(items)), "[[5, 4], [1, 2], [x, y], [true]]");
let anything = [queue, 1];
anything[0].waiting.push("q");
check(for name in anything[0].names() { break name; }, `"q"`);
