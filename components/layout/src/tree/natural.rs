//! The natural sizes of replaced elements and form controls.

use swivel_dom::Dom;
use swivel_dom::hints::{integer, svg_length};
use swivel_style::ElementId;
use swivel_values::Context;
use taffy::Size;

use crate::inline::TextStyle;
use crate::{Doubt, Reason, snap};

/// The size of a content box in the absence of any style.
#[derive(Clone, Debug)]
pub(crate) struct Natural {
    pub(crate) size: Size<Option<f32>>,
    /// Width over height.
    pub(crate) ratio: Option<f32>,
    /// Whether it shows a line of text, which gives it a baseline.
    pub(crate) has_text: bool,
    /// That about the height is also that about the ratio.
    pub(crate) doubt: Size<Doubt>,
    pub(crate) baseline_doubt: Doubt,
}

impl Natural {
    /// What stands in for missing dimensions (CSS 2, 10.3.2).
    pub(crate) const DEFAULT_SIZE: Size<f32> = Size { width: 300.0, height: 150.0 };

    const NONE: Self = Self {
        size: Size::NONE,
        ratio: None,
        has_text: false,
        doubt: Size { width: Doubt::NONE, height: Doubt::NONE },
        baseline_doubt: Doubt::NONE,
    };

    pub(crate) fn is_doubtful(&self) -> bool {
        self.doubt.width.is_some() || self.doubt.height.is_some() || self.baseline_doubt.is_some()
    }

    fn doubted(self, doubt: Doubt) -> Self {
        let baseline_doubt = if self.has_text { doubt.clone() } else { Doubt::NONE };
        Self { doubt: Size { width: doubt.clone(), height: doubt }, baseline_doubt, ..self }
    }

    fn fixed(width: f32, height: f32) -> Self {
        Self { size: Size::new(width, height), ..Self::NONE }
    }

    fn proportional((width, height): (f32, f32)) -> Self {
        Self { ratio: ratio(width, height), ..Self::fixed(width, height) }
    }

    fn text(width: f64, height: f32) -> Self {
        Self { has_text: true, ..Self::fixed(snap(width), height) }
            .doubted(Reason::MissingFont("sans-serif".into()).into())
    }
}

fn ratio(width: f32, height: f32) -> Option<f32> {
    Some(width / height).filter(|ratio| ratio.is_normal() && *ratio > 0.0)
}

/// The size that an `svg` element's `viewBox` gives.
pub(super) fn view_box(dom: &Dom, svg: ElementId) -> Option<Size<f32>> {
    let view_box: svgtypes::ViewBox = dom.attribute(svg, "viewBox")?.parse().ok()?;
    Some(Size { width: view_box.w as f32, height: view_box.h as f32 })
}

/// An `svg` element's `width` and `height` attributes, where they are not percentages.
pub(super) fn svg_size(dom: &Dom, svg: ElementId, context: &Context) -> Size<Option<f32>> {
    Size { width: "width", height: "height" }.map(|name| {
        let length = svg_length(dom, svg, name)?.compute(context);
        (!length.has_percentage()).then(|| snap(length.resolve(0.0)))
    })
}

pub(super) struct Replaced<'a> {
    pub(super) dom: &'a Dom,
    pub(super) element: ElementId,
    pub(super) font: &'a TextStyle,
}

impl Replaced<'_> {
    pub(super) fn natural(&self, context: &Context) -> Natural {
        const AUDIO_CONTROLS: (f32, f32) = (300.0, 54.0);
        let has_source = || {
            ["src", "srcset", "alt"]
                .iter()
                .any(|name| self.attribute(name).is_some_and(|text| !text.is_empty()))
        };
        match self.dom.local_name(self.element) {
            "svg" => self.svg(context),
            "canvas" => Natural::proportional(self.size_attributes()),
            "img" if !has_source() => Natural::fixed(0.0, 0.0),
            "img" | "video" | "embed" | "object" => self.image(),
            "audio" => Natural::fixed(AUDIO_CONTROLS.0, AUDIO_CONTROLS.1),
            "input" => self.input(),
            "select" => self.select(),
            "textarea" => self.text_area(),
            _ => Natural::NONE,
        }
    }

    fn attribute(&self, name: &str) -> Option<&str> {
        self.dom.attribute(self.element, name)
    }

    fn number(&self, attribute: &str, default: f32) -> f32 {
        integer(self.dom, self.element, attribute).map_or(default, |number| snap(number.into()))
    }

    fn size_attributes(&self) -> (f32, f32) {
        (
            self.number("width", Natural::DEFAULT_SIZE.width),
            self.number("height", Natural::DEFAULT_SIZE.height),
        )
    }

    fn svg(&self, context: &Context) -> Natural {
        let size = svg_size(self.dom, self.element, context);
        let shape = size.width.zip(size.height);
        let shape = shape
            .or_else(|| view_box(self.dom, self.element).map(|size| (size.width, size.height)));
        Natural {
            size,
            ratio: shape.and_then(|(width, height)| ratio(width, height)),
            ..Natural::NONE
        }
    }

    fn image(&self) -> Natural {
        Natural::proportional(self.size_attributes())
            .doubted(Doubt::unsupported("natural sizes of images"))
    }

    fn width_of(&self, text: &str) -> f64 {
        self.font.width_of(text.trim())
    }

    /// The width of a field for as many characters as `attribute` says.
    fn field_width(&self, attribute: &str) -> f64 {
        const DEFAULT_COLUMNS: f32 = 20.0;
        const SPARE_COLUMNS: f32 = 2.0;
        f64::from(self.number(attribute, DEFAULT_COLUMNS) + SPARE_COLUMNS)
            * f64::from(self.font.metrics().average_char_width)
    }

    fn input(&self) -> Natural {
        const TOGGLE: f32 = 13.0;
        const SLIDER: (f32, f32) = (129.0, 16.0);
        let line = self.font.line_height();
        let kind = self.attribute("type").unwrap_or_default().to_ascii_lowercase();
        match kind.as_str() {
            "checkbox" | "radio" => Natural::fixed(TOGGLE, TOGGLE),
            "range" => Natural::fixed(SLIDER.0, SLIDER.1),
            "image" => self.image(),
            "button" => {
                Natural::text(self.width_of(self.attribute("value").unwrap_or_default()), line)
            }
            "submit" | "reset" => {
                Natural::text(self.width_of(self.attribute("value").unwrap_or(&kind)), line)
            }
            _ => Natural::text(self.field_width("size"), line),
        }
    }

    fn select(&self) -> Natural {
        const ARROW_WIDTH: f64 = 20.0;
        const ROW_PADDING: f32 = 2.0;
        const LIST_ROWS: f32 = 4.0;
        let dom = self.dom;
        let options =
            dom.descendants(self.element).filter(|&option| dom.local_name(option) == "option");
        let widest =
            options.map(|option| self.width_of(&dom.child_text(option))).fold(0.0, f64::max);
        let rows =
            self.number("size", if self.attribute("multiple").is_some() { LIST_ROWS } else { 1.0 });
        let width = widest + ARROW_WIDTH;
        Natural::text(width, rows.max(1.0) * (self.font.line_height() + ROW_PADDING))
    }

    fn text_area(&self) -> Natural {
        const DEFAULT_ROWS: f32 = 2.0;
        let height = self.number("rows", DEFAULT_ROWS) * self.font.line_height();
        Natural { has_text: false, ..Natural::text(self.field_width("cols"), height) }
    }
}
