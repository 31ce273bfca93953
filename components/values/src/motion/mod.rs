//! The values of [CSS Motion Path](https://drafts.fxtf.org/motion-1/), and the part that motion
//! has in a transformation matrix.

pub(crate) mod computed;
mod ray;
pub(crate) mod specified;

pub use ray::Ray;

use crate::keyword::keywords;
use crate::serialize::{Css, ToCss};
use crate::svg::PathPoint;
use crate::{Matrix, Point, Vector3};

keywords! {
    /// The box of the containing block that an `offset-path` is drawn in.
    #[derive(Default)]
    pub enum CoordBox {
        /// The content box.
        ContentBox = b"content-box",
        /// The padding box.
        PaddingBox = b"padding-box",
        /// The border box.
        #[default]
        BorderBox = b"border-box",
        /// The content box, for a CSS box.
        FillBox = b"fill-box",
        /// The border box, for a CSS box.
        StrokeBox = b"stroke-box",
        /// The border box, for a CSS box.
        ViewBox = b"view-box",
    }
}

/// Where motion has put an element, for [`Transforms::matrix_with`](crate::Transforms::matrix_with).
/// The default moves nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Motion {
    offset: Option<(PathPoint, Option<Point>)>,
    pub(crate) animate_motion: Option<PathPoint>,
}

impl Motion {
    /// Sets the [offset transform](https://drafts.fxtf.org/motion-1/#offset-transform): `anchor`, or
    /// else the transform origin, goes to `place`, and the element turns about it. Both are in the
    /// space of the reference box.
    #[must_use]
    pub fn with_offset(self, place: PathPoint, anchor: Option<Point>) -> Self {
        Self { offset: Some((place, anchor)), ..self }
    }

    /// Sets what SVG's `animateMotion` adds, outside every other transform.
    #[must_use]
    pub fn with_animate_motion(self, place: PathPoint) -> Self {
        Self { animate_motion: Some(place), ..self }
    }

    pub(crate) fn unzoomed(self, zoom: f64) -> Self {
        let divided = |place: PathPoint| PathPoint::new(place.point() / zoom, place.degrees());
        let offset =
            self.offset.map(|(place, anchor)| (divided(place), anchor.map(|it| it / zoom)));
        Self { offset, ..self }
    }

    /// The offset transform for a transform origin: a translation, an angle and a translation.
    pub(crate) fn offset_factors(&self, origin: Vector3) -> Option<(Vector3, f64, Vector3)> {
        let (place, anchor) = self.offset?;
        let origin = origin.to_2d().to_point();
        let to_anchor = origin - anchor.unwrap_or(origin);
        Some(((place.point() - origin).to_3d(), place.degrees(), to_anchor.to_3d()))
    }

    #[inline]
    pub(crate) fn apply_offset(&self, matrix: &mut Matrix, origin: Vector3) {
        if let Some((to_path, degrees, to_anchor)) = self.offset_factors(origin) {
            matrix.translate(to_path);
            matrix.rotate_about(Point::zero(), degrees);
            matrix.translate(to_anchor);
        }
    }
}

/// Writes `<offset-path> || <coord-box>`.
fn write_path(css: &mut Css, function: Option<&impl ToCss>, coord_box: CoordBox) {
    match function {
        Some(function) if coord_box == CoordBox::default() => css.value(function),
        Some(function) => css.value(function).text(" ").keyword(coord_box),
        None => css.keyword(coord_box),
    };
}

struct Url<'a>(&'a str);

impl ToCss for Url<'_> {
    fn to_css(&self, css: &mut Css) {
        let mut quoted = String::new();
        _ = cssparser::serialize_string(self.0, &mut quoted);
        css.text("url(").text(&quoted).text(")");
    }
}
