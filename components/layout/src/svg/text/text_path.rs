//! <https://svgwg.org/svg2-draft/text.html#TextLayoutPath>

use kurbo::{Affine, Point};
use swivel_values::svg::MeasuredPath;

use crate::svg::Scene;
use crate::svg::node::{Axis, Node};

/// The path of a `textPath` element.
pub(super) struct TextPath {
    path: MeasuredPath,
    /// `startOffset`, in user units.
    pub(super) start: f64,
}

impl TextPath {
    /// The point at a distance, and the direction there in radians. `None` off either end.
    pub(super) fn at(&self, distance: f64) -> Option<(Point, f64)> {
        let place =
            (0.0..=self.path.length()).contains(&distance).then(|| self.path.at(distance))?;
        Some((Point::new(place.point().x, place.point().y), place.degrees().to_radians()))
    }

    pub(super) fn end(&self) -> Option<Point> {
        Some(self.at(self.path.length())?.0)
    }
}

impl Scene<'_> {
    /// `None` if the element refers to no `path`. Its text is then not drawn.
    pub(super) fn text_path(self, node: &Node) -> Option<TextPath> {
        let id = self.dom.href(node.element)?.trim_ascii().strip_prefix('#')?;
        let element =
            self.boxes.element_by_id(id).filter(|&it| self.dom.local_name(it) == "path")?;
        let matrix =
            self.style(element).map(|style| style.transforms().matrix(Default::default()).to_2d());
        let outline = self.shape(&Node::in_place(element)).into_path();
        let path = MeasuredPath::new(&(matrix.map_or(Affine::IDENTITY, Affine::new) * outline));

        let number = |text: &str| text.trim_ascii().parse().ok().filter(|it: &f64| it.is_finite());
        let stated =
            self.dom.attribute(element, "pathLength").and_then(number).filter(|&it| it > 0.0);
        let offset =
            self.geometry.attribute(node.element, "startOffset").unwrap_or("0").trim_ascii();
        let start = match offset.strip_suffix('%') {
            Some(percent) => number(percent).map(|percent| percent / 100.0 * path.length()),
            None => {
                let unit = stated.map_or(1.0, |stated| path.length() / stated);
                self.resolve(node, offset, Axis::X).map(|length| length * unit)
            }
        };
        Some(TextPath { path, start: start.unwrap_or(0.0) })
    }
}
