//! Fixed functions that the rules call: those used with several types, and those that walk trees.

const HELPERS: &[&str] = &[
    "fn traced(value) { print(value); value }",
    "fn copied(value) { value }",
    "fn either(first, a, b) { if first { a } else { b } }",
    "fn first_or(items, fallback) { for item in items { return item; } fallback }",
    "fn pushed(items, item) { items.push(item); items }",
    "fn twice(f, value) { f.call(f.call(value)) }",
    "fn exchange(value) { let old = this; this = value; old }",
    "fn spoil(items) { this.push(items.len); items.clear(); throw this.len; }",
    "fn divide(a, b) { a / b }",
    "fn counter(start) { || { start += 1; start } }",
    "fn relend(value) { let old = lent; lent = value; old }",
    "fn lend_on(value) { let own = relend!(value); [own, lent] }",
    "fn tally(count) { if count > 0 { lent += count; tally!(count - 1); } lent }",
    "fn hoard(item) { lent.push(item); if lent.len > 3 { throw lent.len; } }",
    "fn grow(depth, value) {
        if depth == 0 { return #{ value: value, left: (), right: () }; }
        #{ value: value, left: grow(depth - 1, value + 1), right: if depth > 1 { grow(depth - 2, 0) } }
    }",
    "fn total(tree) { if tree == () { 0 } else { tree.value + total(tree.left) + total(tree.right) } }",
    "fn plant(value) {
        if this == () {
            this = #{ value: value, left: (), right: () };
        } else if value < this.value {
            this.left.plant(value);
        } else {
            this.right.plant(value);
        }
    }",
];

/// The definitions of those that `code` calls, and of those that they call with `!`.
pub fn used_by(code: &str) -> String {
    let mut used = String::new();
    for helper in HELPERS.iter().rev() {
        let name = helper["fn ".len()..].split('(').next().unwrap_or_default();
        let (plain, sharing) = (format!("{name}("), format!("{name}!("));
        if code.contains(&plain) || code.contains(&sharing) || used.contains(&sharing) {
            used.insert_str(0, &format!("{helper}\n"));
        }
    }
    used
}
