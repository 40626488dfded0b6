//! Operators.

builtins! {
    "+" {
        (i64, i64) -> i64 = int::add;
        (f64, f64) -> f64 = float::sum, operator("+");
        (&f64, &Any) -> f64 = float::add;
        (&Any, &f64) -> f64 = float::add;
        (&Option<f64>, &Any) -> f64 = float::add;
        (&Any, &Option<f64>) -> f64 = float::add;
        (&Str, &Any) -> f64 = float::add;
        (&Any, &Str) -> f64 = float::add;
        (&Option<Str>, &Any) -> f64 = float::add;
        (&Any, &Option<Str>) -> f64 = float::add;
        (&(), &Any) -> f64 = float::add;
        (&Any, &()) -> f64 = float::add;
        (&Any, &Any) -> Number = add;
    }
    "-" {
        (i64, i64) -> i64 = int::subtract;
        (f64, f64) -> f64 = float::difference, operator("-");
        (&f64, &Any) -> f64 = float::subtract;
        (&Any, &f64) -> f64 = float::subtract;
        (&Option<f64>, &Any) -> f64 = float::subtract;
        (&Any, &Option<f64>) -> f64 = float::subtract;
        (&Str, &Any) -> f64 = float::subtract;
        (&Any, &Str) -> f64 = float::subtract;
        (&Option<Str>, &Any) -> f64 = float::subtract;
        (&Any, &Option<Str>) -> f64 = float::subtract;
        (&(), &Any) -> f64 = float::subtract;
        (&Any, &()) -> f64 = float::subtract;
        (&Any, &Any) -> Number = subtract;
    }
    "*" {
        (i64, i64) -> i64 = int::multiply;
        (f64, f64) -> f64 = float::product, operator("*");
        (&f64, &Any) -> f64 = float::multiply;
        (&Any, &f64) -> f64 = float::multiply;
        (&Option<f64>, &Any) -> f64 = float::multiply;
        (&Any, &Option<f64>) -> f64 = float::multiply;
        (&Str, &Any) -> f64 = float::multiply;
        (&Any, &Str) -> f64 = float::multiply;
        (&Option<Str>, &Any) -> f64 = float::multiply;
        (&Any, &Option<Str>) -> f64 = float::multiply;
        (&(), &Any) -> f64 = float::multiply;
        (&Any, &()) -> f64 = float::multiply;
        (&Any, &Any) -> Number = multiply;
    }
    "/" {
        (f64, f64) -> f64 = float::quotient, operator("/");
        (&Any, &Any) -> f64 = divide;
    }
    "%" { (&Any, &Any) -> f64 = remainder; }
    "$int%" { (&Any, &Any) -> i64 = int_remainder; }
    "**" { (&Any, &Any) -> f64 = power; }
    "&" {
        (i64, i64) -> i64 = int::and, operator("&");
        (&Any, &Any) -> i64 = and;
    }
    "|" {
        (i64, i64) -> i64 = int::or, operator("|");
        (&Any, &Any) -> i64 = or;
    }
    "^" {
        (i64, i64) -> i64 = int::xor, operator("^");
        (&Any, &Any) -> i64 = xor;
    }
    "<<" { (&Any, &Any) -> i64 = shift_left; }
    ">>" { (&Any, &Any) -> i64 = shift_right; }
    "~" { (&Any) -> i64 = invert; }
    "+" {
        (&i64) -> i64 = int;
        (&Option<i64>) -> i64 = int;
        (&()) -> i64 = int;
        (&f64) -> f64 = float::of;
        (&Str) -> f64 = float::of;
        (&Any) -> Number = to_number;
    }
    "-" {
        (&i64) -> i64 = int::negate;
        (&Option<i64>) -> i64 = int::negate;
        (&()) -> i64 = int::negate;
        (f64) -> f64 = float::opposite, operator("-");
        (&Str) -> f64 = float::negate;
        (&Any) -> Number = negate;
    }
    "++" {
        (&i64) -> i64 = int::increment;
        (&Option<i64>) -> i64 = int::increment;
        (&()) -> i64 = int::increment;
        (&f64) -> f64 = float::increment;
        (&Str) -> f64 = float::increment;
        (&Any) -> Number = increment;
    }
    "--" {
        (&i64) -> i64 = int::decrement;
        (&Option<i64>) -> i64 = int::decrement;
        (&()) -> i64 = int::decrement;
        (&f64) -> f64 = float::decrement;
        (&Str) -> f64 = float::decrement;
        (&Any) -> Number = decrement;
    }
    "#" {
        (&Str) -> i64 = length;
        (&Option<Str>) -> i64 = length;
        (&i64) -> i64 = length;
        (&f64) -> i64 = length;
        (&Table) -> i64 = count, world;
        (&Option<Table>) -> i64 = count_optional, world;
        (&Any) -> i64 = length, world;
    }
    "#" {
        (Str, &Any) -> Str = append;
        (Option<Str>, &Any) -> Str = append_optional;
        (&i64, &Any) -> Str = join;
        (&f64, &Any) -> Str = join;
        (&Table, &Any) -> Str = join;
        (&Option<Table>, &Any) -> Str = join;
        (Value, &Any) -> Str = append_dynamic;
    }
    "==" {
        (&i64, &i64) -> i64 = int::equal;
        (&i64, &Option<i64>) -> i64 = int::equal;
        (&Option<i64>, &i64) -> i64 = int::equal;
        (&Str, &Any) -> i64 = int::equal;
        (&Any, &Str) -> i64 = int::equal;
        (&i64, &Option<Str>) -> i64 = int::equal;
        (&Option<Str>, &i64) -> i64 = int::equal;
        (&i64, &()) -> i64 = int::equal;
        (&f64, &()) -> i64 = int::equal;
        (&Table, &()) -> i64 = int::equal;
        (&f64, &f64) -> f64 = float::equal;
        (&f64, &i64) -> f64 = float::equal;
        (&i64, &f64) -> f64 = float::equal;
        (&Any, &Any) -> Number = equal;
    }
    "!=" {
        (&i64, &i64) -> i64 = int::unequal;
        (&i64, &Option<i64>) -> i64 = int::unequal;
        (&Option<i64>, &i64) -> i64 = int::unequal;
        (&Str, &Any) -> i64 = int::unequal;
        (&Any, &Str) -> i64 = int::unequal;
        (&i64, &Option<Str>) -> i64 = int::unequal;
        (&Option<Str>, &i64) -> i64 = int::unequal;
        (&i64, &()) -> i64 = int::unequal;
        (&f64, &()) -> i64 = int::unequal;
        (&Table, &()) -> i64 = int::unequal;
        (&f64, &f64) -> f64 = float::unequal;
        (&f64, &i64) -> f64 = float::unequal;
        (&i64, &f64) -> f64 = float::unequal;
        (&Any, &Any) -> Number = unequal;
    }
    "$eq" {
        (i64, i64) -> bool = int::eq, operator("==");
        (f64, f64) -> bool = float::eq, operator("==");
        (&Any, &Any) -> bool = is_equal;
    }
    "$ne" {
        (i64, i64) -> bool = int::ne, operator("!=");
        (f64, f64) -> bool = float::ne, operator("!=");
        (&Any, &Any) -> bool = is_unequal;
    }
    "<" {
        (i64, i64) -> bool = int::lt, operator("<");
        (f64, f64) -> bool = float::lt, operator("<");
        (&Any, &Any) -> bool = lt;
    }
    "<=" {
        (i64, i64) -> bool = int::le, operator("<=");
        (f64, f64) -> bool = float::le, operator("<=");
        (&Any, &Any) -> bool = le;
    }
    ">" {
        (i64, i64) -> bool = int::gt, operator(">");
        (f64, f64) -> bool = float::gt, operator(">");
        (&Any, &Any) -> bool = gt;
    }
    ">=" {
        (i64, i64) -> bool = int::ge, operator(">=");
        (f64, f64) -> bool = float::ge, operator(">=");
        (&Any, &Any) -> bool = ge;
    }
    "$truth" {
        (&i64) -> bool = is_true;
        (&f64) -> bool = is_true;
        (&Str) -> bool = is_true;
        (&Option<i64>) -> bool = is_true;
        (&Option<f64>) -> bool = is_true;
        (&Option<Str>) -> bool = is_true;
        (&()) -> bool = is_true;
        (Number) -> bool = is_not_zero;
        (&Any) -> bool = is_true, world;
    }
    "!" {
        (bool) -> bool = not, operator("!");
        (&Any) -> bool = is_false, world;
    }
    "$int" {
        (bool) -> i64 = int::of_truth;
        (&Any) -> i64 = int;
    }
    "$bytes" { (&Str) -> Str = bytes; }
    ".." { (&Any, &Any) -> Range = range; }
    ".." { (&Any, &Any, &Any) -> Range = range_by; }
}
