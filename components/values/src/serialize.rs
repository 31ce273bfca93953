//! Writing CSS text, numbers above all.

use std::fmt;

use crate::keyword::Keyword;
use crate::unit::Unit;

const BUFFER_SIZE: usize = 192;
const SIGNIFICANT_DIGITS: usize = 6;
/// `DECADES[i]` is the least number that prints with `i` decimals, and `SCALES[i]` shifts
/// those decimals before the point. Numbers outside these decades print with an exponent.
const DECADES: [f64; 10] = [1e5, 1e4, 1e3, 1e2, 1e1, 1.0, 1e-1, 1e-2, 1e-3, 1e-4];
const SCALES: [f64; 10] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/// The least and greatest numbers that do not round to one with an exponent.
const PLAIN_RANGE: std::ops::Range<f64> = 9.999995e-5..999_999.5;

/// Brings a number into the range that browsers store: NaN is 0, and infinities are the largest
/// `f32`.
///
/// <https://drafts.csswg.org/css-values-4/#calc-ieee>
#[inline]
pub(crate) fn finite(value: f64) -> f64 {
    if value.is_nan() { 0.0 } else { value.clamp(f32::MIN.into(), f32::MAX.into()) }
}

/// Text under construction. It lives on the stack, so a value reaches its formatter in one piece.
pub(crate) struct Css {
    /// What came before the buffer, in a text too long for it.
    overflow: Vec<u8>,
    buffer: [u8; BUFFER_SIZE],
    length: usize,
}

impl Default for Css {
    fn default() -> Self {
        Self { overflow: Vec::new(), buffer: [0; BUFFER_SIZE], length: 0 }
    }
}

impl Css {
    #[inline]
    pub(crate) fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    #[inline]
    fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        match self.buffer.get_mut(self.length..self.length + bytes.len()) {
            Some(room) => {
                room.copy_from_slice(bytes);
                self.length += bytes.len();
            }
            None => self.spill(bytes),
        }
        self
    }

    #[cold]
    fn spill(&mut self, bytes: &[u8]) {
        self.overflow.extend_from_slice(&self.buffer[..std::mem::take(&mut self.length)]);
        self.overflow.extend_from_slice(bytes);
    }

    #[inline]
    pub(crate) fn value(&mut self, value: &(impl ToCss + ?Sized)) -> &mut Self {
        value.to_css(self);
        self
    }

    #[inline]
    pub(crate) fn keyword(&mut self, keyword: impl Keyword) -> &mut Self {
        self.text(keyword.css_name())
    }

    #[inline]
    pub(crate) fn list<T: ToCss>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
    ) -> &mut Self {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.text(separator);
            }
            item.to_css(self);
        }
        self
    }

    /// Writes `name(first, second, …)`.
    pub(crate) fn function<T: ToCss>(
        &mut self,
        name: impl Keyword,
        arguments: impl IntoIterator<Item = T>,
    ) -> &mut Self {
        self.keyword(name).text("(").list(arguments, ", ").text(")")
    }

    #[inline]
    pub(crate) fn dimension(&mut self, value: impl Into<f64>, unit: Unit) -> &mut Self {
        self.number(value.into()).keyword(unit)
    }

    /// Writes six significant digits without trailing zeros, as browsers do.
    ///
    /// <https://drafts.csswg.org/cssom/#serialize-a-css-component-value>
    pub(crate) fn number(&mut self, value: f64) -> &mut Self {
        let value = finite(value);
        if value == 0.0 {
            return self.text("0");
        }
        if value < 0.0 {
            self.text("-");
        }
        let magnitude = value.abs();
        if !PLAIN_RANGE.contains(&magnitude) {
            return self.scientific(magnitude);
        }
        let whole = magnitude as u32;
        if f64::from(whole) == magnitude {
            return self.decimal(whole, 0);
        }
        let decimals = DECADES.iter().position(|&decade| magnitude >= decade);
        let decimals = decimals.unwrap_or(DECADES.len() - 1);
        self.decimal((magnitude * SCALES[decimals]).round_ties_even() as u32, decimals)
    }

    /// Writes `digits` with the point `decimals` places from the right.
    fn decimal(&mut self, mut digits: u32, mut decimals: usize) -> &mut Self {
        while decimals > 0 && digits.is_multiple_of(10) {
            digits /= 10;
            decimals -= 1;
        }
        let mut buffer = [b'.'; SCALES.len() + 2];
        let mut start = buffer.len();
        let mut written = 0;
        while digits > 0 || written <= decimals {
            start -= if written == decimals && decimals > 0 { 2 } else { 1 };
            buffer[start] = b'0' + (digits % 10) as u8;
            digits /= 10;
            written += 1;
        }
        self.bytes(&buffer[start..])
    }

    #[cold]
    fn scientific(&mut self, magnitude: f64) -> &mut Self {
        let text = format!("{magnitude:.*e}", SIGNIFICANT_DIGITS - 1);
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        let exponent: i32 = exponent.parse().unwrap_or_default();
        self.text(mantissa.trim_end_matches('0').trim_end_matches('.'))
            .text(&format!("e{exponent:+03}"))
    }

    pub(crate) fn as_str(&mut self) -> &str {
        let bytes = if self.overflow.is_empty() {
            &self.buffer[..self.length]
        } else {
            self.spill(&[]);
            &self.overflow
        };
        // Only whole strings and ASCII digits are ever written.
        std::str::from_utf8(bytes).unwrap_or_default()
    }
}

/// A value with a CSS serialization.
pub(crate) trait ToCss {
    fn to_css(&self, css: &mut Css);

    fn to_css_string(&self) -> String {
        Css::default().value(self).as_str().to_owned()
    }

    fn display(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(Css::default().value(self).as_str())
    }
}

impl ToCss for f64 {
    fn to_css(&self, css: &mut Css) {
        css.number(*self);
    }
}

impl ToCss for (f64, Unit) {
    fn to_css(&self, css: &mut Css) {
        css.dimension(self.0, self.1);
    }
}

impl<T: ToCss + ?Sized> ToCss for &T {
    #[inline]
    fn to_css(&self, css: &mut Css) {
        (**self).to_css(css);
    }
}

/// An absent value is the keyword `none`.
impl<T: ToCss> ToCss for Option<T> {
    fn to_css(&self, css: &mut Css) {
        match self {
            Some(value) => css.value(value),
            None => css.text("none"),
        };
    }
}

/// Implements `Display` through [`ToCss`].
macro_rules! display_as_css {
    ($($name:ty),+) => {$(
        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                $crate::serialize::ToCss::display(self, formatter)
            }
        }
    )+};
}
pub(crate) use display_as_css;
