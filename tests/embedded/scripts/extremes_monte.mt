# Values that nest `n` deep, recursion without end, and absurd sizes.

def pairs(n):
    var list := null
    for i in (0..!n):
        list := [i, list]
    return list[0]

def cons(head, tail):
    return object cell:
        to head():
            return head
        to tail():
            return tail

def objects(n):
    var list := null
    for i in (0..!n):
        list := cons(i, list)
    return list.head()

def node(value):
    var next := null
    return object link:
        to value():
            return value
        to point(other):
            next := other

def cells(n):
    var first := null
    for i in (0..!n):
        def new := node(i)
        new.point(first)
        first := new
    return first.value()

def mixed(n):
    var value := 0
    for i in (0..!n):
        def inner := value
        value := if (i % 2 == 0) { fn { inner } } else { fn _ { inner } }
    return n - 1

def nest(n, kind):
    var value := Int
    for _ in (0..!n):
        value := switch (kind):
            match =="list":
                [value]
            match =="map":
                [0 => value].diverge()
            match =="verb":
                value.run
            match =="guard":
                NullOk[value]
    return value

def dropped(n, kind):
    nest(n, kind)
    return n

def printed(n, kind):
    return `${nest(n, kind)}`.size()

def endless(n):
    return 1 + endless(n)

def absurd(size):
    return [0] * size

def itself(value):
    return value
