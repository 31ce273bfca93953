//! Finished pictures, and writing them as PNG.

use std::fmt;
use std::io::{self, Write};
use std::time::Duration;

use swivel_values::Size;
use tiny_skia::{Color, Pixmap};

use crate::limits::{self, Error};

/// Opaque sRGB pixels.
#[derive(Clone, PartialEq)]
pub struct Picture(pub(crate) Pixmap);

impl Picture {
    /// The width and height in pixels of a picture of `viewport`, at `scale` pixels to the CSS pixel.
    ///
    /// # Errors
    /// If that is no pixel at all, or too many.
    pub fn size_for(viewport: Size, scale: f64) -> Result<(u32, u32), Error> {
        let Size { width, height, .. } = (viewport * scale).round();
        let is_side = |side| (1.0..=f64::from(limits::SIDE)).contains(&side);
        if is_side(width) && is_side(height) && width * height <= limits::PIXELS as f64 {
            Ok((width as u32, height as u32))
        } else {
            Err(Error::Size(width, height))
        }
    }

    pub(crate) fn white(viewport: Size, scale: f64) -> Result<Self, Error> {
        let (width, height) = Self::size_for(viewport, scale)?;
        let mut pixmap =
            Pixmap::new(width, height).ok_or(Error::Size(width.into(), height.into()))?;
        pixmap.fill(Color::WHITE);
        Ok(Self(pixmap))
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.0.width()
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.0.height()
    }

    /// Red, green, blue and alpha for each pixel, row by row from the top left.
    pub fn rgba(&self) -> &[u8] {
        self.0.data()
    }

    /// Red, green and blue of one pixel, if it is in the picture.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 3]> {
        let pixel = self.0.pixel(x, y).filter(|_| x < self.width())?;
        Some([pixel.red(), pixel.green(), pixel.blue()])
    }

    /// Writes a PNG file.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        let mut writer = encoder(out, self.width(), self.height()).write_header()?;
        writer.write_image_data(self.rgba())?;
        Ok(writer.finish()?)
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({} × {})", self.width(), self.height())
    }
}

fn encoder<W: Write>(out: W, width: u32, height: u32) -> png::Encoder<'static, W> {
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder
}

/// Writes an [animated PNG](https://www.w3.org/TR/png-3/#apng-frame-based-animation) that loops
/// for ever, one frame at a time.
pub struct AnimatedPng<W: Write>(png::Writer<W>);

impl<W: Write> AnimatedPng<W> {
    /// Starts a file of `frames` pictures of one `size`, each of which is shown for `delay`.
    ///
    /// # Errors
    /// If `out` fails, or there are no frames.
    pub fn new(out: W, size: (u32, u32), frames: u32, delay: Duration) -> io::Result<Self> {
        let mut encoder = encoder(out, size.0, size.1);
        encoder.set_animated(frames, 0)?;
        // The delay is a fraction of two 16-bit numbers. The largest that fit are the most exact.
        let seconds = delay.as_secs_f64();
        let denominator = (f64::from(u16::MAX) / seconds.max(1.0)).floor().max(1.0);
        encoder.set_frame_delay((seconds * denominator).round() as u16, denominator as u16)?;
        encoder.validate_sequence(true);
        Ok(Self(encoder.write_header()?))
    }

    /// Writes the next frame.
    ///
    /// # Errors
    /// If the output fails, or the picture has another size or is one too many.
    pub fn add(&mut self, picture: &Picture) -> io::Result<()> {
        Ok(self.0.write_image_data(picture.rgba())?)
    }

    /// Ends the file.
    ///
    /// # Errors
    /// If the output fails, or frames are missing.
    pub fn finish(self) -> io::Result<()> {
        Ok(self.0.finish()?)
    }
}

impl<W: Write> fmt::Debug for AnimatedPng<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AnimatedPng").finish_non_exhaustive()
    }
}
