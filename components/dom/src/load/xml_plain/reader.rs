//! The names, values and text of plain XML, and the line that they are on.
//!
//! <https://www.w3.org/TR/xml/#sec-common-syn>

use std::ops::Range;

use memchr::{memchr, memmem};

use crate::arena::Text;
use crate::load::lines::line_at;

const CDATA_START: &[u8] = b"<![CDATA[";

/// Whether a byte is a name character of ASCII.
const IS_IN_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte.is_ascii() {
        table[byte as usize] =
            byte.is_ascii_alphanumeric() || matches!(byte, b':' | b'_' | b'-' | b'.');
        byte += 1;
    }
    table
};

pub(super) struct Reader<'a> {
    text: &'a str,
    position: usize,
    line: u32,
    /// The values that are not as written. They get the positions after those of `text`.
    rewritten: String,
}

/// The value that is being read.
struct Value {
    /// Where the part begins that is still as written.
    verbatim: usize,
    /// Where the value begins in `rewritten`, once a part of it is there.
    rewritten: Option<usize>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(text: &'a str, position: usize) -> Self {
        Self { text, position, line: line_at(text.as_bytes(), position), rewritten: String::new() }
    }

    pub(super) fn into_rewritten(self) -> String {
        self.rewritten
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    pub(super) fn line(&self) -> u32 {
        self.line
    }

    pub(super) fn slice(&self, range: Range<usize>) -> &'a str {
        &self.text[range]
    }

