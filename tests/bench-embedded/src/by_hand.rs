//! The rule in Rust.

use crate::shop::{Item, Order, Tier, delivery, tax_rate};

const FREE_DELIVERY_FROM: f64 = 100.0;

fn line_total(item: &Item) -> f64 {
    let mut cost = item.price * f64::from(item.quantity);
    if item.category == "books" && item.quantity >= 3 {
        cost *= 0.8;
    } else if item.category == "consumer electronics" && item.price > 50.0 {
        cost -= 5.0;
    }
    cost
}

pub fn total(order: &Order, coupon: &str) -> f64 {
    let mut sum = 0.0;
    let mut weight = 0;
    for item in &order.items {
        sum += line_total(item);
        weight += item.grams * item.quantity;
    }
    if order.customer.tier == Tier::Gold {
        sum *= 0.9;
    } else if order.customer.tier == Tier::Silver || order.customer.is_regular() {
        sum *= 0.95;
    }
    match coupon {
        "SPRING" => sum *= 0.9,
        "TENOFF" if sum > 50.0 => sum -= 10.0,
        _ => {}
    }
    if sum < FREE_DELIVERY_FROM {
        sum += delivery(weight);
    }
    sum * (1.0 + tax_rate(&order.customer.country))
}
