//! The built-in functions as values. Each has a function of its own, so that only those in use are linked.

use crate::riff::{self as rt, Boxable, FnPtr, Value};

/// Each arm is a pattern for the arguments, and what the built-in gives for them.
macro_rules! as_values {
    ($at:ident; $($function:ident $name:literal { $($arguments:pat => $result:expr,)* })*) => {$(
        pub fn $function() -> FnPtr {
            FnPtr::builtin($name, |arguments, #[allow(unused_variables)] $at| {
                #[allow(unreachable_code)]
                Ok(match arguments {
                    $($arguments => $result.into_value(),)*
                })
            })
        }
    )*};
}

/// Those that take one argument and cannot fail.
macro_rules! of_one_argument {
    ($($name:ident = $function:ident;)*) => {$(
        pub fn $name() -> FnPtr {
            FnPtr::builtin(stringify!($name), |arguments, _| Ok(rt::$function(first(arguments)).into_value()))
        }
    )*};
}

fn first(arguments: &[Value]) -> &Value {
    arguments.first().unwrap_or(&Value::Unit)
}

of_one_argument! {
    abs = abs;
    ceil = ceil;
    close = close;
    cos = cos;
    exp = exp;
    getc = getc_from;
    hex = hex;
    int = int;
    lower = lower_optional;
    ord = ord_optional;
    sin = sin;
    sqrt = sqrt;
    tan = tan;
    upper = upper_optional;
}

as_values! { at;
    assert "assert" {
        [] => rt::assert_nothing(at)?,
        [condition, rest @ ..] => rt::assert_with(condition, first(rest), at)?,
    }
    atan "atan" {
        [y, x, ..] => rt::atan2(y, x),
        all => rt::atan(first(all)),
    }
    byte "byte" {
        [text, index, ..] => rt::byte(text, index),
        all => rt::first_byte(first(all)),
    }
    char "char" {
        [] => (),
        all => rt::char_all(all),
    }
    clock "clock" { _ => rt::clock(), }
    error "error" { all => rt::error_with(first(all), at)?, }
    exit "exit" { all => rt::exit_with(first(all), at)?, }
    flush "flush" { all => rt::flush(first(all), at)?, }
    fmt "fmt" { all => rt::fmt_all(all, at)?, }
    log "log" {
        [number, base, ..] => rt::log_in_base(number, base),
        all => rt::log(first(all)),
    }
    num "num" {
        [text, base, ..] => rt::num_in_base(text, base),
        all => rt::num(first(all)),
    }
    open "open" {
        [] => (),
        [path, rest @ ..] => rt::open_optional_as(path, first(rest), at)?,
    }
    print "print" { all => rt::print_all(all), }
    printf "printf" { all => rt::printf_all(all, at)?, }
    putc "putc" {
        [] => (),
        all => rt::putc_all(all),
    }
    rand "rand" {
        [] => rt::rand(),
        [bound] => rt::rand_to(bound),
        [first, second, ..] => rt::rand_between(first, second),
    }
    read "read" {
        [] => rt::read_line(),
        [file_or_amount] => rt::read(file_or_amount),
        [file, amount, ..] => rt::read_from(file, amount),
    }
    srand "srand" {
        [] => rt::srand(),
        [seed, ..] => rt::srand_with(seed),
    }
    type_of "type" {
        [] => (),
        [value, ..] => rt::type_of(value),
    }
    write "write" {
        [] => (),
        [value, rest @ ..] => rt::write_to(value, first(rest)),
    }
}
