//! How deep calls nest.

/// How many more levels calls may nest. As an argument it costs less than a thread-local would.
#[derive(Clone, Copy, Debug)]
pub struct Depth(u32);

impl Depth {
    pub const START: Self = Self(10_000);

    /// The depth inside one more call, if there is room for it.
    #[inline(always)]
    pub fn next_level(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }
}
