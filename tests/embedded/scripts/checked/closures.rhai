fn triple(n) { n * 3 }
let step = 5;
check([twice(1, |n| n + step), twice(1, triple), twice(1, Fn("triple")), twice(1, adder(2))], "[11, 9, 9, 5]");
let calls = 0;
twice(0, |n| { calls += 1; n });
check(calls, "2");
let found = [];
each_word("a b", |word, position| found.push(word + position));
check(found, `["a0", "b1"]`);
check(once(|| `${step}`), `"5"`);
let changes = 0;
check([through_reference(|x| x > 1.0, || changes += 1), changes], "[true, 1]");
let order = Order::sample();
check(order.count_if(|item| item.price < step), "1");
let stored = [|n| n - 1, 0];
check([twice(9, stored[0]), adder(1).call(2), [1, 2].map(adder(10))], "[7, 3, [11, 12]]");

// An error stops the host's function, and reaches the script.
found.clear();
try { each_word("a b c", |word, position| { if position == 1 { throw #{ at: word }; } found.push(word); }) }
catch (e) { check([e, found], `[#{"at": "b"}, ["a"]]`) }
try { twice(1, |n| 1 << 40) } catch (e) { check(e.message.contains("does not fit in i32"), "true") }
check([or_message(|| 4), or_message(|| 1 / (step - 5))], `["4", "Division by zero: 1 / 0"]`);
try { passing_on(|| { throw [1] }) } catch (e) { check(e, "[1]") }

// Closures that the host keeps.
let bus = Bus();
let heard = [];
bus.on(|event| { heard.push(event); 1 });
bus.on(|event| if event == "bad" { throw "no" } else { event.len() });
check([bus.emit("ping"), heard], `[5, ["ping"]]`);
try { bus.emit("bad") } catch (e) { check(e, `"no"`) }

// A receiver is still there after it has been lent beside a closure.
fn discount_dear() { this.discount = this.count_if(|item| item.price > 5.0); this.discount }
check(order.discount_dear(), "1.0");
