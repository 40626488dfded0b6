def balances := [].asMap().diverge()
var entries := 0

def deposit(name :Str, amount :(Int > 0)):
    entries += 1
    return balances[name] := balances.fetch(name, fn { 0 }) + amount

def balance(name):
    return balances.fetch(name, fn { null })

def count():
    return entries

def squares(numbers):
    return [for n in (numbers) n * n]

def power(base, exponent):
    return base ** exponent

def summary(items):
    return ["size" => items.size(), "first" => items[0]]

def counter():
    var n := 0
    return fn { n += 1 }

def depth(n):
    return 1 + depth(n + 1)
