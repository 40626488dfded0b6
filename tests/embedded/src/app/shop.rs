//! Structs and enums. An order and its items cannot be cloned.

use std::collections::{BTreeMap, HashMap};
use std::{fmt, ops};

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Tier {
    Basic,
    Silver,
    Gold,
}

pub enum Channel {
    Web,
    Store,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Customer {
    pub name: String,
    pub tier: Tier,
    pub points: u32,
    pub email: Option<String>,
    pub tags: Vec<String>,
}

pub struct Item {
    pub sku: String,
    pub price: f64,
    pub quantity: u32,
    pub r#type: &'static str,
}

pub struct Order {
    pub id: u64,
    pub customer: Customer,
    pub channel: Channel,
    pub items: Vec<Item>,
    pub discount: f64,
    pub counts: Vec<u8>,
    pub stock: HashMap<String, u32>,
    pub labels: BTreeMap<String, String>,
    note: String,
}

impl Customer {
    pub fn new(name: impl Into<String>, tier: Tier) -> Self {
        Self { name: name.into(), tier, points: 10, email: None, tags: vec!["new".to_owned()] }
    }

    pub fn reward(&mut self, points: u32) -> &mut Self {
        self.points += points;
        self
    }

    pub fn initial(&self) -> Option<char> {
        self.name.chars().next()
    }
}

impl Item {
    pub fn new(sku: &str, price: f64, quantity: u32) -> Self {
        Self { sku: sku.to_owned(), price, quantity, r#type: "book" }
    }

    pub fn cost(&self) -> f64 {
        self.price * f64::from(self.quantity)
    }
}

#[derive(Debug, PartialEq)]
pub struct OutOfStock(pub String);

impl fmt::Display for OutOfStock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is out of stock", self.0)
    }
}

impl std::error::Error for OutOfStock {}

impl Order {
    pub const MOST_ITEMS: usize = 20;

    pub fn sample() -> Self {
        Self {
            id: 7,
            customer: Customer::new("Ada", Tier::Gold),
            channel: Channel::Web,
            items: vec![Item::new("a-very-long-stock-number", 10.0, 2), Item::new("pen", 2.5, 4)],
            discount: 0.0,
            counts: vec![1, 2],
            stock: HashMap::from([("pen".to_owned(), 3)]),
            labels: BTreeMap::new(),
            note: "fragile".to_owned(),
        }
    }

    pub fn subtotal(&self) -> f64 {
        self.items.iter().map(Item::cost).sum()
    }

    pub fn lines(&self) -> &[Item] {
        &self.items
    }

    pub fn buyer(&self) -> &Customer {
        &self.customer
    }

    pub fn note(&self) -> &str {
        &self.note
    }

    pub fn set_note(&mut self, note: String) {
        self.note = note;
    }

    pub fn add(&mut self, item: Item) {
        self.items.push(item);
    }

    pub fn reserve(&mut self, sku: &str) -> Result<u32, OutOfStock> {
        let left =
            self.stock.get_mut(sku).filter(|left| **left > 0).ok_or_else(|| OutOfStock(sku.to_owned()))?;
        *left -= 1;
        Ok(*left)
    }

    pub fn skus(&self) -> impl Iterator<Item = &str> {
        self.items.iter().map(|item| item.sku.as_str())
    }

    pub fn dearer_than(&self, price: f64) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(move |item| item.price > price)
    }

    pub fn count_if(&self, test: impl Fn(&Item) -> bool) -> usize {
        self.items.iter().filter(|item| test(item)).count()
    }
}

impl<'o> IntoIterator for &'o Order {
    type Item = &'o Item;
    type IntoIter = std::slice::Iter<'o, Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.items.iter()
    }
}

pub fn move_points(from: &mut Customer, to: &mut Customer, points: u32) {
    (from.points, to.points) = (from.points - points, to.points + points);
}

pub fn name_or(customer: Option<&Customer>, otherwise: Option<&str>) -> String {
    customer.map(|customer| customer.name.as_str()).or(otherwise).unwrap_or("nobody").to_owned()
}

pub struct Shelf {
    pub items: HashMap<String, Item>,
    pub notes: HashMap<String, Option<String>>,
    pub channel: Option<Channel>,
}

pub fn shelf() -> Shelf {
    Shelf {
        items: ["pen", "ink"].map(|sku| (sku.to_owned(), Item::new(sku, 1.0, 1))).into(),
        notes: [("pen".to_owned(), Some("blue".to_owned())), ("ink".to_owned(), None)].into(),
        channel: Some(Channel::Web),
    }
}

pub fn find_customer(name: &str) -> Option<Customer> {
    (name == "Ada").then(|| Customer::new(name, Tier::Gold))
}

pub fn best(customers: &[Customer]) -> Option<&Customer> {
    customers.iter().max_by_key(|customer| customer.points)
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Money {
    pub cents: i64,
}

pub fn cents(cents: i64) -> Money {
    Money { cents }
}

impl ops::Add for Money {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        cents(self.cents + other.cents)
    }
}

impl fmt::Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "${}.{:02}", self.cents / 100, self.cents % 100)
    }
}
