//! The size of an image, from the head of its file.

use std::io::Cursor;
use std::path::Path;

use imagesize::ImageType;
use memchr::memmem;
use swivel_dom::{Dom, Format, hints};
use swivel_style::ElementId;
use swivel_values::Context;
use swivel_values::svg::ViewBox;

/// <https://drafts.csswg.org/css-images-3/#natural-dimensions>
///
/// A raster image has all three. An SVG image can lack any of them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct NaturalSize {
    /// In pixels.
    pub width: Option<f64>,
    /// In pixels.
    pub height: Option<f64>,
    /// Width over height.
    pub ratio: Option<f64>,
}

impl NaturalSize {
    /// That of a PNG, JPEG, GIF, WebP, AVIF, BMP, ICO or SVG file, turned as its metadata says.
    /// `None` for anything else.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let Ok(format) = imagesize::image_type(bytes) else { return Self::of_svg_file(bytes) };
        let size =
            imagesize::blob_size(bytes).ok().filter(|size| size.width > 0 && size.height > 0)?;
        let (width, height) = (size.width as f64, size.height as f64);
        match format {
            // The Exif reader would take much longer to go through the whole file.
            ImageType::Jpeg if memmem::find(bytes, b"Exif\0\0").is_none() => {
                Some(Self::new(width, height))
            }
            ImageType::Jpeg if is_on_its_side(bytes) => Some(Self::new(height, width)),
            ImageType::Png if is_on_its_side(before_pixels(bytes).unwrap_or(bytes)) => {
                Some(Self::new(height, width))
            }
            ImageType::Heif(codec) if codec != imagesize::Compression::Av1 => None,
            _ => Some(Self::new(width, height)),
        }
    }

    /// `None` unless the start of a file settles it.
    pub(super) fn of_head(head: &[u8]) -> Option<Self> {
        match imagesize::image_type(head).ok()? {
            ImageType::Jpeg | ImageType::Gif => Self::of(head),
            ImageType::Png => before_pixels(head).and_then(|_| Self::of(head)),
            _ => None,
        }
    }

    pub(crate) fn new(width: f64, height: f64) -> Self {
        Self { width: Some(width), height: Some(height), ratio: ratio(width, height) }
    }

    fn of_svg_file(bytes: &[u8]) -> Option<Self> {
        let (dom, _) =
            Dom::from_bytes(bytes.to_vec(), Path::new("image.svg"), Some(Format::Xml)).ok()?;
        let root = dom.root().filter(|&root| dom.is_svg(root) && dom.local_name(root) == "svg")?;
        Some(Self::of_svg(&dom, root, &Context::default()))
    }

    /// <https://svgwg.org/svg2-draft/coords.html#SizingSVGInCSS>
    pub(crate) fn of_svg(dom: &Dom, svg: ElementId, context: &Context) -> Self {
        let [width, height] = ["width", "height"].map(|name| {
            let length = hints::svg_length(dom, svg, name)?.compute(context);
            (!length.has_percentage()).then(|| length.resolve(0.0))
        });
        let view_box = || {
            ViewBox::parse(dom.attribute(svg, "viewBox")?).ok().map(|it| it.rect().size.to_tuple())
        };
        let shape = width.zip(height).or_else(view_box);
        Self { width, height, ratio: shape.and_then(|(width, height)| ratio(width, height)) }
    }

    /// The width and height, given those that are specified:
    /// <https://drafts.csswg.org/css-images-3/#default-sizing>.
    pub(crate) fn concrete(self, width: Option<f64>, height: Option<f64>) -> (f64, f64) {
        let default = crate::tree::Natural::DEFAULT_SIZE.map(f64::from);
        let (width, height) =
            if width.or(height).is_some() { (width, height) } else { (self.width, self.height) };
        let Some(ratio) = self.ratio else {
            return (
                width.or(self.width).unwrap_or(default.width),
                height.or(self.height).unwrap_or(default.height),
            );
        };
        let width = width
            .or(height.map(|height| height * ratio))
            .unwrap_or(default.width.min(default.height * ratio));
        (width, height.unwrap_or(width / ratio))
    }

    /// <https://html.spec.whatwg.org/#density-corrected-intrinsic-width-and-height>
    pub(super) fn at_density(self, density: f64) -> Self {
        let [width, height] = [self.width, self.height].map(|length| Some(length? / density));
        Self { width, height, ..self }
    }
}

/// Later metadata [is ignored](https://drafts.csswg.org/css-images-3/#url-metadata).
fn before_pixels(png: &[u8]) -> Option<&[u8]> {
    memmem::find(png, b"IDAT").map(|at| &png[..at])
}

fn ratio(width: f64, height: f64) -> Option<f64> {
    Some(width / height).filter(|&ratio| (ratio as f32).is_normal() && ratio > 0.0)
}

/// Whether the Exif orientation turns the image by a quarter:
/// <https://drafts.csswg.org/css-images-3/#valdef-image-orientation-from-image>.
fn is_on_its_side(bytes: &[u8]) -> bool {
    let read =
        exif::Reader::new().continue_on_error(true).read_from_container(&mut Cursor::new(bytes));
    let Ok(metadata) = read.or_else(|error| error.distill_partial_result(drop)) else {
        return false;
    };
    let orientation = metadata.get_field(exif::Tag::Orientation, exif::In::PRIMARY);
    matches!(orientation.and_then(|field| field.value.get_uint(0)), Some(5..=8))
}

#[cfg(test)]
mod tests {
    use super::NaturalSize;

    #[test]
    fn a_jpeg_is_turned_only_by_its_exif_orientation() {
        let size = |metadata: &[u8]| {
            // A frame of 4 × 2 pixels, and the end of the image.
            let frame = b"\xff\xc0\0\x0b\x08\0\x02\0\x04\x01\x01\x11\0\xff\xd9";
            NaturalSize::of(&[b"\xff\xd8", metadata, frame].concat())
        };
        let quarter_turn =
            b"\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
        assert_eq!(size(b""), Some(NaturalSize::new(4.0, 2.0)));
        assert_eq!(size(quarter_turn), Some(NaturalSize::new(2.0, 4.0)));
    }

    #[test]
    fn a_png_is_turned_only_by_metadata_before_its_pixels() {
        let header: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR\0\0\0\x04\0\0\0\x02\x08\0\0\0\0CRC!";
        let pixels = b"\0\0\0\0IDATCRC!";
        let quarter_turn =
            b"\0\0\0\x1aeXIfMM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0CRC!";
        let width = |chunks: [&[u8]; 3]| NaturalSize::of(&chunks.concat())?.width;
        assert_eq!(width([header, quarter_turn, pixels]), Some(2.0));
        assert_eq!(width([header, pixels, quarter_turn]), Some(4.0));
    }
}
