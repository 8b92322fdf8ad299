//! Bytes as text: UTF-8 where they are valid, and Latin-1 where they are not.

/// The first character of `bytes` and how many bytes it takes.
/// `None` if there are none, or if they stop inside a character and `more_may_come`.
pub fn first_char(bytes: &[u8], more_may_come: bool) -> Option<(char, usize)> {
    let lead = *bytes.first()?;
    let start = &bytes[..bytes.len().min(4)];
    let valid = start.utf8_chunks().next()?.valid();
    match valid.chars().next() {
        Some(c) => Some((c, c.len_utf8())),
        None if more_may_come && is_cut_short(start) => None,
        None => Some((lead.into(), 1)),
    }
}

fn is_cut_short(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_not_utf8_is_latin1() {
        assert_eq!(first_char("€!".as_bytes(), true), Some(('€', 3)));
        assert_eq!(first_char(b"\xe9!", true), Some(('é', 1)));
        assert_eq!(first_char(b"\xe9", true), None);
        assert_eq!(first_char(b"\xe9", false), Some(('é', 1)));
    }
}
