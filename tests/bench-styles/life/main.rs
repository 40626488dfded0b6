const ROUNDS: i64 = 1;

use std::hint::black_box;

fn next_generation(grid: &[Vec<bool>]) -> Vec<Vec<bool>> {
    let (height, width) = (grid.len(), grid[0].len());
    (0..height)
        .map(|y| {
            (0..width)
                .map(|x| {
                    let mut neighbors = 0;
                    for dy in 0..3 {
                        for dx in 0..3 {
                            if (dx, dy) != (1, 1) {
                                neighbors += u32::from(
                                    grid[(y + dy + height - 1) % height]
                                        [(x + dx + width - 1) % width],
                                );
                            }
                        }
                    }
                    neighbors == 3 || (neighbors == 2 && grid[y][x])
                })
                .collect()
        })
        .collect()
}

fn main() {
    let (width, height, generations) = black_box((48, 32, 80));
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut seed = round * 7919;
        let mut grid: Vec<Vec<bool>> = (0..height)
            .map(|_| {
                (0..width)
                    .map(|_| {
                        seed = seed * 48271 % 2147483647;
                        seed % 3 == 0
                    })
                    .collect()
            })
            .collect();
        for _ in 0..generations {
            grid = next_generation(&grid);
            let alive = grid.iter().flatten().filter(|&&cell| cell).count();
            checksum = (checksum * 31 + alive) % 1_000_000_007;
        }
    }
    println!("checksum {checksum}");
}
