//! The one scanner of tags, for what the parsers do not tell: where a tag ends, how much it holds,
//! and where its attributes stand. It follows HTML, which reads every well-formed XML tag alike.
//!
//! <https://html.spec.whatwg.org/#before-attribute-name-state>

use memchr::memchr;

pub(super) struct Attribute<'a> {
    pub(super) name: &'a str,
    /// As written, with its character references.
    pub(super) value: &'a str,
    pub(super) value_start: usize,
}

/// Goes through the attributes of a tag.
pub(super) struct Tag<'a> {
    text: &'a str,
    position: usize,
    pub(super) name: &'a str,
}

impl<'a> Tag<'a> {
    /// The tag that `text` begins with, from its `<`.
    pub(super) fn at_start_of(text: &'a str) -> Self {
        let mut tag = Self::without_name(text);
        tag.eat(b'<');
        tag.name = tag.take_until(|byte| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>'));
        tag
    }

    /// Bare attributes, such as those of a processing instruction.
    pub(super) fn without_name(text: &'a str) -> Self {
        Self { text, position: 0, name: "" }
    }

    /// The value of the attribute with just this name.
    pub(super) fn value(mut self, name: &str) -> Option<&'a str> {
        self.find(|attribute| attribute.name == name).map(|attribute| attribute.value)
    }

    /// The length with the closing `>`, if there is one, and the number of attributes.
    pub(super) fn measure(mut self) -> (Option<usize>, usize) {
        let attributes = self.by_ref().count();
        (self.eat(b'>').then_some(self.position), attributes)
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }

    /// Takes `length` bytes, or else all that is left.
    fn advance(&mut self, length: Option<usize>) -> &'a str {
        let start = self.position;
        self.position = length.map_or(self.text.len(), |length| start + length);
        &self.text[start..self.position]
    }

    fn take_until(&mut self, is_end: impl Fn(u8) -> bool) -> &'a str {
        self.advance(self.rest().iter().position(|&byte| is_end(byte)))
    }

    fn eat(&mut self, wanted: u8) -> bool {
        let is_next = self.rest().first() == Some(&wanted);
        self.position += usize::from(is_next);
        is_next
    }
}

impl<'a> Iterator for Tag<'a> {
    type Item = Attribute<'a>;

    fn next(&mut self) -> Option<Attribute<'a>> {
        self.take_until(|byte| !byte.is_ascii_whitespace() && byte != b'/');
        self.rest().first().filter(|&&byte| byte != b'>')?;
        let name = self
            .take_until(|byte| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>' | b'='));
        self.take_until(|byte| !byte.is_ascii_whitespace());
        let has_value = self.eat(b'=');
        self.take_until(|byte| !byte.is_ascii_whitespace());
        let quote = [b'"', b'\''].into_iter().find(|&quote| has_value && self.eat(quote));
        let value_start = self.position;
        let value = match quote {
            Some(quote) => (self.advance(memchr(quote, self.rest())), self.eat(quote)).0,
            None => {
                self.take_until(|byte| !has_value || byte.is_ascii_whitespace() || byte == b'>')
            }
        };
        Some(Attribute { name, value, value_start })
    }
}
