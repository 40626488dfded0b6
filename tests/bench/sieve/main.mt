def ROUNDS := 1
# typed: the sieve of Eratosthenes over one large list of booleans

def LIMIT := 1_200_000
def MODULUS := 1_000_000_007

def primesUpTo(limit):
    def isPrime := ([true] * (limit + 1)).diverge()

    def primes := [].diverge()
    for n in (2..limit):
        if (!isPrime[n]):
            continue
        primes.push(n)

        var multiple := n * n
        while (multiple <= limit):
            isPrime[multiple] := false
            multiple += n
    return primes.snapshot()

var count := 0
var checksum := 0

for round in (1..ROUNDS):
    def primes := primesUpTo(LIMIT + round * 20)
    count += primes.size()
    for prime in (primes):
        checksum := (checksum * 31 + prime) % MODULUS

traceln(`primes $count`)
traceln(`checksum $checksum`)
