const ROUNDS: i64 = 1;

use std::collections::{HashMap, VecDeque};
use std::hint::black_box;

type Graph = HashMap<String, Vec<String>>;

fn key(x: i64, y: i64) -> String {
    format!("{x},{y}")
}

fn build_graph(size: i64, mut seed: i64) -> Graph {
    let mut graph = Graph::new();
    for y in 0..size {
        for x in 0..size {
            let here = key(x, y);
            let mut edges = Vec::new();
            for (dx, dy) in [(-1, 0), (0, -1)] {
                seed = seed * 48271 % 2147483647;
                let there = key(x + dx, y + dy);
                if let Some(back) = graph.get_mut(&there).filter(|_| seed % 10 < 8) {
                    back.push(here.clone());
                    edges.push(there);
                }
            }
            graph.insert(here, edges);
        }
    }
    graph
}

fn bfs<'a>(graph: &'a Graph, start: &'a str) -> HashMap<&'a str, usize> {
    let mut dist = HashMap::from([(start, 0)]);
    let mut queue = VecDeque::from([(start, 0)]);
    while let Some((current, d)) = queue.pop_front() {
        for next in &graph[current] {
            dist.entry(next).or_insert_with(|| {
                queue.push_back((next, d + 1));
                d + 1
            });
        }
    }
    dist
}

fn main() {
    let size = black_box(60);
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let graph = build_graph(size, round * 7919);
        for i in 0..size {
            let start = key(i, i * 7 % size);
            let dist = bfs(&graph, &start);
            let total = dist.get("30,30").unwrap_or(&0) + dist.values().sum::<usize>();
            checksum = (checksum * 31 + total + dist.len()) % 1_000_000_007;
        }
    }
    println!("checksum {checksum}");
}
