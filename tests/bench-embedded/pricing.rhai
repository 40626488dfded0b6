const FREE_DELIVERY_FROM = 100.0;

fn line_total(item) {
    let cost = item.price * item.quantity;
    if item.category == "books" && item.quantity >= 3 {
        cost *= 0.8;
    } else if item.category == "consumer electronics" && item.price > 50.0 {
        cost -= 5.0;
    }
    cost
}

fn total(order, coupon) {
    let sum = 0.0;
    let weight = 0;
    for item in order.items {
        sum += line_total(item);
        weight += item.grams * item.quantity;
    }
    if order.customer.tier == Tier::Gold {
        sum *= 0.9;
    } else if order.customer.tier == Tier::Silver || order.customer.is_regular() {
        sum *= 0.95;
    }
    switch coupon {
        "SPRING" => sum *= 0.9,
        "TENOFF" if sum > 50.0 => sum -= 10.0,
    }
    if sum < global::FREE_DELIVERY_FROM {
        sum += delivery(weight);
    }
    sum * (1.0 + tax_rate(order.customer.country))
}
