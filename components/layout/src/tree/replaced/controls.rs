//! The natural sizes of form controls: <https://html.spec.whatwg.org/#form-controls>.
//!
//! HTML leaves the figures to browsers. These were measured in Chromium on Linux.

use swivel_dom::Dom;
use swivel_dom::hints::integer;
use swivel_style::ElementId;

use super::{Baseline, Natural};
use crate::Doubt;
use crate::inline::TextStyle;
use crate::solve::round_up;

/// The room for a scroll bar or a spin button, even where scroll bars are overlays.
const SCROLL_BAR: f32 = 15.0;
const DEFAULT_COLUMNS: u32 = 20;

pub(in crate::tree) struct Control<'a> {
    pub(in crate::tree) dom: &'a Dom,
    pub(in crate::tree) element: ElementId,
    pub(in crate::tree) font: &'a TextStyle,
    /// Its `font-family`.
    pub(in crate::tree) families: &'a str,
    /// `None` for `normal`.
    pub(in crate::tree) line_height: Option<f32>,
    /// Whether its `appearance` is other than `none`.
    pub(in crate::tree) is_native: bool,
    /// Whether its border is the default one, with which a button keeps its native look.
    pub(in crate::tree) has_default_border: bool,
    /// Whether it can show a vertical scroll bar.
    pub(in crate::tree) scrolls: bool,
}

