//! A cursor over bytes, for the grammars that do not need a CSS tokenizer.

use cssparser::SourceLocation;

use crate::keyword::Keyword;

/// The powers of ten that an `f64` holds exactly, as far as short numbers need them.
const POWERS_OF_TEN: [f64; 16] =
    [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

pub(crate) struct Scanner<'a> {
    bytes: &'a [u8],
    rest: &'a [u8],
}

impl<'a> Scanner<'a> {
    #[inline]
    pub(crate) fn new(text: &'a str) -> Self {
        Self { bytes: text.as_bytes(), rest: text.as_bytes() }
    }

    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.bytes.len() - self.rest.len()
    }

    #[inline]
    pub(crate) fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<u8> {
        self.rest.first().copied()
    }

    #[inline]
    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    #[inline]
    pub(crate) fn take_while(&mut self, accept: impl Fn(u8) -> bool) -> &'a [u8] {
        let length = self.rest.iter().take_while(|&&byte| accept(byte)).count();
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Takes a keyword in its canonical spelling, whatever follows it.
    #[inline]
    pub(crate) fn take_prefix<K: Keyword>(&mut self) -> Option<K> {
        K::VARIANTS.iter().copied().find(|keyword| {
            let rest = self.rest.strip_prefix(keyword.css_name().as_bytes());
            rest.map(|rest| self.rest = rest).is_some()
        })
    }

    #[inline]
    pub(crate) fn skip_whitespace(&mut self) {
        self.rest = self.rest.trim_ascii_start();
    }

    /// Reads a `<number-token>`, correctly rounded.
    /// Without one the cursor stays where it is.
    ///
    /// <https://drafts.csswg.org/css-syntax-3/#consume-a-number>
    #[inline(always)]
    pub(crate) fn number(&mut self) -> Option<f64> {
        let text = self.rest;
        let (is_negative, unsigned) = split_sign(text);
        let (mut mantissa, mut rest) = digits(0, unsigned);
        let whole_digits = unsigned.len() - rest.len();
        let mut decimals = 0;
        if let [b'.', fraction @ ..] = rest
            && starts_with_digit(fraction)
        {
            (mantissa, rest) = digits(mantissa, fraction);
            decimals = fraction.len() - rest.len();
        }
        let is_short = match whole_digits + decimals {
            0 => return None,
            count => count < POWERS_OF_TEN.len(),
        };
        self.rest = after_exponent(rest);
        if !is_short || self.rest.len() != rest.len() {
            return long_number(&text[..text.len() - self.rest.len()]);
        }
        // Both operands are exact, so the quotient is rounded once.
        let magnitude = mantissa as f64 / POWERS_OF_TEN[decimals];
        Some(if is_negative { -magnitude } else { magnitude })
    }

    /// The line and column of a position that the cursor has passed. All before it is ASCII.
    #[cold]
    pub(crate) fn location(&self, position: usize) -> SourceLocation {
        let lines = self.bytes[..position].split(|&byte| byte == b'\n');
        let (line, text) = lines.enumerate().last().unwrap_or_default();
        SourceLocation { line: line as u32, column: text.len() as u32 + 1 }
    }
}

#[inline]
fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

#[inline]
fn starts_with_digit(text: &[u8]) -> bool {
    text.first().is_some_and(u8::is_ascii_digit)
}

/// Appends the leading digits of `text` to `mantissa`, and gives what follows them.
#[inline]
fn digits(mut mantissa: i64, mut text: &[u8]) -> (i64, &[u8]) {
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        mantissa = mantissa.wrapping_mul(10).wrapping_add(i64::from(digit - b'0'));
        text = rest;
    }
    (mantissa, text)
}

#[inline]
fn after_exponent(text: &[u8]) -> &[u8] {
    let [b'e' | b'E', exponent @ ..] = text else {
        return text;
    };
    let (_, unsigned) = split_sign(exponent);
    if starts_with_digit(unsigned) { digits(0, unsigned).1 } else { text }
}

#[cold]
fn long_number(text: &[u8]) -> Option<f64> {
    std::str::from_utf8(text).ok()?.parse().ok()
}
