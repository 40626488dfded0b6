//! From typed values to dynamic ones.

use std::any::Any;

use super::{
    Bytes, Ejector, FlexList, FlexMap, FlexSet, Int, IntView, Integer, List, Map, Never, Object, Peek, Rc,
    Region, Set, Str, Value, table,
};

/// What can become a dynamic value.
pub trait Boxable {
    fn type_name(&self) -> &'static str;
    fn into_value(self) -> Value;

    /// What can be seen of it without boxing it.
    #[inline(always)]
    fn peek(&self) -> Peek<'_> {
        Peek::Compound
    }

    /// Itself, if it is boxed already.
    #[inline(always)]
    fn as_value(&self) -> Option<&Value> {
        None
    }
}

/// What a collection can hold.
pub trait Element: Boxable + Clone + 'static {}

impl<T: Boxable + Clone + 'static> Element for T {}

/// `value` as a `Target`, if that is its type. The test costs nothing at run time.
#[inline(always)]
pub(super) fn cast<Source: Any, Target: Any>(value: Source) -> Result<Target, Source> {
    let mut slot = Some(value);
    match (&mut slot as &mut dyn Any).downcast_mut().and_then(Option::take) {
        Some(target) => Ok(target),
        None => Err(slot.expect("only a successful cast empties the slot")),
    }
}

macro_rules! boxable {
    ($($name:literal $(for<$parameter:ident>)? ($type:ty) |$value:pat_param| $boxed:expr, $peek:expr;)*) => {$(
        impl$(<$parameter: Element>)? Boxable for $type {
            #[inline(always)]
            fn type_name(&self) -> &'static str {
                $name
            }

            #[inline(always)]
            fn into_value(self) -> Value {
                let $value = self;
                $boxed
            }

            #[inline(always)]
            #[allow(unused_variables, reason = "a compound value shows nothing")]
            fn peek(&self) -> Peek<'_> {
                let $value = self;
                $peek
            }
        }
    )*};
}

// A typed collection is copied. Inference lets that happen only to one that is about to be looked at or to
// leave the script.
boxable! {
    "Void" (()) |()| Value::Unit, Peek::Null;
    "Void" (Never) |never| match never {}, match *never {};
    "Bool" (bool) |truth| Value::Bool(truth), Peek::Bool(*truth);
    "Int" (i64) |number| Value::Int(number), Peek::Int(IntView::Word(*number));
    "Int" (Int) |number| match number {
        Int::Word(word) => Value::Int(word),
        Int::Big(big) => Value::Big(big),
    }, Peek::Int(number.as_view());
    "Double" (f64) |number| Value::Float(number), Peek::Float(*number);
    "Char" (char) |character| Value::Char(character), Peek::Char(*character);
    "Str" (Str) |text| Value::Str(text), Peek::Text(text.as_bytes());
    "Str" (&str) |text| Value::Str(text.into()), Peek::Text(text.as_bytes());
    "Bytes" (Bytes) |bytes| Value::Bytes(bytes), Peek::Compound;
    "Set" (Set) |set| Value::Set(set), Peek::Compound;
    "FlexSet" (FlexSet) |set| Value::FlexSet(set), Peek::Identity(set.identity());
    "Region" (Region) |region| Value::Region(region), Peek::Identity(region.identity());
    "Ejector" (Ejector) |ejector| Value::Ejector(ejector), Peek::Identity(ejector.identity());
    "List" for<T> (Vec<T>) |elements| table(elements).into_value(), Peek::Compound;
    "List" for<T> (List<T>) |list| Value::List(cast(list).unwrap_or_else(List::boxed)), Peek::Compound;
    "Map" for<T> (Map<T>) |map| Value::Map(cast(map).unwrap_or_else(Map::boxed)), Peek::Compound;
    "FlexList" for<T> (FlexList<T>) |list|
        Value::FlexList(cast(list).unwrap_or_else(FlexList::boxed)), Peek::Identity(list.identity());
    "FlexMap" for<T> (FlexMap<T>) |map|
        Value::FlexMap(cast(map).unwrap_or_else(FlexMap::boxed)), Peek::Identity(map.identity());
}

impl<O: Object> Boxable for Rc<O> {
    #[inline(always)]
    fn type_name(&self) -> &'static str {
        "Object"
    }

    #[inline(always)]
    fn into_value(self) -> Value {
        Value::Object(self)
    }

    #[inline(always)]
    fn peek(&self) -> Peek<'_> {
        Peek::Identity(Rc::as_ptr(self).addr())
    }
}

impl<T: Boxable> Boxable for Option<T> {
    #[inline]
    fn type_name(&self) -> &'static str {
        self.as_ref().map_or("Void", T::type_name)
    }

    #[inline(always)]
    fn into_value(self) -> Value {
        self.map_or(Value::Unit, T::into_value)
    }

    #[inline(always)]
    fn peek(&self) -> Peek<'_> {
        self.as_ref().map_or(Peek::Null, T::peek)
    }
}

impl Boxable for Value {
    #[inline(always)]
    fn type_name(&self) -> &'static str {
        self.type_name()
    }

    #[inline(always)]
    fn into_value(self) -> Value {
        self
    }

    #[inline(always)]
    fn peek(&self) -> Peek<'_> {
        match self {
            Self::Int(number) => Peek::Int(IntView::Word(*number)),
            _ => peek_into(self),
        }
    }

    #[inline(always)]
    fn as_value(&self) -> Option<&Value> {
        Some(self)
    }
}

fn peek_into(value: &Value) -> Peek<'_> {
    match value.resolved() {
        Value::Unit => Peek::Null,
        Value::Bool(truth) => truth.peek(),
        Value::Int(number) => number.peek(),
        Value::Big(number) => Peek::Int(IntView::Big(number.get())),
        Value::Float(number) => number.peek(),
        Value::Char(character) => character.peek(),
        Value::Str(text) => text.peek(),
        Value::FlexList(list) => list.peek(),
        Value::FlexMap(map) => map.peek(),
        Value::FlexSet(set) => set.peek(),
        Value::Ejector(ejector) => ejector.peek(),
        Value::Object(object) => Peek::Identity(Rc::as_ptr(object).addr()),
        Value::Predefined(object) => Peek::Identity(std::ptr::from_ref(*object).addr()),
        Value::Placeholder(placeholder) => Peek::Identity(placeholder.identity()),
        Value::Region(region) => region.peek(),
        Value::Native(object) if object.portrayal().is_some() => Peek::Compound,
        Value::Native(object) => Peek::Identity(Rc::as_ptr(object).addr()),
        Value::Guard(_) | Value::Bytes(_) | Value::List(_) | Value::Map(_) | Value::Set(_) => Peek::Compound,
    }
}

/// What a row does that only passes an operand on.
#[inline(always)]
pub fn itself<T>(value: T) -> T {
    value
}
