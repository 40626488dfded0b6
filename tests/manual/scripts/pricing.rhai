fn total(order, coupon) {
    let sum = 0.0;
    for price in order.prices { sum += price; }
    sum * (1.0 - discount(coupon))
}
