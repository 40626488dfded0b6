//! Built-ins that ask about the clock and about functions.

builtins! {
    "timestamp" as timestamp() -> Value {
        () -> Timestamp = time::now, world;
    }
    "elapsed" as elapsed(a) -> f64 {
        (Timestamp) -> Result<f64> = time::elapsed;
    }
    "sleep" as sleep(a) -> () {
        (i64) -> () = time::sleep, world;
        (f64) -> () = time::sleep_float, world;
    }

    "name" as name(a) -> Str {
        (&FnPtr) -> Str = function::name;
    }
    "is_anonymous" as is_anonymous(a) -> bool {
        (&FnPtr) -> bool = function::is_anonymous;
    }
}
