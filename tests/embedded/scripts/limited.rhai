fn spin(passes) { for pass in 0..passes {} passes }
fn forever() { loop { try { loop {} } catch {} } }
fn sneaky() { try { [1].map(|x| { loop {} }) } catch {} 0 }
fn nest(n) { if n == 0 { 0 } else { 1 + nest(n - 1) } }
