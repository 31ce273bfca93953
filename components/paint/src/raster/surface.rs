//! The pixels of a picture or of a layer, and where they lie.

use swivel_values::euclid::default::Box2D;
use swivel_values::{Matrix, Rect};
use tiny_skia::{BYTES_PER_PIXEL, Mask, Pixmap};

pub(super) type PixelRect = Box2D<i32>;

pub(super) fn pixels(area: PixelRect) -> u64 {
    u64::from(area.width().unsigned_abs()) * u64::from(area.height().unsigned_abs())
}

pub(super) struct Surface {
    pub(super) pixmap: Pixmap,
    /// Where the pixmap lies in the grid of pixels.
    pub(super) area: PixelRect,
    /// Maps the display list to that grid.
    pub(super) view: Matrix,
}

impl Surface {
    pub(super) fn new(area: PixelRect, view: Matrix) -> Option<Self> {
        let size = area.size().try_cast()?;
        Some(Self { pixmap: Pixmap::new(size.width, size.height)?, area, view })
    }

    pub(super) fn from_pixmap(pixmap: Pixmap, view: Matrix) -> Self {
        let size = (pixmap.width() as i32, pixmap.height() as i32);
        Self { pixmap, area: PixelRect::from_size(size.into()), view }
    }

    /// Maps the display list to the pixmap.
    pub(super) fn to_pixels(&self) -> Matrix {
        Matrix::translation(-f64::from(self.area.min.x), -f64::from(self.area.min.y), 0.0)
            * self.view
    }

    /// The pixels of the surface that a rectangle of the display list touches.
    pub(super) fn visible(&self, bounds: Rect) -> Option<PixelRect> {
        touched(self.view.map_rect(bounds)?, self.area)
    }

    /// Takes the pixels that the two surfaces share. A `mask` of the size of `source` says how
    /// much of each.
    pub(super) fn copy_from(&mut self, source: &Self, mask: Option<&Mask>) {
        let Some(shared) = self.area.intersection(&source.area) else { return };
        let row = |area: PixelRect, y: i32| {
            let start = (y - area.min.y) as usize * area.width() as usize
                + (shared.min.x - area.min.x) as usize;
            start..start + shared.width() as usize
        };
        let own = self.pixmap.data_mut().as_chunks_mut::<BYTES_PER_PIXEL>().0;
        let other = source.pixmap.data().as_chunks::<BYTES_PER_PIXEL>().0;
        for y in shared.y_range() {
            let (own, other) = (&mut own[row(self.area, y)], &other[row(source.area, y)]);
            match mask {
                Some(mask) => mix_row(own, other, &mask.data()[row(source.area, y)]),
                None => own.copy_from_slice(other),
            }
        }
    }
}

/// The pixels within `limit` that a rectangle touches.
pub(super) fn touched(rect: Rect, limit: PixelRect) -> Option<PixelRect> {
    /// Keeps a rounding error from pushing an edge into the next pixel.
    const SLACK: f64 = 1e-6;
    let within = rect.to_box2d().inflate(-SLACK, -SLACK).round_out().intersection(&limit.cast())?;
    within.try_cast()
}

fn mix_row(own: &mut [[u8; 4]], other: &[[u8; 4]], coverage: &[u8]) {
    /// Pixels are taken in runs, since most runs lie wholly inside or outside the clip and need no
    /// mixing.
    const RUN: usize = 32;
    for ((own, other), coverage) in
        own.chunks_mut(RUN).zip(other.chunks(RUN)).zip(coverage.chunks(RUN))
    {
        if coverage == [u8::MAX; RUN] {
            own.copy_from_slice(other);
        } else if coverage != [0; RUN] {
            for ((own, other), &share) in own.iter_mut().zip(other).zip(coverage) {
                let (share, rest) = (u32::from(share), u32::from(u8::MAX - share));
                let mix = |at: usize| {
                    (u32::from(other[at]) * share + u32::from(own[at]) * rest + 127) / 255
                };
                *own = [mix(0) as u8, mix(1) as u8, mix(2) as u8, mix(3) as u8];
            }
        }
    }
}
