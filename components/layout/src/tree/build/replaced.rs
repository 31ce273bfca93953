//! Decides what an image, a video or a form control is laid out as:
//! <https://html.spec.whatwg.org/#replaced-elements>.

use swivel_dom::hints::integer;
use swivel_properties::replaced::Appearance;
use swivel_style::{ComputedStyle, ElementId, Overflow};
use taffy::{Dimension, LengthPercentage, Rect, Size};

use super::Builder;
use super::broken_image::BrokenImage;
use crate::image::{ImageState, NaturalSize};
use crate::tree::replaced::{Baseline, Control, Natural};
use crate::tree::style::Role;
use crate::tree::{Affects, BoxId, Formatting};
use crate::{Doubt, Reason, snap};

/// What fills the box of an element that the style engine counts as replaced.
pub(super) enum Content {
    /// Its children, as for a `button`.
    Children,
    /// Its options: <https://html.spec.whatwg.org/#list-box>.
    ListBox,
    Control,
    /// With the `source` element that it comes from.
    Object(Natural, Option<ElementId>),
    BrokenImage(BrokenImage),
    /// The fallback content of an `object`. It is in doubt if a browser might load the file
    /// instead.
    Fallback(Doubt),
}

impl Content {
    pub(super) fn role(&self) -> Role {
        match self {
            Self::Children | Self::ListBox => Role::Button,
            Self::Control => Role::Control,
            Self::Fallback(_) => Role::Ordinary,
            Self::Object(..) => Role::Replaced,
            Self::BrokenImage(_) => Role::BrokenImage,
        }
    }
}

impl<'a> Builder<'a> {
    pub(super) fn replaced_content(&self, element: ElementId, computed: &ComputedStyle) -> Content {
        let dom = self.dom;
        let natural = match dom.local_name(element) {
            "button" => return Content::Children,
            "select" if self.list_box_rows(element).is_some() => return Content::ListBox,
            "input" if self.input_type(element) == "image" => return self.image(element),
            "img" => return self.image(element),
            "input" | "select" | "textarea" => return Content::Control,
            "svg" => {
                NaturalSize::of_svg(dom, element, &self.svg_size_context(element, computed)).into()
            }
            "canvas" => {
                let length = |name, default: f32| {
                    integer(dom, element, name).map_or(default.into(), f64::from)
                };
                let default = Natural::DEFAULT_SIZE;
                NaturalSize::new(length("width", default.width), length("height", default.height))
                    .into()
            }
            "audio" => Natural::fixed(300.0, 54.0),
            "video" => self.video(element),
            "object" => return self.object(element),
            "embed" => self.embed(element),
            _ => Natural::default(),
        };
        Content::Object(natural, None)
    }

    fn image_state(&self, element: ElementId) -> (ImageState, Option<ElementId>) {
        self.images.state(self.dom, element, self.engine.device())
    }

    /// <https://html.spec.whatwg.org/#images-3>
    fn image(&self, element: ElementId) -> Content {
        match self.image_state(element) {
            (ImageState::Available(image), source) => Content::Object((&image).into(), source),
            (state, source) => self.broken_image(element, &state, source),
        }
    }

    /// A video has the size of its poster until its own is known.
    fn video(&self, element: ElementId) -> Natural {
        let dom = self.dom;
        let sources = dom.children(element).filter(|&child| dom.local_name(child) == "source");
        let has_video = sources.chain([element]).any(|it| dom.attribute(it, "src").is_some());
        let natural = match self.image_state(element).0 {
            ImageState::Available(poster) => Natural::from(&poster),
            ImageState::Remote(url) => Natural::default().doubted(&Reason::RemoteImage(url).into()),
            _ => Natural::default(),
        };
        if has_video {
            natural.doubted(&Doubt::unsupported("the size of a video file"))
        } else {
            natural
        }
    }

    fn embed(&self, element: ElementId) -> Natural {
        match self.image_state(element).0 {
            ImageState::Available(image) => Natural::from(&image),
            ImageState::Remote(url) => Natural::default().doubted(&Reason::RemoteImage(url).into()),
            _ => Natural::default(),
        }
    }

    /// <https://html.spec.whatwg.org/#the-object-element>
    fn object(&self, element: ElementId) -> Content {
        let dom = self.dom;
        let has_fallback = || {
            dom.children(element).any(|child| dom.local_name(child) != "param")
                || !dom.child_text(element).trim_ascii().is_empty()
        };
        match self.image_state(element).0 {
            ImageState::Available(image) => Content::Object((&image).into(), None),
            ImageState::Broken => Content::Fallback(Doubt::NONE),
            ImageState::Remote(url) if has_fallback() => {
                Content::Fallback(Reason::RemoteImage(url).into())
            }
            ImageState::Absent if dom.attribute(element, "data").is_none() && has_fallback() => {
                Content::Fallback(Doubt::NONE)
            }
            _ => Content::Object(self.embed(element), None),
        }
    }

