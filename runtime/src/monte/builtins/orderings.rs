//! The five orderings.

builtins! {
    "$less" {
        (i64, i64) -> bool = compare::less, operator("<");
        (f64, f64) -> bool = compare::less, operator("<");
        (char, char) -> bool = compare::less, operator("<");
        (&Integer, &Integer) -> bool = int::less;
        (&Integer, &f64) -> bool = compare::numbers::less;
        (&f64, &Integer) -> bool = compare::numbers::less;
        (bool, bool) -> bool = compare::less;
        (&Str, &Str) -> bool = compare::less;
        (&Bytes, &Bytes) -> bool = compare::less;
        (&Int, &Any) -> Result<bool> = compare::checked::less;
        (&f64, &Any) -> Result<bool> = compare::checked::less;
        (&char, &Any) -> Result<bool> = compare::checked::less;
        (&Str, &Any) -> Result<bool> = compare::checked::less;
        (&Value, &Int) -> Result<Value> = compare::dynamic::less;
        (&Value, &Value) -> Result<Value> = compare::dynamic::less;
    }
    "$at_most" {
        (i64, i64) -> bool = compare::at_most, operator("<=");
        (f64, f64) -> bool = compare::at_most, operator("<=");
        (char, char) -> bool = compare::at_most, operator("<=");
        (&Integer, &Integer) -> bool = int::at_most;
        (&Integer, &f64) -> bool = compare::numbers::at_most;
        (&f64, &Integer) -> bool = compare::numbers::at_most;
        (bool, bool) -> bool = compare::at_most;
        (&Str, &Str) -> bool = compare::at_most;
        (&Bytes, &Bytes) -> bool = compare::at_most;
        (&Int, &Any) -> Result<bool> = compare::checked::at_most;
        (&f64, &Any) -> Result<bool> = compare::checked::at_most;
        (&char, &Any) -> Result<bool> = compare::checked::at_most;
        (&Str, &Any) -> Result<bool> = compare::checked::at_most;
        (&Value, &Int) -> Result<Value> = compare::dynamic::at_most;
        (&Value, &Value) -> Result<Value> = compare::dynamic::at_most;
    }
    "$greater" {
        (i64, i64) -> bool = compare::greater, operator(">");
        (f64, f64) -> bool = compare::greater, operator(">");
        (char, char) -> bool = compare::greater, operator(">");
        (&Integer, &Integer) -> bool = int::greater;
        (&Integer, &f64) -> bool = compare::numbers::greater;
        (&f64, &Integer) -> bool = compare::numbers::greater;
        (bool, bool) -> bool = compare::greater;
        (&Str, &Str) -> bool = compare::greater;
        (&Bytes, &Bytes) -> bool = compare::greater;
        (&Int, &Any) -> Result<bool> = compare::checked::greater;
        (&f64, &Any) -> Result<bool> = compare::checked::greater;
        (&char, &Any) -> Result<bool> = compare::checked::greater;
        (&Str, &Any) -> Result<bool> = compare::checked::greater;
        (&Value, &Int) -> Result<Value> = compare::dynamic::greater;
        (&Value, &Value) -> Result<Value> = compare::dynamic::greater;
    }
    "$at_least" {
        (i64, i64) -> bool = compare::at_least, operator(">=");
        (f64, f64) -> bool = compare::at_least, operator(">=");
        (char, char) -> bool = compare::at_least, operator(">=");
        (&Integer, &Integer) -> bool = int::at_least;
        (&Integer, &f64) -> bool = compare::numbers::at_least;
        (&f64, &Integer) -> bool = compare::numbers::at_least;
        (bool, bool) -> bool = compare::at_least;
        (&Str, &Str) -> bool = compare::at_least;
        (&Bytes, &Bytes) -> bool = compare::at_least;
        (&Int, &Any) -> Result<bool> = compare::checked::at_least;
        (&f64, &Any) -> Result<bool> = compare::checked::at_least;
        (&char, &Any) -> Result<bool> = compare::checked::at_least;
        (&Str, &Any) -> Result<bool> = compare::checked::at_least;
        (&Value, &Int) -> Result<Value> = compare::dynamic::at_least;
        (&Value, &Value) -> Result<Value> = compare::dynamic::at_least;
    }
    "$as_big" {
        (i64, i64) -> bool = compare::as_big, operator("==");
        (f64, f64) -> bool = compare::as_big, operator("==");
        (char, char) -> bool = compare::as_big, operator("==");
        (&Integer, &Integer) -> bool = int::equal;
        (&Integer, &f64) -> bool = compare::numbers::as_big;
        (&f64, &Integer) -> bool = compare::numbers::as_big;
        (bool, bool) -> bool = compare::as_big;
        (&Str, &Str) -> bool = compare::as_big;
        (&Bytes, &Bytes) -> bool = compare::as_big;
        (&Int, &Any) -> Result<bool> = compare::checked::as_big;
        (&f64, &Any) -> Result<bool> = compare::checked::as_big;
        (&char, &Any) -> Result<bool> = compare::checked::as_big;
        (&Str, &Any) -> Result<bool> = compare::checked::as_big;
        (&Value, &Int) -> Result<Value> = compare::dynamic::as_big;
        (&Value, &Value) -> Result<Value> = compare::dynamic::as_big;
    }
}
