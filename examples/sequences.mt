# An endless iterator, one that wraps it, and loops that have values.

object fibonacci:
    to _makeIterator():
        var position := 0
        var current := 0
        var following := 1
        return object terms:
            to next(_):
                def term := current
                current := following
                following += term
                return [position += 1, term]

# The inner iterator gets the loop's ejector, and so can end the loop too.
def below(limit, source):
    return def bounded._makeIterator():
        def inner := source._makeIterator()
        return def cursor.next(done):
            def [position, term] := inner.next(done)
            if (term >= limit):
                done("past the limit")
            return [position, term]

traceln("even terms:", [for term in (below(1000, fibonacci)) ? (term % 2 == 0) term])

def [position, term] := for n => term in (fibonacci) {
    if (term > 2 ** 64) { break [n, term] }
}
traceln(`term $position is the first past 64 bits: $term`)
