// An `Item` cannot be cloned, so this builds only if each is read where it lies.
fn price_of(depot, sku) {
    let item = depot.item(sku);
    if item == () { return 0.0; }
    item.price
}
fn label(item) { `${item.sku}: ${item.cost()}` }

let depot = Depot::stocked();
check([price_of(depot, "ink"), price_of(depot, "nib")], "[8.0, 0.0]");
check([depot.item("pen").price, depot.item("pen").cost(), depot.item("pen").sku == "pen"], "[2.5, 10.0, true]");
check([depot.item("nib")?.sku, depot.item("ink")?.sku, depot.item("nib") == ()], `[(), "ink", true]`);
check([depot.nth(1).sku, depot.nth(2).cost(), label(depot.nth(0))], `["ink", 180.0, "pen: 10.0"]`);
check([depot.shelves.top.sku, depot.shelves["low"]?.price], `["lamp", ()]`);
let last = depot.nth(2);
let lamp = depot.shelves.top;
check([last.quantity, lamp.price], "[2, 30.0]");
try { depot.item("nib").price } catch (e) { check(e.error, `"ErrorDotExpr"`) }

let floor = 5.0;
let seen = 0;
check(depot.items.filter(|item| item.price > floor).len(), "2");
check(depot.items.filter(|item| item.price > 100.0).is_empty(), "true");
check(depot.items.filter(|item| item.price > floor).map(|item, at| { seen += 1; item.sku + at }), `["ink0", "desk1"]`);
check(depot.items.filter(|item, at| at != 1).reduce(|sum, item| sum + item.cost(), 0.0), "190.0");
check(depot.items.filter(|item| item.quantity > 1).reduce(|sum, item| (sum ?? 0) + item.quantity), "6");
check([depot.items.filter(|item| item.price < floor).some(|item| item.sku == "ink"),
    depot.items.filter(|item| item.price < floor).all(|item| item.sku == "pen")], "[false, true]");
for (item, at) in depot.items.filter(|item| item.price > floor) { seen += item.quantity * (at + 1); }
check(seen, "7");

check([depot.labels.door == "north", depot.labels.roof == "north", "x" != depot.labels.door], "[true, false, true]");
check([depot.sign == "open", depot.sign != "open"], "[false, true]");
depot.sign = "open";
check([depot.sign == "open", depot.sign != "open"], "[true, false]");

// What is lent is still a copy where the owner changes, or may not be the only one.
let ada = depot.customer("Ada");
depot.customers[0].points = 1;
let other = Customer("Bo", Tier::Basic);
let chosen = depot.regular_or(other);
other.points = 0;
check([ada.points, chosen.points], "[10, 10]");
for customer in depot.customers.filter(|customer| customer.points > 0) { depot.customers.push(customer); }
check(depot.customers.len, "2");
let twin = depot.customer("Ada");
twin.points += 1;
check([twin.points, depot.customer("Ada").points], "[2, 1]");
