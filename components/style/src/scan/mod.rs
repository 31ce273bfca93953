//! Finds where rules and declarations end, without making tokens.
//!
//! It follows [CSS Syntax](https://drafts.csswg.org/css-syntax-3/#tokenization) only as far as
//! well-formed text needs: comments, strings, escapes, URLs and brackets. It never recovers from an
//! error. Wherever the tokenizer might read the text another way, it gives up with `None`.

mod bytes;

use std::ops::Range;

use smallvec::SmallVec;

use self::bytes::Specials;
pub(crate) use self::bytes::{is_name_byte, name_length};

/// Far enough below the limits of the parser that they cannot depend on where a piece was cut.
pub(crate) const DEEPEST_NESTING: u32 = 24;

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Delimiter {
    /// `{`
    Open,
    /// `}`
    Close,
    Semicolon,
    /// The end of the text.
    End,
}

/// Where each declaration in a list stands, without the white space and comments before it.
pub(crate) fn declarations(list: &str) -> Option<SmallVec<[Range<usize>; 16]>> {
    let (mut scan, mut found, mut position) = (Scan::new(list), SmallVec::new(), 0);
    loop {
        let (start, (end, delimiter)) = (scan.skip_trivia(position)?, scan.next_delimiter()?);
        if start < end {
            found.push(start..end);
        }
        match delimiter {
            Delimiter::Semicolon => position = end + 1,
            Delimiter::End => return Some(found),
            Delimiter::Open | Delimiter::Close => return None,
        }
    }
}

/// The name of a declaration and all after its colon, unless an escape or a comment comes first.
#[inline]
pub(crate) fn name_and_value(declaration: &str) -> Option<(&str, &str)> {
    let length = name_length(declaration.as_bytes());
    let (name, rest) = declaration.split_at(length);
    Some((name, rest.trim_ascii_start().strip_prefix(':')?))
}

/// A place in a text, which only moves forward.
pub(crate) struct Scan<'a> {
    text: &'a str,
    specials: Specials<'a>,
    /// Set when it passes what may begin an at-rule.
    pub(crate) has_passed_at: bool,
}

impl<'a> Scan<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, specials: Specials::new(text.as_bytes(), true), has_passed_at: false }
    }

    /// A scan that passes over semicolons, which are most of a sheet's delimiters.
    pub(crate) fn for_blocks(text: &'a str) -> Self {
        Self { text, specials: Specials::new(text.as_bytes(), false), has_passed_at: false }
    }

    #[inline]
    pub(crate) fn skip_to(&mut self, position: usize) {
        self.specials.skip_to(position);
    }

    /// The first position from `start` on that is in no white space or comment.
    #[inline]
    pub(crate) fn skip_trivia(&self, mut start: usize) -> Option<usize> {
        loop {
            match self.text.as_bytes()[start..] {
                [byte, ..] if byte.is_ascii_whitespace() => start += 1,
                [b'/', b'*', ..] => start = self.end_of_comment(start)?,
                _ => return Some(start),
            }
        }
    }

    /// The next delimiter that is not inside anything else, and where it is.
    #[inline]
    pub(crate) fn next_delimiter(&mut self) -> Option<(usize, Delimiter)> {
        let bytes = self.text.as_bytes();
        // A stack of open brackets, one bit each, set for `[`. A leading 1 marks its bottom.
        let mut open = 1u32;
        loop {
            let Some(position) = self.specials.next() else {
                return (open == 1).then_some((bytes.len(), Delimiter::End));
            };
            match bytes[position] {
                b';' if open == 1 => return Some((position, Delimiter::Semicolon)),
                b'{' if open == 1 => return Some((position, Delimiter::Open)),
                b'}' if open == 1 => return Some((position, Delimiter::Close)),
                b'{' | b'}' => return None,
                b'(' if self.opens_url(position)? => self.skip_url(position)?,
                byte @ (b'(' | b'[') if open >> DEEPEST_NESTING == 0 => {
                    open = open << 1 | u32::from(byte == b'[')
                }
                byte @ (b')' | b']') if open > 1 && open & 1 == u32::from(byte == b']') => {
                    open >>= 1
                }
                b'(' | b'[' | b')' | b']' => return None,
                b'"' | b'\'' => self.specials.skip_to(end_of_string(bytes, position)?),
                b'@' => self.has_passed_at = true,
                b'\\' => self.specials.skip_to(position + 2),
                b'/' if bytes.get(position + 1) == Some(&b'*') => {
                    let end = self.end_of_comment(position)?;
                    self.specials.skip_to(end);
                }
                _ => {}
            }
        }
    }

    fn end_of_comment(&self, start: usize) -> Option<usize> {
        let inside = &self.text.as_bytes()[start + 2..];
        let slash = memchr::memchr_iter(b'/', inside).find(|&at| inside[..at].ends_with(b"*"))?;
        Some(start + 2 + slash + 1)
    }

    /// Whether the `(` at `position` begins a URL without quotes, in which nothing else is special.
    #[inline]
    fn opens_url(&self, position: usize) -> Option<bool> {
        let (before, after) = self.text.as_bytes().split_at(position);
        // Mostly the last letter settles it, as in `var(` and `rgba(`.
        if before.last().is_some_and(|last| matches!(last | 0x20, b'a' | b'b' | b'e' | b'r' | b't'))
        {
            return Some(false);
        }
        // All that can spell `url`, with escapes too. The longest spelling has 27 bytes.
        let may_spell = |byte: &u8| {
            matches!(byte | 0x20, b'u' | b'r' | b'l' | b'c')
                || matches!(byte, b'0'..=b'7' | b'\\')
                || byte.is_ascii_whitespace()
        };
        let length = before.iter().rev().take(32).take_while(|byte| may_spell(byte)).count();
        if length < "url".len() {
            return Some(false);
        }
        if before[position - length..].contains(&b'\\') {
            return None;
        }
        let (before, name) = before.split_at(position - "url".len());
        if !name.eq_ignore_ascii_case(b"url")
            || matches!(after[1..].trim_ascii_start(), [b'"' | b'\'', ..])
        {
            return Some(false);
        }
        // Otherwise it may be the end of a longer name, or a unit.
        match before {
            [.., b'\\', _] => None,
            [.., last] if last.is_ascii_whitespace() || b":,(".contains(last) => Some(true),
            _ => None,
        }
    }

    fn skip_url(&mut self, start: usize) -> Option<()> {
        let end = start + memchr::memchr2(b')', b'\\', &self.text.as_bytes()[start..])?;
        self.specials.skip_to(end + 1);
        (self.text.as_bytes()[end] == b')').then_some(())
    }
}

/// Just past the string that begins at `start`, unless a line or the text ends first.
pub(crate) fn end_of_string(bytes: &[u8], start: usize) -> Option<usize> {
    let mut position = start + 1;
    loop {
        let rest = bytes.get(position..)?;
        let length = memchr::memchr2(bytes[start], b'\\', rest)?;
        if memchr::memchr3(b'\n', b'\r', b'\x0c', &rest[..length]).is_some() {
            return None;
        }
        if rest[length] != b'\\' {
            return Some(position + length + 1);
        }
        position += length + 2;
    }
}
