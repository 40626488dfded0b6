fn count_down(n) { if n == 0 { 0 } else { 1 + relay(n - 1) } }
