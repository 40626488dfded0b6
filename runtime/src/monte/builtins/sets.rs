//! Messages to sets.

builtins! {
    "contains" {
        (&Set, &Any) -> bool = collections::set::contains;
        (&FlexSet, &Any) -> bool = collections::flex_set::contains, world;
    }
    "size" {
        (&Set) -> i64 = collections::set::size;
        (&FlexSet) -> i64 = collections::flex_set::size, world;
    }
    "isEmpty" {
        (&Set) -> bool = collections::set::is_empty;
        (&FlexSet) -> bool = collections::flex_set::is_empty, world;
    }
    "with" { (Set, Value) -> Set = collections::set::with; }
    "without" { (Set, &Any) -> Set = collections::set::without; }
    "and" { (&Set, &Set) -> Set = collections::set::and; }
    "or" { (Set, &Set) -> Set = collections::set::or; }
    "subtract" { (&Set, &Set) -> Set = collections::set::subtract; }
    "butNot" { (&Set, &Set) -> Set = collections::set::subtract; }
    "slice" { (&Set, &Any) -> Result<Set> = collections::set::slice_from; }
    "slice" { (&Set, &Any, &Any) -> Result<Set> = collections::set::slice; }
    "asList" {
        (&Set) -> Vec<Value> = collections::set::as_list;
        (&FlexSet) -> Vec<Value> = collections::flex_set::as_list, world;
    }
    "snapshot" { (&FlexSet) -> Set = collections::flex_set::snapshot, world; }
    "diverge" { (Set) -> FlexSet = collections::set::diverge, world; }
    "include" { (&FlexSet, Value) -> () = collections::flex_set::include, world; }
    "remove" { (&FlexSet, &Any) -> Result<()> = collections::flex_set::remove; }
    "pop" { (&FlexSet) -> Result<Value> = collections::flex_set::pop; }
    "clear" { (&FlexSet) -> () = collections::flex_set::clear, world; }
}