impl Control<'_> {
    fn attribute(&self, name: &str) -> Option<&str> {
        self.dom.attribute(self.element, name)
    }

    fn count(&self, attribute: &str, default: u32) -> f32 {
        integer(self.dom, self.element, attribute).filter(|&count| count > 0).unwrap_or(default)
            as f32
    }

    fn line_height(&self) -> f32 {
        self.font.line_height()
    }

    fn width_of(&self, text: &str) -> f32 {
        round_up(self.font.width_of(text))
    }

    /// One line of text, centred in a content box that is `height` high.
    fn text(&self, width: f32, line_height: f32, height: f32) -> Natural {
        let (metrics, doubt) = (self.font.metrics(), self.font.doubt());
        let (ascent, descent) = (metrics.ascent, metrics.descent);
        let above = ascent + ((line_height - ascent - descent) / 2.0).floor();
        let mut natural = Natural::fixed(width, height).doubted(doubt);
        if self.line_height == Some(line_height) && line_height >= 1.5 * ascent {
            natural.doubt.height = Doubt::NONE;
        }
        Natural {
            baseline: Baseline::FromMiddle(above - line_height / 2.0),
            baseline_doubt: doubt.clone(),
            ..natural
        }
    }

    pub(in crate::tree) fn input(&self, kind: &str) -> Natural {
        match kind {
            "checkbox" | "radio" if self.is_native => {
                Natural { baseline: Baseline::BorderEdge, ..Natural::fixed(13.0, 13.0) }
            }
            "checkbox" | "radio" => Natural::fixed(0.0, 0.0),
            "color" => {
                Natural { baseline: Baseline::FromBottom(4.0), ..Natural::fixed(44.0, 23.0) }
            }
            "button" => self.button(""),
            "submit" => self.button("Submit"),
            "reset" => self.button("Reset"),
            "file" => self.file(),
            "date" => self.date("mm/dd/yyyy"),
            "time" => self.date("--:-- --"),
            "datetime-local" => self.date("mm/dd/yyyy, --:-- --"),
            "month" => self.date("September ----"),
            "week" => self.date("Week --, ----"),
            "number" => self.number(),
            _ => self.field(self.count("size", DEFAULT_COLUMNS), 0.0),
        }
    }

    /// The widths of an average character and of the widest.
    fn char_widths(&self) -> [f32; 2] {
        /// Chromium distrusts the figures in these fonts, whichever font stands in for them.
        const UNTRUSTED: [&str; 7] =
            ["Courier", "Geneva", "Gill Sans", "Helvetica", "Lucida Grande", "Monaco", "Times"];
        let first =
            self.families.split(',').next().unwrap_or_default().trim_matches([' ', '"', '\'']);
        if UNTRUSTED.contains(&first) {
            return [self.font.width_of("0") as f32; 2];
        }
        let (average, widest) =
            (self.font.metrics().average_char_width, self.font.metrics().max_char_width);
        [average.max(average.round()), widest.round()]
    }

    /// <https://html.spec.whatwg.org/#converting-a-character-width-to-pixels>
    fn field(&self, columns: f32, extra: f32) -> Natural {
        let [average, widest] = self.char_widths();
        let line = self.line_height().max(self.font.metrics().line_spacing);
        self.text(((columns - 1.0) * average + widest).ceil() + extra, line, line)
    }

    /// With both bounds, it is as wide as the longer of them.
    fn number(&self) -> Natural {
        let digits = |name| {
            let number =
                self.attribute(name)?.parse::<f64>().ok().filter(|number| number.is_finite())?;
            let text = number.to_string();
            let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
            Some((whole.len(), fraction.len()))
        };
        let has_any_step =
            self.attribute("step").is_some_and(|step| step.eq_ignore_ascii_case("any"));
        let Some((min, max)) = digits("min").zip(digits("max")).filter(|_| !has_any_step) else {
            return self.field(DEFAULT_COLUMNS as f32, 0.0);
        };
        let step = digits("step").unwrap_or_default();
        let (whole, fraction) = (min.0.max(max.0).max(step.0), min.1.max(max.1).max(step.1));
        self.field((whole + fraction + usize::from(fraction > 0)) as f32, SCROLL_BAR)
    }

    fn button(&self, default_label: &str) -> Natural {
        let is_native = self.is_native && self.has_default_border;
        let line = if is_native { self.font.metrics().line_spacing } else { self.line_height() };
        let mut natural =
            self.text(self.width_of(self.attribute("value").unwrap_or(default_label)), line, line);
        // A background of the author's would also end the native look, which ignores `line-height`.
        if (self.line_height() - line).abs() >= 1.0 {
            natural.doubt.height.add(&Doubt::unsupported("the line height of a native button"));
        }
        natural
    }

    fn file(&self) -> Natural {
        const COLUMNS: f32 = 34.0;
        /// The borders and padding of its button.
        const BUTTON_EDGES: f32 = 6.0;
        let (line, width) = (self.line_height(), (COLUMNS * self.width_of("0")).ceil());
        self.text(width, line, line.max(self.font.metrics().line_spacing + BUTTON_EDGES))
    }

    /// The fields depend on the reader's language, so `pattern` gives only an estimate.
    fn date(&self, pattern: &str) -> Natural {
        const ICON_AND_PADDING: f32 = 50.0;
        let (line, doubt) =
            (self.line_height(), Doubt::unsupported("the fields of a date or time input"));
        let mut natural = self.text(self.width_of(pattern) + ICON_AND_PADDING, line, line + 2.0);
        natural.doubt.width.add(&doubt);
        // The icon is higher than a tight line.
        if line < 1.5 * self.font.metrics().ascent {
            natural.doubt.height.add(&doubt);
        }
        natural
    }

    /// <https://html.spec.whatwg.org/#drop-down-box>
    pub(in crate::tree) fn drop_down(&self) -> Natural {
        const ARROW_AND_PADDING: f32 = 20.0;
        let dom = self.dom;
        let options = dom.descendants(self.element).filter(|&it| dom.local_name(it) == "option");
        let widths = options.map(|option| {
            let label = dom.attribute(option, "label").filter(|label| !label.is_empty());
            let text = label.map_or_else(|| dom.text_content(option), str::to_owned);
            let is_grouped = dom.parent(option).is_some_and(|it| dom.local_name(it) == "optgroup");
            let indent = if is_grouped { "    " } else { "" };
            self.width_of(&format!(
                "{indent}{}",
                Vec::from_iter(text.split_ascii_whitespace()).join(" ")
            ))
        });
        let widest = widths.fold(0.0, f32::max).ceil();
        if !self.is_native {
            return self.text(widest, self.line_height(), self.line_height());
        }
        let line = self.font.metrics().ascent + self.font.metrics().descent;
        self.text(widest + ARROW_AND_PADDING, line, line + 2.0)
    }

    /// <https://html.spec.whatwg.org/#the-textarea-element-2>
    pub(in crate::tree) fn text_area(&self) -> Natural {
        let width = (self.count("cols", DEFAULT_COLUMNS) * self.char_widths()[0]).ceil();
        let (line, scroll_bar) = (self.line_height(), if self.scrolls { SCROLL_BAR } else { 0.0 });
        let mut natural = Natural::fixed(width + scroll_bar, self.count("rows", 2) * line)
            .doubted(self.font.doubt());
        if self.line_height.is_some() {
            natural.doubt.height = Doubt::NONE;
        }
        natural
    }
}
