//! `==` on [`Value`], by Rust's rules rather than a script's.

use super::{Inner, Value};
use crate::rhai::value::is_alike;
use crate::rhai::{Timestamp, same};

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        are_equal(&self.0, &other.0)
    }
}

fn are_equal(a: &Inner, b: &Inner) -> bool {
    match (a.untagged(), b.untagged()) {
        (Inner::Float(a), Inner::Float(b)) => a == b,
        (&Inner::Byte(byte), &Inner::Int(number)) | (&Inner::Int(number), &Inner::Byte(byte)) => {
            number == i64::from(byte)
        }
        (Inner::Array(_), Inner::Array(_)) | (Inner::Map(_), Inner::Map(_)) => is_alike(a, b, are_equal),
        (Inner::FnPtr(a), Inner::FnPtr(b)) => a.is_clone_of(b),
        _ => same(a, b) || a.view::<Timestamp>().is_some_and(|a| Some(a) == b.view()),
    }
}

macro_rules! scalars {
    ($($type:ty => |$value:ident, $other:ident| $test:expr;)*) => {$(
        impl PartialEq<$type> for Value {
            fn eq(&self, $other: &$type) -> bool {
                let $value = self;
                $test
            }
        }
    )*};
}

scalars! {
    bool => |value, truth| value.as_bool() == Some(*truth);
    i64 => |value, number| value.as_int() == Some(*number);
    f64 => |value, number| value.as_float() == Some(*number);
    char => |value, character| value.0.view() == Some(character);
    str => |value, text| value.as_str() == Some(text);
    &str => |value, text| value.as_str() == Some(*text);
    String => |value, text| value.as_str() == Some(text.as_str());
}
