//! The characters that a face has.

use std::fmt::Write;

/// A set of characters, as hexadecimal lengths of the alternating runs that are absent and present.
///
/// It stays text, as in the index of installed fonts, because most runs of Swivel never look at it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Coverage(pub(super) Box<str>);

impl Coverage {
    #[cfg_attr(not(feature = "fonts"), allow(dead_code))]
    pub(super) fn new(codes: impl Iterator<Item = u32>) -> Self {
        let mut codes: Vec<_> = codes.filter(|&code| code <= char::MAX.into()).collect();
        codes.sort_unstable();
        codes.dedup();
        let (mut text, mut end) = (String::new(), 0);
        for run in codes.chunk_by(|before, after| before + 1 == *after) {
            _ = write!(text, "{:x},{:x},", run[0] - end, run.len());
            end = run[0] + run.len() as u32;
        }
        Self(text.into())
    }

    pub(super) fn contains(&self, character: char) -> bool {
        let (mut left, mut length, mut is_present) = (u32::from(character), 0, false);
        for byte in self.0.bytes() {
            match char::from(byte).to_digit(16) {
                Some(digit) => length = length << 4 | digit,
                None if left < length => return is_present,
                None => (left, length, is_present) = (left - length, 0, !is_present),
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::Coverage;

    #[test]
    fn holds_exactly_the_given_characters() {
        let codes = [0, 0x42, 0x41, 0x41, 0x44, 0x1f600];
        let coverage = Coverage::new(codes.into_iter());
        for character in ('\0'..'\u{100}').chain('\u{1f5fe}'..'\u{1f603}') {
            assert_eq!(coverage.contains(character), codes.contains(&character.into()));
        }
    }
}
