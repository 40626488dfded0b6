for n in (0..!start):
    traceln(name, start - n)
start * 2
