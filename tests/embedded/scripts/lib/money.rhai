export const SYMBOL = "$";
fn label(amount) { global::SYMBOL + amount }
