//! A layer of a background or a mask: an image that is sized, placed and repeated.

use std::rc::Rc;

use kurbo::Affine;
use swivel_layout::NaturalSize;
use swivel_properties::background::{BackgroundRepeat, BackgroundSize};
use swivel_properties::image::Image;
use swivel_style::{ComputedStyle, Target};
use swivel_values::computed::Position;
use swivel_values::euclid::rect;
use swivel_values::{Matrix, Rect, Size};

use super::sizing;
use crate::convert::keeps_axes;
use crate::display_list::{Brush, DisplayList, Shape};
use crate::recorder::Recorder;

/// Up to this many tiles are drawn one by one, which keeps shapes exact.
const FEW_TILES: f64 = 256.0;

pub(crate) struct ImageLayer<'a> {
    pub(crate) image: &'a Image,
    pub(crate) size: BackgroundSize,
    pub(crate) position: Position,
    pub(crate) repeat: [BackgroundRepeat; 2],
    /// In the plane of `painting_area`.
    pub(crate) positioning_area: Rect,
    pub(crate) painting_area: Shape,
}

/// Where the tiles lie along one axis.
#[derive(Clone, Copy)]
struct Row {
    start: f64,
    period: f64,
    count: f64,
}

impl Recorder<'_> {
    pub(crate) fn paint_image_layer(
        &mut self,
        layer: &ImageLayer<'_>,
        owner: Target,
        style: &ComputedStyle,
    ) -> Option<()> {
        let (source, natural) = self.css_image(layer.image, owner, style)?;
        let (area, matrix) = (layer.positioning_area, layer.painting_area.matrix);
        let size = Some(layer.tile_size(natural)).filter(|size| !size.is_empty())?;
        let first =
            self.grid.point(layer.position.resolve(Rect::new(area.origin, area.size - size)));
        let painted = layer.painting_area.local_bounds();
        let seen =
            matrix.unmap_rect(self.surroundings()).and_then(|seen| seen.intersection(&painted))?;
        let across = Row::new(layer.repeat[0], first.x, size.width, area.x_range(), seen.x_range());
        let down = Row::new(layer.repeat[1], first.y, size.height, area.y_range(), seen.y_range());
        let tile = self.record_apart(|recorder| recorder.paint_image(&source, size, owner, style));

        // Tiles that do not meet on whole pixels would show seams.
        let [a, b, c, d, e, f] = matrix.to_2d().map(|entry| entry * self.grid.scale);
        let is_whole = |length: f64| (length - length.round()).abs() < 1e-6;
        let steps = [a * across.period, b * across.period, c * down.period, d * down.period, e, f];
        let count = across.count * down.count;
        self.list.push_clip(layer.painting_area.clone());
        if count <= 1.0
            || count <= FEW_TILES && keeps_axes(matrix) && steps.into_iter().all(is_whole)
        {
            for (x, y) in across.starts().flat_map(|x| down.starts().map(move |y| (x, y))) {
                self.list.append(&tile, matrix * Matrix::translation(x, y, 0.0));
            }
        } else {
            fill_with_tiles(&mut self.list, tile, across, down, matrix);
        }
        self.list.pop();
        Some(())
    }
}

fn fill_with_tiles(
    list: &mut DisplayList,
    tile: DisplayList,
    across: Row,
    down: Row,
    matrix: Matrix,
) {
    let covered =
        rect(across.start, down.start, across.count * across.period, down.count * down.period);
    let brush = Brush::Tiles {
        content: Rc::new(tile),
        tile: Rect::from_size(Size::new(across.period, down.period)),
        matrix: Affine::translate((across.start, down.start)),
        opacity: 1.0,
    };
    list.fill(Shape::rect(covered, matrix), brush);
}

impl ImageLayer<'_> {
    /// <https://drafts.csswg.org/css-backgrounds-3/#background-size>
    fn tile_size(&self, natural: NaturalSize) -> Size {
        let area = self.positioning_area.size;
        let (size, is_auto) = match &self.size {
            BackgroundSize::Explicit([width, height]) => {
                let width = width.as_ref().map(|width| width.resolve(area.width));
                let height = height.as_ref().map(|height| height.resolve(area.height));
                (
                    sizing::concrete_size(natural, [width, height], area),
                    [width.is_none(), height.is_none()],
                )
            }
            BackgroundSize::Cover => (sizing::cover(natural, area), [false; 2]),
            _ => (sizing::contain(natural, area), [false; 2]),
        };
        let rounding = |tile: f64, room: f64| room / (room / tile).round().max(1.0) / tile;
        let (x, y) = (rounding(size.width, area.width), rounding(size.height, area.height));
        let (x, y) = match self.repeat.map(|repeat| repeat == BackgroundRepeat::Round) {
            [true, true] => (x, y),
            [true, false] => (x, if is_auto[1] { x } else { 1.0 }),
            [false, true] => (if is_auto[0] { y } else { 1.0 }, y),
            [false, false] => (1.0, 1.0),
        };
        Size::new(size.width * x, size.height * y)
    }
}

impl Row {
    /// The tiles that touch `seen`: <https://drafts.csswg.org/css-backgrounds-3/#background-repeat>.
    fn new(
        repeat: BackgroundRepeat,
        first: f64,
        length: f64,
        area: std::ops::Range<f64>,
        seen: std::ops::Range<f64>,
    ) -> Self {
        /// Keeps an error in the last digit from adding a tile.
        const SLACK: f64 = 1e-6;
        let room = area.end - area.start;
        let fitting = (room / length).floor();
        let (anchor, period) = match repeat {
            BackgroundRepeat::Space if fitting > 1.0 => {
                (area.start, (room - length) / (fitting - 1.0))
            }
            BackgroundRepeat::Space | BackgroundRepeat::NoRepeat => {
                return Self { start: first, period: length, count: 1.0 };
            }
            _ => (first, length),
        };
        let start = anchor + ((seen.start - anchor) / period + SLACK).floor() * period;
        Self { start, period, count: ((seen.end - start) / period - SLACK).ceil().max(1.0) }
    }

    fn starts(self) -> impl Iterator<Item = f64> {
        (0..self.count as u32).map(move |index| self.start + f64::from(index) * self.period)
    }
}
