//! Takes pictures of parts of the page.

use std::io;

use swivel_document::{Document, Error, Rendering, ScrollAlignment, Styled};
use swivel_style::Target;
use swivel_values::{Point, Rect};

/// The painter draws the whole viewport, so this bounds the magnification of a part.
const MOST_PIXELS: f64 = 8e6;

/// Keeps the last rendering, since neighbouring elements mostly need the same.
#[derive(Default)]
pub(super) struct Camera {
    /// With its scale.
    last: Option<(f64, Rendering)>,
    pub(super) warnings: Vec<String>,
}

impl Camera {
    /// Calls `look` with the target in the viewport. The document is scrolled only for that time.
    pub(super) fn aim<T>(
        &mut self,
        document: &mut Document,
        target: Target,
        look: impl FnOnce(&mut Self, &Styled<'_>) -> T,
    ) -> Result<T, Error> {
        let styled = document.styled()?;
        let viewport = Rect::from_size(styled.engine().device().viewport()).inflate(1.0, 1.0);
        if styled.geometry().client_rect(target).is_none_or(|rect| rect.intersects(&viewport)) {
            return Ok(look(self, &styled));
        }
        let scrollers = styled.dom().ancestors(target.element()).map(Some).chain([None]);
        let offsets: Vec<_> = scrollers.map(|it| (it, styled.boxes().scroll_offset(it))).collect();
        let moved = document.scroll_into_view(
            target.element(),
            ScrollAlignment::Center,
            ScrollAlignment::Center,
        )?;
        self.last = None;
        let seen = look(self, &document.styled()?);
        self.last = None;
        for (scroller, offset) in offsets.into_iter().filter(|(it, _)| moved.contains(it)) {
            document.set_scroll_offset(scroller, offset);
        }
        Ok(seen)
    }

    /// The part of `area` within the viewport, and its PNG at about `scale` pixels to the CSS
    /// pixel.
    pub(super) fn shoot(
        &mut self,
        styled: &Styled<'_>,
        area: Rect,
        scale: f64,
    ) -> Option<(Rect, Vec<u8>)> {
        let viewport = Rect::from_size(styled.engine().device().viewport());
        let area = area.intersection(&viewport)?;
        let scale = scale.log2().round().exp2().min((MOST_PIXELS / viewport.area()).sqrt());
        if self.last.as_ref().is_none_or(|&(last, _)| last != scale) {
            let rendering = styled.render(scale);
            let remarks = match &rendering {
                Ok(rendering) => rendering.warnings().iter().map(ToString::to_string).collect(),
                Err(error) => vec![format!("the page is left out of the picture: {error}")],
            };
            for remark in remarks {
                self.warnings.extend(Some(remark).filter(|it| !self.warnings.contains(it)));
            }
            self.last = Some((scale, rendering.ok()?));
        }
        let picture = self.last.as_ref()?.1.picture();
        let whole = Rect::from_points([
            Point::zero(),
            Point::new(picture.width().into(), picture.height().into()),
        ]);
        let pixels = (area * scale).round_out().intersection(&whole)?;
        Some((pixels / scale, crop(picture.rgba(), picture.width() as usize, pixels).ok()?))
    }
}

fn crop(rgba: &[u8], width: usize, pixels: Rect) -> io::Result<Vec<u8>> {
    let (pixels, mut png) = (pixels.to_usize(), Vec::new());
    let rows = rgba.chunks(4 * width).skip(pixels.min_y()).take(pixels.height());
    let data: Vec<_> =
        rows.flat_map(|row| &row[4 * pixels.min_x()..4 * pixels.max_x()]).copied().collect();
    let mut encoder = png::Encoder::new(&mut png, pixels.width() as u32, pixels.height() as u32);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&data)?;
    writer.finish()?;
    Ok(png)
}
