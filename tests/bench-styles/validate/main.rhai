const ROUNDS = 1;
// dynamic: validating loosely typed forms against a schema with throw, try and catch

const SCHEMA = [
    #{ field: "name", type: "string", required: true, min_len: 5 },
    #{ field: "age", type: "i64", required: true, min: 18, max: 99 },
    #{ field: "email", type: "string", must_contain: "@" },
];

fn check(value, rule) {
    if value == () {
        if rule.required == true { throw `${rule.field} is required`; }
        return;
    }
    if type_of(value) != rule.type { throw #{ code: 400, field: rule.field }; }
    if "min_len" in rule && value.len() < rule.min_len { throw `${rule.field} is too short`; }
    if "min" in rule && (value < rule.min || value > rule.max) { throw value; }
    if "must_contain" in rule && !value.contains(rule.must_contain) { throw #{ code: 422, field: rule.field }; }
}

fn validate(form) {
    for rule in global::SCHEMA { check(form[rule.field], rule); }
}

let accepted = 0;
let checksum = 0;
for round in 1..=ROUNDS {
    let seed = round * 7919;
    for i in 0..80_000 {
        seed = seed * 48271 % 2147483647;
        let form = #{ age: if seed % 11 == 0 { "unknown" } else { seed % 110 } };
        if seed % 13 != 0 { form.name = "usr" + seed % 101; }
        switch seed % 7 {
            0 => form.email = "nobody",
            1 => form.email = false,
            2..5 => form.email = `u${i}@example.org`,
        }
        try {
            validate(form);
            accepted += 1;
        } catch (err) {
            let n = switch type_of(err) { "map" => err.code + err.field.len, "string" => err.len, _ => err };
            checksum = (checksum * 31 + n) % 1_000_000_007;
        }
    }
}
print(`accepted ${accepted}`);
print(`checksum ${checksum}`);
