//! Ranges, as values and in the heads of loops.

builtins! {
    "$through" {
        (i64, i64) -> WordRange = region::through;
        (&Integer, &Integer) -> IntRange = region::ints_through;
        (char, char) -> CharRange = region::through;
        (&Any, &Any) -> Result<Region> = region::any_through;
    }
    "$till" {
        (i64, i64) -> WordRange = region::till;
        (&Integer, &Integer) -> IntRange = region::ints_till;
        (char, char) -> CharRange = region::till;
        (&Any, &Any) -> Result<Region> = region::any_till;
    }
    "contains" {
        (&WordRange, &Any) -> Result<bool> = region::range_contains;
        (&IntRange, &Any) -> Result<bool> = region::range_contains;
        (&CharRange, &Any) -> Result<bool> = region::range_contains;
        (&Region, &Any) -> Result<bool> = region::contains;
    }
    "run" {
        (&WordRange, &Any) -> Result<bool> = region::range_contains;
        (&IntRange, &Any) -> Result<bool> = region::range_contains;
        (&CharRange, &Any) -> Result<bool> = region::range_contains;
        (&Region, &Any) -> Result<bool> = region::contains;
    }
    "coerce" {
        (&WordRange, &Any, &Value) -> Result<i64> = region::range_coerce;
        (&IntRange, &Any, &Value) -> Result<Int> = region::range_coerce;
        (&CharRange, &Any, &Value) -> Result<char> = region::range_coerce;
        (&Region, Value, &Value) -> Result<Value> = region::coerce;
    }

    // Loops.
    "$items" {
        (&WordRange) -> WordSteps = region::word_steps;
        (&IntRange) -> IntSteps = region::int_steps;
        (&CharRange) -> CharSteps = region::char_steps;
    }
    "$steps_through" {
        (i64, i64) -> WordSteps = region::word_steps_through;
        (&Integer, &Integer) -> IntSteps = region::int_steps_through;
        (char, char) -> CharSteps = region::char_steps_through;
        (&Int, &Any) -> Result<IntSteps> = region::int_steps_through_any;
        (&Any, &Int) -> Result<IntSteps> = region::int_steps_through_any;
        (&Any, &Any) -> Result<Items> = region::any_steps_through;
    }
    "$count_through" {
        (i64, &Integer) -> Count = region::count_through;
        (i64, &Any) -> Result<Count> = region::count_through_any;
        (&Any, &Any) -> Result<Items> = region::any_steps_through;
    }
    "$steps_till" {
        (i64, i64) -> Count = region::word_steps_till, operator("..");
        (&Integer, &Integer) -> IntSteps = region::int_steps_till;
        (char, char) -> CharSteps = region::char_steps_till;
        (&Int, &Any) -> Result<IntSteps> = region::int_steps_till_any;
        (&Any, &Int) -> Result<IntSteps> = region::int_steps_till_any;
        (&Any, &Any) -> Result<Items> = region::any_steps_till;
    }
    "$count_till" {
        (i64, i64) -> Count = region::word_steps_till, operator("..");
        (i64, &Integer) -> Count = region::count_till;
        (i64, &Any) -> Result<Count> = region::count_till_any;
        (&Any, &Any) -> Result<Items> = region::any_steps_till;
    }
}
