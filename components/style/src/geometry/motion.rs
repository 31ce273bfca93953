//! Where `offset-path` and `animateMotion` put an element.
//!
//! <https://drafts.fxtf.org/motion-1/#offset-path-property>

use std::rc::Rc;

use swivel_values::computed::{CoordBox, OffsetPath, OffsetPosition, TransformBox, rounded_rect};
use swivel_values::svg::{MeasuredPath, PathData, PathPoint};
use swivel_values::{Motion, Point, Rect};

use super::Geometry;
use super::boxes::clamp_point;
use crate::smil::{MotionPath, MotionSample};
use crate::{ComputedStyle, EffectFlags, ElementId, Target};

impl Geometry<'_> {
    /// The SVG shape that the target's `offset-path: url()` refers to. Without one, the path is
    /// the top left corner of the target.
    pub fn offset_path_shape(&self, target: impl Into<Target>) -> Option<ElementId> {
        let target = target.into();
        let OffsetPath::Url(url, _) = self.engine.style(target)?.offset_path() else { return None };
        let element = self.element_by_id(target.element(), url.strip_prefix('#')?)?;
        self.svg_name(element).is_some_and(crate::effects::is_shape).then_some(element)
    }

    /// `own_box` gives the target's own boxes.
    pub(super) fn motion(
        &self,
        target: Target,
        style: &ComputedStyle,
        reference_box: Rect,
        own_box: impl FnOnce(TransformBox) -> Option<Rect>,
    ) -> Motion {
        let mut motion = Motion::default();
        if let Some(place) = self.offset_place(target, style, own_box) {
            let degrees = style.offset_rotate().resolve(place.degrees());
            let anchor = style.offset_anchor().position().map(|it| it.resolve(reference_box));
            motion =
                motion.with_offset(PathPoint::new(clamp_point(place.point()), degrees), anchor);
        }
        let samples = style.animate_motion.iter().flat_map(|samples| samples.iter());
        let sum = samples.map(|sample| self.sample_place(sample)).reduce(|below, above| {
            let point = below.matrix().map_point(above.point()).unwrap_or_default();
            PathPoint::new(point, below.degrees() + above.degrees())
        });
        sum.map_or(motion, |place| motion.with_animate_motion(place))
    }

    fn sample_place(&self, sample: &MotionSample) -> PathPoint {
        match sample.path {
            MotionPath::Data(ref data) => sample.place(data.measure()),
            MotionPath::Shape(shape) => sample.place(&self.measure_shape(shape)),
        }
    }

    /// The [offset position](https://drafts.fxtf.org/motion-1/#offset-distance-property), in the
    /// space in which the target's matrix applies.
    fn offset_place(
        &self,
        target: Target,
        style: &ComputedStyle,
        own_box: impl FnOnce(TransformBox) -> Option<Rect>,
    ) -> Option<PathPoint> {
        let distance = style.offset_distance();
        let along_zoomed =
            |path: &MeasuredPath, zoom: f64| match distance.resolve(path.length() * zoom) / zoom {
                distance if path.is_closed() && path.length() > 0.0 => {
                    path.at(distance.rem_euclid(path.length()))
                }
                distance => path.at(distance),
            };
        let around = |path: &MeasuredPath| match path.length() {
            0.0 => path.at(0.0),
            length => path.at(distance.resolve(length).rem_euclid(length)),
        };
        let along = |path: &MeasuredPath| match path.is_closed() {
            true => around(path),
            false => path.at(distance.resolve(path.length())),
        };
        let start_in = |coord_box: Rect| match style.offset_position() {
            OffsetPosition::Normal => coord_box.center(),
            OffsetPosition::Auto => Point::zero(),
            OffsetPosition::At(position) => position.resolve(coord_box),
        };
        Some(match *style.offset_path() {
            OffsetPath::Ray(ref ray, which) => {
                let coord_box = self.coord_box(target, which);
                let size = || own_box(TransformBox::BorderBox).unwrap_or_default().size;
                ray.at(&distance, coord_box, start_in(coord_box), size)
            }
            // Browsers draw `path()` from the element's own corner, whatever its box.
            OffsetPath::Shape(ref shape, _) if let Some(data) = shape.path_data() => {
                let (path, zoom) = (data.measure(), style.zoom());
                let place = along_zoomed(path, zoom);
                PathPoint::new(place.point() * zoom, place.degrees())
            }
            // Every other basic shape is a loop, even a `shape()` that does not close.
            OffsetPath::Shape(ref shape, which) => {
                let coord_box = self.coord_box(target, which);
                around(&MeasuredPath::new(&shape.outline_around(coord_box, start_in(coord_box))))
            }
            OffsetPath::Box(which) => {
                let coord_box = self.coord_box(target, which);
                let block = self.containing_block(target);
                let block = block.filter(|_| self.has(target, EffectFlags::CSS_BOX));
                let radii = block.map(|block| self.boxes.corner_radii(block, coord_box.size));
                along(&MeasuredPath::new(&rounded_rect(coord_box, radii.unwrap_or_default())))
            }
            OffsetPath::Url(_, which) => {
                self.offset_path_shape(target).map_or_else(PathPoint::default, |shape| {
                    let place = along(&self.measure_shape(shape));
                    let origin = self.coord_box(target, which).origin.to_vector();
                    PathPoint::new(place.point() + origin, place.degrees())
                })
            }
            _ => return None,
        })
    }

    /// A box of the target's containing block, in the target's own space. For SVG content, each is
    /// the nearest viewport.
    fn coord_box(&self, target: Target, which: CoordBox) -> Rect {
        if !self.has(target, EffectFlags::CSS_BOX) {
            return Rect::from_size(self.viewport_size(target.element()));
        }
        let rect = match self.containing_block(target) {
            None => Rect::from_size(self.engine.device().viewport()),
            // The host's coordinates start afresh in a foreignObject.
            Some(block) if self.has(block, EffectFlags::SVG_CONTENT) => {
                Rect::from_size(self.fill_box(block).unwrap_or_default().size)
            }
            Some(block) => match which {
                CoordBox::ContentBox | CoordBox::FillBox => self.css_box(block).content_box(),
                CoordBox::PaddingBox => self.css_box(block).padding_box(),
                _ => self.css_box(block).border_box(),
            },
        };
        rect.translate(-self.origin(target))
    }

    /// Many elements may travel along one shape, so it is measured once.
    fn measure_shape(&self, shape: ElementId) -> Rc<MeasuredPath> {
        if let Some(known) = self.measured_shapes.borrow().get(&shape) {
            return Rc::clone(known);
        }
        let from_attribute = || {
            PathData::parse_attribute(self.attribute(shape, "d").unwrap_or_default()).0.outline()
        };
        let outline = self.boxes.outline(shape, self).unwrap_or_else(from_attribute);
        let measured = Rc::new(MeasuredPath::new(&outline));
        self.measured_shapes.borrow_mut().insert(shape, Rc::clone(&measured));
        measured
    }
}
