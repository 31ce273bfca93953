//! Reads a `text` element: its characters, and what its attributes and styles say of each.

use std::ops::Range;

use kurbo::Vec2;
use rustc_hash::FxHashMap;
use swivel_dom::{Edge, NodeKind};
use swivel_properties::text::{Baseline, VerticalAlign};
use swivel_properties::writing::WritingMode;
use swivel_style::{ComputedStyle, ElementId, namespace};

use super::text_path::TextPath;
use crate::Doubt;
use crate::inline::{TextStyle, is_blank, transform_text};
use crate::svg::Scene;
use crate::svg::node::{Axis, Kind, Node};

pub(super) struct Content {
    /// The `text` element, and then those inside it in document order.
    pub(super) parts: Vec<Part>,
    /// Positions in `parts`.
    pub(super) by_element: FxHashMap<ElementId, usize>,
    pub(super) characters: Vec<Character>,
    pub(super) paths: Vec<TextPath>,
    /// Font pixels per user unit.
    pub(super) scale: f64,
    pub(super) unsupported: Doubt,
}

/// A `text`, `tspan`, `textPath` or `a` element. Lengths are in user units.
pub(super) struct Part {
    pub(super) element: ElementId,
    /// Its own characters and those of its descendants.
    pub(super) characters: Range<usize>,
    /// At [`Content::scale`] times its size.
    pub(super) style: TextStyle,
    /// The share of a chunk's width that lies before its position.
    pub(super) anchor: f64,
    /// How far its glyphs lie below their positions.
    pub(super) baseline_shift: f64,
    /// The part of that which its children share.
    inherited_shift: f64,
    /// `textLength`
    pub(super) length: Option<f64>,
    pub(super) stretches_glyphs: bool,
    /// A position in [`Content::paths`].
    pub(super) path: Option<usize>,
    keeps_spaces: bool,
}

pub(super) struct Character {
    pub(super) character: char,
    /// A position in [`Content::parts`].
    pub(super) part: usize,
    pub(super) x: Option<f64>,
    pub(super) y: Option<f64>,
    pub(super) shift: Vec2,
    /// In degrees.
    pub(super) rotate: f64,
}

impl Character {
    /// <https://svgwg.org/svg2-draft/text.html#TermAnchoredChunk>
    pub(super) fn starts_chunk(&self) -> bool {
        self.x.is_some() || self.y.is_some()
    }
}

