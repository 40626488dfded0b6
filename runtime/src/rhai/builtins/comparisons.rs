//! The operators that compare.

builtins! {
    "==" as eq(a, b) -> bool {
        inline {
            (i64, i64) -> bool = compare::eq, operator("==");
            (f64, f64) -> bool = float::eq;
        }
        (i64, f64) -> bool = float::eq;
        (f64, i64) -> bool = float::eq;
        (Number, Number) -> bool = number::eq;
        (&Str, &Str) -> bool = compare::eq;
        (char, char) -> bool = compare::eq, operator("==");
        (bool, bool) -> bool = compare::eq, operator("==");
        (u8, u8) -> bool = compare::eq, operator("==");
        (char, &Str) -> bool = compare::char_and_text::eq;
        (&Str, char) -> bool = compare::text_and_char::eq;
        (Timestamp, Timestamp) -> bool = instant::eq;
        (&[I], &[I]) -> Result<bool> = compare::arrays_eq;
        (&Map<I>, &Map<I>) -> Result<bool> = compare::maps_eq;
        (&Blob, &Blob) -> bool = compare::eq;
        (Range, Range) -> bool = compare::eq;
        (RangeInclusive, RangeInclusive) -> bool = compare::eq;
        (&Any, ()) -> bool = compare::is_unit;
        ((), &Any) -> bool = compare::unit_is;
        (&Any, &Any) -> Result<bool> = compare::any::eq;
    }
    "!=" as ne(a, b) -> bool {
        inline {
            (i64, i64) -> bool = compare::ne, operator("!=");
            (f64, f64) -> bool = float::ne;
        }
        (i64, f64) -> bool = float::ne;
        (f64, i64) -> bool = float::ne;
        (Number, Number) -> bool = number::ne;
        (&Str, &Str) -> bool = compare::ne;
        (char, char) -> bool = compare::ne, operator("!=");
        (bool, bool) -> bool = compare::ne, operator("!=");
        (u8, u8) -> bool = compare::ne, operator("!=");
        (char, &Str) -> bool = compare::char_and_text::ne;
        (&Str, char) -> bool = compare::text_and_char::ne;
        (Timestamp, Timestamp) -> bool = instant::ne;
        (&[I], &[I]) -> Result<bool> = compare::arrays_ne;
        (&Map<I>, &Map<I>) -> Result<bool> = compare::maps_ne;
        (&Blob, &Blob) -> bool = compare::ne;
        (Range, Range) -> bool = compare::ne;
        (RangeInclusive, RangeInclusive) -> bool = compare::ne;
        (&Any, ()) -> bool = compare::is_not_unit;
        ((), &Any) -> bool = compare::unit_is_not;
        (&Any, &Any) -> Result<bool> = compare::any::ne;
    }
    "<" as lt(a, b) -> bool {
        inline {
            (i64, i64) -> bool = compare::lt, operator("<");
            (f64, f64) -> bool = float::lt;
        }
        (i64, f64) -> bool = float::lt;
        (f64, i64) -> bool = float::lt;
        (Number, Number) -> bool = number::lt;
        (&Str, &Str) -> bool = compare::lt;
        (char, char) -> bool = compare::lt, operator("<");
        (bool, bool) -> bool = compare::lt, operator("<");
        (u8, u8) -> bool = compare::lt, operator("<");
        (char, &Str) -> bool = compare::char_and_text::lt;
        (&Str, char) -> bool = compare::text_and_char::lt;
        (Timestamp, Timestamp) -> bool = instant::lt;
        (&Any, &Any) -> Result<bool> = compare::any::lt;
    }
    "<=" as le(a, b) -> bool {
        inline {
            (i64, i64) -> bool = compare::le, operator("<=");
            (f64, f64) -> bool = float::le;
        }
        (i64, f64) -> bool = float::le;
        (f64, i64) -> bool = float::le;
        (Number, Number) -> bool = number::le;
        (&Str, &Str) -> bool = compare::le;
        (char, char) -> bool = compare::le, operator("<=");
        (bool, bool) -> bool = compare::le, operator("<=");
        (u8, u8) -> bool = compare::le, operator("<=");
        (char, &Str) -> bool = compare::char_and_text::le;
        (&Str, char) -> bool = compare::text_and_char::le;
        (Timestamp, Timestamp) -> bool = instant::le;
        (&Any, &Any) -> Result<bool> = compare::any::le;
    }
    ">" as gt(a, b) -> bool {
        inline {
            (i64, i64) -> bool = compare::gt, operator(">");
            (f64, f64) -> bool = float::gt;
        }
        (i64, f64) -> bool = float::gt;
        (f64, i64) -> bool = float::gt;
        (Number, Number) -> bool = number::gt;
        (&Str, &Str) -> bool = compare::gt;
        (char, char) -> bool = compare::gt, operator(">");
        (bool, bool) -> bool = compare::gt, operator(">");
        (u8, u8) -> bool = compare::gt, operator(">");
        (char, &Str) -> bool = compare::char_and_text::gt;
        (&Str, char) -> bool = compare::text_and_char::gt;
        (Timestamp, Timestamp) -> bool = instant::gt;
        (&Any, &Any) -> Result<bool> = compare::any::gt;
    }
    ">=" as ge(a, b) -> bool {
        inline {
            (i64, i64) -> bool = compare::ge, operator(">=");
            (f64, f64) -> bool = float::ge;
        }
        (i64, f64) -> bool = float::ge;
        (f64, i64) -> bool = float::ge;
        (Number, Number) -> bool = number::ge;
        (&Str, &Str) -> bool = compare::ge;
        (char, char) -> bool = compare::ge, operator(">=");
        (bool, bool) -> bool = compare::ge, operator(">=");
        (u8, u8) -> bool = compare::ge, operator(">=");
        (char, &Str) -> bool = compare::char_and_text::ge;
        (&Str, char) -> bool = compare::text_and_char::ge;
        (Timestamp, Timestamp) -> bool = instant::ge;
        (&Any, &Any) -> Result<bool> = compare::any::ge;
    }
}
