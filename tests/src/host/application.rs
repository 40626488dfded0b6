//! The host's types and functions. Nothing here clones a struct, so the file also compiles without those derives.
//!
//! No function changes its receiver and then fails: behind a getter, the interpreter would lose the change.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Tier {
    Basic,
    Silver,
    Gold,
}

#[derive(Clone, PartialEq, Debug)]
pub struct Item {
    pub sku: String,
    pub kind: &'static str,
    pub price: f64,
    pub weight: f32,
    pub count: i32,
    pub shelf: u8,
}

#[derive(Clone, PartialEq, Debug)]
pub struct Customer {
    pub name: String,
    pub tier: Tier,
    pub points: i64,
    pub is_new: bool,
    pub email: Option<String>,
    pub age: Option<i32>,
    pub tags: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub struct Order {
    pub id: u64,
    pub customer: Customer,
    pub items: Vec<Item>,
    pub gift: Option<Item>,
    pub marks: Vec<i64>,
    pub sizes: Vec<i32>,
    pub stock: HashMap<String, i32>,
    pub labels: BTreeMap<String, String>,
    note: String,
}

#[derive(Clone, PartialEq, Debug)]
pub struct Countdown {
    pub left: u8,
}

impl Item {
    pub fn new(sku: &str, price: f64, count: i32) -> Self {
        Self { sku: sku.to_owned(), kind: "book", price, weight: 0.5, count, shelf: 3 }
    }

    pub fn cost(&self) -> f64 {
        self.price * f64::from(self.count)
    }

    pub fn restock(&mut self, more: i32) -> i32 {
        self.count = self.count.wrapping_add(more);
        self.count
    }

    pub fn renamed(self, sku: String) -> Self {
        Self { sku, ..self }
    }

    pub fn into_sku(self) -> String {
        self.sku
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} x {}", self.count, self.sku)
    }
}

impl Customer {
    pub fn new(name: impl Into<String>, tier: Tier) -> Self {
        let tags = vec!["a".to_owned(), "a tag that is too long to lie inline".to_owned()];
        Self { name: name.into(), tier, points: 10, is_new: true, email: None, age: Some(30), tags }
    }

    pub fn reward(&mut self, points: i64) {
        self.points = self.points.wrapping_add(points);
    }

    pub fn initial(&self) -> Option<char> {
        self.name.chars().next()
    }

    pub fn contact(&self) -> Option<&str> {
        self.email.as_deref()
    }

    pub fn all_tags(&self) -> &[String] {
        &self.tags
    }
}

impl Order {
    pub fn sample(id: u8) -> Self {
        Self {
            id: id.into(),
            customer: Customer::new("Ada", Tier::Gold),
            items: vec![Item::new("a-very-long-stock-number", 10.0, 2), Item::new("ab", 2.5, 4)],
            gift: None,
            marks: vec![3, 1, 2],
            sizes: vec![5, -4],
            stock: HashMap::from([("a".to_owned(), 2), ("k1".to_owned(), 0)]),
            labels: BTreeMap::from([("b".to_owned(), "héé".to_owned())]),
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

    pub fn line(&self, sku: &str) -> Option<&Item> {
        self.items.iter().find(|item| item.sku == sku)
    }

    pub fn add(&mut self, item: Item) {
        self.items.truncate(5);
        self.items.push(item);
    }

    pub fn take_last(&mut self) -> Option<Item> {
        self.items.pop()
    }

    pub fn copy_note(&mut self, other: &Order) {
        self.note = format!("{:.20}+{:.20}", self.note, other.note);
    }

    pub fn annotate(&mut self, text: &str) -> &str {
        self.note = format!("{text:.20}/{:.20}", self.note);
        &self.note
    }

    pub fn reserve(&mut self, sku: &str) -> Result<i32, String> {
        let left = self.stock.get_mut(sku).filter(|left| **left > 0).ok_or_else(|| format!("no {sku}"))?;
        *left -= 1;
        Ok(*left)
    }

    pub fn into_items(self) -> Vec<Item> {
        self.items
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

/// The stock is sorted, so that an order has one text.
impl fmt::Debug for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { id, customer, items, gift, marks, sizes, stock, labels, note } = self;
        let stock = BTreeMap::from_iter(stock);
        write!(f, "{:?}", (id, customer, items, gift, marks, sizes, stock, labels, note))
    }
}

impl Iterator for Countdown {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        self.left = self.left.checked_sub(1)?;
        Some(self.left)
    }
}

pub const LIMIT: u16 = 500;
pub const GREETING: &str = "hello";
pub const PRIMES: [u8; 3] = [2, 3, 5];

pub fn countdown(left: u8) -> Countdown {
    Countdown { left }
}

pub fn naturals() -> impl Iterator<Item = u64> {
    1..
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(',')
}

pub fn byte(number: u8) -> u8 {
    number
}

pub fn half(number: f32) -> f32 {
    number / 2.0
}

pub fn longer<'t>(a: &'t str, b: &'t str) -> &'t str {
    if b.len() > a.len() { b } else { a }
}

pub fn glue(parts: &[&str], between: String) -> String {
    parts.join(&between)
}

pub fn sum_of(numbers: &[i32]) -> i64 {
    numbers.iter().map(|&number| i64::from(number)).sum()
}

pub fn cheapest(items: &[Item]) -> Option<&Item> {
    items.iter().min_by_key(|item| item.price as i64)
}

pub fn or_zero(number: Option<i32>) -> i32 {
    number.unwrap_or(0)
}

pub fn sku_or(item: Option<&Item>, otherwise: Option<&str>) -> String {
    item.map(|item| item.sku.as_str()).or(otherwise).unwrap_or("none").to_owned()
}

pub fn widened(table: &HashMap<String, i32>) -> BTreeMap<String, i64> {
    table.iter().map(|(key, &number)| (key.clone(), i64::from(number) * 2)).collect()
}

pub fn to_number(text: &str) -> Result<i16, std::num::ParseIntError> {
    text.parse()
}

pub fn bump(number: &mut i32) {
    *number = number.wrapping_add(1);
}

pub fn shout(text: &mut String) -> usize {
    text.push('!');
    text.len()
}

pub fn enlist(list: &mut Vec<String>, text: &str) {
    list.push(text.to_owned());
}

pub fn apply_twice(start: i64, step: impl Fn(i64) -> i64) -> i64 {
    step(step(start))
}

pub fn each_word(text: &str, mut visit: impl FnMut(&str, usize) -> String) -> Vec<String> {
    text.split(',').take(3).enumerate().map(|(position, word)| visit(word, position)).collect()
}

pub fn made_by(make: Box<dyn Fn(i32) -> Item>) -> Item {
    make(2)
}

/// Calls a program's top level. The text is the final state of its `&mut` variables.
pub fn with_variables<R>(
    run: impl FnOnce(&mut Order, &Order, Item, &mut Vec<String>, &mut i32, &mut String, &str, &[i32]) -> R,
) -> (R, String) {
    let (mut order, mut log) = (Order::sample(1), vec!["start".to_owned()]);
    let (mut level, mut status) = (3, "open".to_owned());
    let (shown, spare) = (Order::sample(2), Item::new("b", 1.5, 1));
    let result = run(&mut order, &shown, spare, &mut log, &mut level, &mut status, "a,title", &[7, 8, 9]);
    (result, format!("{order:?} {log:?} {level} {status:?}"))
}
