check(byte(255), "255");
try { byte(256) } catch (e) { check(e.message, `"256 does not fit in u8"`) }
try { byte(-1) } catch (e) { check(e.error, `"ErrorArithmetic"`) }
try { huge() } catch (e) { check(e.message, `"18446744073709551615 does not fit in i64"`) }
check(widen(-1, 2, 3, 4), "8");
check(half(3.0), "1.5");
try { half(1e300) } catch (e) { check(e.message, `"1e300 does not fit in f32"`) }
check(shout("hi", true, '!'), `"HI!"`);
check("a long enough text".shout(false, '?'), `"a long enough text?"`);
check([first_word(" one two"), first_word(""), words("a b")], `["one", (), ["a", "b"]]`);
check(glue(words("a b c"), "-"), `"a-b-c"`);
check([sum([1, 2, 3]), sum([]), sum([1, 2, 3, 4, 5])], "[6, 0, 15]");
check(mean([1, 2.0]), "1.5");
check(grid(2), "[[0, 0], [0, 1]]");
check([or_zero(()), or_zero(4), or_zero([5].pop())], "[0, 4, 5]");
check(doubled(#{ tea: 1.5, jam: 2.0 }), `#{"jam": 4.0, "tea": 3.0}`);
check([abs("x"), abs(-2)], `["|x|", 2]`);
check([GREETING, LIMIT, PRIMES[-1], PRIMES.len(), RATES, COLOURS[1]], `["hello", 500, 7, 4, [0.5, 0.25], "green"]`);
check(["red" in COLOURS, tax::on(8.0), tax::STANDARD, Order::MOST_ITEMS], "[true, 2.0, 0.25, 20]");
fn limit() { LIMIT + 1 }
check([limit(), [1].map(|x| x + LIMIT)], "[501, [501]]");

// What a function changes through `&mut`.
let counter = 1;
bump(counter);
counter.bump();
check(counter, "3");
let numbers = [1, 3, 2];
sort_down(numbers);
check(numbers, "[3, 2, 1]");
let members = [];
tax::eu::add_member(members, "ie");
check(members, `["ie"]`);
let log = "a";
try { log.append_and_fail() } catch (e) { check([e, log], `["failed", "a!"]`) }
let nested = #{ count: 1 };
nested.count.bump();
bump(nested.count);
check(nested.count, "2");

// Errors.
check(parse("12"), "12");
try { parse("x") } catch (e) { check(e, `"invalid digit found in string"`) }
try { fail_silently() } catch (e) { check(e.ends_with("Silent"), "true") }

// Arguments whose types are known only at run time.
let mixed = [7, "x", 1.0, [1, 2], [1, "two"], #{ a: 1.0 }, ()];
check([byte(mixed[0]), abs(mixed[1]), abs(mixed[2]), sum(mixed[3]), doubled(mixed[5]), or_zero(mixed[6])],
    `[7, "|x|", 1.0, 3, #{"a": 2.0}, 0]`);
try { byte(mixed[1]) } catch (e) { check(e.error, `"ErrorFunctionNotFound"`) }
try { sum(mixed[4]) } catch (e) { check(e.error, `"ErrorMismatchDataType"`) }
check(["1", "2"].map(Fn("parse")), "[1, 2]");
check(Fn("by" + mixed[1].len().to_string().sub_string(1) + "te").call(3), "3");
