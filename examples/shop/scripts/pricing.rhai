const DELIVERY = 4.5;

fn total(order, coupon) {
    let sum = 0.0;
    for item in order.items {
        sum += item.cost() * (1.0 - rebate(item));
    }
    if order.customer.tier == Tier::Gold {
        sum *= 0.95;
    }
    sum *= switch coupon {
        "" => 1.0,
        "SPRING" => 0.9,
        _ => throw `unknown coupon ${coupon}`,
    };
    if sum < FREE_DELIVERY_FROM {
        sum += global::DELIVERY;
    }
    sum * (1.0 + tax::rate(order.customer.country))
}

private fn rebate(item) {
    if item.category == "books" && item.quantity >= 3 { 0.2 } else { 0.0 }
}
