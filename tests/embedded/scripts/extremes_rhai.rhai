// Values that nest `n` deep, recursion without end, and absurd sizes.

fn list(n) {
    let list = ();
    for i in 0..n { list = #{ value: i, next: list }; }
    list.value
}

fn tree(n) {
    let tree = #{ height: 0, children: [] };
    for i in 1..n { tree = #{ height: i, children: [tree] }; }
    tree.height
}

fn closures(n) {
    let outer = ();
    for i in 0..n { let inner = outer; outer = || inner; }
    if outer == () { 0 } else { n - 1 }
}

fn printed_list(n) {
    let list = ();
    for i in 0..n { list = #{ a: list, b: 1, c: [] }; }
    `${list}`.len()
}

fn arrays(n) {
    let value = 0;
    for i in 0..n { value = [value]; }
    value
}

fn maps(n) {
    let value = 0;
    for i in 0..n { value = #{ k: value }; }
    value
}

fn pointers(n) {
    let value = 0;
    for i in 0..n { let inner = value; value = if i % 2 == 0 { || inner } else { Fn("abs").curry(inner) }; }
    value
}

fn json(value) { #{ a: value }.to_json().len() }

fn equal(a, b) { a == b }

fn raise(value) { throw value; }

fn endless(n) { 1 + endless(n) }

fn endless_callback(n) { [n].map(|item| endless_callback(item)) }

fn absurd(size) { [].pad(size, 0); }
