use ironloop::{Build, Script};

fn main() -> Result<(), ironloop::Error> {
    Build::new()
        .host("src/shop.rs", "crate::shop")
        .script(Script::new("scripts/pricing.rhai").export("fn total(order: &Order, coupon: &str) -> f64"))
        .script(
            Script::new("scripts/shipping.rhai").export("fn run(order: &Order, warehouse: &mut Warehouse)"),
        )
        .compile()
}
