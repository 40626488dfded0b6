//! Subscripts, members and fields.

builtins! {
    "$field" { (&Any) -> Value = field, world; }
    "$group" { (&Any) -> Option<Str> = group, world; }
    "$field=" { (&Key, Value) -> () = set_field, world; }
}
