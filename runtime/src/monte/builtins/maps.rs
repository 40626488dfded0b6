//! Messages to maps.

builtins! {
    "get" {
        (&Map, &Any) -> Result<T> = map::get;
        (&FlexMap, &Any) -> Result<T> = flex_map::get;
    }
    "put" { (&FlexMap, Value, T) -> () = flex_map::put, world; }
    "fetch" {
        (&Map, &Any, &Value) -> Result<Value> = map::fetch, boxes_elements;
        (&FlexMap, &Any, &Value) -> Result<Value> = flex_map::fetch, boxes_elements;
    }
    "contains" {
        (&Map, &Any) -> bool = map::contains;
        (&FlexMap, &Any) -> bool = flex_map::contains, world;
    }
    "size" {
        (&Map) -> i64 = map::size;
        (&FlexMap) -> i64 = flex_map::size, world;
    }
    "isEmpty" {
        (&Map) -> bool = map::is_empty;
        (&FlexMap) -> bool = flex_map::is_empty, world;
    }
    "getKeys" {
        (&Map) -> Vec<Value> = map::keys;
        (&FlexMap) -> Vec<Value> = flex_map::keys, world;
    }
    "getValues" {
        (&Map) -> List = map::values;
        (&FlexMap) -> List = flex_map::values, world;
    }
    "with" { (Map, Value, T) -> Map = map::with; }
    "without" { (Map, &Any) -> Map = map::without; }
    "or" { (Map, &Map) -> Map = map::or; }
    "slice" { (&Map, &Any) -> Result<Map> = map::slice_from; }
    "slice" { (&Map, &Any, &Any) -> Result<Map> = map::slice; }
    "reverse" { (&Map) -> Map = map::reverse; }
    "sortKeys" {
        (&Map) -> Result<Map> = map::sort_keys;
        (&FlexMap) -> Result<Map> = flex_map::sort_keys;
    }
    "sortValues" {
        (&Map) -> Result<Map> = map::sort_values, boxes_elements;
        (&FlexMap) -> Result<Map> = flex_map::sort_values, boxes_elements;
    }
    "asSet" { (&Map) -> Set = map::as_set; }
    "snapshot" {
        (Map) -> Map = itself, passes(0);
        (&FlexMap) -> Map = flex_map::snapshot, world;
    }
    "diverge" {
        (Map) -> FlexMap = map::diverge, world;
        (&FlexMap) -> FlexMap = flex_map::diverge, world;
    }
    "removeKey" { (&FlexMap, &Any) -> Result<()> = flex_map::remove_key; }
    "clear" { (&FlexMap) -> () = flex_map::clear, world; }
    "$map" {
        (Vec<Value>, List) -> Map = map::of;
        (Value, List) -> Map = dynamic::map_of_keys;
        (Value, Value) -> Value = dynamic::map_of;
    }
}
