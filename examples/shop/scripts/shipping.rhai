// The application gives this script `order` and `warehouse`.
for item in order.items {
    try {
        warehouse.pick(item);
        print(`${item.quantity} × ${item.sku} for ${order.customer.name}`);
    } catch (shortage) {
        warehouse.back_orders.push(`${item.sku}: ${shortage}`);
    }
}
