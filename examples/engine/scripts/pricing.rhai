const BULK = 3;

fn total(order, coupon) {
    let sum = 0.0;
    for item in order {
        let price = item.price * item.quantity;
        sum += if item.quantity >= global::BULK { price * 0.9 } else { price };
    }
    sum * (1.0 - discount(coupon))
}

/// Called with an order as `this`.
fn add_gift() {
    this.add("sticker", 0.0, 1);
}
