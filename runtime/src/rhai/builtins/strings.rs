//! Built-ins of strings and characters alone, and JSON.

builtins! {
    "bytes" as bytes(a) -> i64 {
        (&Str) -> i64 = string::bytes;
    }
    "to_chars" as to_chars(a) -> Value {
        (&Str) -> Vec<char> = string::to_chars;
    }
    "starts_with" as starts_with(a, b) -> bool {
        (&Str, &Str) -> bool = string::starts_with;
        (&Str, char) -> bool = string::starts_with_char;
    }
    "ends_with" as ends_with(a, b) -> bool {
        (&Str, &Str) -> bool = string::ends_with;
        (&Str, char) -> bool = string::ends_with_char;
    }

    "to_upper" as to_upper(a) -> Value {
        (char) -> char = character::to_upper;
        (&Str) -> Str = string::to_upper;
    }
    "to_lower" as to_lower(a) -> Value {
        (char) -> char = character::to_lower;
        (&Str) -> Str = string::to_lower;
    }
    "make_upper" as make_upper(&mut a) -> () {
        (&mut char) -> () = character::make_upper, refused_by_constant;
        (&mut Str) -> () = string::make_upper, refused_by_constant;
    }
    "make_lower" as make_lower(&mut a) -> () {
        (&mut char) -> () = character::make_lower, refused_by_constant;
        (&mut Str) -> () = string::make_lower, refused_by_constant;
    }

    "trim" as trim(&mut a) -> () {
        (&mut Str) -> () = string::trim, refused_by_constant;
    }
    "replace" as replace(&mut a, b, c) -> () {
        (&mut Str, &Str, &Str) -> () = string::replace, refused_by_constant;
        (&mut Str, &Str, char) -> () = string::replace_with_char, refused_by_constant;
        (&mut Str, char, &Str) -> () = string::replace_char_with, refused_by_constant;
        (&mut Str, char, char) -> () = string::replace_char, refused_by_constant;
    }
    "sub_string" as sub_string(a, b) -> Str {
        (&Str, i64) -> Str = string::sub_string_from;
        (&Str, Range) -> Str = string::sub_string_range;
        (&Str, RangeInclusive) -> Str = string::sub_string_range;
    }
    "sub_string" as sub_string_3(a, b, c) -> Str {
        (&Str, i64, i64) -> Str = string::sub_string;
    }
    "crop" as crop(&mut a, b) -> () {
        (&mut Str, i64) -> () = string::crop_from, refused_by_constant;
        (&mut Str, Range) -> () = string::crop_range, refused_by_constant;
        (&mut Str, RangeInclusive) -> () = string::crop_range, refused_by_constant;
    }
    "crop" as crop_3(&mut a, b, c) -> () {
        (&mut Str, i64, i64) -> () = string::crop, refused_by_constant;
    }
    "split_rev" as split_rev(a, b) -> Value {
        (&Str, &Str) -> Vec<Str> = string::split_rev;
        (&Str, char) -> Vec<Str> = string::split_rev_char;
    }
    "split_rev" as split_rev_3(a, b, c) -> Value {
        (&Str, &Str, i64) -> Vec<Str> = string::split_rev_limited;
        (&Str, char, i64) -> Vec<Str> = string::split_rev_char_limited;
    }

    "to_json" as to_json(a) -> Str {
        (&Map<I>) -> Str = json::write;
    }
    "parse_json" as parse_json(a) -> Value {
        (&Str) -> Result<Map<Value>> = json::parse;
    }
}
