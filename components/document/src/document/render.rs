//! Pictures of a document, from `swivel-paint`.

use std::cell::Cell;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use swivel_dom::{Resources, Url};
use swivel_layout::{FragmentTree, Image, NaturalSize, SvgBoxes, TextRun};
use swivel_paint::{Drawing, Embedded, Page, Picture, Properties};
use swivel_properties::color::Colors;
use swivel_style::geometry::Boxes;
use swivel_style::{ElementId, Engine, Registry, Target};

use super::boxes::BoxProperties;
use super::{Document, Options, Styled};
use crate::{Dom, Error, ErrorKind, Format, Warning};

/// How deeply frames and SVG images may lie in one another.
const EMBEDDING_DEPTH: usize = 4;
/// How many of them are drawn for one picture.
const EMBEDDED_DOCUMENTS: usize = 4096;

/// A picture of a document, from [`Styled::render`].
#[derive(Clone, Debug)]
pub struct Rendering {
    picture: Picture,
    warnings: Vec<Warning>,
}

impl Rendering {
    /// The pixels.
    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    /// What is not drawn, or not as a browser would draw it. [`Styled::warnings`] has those of
    /// loading.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

static FOR_PAINTING: LazyLock<Options> = LazyLock::new(|| {
    let mut registry = Registry::new();
    let colors = Colors::register(&mut registry);
    let mut properties = BoxProperties::register(&mut registry, Some(colors));
    properties.paint = Some(Properties::register(
        &mut registry,
        colors,
        &properties.layout,
        properties.svg.shapes,
    ));
    Options::with_properties(registry, Some(properties))
});

impl Options {
    /// Like [`Options::new`], and colours, backgrounds and all else that [`Styled::render`] needs
    /// are cascaded too.
    pub fn for_painting() -> Self {
        FOR_PAINTING.clone()
    }
}

impl Styled<'_> {
    /// Draws the viewport on white, with `scale` pixels to the CSS pixel.
    ///
    /// ```
    /// use swivel_document::{Document, Error, Format, Options};
    ///
    /// let page = "<div style='height: 20px; background: teal; translate: 0 100px'></div>";
    /// let mut document = Document::parse(page, Format::Html, &Options::for_painting())?;
    /// let rendering = document.styled()?.render(1.0)?;
    /// assert_eq!(rendering.picture().pixel(400, 118), Some([0, 128, 128]));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// If the document was not loaded with [`Options::for_painting`],
    /// or if the picture exceeds a limit. One that is too large is refused before anything is laid out.
    pub fn render(&self, scale: f64) -> Result<Rendering, Error> {
        let refuse = |error: swivel_paint::Error| {
            Error::new(ErrorKind::Limit, error.to_string()).in_file(self.file())
        };
        Picture::size_for(self.engine().device().viewport(), scale).map_err(refuse)?;
        let drawing = self.draw(scale, 0, &Cell::new(EMBEDDED_DOCUMENTS))?;
        let warnings =
            drawing.warnings().iter().map(|warning| warning.clone().in_file(self.file())).collect();
        Ok(Rendering { picture: drawing.rasterize().map_err(refuse)?, warnings })
    }

    fn draw(&self, scale: f64, depth: usize, budget: &Cell<usize>) -> Result<Drawing, Error> {
        let page = || {
            let properties = self.document.box_properties.as_ref()?.paint.as_ref()?;
            Some(Host {
                styled: self,
                properties,
                fragments: self.fragments()?,
                svg: self.boxes.svg()?,
                depth,
                budget,
            })
        };
        let unpainted = || {
            Error::new(
                ErrorKind::Unsupported,
                "the document was not loaded with Options::for_painting",
            )
        };
        Ok(Drawing::new(&page().ok_or_else(unpainted)?, scale))
    }
}

struct Host<'a> {
    styled: &'a Styled<'a>,
    properties: &'a Properties,
    fragments: &'a FragmentTree,
    svg: &'a SvgBoxes<'a>,
    depth: usize,
    /// How many more documents may be embedded, at any depth.
    budget: &'a Cell<usize>,
}

impl Page for Host<'_> {
    fn dom(&self) -> &Dom {
        self.styled.dom()
    }

    fn engine(&self) -> &Engine {
        self.styled.engine()
    }

    fn properties(&self) -> &Properties {
        self.properties
    }

    fn boxes(&self) -> &dyn Boxes {
        self.styled.boxes()
    }

    fn fragments(&self) -> &FragmentTree {
        self.fragments
    }

    fn svg(&self) -> &SvgBoxes<'_> {
        self.svg
    }

    fn image(&self, element: ElementId) -> Option<Image> {
        self.styled.image(element)
    }

    fn label(&self, target: Target, text: &str) -> Option<TextRun> {
        self.styled.label(target, text)
    }

    fn resources(&self) -> &Resources {
        self.styled.document.resources()
    }

    fn draw_embedded(&self, embedded: &Embedded<'_>, scale: f64) -> Result<Drawing, Error> {
        let left = self.budget.get().checked_sub(1).filter(|_| self.depth < EMBEDDING_DEPTH);
        self.budget.set(left.ok_or_else(|| {
            let limit = format!("{EMBEDDED_DOCUMENTS} documents or {EMBEDDING_DEPTH} levels");
            Error::new(
                ErrorKind::Limit,
                format!("frames and SVG images exceed the limit of {limit}"),
            )
        })?);
        let mut document = self.styled.document.load_embedded(embedded)?;
        if let Some(time) = self.styled.document.time() {
            document.set_time(time);
        }
        document.styled()?.draw(scale, self.depth + 1, self.budget)
    }
}

impl Document {
    fn load_embedded(&self, embedded: &Embedded<'_>) -> Result<Self, Error> {
        let mut options = Options::for_painting()
            .device(self.engine.device().clone().with_viewport(embedded.size));
        options.fonts = self.font_library.clone();
        let resources = match embedded.is_image {
            // https://svgwg.org/specs/integration/#secure-animated-mode
            true => Resources::new(Arc::new(|_: &Url| {
                Err(Error::new(ErrorKind::Io, "an SVG image may load no file"))
            })),
            false => self.resources.clone(),
        };
        let resources = embedded.url.cloned().into_iter().fold(resources, Resources::at_url);
        let name =
            Path::new(embedded.url.filter(|url| !url.cannot_be_a_base()).map_or("", Url::path));
        let loaded = Dom::from_bytes(
            embedded.bytes.to_vec(),
            name,
            embedded.is_image.then_some(Format::Xml),
        )?;
        let mut document = Self::new(loaded, None, resources, &options)?;
        if embedded.is_image {
            document.fill_viewport(NaturalSize::of(embedded.bytes).unwrap_or_default());
        }
        Ok(document)
    }

    /// An SVG image takes the size that it is given. Without a `viewBox`, it is stretched to it.
    ///
    /// <https://svgwg.org/svg2-draft/coords.html#SizingSVGInCSS>
    fn fill_viewport(&mut self, natural: NaturalSize) {
        let Some(root) = self.dom.root() else { return };
        if let (Some((width, height)), None) =
            (natural.width.zip(natural.height), self.dom.attribute(root, "viewBox"))
        {
            self.set_attribute(root, "viewBox", &format!("0 0 {width} {height}"));
            self.set_attribute(root, "preserveAspectRatio", "none");
        }
        let own = self.dom.attribute(root, "style").unwrap_or_default();
        self.set_attribute(
            root,
            "style",
            &format!("width: 100% !important; height: 100% !important; {own}"),
        );
    }
}
