//! Images: bitmaps, SVG files and gradients.

mod gradient;
mod layer;
pub(crate) mod sizing;

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use swivel_dom::Url;
use swivel_layout::NaturalSize;
use swivel_properties::image::{Gradient, Image};
use swivel_properties::rendering::ImageRendering;
use swivel_style::{ComputedStyle, Target};
use swivel_values::{Matrix, Rect, Size};

use crate::bitmap::Bitmap;
use crate::display_list::{Brush, DisplayList, Shape};
use crate::recorder::Recorder;
use crate::{Embedded, limits};
pub(crate) use layer::ImageLayer;

pub(crate) struct ImageFile {
    url: Url,
    bytes: Vec<u8>,
    pub(crate) natural: NaturalSize,
    is_svg: bool,
    /// Decoded when it is first drawn.
    bitmap: OnceCell<Option<Rc<Bitmap>>>,
}

pub(crate) enum Source<'a> {
    File(Rc<ImageFile>),
    Gradient(&'a Gradient),
}

#[derive(Default)]
pub(crate) struct ImageCache {
    base: OnceCell<Option<Url>>,
    files: FxHashMap<Url, Option<Rc<ImageFile>>>,
    /// SVG files, by their address in memory and the size that they were drawn for.
    drawings: FxHashMap<(*const ImageFile, [u64; 2]), Rc<DisplayList>>,
    decoded_pixels: u64,
}

impl Recorder<'_> {
    /// Makes a URL absolute. Without a `base`, it is relative to the document.
    pub(crate) fn resolve_url(
        &mut self,
        reference: &str,
        base: Option<&str>,
        user: Target,
    ) -> Option<Url> {
        let resources = self.page.resources();
        let own = self.images.base.get_or_init(|| resources.base_url(self.dom)).as_ref();
        // The base of a `style` element's sheet is a file name and no URL, so the document's is
        // used.
        let base = base.and_then(|base| Url::parse(base).ok());
        let url = resources.resolve(reference, base.as_ref().or(own));
        url.map_err(|error| self.omit_file(user, reference, error.message())).ok()
    }

    pub(crate) fn omit_file(&mut self, user: Target, name: &str, why: &str) {
        /// Keeps a `data:` URL from filling a message.
        const LONGEST_NAME: usize = 100;
        let name = String::from_iter(name.chars().take(LONGEST_NAME));
        self.omit(user, format_args!("{name}, since {why}"));
    }

    pub(crate) fn image_file(&mut self, url: &Url, user: Target) -> Option<Rc<ImageFile>> {
        if let Some(known) = self.images.files.get(url) {
            return known.clone();
        }
        let resources = self.page.resources();
        let read = || {
            let bytes =
                resources.load(url).map_err(|error| error.message().to_owned())?.into_bytes();
            let natural = NaturalSize::of(&bytes).ok_or("it is no image that a browser shows")?;
            let is_svg = image::guess_format(&bytes).is_err();
            Ok(Rc::new(ImageFile {
                url: url.clone(),
                bytes,
                natural,
                is_svg,
                bitmap: OnceCell::new(),
            }))
        };
        let file =
            read().map_err(|why: String| self.omit_file(user, &resources.name(url), &why)).ok();
        self.images.files.insert(url.clone(), file.clone());
        file
    }

    fn css_image<'i>(
        &mut self,
        image: &'i Image,
        user: Target,
        style: &ComputedStyle,
    ) -> Option<(Source<'i>, NaturalSize)> {
        match image {
            Image::Gradient(gradient) => Some((Source::Gradient(gradient), NaturalSize::default())),
            Image::Url(url, density) if !url.reference().is_empty() => {
                let url = self.resolve_url(url.reference(), url.base(), user)?;
                let file = self.image_file(&url, user)?;
                let natural = sizing::scaled(file.natural, style.zoom() / density);
                Some((Source::File(file), natural))
            }
            Image::Other(text) => {
                self.omit(user, format_args!("{}()", text.split('(').next()?));
                None
            }
            _ => None,
        }
    }

    /// Draws an image of this size at the origin of the list.
    pub(crate) fn paint_image(
        &mut self,
        source: &Source<'_>,
        size: Size,
        user: Target,
        style: &ComputedStyle,
    ) {
        let area = Shape::rect(Rect::from_size(size), Matrix::IDENTITY);
        match source {
            Source::Gradient(gradient) => {
                if let Some(brush) =
                    gradient::brush(gradient, size, self.keys.colors.current(style))
                {
                    self.list.fill(area, brush);
                }
            }
            Source::File(file) if file.is_svg => {
                let drawing = self.svg_drawing(file, size, user);
                self.list.push_clip(area);
                self.list.append(&drawing, Matrix::IDENTITY);
                self.list.pop();
            }
            Source::File(file) => {
                let Some(bitmap) = file.bitmap.get_or_init(|| self.decode(file, user)).clone()
                else {
                    return;
                };
                let (width, height) =
                    (f64::from(bitmap.pixmap.width()), f64::from(bitmap.pixmap.height()));
                let matrix =
                    kurbo::Affine::scale_non_uniform(size.width / width, size.height / height);
                let is_smooth = self.keys.rendering.image.get(style) != ImageRendering::Pixelated;
                self.list.fill(area, Brush::Bitmap { bitmap, matrix, is_smooth });
            }
        }
    }

    fn decode(&mut self, file: &ImageFile, user: Target) -> Option<Rc<Bitmap>> {
        let mut budget = limits::IMAGE_PIXELS - self.images.decoded_pixels;
        let bitmap = Bitmap::decode(&file.bytes, &mut budget);
        self.images.decoded_pixels = limits::IMAGE_PIXELS - budget;
        bitmap
            .map(Rc::new)
            .map_err(|why| self.omit_file(user, &self.page.resources().name(&file.url), &why))
            .ok()
    }

    fn svg_drawing(&mut self, file: &Rc<ImageFile>, size: Size, user: Target) -> Rc<DisplayList> {
        let key = (Rc::as_ptr(file), size.to_array().map(f64::to_bits));
        if let Some(known) = self.images.drawings.get(&key) {
            return Rc::clone(known);
        }
        let embedded = Embedded { url: Some(&file.url), bytes: &file.bytes, size, is_image: true };
        let drawing = Rc::new(self.embed(&embedded, user));
        self.images.drawings.insert(key, Rc::clone(&drawing));
        drawing
    }

    /// The drawing of another document. Its warnings become this one's.
    pub(crate) fn embed(&mut self, embedded: &Embedded<'_>, user: Target) -> DisplayList {
        match self.page.draw_embedded(embedded, self.grid.scale) {
            Ok(drawing) => {
                drawing.warnings.iter().for_each(|warning| self.warn(user, warning.message()));
                self.spend(drawing.list.entries.len());
                drawing.list
            }
            Err(error) => {
                let name = embedded
                    .url
                    .map_or("a frame".to_owned(), |url| self.page.resources().name(url));
                self.omit_file(user, &name, error.message());
                DisplayList::default()
            }
        }
    }
}
