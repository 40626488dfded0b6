//! Functions that call back through a pointer, which may bind an element to `this` and change it.

use crate::At;
use crate::rhai::{FnPtr, Result, This, Value};

/// Any answer but `true` counts as false.
fn is_true(answer: Value) -> bool {
    answer.view() == Some(&true)
}

pub mod arrays {
    use super::{At, FnPtr, Result, This, Value, is_true};
    use crate::IntoCounted as _;
    use crate::rhai::library::callbacks::arrays::{dedup_by, first, take_out};
    use crate::rhai::library::{position, sort as sorting};

    /// Calls `pointer` with as many of the element and its index as it takes.
    fn visit(
        caller: &'static str,
        pointer: &FnPtr,
        element: &mut Value,
        index: i64,
        at: At,
    ) -> Result<Value> {
        pointer.call_back(caller, This::Mutable(element), &mut [], Some(index.into()), Some(0), at)
    }

    pub(in crate::rhai::library) fn test(
        caller: &'static str,
        pointer: &FnPtr,
        at: At,
    ) -> impl Fn(&mut Value, i64) -> Result<bool> {
        move |element, index| visit(caller, pointer, element, index, at).map(is_true)
    }

    /// The element is always `this`, so the one parameter is the index.
    pub fn for_each(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<()> {
        for (element, index) in array.iter_mut().counted() {
            pointer.call_back("for_each", This::Mutable(element), &mut [], Some(index.into()), None, at)?;
        }
        Ok(())
    }

    pub fn map(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<Vec<Value>> {
        let mut converted = Vec::with_capacity(array.len());
        for (element, index) in array.iter_mut().counted() {
            converted.push(visit("map", pointer, element, index, at)?);
        }
        Ok(converted)
    }

    pub fn filter(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<Vec<Value>> {
        let passes = test("filter", pointer, at);
        let mut passed = Vec::new();
        for (element, index) in array.iter_mut().counted() {
            if passes(element, index)? {
                passed.push(element.clone());
            }
        }
        Ok(passed)
    }

    pub fn zip(left: &[Value], right: &[Value], pointer: &FnPtr, at: At) -> Result<Vec<Value>> {
        let combine = |((a, b), index): ((&Value, &Value), i64)| {
            pointer.call_back("zip", This::Unbound, &mut [a.clone(), b.clone()], Some(index.into()), None, at)
        };
        left.iter().zip(right).counted().map(combine).collect()
    }

    pub fn reduce(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<Value> {
        fold(array, pointer, Value::Unit, at)
    }

    pub fn reduce_rev(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<Value> {
        fold_rev(array, pointer, Value::Unit, at)
    }

    pub fn fold(array: &mut [Value], pointer: &FnPtr, seed: Value, at: At) -> Result<Value> {
        array.iter_mut().enumerate().try_fold(seed, step("reduce", pointer, at))
    }

    pub fn fold_rev(array: &mut [Value], pointer: &FnPtr, seed: Value, at: At) -> Result<Value> {
        array.iter_mut().enumerate().try_rfold(seed, step("reduce_rev", pointer, at))
    }

    fn step(
        caller: &'static str,
        pointer: &FnPtr,
        at: At,
    ) -> impl Fn(Value, (usize, &mut Value)) -> Result<Value> {
        move |sum, (index, element)| {
            pointer.call_back(
                caller,
                This::Mutable(element),
                &mut [sum],
                Some(Value::Int(index as i64)),
                Some(1),
                at,
            )
        }
    }

    pub fn some(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<bool> {
        Ok(first(array.iter_mut(), 0, test("some", pointer, at))?.is_some())
    }

    pub fn all(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<bool> {
        let passes = test("all", pointer, at);
        Ok(first(array.iter_mut(), 0, |element, index| Ok(!passes(element, index)?))?.is_none())
    }

    pub fn position(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<i64> {
        position_from(array, pointer, 0, at)
    }

    pub fn position_from(array: &mut [Value], pointer: &FnPtr, start: i64, at: At) -> Result<i64> {
        first(array.iter_mut(), start, test("index_of", pointer, at)).map(position::or_minus_one)
    }

    pub fn find(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<Value> {
        find_from(array, pointer, 0, at)
    }

    pub fn find_from(array: &mut [Value], pointer: &FnPtr, start: i64, at: At) -> Result<Value> {
        let found = first(array.iter_mut(), start, test("index_of", pointer, at))?;
        Ok(found.map_or(Value::Unit, |index| array[index].clone()))
    }

    pub fn find_map(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<Value> {
        find_map_from(array, pointer, 0, at)
    }

    pub fn find_map_from(array: &mut [Value], pointer: &FnPtr, start: i64, at: At) -> Result<Value> {
        let start = position::nearest(array.len(), start);
        for (element, index) in array.iter_mut().counted().skip(start) {
            let answer = visit("find_map", pointer, element, index, at)?;
            if !answer.is_unit() {
                return Ok(answer);
            }
        }
        Ok(Value::Unit)
    }

    pub fn drain(array: &mut Vec<Value>, pointer: &FnPtr, at: At) -> Result<Vec<Value>> {
        take_out(array, test("drain", pointer, at))
    }

    pub fn retain(array: &mut Vec<Value>, pointer: &FnPtr, at: At) -> Result<Vec<Value>> {
        let passes = test("retain", pointer, at);
        take_out(array, |element, index| Ok(!passes(element, index)?))
    }

    fn compare(pointer: &FnPtr, a: &Value, b: &Value, at: At) -> Result<Value> {
        pointer.invoke(This::Unbound, &mut [a.clone(), b.clone()], at)
    }

    pub fn dedup(array: &mut Vec<Value>, pointer: &FnPtr, at: At) -> Result<()> {
        dedup_by(array, |a, b| compare(pointer, a, b, at).map(is_true), at)
    }

    pub fn sort(array: &mut [Value], pointer: &FnPtr, at: At) -> Result<()> {
        sorting::sort_by_answer(array, |a, b| compare(pointer, a, b, at), at)
    }

    pub fn order(array: &[Value], pointer: &FnPtr, at: At) -> Result<Vec<Value>> {
        sorting::on_copy(array, |copy| sort(copy, pointer, at))
    }
}

pub mod maps {
    use super::{At, FnPtr, Result, This, Value, is_true};
    use crate::rhai::library::callbacks::maps::take_out;
    use crate::rhai::library::map::keys;
    use crate::{Map, Str};

    /// Calls `pointer` with the key, and the value either as `this` or after it.
    fn visit(caller: &'static str, pointer: &FnPtr, key: &Str, value: &mut Value, at: At) -> Result<Value> {
        pointer.call_back(caller, This::Mutable(value), &mut [key.clone().into()], None, Some(1), at)
    }

    /// The interpreter names this function's frame `filter`.
    pub fn map(map: &mut Map<Value>, pointer: &FnPtr, at: At) -> Result<Map<Value>> {
        filter_map(map, |key, value| visit("filter", pointer, key, value, at).map(Some))
    }

    pub fn filter(map: &mut Map<Value>, pointer: &FnPtr, at: At) -> Result<Map<Value>> {
        filter_map(map, |key, value| {
            Ok(is_true(visit("filter", pointer, key, value, at)?).then(|| value.clone()))
        })
    }

    pub fn drain(map: &mut Map<Value>, pointer: &FnPtr, at: At) -> Result<Map<Value>> {
        take_out(map, |key, value| visit("drain", pointer, key, value, at).map(is_true))
    }

    pub fn retain(map: &mut Map<Value>, pointer: &FnPtr, at: At) -> Result<Map<Value>> {
        take_out(map, |key, value| Ok(!is_true(visit("retain", pointer, key, value, at)?)))
    }

    fn filter_map(
        map: &mut Map<Value>,
        convert: impl Fn(&Str, &mut Value) -> Result<Option<Value>>,
    ) -> Result<Map<Value>> {
        let mut converted = Map::new();
        for key in keys(map) {
            if let Some(value) = map.get_mut(&key)
                && let Some(answer) = convert(&key, value)?
            {
                converted.insert(&key, answer);
            }
        }
        Ok(converted)
    }
}
