//! Built-ins of numbers, and of integers as bit-fields.

builtins! {
    "min" as min(a, b) -> Value {
        inline {
            (i64, i64) -> i64 = math::min;
            (f64, f64) -> f64 = math::min_float;
        }
        (i64, f64) -> f64 = math::min_int_float;
        (f64, i64) -> f64 = math::min_float_int;
        (u8, u8) -> u8 = math::min_byte;
        (char, char) -> char = character::min;
        (&Str, &Str) -> Str = string::min;
    }
    "max" as max(a, b) -> Value {
        inline {
            (i64, i64) -> i64 = math::max;
            (f64, f64) -> f64 = math::max_float;
        }
        (i64, f64) -> f64 = math::max_int_float;
        (f64, i64) -> f64 = math::max_float_int;
        (u8, u8) -> u8 = math::max_byte;
        (char, char) -> char = character::max;
        (&Str, &Str) -> Str = string::max;
    }
    "abs" as abs(a) -> Value {
        inline {
            (i64) -> Result<i64> = math::abs;
            (f64) -> f64 = math::abs_float;
        }
    }
    "sign" as sign(a) -> i64 {
        (i64) -> i64 = math::sign;
        (f64) -> Result<i64> = math::sign_float;
    }

    "floor" as floor(a) -> f64 {
        (f64) -> f64 = math::floor;
    }
    "ceiling" as ceiling(a) -> f64 {
        (f64) -> f64 = math::ceiling;
    }
    "round" as round(a) -> f64 {
        (f64) -> f64 = math::round;
    }
    "int" as int(a) -> f64 {
        (f64) -> f64 = math::trunc;
    }
    "fraction" as fraction(a) -> f64 {
        (f64) -> f64 = math::fraction;
    }
    "is_nan" as is_nan(a) -> bool {
        (f64) -> bool = math::is_nan;
    }
    "is_finite" as is_finite(a) -> bool {
        (f64) -> bool = math::is_finite;
    }
    "is_infinite" as is_infinite(a) -> bool {
        (f64) -> bool = math::is_infinite;
    }
    "is_zero" as is_zero(a) -> bool {
        (i64) -> bool = math::is_zero;
        (f64) -> bool = math::is_zero_float;
        (u8) -> bool = math::is_zero_byte;
    }
    "is_odd" as is_odd(a) -> bool {
        (i64) -> bool = math::is_odd;
        (u8) -> bool = math::is_odd_byte;
    }
    "is_even" as is_even(a) -> bool {
        (i64) -> bool = math::is_even;
        (u8) -> bool = math::is_even_byte;
    }

    "E" as e() -> f64 {
        () -> f64 = math::e;
    }
    "PI" as pi() -> f64 {
        () -> f64 = math::pi;
    }
    "sqrt" as sqrt(a) -> f64 {
        inline {
            (f64) -> f64 = math::sqrt;
        }
    }
    "exp" as exp(a) -> f64 {
        (f64) -> f64 = math::exp;
    }
    "ln" as ln(a) -> f64 {
        (f64) -> f64 = math::ln;
    }
    "log" as log(a) -> f64 {
        (f64) -> f64 = math::log10;
    }
    "log" as log_2(a, b) -> f64 {
        (f64, f64) -> f64 = math::log;
    }

    "sin" as sin(a) -> f64 {
        (f64) -> f64 = math::sin;
    }
    "cos" as cos(a) -> f64 {
        (f64) -> f64 = math::cos;
    }
    "tan" as tan(a) -> f64 {
        (f64) -> f64 = math::tan;
    }
    "sinh" as sinh(a) -> f64 {
        (f64) -> f64 = math::sinh;
    }
    "cosh" as cosh(a) -> f64 {
        (f64) -> f64 = math::cosh;
    }
    "tanh" as tanh(a) -> f64 {
        (f64) -> f64 = math::tanh;
    }
    "asin" as asin(a) -> f64 {
        (f64) -> f64 = math::asin;
    }
    "acos" as acos(a) -> f64 {
        (f64) -> f64 = math::acos;
    }
    "atan" as atan(a) -> f64 {
        (f64) -> f64 = math::atan;
    }
    "asinh" as asinh(a) -> f64 {
        (f64) -> f64 = math::asinh;
    }
    "acosh" as acosh(a) -> f64 {
        (f64) -> f64 = math::acosh;
    }
    "atanh" as atanh(a) -> f64 {
        (f64) -> f64 = math::atanh;
    }
    "to_radians" as to_radians(a) -> f64 {
        (f64) -> f64 = math::to_radians;
    }
    "to_degrees" as to_degrees(a) -> f64 {
        (f64) -> f64 = math::to_degrees;
    }
    "atan" as atan_2(a, b) -> f64 {
        (f64, f64) -> f64 = math::atan2;
    }
    "hypot" as hypot(a, b) -> f64 {
        (f64, f64) -> f64 = math::hypot;
    }

    "to_int" as to_int(a) -> i64 {
        inline {
            (i64) -> i64 = math::int_to_int;
            (f64) -> Result<i64> = math::to_int;
        }
        (char) -> i64 = character::to_int;
        (u8) -> i64 = math::byte_to_int;
    }
    "to_float" as to_float(a) -> f64 {
        inline {
            (i64) -> f64 = math::to_float;
            (f64) -> f64 = math::float_to_float;
        }
        (u8) -> f64 = math::byte_to_float;
    }
    "to_hex" as to_hex(a) -> Str {
        (i64) -> Str = math::to_hex;
        (u8) -> Str = math::byte_to_hex;
    }
    "to_octal" as to_octal(a) -> Str {
        (i64) -> Str = math::to_octal;
        (u8) -> Str = math::byte_to_octal;
    }
    "to_binary" as to_binary(a) -> Str {
        (i64) -> Str = math::to_binary;
        (u8) -> Str = math::byte_to_binary;
    }
    "parse_int" as parse_int(a) -> i64 {
        (&Str) -> Result<i64> = math::parse_int;
    }
    "parse_int" as parse_int_2(a, b) -> i64 {
        (&Str, i64) -> Result<i64> = math::parse_radix;
    }
    "parse_float" as parse_float(a) -> f64 {
        (&Str) -> Result<f64> = math::parse_float;
    }

    "get_bit" as get_bit(a, b) -> bool {
        (i64, i64) -> Result<bool> = bits::get_bit;
    }
    "set_bit" as set_bit(&mut a, b, c) -> () {
        (&mut i64, i64, bool) -> Result<()> = bits::set_bit, refused_by_constant;
    }
    "get_bits" as get_bits(a, b) -> i64 {
        (i64, Range) -> Result<i64> = bits::get_range;
        (i64, RangeInclusive) -> Result<i64> = bits::get_range;
    }
    "get_bits" as get_bits_3(a, b, c) -> i64 {
        (i64, i64, i64) -> Result<i64> = bits::get_bits;
    }
    "set_bits" as set_bits(&mut a, b, c) -> () {
        (&mut i64, Range, i64) -> Result<()> = bits::set_range, refused_by_constant;
        (&mut i64, RangeInclusive, i64) -> Result<()> = bits::set_range, refused_by_constant;
    }
    "set_bits" as set_bits_4(&mut a, b, c, d) -> () {
        (&mut i64, i64, i64, i64) -> Result<()> = bits::set_bits, refused_by_constant;
    }
}
