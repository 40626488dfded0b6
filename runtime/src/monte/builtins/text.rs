//! Strings, bytes and characters.

builtins! {
    "size" {
        (&Str) -> i64 = text::size;
        (&Bytes) -> i64 = text::size;
    }
    "isEmpty" {
        (&Str) -> bool = text::is_empty;
        (&Bytes) -> bool = text::is_empty;
    }
    "get" {
        (&Str, &Any) -> Result<char> = text::get;
        (&Bytes, &Any) -> Result<i64> = text::get;
    }
    "slice" {
        (&Str, &Any) -> Result<Str> = text::slice_from;
        (&Bytes, &Any) -> Result<Bytes> = text::slice_from;
    }
    "slice" {
        (&Str, &Any, &Any) -> Result<Str> = text::slice;
        (&Bytes, &Any, &Any) -> Result<Bytes> = text::slice;
    }
    "add" {
        (Str, &Str) -> Str = text::concatenate;
        (Bytes, &Bytes) -> Bytes = text::concatenate;
        (Str, char) -> Str = text::with_char;
        (Str, &Any) -> Result<Str> = text::add;
        (Bytes, &Any) -> Result<Bytes> = text::add;
        (char, &Integer) -> Result<char> = text::character::add;
    }
    "with" {
        (Str, char) -> Str = text::with_char;
        (Str, &Any) -> Result<Str> = text::with;
        (Bytes, &Any) -> Result<Bytes> = text::with;
    }
    "multiply" {
        (&Str, &Any) -> Result<Str> = text::repeat;
        (&Bytes, &Any) -> Result<Bytes> = text::repeat;
    }
    "contains" {
        (&Str, &Str) -> bool = text::contains_text;
        (&Bytes, &Bytes) -> bool = text::contains_text;
        (&Str, char) -> bool = text::contains_char;
        (&Str, &Any) -> Result<bool> = text::contains;
        (&Bytes, &Any) -> Result<bool> = text::contains;
    }
    "startsWith" { (&Str, &Any) -> Result<bool> = text::starts_with; }
    "endsWith" { (&Str, &Any) -> Result<bool> = text::ends_with; }
    "indexOf" {
        (&Str, &Any) -> Result<i64> = text::index_of;
        (&Bytes, &Any) -> Result<i64> = text::index_of;
    }
    "indexOf" {
        (&Str, &Any, &Any) -> Result<i64> = text::index_from;
        (&Bytes, &Any, &Any) -> Result<i64> = text::index_from;
    }
    "lastIndexOf" {
        (&Str, &Any) -> Result<i64> = text::last_index_of;
        (&Bytes, &Any) -> Result<i64> = text::last_index_of;
    }
    "replace" {
        (&Str, &Any, &Any) -> Result<Str> = text::replace;
        (&Bytes, &Any, &Any) -> Result<Bytes> = text::replace;
    }
    "split" {
        (&Str, &Any) -> Result<Vec<Str>> = text::split;
        (&Bytes, &Any) -> Result<Vec<Bytes>> = text::split;
    }
    "split" {
        (&Str, &Any, &Any) -> Result<Vec<Str>> = text::split_at_most;
        (&Bytes, &Any, &Any) -> Result<Vec<Bytes>> = text::split_at_most;
    }
    "join" {
        (&Str, &List) -> Result<Str> = text::join_list;
        (&Bytes, &List) -> Result<Bytes> = text::join_list;
        (&Str, &Any) -> Result<Str> = text::join;
        (&Bytes, &Any) -> Result<Bytes> = text::join;
    }
    "asList" {
        (&Str) -> Vec<char> = text::as_list;
        (&Bytes) -> Vec<i64> = text::as_list;
    }
    "asSet" {
        (&Str) -> Set = text::as_set;
        (&Bytes) -> Set = text::as_set;
    }
    "trim" {
        (&Str) -> Str = text::trim;
        (&Bytes) -> Bytes = text::trim_bytes;
    }
    "toUpperCase" {
        (&Str) -> Str = text::to_upper_case;
        (&Bytes) -> Bytes = text::bytes_to_upper_case;
    }
    "toLowerCase" {
        (&Str) -> Str = text::to_lower_case;
        (&Bytes) -> Bytes = text::bytes_to_lower_case;
    }
    "quote" {
        (&Str) -> Str = text::quote_str;
        (char) -> Str = text::quote_char;
    }
    "$items" {
        (&Str) -> Characters = text::elements;
        (&Bytes) -> Octets = text::elements;
    }

    // Characters.
    "subtract" { (char, &Integer) -> Result<char> = text::character::subtract; }
    "next" { (char) -> Result<char> = text::character::next; }
    "previous" { (char) -> Result<char> = text::character::previous; }
    "min" { (char, char) -> char = numbers::plain::min; }
    "max" { (char, char) -> char = numbers::plain::max; }
    "asInteger" { (char) -> i64 = text::character::as_integer; }
    "asString" { (char) -> Str = text::character::as_string; }

    // Literals, patterns and makers.
    "$bytes" { (&Str) -> Bytes = text::bytes; }
    "$to_bytes" { (&Any) -> Result<Bytes> = text::to_bytes; }
    "$quasi_match" { (&Any, Vec<Value>) -> Result<Value> = text::quasi_match; }
    "$quasi_match_bytes" { (&Any, Vec<Value>) -> Result<Value> = text::quasi_match_bytes; }
    "&_makeStr" { () -> Value = text::makers::make_str; }
    "&_makeBytes" { () -> Value = text::makers::make_bytes; }
    "_makeStr.fromChars" {
        (&List) -> Result<Str> = text::makers::from_char_list;
        (&Any) -> Result<Str> = text::makers::from_chars;
    }
    "_makeBytes.fromInts" {
        (&List) -> Result<Bytes> = text::makers::from_int_list;
        (&Any) -> Result<Bytes> = text::makers::from_ints;
    }
    "_makeBytes.fromStr" { (&Any) -> Result<Bytes> = text::makers::from_str; }
}
