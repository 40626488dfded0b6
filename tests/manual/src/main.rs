mod shop;
mod pricing {
    ironloop_runtime::include_script!("pricing");
}

fn main() -> Result<(), ironloop_runtime::Error> {
    let order = shop::Order { prices: vec![20.0, 30.0] };
    println!("{}", pricing::total(&order, "SPRING")?);
    Ok(())
}
