//! Functions on Rust's own types.

use std::collections::{BTreeMap, HashMap};
use std::sync::atomic::{AtomicI64, Ordering};

use ironloop_runtime::Value;

pub fn byte(number: u8) -> u8 {
    number
}

pub fn huge() -> u64 {
    u64::MAX
}

pub fn widen(a: i8, b: u16, c: usize, d: i128) -> i128 {
    i128::from(a) + i128::from(b) + c as i128 + d
}

pub fn half(number: f32) -> f32 {
    number / 2.0
}

pub fn shout(text: &str, loudly: bool, mark: char) -> String {
    format!("{}{mark}", if loudly { text.to_uppercase() } else { text.to_owned() })
}

pub fn first_word(text: &str) -> Option<&str> {
    text.split_whitespace().next()
}

pub fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

pub fn glue(parts: &[&str], between: String) -> String {
    parts.join(&between)
}

pub fn sum(numbers: &[i32]) -> i32 {
    numbers.iter().sum()
}

pub fn mean(numbers: &[f64]) -> f64 {
    numbers.iter().sum::<f64>() / numbers.len() as f64
}

pub fn grid(size: usize) -> Vec<Vec<usize>> {
    (0..size).map(|row| (0..size).map(|column| row * column).collect()).collect()
}

pub fn or_zero(number: Option<u32>) -> u32 {
    number.unwrap_or(0)
}

pub fn doubled(prices: &HashMap<String, f64>) -> BTreeMap<String, f64> {
    prices.iter().map(|(name, price)| (name.clone(), price * 2.0)).collect()
}

pub fn bump(counter: &mut u8) {
    *counter += 1;
}

pub fn sort_down(numbers: &mut [i64]) {
    numbers.sort_by(|a, b| b.cmp(a));
}

/// It changes its argument and then fails.
pub fn append_and_fail(log: &mut String) -> Result<(), &'static str> {
    log.push('!');
    Err("failed")
}

pub fn parse(text: &str) -> Result<i32, std::num::ParseIntError> {
    text.parse()
}

pub struct Silent;

pub fn fail_silently() -> Result<i64, Silent> {
    Err(Silent)
}

pub fn echo(value: Value) -> Value {
    value
}

/// It takes over the built-in for strings alone.
pub fn abs(text: &str) -> String {
    format!("|{text}|")
}

pub fn next_ticket() -> i64 {
    static TICKET: AtomicI64 = AtomicI64::new(0);
    TICKET.fetch_add(1, Ordering::Relaxed)
}

/// No script uses these, so none may get in the way.
pub fn pair<T: Clone>(value: T) -> (T, T) {
    (value.clone(), value)
}

pub async fn later() {}
