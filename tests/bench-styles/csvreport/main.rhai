const ROUNDS = 1;
// structured: parsing CSV into records, grouping them and building a text report

const REGIONS = ["north", "south", "east", "west", "central"];

fn parse_csv(text) {
    let rows = [];
    for line in text.split("\n") {
        line.trim();
        if line == "" || line.starts_with("#") { continue; }
        let f = line.split(",");
        rows.push(#{ region: f[0], product: f[1], qty: parse_int(f[2]), price: parse_float(f[3]) });
    }
    rows
}

fn report(rows) {
    let by_region = #{};
    let counts = #{};
    for row in rows {
        if !by_region.contains(row.region) { by_region[row.region] = []; }
        by_region[row.region].push(row);
        counts[row.product] = (counts[row.product] ?? 0) + 1;
    }
    let out = "";
    for region in by_region.keys() {
        let revenue = by_region[region].reduce(|sum, r| sum + r.qty * r.price, 0.0);
        out += region.to_upper() + ": " + by_region[region].len() + " orders, " + revenue.to_int() + "\n";
    }
    for product in counts.keys() { out += `${product} x${counts[product]}` + "\n"; }
    out
}

let checksum = 0;
for round in 1..=ROUNDS {
    let seed = round * 7919;
    for file in 0..50 {
        let csv = "# region,product,qty,price\n";
        for i in 0..2000 {
            seed = seed * 48271 % 2147483647;
            csv += ` ${REGIONS[seed % 5]},item${seed % 97},${seed % 9 + 1},${seed % 199}.25` + "\n";
        }
        for c in report(parse_csv(csv)).chars() { checksum = (checksum * 31 + c.to_int()) % 1000000007; }
    }
}
print(`checksum ${checksum}`);
