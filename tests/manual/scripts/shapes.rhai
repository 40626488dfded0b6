fn area(width, height) { width * height }
