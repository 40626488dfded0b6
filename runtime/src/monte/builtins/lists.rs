//! Messages to lists. Whatever reads a mutable collection keeps its place in the order of evaluation.

builtins! {
    "get" {
        (&List, &Any) -> Result<T> = list::get;
        (&FlexList, &Any) -> Result<T> = flex_list::get;
    }
    "put" { (&FlexList, &Any, T) -> Result<()> = flex_list::put; }
    "size" {
        (&List) -> i64 = list::size;
        (&FlexList) -> i64 = flex_list::size, world;
    }
    "isEmpty" {
        (&List) -> bool = list::is_empty;
        (&FlexList) -> bool = flex_list::is_empty, world;
    }
    "last" {
        (&List) -> Result<T> = list::last;
        (&FlexList) -> Result<T> = flex_list::last;
    }
    "contains" {
        (&List, &Any) -> bool = list::contains;
        (&FlexList, &Any) -> bool = flex_list::contains, world;
    }
    "indexOf" {
        (&List, &Any) -> i64 = list::index_of;
        (&FlexList, &Any) -> i64 = flex_list::index_of, world;
    }
    "with" {
        (List, T) -> List = list::with;
        (&FlexList, T) -> List = flex_list::with, world;
    }
    "with" {
        (List, &Any, T) -> Result<List> = list::with_at;
        (&FlexList, &Any, T) -> Result<List> = flex_list::with_at;
    }
    "add" {
        (List, &List) -> List = list::add;
        (List, &FlexList) -> List = list::add_flex, world;
        (&FlexList, &List) -> List = flex_list::add, world;
    }
    "multiply" {
        (&List, &Any) -> Result<List> = list::multiply;
        (&FlexList, &Any) -> Result<List> = flex_list::multiply;
    }
    "slice" {
        (&List, &Any) -> Result<List> = list::slice_from;
        (&FlexList, &Any) -> Result<List> = flex_list::slice_from;
    }
    "slice" {
        (&List, &Any, &Any) -> Result<List> = list::slice;
        (&FlexList, &Any, &Any) -> Result<List> = flex_list::slice;
    }
    "reverse" {
        (&List) -> List = list::reverse;
        (&FlexList) -> List = flex_list::reverse, world;
    }
    "sort" { (&List) -> Result<List> = list::sort, boxes_elements; }
    "asMap" { (&List) -> Map = list::as_map; }
    "asSet" { (&List) -> Set = list::as_set, boxes_elements; }
    "snapshot" {
        (List) -> List = itself, passes(0);
        (&FlexList) -> List = flex_list::snapshot, world;
    }
    "diverge" {
        (List) -> FlexList = list::diverge, world;
        (&FlexList) -> FlexList = flex_list::diverge, world;
    }
    "push" { (&FlexList, T) -> () = flex_list::push, world; }
    "pop" { (&FlexList) -> Result<T> = flex_list::pop; }
    "insert" { (&FlexList, &Any, T) -> Result<()> = flex_list::insert; }
    "extend" {
        (&FlexList, &List) -> () = flex_list::extend, world;
        (&FlexList, &FlexList) -> () = flex_list::extend_flex, world;
    }
    "clear" { (&FlexList) -> () = flex_list::clear, world; }
    "reverseInPlace" { (&FlexList) -> () = flex_list::reverse_in_place, world; }
    "$append" {
        (List, T) -> List = list::with;
        (Value, Value) -> Value = dynamic::append;
    }
    "$has_length" {
        (&List, i64) -> bool = patterns::list_has_length;
        (&FlexList, i64) -> bool = patterns::flex_list_has_length, world;
        (&Value, i64) -> bool = patterns::has_length, world;
    }
    "$has_at_least" {
        (&List, i64) -> bool = patterns::list_has_at_least;
        (&Value, i64) -> bool = patterns::has_at_least, world;
    }
}
