//! Turns a display list into pixels, with tiny-skia.
//!
//! Shapes are projected as vectors, so an edge looks the same whether layout or a matrix put it
//! there. Only gradients and images under perspective, and filters that are turned, are drawn flat
//! and then resampled.

mod brush;
mod filter;
mod project;
mod surface;
mod warp;

use swivel_values::{Matrix, Rect};
use tiny_skia::{Mask, Paint, Pixmap, PixmapPaint, Transform};

use crate::display_list::{Brush, Command, DisplayList, Group, Shape};
use crate::limits::{self, Error};
use surface::{PixelRect, Surface};

/// An open clip or group, to be finished at its pop. It holds the surface to go back to.
enum Open<'a> {
    Nothing,
    Clip(Surface, Option<Mask>),
    Group(Surface, &'a Group),
}

/// Keeps count of the work for one picture.
#[derive(Default)]
pub(crate) struct Rasterizer {
    drawn_pixels: u64,
    layer_pixels: u64,
}

impl Rasterizer {
    /// Draws onto `pixmap`, to whose pixels `view` maps the list.
    pub(crate) fn draw(
        &mut self,
        list: &DisplayList,
        pixmap: Pixmap,
        view: Matrix,
    ) -> Result<Pixmap, Error> {
        Ok(self.draw_on(list, Surface::from_pixmap(pixmap, view))?.pixmap)
    }

    fn draw_on(&mut self, list: &DisplayList, mut surface: Surface) -> Result<Surface, Error> {
        if list.is_full() {
            return Err(Error::TooMuchDrawing);
        }
        let (mut open, mut position) = (Vec::new(), 0);
        while let Some(entry) = list.entries.get(position) {
            position += 1;
            match (&entry.command, surface.visible(entry.bounds)) {
                (Command::Pop, _) => surface = self.pop(open.pop(), surface)?,
                (_, None) => position += entry.length,
                (Command::Fill(shape, brush), Some(area)) => {
                    self.fill(&mut surface, shape, brush, area)?
                }
                (Command::Backdrop(shape, filter, opacity), Some(area)) => {
                    self.filter_backdrop(&mut surface, shape, filter, *opacity, area)?;
                }
                (Command::PushClip(shape), Some(area)) => {
                    open.push(self.push_clip(&mut surface, shape, area)?)
                }
                (Command::PushGroup(group), Some(area)) => {
                    let inner = match &group.filter {
                        Some(filter) => self.filter_surface(&surface, filter, area)?,
                        None => self.layer(area, surface.view)?,
                    };
                    open.push(Open::Group(std::mem::replace(&mut surface, inner), group));
                }
            }
        }
        Ok(surface)
    }

    fn fill(
        &mut self,
        surface: &mut Surface,
        shape: &Shape,
        brush: &Brush,
        area: PixelRect,
    ) -> Result<(), Error> {
        /// What a segment of a path costs, in pixels.
        const SEGMENT_COST: u64 = 256;
        self.spend(surface::pixels(area) + SEGMENT_COST * shape.path.elements().len() as u64)?;
        let matrix = surface.to_pixels() * shape.matrix;
        if !matrix.is_2d() && !matches!(brush, Brush::Solid(_)) {
            return self.fill_warped(surface, shape, brush, area);
        }
        let Some(path) = project::path(shape, surface) else { return Ok(()) };
        self.with_shader(brush, crate::convert::to_affine(matrix), |shader| {
            let paint = Paint { shader, anti_alias: shape.is_antialiased, ..Paint::default() };
            surface.pixmap.fill_path(&path, &paint, shape.rule, Transform::identity(), None);
        })
    }

    /// What is clipped is drawn over a copy of what is behind it, so that it blends as it would
    /// without the clip, and the clip's edge is smoothed only once.
    fn push_clip<'a>(
        &mut self,
        surface: &mut Surface,
        shape: &Shape,
        area: PixelRect,
    ) -> Result<Open<'a>, Error> {
        let covers_area = project::covers(shape, surface, area);
        if covers_area && area == surface.area {
            return Ok(Open::Nothing);
        }
        let mut inner = self.layer(area, surface.view)?;
        inner.copy_from(surface, None);
        let mask = Mask::new(inner.pixmap.width(), inner.pixmap.height()).filter(|_| !covers_area);
        let mask = mask.map(|mut mask| {
            if let Some(path) = project::path(shape, &inner) {
                mask.fill_path(&path, shape.rule, shape.is_antialiased, Transform::identity());
            }
            mask
        });
        Ok(Open::Clip(std::mem::replace(surface, inner), mask))
    }

    fn pop(&mut self, open: Option<Open<'_>>, mut inner: Surface) -> Result<Surface, Error> {
        let (mut outer, group) = match open {
            None | Some(Open::Nothing) => return Ok(inner),
            Some(Open::Group(outer, group)) => (outer, group),
            Some(Open::Clip(mut outer, mask)) => {
                outer.copy_from(&inner, mask.as_ref());
                self.release(&inner);
                return Ok(outer);
            }
        };
        if let Some(filter) = &group.filter {
            inner = self.apply_filter(filter, inner, &outer)?;
        }
        for (content, kind, matrix) in &group.masks {
            let blank = self.layer(inner.area, inner.view * *matrix)?;
            let drawn = self.draw_on(content, blank)?;
            inner.pixmap.apply_mask(&Mask::from_pixmap(drawn.pixmap.as_ref(), *kind));
            self.release(&drawn);
        }
        let paint = PixmapPaint {
            opacity: group.opacity,
            blend_mode: group.blend,
            ..PixmapPaint::default()
        };
        let offset = inner.area.min - outer.area.min;
        outer.pixmap.draw_pixmap(
            offset.x,
            offset.y,
            inner.pixmap.as_ref(),
            &paint,
            Transform::identity(),
            None,
        );
        self.release(&inner);
        Ok(outer)
    }

    /// A transparent surface, which counts against the limit until it is [released](Self::release).
    fn layer(&mut self, area: PixelRect, view: Matrix) -> Result<Surface, Error> {
        self.spend(surface::pixels(area))?;
        self.layer_pixels += surface::pixels(area);
        let fits = self.layer_pixels <= limits::LAYER_PIXELS;
        fits.then(|| Surface::new(area, view)).flatten().ok_or(Error::TooManyLayers)
    }

    fn release(&mut self, surface: &Surface) {
        self.layer_pixels -= surface::pixels(surface.area);
    }

    fn spend(&mut self, pixels: u64) -> Result<(), Error> {
        self.drawn_pixels += pixels;
        if self.drawn_pixels > limits::DRAWN_PIXELS { Err(Error::TooMuchDrawing) } else { Ok(()) }
    }
}

/// The size in pixels of a flat copy of `area`, which is to be shown magnified by `scale`.
fn resolution(area: Rect, scale: [f64; 2]) -> [i32; 2] {
    /// A larger copy is made coarser.
    const MAX_SIDE: f64 = 4096.0;
    /// Keeps an error in the last digit from adding a pixel.
    const SLACK: f64 = 1e-4;
    [area.width() * scale[0], area.height() * scale[1]]
        .map(|side| ((side - SLACK).ceil().min(MAX_SIDE) as i32).max(1))
}
