const ROUNDS = 1;
// dynamic: deep-merging JSON-like configurations and serializing them with type_of

fn deep_merge(base, patch) {
    if type_of(base) != "map" || type_of(patch) != "map" { return patch; }
    for k in patch.keys() {
        if patch[k] == () { base.remove(k); } else { base[k] = deep_merge(base[k], patch[k]); }
    }
    base
}

fn stringify(v) {
    let t = type_of(v);
    if t == "map" {
        let s = "{";
        for (k, i) in v.keys() {
            if i > 0 { s += ","; }
            s += `"${k}":${stringify(v[k])}`;
        }
        s + "}"
    } else if t == "array" {
        let body = v.reduce(|acc, item, i| if i == 0 { stringify(item) } else { acc + "," + stringify(item) }, "");
        "[" + body + "]"
    } else if t == "string" {
        "\"" + v + "\""
    } else if t == "()" {
        "null"
    } else {
        v.to_string()
    }
}

let checksum = 0;
for round in 1..=ROUNDS {
    let config = #{ name: "service", server: #{ port: 80, tls: #{ on: false } }, users: #{} };
    for i in 0..4000 {
        let n = i * 7 + round;
        let patch = #{ server: #{ port: n, tls: #{ on: n % 2 == 0 } }, users: #{} };
        patch.users["u" + n % 12] = switch n % 5 {
            0 => (),
            1 => "guest",
            2 => [n, 0.25, (), ["a", true]],
            _ => #{ quota: n % 100 + 0.5, tags: ["dev", n % 9] },
        };
        config = deep_merge(config, patch);
        let json = stringify(config);
        checksum = (checksum * 31 + json.len() + json[n % json.len()].to_int()) % 1000000007;
    }
}
print(`checksum ${checksum}`);
