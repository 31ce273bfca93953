//! What attributes such as `width` and `align` say about style.
//!
//! <https://html.spec.whatwg.org/#presentational-hints>

mod colors;
mod table;
#[cfg(test)]
mod tests;

use std::fmt::{Display, Write};

use cssparser::Parser;
use swivel_style::ElementId;
use swivel_values::specified::LengthPercentage;

use crate::Dom;

/// The attributes of SVG shapes that are properties too.
const GEOMETRY: [&str; 9] = ["x", "y", "cx", "cy", "width", "height", "r", "rx", "ry"];

/// Whether an attribute of this name can give its own element a hint.
pub(crate) fn reads_attribute(name: &str) -> bool {
    let sizes = ["size", "border", "frameborder", "cellspacing", "hspace", "vspace"];
    let margins = ["topmargin", "leftmargin", "marginheight", "marginwidth"];
    let colors = ["color", "bgcolor", "bordercolor", "background", "text"];
    let others = ["align", "valign", "face", "frame", "rules", "nowrap"];
    [&GEOMETRY[..], &sizes, &margins, &colors, &others].iter().any(|names| names.contains(&name))
}

/// The declarations that an element's attributes stand for.
#[inline]
pub(crate) fn presentational_hints(dom: &Dom, element: ElementId) -> Option<String> {
    may_have_hints(dom, element).then(|| collect(dom, element))?
}

/// Rules out most elements.
#[inline]
fn may_have_hints(dom: &Dom, element: ElementId) -> bool {
    let mut attributes = dom.hint_attributes(element);
    match dom.local_name(element) {
        // A cell also takes hints from its table.
        "td" | "th" => true,
        "svg" | "foreignObject" => attributes.next().is_some(),
        _ => attributes.any(|it| !dom.is_svg(element) || it.value().bytes().any(|it| it == b'(')),
    }
}

#[inline(never)]
fn collect(dom: &Dom, element: ElementId) -> Option<String> {
    let mut hints = Hints { dom, element, css: String::new() };
    if dom.is_html(element) {
        hints.html();
        hints.colors();
    } else if dom.is_svg(element) {
        hints.svg();
        hints.svg_geometry();
    }
    Some(hints.css).filter(|css| !css.is_empty())
}

/// An attribute as a number, by <https://html.spec.whatwg.org/#rules-for-parsing-non-negative-integers>.
pub fn integer(dom: &Dom, element: ElementId, attribute: &str) -> Option<u32> {
    let text = dom.attribute(element, attribute)?.trim_ascii_start();
    let text = text.strip_prefix('+').unwrap_or(text);
    text.split(|character: char| !character.is_ascii_digit()).next()?.parse().ok()
}

/// The `width` or `height` of an SVG element, where a bare number is in pixels.
pub fn svg_length(dom: &Dom, element: ElementId, attribute: &str) -> Option<LengthPercentage> {
    let mut input = Parser::new(dom.attribute(element, attribute)?);
    let length = match input.try_parse(Parser::expect_number) {
        Ok(pixels) => LengthPercentage::px(pixels.max(0.0).into()),
        Err(_) => LengthPercentage::parse_non_negative(&mut input).ok()?,
    };
    input.is_exhausted().then_some(length)
}

struct Hints<'a> {
    dom: &'a Dom,
    element: ElementId,
    css: String,
}

