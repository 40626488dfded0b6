//! Messages to sets.

builtins! {
    "contains" {
        (&Set, &Any) -> bool = set::contains;
        (&FlexSet, &Any) -> bool = flex_set::contains, world;
    }
    "size" {
        (&Set) -> i64 = set::size;
        (&FlexSet) -> i64 = flex_set::size, world;
    }
    "isEmpty" {
        (&Set) -> bool = set::is_empty;
        (&FlexSet) -> bool = flex_set::is_empty, world;
    }
    "with" { (Set, Value) -> Set = set::with; }
    "without" { (Set, &Any) -> Set = set::without; }
    "and" { (&Set, &Set) -> Set = set::and; }
    "or" { (Set, &Set) -> Set = set::or; }
    "subtract" { (&Set, &Set) -> Set = set::subtract; }
    "butNot" { (&Set, &Set) -> Set = set::subtract; }
    "slice" { (&Set, &Any) -> Result<Set> = set::slice_from; }
    "slice" { (&Set, &Any, &Any) -> Result<Set> = set::slice; }
    "asList" {
        (&Set) -> Vec<Value> = set::as_list;
        (&FlexSet) -> Vec<Value> = flex_set::as_list, world;
    }
    "snapshot" { (&FlexSet) -> Set = flex_set::snapshot, world; }
    "diverge" { (Set) -> FlexSet = set::diverge, world; }
    "include" { (&FlexSet, Value) -> () = flex_set::include, world; }
    "remove" { (&FlexSet, &Any) -> Result<()> = flex_set::remove; }
    "pop" { (&FlexSet) -> Result<Value> = flex_set::pop; }
    "clear" { (&FlexSet) -> () = flex_set::clear, world; }
}
