//! An estimate of where text lies, made without fonts.

use kurbo::{Point, Rect, Vec2};
use swivel_dom::{Edge, NodeKind};

use super::Scene;
use super::node::{Axis, Kind, Node};

// The metrics of a common text face, in em.
const ADVANCE: f64 = 0.5;
const ASCENT: f64 = 0.9;
const DESCENT: f64 = 0.25;

/// The text set so far.
#[derive(Default)]
struct Setter {
    pen: Point,
    /// The bounds of the chunk being set, and the share of it that goes before its start.
    chunk: Option<(Rect, f64)>,
    finished: Option<Rect>,
}

impl Setter {
    fn write(&mut self, text: &str, font_size: f64, anchor: f64) {
        let words = text.split_ascii_whitespace().map(|word| word.chars().count());
        let Some(characters) = words.reduce(|sum, word| sum + 1 + word) else {
            return;
        };
        let start = self.pen;
        self.pen.x += characters as f64 * ADVANCE * font_size;
        let run = Rect::new(
            start.x,
            start.y - ASCENT * font_size,
            self.pen.x,
            start.y + DESCENT * font_size,
        );
        self.chunk =
            Some(self.chunk.map_or((run, anchor), |(chunk, anchor)| (chunk.union(run), anchor)));
    }

    fn end_chunk(&mut self) {
        if let Some((chunk, anchor)) = self.chunk.take() {
            let chunk = chunk - Vec2::new(chunk.width() * anchor, 0.0);
            self.finished = Some(self.finished.map_or(chunk, |finished| finished.union(chunk)));
        }
    }
}

impl Scene<'_> {
    /// The guessed bounds of a `text` element, or `None` if it has no characters.
    pub(super) fn text_bounds(self, text: &Node) -> Option<Rect> {
        let is_set = |element| {
            matches!(self.kind(element), Some(Kind::Text | Kind::TextChild))
                && self.is_enabled(element)
        };
        let mut setter = Setter::default();
        for edge in self.dom.traverse(text.element) {
            let Edge::Enter(child) = edge else { continue };
            if let Some(element) = child.as_element().filter(|&element| is_set(element)) {
                self.move_pen(&text.beside(element), &mut setter);
            } else if self.dom.kind(child) == NodeKind::Text
                && let Some(parent) = self.dom.parent(child).filter(|&parent| is_set(parent))
                && let Some(style) = self.inherited(&text.beside(parent))
            {
                setter.write(self.dom.text(child)?, style.font_size(), style.anchor());
            }
        }
        setter.end_chunk();
        let family = self.style(text.element)?.font().family().unwrap_or("serif");
        setter
            .finished
            .inspect(|_| self.boxes.raise(&crate::Reason::MissingFont(family.into()).into()))
    }

    /// Follows the first of each list of positions.
    fn move_pen(self, node: &Node, setter: &mut Setter) {
        let first = |name, axis| {
            let list = self.dom.attribute(node.element, name)?;
            self.resolve(
                node,
                list.split([' ', ',', '\t', '\n']).find(|item| !item.is_empty())?,
                axis,
            )
        };
        let (x, y) = (first("x", Axis::X), first("y", Axis::Y));
        if x.or(y).is_some() {
            setter.end_chunk();
        }
        let shift =
            Vec2::new(first("dx", Axis::X).unwrap_or(0.0), first("dy", Axis::Y).unwrap_or(0.0));
        setter.pen = Point::new(x.unwrap_or(setter.pen.x), y.unwrap_or(setter.pen.y)) + shift;
    }
}
