//! Numbers and truths. `$mask` is `and` with a second operand that is known not to be negative. `$up` and `$down`
//! are `add` and `subtract` whose results are known to fit a word.

builtins! {
    "add" {
        (&Integer, &Integer) -> Int = int::add;
        (f64, f64) -> f64 = numbers::plain::add, operator("+");
        (&f64, &Integer) -> f64 = numbers::double::add;
        (&Integer, &f64) -> f64 = numbers::double::add;
        (f64, &Any) -> Result<f64> = numbers::double::add_any;
    }
    "subtract" {
        (&Integer, &Integer) -> Int = int::subtract;
        (f64, f64) -> f64 = numbers::plain::subtract, operator("-");
        (&f64, &Integer) -> f64 = numbers::double::subtract;
        (&Integer, &f64) -> f64 = numbers::double::subtract;
        (f64, &Any) -> Result<f64> = numbers::double::subtract_any;
    }
    "$up" {
        (i64, i64) -> i64 = numbers::plain::add, operator("+");
        (&Value, &Value) -> Result<Value> = operators::add;
    }
    "$down" {
        (i64, i64) -> i64 = numbers::plain::subtract, operator("-");
        (&Value, &Value) -> Result<Value> = operators::subtract;
    }
    "multiply" {
        (&Integer, &Integer) -> Int = int::multiply;
        (f64, f64) -> f64 = numbers::plain::multiply, operator("*");
        (&f64, &Integer) -> f64 = numbers::double::multiply;
        (&Integer, &f64) -> f64 = numbers::double::multiply;
        (f64, &Any) -> Result<f64> = numbers::double::multiply_any;
    }
    "approxDivide" {
        (f64, f64) -> f64 = numbers::plain::divide, operator("/");
        (&Integer, &Integer) -> f64 = int::ratio;
        (&f64, &Integer) -> f64 = numbers::double::divide;
        (&Integer, &f64) -> f64 = numbers::double::divide;
        (&f64, &Any) -> Result<f64> = numbers::double::divide_any;
        (&Integer, &Any) -> Result<f64> = numbers::double::divide_any;
    }
    "floorDivide" {
        (&Integer, &Integer) -> Result<Int> = numbers::floor_divide;
        (&f64, &f64) -> Result<Int> = numbers::double::floor_divide;
        (&f64, &Integer) -> Result<Int> = numbers::double::floor_divide;
        (&Integer, &f64) -> Result<Int> = numbers::double::floor_divide;
    }
    "mod" {
        (&Integer, i64) -> Result<i64> = numbers::modulo_word;
        (&Integer, &Integer) -> Result<Int> = numbers::modulo;
        (f64, f64) -> f64 = numbers::double::modulo;
    }
    "divMod" { (&Integer, &Integer) -> Result<Vec<Int>> = numbers::div_mod; }
    "pow" {
        (&Integer, &Integer) -> Result<Int> = numbers::pow;
        (f64, &f64) -> Result<f64> = numbers::double::pow;
        (f64, &Integer) -> Result<f64> = numbers::double::pow;
    }
    "modPow" {
        (&Integer, &Integer, i64) -> Result<i64> = numbers::mod_pow_word;
        (&Integer, &Integer, &Integer) -> Result<Int> = numbers::mod_pow;
    }
    "negate" {
        (&Integer) -> Int = int::negate;
        (f64) -> f64 = numbers::plain::negate, operator("-");
    }
    "abs" {
        (&Integer) -> Int = int::abs;
        (f64) -> f64 = numbers::double::abs;
    }
    "next" { (&Integer) -> Int = int::next; }
    "previous" { (&Integer) -> Int = int::previous; }
    "min" {
        (i64, i64) -> i64 = numbers::plain::min;
        (&Integer, &Integer) -> Int = int::min;
        (f64, f64) -> f64 = numbers::plain::min;
    }
    "max" {
        (i64, i64) -> i64 = numbers::plain::max;
        (&Integer, &Integer) -> Int = int::max;
        (f64, f64) -> f64 = numbers::plain::max;
    }

    // Bits and truths.
    "and" {
        (bool, bool) -> bool = numbers::plain::and, operator("&");
        (i64, i64) -> i64 = numbers::plain::and, operator("&");
        (&Integer, &Integer) -> Int = int::and;
    }
    "or" {
        (bool, bool) -> bool = numbers::plain::or, operator("|");
        (i64, i64) -> i64 = numbers::plain::or, operator("|");
        (&Integer, &Integer) -> Int = int::or;
    }
    "xor" {
        (bool, bool) -> bool = numbers::plain::xor, operator("^");
        (i64, i64) -> i64 = numbers::plain::xor, operator("^");
        (&Integer, &Integer) -> Int = int::xor;
    }
    "$mask" {
        (i64, i64) -> i64 = numbers::plain::and, operator("&");
        (&Integer, i64) -> i64 = int::mask;
    }
    "complement" {
        (i64) -> i64 = numbers::plain::not;
        (&Integer) -> Int = int::complement;
    }
    "shiftLeft" { (&Integer, &Integer) -> Result<Int> = numbers::shift_left; }
    "shiftRight" {
        (i64, &Integer) -> Result<i64> = numbers::shift_word_right;
        (&Integer, &Integer) -> Result<Int> = numbers::shift_right;
    }
    "bitLength" { (&Integer) -> i64 = int::bit_length; }
    "not" { (bool) -> bool = numbers::plain::not, operator("!"); }
    "butNot" { (bool, bool) -> bool = numbers::plain::but_not; }
    "pick" { (bool, T, T) -> T = numbers::plain::pick; }

    // Functions of floats.
    "asDouble" { (&Integer) -> f64 = int::to_float; }
    "floor" { (f64) -> Result<Int> = numbers::double::floor; }
    "euclidean" { (f64, f64) -> f64 = numbers::double::euclidean; }
    "exponential" { (f64) -> f64 = numbers::double::exponential; }
    "arcTangent" { (f64, f64) -> f64 = numbers::double::arc_tangent; }
    "squareRoot" { (f64) -> Result<f64> = numbers::double::square_root; }
    "sine" { (f64) -> Result<f64> = numbers::double::sine; }
    "cosine" { (f64) -> Result<f64> = numbers::double::cosine; }
    "tangent" { (f64) -> Result<f64> = numbers::double::tangent; }
    "arcSine" { (f64) -> Result<f64> = numbers::double::arc_sine; }
    "arcCosine" { (f64) -> Result<f64> = numbers::double::arc_cosine; }
    "logarithm" { (f64) -> Result<f64> = numbers::double::logarithm; }
    "logarithm" {
        (f64, &f64) -> Result<f64> = numbers::double::logarithm_in;
        (f64, &Integer) -> Result<f64> = numbers::double::logarithm_in;
    }
    "belowZero" {
        (&Integer) -> bool = numbers::below_zero;
        (&f64) -> bool = numbers::below_zero;
    }
    "atMostZero" {
        (&Integer) -> bool = numbers::at_most_zero;
        (&f64) -> bool = numbers::at_most_zero;
    }
    "aboveZero" {
        (&Integer) -> bool = numbers::above_zero;
        (&f64) -> bool = numbers::above_zero;
    }
    "atLeastZero" {
        (&Integer) -> bool = numbers::at_least_zero;
        (&f64) -> bool = numbers::at_least_zero;
    }
    "isZero" {
        (&Integer) -> bool = numbers::is_zero;
        (&f64) -> bool = numbers::is_zero;
    }

    // Numerals.
    "$big" { (&Str, i64) -> Int = numbers::makers::big; }
    "&_makeInt" { () -> Value = numbers::makers::make_int; }
    "&_makeDouble" { () -> Value = numbers::makers::make_double; }
    "_makeInt.run" { (&Any) -> Result<Int> = numbers::makers::parse_int; }
    "_makeInt.run" { (&Any, &Value) -> Result<Int> = numbers::makers::parse_int_or_eject; }
    "_makeDouble.run" { (&Any) -> Result<f64> = numbers::makers::parse_double; }
    "_makeDouble.run" { (&Any, &Value) -> Result<f64> = numbers::makers::parse_double_or_eject; }
}
