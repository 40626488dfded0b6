//! The memory of a Monte loop over the script's own iterator, which must not grow with its steps.

use crate::Result;
use crate::contender::Contender;
use crate::lab::Lab;
use crate::usage::{Ending, usage_with_exact_peak};

const STEPS: [u64; 2] = [1_000_000, 10_000_000];

pub fn table(lab: &Lab) -> Result<String> {
    let mut table =
        String::from("| Steps of an iterator that wraps another | ms | MB |\n| --: | --: | --: |\n");
    for steps in STEPS {
        let script = include_str!("iterator.mt").replacen("= 1", &format!("= {steps}"), 1);
        let mut program = lab.prepare(Contender::Ironloop, &script)?;
        let used = usage_with_exact_peak(&mut program.command, Ending::Success)?;
        if used.stdout.trim_end() != (steps * (steps + 1)).to_string() {
            return Err(format!("{steps} steps of the iterator printed {:?}", used.stdout).into());
        }
        let (milliseconds, megabytes) = (used.cpu_seconds * 1e3, used.peak_bytes as f64 / 1e6);
        table += &format!("| {steps} | {milliseconds:.0} | {megabytes:.1} |\n");
    }
    Ok(table)
}
