def accounts := [].asMap().diverge()

def deposit(name, amount):
    accounts[name] := accounts.fetch(name, fn { 0 }) + amount
    return accounts[name]
