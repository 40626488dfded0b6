//! Operators whose receiver is dynamic. These rows fit anything, so their section is the last.

builtins! {
    "add" {
        (Value, &Int) -> Result<Value> = operators::add_to;
        (Value, &Value) -> Result<Value> = operators::add_to;
    }
    "subtract" {
        (&Value, &Int) -> Result<Value> = operators::subtract;
        (&Value, &Value) -> Result<Value> = operators::subtract;
    }
    "multiply" {
        (&Value, &Int) -> Result<Value> = operators::multiply;
        (&Value, &Value) -> Result<Value> = operators::multiply;
    }
    "approxDivide" {
        (&Value, &Int) -> Result<Value> = operators::approx_divide;
        (&Value, &Value) -> Result<Value> = operators::approx_divide;
    }
    "floorDivide" {
        (&Value, &Int) -> Result<Value> = operators::floor_divide;
        (&Value, &Value) -> Result<Value> = operators::floor_divide;
    }
    "mod" {
        (&Value, &Int) -> Result<Value> = operators::modulo;
        (&Value, &Value) -> Result<Value> = operators::modulo;
    }
    "and" {
        (&Value, &Int) -> Result<Value> = operators::and;
        (&Value, &Value) -> Result<Value> = operators::and;
    }
    "or" {
        (&Value, &Int) -> Result<Value> = operators::or;
        (&Value, &Value) -> Result<Value> = operators::or;
    }
    "xor" {
        (&Value, &Int) -> Result<Value> = operators::xor;
        (&Value, &Value) -> Result<Value> = operators::xor;
    }
    "shiftLeft" {
        (&Value, &Int) -> Result<Value> = operators::shift_left;
        (&Value, &Value) -> Result<Value> = operators::shift_left;
    }
    "shiftRight" {
        (&Value, &Int) -> Result<Value> = operators::shift_right;
        (&Value, &Value) -> Result<Value> = operators::shift_right;
    }
    "$mask" { (&Value, i64) -> Result<Value> = operators::mask; }
    "negate" { (&Value) -> Result<Value> = operators::negate; }
    "not" { (&Value) -> Result<Value> = operators::not; }
}