    fn input_type(&self, element: ElementId) -> String {
        self.dom.attribute(element, "type").unwrap_or_default().to_ascii_lowercase()
    }

    /// <https://html.spec.whatwg.org/#concept-select-size>, if that makes it a list box.
    fn list_box_rows(&self, select: ElementId) -> Option<u32> {
        let default = if self.dom.attribute(select, "multiple").is_some() { 4 } else { 1 };
        Some(integer(self.dom, select, "size").filter(|&size| size > 0).unwrap_or(default))
            .filter(|&rows| rows > 1)
    }

    /// Gives the box of a replaced element its content.
    pub(super) fn fill_replaced(
        &mut self,
        id: BoxId,
        element: ElementId,
        computed: &ComputedStyle,
        content: Content,
    ) {
        let natural = match content {
            Content::Children => return,
            Content::Fallback(doubt) => {
                if doubt.is_some() {
                    let affects = [Affects::Width, Affects::Height, Affects::Position];
                    self.tree().unshare_style(id).unsupported().add_doubt(&doubt, &affects);
                }
                return;
            }
            Content::ListBox => {
                let rows = self.list_box_rows(element);
                let style = self.tree().unshare_style(id);
                (style.list_box_rows, style.taffy.align_content) =
                    (rows, taffy::AlignContent::NORMAL);
                return;
            }
            Content::BrokenImage(broken) => return self.fill_broken_image(id, element, broken),
            Content::Control => self.control(id, element, computed),
            Content::Object(natural, source) => {
                source.inspect(|&source| self.take_size_of_source(id, element, source));
                // The lengths in the attributes of an `svg` are zoomed as they are computed.
                if computed.zoom() == 1.0 || self.dom.is_svg(element) {
                    natural
                } else {
                    natural.zoomed(computed.zoom())
                }
            }
        };
        self.tree()[id].formatting = Formatting::Replaced(Box::new(natural));
    }

    /// The `width` and `height` of the chosen `source` stand in for those of its `img`:
    /// <https://html.spec.whatwg.org/#concept-img-dimension-attribute-source>.
    pub(super) fn take_size_of_source(&mut self, id: BoxId, img: ElementId, source: ElementId) {
        let attributes = |element| {
            Size { width: "width", height: "height" }
                .map(|name| integer(self.dom, element, name).map(|it| it as f32))
        };
        let (own, given) = (attributes(img), attributes(source));
        if given == Size::NONE {
            return;
        }
        let style = self.tree().unshare_style(id);
        // A size that differs from the attribute's is an author's, and stays.
        let is_hint = style
            .taffy
            .size
            .zip_map(own, |size, own| size == own.map_or(Dimension::auto(), Dimension::length));
        let hint = given.map(|length| length.map_or(Dimension::auto(), Dimension::length));
        if is_hint.width {
            style.taffy.size.width = hint.width;
        }
        if is_hint.height && (is_hint.width || own.height.is_some()) {
            style.taffy.size.height = hint.height;
        }
    }

    fn control(&mut self, id: BoxId, element: ElementId, computed: &ComputedStyle) -> Natural {
        let appearance = self.properties.replaced.appearance.get(computed);
        let (is_native, kind) = (appearance != Appearance::None, self.input_type(element));
        let name = self.dom.local_name(element);
        if is_native && name == "input" && matches!(kind.as_str(), "checkbox" | "radio") {
            let style = &mut self.tree().unshare_style(id).taffy;
            (style.border, style.padding) = (Rect::zero(), Rect::zero());
        }
        let style = self.grouper.tree.style(id);
        let control = Control {
            dom: self.dom,
            element,
            font: &style.text,
            families: computed.font().family().unwrap_or_default(),
            line_height: computed.font().line_height().map(|_| style.text.line_height()),
            is_native,
            has_default_border: style.taffy.border.top == LengthPercentage::length(2.0),
            scrolls: !matches!(computed.overflow_y(), Overflow::Hidden | Overflow::Clip),
        };
        let natural = match name {
            "input" if matches!(kind.as_str(), "checkbox" | "radio") => {
                control.input(&kind).zoomed(computed.zoom())
            }
            "input" if kind == "range" => Natural {
                baseline: Baseline::BorderEdge,
                ..Natural::fixed(
                    snap(129.0 * computed.zoom()),
                    self.slider_height(element, computed),
                )
            },
            "input"
                if kind == "file"
                    && self.part_style(element, self.properties.file_button).is_some() =>
            {
                control.input(&kind).doubted(&Doubt::unsupported("::file-selector-button"))
            }
            "select" => control.drop_down(),
            "textarea" => control.text_area(),
            _ => control.input(&kind),
        };
        match appearance {
            Appearance::BaseSelect => {
                natural.doubted(&Doubt::unsupported("appearance: base-select"))
            }
            _ => natural,
        }
    }
}
