//! Finds where the rules of a sheet begin and end, without making tokens.
//!
//! It follows [CSS Syntax](https://drafts.csswg.org/css-syntax-3/#tokenization) only as far as
//! well-formed sheets need: comments, strings, escapes, URLs and brackets. It never recovers from an
//! error. Wherever the tokenizer might read the text another way, it gives up.

use std::ops::Range;

use smallvec::SmallVec;

use super::bytes::Specials;
use crate::Registry;

/// Far enough below the limits of the parser that they cannot depend on where a piece was cut.
const DEEPEST_NESTING: u32 = 24;
/// A selector list can only go past a limit, which makes a diagnostic, if it is longer than this.
const LONGEST_SAFE_SELECTORS: usize = 128;

const BUCKETS: usize = 1024;

/// One rule.
#[derive(Debug)]
pub(super) enum Item<'a> {
    /// A style rule with no nested rule. `block` is where its `{` is.
    Style {
        span: Range<usize>,
        block: usize,
        /// The declarations that may get a diagnostic, or `None` if something else in it may.
        suspects: Option<SmallVec<[&'a str; 1]>>,
    },
    /// `@media`, `@supports` or `@layer` with its rules.
    Group {
        span: Range<usize>,
        name: &'a str,
        prelude: &'a str,
        items: Vec<Item<'a>>,
    },
    Other(Range<usize>),
}

impl Item<'_> {
    pub(super) fn span(&self) -> &Range<usize> {
        let (Self::Style { span, .. } | Self::Group { span, .. } | Self::Other(span)) = self;
        span
    }
}

