//! The headline as a small SVG bar chart.

use crate::contender::{Contender, Row, mean_slowdown};
use crate::table::rounded;

const WIDTH: usize = 640;
const TITLE_HEIGHT: usize = 40;
const ROW_HEIGHT: usize = 28;
const BARS_START: f64 = 150.0;
const LONGEST_BAR: f64 = 420.0;

/// Each contender's speed as a multiple of the slowest one's.
pub fn chart(contenders: &[Contender], rows: &[Row]) -> String {
    let mut times: Vec<(Contender, f64)> = contenders
        .iter()
        .map(|&contender| (contender, mean_slowdown(rows, contender, Contender::Rust)))
        .collect();
    times.sort_by(|a, b| a.1.total_cmp(&b.1));
    let ((_, shortest), (slowest, longest)) = (times[0], times[times.len() - 1]);

    let bar = |(index, &(contender, time)): (usize, &(Contender, f64))| {
        let top = TITLE_HEIGHT + index * ROW_HEIGHT;
        let (baseline, length) = (top + 15, (LONGEST_BAR * shortest / time).max(1.0));
        let colour = if contender == Contender::Ironloop { "#ce422b" } else { "#8c959f" };
        let (name_end, figure_start) = (BARS_START - 8.0, BARS_START + length + 6.0);
        let (name, speed) = (contender.title(), rounded(longest / time));
        format!(
            r#"  <text x="{name_end}" y="{baseline}" text-anchor="end">{name}</text>
  <rect x="{BARS_START}" y="{top}" width="{length:.1}" height="20" fill="{colour}"/>
  <text x="{figure_start:.1}" y="{baseline}">{speed}×</text>
"#
        )
    };
    let bars: String = times.iter().enumerate().map(bar).collect();
    let height = TITLE_HEIGHT + times.len() * ROW_HEIGHT + 4;
    let title = format!("Speed relative to {}, geometric mean of {} benchmarks", slowest.title(), rows.len());
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" font-family="sans-serif" font-size="14">
  <title>{title}</title>
  <rect width="100%" height="100%" rx="6" fill="white"/>
  <text x="12" y="24" font-weight="bold">{title}</text>
{bars}</svg>
"#
    )
}
