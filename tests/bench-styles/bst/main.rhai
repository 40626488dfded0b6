const ROUNDS = 1;
// structured: a binary search tree rebuilt by recursive insertion and walked with node = node.left

fn add(node, key) {
    if node == () {
        return #{ key: key, count: 1, left: (), right: () };
    }
    if key < node.key {
        node.left = add(node.left, key);
    } else if key > node.key {
        node.right = add(node.right, key);
    } else {
        node.count += 1;
    }
    node
}

fn lookup(root, key) {
    let node = root;
    while node != () {
        if key == node.key { return node.count; }
        if key < node.key { node = node.left; } else { node = node.right; }
    }
    0
}

fn height(node) {
    if node == () { 0 } else { 1 + max(height(node.left), height(node.right)) }
}

let checksum = 0;
for round in 1..=ROUNDS {
    let seed = round * 7919;
    for t in 0..20 {
        let root = ();
        for i in 0..200 {
            seed = seed * 48271 % 2147483647;
            root = add(root, seed % 150);
        }
        for key in 0..150 {
            checksum = (checksum * 31 + lookup(root, key)) % 1000000007;
        }
        checksum += height(root);
    }
}
print(`checksum ${checksum}`);
