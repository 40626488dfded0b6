//! Builds a long literal in parts.

/// Rust's compile time grows with the square of the values that one function holds at once, so each part of
/// a long literal gets a function of its own.
pub trait Extended<T>: Extend<T> + Sized {
    #[inline(never)]
    #[must_use]
    fn extended<const N: usize>(mut self, part: impl FnOnce() -> [T; N]) -> Self {
        self.extend(part());
        self
    }
}

impl<T> Extended<T> for Vec<T> {}
impl<V> Extended<(crate::Str, V)> for crate::Map<V> {}
