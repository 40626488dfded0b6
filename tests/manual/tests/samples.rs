//! What the manual's samples give. The test `cli` checks that each sample is an excerpt of code like this.

use std::process::Command;

use ironloop_runtime::{Cancellation, Controls};
use ironloop_runtime::{Error, Value};

#[path = "../src/shop.rs"]
mod shop;

mod pricing {
    ironloop_runtime::include_script!("limited");
}
mod shapes {
    ironloop_runtime::include_script!("shapes");
}
mod shipping {
    ironloop_runtime::include_script!("shipping");
}
mod tally {
    ironloop_runtime::include_script!("tally");
}
mod ledger {
    ironloop_runtime::include_script!("ledger");
}

#[test]
fn the_first_crate_prints_its_price() {
    assert_eq!(Command::new(env!("CARGO_BIN_EXE_ironloop-manual")).output().unwrap().stdout, b"45\n");
}

#[test]
fn a_function_with_no_signature_takes_values() -> Result<(), Error> {
    let area = f64::try_from(shapes::area(Value::from(2), Value::from(1.5))?)?;
    assert_eq!(area, 3.0);
    Ok(())
}

#[test]
fn the_top_level_has_the_variables_of_its_signature() -> Result<(), Error> {
    let mut log = Vec::new();
    assert!(shipping::run(&shop::Order { prices: vec![1.0, 2.0] }, &mut log)?);
    assert_eq!(log, ["2 parcels"]);
    Ok(())
}

#[test]
fn a_call_runs_under_controls() -> Result<(), Error> {
    let order = shop::Order { prices: vec![20.0, 30.0] };
    let stop = Cancellation::new();
    let controls = Controls::new()
        .on_print(|line| eprintln!("script: {line}"))
        .max_operations(100_000)
        .max_call_depth(64)
        .cancellation(&stop);
    let price = controls.apply(|| pricing::total(&order, "SPRING"))?;
    assert_eq!(price, 45.0);
    Ok(())
}

#[test]
fn riff_and_monte_are_called_like_rhai() -> Result<(), Error> {
    assert_eq!(tally::count("to be or")?, 3);
    assert_eq!([ledger::deposit("ann", 5)?, ledger::deposit("ann", 2)?], [5, 7]);
    Ok(())
}
