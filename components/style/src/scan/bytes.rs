//! Finds the bytes that can change a sheet's structure, 64 at a time.
//!
//! The tests on a chunk have no branches, so the compiler turns them into vector instructions on any
//! target. Their results are packed into a mask, whose set bits are then visited in order.

const CHUNK: usize = 64;

/// The positions of `{ } ( ) [ ] ; " ' / @ \ |`. `|` is not needed, but the range test for `{` and
/// `}` includes it.
pub(super) struct Specials<'a> {
    bytes: &'a [u8],
    /// Where the chunk of `mask` begins.
    start: usize,
    /// A bit for each special byte in the chunk that is still to come.
    mask: u64,
    with_semicolons: bool,
}

impl<'a> Specials<'a> {
    pub(super) fn new(bytes: &'a [u8], with_semicolons: bool) -> Self {
        Self { bytes, start: 0, mask: mask_of(bytes, with_semicolons), with_semicolons }
    }

    /// Passes over all before `position`, which must not lie behind.
    #[inline]
    pub(super) fn skip_to(&mut self, position: usize) {
        match position - self.start {
            offset @ ..CHUNK => self.mask &= u64::MAX << offset,
            _ => self.load(position),
        }
    }

    fn load(&mut self, start: usize) {
        self.start = start;
        self.mask = mask_of(self.bytes.get(start..).unwrap_or_default(), self.with_semicolons);
    }
}

impl Iterator for Specials<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.mask == 0 {
            if self.start + CHUNK >= self.bytes.len() {
                return None;
            }
            self.load(self.start + CHUNK);
        }
        let position = self.start + self.mask.trailing_zeros() as usize;
        self.mask &= self.mask - 1;
        Some(position)
    }
}

/// The mask of the first chunk of `bytes`.
fn mask_of(bytes: &[u8], with_semicolons: bool) -> u64 {
    /// Multiplying by this gathers the lowest bit of each byte in the highest byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let mut padded = [0; CHUNK];
    let chunk = bytes.first_chunk::<CHUNK>().unwrap_or_else(|| {
        padded[..bytes.len()].copy_from_slice(bytes);
        &padded
    });
    let mut flags = [0; CHUNK];
    for (flag, &byte) in flags.iter_mut().zip(chunk) {
        *flag = u8::from(is_special(byte) | with_semicolons & (byte == b';'));
    }
    let words = flags.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word));
    words.rfold(0, |mask, word| mask << 8 | word.wrapping_mul(GATHER) >> 56)
}

#[inline]
fn is_special(byte: u8) -> bool {
    // `[ \ ]` differ from `{ | }` only as capitals do from small letters, and `' ( )` are neighbours.
    ((byte | 0x20).wrapping_sub(b'{') < 3)
        | (byte.wrapping_sub(b'\'') < 3)
        | (byte == b'"')
        | (byte == b'/')
        | (byte == b'@')
}
