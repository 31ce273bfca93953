//! Reads the features that are not laid out, where they apply.

use swivel_properties::align::AlignKeyword;
use swivel_properties::grid::GridTemplate;
use swivel_properties::writing::WritingMode;
use swivel_style::Display;

use super::Affects::{self, ContentHeight, ContentWidth, Height, Inside, Position, Shape, Width};
use super::Unsupported;
use super::anonymous::is_row_group;
use super::read::StyleReader;
use super::style::{BoxStyle, Role};
use crate::properties::Feature;

impl StyleReader<'_> {
    /// Needs the rest of `style`.
    pub(super) fn unsupported(&self, display: Display, role: Role, style: &mut BoxStyle) {
        let (computed, keys) = (self.computed, self.keys);
        let mut found = Vec::from_iter(
            keys.unsupported
                .used_by(computed)
                .filter_map(|feature| effect(feature, display, role, style)),
        );
        let is_auto = style.taffy.size.map(|length| length.into_option().is_none());
        if keys.writing.writing_mode.get(computed) != WritingMode::HorizontalTb {
            found.push(("vertical writing", &[Inside]));
            found.extend(
                (is_auto.width && role != Role::Replaced)
                    .then_some(("vertical writing", &[Width][..])),
            );
            found.extend(
                (is_auto.height && role != Role::Replaced)
                    .then_some(("vertical writing", &[Height][..])),
            );
        }
        let templates = [keys.grid.template_rows, keys.grid.template_columns];
        if style.taffy.display == taffy::Display::Grid
            && templates.iter().any(|key| key.declared(computed) == Some(&GridTemplate::Subgrid))
        {
            found.push(("subgrid", Unsupported::CONTENT));
        }
        let own =
            [keys.align.align_self, keys.align.justify_self].map(|key| key.get(computed).keyword);
        if own.contains(&AlignKeyword::AnchorCenter) && style.is_out_of_flow() {
            found.push(("anchor positioning", &[Position]));
        }
        if own[0] == AlignKeyword::LastBaseline {
            found.push(("last baseline", &[Position]));
        }
        if keys.align.align_items.get(computed).keyword == AlignKeyword::LastBaseline {
            found.push(("last baseline", &[Inside, ContentHeight]));
        }
        if computed.uses_font_metrics() && style.text.doubt().is_some() {
            let doubt = style.text.doubt().clone();
            style.unsupported().add_doubt(&doubt, &[Width, Height, Position, Inside]);
        }
        for (feature, affects) in found {
            style.unsupported().add(feature, affects);
        }
    }
}

/// The name of a feature and what it can change, if it applies to the box.
fn effect(
    feature: Feature,
    display: Display,
    role: Role,
    style: &BoxStyle,
) -> Option<(&'static str, &'static [Affects])> {
    const CONTENT_SIZE: &[Affects] = &[ContentWidth, ContentHeight];
    let is_block = matches!(style.taffy.display, taffy::Display::Block | taffy::Display::FlowRoot)
        && matches!(role, Role::Ordinary | Role::Button)
        && display != Display::Inline;
    let is_track = is_row_group(display)
        || matches!(display, Display::TableRow | Display::TableColumn | Display::TableColumnGroup);
    let is_contained = style.contains_size.width || style.contains_size.height;
    let (applies, name, affects): (bool, _, &[Affects]) = match feature {
        Feature::AnchorPositioning => {
            (style.is_out_of_flow(), "anchor positioning", &[Position, ContentWidth, ContentHeight])
        }
        Feature::AnchorSize => (style.is_out_of_flow(), "anchor positioning", &[Width, Height]),
        Feature::BoxDecorationBreak => {
            let has_edges = style.separates_glyphs(true) || style.separates_glyphs(false);
            (display == Display::Inline && has_edges, "box-decoration-break", &[Width])
        }
        Feature::FlexWrapBalance => (
            style.taffy.display == taffy::Display::Flex,
            "flex-wrap: balance",
            Unsupported::CONTENT,
        ),
        Feature::Ruby => (true, "ruby", &[Width, Height, Position]),
        Feature::ScrollbarGutter => {
            (style.is_scroller(), "scrollbar-gutter", &[ContentWidth, Inside])
        }
        Feature::TextEmphasis if display == Display::Inline => (true, "text-emphasis", &[Height]),
        Feature::TextEmphasis => (true, "text-emphasis", &[ContentHeight, Inside]),
        Feature::CalcSize => (true, "calc-size()", &[Width, Height]),
        Feature::Columns => (is_block, "columns", Unsupported::CONTENT),
        Feature::ContainIntrinsicSize => (is_contained, "contain-intrinsic-size", CONTENT_SIZE),
        // Off the screen, such a box is sized as if it were empty.
        Feature::ContentVisibilityAuto => {
            (display != Display::Inline, "content-visibility: auto", CONTENT_SIZE)
        }
        Feature::FieldSizing => (role == Role::Control, "field-sizing", CONTENT_SIZE),
        Feature::ImageOrientation => (role == Role::Replaced, "image-orientation", CONTENT_SIZE),
        Feature::MarginTrim => (role == Role::Ordinary, "margin-trim", Unsupported::CONTENT),
        Feature::ObjectViewBox => (role == Role::Replaced, "object-view-box", CONTENT_SIZE),
        Feature::ShapeOutside => (style.is_floated(), "shape-outside", &[Shape]),
        Feature::TextBoxTrim => (is_block, "text-box-trim", &[ContentHeight, Inside]),
        Feature::VisibilityCollapse => (is_track, "visibility: collapse", &[Width, Height]),
        Feature::WebkitBox => (
            style.taffy.display == taffy::Display::Flex,
            "display: -webkit-box",
            Unsupported::CONTENT,
        ),
    };
    applies.then_some((name, affects))
}
