//! The markers of list items.
//!
//! <https://drafts.csswg.org/css-lists-3/#markers>

use swivel_properties::generated::{ListStylePosition, ListStyleType};
use swivel_properties::image::Image;
use swivel_style::ComputedStyle;

use super::counter_styles;
use super::counters::LIST_ITEM;
use crate::inline::{Marker, Text, TextStyle};
use crate::snap;
use crate::tree::build::{Builder, Frame};
use crate::tree::{Affects, BoxId, BoxTree, Child, Formatting};

impl Builder<'_> {
    /// Starts a list item with its marker, or keeps that for [`Self::hang_marker`].
    pub(in crate::tree::build) fn add_marker(
        &mut self,
        id: BoxId,
        computed: &ComputedStyle,
        frame: &Frame,
    ) {
        let keys = &self.properties.generated;
        let is_inside = keys.list_style_position.get(computed) == ListStylePosition::Inside;
        if keys.list_style_image.get(computed) != Image::None {
            // A tall image makes the first line taller.
            let affects = [Affects::ContentHeight, Affects::Inside];
            self.tree().unshare_style(id).unsupported().add("list-style-image", &affects);
        }
        let (text, symbol) = match keys.list_style_type.get(computed) {
            ListStyleType::Text(text) => (text, None),
            ListStyleType::Counter(style) => match counter_styles::symbol(&style) {
                Some(symbol) => (symbol.into(), Some((symbol, style.starts_with("disclosure")))),
                None => {
                    let value = self.generator.counters.value(LIST_ITEM);
                    let outside =
                        || counter_styles::format(value, &style).unwrap_or(value.to_string());
                    (
                        if is_inside { self.write_counter(value, &style) } else { outside() }
                            + ". ",
                        None,
                    )
                }
            },
            _ => return,
        };
        let (style, owner, inline) = (frame.style, frame.target, frame.ancestors.inline);
        let rules = &*self.grouper.tree[style].text;
        match symbol {
            Some((symbol, is_triangle)) if is_inside => {
                let width = if is_triangle {
                    triangle_width(rules)
                } else {
                    bullet_width(rules) + 1.0 + rules.size
                };
                self.children.push(Child::Symbol {
                    symbol,
                    width: snap(width.into()),
                    style,
                    owner,
                    inline,
                });
            }
            None if is_inside => self.text(text, frame),
            _ => {
                let text = Text::label(&text, rules, style, owner);
                let gap = symbol.map_or(0.0, |_| bullet_center(rules) - text.width / 2.0);
                self.generator.markers.push(Marker { list_item: id, text, gap });
            }
        }
    }

    /// Puts the outside marker of a box that is complete, if it has one, beside its first line.
    pub(in crate::tree::build) fn hang_marker(&mut self, id: BoxId) {
        let Some(marker) = self.generator.markers.pop_if(|marker| marker.list_item == id) else {
            return;
        };
        let tree = &self.grouper.tree;
        let is_empty =
            in_flow(tree, id).all(|child| matches!(tree[child].formatting, Formatting::Lines(_)));
        let first =
            first_lines(tree, id).or_else(|| is_empty.then(|| self.grouper.append_lines(id)));
        if let Some(Formatting::Lines(lines)) =
            first.map(|first| &mut self.grouper.tree[first].formatting)
        {
            lines.markers.push(marker);
        }
    }
}

fn in_flow(tree: &BoxTree, id: BoxId) -> impl DoubleEndedIterator<Item = BoxId> {
    let is_in_flow =
        |&child: &BoxId| !tree.style(child).is_floated() && !tree.style(child).is_out_of_flow();
    tree[id].children.iter().copied().filter(is_in_flow)
}

/// The first lines with content in a box.
fn first_lines(tree: &BoxTree, id: BoxId) -> Option<BoxId> {
    /// Keeps nested lists without text from being searched again at each level.
    const MOST_STEPS: usize = 32;
    let mut pending = vec![id];
    for _ in 0..MOST_STEPS {
        let next = pending.pop()?;
        match &tree[next].formatting {
            Formatting::Lines(lines) if lines.has_content() || !lines.markers.is_empty() => {
                return Some(next);
            }
            Formatting::Lines(_) => {}
            _ => pending.extend(in_flow(tree, next).rev()),
        }
    }
    None
}

// Chromium draws these symbols itself, so their sizes owe nothing to any glyph.

fn bullet_width(style: &TextStyle) -> f32 {
    (((style.metrics().ascent * 2.0 / 3.0).floor() + 1.0) / 2.0).floor()
}

/// How far before the content the middle of an outside bullet lies.
fn bullet_center(style: &TextStyle) -> f32 {
    (style.metrics().ascent * 2.0 / 3.0).floor() + 7.0 - bullet_width(style) / 2.0
}

/// With the space after it.
fn triangle_width(style: &TextStyle) -> f32 {
    snap(0.66 * f64::from(style.size)) + snap(0.4 * f64::from(style.size))
}
