//! Finds the rules of a sheet by a [scan](crate::scan).

use std::ops::Range;

use crate::scan::{DEEPEST_NESTING, Delimiter, Scan};

/// A selector list can only go past a limit, which makes a diagnostic, if it is longer than this.
const LONGEST_SAFE_SELECTORS: usize = 128;

/// One rule.
#[derive(Debug)]
pub(super) enum Item<'a> {
    /// A style rule with no nested rule, and within the limits. `block` is where its `{` is.
    Style {
        span: Range<usize>,
        block: usize,
    },
    /// `@media`, `@supports` or `@layer` with its rules.
    Group {
        span: Range<usize>,
        name: &'a str,
        prelude: &'a str,
        items: Vec<Item<'a>>,
    },
    Keyframes {
        span: Range<usize>,
        name: &'a str,
        prelude: &'a str,
        block: usize,
    },
    Other(Range<usize>),
}

impl Item<'_> {
    pub(super) fn span(&self) -> &Range<usize> {
        let (Self::Style { span, .. }
        | Self::Group { span, .. }
        | Self::Keyframes { span, .. }
        | Self::Other(span)) = self;
        span
    }
}

/// Each method gives `None` where it gives up.
pub(super) struct Scanner<'a> {
    text: &'a str,
    scan: Scan<'a>,
    /// Just past the last rule, or the start of the last block.
    position: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, scan: Scan::for_blocks(text), position: 0 }
    }

    /// The next rule at the top level. The error is where the text begins that was given up on.
    pub(super) fn next_rule(&mut self) -> Result<Option<Item<'a>>, usize> {
        let end_of_last = self.position;
        match self.scan.skip_trivia(end_of_last) {
            Some(start) if start == self.text.len() => Ok(None),
            start => start.and_then(|start| self.rule(start, 0)).map(Some).ok_or(end_of_last),
        }
    }

    fn rule(&mut self, start: usize, depth: u32) -> Option<Item<'a>> {
        self.scan.skip_to(start);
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
        let block = match Scan::new(&self.text[start..]).next_delimiter()? {
            (length, Delimiter::Semicolon) => return Some(Item::Other(start..start + length + 1)),
            (length, Delimiter::Open) if depth < DEEPEST_NESTING => start + length,
            _ => return None,
        };
        self.scan.skip_to(block + 1);
        let head = &self.text[start + 1..block];
        let (name, prelude) = head.split_at(head.find([' ', '\n']).unwrap_or(head.len()));
        let (name, prelude) =
            head.strip_prefix("media(").map_or((name, prelude), |_| head.split_at(5));
        if !matches!(name, "media" | "supports" | "layer") {
            let span = start..self.end_of_block(depth + 1, 1)?;
            return Some(match name {
                "keyframes" | "-webkit-keyframes" => Item::Keyframes { span, name, prelude, block },
                _ => Item::Other(span),
            });
        }
        let mut items = Vec::new();
        self.position = block + 1;
        loop {
            let next = self.scan.skip_trivia(self.position)?;
            if *self.text.as_bytes().get(next)? == b'}' {
                self.scan.skip_to(next + 1);
                return Some(Item::Group { span: start..next + 1, name, prelude, items });
            }
            items.push(self.rule(next, depth + 1)?);
        }
    }

    fn style_rule(&mut self, start: usize, depth: u32) -> Option<Item<'a>> {
        let (block, Delimiter::Open) = self.scan.next_delimiter()? else { return None };
        // Only in a block does a semicolon end the selectors.
        if depth > 0 && self.text.as_bytes()[start..block].contains(&b';') {
            return None;
        }
        self.scan.has_passed_at = false;
        match self.scan.next_delimiter()? {
            (_, Delimiter::Open) => Some(Item::Other(start..self.end_of_block(depth + 1, 2)?)),
            (end, Delimiter::Close) => {
                let span = start..end + 1;
                let is_plain =
                    !self.scan.has_passed_at && !may_be_too_complex(&self.text[start..block]);
                Some(if is_plain { Item::Style { span, block } } else { Item::Other(span) })
            }
            _ => None,
        }
    }

    /// Just past the `}` that closes the `open` blocks.
    fn end_of_block(&mut self, depth: u32, mut open: u32) -> Option<usize> {
        while depth + open <= DEEPEST_NESTING {
            match self.scan.next_delimiter()? {
                (end, Delimiter::Close) if open == 1 => return Some(end + 1),
                (_, Delimiter::Close) => open -= 1,
                (_, Delimiter::Open) => open += 1,
                _ => return None,
            }
        }
        None
    }
}

/// Whether a list of selectors may go past the limits of matching.
fn may_be_too_complex(selectors: &str) -> bool {
    /// Every part of a selector takes at least a byte, so a list this short is within the size
    /// limit.
    const LONGEST_SAFE_LIST: usize = 8 << 10;
    // Without a branch in them, the tests are done many bytes at a time.
    let may_be_deep = |part: &[u8]| {
        let is_joint = |byte: u8| {
            (byte <= b' ')
                | (byte == b'>')
                | (byte == b'+')
                | (byte == b'~')
                | (byte == b'(')
                | (byte == b':')
        };
        let joints = || part.iter().map(|&byte| u16::from(is_joint(byte))).sum::<u16>();
        part.len() > LONGEST_SAFE_SELECTORS && usize::from(joints()) > LONGEST_SAFE_SELECTORS / 2
    };
    let encloses = |byte: u8| {
        (byte == b'(')
            | (byte == b'[')
            | (byte == b'\\')
            | (byte == b'/')
            | (byte == b'"')
            | (byte == b'\'')
    };
    match selectors.as_bytes() {
        list if list.len() <= LONGEST_SAFE_SELECTORS => false,
        list if list.len() > LONGEST_SAFE_LIST => true,
        // Each selector has the limit to itself, but a comma may also be inside of one.
        list if list.iter().fold(false, |found, &byte| found | encloses(byte)) => may_be_deep(list),
        _ => selectors.split(',').any(|part| may_be_deep(part.as_bytes())),
    }
}
