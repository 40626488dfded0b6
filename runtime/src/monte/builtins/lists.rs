//! Messages to lists. Whatever reads a mutable collection keeps its place in the order of evaluation.

builtins! {
    "get" {
        (&List, &Any) -> Result<T> = collections::list::get;
        (&FlexList, &Any) -> Result<T> = collections::flex_list::get;
    }
    "put" { (&FlexList, &Any, T) -> Result<()> = collections::flex_list::put; }
    "size" {
        (&List) -> i64 = collections::list::size;
        (&FlexList) -> i64 = collections::flex_list::size, world;
    }
    "isEmpty" {
        (&List) -> bool = collections::list::is_empty;
        (&FlexList) -> bool = collections::flex_list::is_empty, world;
    }
    "last" {
        (&List) -> Result<T> = collections::list::last;
        (&FlexList) -> Result<T> = collections::flex_list::last;
    }
    "contains" {
        (&List, &Any) -> bool = collections::list::contains;
        (&FlexList, &Any) -> bool = collections::flex_list::contains, world;
    }
    "indexOf" {
        (&List, &Any) -> i64 = collections::list::index_of;
        (&FlexList, &Any) -> i64 = collections::flex_list::index_of, world;
    }
    "with" {
        (List, T) -> List = collections::list::with;
        (&FlexList, T) -> List = collections::flex_list::with, world;
    }
    "with" {
        (List, &Any, T) -> Result<List> = collections::list::with_at;
        (&FlexList, &Any, T) -> Result<List> = collections::flex_list::with_at;
    }
    "add" {
        (List, &List) -> List = collections::list::add;
        (List, &FlexList) -> List = collections::list::add_flex, world;
        (&FlexList, &List) -> List = collections::flex_list::add, world;
    }
    "multiply" {
        (&List, &Any) -> Result<List> = collections::list::multiply;
        (&FlexList, &Any) -> Result<List> = collections::flex_list::multiply;
    }
    "slice" {
        (&List, &Any) -> Result<List> = collections::list::slice_from;
        (&FlexList, &Any) -> Result<List> = collections::flex_list::slice_from;
    }
    "slice" {
        (&List, &Any, &Any) -> Result<List> = collections::list::slice;
        (&FlexList, &Any, &Any) -> Result<List> = collections::flex_list::slice;
    }
    "reverse" {
        (&List) -> List = collections::list::reverse;
        (&FlexList) -> List = collections::flex_list::reverse, world;
    }
    "sort" { (&List) -> Result<List> = collections::list::sort, boxes_elements; }
    "asMap" { (&List) -> Map = collections::list::as_map; }
    "asSet" { (&List) -> Set = collections::list::as_set, boxes_elements; }
    "snapshot" {
        (List) -> List = itself, passes(0);
        (&FlexList) -> List = collections::flex_list::snapshot, world;
    }
    "diverge" {
        (List) -> FlexList = collections::list::diverge, world;
        (&FlexList) -> FlexList = collections::flex_list::diverge, world;
    }
    "push" { (&FlexList, T) -> () = collections::flex_list::push, world; }
    "pop" { (&FlexList) -> Result<T> = collections::flex_list::pop; }
    "insert" { (&FlexList, &Any, T) -> Result<()> = collections::flex_list::insert; }
    "extend" {
        (&FlexList, &List) -> () = collections::flex_list::extend, world;
        (&FlexList, &FlexList) -> () = collections::flex_list::extend_flex, world;
    }
    "clear" { (&FlexList) -> () = collections::flex_list::clear, world; }
    "reverseInPlace" { (&FlexList) -> () = collections::flex_list::reverse_in_place, world; }
    "$append" {
        (List, T) -> List = collections::list::with;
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
