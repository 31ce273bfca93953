//! Brushes as tiny-skia's shaders.

use kurbo::{Affine, Point};
use swivel_values::Rect;
use tiny_skia::{
    FilterQuality, GradientStop, LinearGradient, Pattern, Pixmap, RadialGradient, Shader,
    SpreadMode, SweepGradient,
};

use super::surface::PixelRect;
use super::{Rasterizer, resolution};
use crate::convert::{magnification, to_matrix, to_transform, unit_square_to};
use crate::display_list::{Brush, Gradient, GradientShape};
use crate::limits::Error;

impl Rasterizer {
    /// Calls `draw`, unless the brush paints nothing. `to_pixels` starts in the shape's plane.
    pub(super) fn with_shader(
        &mut self,
        brush: &Brush,
        to_pixels: Affine,
        draw: impl FnOnce(Shader<'_>),
    ) -> Result<(), Error> {
        let scale_of =
            |matrix: &Affine| magnification(to_matrix(to_pixels * *matrix), Rect::zero());
        match brush {
            Brush::Solid(color) => draw(Shader::SolidColor(*color)),
            Brush::Gradient(gradient) => _ = gradient_shader(gradient, to_pixels).map(draw),
            Brush::Bitmap { bitmap, matrix, is_smooth } => {
                let [x_scale, y_scale] = scale_of(matrix);
                let level = bitmap.level(if *is_smooth { x_scale.max(y_scale) } else { 1.0 });
                let enlarge = Affine::scale_non_uniform(
                    f64::from(bitmap.pixmap.width()) / f64::from(level.width()),
                    f64::from(bitmap.pixmap.height()) / f64::from(level.height()),
                );
                draw(pattern(
                    level,
                    to_pixels * *matrix * enlarge,
                    SpreadMode::Pad,
                    *is_smooth,
                    1.0,
                ));
            }
            Brush::Tiles { content, tile, matrix, opacity } => {
                let area = PixelRect::from_size(resolution(*tile, scale_of(matrix)).into());
                let to_tile =
                    unit_square_to(*tile) * unit_square_to(area.cast().to_rect()).inverse();
                let blank = self.layer(area, to_matrix(to_tile.inverse()))?;
                let drawn = self.draw_on(content, blank)?;
                draw(pattern(
                    &drawn.pixmap,
                    to_pixels * *matrix * to_tile,
                    SpreadMode::Repeat,
                    true,
                    *opacity,
                ));
                self.release(&drawn);
            }
        }
        Ok(())
    }
}

pub(super) fn pattern(
    pixmap: &Pixmap,
    to_pixels: Affine,
    spread: SpreadMode,
    is_smooth: bool,
    opacity: f32,
) -> Shader<'_> {
    // Where pixels fall on pixels, smoothing could only add rounding errors.
    let is_near = |entry: f64| (entry - entry.round()).abs() < 1e-4;
    let [a, b, c, d, e, f] = to_pixels.as_coeffs();
    let is_exact = [a, b, c, d, e, f].into_iter().all(is_near)
        && [a.hypot(b), c.hypot(d)].map(|scale| (scale * 10.0).round()) == [10.0; 2];
    let quality =
        if is_smooth && !is_exact { FilterQuality::Bilinear } else { FilterQuality::Nearest };
    Pattern::new(pixmap.as_ref(), spread, quality, opacity, to_transform(to_pixels))
}

fn gradient_shader(gradient: &Gradient, to_pixels: Affine) -> Option<Shader<'static>> {
    let stops =
        gradient.stops.iter().map(|&(offset, color)| GradientStop::new(offset, color)).collect();
    let at = |point: Point| tiny_skia::Point::from_xy(point.x as f32, point.y as f32);
    let (matrix, spread) = (to_pixels * gradient.matrix, gradient.spread);
    match gradient.shape {
        GradientShape::Linear { start, end } => {
            // The gradient line is folded into the matrix in `f64`, since tiny-skia's points are
            // `f32`.
            let line = end - start;
            let along = Affine::new([line.x, line.y, -line.y, line.x, start.x, start.y]);
            let (start, end) = (at(Point::ZERO), at(Point::new(1.0, 0.0)));
            LinearGradient::new(start, end, stops, spread, to_transform(matrix * along))
        }
        GradientShape::Radial { start, end } => {
            let (from, to) = (start.radius as f32, end.radius as f32);
            RadialGradient::new(
                at(start.center),
                from,
                at(end.center),
                to,
                stops,
                spread,
                to_transform(matrix),
            )
        }
        GradientShape::Conic => {
            SweepGradient::new(at(Point::ZERO), 0.0, 360.0, stops, spread, to_transform(matrix))
        }
    }
}
