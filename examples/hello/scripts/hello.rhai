fn greet(name) {
    `Hello, ${name}!`
}

print(greet("world"));
