//! Counting through any region of integers or characters.

use super::Region;
use super::cuts::Cut;
use crate::monte::{At, Boxable, Error, Int, Integer, Result, Value, int};

/// The values of a region, in ascending order.
pub struct Points {
    region: Region,
    next_span: usize,
    next: Int,
    /// Where the current span stops, if it does.
    end: Option<Int>,
}

pub fn points(region: &Region, at: At) -> Result<Points> {
    match (region.0.space, region.span(0)) {
        (_, None) | ("Int" | "Char", Some((Some(_), _))) => {
            Ok(Points { region: region.clone(), next_span: 0, next: Int::Word(0), end: Some(Int::Word(0)) })
        }
        _ => Err(Error::failed(format_args!("cannot count through {region}"), at)),
    }
}

impl Points {
    #[inline]
    fn next_number(&mut self) -> Option<Int> {
        while self.end.as_ref().is_some_and(|end| int::equal(&self.next, end)) {
            self.enter_next_span()?;
        }
        let following = int::next(&self.next);
        Some(std::mem::replace(&mut self.next, following))
    }

    fn enter_next_span(&mut self) -> Option<()> {
        let (start, end) = self.region.span(self.next_span)?;
        self.next = start?.successor()?;
        self.end = end.and_then(Cut::successor);
        self.next_span += 1;
        Some(())
    }
}

impl Iterator for Points {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        if self.region.0.space == "Int" {
            return self.next_number().map(Int::into_value);
        }
        // Surrogates are passed over.
        loop {
            let code = u32::try_from(self.next_number()?.saturated())
                .ok()
                .filter(|&code| code <= char::MAX.into())?;
            if let Some(character) = char::from_u32(code) {
                return Some(Value::Char(character));
            }
        }
    }

    /// Lets a list of absurdly many integers be refused at the start.
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left_in_span = match &self.end {
            _ if self.region.0.space != "Int" => 0,
            Some(end) => int::subtract(end, &self.next).saturated(),
            None => i64::MAX,
        };
        (usize::try_from(left_in_span).unwrap_or(usize::MAX), None)
    }
}
