//! Adapts the styles of grid items where taffy's grid would differ from browsers'.

use taffy::{
    AlignItems, BoxSizing, ExpandedLengthPercentage, LengthPercentage, LengthPercentageAuto, Size,
    Style,
};

use super::BoxStyle;

/// The item's style, if it needs another.
pub(super) fn adapted(item: &BoxStyle) -> Option<Style> {
    let mut style = item.taffy.clone();
    // An item with a ratio does not stretch on both axes.
    if !style.item_is_replaced {
        style.aspect_ratio = item.ratio();
    }
    // A form control stretches, unlike an image.
    if item.is_widget && !item.is_out_of_flow() {
        (style.item_is_replaced, style.item_is_table) = (false, false);
    }
    // Automatic margins take the place of alignment: https://drafts.csswg.org/css-grid-2/#auto-margins
    if style.margin.top.is_auto() || style.margin.bottom.is_auto() {
        style.align_self = Some(AlignItems::START);
    }
    if style.margin.left.is_auto() || style.margin.right.is_auto() {
        style.justify_self = Some(AlignItems::START);
    }
    hold_edges(&mut style, item.is_scroller());
    (style != item.taffy).then_some(style)
}

/// A track is never too small for an item's borders and padding:
/// <https://drafts.csswg.org/css-grid-2/#minimum-contribution>.
fn hold_edges(style: &mut Style, is_scroller: bool) {
    let pixels = |side: LengthPercentage| match side.expand() {
        ExpandedLengthPercentage::Length(pixels) => pixels,
        _ => 0.0,
    };
    let edges = (style.border.map(pixels) + style.padding.map(pixels)).sum_axes();
    let least = if style.box_sizing == BoxSizing::BorderBox { edges } else { Size::ZERO };
    let axes = [
        (&mut style.min_size.width, edges.width, least.width),
        (&mut style.min_size.height, edges.height, least.height),
    ];
    for (min, _, least) in axes.into_iter().filter(|(_, edges, _)| *edges > 0.0) {
        let is_too_small = match min.expand() {
            taffy::ExpandedLengthPercentageAuto::Auto => is_scroller,
            taffy::ExpandedLengthPercentageAuto::Length(pixels) => pixels < least,
            _ => false,
        };
        if is_too_small {
            *min = LengthPercentageAuto::length(least);
        }
    }
}
