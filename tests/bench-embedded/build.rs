use ironloop::{Build, Script};

fn main() -> Result<(), ironloop::Error> {
    let script = || Script::new("pricing.rhai").export("fn total(order: &Order, coupon: &str) -> f64");
    Build::new().host("src/shop.rs", "crate::shop").script(script()).compile()?;
    Build::new().host("src/shop.rs", "crate::shop").limits(true).script(script().name("limited")).compile()
}
