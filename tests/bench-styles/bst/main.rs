const ROUNDS: i64 = 1;

use std::cmp::Ordering;
use std::hint::black_box;

type Tree = Option<Box<Node>>;

struct Node {
    key: i64,
    count: i64,
    left: Tree,
    right: Tree,
}

fn add(tree: &mut Tree, key: i64) {
    match tree {
        None => {
            *tree = Some(Box::new(Node {
                key,
                count: 1,
                left: None,
                right: None,
            }))
        }
        Some(node) => match key.cmp(&node.key) {
            Ordering::Less => add(&mut node.left, key),
            Ordering::Greater => add(&mut node.right, key),
            Ordering::Equal => node.count += 1,
        },
    }
}

fn lookup(mut tree: &Tree, key: i64) -> i64 {
    while let Some(node) = tree {
        if key == node.key {
            return node.count;
        }
        tree = if key < node.key {
            &node.left
        } else {
            &node.right
        };
    }
    0
}

fn height(tree: &Tree) -> i64 {
    tree.as_ref()
        .map_or(0, |n| 1 + height(&n.left).max(height(&n.right)))
}

fn main() {
    let (trees, inserts) = black_box((20, 200));
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut seed = round * 7919;
        for _ in 0..trees {
            let mut root = None;
            for _ in 0..inserts {
                seed = seed * 48271 % 2147483647;
                add(&mut root, seed % 150);
            }
            for key in 0..150 {
                checksum = (checksum * 31 + lookup(&root, key)) % 1_000_000_007;
            }
            checksum += height(&root);
        }
    }
    println!("checksum {checksum}");
}
