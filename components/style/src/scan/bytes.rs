//! Tests on many bytes at once. Their results are packed into a mask with a bit for each byte.

use wide::{u8x16, u8x64};

const CHUNK: usize = 64;
const CASE_BIT: u8 = 0x20;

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
    let mut padded = [0; CHUNK];
    let chunk = bytes.first_chunk::<CHUNK>().unwrap_or_else(|| {
        padded[..bytes.len()].copy_from_slice(bytes);
        &padded
    });
    let chunk = u8x64::from_array(*chunk);
    let three_from = |first, bytes: u8x64| (bytes - u8x64::splat(first)).simd_le(2);
    // `[ \ ]` differ from `{ | }` only as capitals do from small letters, and `' ( )` are neighbours.
    let brackets = three_from(b'{', chunk | u8x64::splat(CASE_BIT)) | three_from(b'\'', chunk);
    let others = chunk.simd_eq(b'"') | chunk.simd_eq(b'/') | chunk.simd_eq(b'@');
    let semicolons = if with_semicolons { chunk.simd_eq(b';') } else { u8x64::ZERO };
    (brackets | others | semicolons).to_bitmask()
}

/// How many of the first bytes can be in a name without an escape.
#[inline]
pub(crate) fn name_length(bytes: &[u8]) -> usize {
    let (chunks, rest) = bytes.as_chunks();
    for (index, chunk) in chunks.iter().copied().map(u8x16::from_array).enumerate() {
        let within =
            |first, last, bytes: u8x16| (bytes - u8x16::splat(first)).simd_le(last - first);
        let in_name = within(b'a', b'z', chunk | u8x16::splat(CASE_BIT))
            | within(b'0', b'9', chunk)
            | within(0x80, u8::MAX, chunk)
            | chunk.simd_eq(b'-')
            | chunk.simd_eq(b'_');
        if let length @ ..16 = in_name.to_bitmask().trailing_ones() as usize {
            return 16 * index + length;
        }
    }
    16 * chunks.len() + rest.iter().take_while(|&&byte| is_name_byte(byte)).count()
}

#[inline]
pub(crate) fn is_name_byte(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([true; 256], 0u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_';
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_is_judged_alike_at_every_place() {
        for (byte, place) in (0..=u8::MAX).flat_map(|byte| (0..70).map(move |it| (byte, it))) {
            let mut bytes = [b'a'; 70];
            bytes[place] = byte;
            let is_in_name = byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | 0x80..);
            assert_eq!(name_length(&bytes), if is_in_name { 70 } else { place });
            for (with_semicolons, specials) in
                [(false, "{}()[]\"'/@\\|"), (true, "{}()[];\"'/@\\|")]
            {
                let expected = specials.as_bytes().contains(&byte).then_some(place);
                assert!(Specials::new(&bytes, with_semicolons).eq(expected));
            }
        }
    }
}
