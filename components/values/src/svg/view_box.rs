//! The `viewBox` attribute.
//!
//! <https://svgwg.org/svg2-draft/coords.html#ViewBoxAttribute>

use super::parse::skip_separator;
use crate::animation::lerp;
use crate::scanner::Scanner;
use crate::serialize::{Css, ToCss, display_as_css, finite};
use crate::{Animate, ParseError, Point, Rect, Size};

/// The rectangle of user space that an SVG viewport shows.
///
/// ```
/// use swivel_values::svg::ViewBox;
///
/// assert_eq!(ViewBox::parse("0,0 24 12")?.rect().width(), 24.0);
/// assert!(ViewBox::parse("0 0 24px 12px").is_err());
/// # Ok::<(), swivel_values::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ViewBox([f64; 4]);

impl ViewBox {
    /// Parses exactly four numbers, of which the last two are not negative.
    pub fn parse(text: &str) -> Result<Self, ParseError> {
        let mut scanner = Scanner::new(text);
        let error = |scanner: &Scanner<'_>, message| {
            ParseError::new(message, scanner.location(scanner.position()))
        };
        let mut numbers = [0.0; 4];
        scanner.skip_whitespace();
        for (index, slot) in numbers.iter_mut().enumerate() {
            if index > 0 {
                skip_separator(&mut scanner);
            }
            *slot = finite(scanner.number().ok_or_else(|| error(&scanner, "expected a number"))?);
            if index >= 2 && *slot < 0.0 {
                return Err(error(&scanner, "the size of a viewBox cannot be negative"));
            }
        }
        scanner.skip_whitespace();
        match scanner.is_at_end() {
            true => Ok(Self(numbers)),
            false => Err(error(&scanner, "a viewBox has four plain numbers")),
        }
    }

    /// The rectangle. If it is empty, the viewport shows nothing.
    pub fn rect(self) -> Rect {
        let [x, y, width, height] = self.0;
        Rect::new(Point::new(x, y), Size::new(width, height))
    }

    fn zip(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self(std::array::from_fn(|index| finite(combine(self.0[index], other.0[index]))))
    }
}

impl Animate for ViewBox {
    fn interpolate(&self, to: &Self, progress: f64) -> Option<Self> {
        Some(self.zip(to, |from, to| lerp(from, to, progress)))
    }

    fn add(&self, value: &Self) -> Option<Self> {
        Some(self.zip(value, |underlying, value| underlying + value))
    }
}

impl ToCss for ViewBox {
    fn to_css(&self, css: &mut Css) {
        css.list(self.0, " ");
    }
}

display_as_css!(ViewBox);
