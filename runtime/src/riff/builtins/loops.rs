//! What loops are made of.

builtins! {
    "$items" {
        (i64) -> Steps = through;
        (f64) -> Steps = through;
        (Number) -> Steps = through;
        (&Range) -> Steps = steps;
        (&Str) -> Letters = letters;
        (&Table) -> Vec<T> = values, world;
        (&Option<i64>) -> OptionalSteps = through_optional;
        (&Option<f64>) -> OptionalSteps = through_optional;
        (&Option<Str>) -> OptionalLetters = letters_optional;
        (&Option<Table>) -> Vec<Option<T>> = values_optional, world;
        (&()) -> Vec<()> = one_pass;
        (&Value) -> Result<Items> = items;
    }
    "$values" {
        (&Table) -> Vec<T> = values, world;
        (&Option<Table>) -> Vec<T> = foreign::values_optional, world;
        (&Value) -> Result<Vec<Value>> = foreign::values;
    }
    "$keys" {
        (&i64) -> () = no_keys;
        (&f64) -> () = no_keys;
        (&Option<i64>) -> () = no_keys;
        (&Option<f64>) -> () = no_keys;
        (&()) -> () = no_keys;
        (Number) -> () = no_keys_of_number;
        (&Range) -> Positions = positions;
        (&Str) -> Positions = positions;
        (&Option<Str>) -> Option<Positions> = positions_optional;
        (&Table) -> Vec<K> = keys, world;
        (&Option<Table>) -> Vec<Option<K>> = keys_optional, world;
        (&Value) -> Value = keys_dynamic, world;
    }
    "$key" {
        (&(), i64) -> () = no_key;
        (&Positions, i64) -> i64 = position;
        (&Option<Positions>, i64) -> Option<i64> = position_optional;
        (&[T], i64) -> T = key;
        (&Option<Vec<T>>, i64) -> Option<T> = key_optional;
        (&Value, &Any) -> Value = key_dynamic;
    }
    "$resume_value" {
        (i64, &Any, &Any) -> i64 = resume::through;
        (f64, &Any, &Any) -> i64 = resume::through;
        (Number, &Any, &Any) -> i64 = resume::through;
        (&Range, &Any, &Any) -> i64 = resume::steps;
        (&Str, &Any, Str) -> Str = resume::afresh;
        (&Option<Str>, &Any, Option<Str>) -> Option<Str> = resume::afresh;
        (&Table, &Any, T) -> T = resume::afresh;
        (&Option<Table>, &Any, Option<T>) -> Option<T> = resume::afresh;
        (&Any, &Any, Value) -> Value = resume::value;
    }
    "$resume_key" {
        (&Range, &Any, &Any) -> i64 = resume::position;
        (&Str, &Any, &Any) -> i64 = resume::position;
        (&Any, &Any, ()) -> () = resume::afresh;
        (&Table, &Any, i64) -> i64 = resume::afresh;
        (&Any, &Any, Value) -> Value = resume::key;
    }
}
