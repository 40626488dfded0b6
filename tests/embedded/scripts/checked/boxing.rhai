// Nothing but the iterator and the closure puts these types in a dynamic value.
let kept = countdowns();
let total = 0;
for timer in kept { total += timer.left; }
check(total, "3");
check(ask_queue(|queue| queue.served), "4");
