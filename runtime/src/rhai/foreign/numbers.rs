//! Checked conversions of numbers.

use std::any::type_name;
use std::fmt::Debug;

use crate::rhai::{At, Error, Result, Value};

/// A number type of the host's that cannot hold all of a script's numbers.
pub trait Narrow: Sized {
    type Wide: Copy + Debug;

    fn from_wide(number: Self::Wide) -> Option<Self>;
}

macro_rules! narrow_integers {
    ($($type:ty)*) => {$(
        impl Narrow for $type {
            type Wide = i64;

            #[inline(always)]
            fn from_wide(number: i64) -> Option<Self> {
                number.try_into().ok()
            }
        }
    )*};
}

narrow_integers!(i8 i16 i32 i128 isize u8 u16 u32 u64 u128 usize);

/// It may lose digits, but may not overflow.
impl Narrow for f32 {
    type Wide = f64;

    #[inline(always)]
    fn from_wide(number: f64) -> Option<Self> {
        Some(number as f32).filter(|narrow| narrow.is_finite() || !number.is_finite())
    }
}

#[inline(always)]
pub fn narrow<T: Narrow>(number: T::Wide, at: At) -> Result<T> {
    T::from_wide(number).ok_or_else(move || out_of_range(&number, type_name::<T>(), at))
}

#[inline(always)]
pub fn int<T: Copy + Debug + TryInto<i64>>(number: T, at: At) -> Result<i64> {
    number.try_into().map_err(move |_| out_of_range(&number, "i64", at))
}

/// An integer will do if a float can hold it exactly.
#[inline(always)]
pub fn float(value: &Value, at: At) -> Result<f64> {
    match value.view::<i64>() {
        Some(&number) if number as f64 as i128 == i128::from(number) => Ok(number as f64),
        Some(number) => Err(out_of_range(number, "f64", at)),
        None => value.expect(at),
    }
}

#[cold]
#[inline(never)]
fn out_of_range(number: &dyn Debug, target: &str, at: At) -> Error {
    Error::arithmetic(format_args!("{number:?} does not fit in {target}"), at)
}
