//! Combinations in a paragraph that browsers lay out otherwise than we do.

use swivel_properties::text::{TextAlign, VerticalAlign};
use taffy::LengthPercentageAuto;

use super::paragraph::{Paragraph, SpanKind};
use crate::Doubt;
use crate::tree::{BoxId, BoxTree};

/// The names of those that the paragraph has.
pub(super) fn combinations(tree: &BoxTree, paragraph: &Paragraph) -> Doubt {
    let (container, mut doubt) = (&tree[paragraph.container], Doubt::NONE);
    let mut add = |name| doubt.add(&Doubt::unsupported(name));
    let is_justified = container.text.align == TextAlign::Justify;
    let has_spaces = paragraph.text.contains(' ');
    for (index, span) in paragraph.spans.iter().enumerate() {
        match span.kind {
            SpanKind::Text { style, .. } => {
                let (rules, text) = (&tree[style].text, &paragraph.text[span.range.clone()]);
                if is_justified && text.chars().any(is_ideographic) {
                    add("justified ideographs");
                }
                let may_hang = rules.wraps && !rules.collapses_spaces();
                if may_hang && (text.contains('\t') || text.contains("  ")) {
                    add("wrapping at preserved white space");
                }
            }
            SpanKind::Open(id) | SpanKind::Atomic(id) => {
                let next = paragraph.spans.get(index + 1).map(|next| next.kind);
                let is_empty = matches!(next, Some(SpanKind::Close(closed)) if closed == id);
                if is_empty && container.text.wraps && has_edges(tree, id) && has_spaces {
                    add("wrapping at an empty inline box");
                }
                if container.line_clamp.is_some() && matches!(span.kind, SpanKind::Open(_)) {
                    add("an inline box in clamped lines");
                }
                if let Some(name) = span.inline.and_then(|outer| nested(tree, id, outer)) {
                    add(name);
                }
            }
            _ => {}
        }
    }
    doubt
}

/// What is unsupported about the box `id` inside the inline box `outer`.
fn nested(tree: &BoxTree, id: BoxId, outer: BoxId) -> Option<&'static str> {
    let style = tree.style(id);
    let inset = style.taffy.inset;
    let moves =
        |side: &LengthPercentageAuto| !side.is_auto() && *side != LengthPercentageAuto::length(0.0);
    if matches!(style.vertical_align, VerticalAlign::Top | VerticalAlign::Bottom)
        && tree.style(outer).vertical_align != VerticalAlign::Baseline
    {
        return Some("line-relative alignment in a shifted inline box");
    }
    let sides = [inset.top, inset.right, inset.bottom, inset.left];
    (style.taffy.position == taffy::Position::Relative && sides.iter().any(moves))
        .then_some("an offset box in an inline box")
}

fn has_edges(tree: &BoxTree, id: BoxId) -> bool {
    [true, false].into_iter().any(|at_start| tree.style(id).separates_glyphs(at_start))
}

/// Browsers stretch the gaps between these, and we only spaces.
///
/// <https://drafts.csswg.org/css-text-3/#valdef-text-justify-inter-character>
fn is_ideographic(character: char) -> bool {
    matches!(character, '\u{2e80}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ff60}')
}
