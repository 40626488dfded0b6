//! The built-in functions. `NAME...` takes any number of arguments.

builtins! {
    "abs" {
        (i64) -> i64 = int::abs;
        (&f64) -> f64 = float::abs;
        (&Option<f64>) -> f64 = float::abs;
        (&Str) -> f64 = float::abs;
        (&Option<Str>) -> f64 = float::abs;
        (&()) -> f64 = float::abs;
        (&Any) -> Number = abs;
    }
    "atan" { (&Any) -> f64 = atan; }
    "cos" { (&Any) -> f64 = cos; }
    "exp" { (&Any) -> f64 = exp; }
    "log" { (&Any) -> f64 = log; }
    "sin" { (&Any) -> f64 = sin; }
    "sqrt" { (&Any) -> f64 = sqrt; }
    "tan" { (&Any) -> f64 = tan; }
    "atan" { (&Any, &Any) -> f64 = atan2; }
    "log" { (&Any, &Any) -> f64 = log_in_base; }
    "ceil" { (&Any) -> i64 = ceil; }
    "int" { (&Any) -> i64 = int; }
    "num" {
        (&i64) -> i64 = int;
        (&Option<i64>) -> i64 = int;
        (&f64) -> f64 = float::of;
        (&Any) -> Number = num;
    }
    "num" { (&Any, &Any) -> Number = num_in_base; }

    "rand" { () -> f64 = rand, world; }
    "rand" { (&Any) -> i64 = rand_to, world; }
    "rand" { (&Any, &Any) -> i64 = rand_between, world; }
    "srand" { () -> i64 = srand, world; }
    "srand" { (&Any) -> i64 = srand_with, world; }

    "type" { () -> () = null; }
    "type" { (&Any) -> Str = type_of; }
    "byte" { (&Any) -> i64 = first_byte; }
    "byte" { (&Any, &Any) -> i64 = byte; }
    "char" { () -> () = null; }
    "char" { (&Any) -> Str = char; }
    "char" { (&Any, &Any) -> Str = char_2; }
    "char" { (&Any, &Any, &Any) -> Str = char_3; }
    "char..." { (&[Value]) -> Str = char_all; }
    "hex" { (&Any) -> Str = hex; }
    "lower" {
        (&Str) -> Str = lower;
        (&Any) -> Option<Str> = lower_optional;
    }
    "upper" {
        (&Str) -> Str = upper;
        (&Any) -> Option<Str> = upper_optional;
    }
    "ord" {
        (&Str) -> i64 = ord;
        (&Any) -> Option<i64> = ord_optional;
    }

    "fmt" {
        (&Str) -> Result<Str> = fmt_0;
        (&Any) -> Result<Option<Str>> = fmt_optional_0;
    }
    "fmt" {
        (&Str, &Any) -> Result<Str> = fmt;
        (&Any, &Any) -> Result<Option<Str>> = fmt_optional;
    }
    "fmt" {
        (&Str, &Any, &Any) -> Result<Str> = fmt_2;
        (&Any, &Any, &Any) -> Result<Option<Str>> = fmt_optional_2;
    }
    "fmt" {
        (&Str, &Any, &Any, &Any) -> Result<Str> = fmt_3;
        (&Any, &Any, &Any, &Any) -> Result<Option<Str>> = fmt_optional_3;
    }
    "fmt" {
        (&Str, &Any, &Any, &Any, &Any) -> Result<Str> = fmt_4;
        (&Any, &Any, &Any, &Any, &Any) -> Result<Option<Str>> = fmt_optional_4;
    }
    "fmt..." { (&[Value]) -> Result<Option<Str>> = fmt_all; }
    "printf" { (&Any) -> Result<()> = printf_0; }
    "printf" { (&Any, &Any) -> Result<()> = printf; }
    "printf" { (&Any, &Any, &Any) -> Result<()> = printf_2; }
    "printf" { (&Any, &Any, &Any, &Any) -> Result<()> = printf_3; }
    "printf" { (&Any, &Any, &Any, &Any, &Any) -> Result<()> = printf_4; }
    "printf..." { (&[Value]) -> Result<()> = printf_all; }

    "print" { () -> i64 = print_0, world; }
    "print" { (&Any) -> i64 = print, world; }
    "print" { (&Any, &Any) -> i64 = print_2, world; }
    "print" { (&Any, &Any, &Any) -> i64 = print_3, world; }
    "print" { (&Any, &Any, &Any, &Any) -> i64 = print_4, world; }
    "print" { (&Any, &Any, &Any, &Any, &Any) -> i64 = print_5, world; }
    "print" { (&Any, &Any, &Any, &Any, &Any, &Any) -> i64 = print_6, world; }
    "print..." { (&[Value]) -> i64 = print_all, world; }
    "putc" { () -> () = null; }
    "putc" { (&Any) -> i64 = putc, world; }
    "putc" { (&Any, &Any) -> i64 = putc_2, world; }
    "putc" { (&Any, &Any, &Any) -> i64 = putc_3, world; }
    "putc..." { (&[Value]) -> i64 = putc_all, world; }
    "write" { (&Any) -> () = write, world; }
    "write" { (&Any, &Any) -> () = write_to, world; }
    "flush" { () -> () = flush_output, world; }
    "flush" { (&Any) -> Result<()> = flush; }

    "open" {
        (&Str) -> Result<File> = open;
        (&Any) -> Result<Option<File>> = open_optional;
    }
    "open" {
        (&Str, &Any) -> Result<File> = open_as;
        (&Any, &Any) -> Result<Option<File>> = open_optional_as;
    }
    "close" { (&Any) -> () = close, world; }
    "getc" { () -> Option<i64> = getc, world; }
    "getc" { (&Any) -> Option<i64> = getc_from, world; }
    "read" { () -> Str = read_line, world; }
    "read" {
        (&File) -> Str = read_line_from, world;
        (&Str) -> Str = read_text, world;
        (&Any) -> Value = read, world;
    }
    "read" {
        (&File, &Str) -> Str = read_text_from, world;
        (&Any, &Any) -> Value = read_from, world;
    }
    "$stdin" { () -> File = stdin; }
    "$stdout" { () -> File = stdout; }
    "$stderr" { () -> File = stderr; }

    "$arguments" { (&Str) -> Vec<Str> = arguments; }
    "$program" { () -> Str = program; }
    "clock" { () -> f64 = clock, world; }
    "exit" { () -> Result<Never> = exit; }
    "exit" { (&Any) -> Result<Never> = exit_with; }
    "error" { () -> Result<Never> = error; }
    "error" { (&Any) -> Result<Never> = error_with; }
    "assert" { () -> Result<Never> = assert_nothing; }
    "assert" { (&Any) -> Result<()> = assert; }
    "assert" { (&Any, &Any) -> Result<()> = assert_with; }
}
