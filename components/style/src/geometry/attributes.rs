//! The SVG attributes that place viewports and tiles.

use cssparser::Parser;
use swivel_values::specified::LengthPercentage;
use swivel_values::svg::ViewBox;
use swivel_values::{Context, Matrix, Rect};

use super::boxes::{clamp_coordinate, clamp_rect};
use crate::{ElementId, Tree, namespace};

/// Whether matrices or the paint order can depend on the attribute itself, so that a change of it is
/// damage even though no style changes.
pub(crate) fn reads_attribute(tree: &dyn Tree, element: ElementId, name: &str) -> bool {
    match name {
        "open" => tree.local_name(element) == "details",
        "viewBox"
        | "preserveAspectRatio"
        | "x"
        | "y"
        | "width"
        | "height"
        | "cx"
        | "cy"
        | "r"
        | "rx"
        | "ry"
        | "x1"
        | "y1"
        | "x2"
        | "y2"
        | "points"
        | "d" => tree.namespace(element) == namespace::SVG,
        // Any element can take an id away from a later shape that a `url()` leads to.
        "id" => true,
        _ => false,
    }
}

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
    number(text.trim_ascii()).or_else(with_unit).map(clamp_coordinate)
}

fn number(text: &str) -> Option<f64> {
    // Rust also reads `1.`, `inf` and `NaN`.
    text.ends_with(|last: char| last.is_ascii_digit()).then(|| text.parse().ok())?
}

/// A `viewBox` that has an area.
pub(super) fn view_box(text: &str) -> Option<Rect> {
    Some(clamp_rect(ViewBox::parse(text).ok()?.rect())).filter(|rect| !rect.is_empty())
}

/// A value of `preserveAspectRatio`.
///
/// <https://svgwg.org/svg2-draft/coords.html#PreserveAspectRatioAttribute>
#[derive(Clone, Copy)]
pub(super) enum PreserveAspectRatio {
    Stretch,
    /// `align` is the share of the spare room that goes to the left and to the top.
    Uniform {
        align: [f64; 2],
        covers: bool,
    },
}

impl Default for PreserveAspectRatio {
    fn default() -> Self {
        Self::Uniform { align: [0.5; 2], covers: false }
    }
}

impl PreserveAspectRatio {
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

    /// Maps `view_box` into `viewport`.
    ///
    /// <https://svgwg.org/svg2-draft/coords.html#ComputingAViewportsTransform>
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
