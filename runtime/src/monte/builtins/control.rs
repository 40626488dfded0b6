//! What lowering makes of sameness, guards, exits, forward names and printing.

builtins! {
    "$same" {
        (i64, i64) -> bool = equal, operator("==");
        (bool, bool) -> bool = equal, operator("==");
        (char, char) -> bool = equal, operator("==");
        (&Integer, &Integer) -> bool = int::equal;
        (&Str, &Str) -> bool = equal;
        (&Any, &Any) -> bool = same;
    }
    "$differs" {
        (i64, i64) -> bool = unequal, operator("!=");
        (bool, bool) -> bool = unequal, operator("!=");
        (char, char) -> bool = unequal, operator("!=");
        (&Integer, &Integer) -> bool = int::unequal;
        (&Str, &Str) -> bool = unequal;
        (&Any, &Any) -> bool = differs;
    }
    "$Int" {
        (i64) -> i64 = itself, passes(0);
        (Int) -> Int = itself, passes(0);
        (Option<i64>) -> Result<i64> = guards::typed::present_int;
        (Option<Int>) -> Result<Int> = guards::typed::present_int;
        (&Value) -> Result<Int> = guards::typed::int;
    }
    "$Double" {
        (f64) -> f64 = itself, passes(0);
        (Option<f64>) -> Result<f64> = guards::typed::present_double;
        (&Value) -> Result<f64> = guards::typed::double;
    }
    "$Bool" {
        (bool) -> bool = itself, passes(0);
        (Option<bool>) -> Result<bool> = guards::typed::present_bool;
        (&Value) -> Result<bool> = guards::typed::bool;
    }
    "$Char" {
        (char) -> char = itself, passes(0);
        (Option<char>) -> Result<char> = guards::typed::present_char;
        (&Value) -> Result<char> = guards::typed::char;
    }
    "$Str" {
        (Str) -> Str = itself, passes(0);
        (Option<Str>) -> Result<Str> = guards::typed::present_str;
        (&Value) -> Result<Str> = guards::typed::str;
    }
    "$problem" { (&Any, &Str) -> Result<Str> = guards::problem; }
    "$interface" {
        (&Str, Vec<Value>) -> Value = guards::interface, world;
        (&Str, Value) -> Value = dynamic::interface, world;
    }
    "$named" { (&Value, &Any) -> Value = patterns::named; }
    "$has_named" { (&Value, &Any) -> bool = patterns::has_named; }
    "$ejector" { () -> Ejector = ejector, world; }
    "$renew" { (&Ejector) -> () = renew, world; }
    "$spend" {
        (&Ejector) -> () = spend, world;
        (&Value) -> () = dynamic::spend, world;
    }
    "$ejection" {
        (Error, &Ejector) -> Result<Value> = ejection;
        (Error, &Value) -> Result<Value> = dynamic::ejection;
    }
    "$exception" { (Error) -> Result<Value> = exception; }
    "$rethrow" { (Error) -> Result<Never> = rethrow; }
    "$throw" { (Value) -> Result<Never> = throw; }
    "$eject" {
        (&Ejector, Value) -> Result<Never> = fire;
        (&Value, Value) -> Result<Never> = eject;
    }
    "run" { (&Ejector) -> Result<Never> = fire_null; }
    "run" { (&Ejector, Value) -> Result<Never> = fire; }
    "$not_understood" { (&Value, &Value) -> Result<Never> = not_understood; }
    "$forward" { (&Str) -> Value = forward, world; }
    "$bind" { (&Value, Value) -> Result<()> = bind; }
    "$resolved" { (&Value) -> Value = resolved, world; }
    "$curry" { (Value, &Str) -> Value = curry, world; }
    "$text" {
        (()) -> () = itself, passes(0);
        (bool) -> bool = itself, passes(0);
        (i64) -> i64 = itself, passes(0);
        (Int) -> Int = itself, passes(0);
        (f64) -> f64 = itself, passes(0);
        (char) -> char = itself, passes(0);
        (Str) -> Str = itself, passes(0);
        (&Any) -> Result<Str> = to_text;
    }
    "$quote" { (&Any) -> Result<Str> = quote; }
    "$traceln" {
        (&Str) -> () = write_line, world;
        (&Any) -> Result<()> = traceln;
    }
}
