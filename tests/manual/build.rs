use ironloop::{Build, Script};

fn main() -> Result<(), ironloop::Error> {
    other_samples()?;
    ironloop::Build::new()
        .host("src/shop.rs", "crate::shop")
        .script(
            ironloop::Script::new("scripts/pricing.rhai")
                .export("fn total(order: &Order, coupon: &str) -> f64"),
        )
        .compile()
}

fn other_samples() -> Result<(), ironloop::Error> {
    Build::new()
        .host("src/shop.rs", "crate::shop")
        .limits(true)
        .script("scripts/shapes.rhai")
        .script(
            Script::new("scripts/pricing.rhai")
                .name("limited")
                .export("fn total(order: &Order, coupon: &str) -> f64"),
        )
        .script(
            Script::new("scripts/shipping.rhai")
                .export("fn run(order: &Order, log: &mut Vec<String>) -> bool"),
        )
        .compile()?;
    Build::new().script(Script::new("scripts/tally.rf").export("fn count(text: &str) -> usize")).compile()?;
    Build::new()
        .script(Script::new("scripts/ledger.mt").export("fn deposit(name: &str, amount: i32) -> u64"))
        .compile()
}
