const ROUNDS = 1;
// dynamic: a spreadsheet of integer, float, text and empty cells, with formulas as nested arrays

const ROWS = 200;

fn as_number(v) {
    switch v.type_of() { "i64" | "f64" => v, "string" => v.len, _ => 0 }
}

// `this` is the sheet.
fn compute(cell) {
    if cell.type_of() != "array" { return cell; }
    switch cell[0] {
        "ref" => this.compute(this[cell[1]][cell[2]]),
        "add" => as_number(this.compute(cell[1])) + as_number(this.compute(cell[2])),
        "mul" => as_number(this.compute(cell[1])) * as_number(this.compute(cell[2])),
        "label" => `${cell[1]}-${as_number(this.compute(cell[2])).to_int()}`,
        "sum" => {
            let total = 0;
            for r in cell[1]..cell[2] { total += as_number(this.compute(this[r][cell[3]])); }
            total
        }
    }
}

let checksum = 0;
for round in 1..=ROUNDS {
    let sheet = [];
    for r in 0..ROWS {
        sheet.push([
            r % 7,
            (),
            ["add", ["mul", ["ref", r, 0], ["ref", r, 1]], 1],
            ["sum", max(0, r - 5), r + 1, 2],
            ["label", "row", ["ref", r, 2]],
        ]);
    }
    let seed = round * 7919;
    for edit in 0..50 {
        for k in 0..20 {
            seed = seed * 48271 % 2147483647;
            sheet[seed % ROWS][1] = switch seed % 7 { 0 => "n/a", 1 => (), 2 | 3 => seed % 90 / 4.0, _ => seed % 50 };
        }
        for r in 0..ROWS {
            for c in 0..5 {
                let value = sheet.compute(sheet[r][c]);
                checksum = (checksum * 31 + to_int(as_number(value) * 4)) % 1000000007;
            }
        }
    }
}
print(`checksum ${checksum}`);
