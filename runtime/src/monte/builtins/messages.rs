//! The commonest messages to collections, for a receiver of any type.

builtins! {
    "get" { (&Value, Value) -> Result<Value> = dynamic::get; }
    "put" { (&Value, Value, Value) -> Result<Value> = dynamic::put; }
    "size" { (&Value) -> Result<Value> = dynamic::size; }
    "push" { (&Value, Value) -> Result<Value> = dynamic::push; }
    "with" { (Value, Value) -> Result<Value> = dynamic::with; }
    "with" { (Value, Value, Value) -> Result<Value> = dynamic::with_at; }
    "without" { (Value, Value) -> Result<Value> = dynamic::without; }
}
