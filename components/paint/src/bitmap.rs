//! Decoded images.

use std::cell::OnceCell;
use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageError, ImageReader};
use tiny_skia::{ColorU8, FilterQuality, Pixmap, PixmapPaint, Transform};

use crate::limits;

/// An image, and copies at half its size, a quarter and so on, made when they are needed.
pub(crate) struct Bitmap {
    pub(crate) pixmap: Pixmap,
    half: OnceCell<Option<Box<Self>>>,
}

impl Bitmap {
    pub(crate) fn new(pixmap: Pixmap) -> Self {
        Self { pixmap, half: OnceCell::new() }
    }

    /// Reads a PNG, a JPEG, or the first frame of a GIF or WebP, and turns it upright. Its pixels
    /// are taken from `budget`.
    pub(crate) fn decode(bytes: &[u8], budget: &mut u64) -> Result<Self, String> {
        let describe = |error| match error {
            ImageError::Unsupported(_) => "it is no PNG, JPEG, GIF, WebP or SVG".to_owned(),
            _ => "it is damaged".to_owned(),
        };
        let reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format();
        let mut decoder =
            reader.map_err(|error| error.to_string())?.into_decoder().map_err(describe)?;
        let (width, height) = decoder.dimensions();
        let pixels = u64::from(width) * u64::from(height);
        let left = budget.checked_sub(pixels).filter(|_| pixels <= limits::PIXELS);
        *budget = left.ok_or_else(|| format!("its {width} × {height} pixels exceed the limit"))?;
        let orientation = decoder.orientation().map_err(describe)?;
        let mut image = DynamicImage::from_decoder(decoder).map_err(describe)?;
        image.apply_orientation(orientation);
        let size = tiny_skia::IntSize::from_wh(image.width(), image.height());
        let has_alpha = image.color().has_alpha();
        let mut data = image.into_rgba8().into_raw();
        if has_alpha {
            data.as_chunks_mut().0.iter_mut().for_each(premultiply);
        }
        size.and_then(|size| Pixmap::from_vec(data, size))
            .map(Self::new)
            .ok_or("it is empty".into())
    }

    /// The copy to sample when the image is shown at `scale`. Sampling a much larger one would
    /// skip pixels.
    pub(crate) fn level(&self, scale: f64) -> &Pixmap {
        let (mut level, mut scale) = (self, scale);
        while scale <= 0.5
            && let Some(half) = level.half.get_or_init(|| level.halved())
        {
            (level, scale) = (half, scale * 2.0);
        }
        &level.pixmap
    }

    fn halved(&self) -> Option<Box<Self>> {
        let (width, height) = (self.pixmap.width(), self.pixmap.height());
        let mut half =
            Pixmap::new(width.div_ceil(2), height.div_ceil(2)).filter(|_| width.max(height) > 1)?;
        let shrink = Transform::from_scale(
            half.width() as f32 / width as f32,
            half.height() as f32 / height as f32,
        );
        let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
        half.draw_pixmap(0, 0, self.pixmap.as_ref(), &paint, shrink, None);
        Some(Box::new(Self::new(half)))
    }
}

fn premultiply(pixel: &mut [u8; 4]) {
    let [red, green, blue, alpha] = *pixel;
    if alpha < u8::MAX {
        let color = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
        *pixel = [color.red(), color.green(), color.blue(), alpha];
    }
}
