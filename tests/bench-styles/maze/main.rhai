const ROUNDS = 1;
// structured: breadth-first search over a map of neighbour arrays with template-string keys

const SIZE = 60;

fn key(x, y) { `${x},${y}` }

fn build_graph(size, seed) {
    let graph = #{};
    for y in 0..size {
        for x in 0..size {
            let here = key(x, y);
            graph[here] = [];
            for d in [#{ dx: -1, dy: 0 }, #{ dx: 0, dy: -1 }] {
                seed = seed * 48271 % 2147483647;
                let there = key(x + d.dx, y + d.dy);
                if there in graph && seed % 10 < 8 {
                    graph[here].push(there);
                    graph[there].push(here);
                }
            }
        }
    }
    graph
}

fn bfs(graph, start) {
    let dist = #{};
    dist[start] = 0;
    let queue = [start];
    while queue.len() > 0 {
        let current = queue.shift();
        for next in graph[current] {
            if !dist.contains(next) {
                dist[next] = dist[current] + 1;
                queue.push(next);
            }
        }
    }
    dist
}

let checksum = 0;
for round in 1..=ROUNDS {
    let graph = build_graph(SIZE, round * 7919);
    for i in 0..SIZE {
        let dist = bfs(graph, key(i, i * 7 % SIZE));
        let total = dist["30,30"] ?? 0;
        for d in dist.values() { total += d; }
        checksum = (checksum * 31 + total + dist.len()) % 1_000_000_007;
    }
}
print(`checksum ${checksum}`);
