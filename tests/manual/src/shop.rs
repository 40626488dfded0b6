pub struct Order {
    pub prices: Vec<f64>,
}

pub fn discount(coupon: &str) -> f64 {
    if coupon == "SPRING" { 0.1 } else { 0.0 }
}
