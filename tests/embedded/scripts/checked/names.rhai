let depot = Depot::stocked();
check([depot.take().sku, take(depot).sku, depot.items.len], `["desk", "ink", 1]`);
let plain = [1];
check([plain.take(), plain], "[[1], ()]");

let gauge = Gauge();
let same = gauge;
gauge.level = 2;
gauge.level += 3;
check(same.level, "5");

check([MOTTO.len, MOTTO == "onward", "war" in MOTTO, MOTTO + "!"], `[6, true, true, "onward!"]`);

let parcel = #{ item: Item("cup", 1.0, 1), count: 2 };
parcel.item.price += 0.5;
check(parcel.item.price * parcel.count, "3.0");

const CODES = ["DE", "FR", "IT", "ES", "NL"];
fn is_known(item) { item.sku in global::CODES }
check([is_known(Item("FR", 1.0, 1)), is_known(Item("UK", 1.0, 1))], "[true, false]");
