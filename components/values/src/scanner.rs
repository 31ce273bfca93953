//! A cursor over bytes, for the grammars that do not need a CSS tokenizer.

use cssparser::SourceLocation;

/// The powers of ten that an `f64` holds exactly, as far as short numbers need them.
const POWERS_OF_TEN: [f64; 16] = [
    1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

pub(crate) struct Scanner<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self {
            bytes: text.as_bytes(),
            position: 0,
        }
    }

    #[inline]
    pub(crate) fn position(&self) -> usize {
        self.position
    }

    #[inline]
    pub(crate) fn is_at_end(&self) -> bool {
        self.position >= self.bytes.len()
    }

    /// The byte `offset` places ahead, or 0 past the end.
    #[inline]
    pub(crate) fn peek(&self, offset: usize) -> u8 {
        self.bytes.get(self.position + offset).copied().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek(0) == byte;
        self.position += usize::from(is_next);
        is_next
    }

    #[inline]
    pub(crate) fn take_while(&mut self, accept: impl Fn(u8) -> bool) -> &'a [u8] {
        let start = self.position;
        while self
            .bytes
            .get(self.position)
            .is_some_and(|&byte| accept(byte))
        {
            self.position += 1;
        }
        &self.bytes[start..self.position]
    }

    #[inline]
    pub(crate) fn skip_whitespace(&mut self) {
        self.take_while(|byte| byte.is_ascii_whitespace());
    }

    /// Reads a `<number-token>` (CSS Syntax 3, section 4.3.12), correctly rounded.
    /// Without one the cursor stays where it is.
    #[inline]
    pub(crate) fn number(&mut self) -> Option<f64> {
        let start = self.position;
        let is_negative = self.eat(b'-');
        if !is_negative {
            self.eat(b'+');
        }
        let mut mantissa = 0;
        let whole_digits = self.digits(&mut mantissa);
        let mut decimals = 0;
        if self.peek(0) == b'.' && self.peek(1).is_ascii_digit() {
            self.position += 1;
            decimals = self.digits(&mut mantissa);
        }
        if whole_digits + decimals == 0 {
            self.position = start;
            return None;
        }
        if self.skip_exponent() || whole_digits + decimals >= POWERS_OF_TEN.len() {
            return self.long_number(start);
        }
        // Both operands are exact, so the quotient is rounded once.
        let magnitude = mantissa as f64 / POWERS_OF_TEN[decimals];
        Some(if is_negative { -magnitude } else { magnitude })
    }

    /// Appends a run of digits to `mantissa` and counts them.
    #[inline]
    fn digits(&mut self, mantissa: &mut i64) -> usize {
        let start = self.position;
        while let digit @ b'0'..=b'9' = self.peek(0) {
            *mantissa = mantissa
                .wrapping_mul(10)
                .wrapping_add(i64::from(digit - b'0'));
            self.position += 1;
        }
        self.position - start
    }

    #[inline]
    fn skip_exponent(&mut self) -> bool {
        if !matches!(self.peek(0), b'e' | b'E') {
            return false;
        }
        let first_digit = if matches!(self.peek(1), b'+' | b'-') {
            2
        } else {
            1
        };
        let has_exponent = self.peek(first_digit).is_ascii_digit();
        if has_exponent {
            self.position += first_digit;
            self.take_while(|byte| byte.is_ascii_digit());
        }
        has_exponent
    }

    #[cold]
    fn long_number(&self, start: usize) -> Option<f64> {
        std::str::from_utf8(&self.bytes[start..self.position])
            .ok()?
            .parse()
            .ok()
    }

    /// The line and column of a position that the cursor has passed. All before it is ASCII.
    #[cold]
    pub(crate) fn location(&self, position: usize) -> SourceLocation {
        let lines = self.bytes[..position].split(|&byte| byte == b'\n');
        let (line, text) = lines.enumerate().last().unwrap_or_default();
        SourceLocation {
            line: line as u32,
            column: text.len() as u32 + 1,
        }
    }
}
