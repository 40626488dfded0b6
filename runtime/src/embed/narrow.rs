//! The number types of an application that are smaller than a script's.

use std::fmt::Debug;

/// A number type of the host's that cannot hold all of a script's numbers.
pub trait Narrow: Sized {
    /// The script's type.
    type Wide: Copy + Debug;

    /// Nothing if it does not fit.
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
