//! Quasi-patterns.

use super::search::find;
use super::{Bytes, Sequence, Str, to_bytes};
use crate::monte::{At, Boxable, Operand, Result, Value, to_text};

/// The texts of the holes, or null if the specimen does not match. A part is a text, or null for a hole.
pub fn quasi_match(specimen: &impl Operand, parts: Vec<Value>, at: At) -> Result<Value> {
    match_parts::<Str>(&specimen.to_value(), &parts, |part| to_text(part, at))
}

/// Unlike one for text, a pattern for bytes never matches if it has two holes in a row.
pub fn quasi_match_bytes(specimen: &impl Operand, parts: Vec<Value>, at: At) -> Result<Value> {
    if parts.windows(2).any(|neighbours| neighbours.iter().all(Value::is_unit)) {
        return Ok(Value::Unit);
    }
    match_parts::<Bytes>(&specimen.to_value(), &parts, |part| to_bytes(part, at))
}

fn match_parts<S: Sequence>(
    specimen: &Value,
    parts: &[Value],
    spell: impl Fn(&Value) -> Result<S>,
) -> Result<Value> {
    let Some(specimen) = specimen.view::<S>() else { return Ok(Value::Unit) };
    let parts = parts.iter().map(|part| (!part.is_unit()).then(|| spell(part)).transpose());
    Ok(holes(specimen.bytes(), &parts.collect::<Result<Vec<_>>>()?).into_value())
}

/// A hole ends where the next text first occurs, and is never tried at another length.
fn holes<S: Sequence>(mut rest: &[u8], parts: &[Option<S>]) -> Option<Vec<Value>> {
    let mut holes = Vec::new();
    for (position, part) in parts.iter().enumerate() {
        if let Some(text) = part {
            rest = rest.strip_prefix(text.bytes())?;
            continue;
        }
        let end = match parts.get(position + 1) {
            Some(Some(text)) => find(rest, text.bytes())?,
            Some(None) => 0,
            None => rest.len(),
        };
        holes.push(S::of_bytes(&rest[..end]).into_value());
        rest = &rest[end..];
    }
    rest.is_empty().then_some(holes)
}
