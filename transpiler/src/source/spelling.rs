//! "Did you mean".

/// The candidate that `name` is most likely a misspelling of, if any is near enough.
pub fn closest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    // Each segment of a path would otherwise make room for slips in the others.
    let longest = name.split("::").map(|segment| segment.chars().count()).max().unwrap_or(0);
    // Any letter is one slip away from any other.
    let allowance = if longest > 1 { longest.max(3) / 3 } else { 0 };
    let folded = name.to_lowercase();
    // Each slip brings in at most one kind of character, which is far quicker to count.
    let own = kinds_of_character(name);
    let may_be_near =
        |other: u64| (own & !other).count_ones().max((other & !own).count_ones()) as usize <= allowance;
    (candidates
        .into_iter()
        .filter(|&candidate| candidate != name && may_be_near(kinds_of_character(candidate))))
    .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
    .filter(|&(distance, _)| distance <= allowance)
    .min()
    .map(|(_, candidate)| candidate)
}

/// A bit for each, which several may share.
fn kinds_of_character(name: &str) -> u64 {
    name.bytes().filter(u8::is_ascii).fold(0, |kinds, byte| kinds | 1 << (byte.to_ascii_uppercase() % 64))
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn finds_a_slip_of_a_letter_or_of_case() {
        let names = ["price", "prices", "quantity", "Gold"];
        assert_eq!(closest("prise", names), Some("price"));
        assert_eq!(closest("qauntity", names), Some("quantity"));
        assert_eq!(closest("GOLD", names), Some("Gold"));
        assert_eq!(closest("Unit::neww", ["Unit::heal"]), None);
        assert_eq!(closest("weight", names), None);
        assert_eq!(closest("x", ["M", "y"]), None);
    }
}
