//! Functions that call back a script function which the transpiler knows, as a Rust closure.
//!
//! Each adds its own frame to an error, under the name that the interpreter gives it.

pub mod arrays {
    use crate::rhai::Result;
    use crate::rhai::host::check_limits;
    use crate::rhai::library::position;
    use crate::rhai::prelude::*;

    #[inline]
    pub fn map<T, U>(array: &[T], mut convert: impl FnMut(&T, i64) -> Result<U>, at: At) -> Result<Vec<U>> {
        let mut converted = Vec::with_capacity(array.len());
        for (element, index) in array.iter().counted() {
            converted.push(convert(element, index).in_builtin("map", at)?);
        }
        Ok(converted)
    }

    /// The element is the callback's `this`.
    #[inline]
    pub fn for_each<T, U>(
        array: &mut [T],
        mut visit: impl FnMut(&mut T, i64) -> Result<U>,
        at: At,
    ) -> Result<()> {
        let mut elements = array.iter_mut().counted();
        elements.try_for_each(|(element, index)| visit(element, index).map(drop)).in_builtin("for_each", at)
    }

    #[inline]
    pub fn filter<T: Clone>(
        array: &[T],
        mut test: impl FnMut(&T, i64) -> Result<bool>,
        at: At,
    ) -> Result<Vec<T>> {
        let mut passed = Vec::new();
        for (element, index) in array.iter().counted() {
            if test(element, index).in_builtin("filter", at)? {
                passed.push(element.clone());
            }
        }
        Ok(passed)
    }

    #[inline]
    pub fn zip<T, U>(
        left: &[T],
        right: &[T],
        mut combine: impl FnMut(&T, &T, i64) -> Result<U>,
        at: At,
    ) -> Result<Vec<U>> {
        let mut combined = Vec::with_capacity(left.len().min(right.len()));
        for ((a, b), index) in left.iter().zip(right).counted() {
            combined.push(combine(a, b, index).in_builtin("zip", at)?);
        }
        Ok(combined)
    }

    /// `reduce` from unit.
    #[inline]
    pub fn reduce<T, U>(
        array: &[T],
        mut step: impl FnMut(Option<U>, &T, i64) -> Result<U>,
        at: At,
    ) -> Result<Option<U>> {
        fold(array, |sum, element, index| step(sum, element, index).map(Some), None, at)
    }

    #[inline]
    pub fn reduce_rev<T, U>(
        array: &[T],
        mut step: impl FnMut(Option<U>, &T, i64) -> Result<U>,
        at: At,
    ) -> Result<Option<U>> {
        fold_rev(array, |sum, element, index| step(sum, element, index).map(Some), None, at)
    }

    /// `reduce` from a seed.
    #[inline]
    pub fn fold<T, U>(
        array: &[T],
        mut step: impl FnMut(U, &T, i64) -> Result<U>,
        seed: U,
        at: At,
    ) -> Result<U> {
        let mut elements = array.iter().counted();
        elements.try_fold(seed, |sum, (element, index)| step(sum, element, index)).in_builtin("reduce", at)
    }

    #[inline]
    pub fn fold_rev<T, U>(
        array: &[T],
        mut step: impl FnMut(U, &T, i64) -> Result<U>,
        seed: U,
        at: At,
    ) -> Result<U> {
        let mut elements = array.iter().enumerate();
        elements
            .try_rfold(seed, |sum, (index, element)| step(sum, element, index as i64))
            .in_builtin("reduce_rev", at)
    }

    #[inline]
    pub fn some<T>(array: &[T], test: impl FnMut(&T, i64) -> Result<bool>, at: At) -> Result<bool> {
        Ok(first(array.iter(), 0, test).in_builtin("some", at)?.is_some())
    }

    #[inline]
    pub fn all<T>(array: &[T], mut test: impl FnMut(&T, i64) -> Result<bool>, at: At) -> Result<bool> {
        let failure = first(array.iter(), 0, |element, index| Ok(!test(element, index)?));
        Ok(failure.in_builtin("all", at)?.is_none())
    }

    /// `index_of` with a test.
    #[inline]
    pub fn position<T>(array: &[T], test: impl FnMut(&T, i64) -> Result<bool>, at: At) -> Result<i64> {
        position_from(array, test, 0, at)
    }

    #[inline]
    pub fn position_from<T>(
        array: &[T],
        test: impl FnMut(&T, i64) -> Result<bool>,
        start: i64,
        at: At,
    ) -> Result<i64> {
        first(array.iter(), start, test).in_builtin("index_of", at).map(position::or_minus_one)
    }

