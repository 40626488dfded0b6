//! Pairs items with their positions.

/// Adds [`counted`](IntoCounted::counted) to everything that can be iterated.
pub trait IntoCounted: IntoIterator + Sized {
    /// Pairs each item with its position, as Rhai's `for (item, i) in items` does.
    ///
    /// Unlike [`Iterator::enumerate`], the item comes first and the position is a script integer.
    ///
    /// ```
    /// use ironloop_runtime::IntoCounted;
    ///
    /// assert!(["a", "b"].counted().eq([("a", 0), ("b", 1)]));
    /// ```
    #[inline]
    fn counted(self) -> Counted<Self::IntoIter> {
        Counted { items: self.into_iter(), position: -1 }
    }
}

impl<I: IntoIterator> IntoCounted for I {}

/// The iterator that [`IntoCounted::counted`] gives.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Counted<I> {
    items: I,
    position: i64,
}

impl<I: Iterator> Iterator for Counted<I> {
    type Item = (I::Item, i64);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.items.next()?;
        self.position += 1;
        Some((item, self.position))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.items.size_hint()
    }
}
