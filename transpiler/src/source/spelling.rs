//! "Did you mean".

/// The candidate that `name` is most likely a misspelling of, if any is near enough.
pub fn closest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    // Each segment of a path would otherwise make room for slips in the others.
    let longest = name.split("::").map(|segment| segment.chars().count()).max().unwrap_or(0);
    // Any letter is one slip away from any other.
    let allowance = if longest > 1 { longest.max(3) / 3 } else { 0 };
    let folded = name.to_lowercase();
    (candidates.into_iter().filter(|&candidate| candidate != name))
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowance)
        .min()
        .map(|(_, candidate)| candidate)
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
