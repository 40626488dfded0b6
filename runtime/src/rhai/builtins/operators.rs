//! The operators that compute.

builtins! {
    "+" as add(a, b) -> Value {
        inline {
            (i64, i64) -> Result<i64> = add, right_identity(0);
            (f64, f64) -> f64 = float::add, operator("+");
        }
        (i64, f64) -> f64 = float::add;
        (f64, i64) -> f64 = float::add;
        (f64, Number) -> f64 = float::add;
        (Number, f64) -> f64 = float::add;
        (Number, Number) -> Result<Number> = number::add;
        (u8, u8) -> Result<u8> = byte::add;
        (Str, &Any) -> Str = concat::text, displays;
        (&Any, &Str) -> Str = concat::before_text, displays;
        (char, char) -> Str = concat::chars;
        (Vec<T>, &[T]) -> Vec<T> = concat::arrays, clones;
        (Map<T>, &Map<T>) -> Map<T> = concat::maps, clones;
        (Blob, &Blob) -> Blob = concat::blobs;
        (Blob, char) -> Blob = concat::blob_and_char;
        (Timestamp, i64) -> Result<Timestamp> = instant::add;
        (Timestamp, f64) -> Result<Timestamp> = instant::add_float;
    }
    "-" as sub(a, b) -> Value {
        inline {
            (i64, i64) -> Result<i64> = sub, right_identity(0);
            (f64, f64) -> f64 = float::sub, operator("-");
        }
        (i64, f64) -> f64 = float::sub;
        (f64, i64) -> f64 = float::sub;
        (f64, Number) -> f64 = float::sub;
        (Number, f64) -> f64 = float::sub;
        (Number, Number) -> Result<Number> = number::sub;
        (u8, u8) -> Result<u8> = byte::sub;
        (Str, &Str) -> Str = concat::without;
        (Str, char) -> Str = concat::without_char;
        (Timestamp, Timestamp) -> f64 = instant::between;
        (Timestamp, i64) -> Result<Timestamp> = instant::sub;
        (Timestamp, f64) -> Result<Timestamp> = instant::sub_float;
    }
    "*" as mul(a, b) -> Value {
        inline {
            (i64, i64) -> Result<i64> = mul;
            (f64, f64) -> f64 = float::mul, operator("*");
        }
        (i64, f64) -> f64 = float::mul;
        (f64, i64) -> f64 = float::mul;
        (f64, Number) -> f64 = float::mul;
        (Number, f64) -> f64 = float::mul;
        (Number, Number) -> Result<Number> = number::mul;
        (u8, u8) -> Result<u8> = byte::mul;
    }
    "/" as div(a, b) -> Value {
        inline {
            (i64, i64) -> Result<i64> = div;
            (f64, f64) -> f64 = float::div, operator("/");
        }
        (i64, f64) -> f64 = float::div;
        (f64, i64) -> f64 = float::div;
        (f64, Number) -> f64 = float::div;
        (Number, f64) -> f64 = float::div;
        (Number, Number) -> Result<Number> = number::div;
        (u8, u8) -> Result<u8> = byte::div;
    }
    "%" as rem(a, b) -> Value {
        inline {
            (i64, i64) -> Result<i64> = rem;
            (f64, f64) -> f64 = float::rem, operator("%");
        }
        (i64, f64) -> f64 = float::rem;
        (f64, i64) -> f64 = float::rem;
        (f64, Number) -> f64 = float::rem;
        (Number, f64) -> f64 = float::rem;
        (Number, Number) -> Result<Number> = number::rem;
        (u8, u8) -> Result<u8> = byte::rem;
    }
    "**" as pow(a, b) -> Value {
        inline {
            (i64, i64) -> Result<i64> = pow;
            (f64, f64) -> f64 = float::pow;
        }
        (i64, f64) -> f64 = float::pow;
        (f64, i64) -> f64 = float::pow;
        (f64, Number) -> f64 = float::pow;
        (Number, f64) -> f64 = float::pow;
        (Number, Number) -> Result<Number> = number::pow;
        (u8, i64) -> Result<u8> = byte::pow;
    }
    "<<" as shl(a, b) -> Value {
        inline {
            (i64, i64) -> i64 = shl;
        }
        (u8, i64) -> u8 = byte::shl;
    }
    ">>" as shr(a, b) -> Value {
        inline {
            (i64, i64) -> i64 = shr;
        }
        (u8, i64) -> u8 = byte::shr;
    }
    "&" as and(a, b) -> Value {
        inline {
            (i64, i64) -> i64 = logic::and, operator("&");
        }
        (bool, bool) -> bool = logic::and, operator("&");
        (u8, u8) -> u8 = logic::and, operator("&");
    }
    "|" as or(a, b) -> Value {
        inline {
            (i64, i64) -> i64 = logic::or, operator("|");
        }
        (bool, bool) -> bool = logic::or, operator("|");
        (u8, u8) -> u8 = logic::or, operator("|");
    }
    "^" as xor(a, b) -> Value {
        inline {
            (i64, i64) -> i64 = logic::xor, operator("^");
        }
        (bool, bool) -> bool = logic::xor, operator("^");
        (u8, u8) -> u8 = logic::xor, operator("^");
    }
    "-" as neg(a) -> Value {
        inline {
            (i64) -> Result<i64> = neg;
            (f64) -> f64 = float::neg, operator("-");
        }
    }
    "+" as plus(a) -> Value {
        (i64) -> i64 = logic::plus;
        (f64) -> f64 = logic::plus;
    }
    "!" as not(a) -> bool {
        inline {
            (bool) -> bool = logic::not, operator("!");
        }
    }
    ".." as until(a, b) -> Value {
        (i64, i64) -> Range = until, operator("..");
        (i64, ()) -> Range = until;
        ((), i64) -> Range = until;
    }
    // Rust's own `..=` makes a slower loop.
    "..=" as through(a, b) -> Value {
        (i64, i64) -> RangeInclusive = through;
        (i64, ()) -> RangeInclusive = through;
        ((), i64) -> RangeInclusive = through;
    }

    "+=" by add_assign {
        (&mut Str, &Any) -> () = concat::append, displays;
        (&mut Vec<T>, &[T]) -> () = concat::extend, clones;
        (&mut Vec<T>, T) -> () = array::push;
        (&mut Map<T>, &Map<T>) -> () = concat::merge, clones;
        (&mut Blob, &Blob) -> () = concat::push_blob;
        (&mut Blob, i64) -> () = concat::push_byte;
        (&mut Blob, char) -> () = concat::push_char;
        (&mut Blob, &Str) -> () = concat::push_text;
    }
    "-=" by sub_assign {
        (&mut Str, &Str) -> () = concat::remove;
        (&mut Str, char) -> () = concat::remove_char;
    }
    "*=" by mul_assign {}
    "/=" by div_assign {}
    "%=" by rem_assign {}
    "**=" by pow_assign {}
    "<<=" by shl_assign {}
    ">>=" by shr_assign {}
    "&=" by and_assign {}
    "|=" by or_assign {}
    "^=" by xor_assign {}
}
