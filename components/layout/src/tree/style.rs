//! A box's style, in the form that layout works from.

use std::rc::Rc;

use swivel_properties::text::VerticalAlign;
use swivel_style::Display;
use taffy::{AlignContent, Contain, Rect, Size, Style};

use super::Unsupported;
use crate::inline::TextStyle;

/// What an element is, as far as that changes what its style means.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Role {
    Ordinary,
    Replaced,
    /// A `button`, which has children but is sized like a replaced element.
    Button,
    /// A form control that shows no children.
    Control,
    /// An image that cannot be shown, and holds its alternative text.
    BrokenImage,
}

/// <https://drafts.csswg.org/css-sizing-3/#auto-box-sizes>
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum ContentSize {
    Min,
    Max,
    Fit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AspectRatio {
    /// Width over height; `None` for a degenerate ratio too.
    pub(crate) ratio: Option<f32>,
    /// Whether a replaced element's natural ratio comes first.
    pub(crate) is_auto: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct BoxStyle {
    pub(crate) taffy: Style,
    /// A copy of `taffy` with no `flex-grow`, if taffy would size a column by this item's `height`
    /// where browsers take its `flex-basis`.
    pub(crate) without_growth: Option<Box<Style>>,
    pub(crate) text: Rc<TextStyle>,
    pub(crate) vertical_align: VerticalAlign<f32>,
    /// Whether lines that overflow it end in an ellipsis.
    pub(crate) has_ellipsis: bool,
    /// How many lines count toward its height.
    pub(crate) line_clamp: Option<u32>,
    /// `taffy` gets a copy of the ratio only where the parent's layout algorithm needs it.
    pub(crate) aspect_ratio: Option<AspectRatio>,
    pub(crate) contains_size: Size<bool>,
    pub(crate) border_spacing: Size<f32>,
    pub(crate) has_percentages: bool,
    /// Whether it would be inline-level if it were in flow.
    pub(crate) is_inline_in_flow: bool,
    /// What it asks for that is not laid out.
    pub(crate) unsupported: Option<Box<Unsupported>>,
    /// The same for styles whose text lies at the same height in lines of the same height. `None`
    /// for `line-height: normal`, under which that depends on the font.
    pub(crate) strut_key: Option<u64>,
    /// For a table cell, the share of its spare height that goes above its content. `None` aligns
    /// it on the baseline of its row.
    pub(crate) cell_alignment: Option<f32>,
    /// Whether it is a button or another form control.
    pub(crate) is_widget: bool,
    /// The keywords in `min-width` and `max-width`.
    pub(crate) width_limits: [Option<ContentSize>; 2],
    /// For a list box, how many rows it shows.
    pub(crate) list_box_rows: Option<u32>,
    pub(super) collapses_borders: bool,
    pub(super) hidden_borders: Rect<bool>,
    pub(super) has_fixed_table_layout: bool,
    /// In quirks mode, whether its children's percentage heights leave out its edges.
    pub(crate) fills_viewport: bool,
    pub(super) is_caption_below: bool,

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
        let Self { border_spacing, strut_key, collapses_borders, .. } = *self;
        Self {
            border_spacing,
            strut_key,
            collapses_borders,
            has_percentages: is_table(display),
            ..Self::plain(taffy, self.text.clone())
        }
    }

    pub(super) fn plain(taffy: Style, text: Rc<TextStyle>) -> Self {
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
            unsupported: None,
            strut_key: None,
            cell_alignment: None,
            is_widget: false,
            width_limits: [None; 2],
            list_box_rows: None,
            collapses_borders: false,
            hidden_borders: Rect::default(),
            has_fixed_table_layout: false,
            fills_viewport: false,
            is_caption_below: false,
            has_ellipsis: false,
            line_clamp: None,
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

    /// For a block container: <https://drafts.csswg.org/css-display-3/#independent-formatting-context>.
    pub(crate) fn establishes_formatting_context(&self) -> bool {
        self.taffy.display != taffy::Display::Block
            || self.is_scroller()
            || self.taffy.contain != Contain::NONE
            || self.taffy.align_content != AlignContent::NORMAL
    }

    pub(crate) fn is_cell_on_baseline(&self) -> bool {
        self.cell_alignment.is_none()
    }

    pub(crate) fn unsupported(&mut self) -> &mut Unsupported {
        self.unsupported.get_or_insert_default()
    }

    /// Whether the start or the end of an inline box keeps the glyphs on its sides from shaping together.
    pub(crate) fn separates_glyphs(&self, at_start: bool) -> bool {
        let is_left = at_start != self.text.is_rtl;
        let taffy = &self.taffy;
        let edges = [taffy.margin, taffy.border.map(Into::into), taffy.padding.map(Into::into)];
        let mut sides = edges.iter().map(|edge| if is_left { edge.left } else { edge.right });
        self.vertical_align != VerticalAlign::Baseline
            || sides.any(|side| !side.is_auto() && side != taffy::LengthPercentageAuto::length(0.0))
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
