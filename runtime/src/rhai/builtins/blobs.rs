//! Built-ins of blobs alone.

builtins! {
    "blob" as blob() -> Value {
        () -> Blob = blob::new;
    }
    "blob" as blob_1(a) -> Value {
        (i64) -> Result<Blob> = blob::zeroed;
    }
    "blob" as blob_2(a, b) -> Value {
        (i64, i64) -> Result<Blob> = blob::filled;
    }
    "to_blob" as to_blob(a) -> Value {
        (&Str) -> Blob = blob::from_text;
    }
    "as_string" as as_string(a) -> Str {
        (&Blob) -> Str = blob::as_string;
    }
    "to_array" as to_array(a) -> Value {
        (&Blob) -> Vec<i64> = blob::to_array;
    }

    "parse_le_int" as parse_le_int(a, b) -> i64 {
        (&Blob, Range) -> i64 = blob::parse_le_int_range;
        (&Blob, RangeInclusive) -> i64 = blob::parse_le_int_range;
    }
    "parse_le_int" as parse_le_int_3(a, b, c) -> i64 {
        (&Blob, i64, i64) -> i64 = blob::parse_le_int;
    }
    "parse_be_int" as parse_be_int(a, b) -> i64 {
        (&Blob, Range) -> i64 = blob::parse_be_int_range;
        (&Blob, RangeInclusive) -> i64 = blob::parse_be_int_range;
    }
    "parse_be_int" as parse_be_int_3(a, b, c) -> i64 {
        (&Blob, i64, i64) -> i64 = blob::parse_be_int;
    }
    "parse_le_float" as parse_le_float(a, b) -> f64 {
        (&Blob, Range) -> f64 = blob::parse_le_float_range;
        (&Blob, RangeInclusive) -> f64 = blob::parse_le_float_range;
    }
    "parse_le_float" as parse_le_float_3(a, b, c) -> f64 {
        (&Blob, i64, i64) -> f64 = blob::parse_le_float;
    }
    "parse_be_float" as parse_be_float(a, b) -> f64 {
        (&Blob, Range) -> f64 = blob::parse_be_float_range;
        (&Blob, RangeInclusive) -> f64 = blob::parse_be_float_range;
    }
    "parse_be_float" as parse_be_float_3(a, b, c) -> f64 {
        (&Blob, i64, i64) -> f64 = blob::parse_be_float;
    }

    "write_le" as write_le(&mut a, b, c) -> () {
        (&mut Blob, Range, i64) -> () = blob::write_le_int_range, refused_by_constant;
        (&mut Blob, RangeInclusive, i64) -> () = blob::write_le_int_range, refused_by_constant;
        (&mut Blob, Range, f64) -> () = blob::write_le_float_range, refused_by_constant;
        (&mut Blob, RangeInclusive, f64) -> () = blob::write_le_float_range, refused_by_constant;
    }
    "write_le" as write_le_4(&mut a, b, c, d) -> () {
        (&mut Blob, i64, i64, i64) -> () = blob::write_le_int, refused_by_constant;
        (&mut Blob, i64, i64, f64) -> () = blob::write_le_float, refused_by_constant;
    }
    "write_be" as write_be(&mut a, b, c) -> () {
        (&mut Blob, Range, i64) -> () = blob::write_be_int_range, refused_by_constant;
        (&mut Blob, RangeInclusive, i64) -> () = blob::write_be_int_range, refused_by_constant;
        (&mut Blob, Range, f64) -> () = blob::write_be_float_range, refused_by_constant;
        (&mut Blob, RangeInclusive, f64) -> () = blob::write_be_float_range, refused_by_constant;
    }
    "write_be" as write_be_4(&mut a, b, c, d) -> () {
        (&mut Blob, i64, i64, i64) -> () = blob::write_be_int, refused_by_constant;
        (&mut Blob, i64, i64, f64) -> () = blob::write_be_float, refused_by_constant;
    }
    "write_utf8" as write_utf8(&mut a, b, c) -> () {
        (&mut Blob, Range, &Str) -> () = blob::write_utf8_range, refused_by_constant;
        (&mut Blob, RangeInclusive, &Str) -> () = blob::write_utf8_range, refused_by_constant;
    }
    "write_utf8" as write_utf8_4(&mut a, b, c, d) -> () {
        (&mut Blob, i64, i64, &Str) -> () = blob::write_utf8, refused_by_constant;
    }
    "write_ascii" as write_ascii(&mut a, b, c) -> () {
        (&mut Blob, Range, &Str) -> () = blob::write_ascii_range, refused_by_constant;
        (&mut Blob, RangeInclusive, &Str) -> () = blob::write_ascii_range, refused_by_constant;
    }
    "write_ascii" as write_ascii_4(&mut a, b, c, d) -> () {
        (&mut Blob, i64, i64, &Str) -> () = blob::write_ascii, refused_by_constant;
    }
}
