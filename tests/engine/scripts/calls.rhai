const RATE = 3;
fn spin() { loop { try { loop {} } catch { } } }
fn descend(n) { if n == 0 { 0 } else { 1 + descend(n - 1) } }
fn scaled(n) { twice(n) * global::RATE }
fn misdeclared() { describe(point(1, 2)) }
fn greet() { hello }
fn adder(n) { |x| x + twice(n) }
fn tagged() { engine_tag() }
fn drained() { let count = 0; for item in queue(2000) { count += 1; } count }
fn visit(i) { table[i] += 1; table.push(table.len()); rows[i].count += table[-1]; lookup(table, i) + rows[i].count }
