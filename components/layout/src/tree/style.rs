//! A box's style, in the form that layout works from.

use swivel_style::Display;
use taffy::{LengthPercentage, Size, Style};

use crate::guess::Metrics;
use crate::properties::{AspectRatio, LineAlign, Spaces, VerticalAlign};

/// What an element is, as far as that changes what its style means.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Role {
    Ordinary,
    Replaced,
    /// A `button`, which has children but is sized like a replaced element.
    Button,
}

/// The inherited values that lines depend on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TextStyle {
    pub(crate) font: Metrics,
    pub(crate) align: LineAlign,
    pub(crate) indent: LengthPercentage,
    pub(super) spaces: Spaces,
    pub(super) wraps: bool,
    pub(super) letter_spacing: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct BoxStyle {
    pub(crate) taffy: Style,
    /// A copy of `taffy` with no `flex-grow`, if taffy would size a column by this item's `height`
    /// where browsers take its `flex-basis`.
    pub(crate) without_growth: Option<Box<Style>>,
    pub(crate) text: TextStyle,
    pub(crate) vertical_align: VerticalAlign,
    /// Taffy is told only where the parent's algorithm needs it.
    pub(crate) aspect_ratio: Option<AspectRatio>,
    pub(crate) contains_size: Size<bool>,
    pub(crate) border_spacing: Size<f32>,
    pub(crate) has_percentages: bool,
    /// Whether it would be inline-level if it were in flow.
    pub(crate) is_inline_in_flow: bool,
    /// Whether it asks for something that we do not lay out.
    pub(crate) is_unsupported: bool,
    /// In quirks mode, whether its children's percentage heights leave out its edges.
    pub(crate) fills_viewport: bool,
    pub(super) is_caption_below: bool,
    pub(super) has_marker: bool,
    pub(super) order: i32,
}

impl BoxStyle {
    /// The style of an anonymous box inside one with this style.
    pub(super) fn anonymous(&self, display: Display) -> Self {
        let taffy = Style {
            display: inner_display(display),
            item_is_table: is_table(display),
            direction: self.taffy.direction,
            text_align: self.taffy.text_align,
            ..Style::DEFAULT
        };
        Self { border_spacing: self.border_spacing, ..Self::plain(taffy, self.text) }
    }

    pub(super) fn plain(taffy: Style, text: TextStyle) -> Self {
        Self {
            taffy,
            without_growth: None,
            text,
            vertical_align: VerticalAlign::Baseline,
            aspect_ratio: None,
            contains_size: Size::default(),
            border_spacing: Size::ZERO,
            has_percentages: false,
            is_inline_in_flow: false,
            is_unsupported: false,
            fills_viewport: false,
            is_caption_below: false,
            has_marker: false,
            order: 0,
        }
    }

    pub(crate) fn ratio(&self) -> Option<f32> {
        self.aspect_ratio?.ratio
    }

    pub(crate) fn is_floated(&self) -> bool {
        self.taffy.float.is_floated()
    }

    pub(crate) fn is_out_of_flow(&self) -> bool {
        self.taffy.position.is_out_of_flow()
    }

    pub(crate) fn is_scroller(&self) -> bool {
        self.taffy.overflow.y.is_scroll_container()
    }
}

pub(super) fn is_inline_level(display: Display) -> bool {
    use Display::{Inline, InlineBlock, InlineFlex, InlineGrid, InlineTable};
    matches!(display, Inline | InlineBlock | InlineFlex | InlineGrid | InlineTable)
}

pub(super) fn is_table(display: Display) -> bool {
    matches!(display, Display::Table | Display::InlineTable)
}

pub(super) fn inner_display(display: Display) -> taffy::Display {
    match display {
        Display::Block | Display::ListItem => taffy::Display::Block,
        Display::Flex | Display::InlineFlex => taffy::Display::Flex,
        Display::Grid | Display::InlineGrid => taffy::Display::Grid,
        _ => taffy::Display::FlowRoot,
    }
}
