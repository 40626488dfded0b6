//! The functions that belong to the language itself, and the hidden ones that its statements become.

builtins! {
    "print" as print_0() -> Value {
        () -> () = print_nothing, world;
    }
    "print" as print(a) -> Value {
        (&Any) -> () = print, displays, world;
    }
    "debug" as debug_0() -> Value {
        () -> Result<()> = debug_nothing;
    }
    "debug" as debug(a) -> Value {
        (&Any) -> Result<()> = debug;
    }
    "type_of" as type_of(a) -> Str {
        (&Any) -> Str = type_of;
    }
    "to_string" as to_string(a) -> Str {
        (&Any) -> Str = to_string, displays;
    }
    "to_debug" as to_debug(a) -> Str {
        (&Any) -> Str = to_debug;
    }
    "exit" as exit_0() -> Value {
        () -> Result<Never> = exit;
    }
    "exit" as exit(a) -> Value {
        (Value) -> Result<Never> = exit_with;
    }
    "Fn" as pointer(a) -> Value {
        (&Str) -> Result<FnPtr> = pointer_to, names_function(0);
    }

    "take" as take(&mut a) -> Value {
        (&mut Value) -> Value = take, refused_by_constant;
    }

    "tag" as tag(a) -> i64 {
        (&Value) -> i64 = tag;
    }
    "set_tag" as set_tag(&mut a, b) -> Value {
        (&mut Value, i64) -> Result<()> = set_tag, refused_by_constant;
    }
    ".tag" {
        (&Value) -> i64 = tag;
    }
    ".tag=" {
        (&mut Value, i64) -> Result<()> = set_tag, refused_by_constant;
    }

    "$throw" {
        (Value) -> Result<Never> = throw;
    }
    "$rethrow" {
        (&Caught, Value) -> Result<Never> = rethrow;
    }
    "$caught" {
        (&Caught) -> Value = caught;
    }
    "$unknown_variable" {
        (&Str) -> Result<Never> = unknown_variable;
    }
    "$unknown_module" {
        (&Str) -> Result<Never> = unknown_module;
    }
    "$invalid_module" {
        (&Str, &Str) -> Result<Never> = invalid_module;
    }
    "$goes_by" {
        (&Value, &Str) -> bool = goes_by;
    }
    "$rethrow_from_eval" {
        (&Caught) -> Result<Never> = rethrow_from_eval;
    }
    "$mismatch" {
        (&Str, &Str) -> Result<Never> = wrong_type;
    }
    "$same" {
        (f64, f64) -> bool = same_float;
        (&Value, &Value) -> bool = same;
    }
    "$within" {
        (i64, Range) -> bool = within;
        (i64, RangeInclusive) -> bool = within;
        (f64, Range) -> bool = float_within;
        (f64, RangeInclusive) -> bool = float_within;
        (&Value, Range) -> bool = value_within;
        (&Value, RangeInclusive) -> bool = value_within;
    }
}
