def ROUNDS := 1
# typed: counting n-queens solutions by backtracking on a mutable list

def LARGEST := 10
def MODULUS := 1_000_000_007

# `queens` holds the column of the queen in each row filled so far.
def isSafe(queens, column):
    def row := queens.size()
    for other in (0..!row):
        def gap := (queens[other] - column).abs()
        if (gap == 0 || gap == row - other):
            return false
    return true

# Counts the ways to fill the remaining rows, leaving the blocked square of the last row empty.
def solve(queens, size, blocked):
    def row := queens.size()
    if (row == size):
        return 1

    var count := 0
    for column in (0..!size):
        if (row == size - 1 && column == blocked):
            continue
        if (isSafe(queens, column)):
            queens.push(column)
            count += solve(queens, size, blocked)
            queens.pop()
    return count

var solutions := 0
var checksum := 0

for round in (1..ROUNDS):
    for size in (4..LARGEST):
        def count := solve([].diverge(), size, (round + checksum) % size)
        solutions += count
        checksum := (checksum * 31 + count) % MODULUS

traceln(`solutions $solutions`)
traceln(`checksum $checksum`)
