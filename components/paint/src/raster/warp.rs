//! Gradients and images under perspective, which tiny-skia's matrices cannot express.

use kurbo::Affine;
use swivel_values::Matrix;
use tiny_skia::{Paint, Pixmap, SpreadMode, Transform};

use super::surface::{PixelRect, Surface, pixels};
use super::{Rasterizer, brush, project, resolution};
use crate::convert::{magnification, to_matrix, unit_square_to};
use crate::display_list::{Brush, Shape};
use crate::limits::Error;

/// What a resampled pixel costs, in pixels that are filled.
const WARP_COST: u64 = 16;

impl Rasterizer {
    /// Paints the brush flat, bends that onto the screen, and fills the shape with it.
    pub(super) fn fill_warped(
        &mut self,
        surface: &mut Surface,
        shape: &Shape,
        brush: &Brush,
        area: PixelRect,
    ) -> Result<(), Error> {
        let matrix = surface.view * shape.matrix;
        let seen = matrix.unmap_rect(area.cast().to_rect());
        let Some(local) = seen.and_then(|seen| seen.intersection(&shape.local_bounds())) else {
            return Ok(());
        };
        let grid = PixelRect::from_size(resolution(local, magnification(matrix, local)).into());
        let to_local = unit_square_to(local) * unit_square_to(grid.cast().to_rect()).inverse();
        let mut flat = self.layer(grid, to_matrix(to_local.inverse()))?;
        self.fill(&mut flat, &Shape::rect(local, Matrix::IDENTITY), brush, grid)?;

        self.spend(pixels(area) * WARP_COST)?;
        let mut warped = self.layer(area, surface.view)?;
        if let Some(to_flat) = (warped.to_pixels() * shape.matrix * to_matrix(to_local)).inverse() {
            resample(&flat.pixmap, to_flat, &mut warped.pixmap);
        }
        fill_from(surface, shape, &warped, 1.0);
        self.release(&flat);
        self.release(&warped);
        Ok(())
    }
}

/// Fills a shape with the pixels that another surface has in the same place.
pub(super) fn fill_from(surface: &mut Surface, shape: &Shape, source: &Surface, opacity: f32) {
    let Some(path) = project::path(shape, surface) else { return };
    let offset = Affine::translate((source.area.min - surface.area.min).cast::<f64>().to_tuple());
    let shader = brush::pattern(&source.pixmap, offset, SpreadMode::Pad, false, opacity);
    let paint = Paint { shader, anti_alias: shape.is_antialiased, ..Paint::default() };
    surface.pixmap.fill_path(&path, &paint, shape.rule, Transform::identity(), None);
}

/// Gives each pixel of `target` the colour of the point of `source` that `to_source` maps it to.
fn resample(source: &Pixmap, to_source: Matrix, target: &mut Pixmap) {
    let [a, b, _, p, c, d, _, q, _, _, _, _, e, f, _, r] = to_source.to_3d();
    let (width, source_width) = (target.width() as usize, source.width() as usize);
    let (texels, source_height) = (source.data().as_chunks::<4>().0, source.height() as usize);
    // The two texels around a coordinate, and the share of the second.
    let around = |at: f64, count: usize| {
        let at = (at - 0.5).clamp(0.0, (count - 1) as f64);
        (at as usize, (at as usize + 1).min(count - 1), at.fract())
    };
    for (index, pixel) in target.data_mut().as_chunks_mut::<4>().0.iter_mut().enumerate() {
        let (x, y) = ((index % width) as f64 + 0.5, (index / width) as f64 + 0.5);
        let w = p * x + q * y + r;
        if w <= 0.0 {
            continue;
        }
        let (left, right, across) = around((a * x + c * y + e) / w, source_width);
        let (top, bottom, down) = around((b * x + d * y + f) / w, source_height);
        let (upper, lower) = (&texels[top * source_width..], &texels[bottom * source_width..]);
        let along = |row: &[[u8; 4]], at: usize| {
            f64::from(row[left][at]) * (1.0 - across) + f64::from(row[right][at]) * across
        };
        let mix = |at| (along(upper, at) * (1.0 - down) + along(lower, at) * down + 0.5) as u8;
        *pixel = [mix(0), mix(1), mix(2), mix(3)];
    }
}
