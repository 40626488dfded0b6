//! The predefined names, and shortcuts for messages to them.

builtins! {
    "&Any" { () -> Value = predefined::any; }
    "&Void" { () -> Value = predefined::void; }
    "&Bool" { () -> Value = predefined::bool; }
    "&Int" { () -> Value = predefined::int; }
    "&Double" { () -> Value = predefined::double; }
    "&Char" { () -> Value = predefined::char; }
    "&Str" { () -> Value = predefined::str; }
    "&Bytes" { () -> Value = predefined::bytes; }
    "&List" { () -> Value = predefined::list; }
    "&Map" { () -> Value = predefined::map; }
    "&Set" { () -> Value = predefined::set; }
    "&Pair" { () -> Value = predefined::pair; }
    "&NullOk" { () -> Value = predefined::null_ok; }
    "&Same" { () -> Value = predefined::same_as; }
    "&DeepFrozen" { () -> Value = predefined::deep_frozen; }
    "&M" { () -> Value = predefined::m; }
    "&throw" { () -> Value = predefined::throw; }
    "&traceln" { () -> Value = predefined::traceln; }
    "&_equalizer" { () -> Value = predefined::equalizer; }
    "&_makeList" { () -> Value = predefined::make_list; }
    "&_makeMap" { () -> Value = predefined::make_map; }
    "&_splitList" { () -> Value = predefined::split_list; }
    "M.call" { (&Value, &Value, &Value) -> Result<Value> = call_unnamed; }
    "M.call" { (&Value, &Value, &Value, &Value) -> Result<Value> = call; }
    "M.toString" { (&Any) -> Result<Str> = to_text; }
    "M.toQuote" { (&Any) -> Result<Str> = quote; }
    "throw.run" { (Value) -> Result<Never> = throw; }
    "throw.eject" {
        (&Ejector, Value) -> Result<Never> = fire;
        (&Value, Value) -> Result<Never> = eject;
    }
    "_equalizer.sameEver" { (&Any, &Any) -> bool = same; }
    "_makeList.fromIterable" {
        (List) -> List = itself, passes(0);
        (&Value) -> Result<Vec<Value>> = values;
    }
}
