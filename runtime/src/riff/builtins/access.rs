//! Subscripts, members and fields.

builtins! {
    "[]" {
        (&Table, &Any) -> Option<T> = get, world;
        (&Option<Table>, &Any) -> Option<T> = get, world;
        (&(), &Any) -> () = get_from_null;
        (&Str, &Range) -> Str = slice;
        (&Str, &Any) -> Option<Str> = piece;
        (&Option<Str>, &Any) -> Option<Str> = piece;
        (&i64, &Any) -> Option<Str> = piece;
        (&f64, &Any) -> Option<Str> = piece;
        (&Option<i64>, &Any) -> Option<Str> = piece;
        (&Value, &Any) -> Value = dynamic::get, world;
    }
    "$subscript" {
        (&Table, &Any) -> Option<T> = get, world;
        (&Option<Table>, &Any) -> Option<T> = get, world;
        (&(), &Any) -> () = get_from_null;
        (&Str, &Range) -> Str = slice;
        (&Str, &Any) -> Option<Str> = piece;
        (&Option<Str>, &Any) -> Option<Str> = piece;
        (&i64, &Any) -> Option<Str> = piece;
        (&f64, &Any) -> Option<Str> = piece;
        (&Option<i64>, &Any) -> Option<Str> = piece;
        (&Value, &Any) -> Result<Value> = dynamic::subscript;
    }
    "$member" {
        (&Table, &Any) -> Option<T> = get, world;
        (&Option<Table>, &Any) -> Option<T> = get, world;
        (&(), &Any) -> () = get_from_null;
        (&Value, &Any) -> Result<Value> = dynamic::member;
    }
    "[]=" {
        (&Table, &Any, ()) -> () = delete, world;
        (&Table, &Key, Option<T>) -> () = set_optional, world;
        (&Table, &Key, T) -> () = set, world;
        (&Option<Table>, &Any, ()) -> () = delete, world;
        (&Option<Table>, &Key, Option<T>) -> () = set_optional, world;
        (&Option<Table>, &Key, T) -> () = set, world;
        (&Value, &Key, Value) -> Result<()> = dynamic::set;
    }
    "$slot" {
        (&Table, &Key) -> Slot = slot, world;
        (&Option<Table>, &Key) -> Slot = slot, world;
        (&Value, &Key) -> Result<Slot> = dynamic::slot;
    }
    "$take" {
        (&Table, &Any) -> Option<T> = take_from, world;
        (&Option<Table>, &Any) -> Option<T> = take_from, world;
        (&Value, &Any) -> Value = dynamic::take_from, world;
    }
    "$put" {
        (&Table, &Any, T) -> () = put, world;
        (&Option<Table>, &Any, T) -> () = put, world;
        (&Value, &Any, Value) -> () = dynamic::put, world;
    }
    "$field" { (&Any) -> Value = field, world; }
    "$group" { (&Any) -> Option<Str> = group, world; }
    "$field=" { (&Key, Value) -> () = set_field, world; }
}
