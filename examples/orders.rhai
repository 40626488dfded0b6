// A small sales report. Maps with fixed keys become structs, and closures become direct calls.

fn total() {
    this.price * this.quantity
}

let orders = [
    #{ customer: "Ada", price: 12.5, quantity: 4 },
    #{ customer: "Bo", price: 99.0, quantity: 1 },
    #{ customer: "Ada", price: 3.25, quantity: 20 },
    #{ customer: "Cy", price: 1.5, quantity: 2 },
];

let minimum = 10.0;
let large = orders.filter(|order| order.total() >= minimum);

let spent = #{};
for order in large {
    spent[order.customer] = (spent[order.customer] ?? 0.0) + order.total();
}

for customer in spent.keys() {
    print(`${customer} spent ${spent[customer]}`);
}
