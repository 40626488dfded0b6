#![forbid(unsafe_code)]

pub mod shop;

mod pricing {
    ironloop_runtime::include_script!("pricing");
}

mod shipping {
    ironloop_runtime::include_script!("shipping");
}

use ironloop_runtime::Controls;
use shop::{Customer, Item, Order, Tier, Warehouse};

fn main() -> Result<(), ironloop_runtime::Error> {
    let item = |sku: &str, category: &str, price, quantity| Item {
        sku: sku.into(),
        category: category.into(),
        price,
        quantity,
    };
    let order = Order {
        customer: Customer { name: "Ada".into(), tier: Tier::Gold, country: "IE".into() },
        items: vec![item("atlas", "books", 20.0, 3), item("kettle", "kitchen", 32.0, 1)],
    };

    let price: f64 = pricing::total(&order, "SPRING")?;
    println!("total: {price:.2}");
    if let Err(error) = pricing::total(&order, "WINTER") {
        println!("{error}");
    }

    let mut warehouse = Warehouse { stock: [("atlas".into(), 5)].into(), back_orders: Vec::new() };
    let controls = Controls::new().on_print(|line| println!("picked {line}"));
    controls.apply(|| shipping::run(&order, &mut warehouse))?;
    println!("back orders: {:?}", warehouse.back_orders);
    Ok(())
}
