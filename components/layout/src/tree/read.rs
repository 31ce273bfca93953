//! Reads a computed style into a [`BoxStyle`].

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use swivel_style::{ComputedStyle, Display, Float, Longhand, Overflow, Position, PropertyValue};
use swivel_values::Context;
use taffy::{
    AlignContent, BoxSizing, Contain, Direction, LengthPercentage, LengthPercentageAuto, Line,
    Point, Size, Style,
};

use super::Affects;
use super::lengths::Percentages;
use super::style::{BoxStyle, Role, TextStyle, inner_display, is_inline_level, is_table};
use crate::guess::Metrics;
use crate::properties::{AspectRatio, Containment, Extent, VerticalAlign};
use crate::{Properties, Reason, snap};

pub(super) struct StyleReader<'a> {
    pub(super) computed: &'a ComputedStyle,
    pub(super) context: Context,
    pub(super) keys: &'a Properties,
    pub(super) lengths: &'a Percentages,
}

impl StyleReader<'_> {
    pub(super) fn read(&self, display: Display, role: Role) -> BoxStyle {
        let (computed, keys) = (self.computed, self.keys);
        let mut style = BoxStyle::plain(Style::DEFAULT, self.text());
        style.taffy.display = inner_display(display);
        style.taffy.direction = self.get(keys.text.direction).unwrap_or_default();
        style.taffy.text_align = self.get(keys.text.align).unwrap_or_default().1;
        style.vertical_align = self.vertical_align(&style.text.font);
        style.is_inline_in_flow = is_inline_level(computed.specified_display());
        for (feature, affects) in keys.unsupported.used_by(computed) {
            style.unsupported().add(feature, affects);
        }
        let font = computed.font();
        style.strut_key = font.line_height().map(|height| {
            FxBuildHasher.hash_one((font.family(), font.size().to_bits(), height.to_bits()))
        });
        style.has_marker =
            display == Display::ListItem && self.get(keys.text.has_marker) != Some(false);
        style.order = computed.order();

        let earlier_percentages = self.lengths.count();
        self.position(&mut style.taffy);
        self.edges(&mut style.taffy);
        self.sizes(&mut style);
        style.has_percentages = self.lengths.count() > earlier_percentages;
        self.alignment(&mut style.taffy);
        self.flex(&mut style.taffy);
        self.grid(&mut style.taffy);
        self.table(display, &mut style);
        apply_role(role, self.get(keys.sizes.aspect_ratio), &mut style);
        let taffy = &style.taffy;
        if taffy.flex_grow > 0.0 && !taffy.flex_basis.is_auto() && !taffy.size.height.is_auto() {
            style.without_growth = Some(Box::new(Style { flex_grow: 0.0, ..taffy.clone() }));
        }
        style
    }

    fn get<S, C: PropertyValue + Clone>(&self, key: Longhand<S, C>) -> Option<C> {
        self.computed.get(key).cloned()
    }

    fn pixels<S>(&self, key: Longhand<S, Extent>, basis: f64) -> f64 {
        match self.computed.get(key) {
            Some(Extent::Length(length)) => length.resolve(basis),
            _ => 0.0,
        }
    }

    fn text(&self) -> TextStyle {
        let (keys, font) = (self.keys.text, self.computed.font());
        TextStyle {
            doubt: Reason::MissingFont(font.family().unwrap_or("serif").into()).into(),
            font: Metrics::new(font),
            align: self.get(keys.align).unwrap_or_default().0,
            indent: self.lengths.length(self.computed.get(keys.indent)),
            spaces: self.get(keys.spaces).unwrap_or_default(),
            wraps: self.get(keys.wraps).unwrap_or(true),
            letter_spacing: self.pixels(keys.letter_spacing, font.size()),
        }
    }

    fn vertical_align(&self, font: &Metrics) -> VerticalAlign {
        use VerticalAlign::{
            Baseline, Bottom, Middle, Raise, Sub, Super, TextBottom, TextTop, Top,
        };
        match self.computed.get(self.keys.text.vertical_align) {
            None | Some(Baseline) => Baseline,
            Some(Sub) => Sub,
            Some(Super) => Super,
            Some(TextTop) => TextTop,
            Some(TextBottom) => TextBottom,
            Some(Middle) => Middle,
            Some(Top) => Top,
            Some(Bottom) => Bottom,
            Some(Raise(length)) => {
                Raise(snap(length.compute(&self.context).resolve(font.line_height().into())))
            }
        }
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
        style.clear = self.get(self.keys.clear).unwrap_or_default()[usize::from(is_rtl)];
        style.inset = self
            .keys
            .inset
            .get(self.computed, style.direction)
            .map(|side| self.lengths.length_or_auto(side));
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
        let (computed, keys, direction) = (self.computed, self.keys, style.direction);
        style.margin = keys.margin.get(computed, direction).map(|side| match side {
            None => LengthPercentageAuto::length(0.0),
            side => self.lengths.length_or_auto(side),
        });
        style.padding = keys.padding.get(computed, direction).map(|side| self.lengths.length(side));
        style.border = keys
            .border
            .widths(computed, direction)
            .map(|width| LengthPercentage::length(snap(width)));
    }

    fn sizes(&self, style: &mut BoxStyle) {
        let (computed, keys) = (self.computed, self.keys.sizes);
        let [preferred, min, max] =
            [keys.preferred, keys.min, keys.max].map(|size| size.map(|key| computed.get(key)));
        let taffy = &mut style.taffy;
        taffy.box_sizing = self.get(keys.box_sizing).unwrap_or(BoxSizing::ContentBox);
        taffy.size = preferred.map(|extent| self.lengths.dimension(extent));
        taffy.min_size = min.map(|extent| self.lengths.length_or_auto(extent));
        taffy.max_size = max.map(|extent| self.lengths.length_or_auto(extent));
        // Taffy takes no keywords as limits.
        if [min.width, max.width].iter().any(|limit| matches!(limit, Some(Extent::Sized(_)))) {
            style
                .unsupported
                .get_or_insert_default()
                .add("sizing keywords in min-width and max-width", &[Affects::Width]);
        }

        let containment = keys.containment.iter().filter_map(|&key| computed.get(key).copied());
        let containment = containment.fold(Containment::default(), Containment::union);
        style.contains_size = containment.size;
        taffy.contain = if containment.isolates { Contain::PAINT } else { Contain::NONE };
    }

    fn alignment(&self, style: &mut Style) {
        let keys = self.keys.align;
        [style.align_content, style.justify_content] =
            keys.content.map(|key| self.get(key).unwrap_or(AlignContent::NORMAL));
        [style.align_items, style.justify_items] =
            keys.items.map(|key| self.get(key).unwrap_or(taffy::AlignItems::NORMAL));
        [style.align_self, style.justify_self] = keys.own.map(|key| self.get(key).flatten());
        [style.gap.height, style.gap.width] =
            keys.gap.map(|key| self.lengths.length(self.computed.get(key)));
    }

    fn flex(&self, style: &mut Style) {
        let keys = self.keys.flex;
        style.flex_direction = self.get(keys.direction).unwrap_or_default();
        style.flex_wrap = self.get(keys.wrap).unwrap_or_default();
        style.flex_grow = self.get(keys.grow).unwrap_or(0.0);
        style.flex_shrink = self.get(keys.shrink).unwrap_or(1.0);
        style.flex_basis = self.lengths.dimension(self.computed.get(keys.basis));
    }

    fn grid(&self, style: &mut Style) {
        let (computed, keys) = (self.computed, self.keys.grid);
        [style.grid_row, style.grid_column] = [0, 1].map(|axis| Line {
            start: self.get(keys.start[axis]).unwrap_or_default(),
            end: self.get(keys.end[axis]).unwrap_or_default(),
        });
        if style.display != taffy::Display::Grid {
            return;
        }
        let [rows, columns] =
            keys.template.map(|key| self.lengths.template(computed.get(key), &self.context));
        (style.grid_template_rows, style.grid_template_row_names) = rows;
        (style.grid_template_columns, style.grid_template_column_names) = columns;
        [style.grid_auto_rows, style.grid_auto_columns] = keys.auto.map(|key| {
            self.lengths.tracks(computed.get(key).map_or(&[], Vec::as_slice), &self.context)
        });
        style.grid_template_areas = self.get(keys.areas).flatten();
        style.grid_auto_flow = self.get(keys.flow).unwrap_or_default();
    }

    fn table(&self, display: Display, style: &mut BoxStyle) {
        style.taffy.item_is_table = is_table(display);
        // Whether a table is being laid out or only measured shows in its percentage basis.
        style.has_percentages |= is_table(display);
        style.is_caption_below = self.get(self.keys.is_caption_below) == Some(true);
        style.collapses_borders = self.get(self.keys.collapses_borders) == Some(true);
        if !style.collapses_borders {
            let [width, height] = self.keys.border_spacing.map(|key| snap(self.pixels(key, 0.0)));
            style.border_spacing = Size { width, height };
        } else if is_table(display) {
            style.taffy.padding = taffy::Rect::zero();
        }
        if display == Display::TableCell {
            adapt_to_cell(style);
        }
    }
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
    if role == Role::Replaced {
        taffy.item_is_replaced = true;
        return;
    }
    // Such a block does not stretch.
    if taffy.size.width.is_auto() && !taffy.size.height.is_auto() {
        taffy.aspect_ratio = ratio.and_then(|ratio| ratio.ratio);
    }
    if role == Role::Button {
        style.is_button = true;
        // Taffy does not stretch tables either.
        taffy.item_is_table = true;
        if matches!(taffy.display, taffy::Display::Block | taffy::Display::FlowRoot) {
            taffy.align_content = AlignContent::SAFE_CENTER;
        }
    }
}
