const ROUNDS: i64 = 1;

use std::collections::BTreeMap;
use std::fmt::Write;
use std::hint::black_box;

const REGIONS: [&str; 5] = ["north", "south", "east", "west", "central"];

struct Row<'a> {
    region: &'a str,
    product: &'a str,
    qty: i64,
    price: f64,
}

fn parse_csv(text: &str) -> Vec<Row<'_>> {
    text.lines()
        .map(str::trim)
        .filter(|l| !l.is_empty() && !l.starts_with('#'))
        .map(|line| {
            let mut fields = line.split(',');
            let mut next = || fields.next().unwrap();
            Row {
                region: next(),
                product: next(),
                qty: next().parse().unwrap(),
                price: next().parse().unwrap(),
            }
        })
        .collect()
}

fn report(rows: &[Row]) -> String {
    let mut by_region: BTreeMap<&str, Vec<&Row>> = BTreeMap::new();
    let mut counts = BTreeMap::new();
    for row in rows {
        by_region.entry(row.region).or_default().push(row);
        *counts.entry(row.product).or_insert(0) += 1;
    }
    let mut out = String::new();
    for (region, rows) in by_region {
        let revenue: f64 = rows.iter().map(|r| r.qty as f64 * r.price).sum();
        writeln!(
            out,
            "{}: {} orders, {}",
            region.to_uppercase(),
            rows.len(),
            revenue as i64
        )
        .unwrap();
    }
    for (product, count) in counts {
        writeln!(out, "{product} x{count}").unwrap();
    }
    out
}

fn main() {
    let (files, lines) = black_box((50, 2000));
    let mut checksum = 0;
    for round in 1..=ROUNDS {
        let mut seed = round as usize * 7919;
        for _ in 0..files {
            let mut csv = String::from("# region,product,qty,price\n");
            for _ in 0..lines {
                seed = seed * 48271 % 2147483647;
                writeln!(
                    csv,
                    " {},item{},{},{}.25",
                    REGIONS[seed % 5],
                    seed % 97,
                    seed % 9 + 1,
                    seed % 199
                )
                .unwrap();
            }
            for c in report(&parse_csv(&csv)).chars() {
                checksum = (checksum * 31 + c as i64) % 1_000_000_007;
            }
        }
    }
    println!("checksum {checksum}");
}
