//! Messages to maps.

builtins! {
    "get" {
        (&Map, &Any) -> Result<T> = collections::map::get;
        (&FlexMap, &Any) -> Result<T> = collections::flex_map::get;
    }
    "put" { (&FlexMap, Value, T) -> () = collections::flex_map::put, world; }
    "fetch" {
        (&Map, &Any, &Value) -> Result<Value> = collections::map::fetch, boxes_elements;
        (&FlexMap, &Any, &Value) -> Result<Value> = collections::flex_map::fetch, boxes_elements;
    }
    "contains" {
        (&Map, &Any) -> bool = collections::map::contains;
        (&FlexMap, &Any) -> bool = collections::flex_map::contains, world;
    }
    "size" {
        (&Map) -> i64 = collections::map::size;
        (&FlexMap) -> i64 = collections::flex_map::size, world;
    }
    "isEmpty" {
        (&Map) -> bool = collections::map::is_empty;
        (&FlexMap) -> bool = collections::flex_map::is_empty, world;
    }
    "getKeys" {
        (&Map) -> Vec<Value> = collections::map::keys;
        (&FlexMap) -> Vec<Value> = collections::flex_map::keys, world;
    }
    "getValues" {
        (&Map) -> List = collections::map::values;
        (&FlexMap) -> List = collections::flex_map::values, world;
    }
    "with" { (Map, Value, T) -> Map = collections::map::with; }
    "without" { (Map, &Any) -> Map = collections::map::without; }
    "or" { (Map, &Map) -> Map = collections::map::or; }
    "slice" { (&Map, &Any) -> Result<Map> = collections::map::slice_from; }
    "slice" { (&Map, &Any, &Any) -> Result<Map> = collections::map::slice; }
    "reverse" { (&Map) -> Map = collections::map::reverse; }
    "sortKeys" {
        (&Map) -> Result<Map> = collections::map::sort_keys;
        (&FlexMap) -> Result<Map> = collections::flex_map::sort_keys;
    }
    "sortValues" {
        (&Map) -> Result<Map> = collections::map::sort_values, boxes_elements;
        (&FlexMap) -> Result<Map> = collections::flex_map::sort_values, boxes_elements;
    }
    "asSet" { (&Map) -> Set = collections::map::as_set; }
    "snapshot" {
        (Map) -> Map = itself, passes(0);
        (&FlexMap) -> Map = collections::flex_map::snapshot, world;
    }
    "diverge" {
        (Map) -> FlexMap = collections::map::diverge, world;
        (&FlexMap) -> FlexMap = collections::flex_map::diverge, world;
    }
    "removeKey" { (&FlexMap, &Any) -> Result<()> = collections::flex_map::remove_key; }
    "clear" { (&FlexMap) -> () = collections::flex_map::clear, world; }
    "$map" {
        (Vec<Value>, List) -> Map = collections::map::of;
        (Value, List) -> Map = dynamic::map_of_keys;
        (Value, Value) -> Value = dynamic::map_of;
    }
}
