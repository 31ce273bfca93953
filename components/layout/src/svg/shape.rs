//! The outlines of shapes, and the rectangles of images and foreign objects.
//!
//! <https://svgwg.org/svg2-draft/shapes.html>
//! <https://svgwg.org/svg2-draft/embedded.html#Placement>

use kurbo::{BezPath, Line, Rect, Shape as _, Size, Stroke, Vec2};
use swivel_values::computed::{ellipse, rounded_rect};
use swivel_values::svg::PathData;

use super::node::{Axis, Node};
use super::path::{self, RELATIVE_TOLERANCE};
use super::{Scene, to_euclid};
use crate::Reason;
use crate::image::ImageState;

pub(super) enum Shape {
    /// A rectangle with corners of these radii.
    Rounded(Rect, Vec2),
    /// The ellipse with these bounds.
    Ellipse(Rect),
    Path(BezPath),
}

impl Shape {
    pub(super) fn bounds(&self) -> Rect {
        match self {
            Self::Rounded(rect, _) | Self::Ellipse(rect) => *rect,
            Self::Path(path) => path::bounds(path),
        }
    }

    /// Whether the shape is too degenerate to be drawn.
    pub(super) fn is_empty(&self) -> bool {
        match self {
            Self::Rounded(rect, _) | Self::Ellipse(rect) => rect.is_zero_area(),
            Self::Path(path) => path.elements().is_empty(),
        }
    }

    pub(super) fn stroke_bounds(&self, stroke: &Stroke) -> Rect {
        match self {
            _ if self.is_empty() => self.bounds(),
            Self::Rounded(rect, _) | Self::Ellipse(rect) => rect.inset(stroke.width / 2.0),
            Self::Path(path) => {
                let outline = path::outline(path, stroke);
                outline
                    .segments()
                    .fold(self.bounds(), |all, segment| all.union(segment.bounding_box()))
            }
        }
    }

    /// The [equivalent path](https://svgwg.org/svg2-draft/paths.html#TermEquivalentPath), along which
    /// dashes and motion run.
    pub(super) fn into_path(self) -> BezPath {
        match self {
            Self::Path(path) => path,
            Self::Rounded(rect, radii) => {
                rounded_rect(to_euclid(rect), [(radii.x, radii.y).into(); 4])
            }
            Self::Ellipse(rect) => ellipse(to_euclid(rect).center(), to_euclid(rect).size / 2.0),
        }
    }
}

impl Scene<'_> {
    pub(super) fn shape(self, node: &Node) -> Shape {
        let attribute = |name| self.geometry.attribute(node.element, name).unwrap_or_default();
        let ellipse = |radii: Vec2| {
            let center = self.point(node, "cx", "cy");
            Shape::Ellipse(Rect::from_points(center - radii, center + radii))
        };
        match self.dom.local_name(node.element) {
            "rect" => {
                let (rect, radii) = (self.frame(node), self.radii(node));
                Shape::Rounded(
                    rect,
                    Vec2::new(radii.x.min(rect.width() / 2.0), radii.y.min(rect.height() / 2.0)),
                )
            }
            "circle" => ellipse(Vec2::splat(self.extent(node, "r", Axis::Diagonal).unwrap_or(0.0))),
            "ellipse" => ellipse(self.radii(node)),
            "line" => Shape::Path(
                Line::new(self.point(node, "x1", "y1"), self.point(node, "x2", "y2"))
                    .to_path(RELATIVE_TOLERANCE),
            ),
            "path" => {
                let styled = self
                    .style(node.element)
                    .and_then(|style| self.boxes.properties.path_data(style));
                Shape::Path(match styled {
                    Some(data) => data.map(|data| data.outline()).unwrap_or_default(),
                    None => PathData::parse_attribute(attribute("d")).0.outline(),
                })
            }
            name => Shape::Path(path::from_points(attribute("points"), name == "polygon")),
        }
    }

    /// The rectangle of `x`, `y`, `width` and `height`.
    pub(super) fn frame(self, node: &Node) -> Rect {
        let (width, height) =
            (self.extent(node, "width", Axis::X), self.extent(node, "height", Axis::Y));
        let size = match width.zip(height) {
            Some((width, height)) => Size::new(width, height),
            None => self.image_size(node, width, height),
        };
        Rect::from_origin_size(self.point(node, "x", "y"), size)
    }

    /// <https://svgwg.org/svg2-draft/geometry.html#Sizing>
    fn image_size(self, node: &Node, width: Option<f64>, height: Option<f64>) -> Size {
        let state = (self.dom.local_name(node.element) == "image")
            .then(|| self.boxes.images.state(self.dom, node.element, self.boxes.engine.device()).0);
        if let Some(ImageState::Remote(url)) = &state {
            self.boxes.raise(&Reason::RemoteImage(url.clone()).into());
        }
        match state {
            Some(ImageState::Available(image)) => {
                image.natural_size().concrete(width, height).into()
            }
            _ => Size::new(width.unwrap_or(0.0), height.unwrap_or(0.0)),
        }
    }

    /// The stroke that is painted, if any.
    pub(super) fn stroke(self, node: &Node) -> Option<Stroke> {
        self.inherited(node)?.stroke(self.basis(node, Axis::Diagonal))
    }

    /// `rx` and `ry`, each of which stands in for the other.
    fn radii(self, node: &Node) -> Vec2 {
        let (x, y) = (self.extent(node, "rx", Axis::X), self.extent(node, "ry", Axis::Y));
        Vec2::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0))
    }

    fn extent(self, node: &Node, name: &str, axis: Axis) -> Option<f64> {
        self.length(node, name, axis).filter(|&length| length >= 0.0)
    }
}
