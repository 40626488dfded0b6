def ROUNDS := 1
# typed: nested for-expressions with break values, and pair patterns

def COUNT := 20_000
def MODULUS := 1_000_000_007
def DIVISORS := [for n in (1..29) 2 * n + 1]

var squares := 0
var factors := 0
var checksum := 0

for round in (1..ROUNDS):
    var seed := round * 7919

    for _ in (0..!COUNT):
        seed := seed * 48271 % 2147483647

        # Write a small number as a * a + b * b, if that can be done.
        def target := seed % 500
        def pair := for a in (0..!16) {
            def found := for down in (0..(22 - a)) {
                def b := 22 - down
                def sum := a * a + b * b
                if (sum == target) { break b }
                if (sum < target) { break }
            }
            if (found != null) { break a * 100 + found }
        }
        if (pair != null):
            squares += 1
            checksum += pair

        # How many odd numbers are tried before one divides the seed?
        def tries := for count => divisor in (DIVISORS) {
            if (seed % divisor == 0) { break count + 1 }
        }
        if (tries != null):
            factors += 1
            checksum += tries

        var weight := 0
        for position in (0..!31):
            if (((seed >> position) & 1) == 1):
                weight += position
        checksum := (checksum * 31 + weight) % MODULUS

traceln(`squares $squares`)
traceln(`factors $factors`)
traceln(`checksum $checksum`)
