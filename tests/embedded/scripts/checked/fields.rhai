fn cost_of(item) { item.price * item.quantity }
fn is_pen(sku) { sku == "pen" }
fn last_letter(text) { text[-1] }
fn halve() { this.price /= 2.0; }

let order = Order::sample();
check([order.id, order.customer.name, order.customer.email, order.items[-1].type], `[7, "Ada", (), "book"]`);
check([order.subtotal(), subtotal(order), order.subtotal, Order::subtotal(order)], "[30.0, 30.0, 30.0, 30.0]");
check([order.items.len(), order.lines().len, order.buyer().points, order.note], `[2, 2, 10, "fragile"]`);
check([type_of(order), type_of(order.customer.tier), type_of(order.counts)], `["Order", "Tier", "array"]`);
let total = 0.0;
for item in order.items { total += cost_of(item); }
for item in order.lines() { if is_pen(item.sku) { total += 100.0; } }
check(total, "130.0");
check(order.items.map(|item| item.sku.len()), "[24, 3]");
check(order.items.some(|item| item.sku.starts_with("a-very") && item.sku > "a"), "true");
check([last_letter(order.items[0].sku), order.items[1].sku + "s", `${order.note()}!`], `[r, "pens", "fragile!"]`);
check(switch order.items[1].sku { "ink" => 1, "pen" => 2, _ => 3 }, "2");
check(["new" in order.customer.tags, order.customer.tags[0], order.customer.email ?? "none"], `[true, "new", "none"]`);
check([order.stock.pen, order.stock["ink"], "pen" in order.stock, order.stock.len(), order.stock.keys()],
    `[3, (), true, 1, ["pen"]]`);

// Changes.
order.discount = 1;
order.discount += 0.5;
order.id += 1;
order.customer.name += " L";
order.customer.name.make_upper();
order.customer.email = "a@b";
order.customer.tags.push("vip");
order.customer.reward(5);
check([order.discount, order.id, order.customer.name, order.customer.email, order.customer.tags, order.customer.points],
    `[1.5, 8, "ADA L", "a@b", ["new", "vip"], 15]`);
order.counts[1] += 5;
order.counts.reverse();
try { order.counts[0] = 300 } catch { check(order.counts, "[7, 1]") }
try { order.customer.points -= 100 } catch (e) { check(e.message, `"-85 does not fit in u32"`) }
order.stock.pen -= 1;
order.stock["ink"] = 9;
order.labels.to += "Ada";
order.labels.to += "!";
check([order.stock, order.labels], `[#{"ink": 9, "pen": 2}, #{"to": "Ada!"}]`);
order.note = "urgent";
order.note += "!";
check(order.note, `"urgent!"`);
order.add(Item("ink", 1.0, 1));
add(order, Item("nib", 4.0, 1));
order.items.push(Item("pad", 3.0, 1));
order.items[0].halve();
order.items[1].quantity = 1;
order.items.sort(|a, b| (a.price - b.price).sign());
check(order.items.map(|item| item.cost()), "[1.0, 2.5, 3.0, 4.0, 10.0]");
for item in order.items { order.discount += item.price; }
check(order.discount, "17.0");
check(order.reserve("pen"), "1");
try { order.reserve("nib") } catch (e) { check(e, `"nib is out of stock"`) }

// Values are copied, as in Rhai.
let ada = Customer("Ada", Tier::Silver);
let twin = ada;
twin.points = 0;
fn rename(customer) { customer.name = "Bob"; customer }
check([ada.points, twin.points, rename(ada).name, ada.name], `[10, 0, "Bob", "Ada"]`);
move_points(ada, twin, 4);
check([ada.points, twin.points], "[6, 4]");
let before = order.customer.name;
order.customer.name = "Eve";
check(before, `"ADA L"`);
check([name_or(ada, ()), name_or((), "x"), name_or(find_customer("Zed"), first_word("")), best([twin, ada]).points],
    `["Ada", "x", "nobody", 6]`);
check([find_customer("Ada")?.initial(), find_customer("Zed")?.name], "[A, ()]");

// Comparing and printing.
check([ada.tier == Tier::Silver, ada.tier < Tier::Gold, ada == twin, order.channel != Channel::Store], "[true, true, false, true]");
check([`${ada.tier} ${order.channel}`, order.to_string(), "" + (cents(150) + cents(5))], `["Silver Web", "Order", "$1.55"]`);
check([find_customer("Ada") == Customer("Ada", Tier::Gold), ada.tier in [Tier::Basic, Tier::Silver]], "[true, true]");
let price = cents(1);
price += cents(2);
check(price.cents, "3");

// None of these needs `Clone`.
let stand = shelf();
check([stand.items.keys(), stand.notes.pen?.len, stand.notes.ink, stand.notes.nib], `[["ink", "pen"], 4, (), ()]`);
check([stand.channel == Channel::Web, stand.channel != Channel::Web], "[true, false]");
let line = #{ item: Item("nib", 1.5, 2), note: "" };
check(line.item.cost(), "3.0");

// A `try` reads all of the order and changes one field, while a variable holds another.
{
    let order = Order::sample();
    let buyer = order.customer;
    try { order.discount = order.subtotal(); throw 1; } catch {}
    check([buyer.name, order.discount], `["Ada", 30.0]`);
}

// The words of a mismatch do not depend on what inference knows.
{
    let order = Order::sample();
    let counts = if order.id == 0 { [1] };
    try { order.counts = counts } catch (e) { check(e.message, `"Data type incorrect: () (expecting array)"`) }
}
