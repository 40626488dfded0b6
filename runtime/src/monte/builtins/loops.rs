//! What loops are made of.

builtins! {
    "$items" {
        (List) -> List = itself, passes(0);
        (&FlexList) -> List = flex_list::snapshot, world;
        (&Map) -> List = map::values;
        (&FlexMap) -> List = flex_map::values, world;
        (&Set) -> Vec<Value> = set::as_list;
        (&FlexSet) -> Vec<Value> = flex_set::as_list, world;
        (&Value) -> Result<Items> = items;
    }
    "$endless" { () -> Endless = endless; }
    "$value" {
        (Step) -> Result<Value> = value_of_step;
        (T) -> T = itself, passes(0);
    }
    "$keys" {
        (&Map) -> Keys = keys;
        (&FlexMap) -> Keys = keys_of_flex, world;
        (&List) -> () = no_keys;
        (&FlexList) -> () = no_keys;
        (&Any) -> () = no_keys;
    }
    "$key" {
        (&Any, i64, &Step) -> Value = key_of_step;
        (&Keys, i64, &Any) -> Value = key;
        (&Any, i64, &Any) -> i64 = position, passes(1);
    }
}
