//! The application's registrations, which are the same for interpreted and compiled scripts.

use rhai::Engine;

#[derive(Clone)]
pub struct Item {
    name: String,
    price: f64,
    quantity: i64,
}

#[derive(Clone, Default)]
pub struct Order(Vec<Item>);

impl Order {
    pub fn add(&mut self, name: &str, price: f64, quantity: i64) {
        self.0.push(Item { name: name.into(), price, quantity });
    }
}

impl IntoIterator for Order {
    type Item = Item;
    type IntoIter = std::vec::IntoIter<Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

pub fn engine() -> Engine {
    let mut engine = Engine::new();
    engine
        .register_iterator::<Order>()
        .register_fn("add", Order::add)
        .register_get("name", |item: &mut Item| item.name.clone())
        .register_get("price", |item: &mut Item| item.price)
        .register_get("quantity", |item: &mut Item| item.quantity)
        .register_fn("discount", |coupon: &str| if coupon == "SPRING" { 0.25 } else { 0.0 })
        .on_print(|line| println!("  script says: {line}"));
    engine
}