impl Hints<'_> {
    fn declare(&mut self, property: &str, value: impl Display) {
        // Writing to a string cannot fail.
        _ = write!(self.css, "{property}:{value};");
    }

    fn svg(&mut self) {
        let (dom, element) = (self.dom, self.element);
        let is_svg_content =
            |parent| dom.is_svg(parent) && dom.local_name(parent) != "foreignObject";
        let is_sized_by_css = match dom.local_name(element) {
            "svg" => !dom.parent(element).is_some_and(is_svg_content),
            name => name == "foreignObject",
        };
        for name in ["width", "height"] {
            if is_sized_by_css && let Some(length) = svg_length(dom, element, name) {
                self.declare(name, length);
            }
        }
    }

    /// Layout reads the geometry attributes itself, but only the cascade can resolve a `var()`.
    fn svg_geometry(&mut self) {
        let dom = self.dom;
        for attribute in dom.attributes(self.element) {
            let (name, value) = (attribute.name(), attribute.value());
            if GEOMETRY.contains(&name) && value.contains("var(") && !value.contains(';') {
                self.declare(name, value);
            }
        }
    }

    fn html(&mut self) {
        let is_image_button = || {
            self.dom
                .attribute(self.element, "type")
                .is_some_and(|kind| kind.eq_ignore_ascii_case("image"))
        };
        match self.dom.local_name(self.element) {
            "div" | "caption" => self.text_align("-webkit-"),
            "p" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => self.text_align(""),
            "img" | "object" => self.image(),
            "input" if is_image_button() => self.image(),
            "embed" | "marquee" => self.embedded(),
            "iframe" => self.frame(),
            "video" => {
                self.size();
                self.aspect_ratio();
            }
            "table" => self.table(),
            "td" | "th" => self.cell(),
            "thead" | "tbody" | "tfoot" | "tr" | "col" | "colgroup" => self.table_part(),
            "font" => self.font(),
            "hr" => self.rule(),
            "body" => self.body(),
            _ => {}
        }
    }

    /// <https://html.spec.whatwg.org/#rules-for-parsing-dimension-values>
    fn parse_dimension(&self, attribute: &str) -> Option<(f64, &'static str)> {
        let text = self.dom.attribute(self.element, attribute)?.trim_ascii_start();
        let rest = text
            .trim_start_matches(|character: char| character.is_ascii_digit() || character == '.');
        let number = text[..text.len() - rest.len()].parse().ok()?;
        Some((number, if rest.starts_with('%') { "%" } else { "px" }))
    }

    fn dimension(&mut self, attribute: &str, property: &str) {
        if let Some((number, unit)) = self.parse_dimension(attribute) {
            self.declare(property, format_args!("{number}{unit}"));
        }
    }

    fn size(&mut self) {
        // Tables and cells ignore a size of zero.
        let ignores_zero = matches!(self.dom.local_name(self.element), "table" | "td" | "th");
        for name in ["width", "height"] {
            if !ignores_zero || self.parse_dimension(name).is_some_and(|(number, _)| number > 0.0) {
                self.dimension(name, name);
            }
        }
    }

    fn pixels(&mut self, owner: ElementId, attribute: &str, property: &str) {
        if let Some(pixels) = integer(self.dom, owner, attribute) {
            self.declare(property, format_args!("{pixels}px"));
        }
    }

    fn word(&self, attribute: &str, words: &[&'static str]) -> Option<&'static str> {
        let value = self.dom.attribute(self.element, attribute)?;
        words.iter().copied().find(|word| value.eq_ignore_ascii_case(word))
    }

    fn text_align(&mut self, prefix: &str) {
        if let Some(side) = self.word("align", &["left", "right", "center", "middle"]) {
            self.declare(
                "text-align",
                format_args!("{prefix}{}", side.replace("middle", "center")),
            );
        }
    }

    /// <https://html.spec.whatwg.org/#map-to-the-aspect-ratio-property-(using-dimension-rules)>
    fn aspect_ratio(&mut self) {
        if let (Some((width, "px")), Some((height, "px"))) =
            (self.parse_dimension("width"), self.parse_dimension("height"))
        {
            self.declare("aspect-ratio", format_args!("auto {width} / {height}"));
        }
    }

    /// <https://html.spec.whatwg.org/#attributes-for-embedded-content-and-images>
    fn image(&mut self) {
        self.embedded();
        if self.dom.local_name(self.element) != "object" {
            self.aspect_ratio();
        }
        if let Some(width) = integer(self.dom, self.element, "border") {
            self.declare("border", format_args!("{width}px solid"));
        }
    }

    /// <https://html.spec.whatwg.org/#rules-for-parsing-a-legacy-font-size>
    fn font(&mut self) {
        const SIZES: [&str; 7] =
            ["x-small", "small", "medium", "large", "x-large", "xx-large", "xxx-large"];
        if let Some(face) = self
            .dom
            .attribute(self.element, "face")
            .filter(|face| !face.contains([';', '!', '{', '(', '[', '/']))
        {
            self.declare("font-family", face);
        }
        let size = self.dom.attribute(self.element, "size").unwrap_or_default().trim_ascii_start();
        let digits = size
            .strip_prefix(['+', '-'])
            .unwrap_or(size)
            .split(|it: char| !it.is_ascii_digit())
            .next();
        if let Some(number) = digits.and_then(|digits| digits.parse::<usize>().ok()) {
            let size = match size.as_bytes()[0] {
                b'+' => number.saturating_add(3),
                b'-' => 3usize.saturating_sub(number),
                _ => number,
            };
            // It goes first, where an open quote in `face` cannot swallow it.
            self.css.insert_str(0, &format!("font-size:{};", SIZES[size.clamp(1, 7) - 1]));
        }
    }

    fn frame(&mut self) {
        self.size();
        self.align_embedded();
        // Anything that is no number, such as `no` and also `yes`, counts as 0.
        let has_attribute = self.dom.attribute(self.element, "frameborder").is_some();
        if has_attribute && integer(self.dom, self.element, "frameborder").unwrap_or(0) == 0 {
            self.declare("border-width", 0);
        }
    }

    fn embedded(&mut self) {
        self.size();
        self.dimension("hspace", "margin-inline");
        self.dimension("vspace", "margin-block");
        self.align_embedded();
    }

    fn align_embedded(&mut self) {
        match self.word(
            "align",
            &[
                "left",
                "right",
                "top",
                "middle",
                "center",
                "absmiddle",
                "texttop",
                "absbottom",
                "bottom",
                "baseline",
            ],
        ) {
            Some(side @ ("left" | "right")) => self.declare("float", side),
            Some("top") => self.declare("vertical-align", "top"),
            Some("texttop") => self.declare("vertical-align", "text-top"),
            Some("absbottom") => self.declare("vertical-align", "bottom"),
            Some("bottom" | "baseline") => self.declare("vertical-align", "baseline"),
            Some("middle" | "center") => self.declare("vertical-align", "-webkit-baseline-middle"),
            Some(_) => self.declare("vertical-align", "middle"),
            None => {}
        }
    }

    fn rule(&mut self) {
        /// `size` includes the two borders.
        const BORDERS: u32 = 2;
        self.dimension("width", "width");
        if let Some(size) = integer(self.dom, self.element, "size") {
            self.declare("height", format_args!("{}px", size.saturating_sub(BORDERS)));
        }
        if let Some(side) = self.word("align", &["left", "right"]) {
            self.declare(&format!("margin-{side}"), 0);
        }
    }

    fn body(&mut self) {
        for (attribute, property) in [
            ("topmargin", "margin-block"),
            ("leftmargin", "margin-inline"),
            ("marginheight", "margin-block"),
            ("marginwidth", "margin-inline"),
        ] {
            self.pixels(self.element, attribute, property);
        }
    }
}