/// Each method gives `None` where it gives up.
pub(super) struct Scanner<'a> {
    text: &'a str,
    specials: Specials<'a>,
    /// Just past the last rule, or the start of the last block.
    position: usize,
    /// Set for the [`prefix`] of each property whose mistakes are reported.
    reported: [bool; BUCKETS],
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, registry: &Registry) -> Self {
        let mut reported = [false; BUCKETS];
        for name in registry.reported_names() {
            let mut padded = [b':'; 16];
            padded.iter_mut().zip(name.bytes()).for_each(|(slot, byte)| *slot = byte);
            prefix(&padded).into_iter().for_each(|prefix| reported[bucket(prefix)] = true);
        }
        Self { text, specials: Specials::new(text.as_bytes()), position: 0, reported }
    }

    /// The next rule at the top level. The error is where the text begins that was given up on.
    pub(super) fn next_rule(&mut self) -> Result<Option<Item<'a>>, usize> {
        let end_of_last = self.position;
        match self.skip_trivia(end_of_last) {
            Some(start) if start == self.text.len() => Ok(None),
            start => start.and_then(|start| self.rule(start, 0)).map(Some).ok_or(end_of_last),
        }
    }

    fn rule(&mut self, start: usize, depth: u32) -> Option<Item<'a>> {
        self.specials.skip_to(start);
        let item = match self.text.as_bytes()[start..] {
            [b'@', b'-', letter, ..] | [b'@', letter, ..] if letter.is_ascii_alphabetic() => {
                self.at_rule(start, depth)?
            }
            // `<!--`, `-->` and what looks like a custom property have rules of their own.
            [b'@' | b'<' | b'-' | b'\\', ..] => return None,
            _ => self.style_rule(start, depth)?,
        };
        self.position = item.span().end;
        Some(item)
    }

    fn at_rule(&mut self, start: usize, depth: u32) -> Option<Item<'a>> {
        let block = match self.next_delimiter()? {
            (end, b';') => return Some(Item::Other(start..end + 1)),
            (block, b'{') if depth < DEEPEST_NESTING => block,
            _ => return None,
        };
        let head = &self.text[start + 1..block];
        let (name, prelude) = head.split_at(head.find([' ', '\n']).unwrap_or(head.len()));
        let (name, prelude) =
            head.strip_prefix("media(").map_or((name, prelude), |_| head.split_at(5));
        if !matches!(name, "media" | "supports" | "layer") {
            return Some(Item::Other(start..self.end_of_block(depth + 1, 1)?));
        }
        let mut items = Vec::new();
        self.position = block + 1;
        loop {
            let next = self.skip_trivia(self.position)?;
            if *self.text.as_bytes().get(next)? == b'}' {
                self.specials.skip_to(next + 1);
                return Some(Item::Group { span: start..next + 1, name, prelude, items });
            }
            items.push(self.rule(next, depth + 1)?);
        }
    }

    fn style_rule(&mut self, start: usize, depth: u32) -> Option<Item<'a>> {
        let (block, b'{') = self.next_delimiter()? else { return None };
        let mut suspects = (!may_be_too_complex(&self.text[start..block])).then(SmallVec::new);
        let mut declaration = block + 1;
        loop {
            let (end, delimiter) = self.next_delimiter()?;
            match (self.is_reported(declaration), &mut suspects) {
                (Some(true), Some(suspects)) => suspects.push(&self.text[declaration..end]),
                (Some(_), _) => {}
                (None, _) => suspects = None,
            }
            match delimiter {
                b';' => declaration = end + 1,
                b'}' => return Some(Item::Style { span: start..end + 1, block, suspects }),
                _ => return Some(Item::Other(start..self.end_of_block(depth + 1, 2)?)),
            }
        }
    }

    /// Whether what begins at `start` in a block may be the declaration of a reported property.
    /// `None` for an at-rule.
    #[inline]
    fn is_reported(&self, start: usize) -> Option<bool> {
        match &self.text.as_bytes()[self.skip_trivia(start)?..] {
            [b'}', ..] | [b'-', b'-', ..] => Some(false),
            [b'@', ..] => None,
            // `all` sets the transforms too.
            [b'a' | b'A', b'l' | b'L', b'l' | b'L', ..] => Some(true),
            name => Some(prefix(name).is_none_or(|prefix| self.reported[bucket(prefix)])),
        }
    }

    /// Just past the `}` that closes the `open` blocks.
    fn end_of_block(&mut self, depth: u32, mut open: u32) -> Option<usize> {
        while depth + open <= DEEPEST_NESTING {
            match self.next_delimiter()? {
                (end, b'}') if open == 1 => return Some(end + 1),
                (_, b'}') => open -= 1,
                (_, b'{') => open += 1,
                _ => {}
            }
        }
        None
    }

    /// The first position from `start` on that is in no white space or comment.
    #[inline]
    fn skip_trivia(&self, mut start: usize) -> Option<usize> {
        loop {
            match self.text.as_bytes()[start..] {
                [byte, ..] if byte.is_ascii_whitespace() => start += 1,
                [b'/', b'*', ..] => start = self.end_of_comment(start)?,
                _ => return Some(start),
            }
        }
    }

    /// The next `{`, `}` or `;` that is not inside anything else, and where it is.
    #[inline]
    fn next_delimiter(&mut self) -> Option<(usize, u8)> {
        let bytes = self.text.as_bytes();
        // A stack of open brackets, one bit each, set for `[`. A leading 1 marks its bottom.
        let mut open = 1u32;
        loop {
            let position = self.specials.next()?;
            match bytes[position] {
                byte @ (b'{' | b'}' | b';') if open == 1 => return Some((position, byte)),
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
pub(super) fn end_of_string(bytes: &[u8], start: usize) -> Option<usize> {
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

/// The first five bytes of a name, after any `-webkit-`, and in lower case. `None` if there may be
/// an escape among them.
#[inline]
fn prefix(name: &[u8]) -> Option<u64> {
    const LOWER_CASE: u64 = 0x2020_2020_2020_2020;
    const FIVE_BYTES: u64 = (1 << 40) - 1;
    let word = |bytes: &[u8]| {
        let bytes = bytes
            .first_chunk::<8>()
            .filter(|bytes| bytes.iter().fold(true, |all, &byte| all & (byte != b'\\')))?;
        Some(u64::from_le_bytes(*bytes) | LOWER_CASE)
    };
    let first = word(name)?;
    Some(
        if first == u64::from_le_bytes(*b"-webkit-") { word(&name[8..])? } else { first }
            & FIVE_BYTES,
    )
}

#[inline]
fn bucket(prefix: u64) -> usize {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    (prefix.wrapping_mul(GOLDEN_RATIO) >> (u64::BITS - BUCKETS.ilog2())) as usize
}

/// Whether a list of selectors may go past the limits of matching.
fn may_be_too_complex(selectors: &str) -> bool {
    /// Every part of a selector takes at least a byte, so a list this short is within the size
    /// limit.
    const LONGEST_SAFE_LIST: usize = 8 << 10;
    selectors.len() > LONGEST_SAFE_SELECTORS
        && (selectors.len() > LONGEST_SAFE_LIST
            || selectors.bytes().filter(|byte| b" \t\n\r\x0c>+~(:".contains(byte)).count()
                > LONGEST_SAFE_SELECTORS / 2)
}
