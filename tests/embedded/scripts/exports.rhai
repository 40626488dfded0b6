import "lib/money" as money;

const RATE = 0.5;
const BONUS = #{ Gold: 3, Basic: 1 };
let squares = [];
for n in 0..4 { squares.push(n * n); }
const SQUARES = squares;
print("top level");

fn total(order, coupon) {
    let sum = 0;
    for item in order.items { sum += cost(item); }
    if coupon == "HALF" { sum *= global::RATE; }
    sum
}
fn cost(item) { item.price * item.quantity }
fn bonus(tier) { global::BONUS[tier.to_string()] ?? 0 }
fn square(n) { global::SQUARES[n] }
fn price_tag(amount) { money::label(amount) }
fn lengths(words, extra) { if extra != () { words.push(extra); } words.map(|word| word.len()) }
fn invert(table) { let result = #{}; for key in table.keys() { result[`${table[key]}`] = key; } result }
fn newcomer(name) { if name != "" { Customer(name, Tier::Basic) } }
fn narrow(n) { n }
fn discount(order, count, log) {
    count += 1;
    log.push(`${order.id}`);
    order.discount = 5.0;
    if order.items.is_empty() { throw "empty"; }
    order.items.clear();
}
fn retype(n, text) { n = text; }
fn scale(numbers, by) { numbers.for_each(|| this *= by); }
fn promote() { this.tier = Tier::Gold; this.name }
fn apply(change, n) { change.call(change.call(n)) }
fn counter(start) { |step| { start += step; start } }
fn subscribe(bus) { if bus.listeners() == 0 { bus.on(|event| event.len() * global::SQUARES[2]); } }
fn leave(n) { if n > 0 { exit(n); } 0 }
fn depth(n) { 1 + depth(n + 1) }
fn outer(n) { inner(n) }
private fn inner(n) { 10 / n }

// These have no declared signature.
fn area(side) { side * side }
fn area(width, height) { width * height }
fn describeIt(thing) { `${thing.name} has ${thing.points}` }
fn grow(by) { this.push(by); this.len() }
fn ref(value) { debug(value); value }
