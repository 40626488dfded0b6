//! The application's own types. Scripts can use whatever is public here.

use std::collections::HashMap;
use std::fmt;

pub const FREE_DELIVERY_FROM: f64 = 50.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tier {
    Basic,
    Gold,
}

pub struct Customer {
    pub name: String,
    pub tier: Tier,
    pub country: String,
}

pub struct Item {
    pub sku: String,
    pub category: String,
    pub price: f64,
    pub quantity: u32,
}

pub struct Order {
    pub customer: Customer,
    pub items: Vec<Item>,
}

impl Item {
    pub fn cost(&self) -> f64 {
        self.price * f64::from(self.quantity)
    }
}

pub mod tax {
    pub fn rate(country: &str) -> f64 {
        match country {
            "DE" => 0.19,
            "IE" => 0.23,
            _ => 0.0,
        }
    }
}

pub struct Warehouse {
    pub stock: HashMap<String, u32>,
    pub back_orders: Vec<String>,
}

#[derive(Debug)]
pub struct Shortage {
    pub missing: u32,
}

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} short", self.missing)
    }
}

impl Warehouse {
    pub fn pick(&mut self, item: &Item) -> Result<(), Shortage> {
        let stock = self.stock.entry(item.sku.clone()).or_default();
        *stock =
            stock.checked_sub(item.quantity).ok_or_else(|| Shortage { missing: item.quantity - *stock })?;
        Ok(())
    }
}
