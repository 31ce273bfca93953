//! Reads a computed style into a [`BoxStyle`].

use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::FxBuildHasher;
use swivel_properties::Sides;
use swivel_properties::border::BorderStyle;
use swivel_properties::box_model::Clear;

use swivel_properties::table::{BorderCollapse, CaptionSide, TableLayout};
use swivel_properties::text::{BoxOrient, TextAlign, TextOverflow, VerticalAlign};
use swivel_properties::writing;
use swivel_style::{ComputedStyle, Display, Float, Overflow, Position};

use taffy::{
    AlignContent, Direction, LengthPercentage, LengthPercentageAuto, Point, Rect, Size, Style,
};

use super::lengths::Percentages;
use super::style::{
    AspectRatio, BoxStyle, ContentSize, Role, inner_display, is_inline_level, is_table,
};

use crate::fonts::FontSet;
use crate::inline::TextStyle;

use crate::{Properties, snap};

pub(super) struct StyleReader<'a> {
    pub(super) computed: &'a ComputedStyle,
    pub(super) fonts: &'a FontSet,
    pub(super) language: Option<&'a str>,
    pub(super) keys: &'a Properties,
    pub(super) lengths: &'a Percentages,
}

impl StyleReader<'_> {
    pub(super) fn read(&self, display: Display, role: Role) -> BoxStyle {
        let (computed, keys) = (self.computed, self.keys);
        let mut style = BoxStyle::plain(Style::DEFAULT, self.text());
        style.taffy.display = inner_display(display);

        style.taffy.direction = match keys.writing.direction.get(computed) {
            writing::Direction::Rtl => Direction::Rtl,
            _ => Direction::Ltr,
        };
        self.lines(&mut style);
        style.is_inline_in_flow = is_inline_level(computed.specified_display());
        style.order = computed.order();

        let earlier_percentages = self.lengths.count();
        self.position(&mut style.taffy);
        self.edges(&mut style.taffy);
        self.sizes(&mut style);
        style.has_percentages = self.lengths.count() > earlier_percentages;
        self.flex(&mut style.taffy);
        self.alignment(&mut style.taffy);
        self.grid(&mut style.taffy);
        self.table(display, &mut style);
        let ratio = keys.boxes.aspect_ratio.declared(computed).map(|given| AspectRatio {
            ratio: given.ratio().map(|ratio| ratio as f32).filter(|ratio| ratio.is_normal()),
            is_auto: given.is_auto(),
        });
        apply_role(role, ratio, &mut style);
        self.unsupported(display, role, &mut style);
        let taffy = &style.taffy;
        if taffy.flex_grow > 0.0 && !taffy.flex_basis.is_auto() && !taffy.size.height.is_auto() {
            style.without_growth = Some(Box::new(Style { flex_grow: 0.0, ..taffy.clone() }));
        }
        style
    }

    fn text(&self) -> Rc<TextStyle> {
        let language = self.language.map(|tag| tag.to_ascii_lowercase().into());
        let mut text = TextStyle::new(self.computed, self.keys, self.fonts, language);
        text.indent = self.lengths.length(&self.keys.text.indent.get(self.computed));
        Rc::new(text)
    }

    fn lines(&self, style: &mut BoxStyle) {
        let (computed, keys, font) = (self.computed, &self.keys.text, self.computed.font());
        style.taffy.text_align = match style.text.align {
            TextAlign::WebkitLeft => taffy::TextAlign::LegacyLeft,
            TextAlign::WebkitRight => taffy::TextAlign::LegacyRight,
            TextAlign::WebkitCenter => taffy::TextAlign::LegacyCenter,
            _ => taffy::TextAlign::Auto,
        };
        style.vertical_align = keys.vertical_align.get(computed).map(|length| {
            snap(length.resolve(if length.has_percentage() {
                style.text.line_height().into()
            } else {
                0.0
            }))
        });
        style.has_ellipsis = keys.overflow.get(computed) == TextOverflow::Ellipsis
            && computed.overflow_x() != Overflow::Visible;
        style.line_clamp = line_clamp(computed, self.keys);
        style.strut_key = font.line_height().map(|height| {
            FxBuildHasher.hash_one((font.family(), font.size().to_bits(), height.to_bits()))
        });
    }

    fn position(&self, style: &mut Style) {
        let is_rtl = style.direction == Direction::Rtl;
        style.position = match self.computed.position() {
            Position::Relative => taffy::Position::Relative,
            Position::Absolute => taffy::Position::Absolute,
            Position::Fixed => taffy::Position::Fixed,
            Position::Sticky => taffy::Position::Sticky,
            _ => taffy::Position::Static,
        };
        style.float = match (self.computed.float(), is_rtl) {
            (Float::Left, _) | (Float::InlineStart, false) | (Float::InlineEnd, true) => {
                taffy::Float::Left
            }
            (Float::None, _) => taffy::Float::None,
            _ => taffy::Float::Right,
        };
        style.clear = match (self.keys.boxes.clear.get(self.computed), is_rtl) {
            (Clear::None, _) => taffy::Clear::None,
            (Clear::Both, _) => taffy::Clear::Both,
            (Clear::Left, _) | (Clear::InlineStart, false) | (Clear::InlineEnd, true) => {
                taffy::Clear::Left
            }
            _ => taffy::Clear::Right,
        };
        style.inset = rect(self.keys.boxes.inset.get(self.computed))
            .map(|side| self.lengths.length_or_auto(side.as_ref()));
        // Scroll bars are overlays, which take no room.
        style.overflow = Point { x: self.computed.overflow_x(), y: self.computed.overflow_y() }
            .map(|overflow| {
                if Overflow::is_scrollable(overflow) {
                    taffy::Overflow::Hidden
                } else {
                    taffy::Overflow::Visible
                }
            });
    }

    fn edges(&self, style: &mut Style) {
        let (computed, keys, lengths) = (self.computed, self.keys, self.lengths);
        style.margin =
            rect(keys.boxes.margin.get(computed)).map(|side| lengths.length_or_auto(side.as_ref()));
        style.padding = rect(keys.boxes.padding.get(computed)).map(|side| lengths.length(&side));
        style.border =
            rect(keys.borders.widths(computed)).map(|width| LengthPercentage::length(snap(width)));
    }

    fn table(&self, display: Display, style: &mut BoxStyle) {
        style.taffy.item_is_table = is_table(display);
        // <https://drafts.csswg.org/css-contain-2/#containment-size>
        if is_table(display) || display == Display::TableCell {
            style.contains_size = taffy::Size::default();
        }
        // Taffy would hold a positioned table to its `width`, however much its cells need.
        if is_table(display) && style.is_out_of_flow() && style.taffy.min_size.width.is_auto() {
            style.width_limits[0].get_or_insert(ContentSize::Min);
        }
        // This keeps the parent's size in a table's cache key: it tells a real layout from a
        // measurement.
        style.has_percentages |= is_table(display);
        let (computed, keys) = (self.computed, self.keys.tables);
        style.is_caption_below = keys.caption_side.get(computed) == CaptionSide::Bottom;
        style.collapses_borders = keys.border_collapse.get(computed) == BorderCollapse::Collapse;
        style.has_fixed_table_layout = keys.layout.get(computed) == TableLayout::Fixed;
        if style.collapses_borders {
            style.hidden_borders =
                rect(self.keys.borders.style.get(computed)).map(|line| line == BorderStyle::Hidden);
        }
        if !style.collapses_borders {
            let [width, height] = keys.border_spacing.map(|key| snap(key.get(computed)));
            style.border_spacing = Size { width, height };
        } else if is_table(display) {
            style.taffy.padding = taffy::Rect::zero();
        }
        if display == Display::TableCell {
            adapt_to_cell(style);
        }
    }
}

