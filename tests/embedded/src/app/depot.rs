//! A type that lends its parts, and a handle that changes through `&self`.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use super::{Customer, Item, Tier};

pub struct Depot {
    pub items: Vec<Item>,
    pub shelves: BTreeMap<String, Item>,
    pub customers: Vec<Customer>,
    pub labels: BTreeMap<String, String>,
    pub sign: Option<String>,
}

impl Depot {
    pub fn stocked() -> Self {
        Self {
            items: vec![Item::new("pen", 2.5, 4), Item::new("ink", 8.0, 1), Item::new("desk", 90.0, 2)],
            shelves: BTreeMap::from([("top".to_owned(), Item::new("lamp", 30.0, 1))]),
            customers: vec![Customer::new("Ada", Tier::Gold)],
            labels: BTreeMap::from([("door".to_owned(), "north".to_owned())]),
            sign: None,
        }
    }

    pub fn item(&self, sku: &str) -> Option<&Item> {
        self.items.iter().find(|item| item.sku == sku)
    }

    pub fn nth(&self, index: usize) -> &Item {
        &self.items[index]
    }

    pub fn customer(&self, name: &str) -> Option<&Customer> {
        self.customers.iter().find(|customer| customer.name == name)
    }

    /// Its result may borrow from either argument.
    pub fn regular_or<'c>(&'c self, other: &'c Customer) -> &'c Customer {
        self.customers.iter().find(|customer| customer.points > other.points).unwrap_or(other)
    }

    /// It has the name of a built-in that takes any type.
    pub fn take(&mut self) -> Option<Item> {
        self.items.pop()
    }
}

#[derive(Clone, Default)]
pub struct Gauge(Arc<AtomicI64>);

impl Gauge {
    pub fn level(&self) -> i64 {
        self.0.load(Ordering::Relaxed)
    }

    pub fn set_level(&self, level: i64) {
        self.0.store(level, Ordering::Relaxed);
    }
}
