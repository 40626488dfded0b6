//! The host, which all three forms of the rule share.

#[derive(Clone, Copy, PartialEq)]
pub enum Tier {
    Basic,
    Silver,
    Gold,
}

#[derive(Clone)]
pub struct Customer {
    pub tier: Tier,
    pub country: String,
    pub orders: u32,
}

#[derive(Clone)]
pub struct Item {
    pub category: String,
    pub price: f64,
    pub quantity: u32,
    pub grams: u32,
}

#[derive(Clone)]
pub struct Order {
    pub customer: Customer,
    pub items: Vec<Item>,
}

impl Customer {
    pub fn is_regular(&self) -> bool {
        self.orders >= 10
    }
}

pub fn delivery(grams: u32) -> f64 {
    4.5 + f64::from(grams / 1000)
}

pub fn tax_rate(country: &str) -> f64 {
    match country {
        "DE" => 0.19,
        "IE" => 0.23,
        _ => 0.0,
    }
}
