const TICKET = next_ticket();
fn ticket() { global::TICKET }
fn run(times) { global::TICKET * 0 + times }
"top"
