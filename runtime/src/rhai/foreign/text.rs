//! Strings of any kind.

use crate::Str;

pub trait Text {
    fn as_text(&self) -> &str;

    #[inline(always)]
    fn text_bytes(&self) -> &[u8] {
        self.as_text().as_bytes()
    }

    #[inline]
    fn to_text(&self) -> Str {
        self.as_text().into()
    }
}

impl Text for str {
    #[inline(always)]
    fn as_text(&self) -> &str {
        self
    }
}

impl Text for String {
    #[inline(always)]
    fn as_text(&self) -> &str {
        self
    }
}

impl<T: Text + ?Sized> Text for &T {
    #[inline(always)]
    fn as_text(&self) -> &str {
        T::as_text(self)
    }
}

impl Text for Str {
    #[inline(always)]
    fn as_text(&self) -> &str {
        self.as_str()
    }

    #[inline(always)]
    fn text_bytes(&self) -> &[u8] {
        self.as_bytes()
    }
}

#[inline(always)]
pub fn text(text: &(impl Text + ?Sized)) -> &str {
    text.as_text()
}

macro_rules! on_bytes {
    ($($name:ident)*) => {$(
        #[inline(always)]
        pub fn $name(a: &(impl Text + ?Sized), b: &(impl Text + ?Sized)) -> bool {
            a.text_bytes().$name(b.text_bytes())
        }
    )*};
}

on_bytes!(starts_with ends_with);

macro_rules! comparisons {
    ($($name:ident $operator:tt)*) => {$(
        #[inline(always)]
        pub fn $name(a: &(impl Text + ?Sized), b: &(impl Text + ?Sized)) -> bool {
            a.text_bytes() $operator b.text_bytes()
        }
    )*};
}

comparisons!(eq == ne != lt < le <= gt > ge >=);

#[inline(always)]
pub fn is_text(optional: &Option<impl Text>, text: &str) -> bool {
    optional.as_ref().is_some_and(|present| eq(present, text))
}

#[inline(always)]
pub fn is_not_text(optional: &Option<impl Text>, text: &str) -> bool {
    !is_text(optional, text)
}

#[inline]
pub fn contains(text: &(impl Text + ?Sized), part: &(impl Text + ?Sized)) -> bool {
    text.as_text().contains(part.as_text())
}

#[inline]
pub fn join(first: &(impl Text + ?Sized), second: &(impl Text + ?Sized)) -> Str {
    let mut joined = first.to_text();
    joined.push_str(second.as_text());
    joined
}

#[inline]
pub fn char_count(text: &(impl Text + ?Sized)) -> i64 {
    text.as_text().chars().count() as i64
}

#[inline(always)]
pub fn is_blank(text: &(impl Text + ?Sized)) -> bool {
    text.text_bytes().is_empty()
}

pub fn to_upper(text: &(impl Text + ?Sized)) -> Str {
    text.as_text().to_uppercase().into()
}

pub fn to_lower(text: &(impl Text + ?Sized)) -> Str {
    text.as_text().to_lowercase().into()
}
