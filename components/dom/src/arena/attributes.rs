//! The attributes of all elements in one vector, where a walk over the tree finds them in order.

use super::name::NameId;
use super::text::{Text, Texts};

#[derive(Clone, Copy, Debug)]
pub(super) struct StoredAttribute {
    pub(super) name: NameId,
    pub(super) value: Text,
}

/// Where one element's attributes stand.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    start: u32,
    len: u32,
    /// Removing leaves room, so that toggling an attribute takes no more memory.
    capacity: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Attributes(Vec<StoredAttribute>);

impl Attributes {
    pub(super) fn reserve(&mut self, attributes: usize) {
        self.0.reserve(attributes);
    }

    pub(super) fn add(&mut self, attributes: impl IntoIterator<Item = StoredAttribute>) -> Span {
        let start = self.0.len() as u32;
        self.0.extend(attributes);
        let len = self.0.len() as u32 - start;
        Span { start, len, capacity: len }
    }

    pub(super) fn copy(&mut self, span: Span, texts: &mut Texts) -> Span {
        let copy = |it: &StoredAttribute| StoredAttribute { value: texts.copy(it.value), ..*it };
        self.add(Vec::from_iter(self.get(span).iter().map(copy)))
    }

    #[inline]
    pub(super) fn at(&self, span: Span, position: usize) -> Option<&StoredAttribute> {
        (position < span.len as usize).then(|| &self.0[span.start as usize + position])
    }

    #[inline]
    pub(super) fn get(&self, span: Span) -> &[StoredAttribute] {
        &self.0[span.start as usize..][..span.len as usize]
    }

    pub(super) fn get_mut(&mut self, span: Span) -> &mut [StoredAttribute] {
        &mut self.0[span.start as usize..][..span.len as usize]
    }

    pub(super) fn remove(&mut self, span: &mut Span, position: usize, texts: &mut Texts) {
        texts.release(self.get(*span)[position].value);
        self.get_mut(*span)[position..].rotate_left(1);
        span.len -= 1;
    }

    pub(super) fn push(&mut self, span: &mut Span, attribute: StoredAttribute) {
        if span.len == span.capacity {
            let len = span.len;
            let room = StoredAttribute { name: attribute.name, value: Text::EMPTY };
            let moved = self.get(*span).to_vec();
            let room = std::iter::repeat_n(room, len as usize + 1);
            *span = Span { len, ..self.add(moved.into_iter().chain(room)) };
        }
        self.0[(span.start + span.len) as usize] = attribute;
        span.len += 1;
    }
}
