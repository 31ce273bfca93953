//! The SVG attributes that place viewports and tiles.

use cssparser::Parser;
use swivel_values::specified::LengthPercentage;
use swivel_values::{Context, Matrix, Point, Rect, Size};

use super::boxes::{sane, sane_rect};

/// The value in user units of an SVG length attribute, or `None` if it is invalid. Percentages
/// refer to `basis`.
///
/// ```
/// use swivel_style::geometry::svg_length;
/// use swivel_style::values::Context;
///
/// let length = |text| svg_length(text, &Context::default(), 200.0);
/// assert_eq!([length("12"), length("2em"), length("25%")], [Some(12.0), Some(32.0), Some(50.0)]);
/// assert_eq!(length("auto"), None);
/// ```
pub fn svg_length(text: &str, context: &Context, basis: f64) -> Option<f64> {
    let with_unit = || {
        let mut input = Parser::new(text);
        let length = LengthPercentage::parse(&mut input).ok()?;
        input.is_exhausted().then(|| length.compute(context).resolve(basis))
    };
    number(text.trim_ascii()).or_else(with_unit).map(sane)
}

fn number(text: &str) -> Option<f64> {
    // Rust also reads `1.`, `inf` and `NaN`.
    text.ends_with(|last: char| last.is_ascii_digit()).then(|| text.parse().ok())?
}

/// A `viewBox` that has an area.
pub(super) fn view_box(text: &str) -> Option<Rect> {
    let mut input = Parser::new(text);
    let mut numbers = [0.0; 4];
    for (index, slot) in numbers.iter_mut().enumerate() {
        if index > 0 {
            _ = input.try_parse(Parser::expect_comma);
        }
        input.skip_whitespace();
        let start = input.position();
        input.expect_number().ok()?;
        *slot = number(input.slice_from(start))?;
    }
    let [x, y, width, height] = numbers;
    let rect = sane_rect(Rect::new(Point::new(x, y), Size::new(width, height)));
    (input.is_exhausted() && !rect.is_empty()).then_some(rect)
}

/// A value of `preserveAspectRatio`.
#[derive(Clone, Copy)]
pub(super) enum Fit {
    Stretch,
    /// `align` is the share of the spare room that goes to the left and to the top.
    Uniform {
        align: [f64; 2],
        covers: bool,
    },
}

impl Default for Fit {
    fn default() -> Self {
        Self::Uniform { align: [0.5; 2], covers: false }
    }
}

impl Fit {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut words = text.split_ascii_whitespace();
        let alignment = words.next()?;
        let covers = match (words.next(), words.next()) {
            (None | Some("meet"), None) => false,
            (Some("slice"), None) => true,
            _ => return None,
        };
        if alignment == "none" {
            return Some(Self::Stretch);
        }
        let share = |word| match word {
            "Min" => Some(0.0),
            "Mid" => Some(0.5),
            "Max" => Some(1.0),
            _ => None,
        };
        let (x, y) = alignment.strip_prefix('x')?.split_once('Y')?;
        Some(Self::Uniform { align: [share(x)?, share(y)?], covers })
    }

    /// Maps `view_box` into `viewport` (SVG 2, section 8.2).
    pub(super) fn matrix(self, view_box: Rect, viewport: Rect) -> Matrix {
        let (x, y) = (viewport.width() / view_box.width(), viewport.height() / view_box.height());
        let (scale, align) = match self {
            Self::Stretch => ([x, y], [0.0; 2]),
            Self::Uniform { align, covers } => {
                ([if covers { x.max(y) } else { x.min(y) }; 2], align)
            }
        };
        let fitted = view_box.scale(scale[0], scale[1]);
        let spare = viewport.size - fitted.size;
        let offset = viewport.origin - fitted.origin;
        let (e, f) = (offset.x + spare.width * align[0], offset.y + spare.height * align[1]);
        Matrix::from_2d([scale[0], 0.0, 0.0, scale[1], e, f])
    }
}