impl Scene<'_> {
    pub(super) fn text_content(self, text: &Node, scale: f64) -> Content {
        let mut content = Content {
            parts: Vec::new(),
            by_element: FxHashMap::default(),
            characters: Vec::new(),
            paths: Vec::new(),
            scale,
            unsupported: Doubt::NONE,
        };
        // The positions of the open parts.
        let mut open: Vec<usize> = Vec::new();
        for edge in self.dom.traverse(text.element) {
            let parent = open.last().map(|&part| (part, content.parts[part].element));
            match edge {
                Edge::Enter(child)
                    if parent.is_some_and(|(_, it)| self.dom.parent(child) != Some(it)) => {}
                Edge::Enter(child) => match (child.as_element(), parent) {
                    (Some(element), _) => {
                        let added = self.add_part(
                            &mut content,
                            &text.beside(element),
                            open.last().copied(),
                        );
                        open.extend(added);
                    }
                    (None, Some((part, _))) if self.dom.kind(child) == NodeKind::Text => {
                        content.add_text(self.dom.text(child).unwrap_or_default(), part);
                    }
                    _ => {}
                },
                Edge::Leave(child) => {
                    if let Some(part) = open.pop_if(|_| child.as_element() == parent.map(|it| it.1))
                    {
                        content.parts[part].characters.end = content.characters.len();
                    }
                }
            }
        }
        content
            .characters
            .pop_if(|last| last.character == ' ' && !content.parts[last.part].keeps_spaces);
        for part in 0..content.parts.len() {
            self.position_characters(&mut content, text, part);
        }
        content
    }

    /// Returns its position, unless the element is not drawn as text.
    fn add_part(self, content: &mut Content, node: &Node, parent: Option<usize>) -> Option<usize> {
        let (element, keys, scale) = (node.element, &self.boxes.properties.layout, content.scale);
        let wanted = if parent.is_some() { Kind::TextChild } else { Kind::Text };
        let computed = self
            .style(element)
            .filter(|_| self.kind(element) == Some(wanted) && self.is_enabled(element))?;
        let (inherited, parent) =
            (self.inherited(node)?, parent.map(|parent| &content.parts[parent]));
        let font = self.style(inherited.typeface.owner)?.font();
        let style = TextStyle::new(computed, keys, self.boxes.fonts, None).scaled(
            font,
            inherited.font_size(),
            scale,
        );
        if keys.writing.writing_mode.get(computed) != WritingMode::HorizontalTb {
            content.unsupported = Doubt::unsupported("writing-mode");
        }

        let mut path = parent.and_then(|parent| parent.path);
        if self.dom.local_name(element) == "textPath" {
            content.paths.push(self.text_path(node)?);
            path = Some(content.paths.len() - 1);
        }
        let inherited_shift = parent.map_or(0.0, |parent| parent.inherited_shift)
            - self.raise(computed, &style, scale);
        let preserves =
            |element| Some(self.dom.attribute_ns(element, namespace::XML, "space")? == "preserve");
        let keeps_spaces = match parent {
            Some(parent) => preserves(element).unwrap_or(parent.keeps_spaces),
            None => {
                std::iter::once(element).chain(self.dom.ancestors(element)).find_map(preserves)
                    == Some(true)
            }
        };
        let length = self
            .geometry
            .attribute(element, "textLength")
            .and_then(|it| self.resolve(node, it, Axis::X));
        let start = content.characters.len();
        content.by_element.insert(element, content.parts.len());
        content.parts.push(Part {
            element,
            characters: start..start,
            anchor: inherited.anchor(),
            baseline_shift: inherited_shift + self.baseline(computed, &style) / scale,
            inherited_shift,
            length: length.filter(|&length| length > 0.0),
            stretches_glyphs: self.dom.attribute(element, "lengthAdjust")
                == Some("spacingAndGlyphs"),
            path,
            keeps_spaces: keeps_spaces || !style.collapses_spaces(),
            style,
        });
        Some(content.parts.len() - 1)
    }

    /// <https://svgwg.org/svg2-draft/text.html#BaselineShiftProperty>
    fn raise(self, computed: &ComputedStyle, style: &TextStyle, scale: f64) -> f64 {
        let half_height =
            || f64::from(style.metrics().ascent + style.metrics().descent) / 2.0 / scale;
        match self.boxes.properties.layout.text.baseline_shift.get(computed) {
            VerticalAlign::Sub => -half_height(),
            VerticalAlign::Super => half_height(),
            VerticalAlign::Length(length) => length.resolve(computed.font().size()),
            _ => 0.0,
        }
    }

    /// How far the chosen baseline lies above the alphabetic one, in font pixels, by Chromium's figures.
    fn baseline(self, computed: &ComputedStyle, style: &TextStyle) -> f64 {
        let keys = &self.boxes.properties.layout.text;
        let own = Some(keys.alignment_baseline.get(computed)).filter(|&own| own != Baseline::Auto);
        let metrics = || style.metrics();
        f64::from(match own.unwrap_or_else(|| keys.dominant_baseline.get(computed)) {
            Baseline::Middle => metrics().x_height / 2.0,
            Baseline::Central => (metrics().ascent - metrics().descent) / 2.0,
            Baseline::Mathematical => metrics().ascent / 2.0,
            Baseline::Hanging => metrics().ascent * 0.8,
            Baseline::TextBeforeEdge => metrics().ascent,
            Baseline::TextAfterEdge | Baseline::Ideographic => -metrics().descent,
            _ => 0.0,
        })
    }

    /// Applies a part's lists of `x`, `y`, `dx`, `dy` and `rotate`, over those of its ancestors.
    fn position_characters(self, content: &mut Content, text: &Node, part: usize) {
        let (node, range) =
            (text.beside(content.parts[part].element), &content.parts[part].characters);
        let count = content.characters.len();
        let characters = &mut content.characters[range.start.min(count)..range.end.min(count)];
        let is_positioned = matches!(self.dom.local_name(node.element), "text" | "tspan");
        let items = |name| {
            let list = self
                .geometry
                .attribute(node.element, name)
                .filter(|_| is_positioned)
                .unwrap_or_default();
            list.split(|it| it == ',' || is_blank(it)).filter(|item| !item.is_empty())
        };
        let mut apply = |name, axis, set: fn(&mut Character, f64)| {
            let lengths: Option<Vec<_>> =
                items(name).map(|item| self.resolve(&node, item, axis)).collect();
            characters
                .iter_mut()
                .zip(lengths.unwrap_or_default())
                .for_each(|(it, length)| set(it, length));
        };
        apply("x", Axis::X, |character, x| character.x = Some(x));
        apply("y", Axis::Y, |character, y| character.y = Some(y));
        apply("dx", Axis::X, |character, dx| character.shift.x = dx);
        apply("dy", Axis::Y, |character, dy| character.shift.y = dy);
        let angles: Vec<f64> = items("rotate")
            .map_while(|it| it.parse().ok().filter(|it: &f64| it.is_finite()))
            .collect();
        // The last angle also turns all later characters.
        let angles = angles.iter().chain(angles.last().into_iter().cycle());
        characters.iter_mut().zip(angles).for_each(|(character, &angle)| character.rotate = angle);
    }
}

impl Content {
    /// <https://svgwg.org/svg2-draft/text.html#WhiteSpace>
    fn add_text(&mut self, text: &str, part: usize) {
        let Part { style, keeps_spaces, .. } = &self.parts[part];
        let before = self.characters.last().map(|last| last.character);
        for character in transform_text(text, style, before).chars() {
            let character = if is_blank(character) { ' ' } else { character };
            let is_after_space = self.characters.last().is_none_or(|last| last.character == ' ');
            if *keeps_spaces || character != ' ' || !is_after_space {
                self.characters.push(Character {
                    character,
                    part,
                    x: None,
                    y: None,
                    shift: Vec2::ZERO,
                    rotate: 0.0,
                });
            }
        }
    }
}
