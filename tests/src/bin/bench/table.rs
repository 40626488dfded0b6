//! The results as Markdown, padded so that they also read well on a terminal.

use std::collections::BTreeSet;

use crate::contender::{Contender, Row, geometric_mean, mean_slowdown};
use crate::lab::Overheads;

type Cells = Vec<String>;

/// `contenders` starts with hand-written Rust and ironloop.
pub fn tables(contenders: &[Contender], rows: &[Row], overheads: &Overheads) -> String {
    [
        ("CPU milliseconds a round, and peak memory in MB:", times(contenders, rows)),
        ("Ratios of time, as geometric means:", means(&contenders[2..], rows)),
        ("Seconds to build, with the runtime cached:", builds(rows)),
        ("A one-line script:", one_liner(overheads)),
    ]
    .map(|(caption, cells)| format!("{caption}\n\n{}", markdown(&cells)))
    .join("\n")
}

fn times(contenders: &[Contender], rows: &[Row]) -> Vec<Cells> {
    let header = line("Benchmark", contenders.iter().map(|contender| contender.title().to_owned()));
    let body = rows.iter().map(|row| {
        let cells = contenders.iter().map(|contender| {
            let figures = row.figures[contender];
            format!("{} ({:.1})", rounded(figures.seconds_per_round * 1e3), figures.peak_bytes as f64 / 1e6)
        });
        line(&format!("{} ({})", row.name, row.group), cells)
    });
    [header].into_iter().chain(body).collect()
}

fn means(peers: &[Contender], rows: &[Row]) -> Vec<Cells> {
    let mut ratios = vec![(Contender::Ironloop, Contender::Rust)];
    ratios.extend(peers.iter().map(|&peer| (peer, Contender::Ironloop)));
    let header = line("Group", ratios.iter().map(|(a, b)| format!("{} / {}", a.title(), b.title())));
    let groups: BTreeSet<&str> = rows.iter().map(|row| row.group.as_str()).collect();
    let body = groups.into_iter().rev().chain(["all"]).map(|group| {
        let members = || rows.iter().filter(|row| group == "all" || row.group == group);
        line(group, ratios.iter().map(|&(a, b)| rounded(mean_slowdown(members(), a, b))))
    });
    [header].into_iter().chain(body).collect()
}

fn builds(rows: &[Row]) -> Vec<Cells> {
    let figures = |row: &Row| {
        let [ours, rustc] = [Contender::Ironloop, Contender::Rust].map(|by| row.figures[&by].build_seconds);
        [ours, rustc, ours / rustc]
    };
    let means = [0, 1, 2].map(|column| geometric_mean(rows.iter().map(|row| figures(row)[column])));
    let mut cells =
        vec![line("Benchmark", ["ironloop build", "rustc on the twin", "ratio"].map(str::to_owned))];
    cells.extend(rows.iter().map(|row| line(&row.name, figures(row).map(rounded))));
    cells.push(line("geometric mean", means.map(rounded)));
    cells
}

fn one_liner(overheads: &Overheads) -> Vec<Cells> {
    let kilobytes = |bytes: u64| format!("{} kB", bytes / 1000);
    vec![
        line("Measure", ["Figure".to_owned()]),
        line("first build, runtime included", [format!("{:.1} s", overheads.first_build_seconds)]),
        line("what a cached `run` adds", [format!("{:.1} ms", overheads.cached_run_seconds * 1e3)]),
        line("its executable", [kilobytes(overheads.executable_bytes)]),
        line("the same in Rust, stripped", [kilobytes(overheads.rust_executable_bytes)]),
    ]
}

fn line(label: &str, cells: impl IntoIterator<Item = String>) -> Cells {
    [label.to_owned()].into_iter().chain(cells).collect()
}

/// To about three significant digits.
pub fn rounded(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

/// The first row is the header, and the first column holds labels.
fn markdown(rows: &[Cells]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0).max(3);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let rule = line(&"-".repeat(widths[0]), widths[1..].iter().map(|width| "-".repeat(width - 1) + ":"));
    let draw = |row: &Cells| {
        let figures = row.iter().zip(&widths).skip(1).map(|(cell, width)| format!("{cell:>width$}"));
        format!("| {} |\n", line(&format!("{:1$}", row[0], widths[0]), figures).join(" | "))
    };
    [&rows[0], &rule].into_iter().chain(&rows[1..]).map(draw).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contender::Figures;

    #[test]
    fn means_are_geometric_and_by_group() {
        let row = |group: &str, ironloop| {
            let figures =
                |seconds_per_round| Figures { seconds_per_round, peak_bytes: 0, build_seconds: 0.0 };
            let figures = [(Contender::Rust, figures(1.0)), (Contender::Ironloop, figures(ironloop))].into();
            Row { name: String::new(), group: group.to_owned(), figures }
        };
        let expected = "\
| Group   | ironloop / hand-written Rust |
| ------- | ---------------------------: |
| typed   |                         2.00 |
| dynamic |                         16.0 |
| all     |                         4.00 |
";
        assert_eq!(
            markdown(&means(&[], &[row("typed", 1.0), row("dynamic", 16.0), row("typed", 4.0)])),
            expected
        );
    }
}
