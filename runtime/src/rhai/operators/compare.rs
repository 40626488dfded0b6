//! The comparison operators, but for those of floats and timestamps.

use std::cmp::Ordering;

use super::float;
use crate::rhai::host::Wide;
use crate::rhai::value::{Within, all_pairs};
use crate::rhai::{At, Item, Map, Range, RangeInclusive, Result, Str, Timestamp, Value, no_match_for};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

/// Declares each comparison for two values of one type, and in modules for the mixed cases.
macro_rules! relations {
    ($($name:ident $relation:ident $symbol:literal $bound:ident $holds:ident;)*) => {
        $(
            #[inline(always)]
            pub fn $name<T: $bound>(a: T, b: T) -> bool {
                $bound::$name(&a, &b)
            }
        )*

        /// A character on the left, which compares as a string of one.
        pub mod char_and_text {
            use super::Str;

            $(
                #[inline]
                pub fn $name(a: char, b: &Str) -> bool {
                    super::$name(&Str::from(a), b)
                }
            )*
        }

        pub mod text_and_char {
            use super::Str;

            $(
                #[inline]
                pub fn $name(a: &Str, b: char) -> bool {
                    super::$name(a, &Str::from(b))
                }
            )*
        }

        /// Operands of any two types.
        pub mod any {
            use super::{At, Item, Relation, Result, relate};

            $(
                pub fn $name(a: &impl Item, b: &impl Item, at: At) -> Result<bool> {
                    relate(Relation::$relation, &a.as_value(), &b.as_value(), at)
                }
            )*
        }

        impl Relation {
            fn symbol(self) -> &'static str {
                match self {
                    $(Self::$relation => $symbol,)*
                }
            }

            fn holds(self, ordering: Ordering) -> bool {
                match self {
                    $(Self::$relation => ordering.$holds(),)*
                }
            }

            fn holds_fuzzily(self, a: impl float::Operand, b: impl float::Operand) -> bool {
                match self {
                    $(Self::$relation => float::$name(a, b),)*
                }
            }
        }
    };
}

relations! {
    eq Eq "==" PartialEq is_eq;
    ne Ne "!=" PartialEq is_ne;
    lt Lt "<" PartialOrd is_lt;
    le Le "<=" PartialOrd is_le;
    gt Gt ">" PartialOrd is_gt;
    ge Ge ">=" PartialOrd is_ge;
}

#[inline]
pub fn is_unit(a: &impl Item, (): ()) -> bool {
    a.is_unit()
}

#[inline]
pub fn is_not_unit(a: &impl Item, (): ()) -> bool {
    !a.is_unit()
}

#[inline]
pub fn unit_is((): (), b: &impl Item) -> bool {
    b.is_unit()
}

#[inline]
pub fn unit_is_not((): (), b: &impl Item) -> bool {
    !b.is_unit()
}

pub fn arrays_eq<T: Item>(a: &[T], b: &[T], at: At) -> Result<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    for (a, b) in a.iter().zip(b) {
        if !a.equals(b, at)? {
            return Ok(false);
        }
    }
    Ok(true)
}

pub fn arrays_ne<T: Item>(a: &[T], b: &[T], at: At) -> Result<bool> {
    Ok(!arrays_eq(a, b, at)?)
}

