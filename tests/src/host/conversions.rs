//! The conversions that `docs/build-script.md` promises, for the interpreter's values.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;

use rhai::{Array, Dynamic, EvalAltResult, ImmutableString, Map, Position};

use super::application::{Countdown, Customer, Item, Order, Tier};

pub type Outcome<T> = Result<T, Box<EvalAltResult>>;

pub trait Crossing: Sized {
    /// The type by which the interpreter chooses a function that has this parameter.
    type Outer;

    fn to_script(self) -> Outcome<Dynamic>;
    fn from_script(value: Dynamic) -> Outcome<Self>;
}

fn cast<T: Clone + 'static>(value: Dynamic, expected: &str) -> Outcome<T> {
    value.flatten().try_cast_result().map_err(|value| {
        let actual = value.type_name().rsplit("::").next().unwrap_or_default();
        EvalAltResult::ErrorMismatchDataType(expected.into(), actual.into(), Position::NONE).into()
    })
}

fn misfit(number: impl Debug, target: &str) -> Box<EvalAltResult> {
    EvalAltResult::ErrorArithmetic(format!("{number:?} does not fit in {target}"), Position::NONE).into()
}

macro_rules! crossing {
    ($(impl$(<$item:ident>)? for $type:ty as $outer:ty: |$own:ident| $to:expr, |$value:ident| $from:expr;)*) => {$(
        impl$(<$item: Crossing>)? Crossing for $type {
            type Outer = $outer;

            fn to_script(self) -> Outcome<Dynamic> {
                let $own = self;
                Ok(Dynamic::from($to))
            }

            fn from_script($value: Dynamic) -> Outcome<Self> {
                $from
            }
        }
    )*};
}

macro_rules! unconverted {
    ($($type:ty),*) => {
        crossing! { $(impl for $type as Self: |own| own, |value| cast(value, stringify!($type));)* }
    };
}

macro_rules! integers {
    ($($type:ty),*) => {
        crossing! {$(
            impl for $type as i64:
                |own| i64::try_from(i128::try_from(own).unwrap_or(i128::MAX)).map_err(|_| misfit(own, "i64"))?,
                |value| {
                    let number = i64::from_script(value)?;
                    number.try_into().map_err(|_| misfit(number, stringify!($type)))
                };
        )*}
    };
}

unconverted!((), bool, char, i64, Tier, Item, Customer, Order, Countdown);
integers!(u8, i16, i32, u64, usize);

crossing! {
    impl for f64 as f64: |own| own, |value| match value.as_int() {
        Ok(number) if number as f64 as i128 == number.into() => Ok(number as f64),
        Ok(number) => Err(misfit(number, "f64")),
        Err(_) => cast(value, "f64"),
    };
    impl for f32 as f64: |own| f64::from(own), |value| match f64::from_script(value)? {
        wide if wide.is_finite() && (wide as f32).is_infinite() => Err(misfit(wide, "f32")),
        wide => Ok(wide as f32),
    };
    impl for String as ImmutableString: |own| own, |value| cast::<ImmutableString>(value, "string").map(Into::into);
    impl<T> for Option<T> as Dynamic:
        |own| own.map_or(Ok(Dynamic::UNIT), T::to_script)?,
        |value| (!value.is_unit()).then(|| T::from_script(value)).transpose();
    impl<T> for Vec<T> as Array:
        |own| own.into_iter().map(T::to_script).collect::<Outcome<Array>>()?,
        |value| cast::<Array>(value, "array")?.into_iter().map(T::from_script).collect();
    impl<T> for BTreeMap<String, T> as Map:
        |own| own.into_iter().map(|(key, item)| Ok((key.into(), item.to_script()?))).collect::<Outcome<Map>>()?,
        |value| {
            let entries = cast::<Map>(value, "map")?.into_iter();
            entries.map(|(key, item)| Ok((key.into(), T::from_script(item)?))).collect()
        };
    impl<T> for HashMap<String, T> as Map:
        |own| BTreeMap::from_iter(own).to_script()?,
        |value| BTreeMap::from_script(value).map(HashMap::from_iter);
}
