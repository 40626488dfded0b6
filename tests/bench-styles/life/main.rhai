const ROUNDS = 1;
// typed: the game of life on a torus, with global:: sizes and the grid passed by value

const WIDTH = 48;
const HEIGHT = 32;
const GENERATIONS = 80;

fn nextGeneration(grid) {
    let next = [];
    for y in 0..global::HEIGHT {
        let row = [];
        for x in 0..global::WIDTH {
            let neighbors = 0;
            for dy in [-1, 0, 1] {
                for dx in [-1, 0, 1] {
                    if dx == 0 && dy == 0 { continue; }
                    let ny = (y + dy + global::HEIGHT) % global::HEIGHT;
                    let nx = (x + dx + global::WIDTH) % global::WIDTH;
                    if grid[ny][nx] { neighbors += 1; }
                }
            }
            row.push(switch neighbors {
                2 => grid[y][x],
                3 => true,
                _ => false
            });
        }
        next.push(row);
    }
    return next;
}

let checksum = 0;
for round in 1..=ROUNDS {
    let seed = round * 7919;
    let grid = [];
    for y in 0..HEIGHT {
        grid.push([]);
        for x in 0..WIDTH {
            seed = seed * 48271 % 2147483647;
            grid[y].push(seed % 3 == 0);
        }
    }
    for g in 0..GENERATIONS {
        grid = nextGeneration(grid);
        let alive = 0;
        for row in grid {
            for cell in row { if cell { alive += 1; } }
        }
        checksum = (checksum * 31 + alive) % 1000000007;
    }
}
print(`checksum ${checksum}`);