pub fn maps_eq<T: Item>(a: &Map<T>, b: &Map<T>, at: At) -> Result<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    for (key, a) in a.iter() {
        let Some(b) = b.get(key) else { return Ok(false) };
        if !entries_equal(a, b, at)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Unlike an array, a map fails for unlike types that have no `==`.
fn entries_equal<T: Item>(a: &T, b: &T, at: At) -> Result<bool> {
    Ok(a.equals(b, at)? || a.type_name() != b.type_name() && any::eq(a, b, at)?)
}

fn containers_equal(a: &Value, b: &Value, at: At) -> Result<bool> {
    all_pairs(a, b, |a, b, within| match within {
        Within::Array => a.equals(b, at),
        Within::Map => entries_equal(a, b, at),
    })
}

pub fn maps_ne<T: Item>(a: &Map<T>, b: &Map<T>, at: At) -> Result<bool> {
    Ok(!maps_eq(a, b, at)?)
}

/// [`Item::equals`] for dynamic values.
pub fn elements_equal(a: &Value, b: &Value, at: At) -> Result<bool> {
    let is_undecided = || a.same_type(b) || is_wide_beside_number(a, b);
    relate(Relation::Eq, a, b, at).or_else(|error| if is_undecided() { Err(error) } else { Ok(false) })
}

fn relate(relation: Relation, a: &Value, b: &Value, at: At) -> Result<bool> {
    let is_equality = matches!(relation, Relation::Eq | Relation::Ne);
    let given = |equal: bool| equal == (relation == Relation::Eq);
    let answer = match (a.untagged(), b.untagged()) {
        (Value::Int(a), Value::Int(b)) => Some(relation.holds(a.cmp(b))),
        (Value::Bool(a), Value::Bool(b)) => Some(relation.holds(a.cmp(b))),
        (Value::Char(a), Value::Char(b)) => Some(relation.holds(a.cmp(b))),
        (Value::Byte(a), Value::Byte(b)) => Some(relation.holds(a.cmp(b))),
        (Value::Str(a), Value::Str(b)) => Some(relation.holds(a.cmp(b))),
        (Value::Char(a), Value::Str(b)) => Some(relation.holds(Str::from(*a).cmp(b))),
        (Value::Str(a), Value::Char(b)) => Some(relation.holds(a.cmp(&Str::from(*b)))),
        (Value::Float(a), Value::Float(b)) => Some(relation.holds_fuzzily(*a, *b)),
        (Value::Float(a), Value::Int(b)) => Some(relation.holds_fuzzily(*a, *b)),
        (Value::Int(a), Value::Float(b)) => Some(relation.holds_fuzzily(*a, *b)),
        (Value::Unit, Value::Unit) => Some(relation == Relation::Eq),
        (Value::Array(_), Value::Array(_)) | (Value::Map(_), Value::Map(_)) if is_equality => {
            Some(given(containers_equal(a, b, at)?))
        }
        (Value::Blob(a), Value::Blob(b)) if is_equality => Some(given(a == b)),
        (Value::Byte(_), Value::Int(_) | Value::Float(_))
        | (Value::Int(_) | Value::Float(_), Value::Byte(_)) => None,
        (Value::Blob(_), Value::Char(_)) => None,
        _ if is_range(a) && is_range(b) => match a.same_type(b) {
            true => is_equality.then(|| given(crate::rhai::same(a, b))),
            false => (relation == Relation::Ne).then_some(true),
        },
        _ if !a.same_type(b) => (!is_wide_beside_number(a, b)).then_some(relation == Relation::Ne),
        (Value::Object(x), Value::Object(y)) if a.view::<Timestamp>().is_none() => match is_equality {
            true => x.0.equals(&*y.0).map(given),
            false => {
                x.0.compare(&*y.0).map(|ordering| ordering.is_some_and(|ordering| relation.holds(ordering)))
            }
        },
        _ => a.view::<Timestamp>().zip(b.view::<Timestamp>()).map(|(a, b)| relation.holds(a.0.cmp(&b.0))),
    };
    answer.ok_or_else(|| no_match_for(relation.symbol(), &[a, b], at))
}

/// To call these two unlike, and so neither less nor greater, would be a wrong answer.
fn is_wide_beside_number(a: &Value, b: &Value) -> bool {
    let is_number =
        |value: &Value| matches!(value.untagged(), Value::Int(_) | Value::Float(_) | Value::Byte(_));
    is_number(a) && Wide::of(b).is_some() || is_number(b) && Wide::of(a).is_some()
}

fn is_range(value: &Value) -> bool {
    value.view::<Range>().is_some() || value.view::<RangeInclusive>().is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rhai::{Blob, dynamic, through, until};

    const AT: At = At::NOWHERE;

    type Comparison = fn(&Value, &Value, At) -> Result<bool>;

    #[test]
    fn the_rows_agree_with_the_general_case() {
        let values: [Value; 16] = [
            ().into(),
            true.into(),
            1_i64.into(),
            2_i64.into(),
            1.0.into(),
            f64::NAN.into(),
            1_u8.into(),
            'a'.into(),
            "a".into(),
            "ab".into(),
            vec![1_i64].into(),
            Map::<Value>::new().into(),
            Blob(vec![1]).into(),
            until(1, 2).into(),
            through(1, 2).into(),
            Timestamp(std::time::Instant::now()).into(),
        ];
        let pairs: [(Comparison, Comparison); 6] = [
            (dynamic::eq, any::eq),
            (dynamic::ne, any::ne),
            (dynamic::lt, any::lt),
            (dynamic::le, any::le),
            (dynamic::gt, any::gt),
            (dynamic::ge, any::ge),
        ];
        for (by_row, general) in pairs {
            for a in &values {
                for b in &values {
                    assert_eq!(by_row(a, b, AT).ok(), general(a, b, AT).ok(), "{a:?} and {b:?}");
                }
            }
        }
    }

    #[test]
    fn only_an_array_forgives_types_that_have_no_equality() {
        let (a, b) = (Value::from(until(1, 2)), Value::from(through(1, 2)));
        assert!(!any::eq(&vec![a.clone()], &vec![b.clone()], AT).unwrap());
        let error = maps_eq(&Map::from([(Str::new(), a)]), &Map::from([(Str::new(), b)]), AT).unwrap_err();
        assert_eq!(error.to_string(), "Function not found: == (range, range=)");
    }
}
