//! Indexing and properties, but for the elements of arrays and the entries of maps.

builtins! {
    "[]" as index(a, b) -> Value {
        (&Str, i64) -> Result<char> = string::char_at;
        (&Str, Range) -> Result<Str> = string::slice;
        (&Str, RangeInclusive) -> Result<Str> = string::slice_inclusive;
        (&Blob, i64) -> Result<i64> = blob::byte_at;
        (i64, i64) -> Result<bool> = bits::get_bit;
        (i64, Range) -> Result<i64> = bits::field;
        (i64, RangeInclusive) -> Result<i64> = bits::field_inclusive;
    }
    "[]=" as set_index(&mut a, b, c) -> () {
        (&mut Str, i64, char) -> Result<()> = string::set_char_at;
        (&mut Str, Range, &Any) -> Result<()> = string::set_slice;
        (&mut Str, RangeInclusive, &Any) -> Result<()> = string::set_slice_inclusive;
        (&mut Blob, i64, i64) -> Result<()> = blob::set_byte_at;
        (&mut i64, i64, bool) -> Result<()> = bits::set_bit;
        (&mut i64, Range, i64) -> Result<()> = bits::set_field;
        (&mut i64, RangeInclusive, i64) -> Result<()> = bits::set_field_inclusive;
    }

    ".len" as get_len(a) -> i64 {
        inline {
            (&[T]) -> i64 = array::len;
        }
        (&Str) -> i64 = string::len;
        (&Blob) -> i64 = blob::len;
    }
    ".is_empty" as get_is_empty(a) -> bool {
        (&[T]) -> bool = array::is_empty;
        (&Str) -> bool = string::is_empty;
        (&Blob) -> bool = blob::is_empty;
        (Range) -> bool = ranges::is_empty;
        (RangeInclusive) -> bool = ranges::is_empty_inclusive;
    }
    ".bytes" as get_bytes(a) -> i64 {
        (&Str) -> i64 = string::bytes;
    }
    ".chars" as get_chars(a) -> Value {
        (&Str) -> Chars = string::chars;
    }
    ".bits" as get_all_bits(a) -> Value {
        (i64) -> Bits = bits::all;
    }

    ".start" as get_start(a) -> i64 {
        (Range) -> i64 = ranges::start;
        (RangeInclusive) -> i64 = ranges::start_inclusive;
    }
    ".end" as get_end(a) -> i64 {
        (Range) -> i64 = ranges::end;
        (RangeInclusive) -> i64 = ranges::end_inclusive;
    }
    ".is_inclusive" as get_is_inclusive(a) -> bool {
        (Range) -> bool = ranges::is_inclusive;
        (RangeInclusive) -> bool = ranges::is_inclusive;
    }
    ".is_exclusive" as get_is_exclusive(a) -> bool {
        (Range) -> bool = ranges::is_exclusive;
        (RangeInclusive) -> bool = ranges::is_exclusive;
    }

    ".floor" as get_floor(a) -> f64 {
        (f64) -> f64 = math::floor;
    }
    ".ceiling" as get_ceiling(a) -> f64 {
        (f64) -> f64 = math::ceiling;
    }
    ".round" as get_round(a) -> f64 {
        (f64) -> f64 = math::round;
    }
    ".int" as get_int(a) -> f64 {
        (f64) -> f64 = math::trunc;
    }
    ".fraction" as get_fraction(a) -> f64 {
        (f64) -> f64 = math::fraction;
    }
    ".is_nan" as get_is_nan(a) -> bool {
        (f64) -> bool = math::is_nan;
    }
    ".is_finite" as get_is_finite(a) -> bool {
        (f64) -> bool = math::is_finite;
    }
    ".is_infinite" as get_is_infinite(a) -> bool {
        (f64) -> bool = math::is_infinite;
    }
    ".is_zero" as get_is_zero(a) -> bool {
        (i64) -> bool = math::is_zero;
        (f64) -> bool = math::is_zero_float;
        (u8) -> bool = math::is_zero_byte;
    }
    ".is_odd" as get_is_odd(a) -> bool {
        (i64) -> bool = math::is_odd;
        (u8) -> bool = math::is_odd_byte;
    }
    ".is_even" as get_is_even(a) -> bool {
        (i64) -> bool = math::is_even;
        (u8) -> bool = math::is_even_byte;
    }

    ".elapsed" as get_elapsed(a) -> f64 {
        (Timestamp) -> Result<f64> = time::elapsed;
    }
    ".name" as get_name(a) -> Str {
        (&FnPtr) -> Str = function::name;
    }
    ".is_anonymous" as get_is_anonymous(a) -> bool {
        (&FnPtr) -> bool = function::is_anonymous;
    }
}
