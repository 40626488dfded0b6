def ROUNDS := 1
# typed: doubly recursive Fibonacci, nothing but calls and integer arithmetic

def N := 30
def MODULUS := 1_000_000_007

# Term n of the Fibonacci sequence that begins with start and start + 1.
def fib(n, start):
    return if (n < 2) { start + n } else { fib(n - 1, start) + fib(n - 2, start) }

var term := 0
var checksum := 0

for round in (1..ROUNDS):
    term := fib(N, round)
    checksum := (checksum * 31 + term) % MODULUS

traceln(`term $term`)
traceln(`checksum $checksum`)