fn rect<T>(Sides { top, right, bottom, left }: Sides<T>) -> Rect<T> {
    Rect { left, right, top, bottom }
}

/// <https://drafts.csswg.org/css-tables-3/#style-overrides>
fn adapt_to_cell(style: &mut BoxStyle) {
    use taffy::AlignContentKeyword::{Center, End, FlexEnd, Normal, SpaceAround, SpaceEvenly};
    let taffy = &mut style.taffy;
    style.cell_alignment = match (taffy.align_content.keyword, style.vertical_align) {
        (Normal, VerticalAlign::Middle) | (Center | SpaceAround | SpaceEvenly, _) => Some(0.5),
        (Normal, VerticalAlign::Bottom) | (End | FlexEnd, _) => Some(1.0),
        (Normal, VerticalAlign::Top) => Some(0.0),
        (Normal, _) => None,
        _ => Some(0.0),
    };
    taffy.align_content = AlignContent::NORMAL;
    taffy.margin = taffy::Rect::zero();
    taffy.min_size.height = LengthPercentageAuto::auto();
    taffy.max_size.height = LengthPercentageAuto::auto();
}

fn apply_role(role: Role, ratio: Option<AspectRatio>, style: &mut BoxStyle) {
    style.aspect_ratio = ratio;
    let taffy = &mut style.taffy;
    style.is_widget = matches!(role, Role::Button | Role::Control);
    // Unlike an image, a positioned form control stretches between its insets.
    let fits_content = !(style.is_widget && taffy.position.is_out_of_flow());
    if matches!(role, Role::Replaced | Role::Control) {
        taffy.item_is_replaced = fits_content;
        return;
    }
    // A block with a ratio and a given height takes its width from those, and does not stretch.
    if taffy.size.width.is_auto() && !taffy.size.height.is_auto() {
        taffy.aspect_ratio = ratio.and_then(|ratio| ratio.ratio);
    }
    if role == Role::Button {
        // A button fits its content. Taffy does that for tables, so the button poses as one.
        taffy.item_is_table = fits_content;
        if matches!(taffy.display, taffy::Display::Block | taffy::Display::FlowRoot) {
            taffy.align_content = AlignContent::SAFE_CENTER;
        }
    }
}

/// A vertical `-webkit-box`, which counts as a flex container, is a block container if it has this.
///
/// <https://drafts.csswg.org/css-overflow-4/#webkit-line-clamp>
pub(super) fn line_clamp(computed: &ComputedStyle, keys: &Properties) -> Option<u32> {
    let lines = keys.text.line_clamp.get(computed)?;
    let is_box = matches!(computed.specified_display(), Display::Flex | Display::InlineFlex);
    (is_box && keys.text.box_orient.get(computed) == BoxOrient::Vertical).then_some(lines as u32)
}
