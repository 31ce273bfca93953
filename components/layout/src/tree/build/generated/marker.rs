//! The markers of list items.
//!
//! <https://drafts.csswg.org/css-lists-3/#markers>

use swivel_properties::generated::{Content, ListStylePosition, ListStyleType};
use swivel_properties::image::Image;
use swivel_style::{ComputedStyle, Display, Pseudo, Target};
use taffy::{BoxSizing, LengthPercentageAuto, ResolveOrZero};

use super::counter_styles;
use super::counters::LIST_ITEM;
use crate::inline::{Marker, Text, TextStyle};
use crate::snap;
use crate::tree::build::{Builder, Frame};
use crate::tree::style::Role;
use crate::tree::{Affects, BoxId, BoxTree, Child, Formatting};

impl<'a> Builder<'a> {
    /// Starts a list item with its marker, or keeps that for [`Self::hang_marker`].
    pub(in crate::tree::build) fn add_marker(
        &mut self,
        id: BoxId,
        computed: &ComputedStyle,
        frame: &Frame<'a>,
    ) {
        let keys = &self.properties.generated;
        let is_inside = keys.list_style_position.get(computed) == ListStylePosition::Inside;
        if keys.list_style_image.get(computed) != Image::None {
            // A tall image makes the first line taller.
            let affects = [Affects::ContentHeight, Affects::Inside];
            self.tree().unshare_style(id).unsupported().add("list-style-image", &affects);
        }
        let owner = Target::new(frame.target.element(), Some(Pseudo::Marker));
        let own = self.engine.style(owner).filter(|_| frame.target.pseudo().is_none());
        let frame = &match own {
            Some(own) => Frame {
                target: owner,
                style: self.style(own, Display::Inline, Role::Ordinary, frame.language),
                ..*frame
            },
            None => *frame,
        };
        let Some((text, symbol)) =
            self.marker_text(own.map_or(computed, |own| own), own.is_some(), is_inside, frame)
        else {
            return;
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
            _ if text.is_empty() => {}
            None if is_inside => self.text(text, frame),
            _ => {
                let text = Text::label(&text, rules, style, owner);
                let gap = symbol.map_or(0.0, |_| bullet_center(rules) - text.width / 2.0);
                self.generator.markers.push(Marker { list_item: id, text, gap, is_alone: false });
            }
        }
    }

    /// The text of a marker and, if Chromium draws it as a shape, its symbol and whether that is a
    /// triangle. `computed` is the style of the marker if it `has_style`, or else of its item.
    fn marker_text(
        &mut self,
        computed: &ComputedStyle,
        has_style: bool,
        is_inside: bool,
        frame: &Frame,
    ) -> Option<(String, Option<(char, bool)>)> {
        let keys = &self.properties.generated;
        match keys.content.declared(computed).filter(|_| has_style) {
            Some(Content::Items(items)) => {
                return Some((self.generated_text(items, computed, frame), None));
            }
            Some(Content::None) => return None,
            _ => {}
        }
        let style = match keys.list_style_type.get(computed) {
            ListStyleType::Text(text) => return Some((text, None)),
            ListStyleType::Counter(style) => style,
            _ => return None,
        };
        if let Some(symbol) = counter_styles::symbol(&style) {
            return Some((symbol.into(), Some((symbol, style.starts_with("disclosure")))));
        }
        // Outside, an unknown style moves no box.
        let value = self.generator.counters.value(LIST_ITEM);
        let outside = || counter_styles::format(value, &style).unwrap_or(value.to_string());
        let number = if is_inside { self.write_counter(value, &style) } else { outside() };
        Some((number + ". ", None))
    }

    /// Puts the outside marker of a box that is complete, if it has one, beside its first line.
    pub(in crate::tree::build) fn hang_marker(&mut self, id: BoxId) {
        let Some(mut marker) = self.generator.markers.pop_if(|marker| marker.list_item == id)
        else {
            return;
        };
        let tree = &self.grouper.tree;
        let has_blocks =
            in_flow(tree, id).any(|child| !matches!(tree[child].formatting, Formatting::Lines(_)));
        let first =
            first_lines(tree, id).or_else(|| in_flow(tree, id).next().filter(|_| !has_blocks));
        marker.is_alone = first.is_none() && has_blocks;
        if marker.is_alone {
            self.make_room_for(&marker);
        }
        let first = first.unwrap_or_else(|| self.grouper.prepend_lines(id));
        if let Formatting::Lines(lines) = &mut self.grouper.tree[first].formatting {
            lines.markers.push(marker);
        }
    }

    /// An item whose blocks have no line is at least as high as its marker.
    fn make_room_for(&mut self, marker: &Marker) {
        let height = self.grouper.tree[marker.text.style].text.line_height();
        let style = &mut self.tree().unshare_style(marker.list_item).taffy;
        let edges = [style.padding, style.border]
            .map(|edge| edge.resolve_or_zero(None::<f32>, |_, _| 0.0).vertical_axis_sum());
        let edges =
            if style.box_sizing == BoxSizing::BorderBox { edges[0] + edges[1] } else { 0.0 };
        if style.size.height.is_auto()
            && style.min_size.height.is_auto()
            && style.max_size.height.is_auto()
        {
            style.min_size.height = LengthPercentageAuto::length(height + edges);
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
