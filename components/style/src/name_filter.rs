//! Rules out most attribute names without hashing them.

/// A set of names that may say yes wrongly, but never no. It knows each by its length and its first
/// and last letters, in any case.
#[derive(Clone, Debug, Default)]
pub(crate) struct NameFilter([u64; 32]);

impl NameFilter {
    pub(crate) fn insert(&mut self, name: &str) {
        let (word, bit) = Self::position(name.as_bytes());
        self.0[word] |= bit;
    }

    #[inline]
    pub(crate) fn may_contain(&self, name: impl AsRef<[u8]>) -> bool {
        let (word, bit) = Self::position(name.as_ref());
        self.0[word] & bit != 0
    }

    #[inline]
    fn position(name: &[u8]) -> (usize, u64) {
        let letter = |byte: Option<&u8>| usize::from(*byte.unwrap_or(&0)) % 32;
        let (first, last) = (letter(name.first()), letter(name.last()));
        (first, 1 << ((last + name.len() * 7) % 64))
    }
}
