//! Built-ins that make what a loop iterates over, and that ask about ranges.

builtins! {
    "range" as range(a, b) -> Value {
        (i64, i64) -> Range = ranges::new;
        (u8, u8) -> Value = ranges::bytes;
        (Range, i64) -> Result<IntSteps> = ranges::steps_over;
        (&Value, u8) -> Result<Value> = ranges::byte_steps_over;
    }
    "range" as range_3(a, b, c) -> Value {
        (i64, i64, i64) -> Result<IntSteps> = ranges::steps;
        (f64, f64, f64) -> Result<FloatSteps> = ranges::float_steps;
        (u8, u8, u8) -> Result<Value> = ranges::byte_steps;
    }
    "start" as start(a) -> i64 {
        (Range) -> i64 = ranges::start;
        (RangeInclusive) -> i64 = ranges::start_inclusive;
    }
    "end" as end(a) -> i64 {
        (Range) -> i64 = ranges::end;
        (RangeInclusive) -> i64 = ranges::end_inclusive;
    }
    "is_inclusive" as is_inclusive(a) -> bool {
        (Range) -> bool = ranges::is_inclusive;
        (RangeInclusive) -> bool = ranges::is_inclusive;
    }
    "is_exclusive" as is_exclusive(a) -> bool {
        (Range) -> bool = ranges::is_exclusive;
        (RangeInclusive) -> bool = ranges::is_exclusive;
    }

    "chars" as chars(a) -> Value {
        (&Str) -> Chars = string::chars;
    }
    "chars" as chars_2(a, b) -> Value {
        (&Str, i64) -> Chars = string::chars_from;
        (&Str, Range) -> Chars = string::chars_within;
        (&Str, RangeInclusive) -> Chars = string::chars_within;
    }
    "chars" as chars_3(a, b, c) -> Value {
        (&Str, i64, i64) -> Chars = string::chars_counted;
    }

    "bits" as bits(a) -> Value {
        (i64) -> Bits = bits::all;
    }
    "bits" as bits_2(a, b) -> Value {
        (i64, i64) -> Result<Bits> = bits::from;
        (i64, Range) -> Result<Bits> = bits::within;
        (i64, RangeInclusive) -> Result<Bits> = bits::within;
    }
    "bits" as bits_3(a, b, c) -> Value {
        (i64, i64, i64) -> Result<Bits> = bits::window;
    }
}