    #[inline]
    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.position..]
    }

    #[inline]
    pub(super) fn expect(&mut self, wanted: &[u8]) -> Option<()> {
        self.rest().starts_with(wanted).then(|| self.position += wanted.len())
    }

    /// Tells whether there were any.
    #[inline]
    pub(super) fn skip_spaces(&mut self) -> bool {
        let start = self.position;
        loop {
            match self.rest() {
                [b' ' | b'\t', ..] | [b'\r', b'\n', ..] => {}
                [b'\n' | b'\r', ..] => self.line += 1,
                _ => return self.position > start,
            }
            self.position += 1;
        }
    }

    /// A run of name characters, which may be empty.
    #[inline]
    pub(super) fn name(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let length = rest.iter().take_while(|&&byte| IS_IN_NAME[usize::from(byte)]).count();
        self.position += length;
        &rest[..length]
    }

    /// Goes from the name of an attribute to its value.
    #[inline]
    pub(super) fn opening_quote(&mut self) -> Option<u8> {
        if self.expect(b"=\"").is_some() {
            return Some(b'"');
        }
        self.skip_spaces();
        self.expect(b"=")?;
        self.skip_spaces();
        [b'"', b'\''].into_iter().find(|&quote| self.expect(&[quote]).is_some())
    }

    /// A value that means just what is written.
    pub(super) fn verbatim_value(&mut self, quote: u8) -> Option<&'a str> {
        let start = self.position;
        self.skip_ordinary(quote);
        self.expect(&[quote]).map(|()| &self.text[start..self.position - 1])
    }

    /// <https://www.w3.org/TR/xml/#AVNormalize>
    #[inline]
    pub(super) fn attribute_value(&mut self, quote: u8) -> Option<Text> {
        let mut value = self.start_value();
        loop {
            self.skip_ordinary(quote);
            match self.rest() {
                [byte, ..] if *byte == quote => break,
                [b'&', ..] => self.reference(&mut value)?,
                [b'\r', b'\n', ..] => self.replace(&mut value, 1, None),
                [byte @ (b'\t' | b'\n' | b'\r'), ..] => {
                    self.line += u32::from(*byte != b'\t');
                    self.replace(&mut value, 1, Some(' '));
                }
                _ => return None,
            }
        }
        let text = self.end_value(value);
        self.position += 1;
        text
    }

    /// The text and CDATA sections up to the next other markup. There must be some.
    #[inline]
    pub(super) fn character_data(&mut self) -> Option<Text> {
        let (start, mut value, mut is_cdata) = (self.position, self.start_value(), false);
        loop {
            self.skip_ordinary(b']');
            match self.rest() {
                [b'\n', ..] => (self.line, self.position) = (self.line + 1, self.position + 1),
                [b'\r', b'\n', ..] => self.replace(&mut value, 1, None),
                [b'<' | b'&', ..] if is_cdata => self.position += 1,
                [b'<', b'!', ..] if self.rest().starts_with(CDATA_START) => {
                    self.replace(&mut value, CDATA_START.len(), None);
                    is_cdata = true;
                }
                [b'<', ..] => return self.end_value(value).filter(|_| self.position > start),
                [b'&', ..] => self.reference(&mut value)?,
                [b']', b']', b'>', ..] if !is_cdata => return None,
                [b']', b']', b'>', ..] => {
                    self.replace(&mut value, "]]>".len(), None);
                    is_cdata = false;
                }
                [b']' | b'\t', ..] => self.position += 1,
                _ => return None,
            }
        }
    }

    pub(super) fn comment(&mut self) -> Option<Text> {
        self.expect(b"<!--")?;
        let data = &self.rest()[..memmem::find(self.rest(), b"--")?];
        let is_character = |&byte: &u8| byte >= b' ' || matches!(byte, b'\t' | b'\n' | b'\r');
        // The scan for limits takes `<!-->` and `<!--->` for whole comments.
        if !data.iter().all(is_character) || matches!(data, [b'>', ..] | [b'-', b'>', ..]) {
            return None;
        }
        let range = self.position..self.position + data.len();
        self.line += line_at(data, data.len()) - 1;
        self.position = range.end;
        self.expect(b"-->").and(Text::pooled(range))
    }

    /// Stores a text from elsewhere.
    pub(super) fn keep(&mut self, text: &str) -> Option<Text> {
        let start = self.rewritten.len();
        self.rewritten.push_str(text);
        self.rewritten_from(start)
    }

    /// Moves on to the next `stop`, `<`, `&` or control character, eight bytes at a time.
    #[inline]
    fn skip_ordinary(&mut self, stop: u8) {
        let splat = |byte: u8| u64::from_ne_bytes([byte; 8]);
        // The top bit is set in the first byte that is below `limit`, and in none before it.
        let below = |word: u64, limit: u8| word.wrapping_sub(splat(limit)) & !word & splat(0x80);
        let (words, tail) = self.rest().as_chunks();
        for &word in words {
            let word = u64::from_le_bytes(word);
            let equal = |byte: u8| below(word ^ splat(byte), 1);
            let found = equal(stop) | equal(b'<') | equal(b'&') | below(word, b' ');
            if found != 0 {
                return self.position += found.trailing_zeros() as usize / 8;
            }
            self.position += 8;
        }
        let is_ordinary = |&&byte: &&u8| byte >= b' ' && ![stop, b'<', b'&'].contains(&byte);
        self.position += tail.iter().take_while(is_ordinary).count();
    }

    /// <https://www.w3.org/TR/xml/#sec-references>
    fn reference(&mut self, value: &mut Value) -> Option<()> {
        let end = memchr(b';', self.rest())?;
        let character = match &self.text[self.position + 1..self.position + end] {
            "amp" => '&',
            "apos" => '\'',
            "gt" => '>',
            "lt" => '<',
            "quot" => '"',
            other => numbered_character(other.strip_prefix('#')?)?,
        };
        self.replace(value, end + 1, Some(character));
        Some(())
    }

    #[inline]
    fn start_value(&self) -> Value {
        Value { verbatim: self.position, rewritten: None }
    }

    /// Takes the next `length` bytes for `meaning`.
    fn replace(&mut self, value: &mut Value, length: usize, meaning: Option<char>) {
        value.rewritten.get_or_insert(self.rewritten.len());
        self.rewritten.push_str(&self.text[value.verbatim..self.position]);
        self.rewritten.extend(meaning);
        self.position += length;
        value.verbatim = self.position;
    }

    #[inline]
    fn end_value(&mut self, value: Value) -> Option<Text> {
        let verbatim = value.verbatim..self.position;
        let Some(start) = value.rewritten else { return Text::pooled(verbatim) };
        self.rewritten.push_str(&self.text[verbatim]);
        self.rewritten_from(start)
    }

    fn rewritten_from(&self, start: usize) -> Option<Text> {
        Text::pooled(self.text.len() + start..self.text.len() + self.rewritten.len())
    }
}

fn numbered_character(number: &str) -> Option<char> {
    let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |digits| (digits, 16));
    let code = u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
    char::from_u32(code)
        .filter(|c| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..))
}
