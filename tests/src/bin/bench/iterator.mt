def STEPS := 1

def upTo(limit):
    var i := 0
    return object counter:
        to next(ej):
            if (i >= limit):
                ej(null)
            i += 1
            return [i, i]

def onlyEvens(iterator):
    return object evens:
        to next(ej):
            var pair := iterator.next(ej)
            while (pair[1] % 2 != 0):
                pair := iterator.next(ej)
            return pair

object evenNumbers:
    to _makeIterator():
        return onlyEvens(upTo(2 * STEPS))

var total := 0
for number in (evenNumbers):
    total += number
traceln(total)