    #[inline]
    pub fn find<T: Clone>(
        array: &[T],
        test: impl FnMut(&T, i64) -> Result<bool>,
        at: At,
    ) -> Result<Option<T>> {
        find_from(array, test, 0, at)
    }

    #[inline]
    pub fn find_from<T: Clone>(
        array: &[T],
        test: impl FnMut(&T, i64) -> Result<bool>,
        start: i64,
        at: At,
    ) -> Result<Option<T>> {
        let found = first(array.iter(), start, test).in_builtin("index_of", at)?;
        Ok(found.map(|index| array[index].clone()))
    }

    pub fn drain_where<T>(
        array: &mut Vec<T>,
        mut test: impl FnMut(&T, i64) -> Result<bool>,
        at: At,
    ) -> Result<Vec<T>> {
        take_out(array, |element, index| test(element, index)).in_builtin("drain", at)
    }

    pub fn retain_where<T>(
        array: &mut Vec<T>,
        mut test: impl FnMut(&T, i64) -> Result<bool>,
        at: At,
    ) -> Result<Vec<T>> {
        take_out(array, |element, index| Ok(!test(element, index)?)).in_builtin("retain", at)
    }

    /// An error of the comparer is swallowed, and counts as "different", unless it is a limit's.
    pub fn dedup_by<T>(
        array: &mut Vec<T>,
        mut are_same: impl FnMut(&T, &T) -> Result<bool>,
        _: At,
    ) -> Result<()> {
        array.dedup_by(|next, kept| are_same(kept, next).unwrap_or(false));
        check_limits()
    }

    /// The position of the first element from `start` on that passes the test.
    #[inline]
    pub(in crate::rhai::library) fn first<E>(
        elements: impl ExactSizeIterator<Item = E>,
        start: i64,
        mut test: impl FnMut(E, i64) -> Result<bool>,
    ) -> Result<Option<usize>> {
        let start = position::nearest(elements.len(), start);
        for (index, element) in elements.enumerate().skip(start) {
            if test(element, index as i64)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// Removes the elements that pass the test. After an error, those removed so far are gone.
    pub(in crate::rhai::library) fn take_out<T>(
        array: &mut Vec<T>,
        mut test: impl FnMut(&mut T, i64) -> Result<bool>,
    ) -> Result<Vec<T>> {
        let (mut index, mut failure) = (-1, None);
        let taken = array.extract_if(.., |element| {
            index += 1;
            failure.is_none() && test(element, index).map_err(|error| failure = Some(error)).unwrap_or(false)
        });
        let taken = taken.collect();
        failure.map_or(Ok(taken), Err)
    }
}

pub mod maps {
    use crate::rhai::Result;
    use crate::rhai::library::map::keys;
    use crate::rhai::prelude::*;

    /// The interpreter names this function's frame `filter`.
    pub fn map<T, U>(map: &Map<T>, mut convert: impl FnMut(&Str, &T) -> Result<U>, at: At) -> Result<Map<U>> {
        let mut converted = Map::new();
        for (key, value) in map.iter() {
            converted.insert(key, convert(key, value).in_builtin("filter", at)?);
        }
        Ok(converted)
    }

    pub fn filter<T: Clone>(
        map: &Map<T>,
        mut test: impl FnMut(&Str, &T) -> Result<bool>,
        at: At,
    ) -> Result<Map<T>> {
        let mut passed = Map::new();
        for (key, value) in map.iter() {
            if test(key, value).in_builtin("filter", at)? {
                passed.insert(key, value.clone());
            }
        }
        Ok(passed)
    }

    pub fn drain<T>(
        map: &mut Map<T>,
        mut test: impl FnMut(&Str, &T) -> Result<bool>,
        at: At,
    ) -> Result<Map<T>> {
        take_out(map, |key, value| test(key, value)).in_builtin("drain", at)
    }

    pub fn retain<T>(
        map: &mut Map<T>,
        mut test: impl FnMut(&Str, &T) -> Result<bool>,
        at: At,
    ) -> Result<Map<T>> {
        take_out(map, |key, value| Ok(!test(key, value)?)).in_builtin("retain", at)
    }

    /// Removes the entries that pass the test. An entry whose test fails with an error is lost too.
    pub(in crate::rhai::library) fn take_out<T>(
        map: &mut Map<T>,
        mut test: impl FnMut(&Str, &mut T) -> Result<bool>,
    ) -> Result<Map<T>> {
        let mut taken = Map::new();
        for key in keys(map) {
            let verdict = map.get_mut(&key).map_or(Ok(false), |value| test(&key, value));
            if !matches!(verdict, Ok(false)) {
                taken.extend(map.remove(&key).map(|value| (key, value)));
            }
            verdict?;
        }
        Ok(taken)
    }
}
