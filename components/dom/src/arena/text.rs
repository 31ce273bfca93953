//! The attribute values and character data of a document.
//!
//! Loaded text shares one buffer, which saves an allocation a string. Text set later owns its
//! memory, so that replacing it again and again leaks nothing.

use std::ops::Range;

/// The `start` of a text that owns its memory. Its `end` is then a position in [`Texts::owned`].
const OWNED: u32 = u32::MAX;

/// One of a document's [`Texts`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Text {
    start: u32,
    end: u32,
}

impl Text {
    pub(super) const EMPTY: Self = Self { start: 0, end: 0 };

    /// A part of the shared buffer. `None` if it lies too far back.
    #[inline]
    pub(crate) fn pooled(range: Range<usize>) -> Option<Self> {
        (range.end < OWNED as usize)
            .then_some(Self { start: range.start as u32, end: range.end as u32 })
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Texts {
    pub(super) pool: String,
    owned: Vec<Box<str>>,
    /// The positions in `owned` that are free again.
    vacant: Vec<u32>,
}

impl Texts {
    #[inline]
    pub(super) fn get(&self, text: Text) -> &str {
        let (start, end) = (text.start as usize, text.end as usize);
        self.pool.get(start..end).unwrap_or_else(|| &self.owned[end])
    }

    #[inline]
    pub(super) fn add_pooled(&mut self, content: &str) -> Text {
        let Some(text) = Text::pooled(self.pool.len()..self.pool.len() + content.len()) else {
            return self.add_owned(content.into());
        };
        self.pool.push_str(content);
        text
    }

    pub(super) fn add_owned(&mut self, content: Box<str>) -> Text {
        let position = self.vacant.pop().unwrap_or_else(|| {
            self.owned.push(Box::default());
            self.owned.len() as u32 - 1
        });
        self.owned[position as usize] = content;
        Text { start: OWNED, end: position }
    }

    /// A text with the same content, which outlives the release of `text`.
    pub(super) fn copy(&mut self, text: Text) -> Text {
        if text.start == OWNED { self.add_owned(self.get(text).into()) } else { text }
    }

    pub(super) fn release(&mut self, text: Text) {
        if text.start == OWNED {
            self.owned[text.end as usize] = Box::default();
            self.vacant.push(text.end);
        }
    }

    pub(super) fn replace(&mut self, text: &mut Text, content: &str) {
        self.release(*text);
        *text = self.add_owned(content.into());
    }

    /// Adds to a text if that is the last in the shared buffer, and tells whether it was.
    #[inline]
    pub(super) fn extend_in_place(&mut self, text: &mut Text, more: &str) -> bool {
        let is_last = text.start != OWNED && text.end as usize == self.pool.len();
        let longer = Text::pooled(text.start as usize..self.pool.len() + more.len());
        let Some(longer) = longer.filter(|_| is_last) else { return false };
        self.pool.push_str(more);
        *text = longer;
        true
    }
}
