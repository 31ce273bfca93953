//! Inline content as a flat list of items, with white space collapsed and breaks found.

use super::anonymous::Child;
use super::{BoxId, BoxTree, StyleId};
use crate::guess::is_ideographic;
use crate::properties::Spaces;
use crate::snap;

#[derive(Debug)]
pub(crate) struct Lines {
    pub(crate) items: Vec<Item>,
    /// Whether the first line is the container's first, which is indented.
    pub(crate) is_first: bool,
    /// About the advances of its glyphs.
    pub(crate) doubt: crate::Doubt,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    pub(crate) kind: ItemKind,
    /// The inline box around it.
    pub(crate) inline: Option<BoxId>,
    /// Whether a line may break before it.
    pub(crate) may_start_line: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ItemKind {
    Word {
        width: f32,
        style: StyleId,
    },
    /// A collapsible space, which takes no room at the end of a line.
    Space {
        width: f32,
    },
    Break {
        style: StyleId,
    },
    Open(BoxId),
    Close(BoxId),
    Atomic(BoxId),
    Float(BoxId),
    OutOfFlow(BoxId),
}

pub(super) fn is_blank(character: char) -> bool {
    character.is_ascii_whitespace()
}

pub(super) fn lines(
    tree: &BoxTree,
    run: &[Child],
    container: StyleId,
    is_first: bool,
    has_marker: bool,
) -> Lines {
    let mut collector =
        Collector { tree, container, items: Vec::new(), may_break: false, drops_space: true };
    if has_marker {
        // The marker hangs outside, but it makes a line.
        collector.push(ItemKind::Word { width: 0.0, style: container }, None);
    }
    for child in run {
        match *child {
            Child::Box(id) => collector.add_box(id),
            Child::Open(id) => collector.push(ItemKind::Open(id), tree[id].ancestors.inline),
            Child::Close(id) => {
                collector.push_attached(ItemKind::Close(id), tree[id].ancestors.inline)
            }
            Child::Text { text, style, inline } => collector.add_text(text, style, inline),
            Child::Break { style, inline } => collector.add_break(style, inline),
        }
    }
    let mut doubt = crate::Doubt::NONE;
    for item in &collector.items {
        let style = match item.kind {
            ItemKind::Word { style, .. } => &tree[style],
            ItemKind::Space { .. } => {
                item.inline.map_or(&tree[container], |inline| tree.style(inline))
            }
            _ => continue,
        };
        if style.text.font.size > 0.0 {
            doubt.add(&style.text.doubt);
        }
    }
    Lines { items: collector.items, is_first, doubt }
}

struct Collector<'a> {
    tree: &'a BoxTree,
    container: StyleId,
    items: Vec<Item>,
    may_break: bool,
    /// Whether a collapsible space here would follow another, or start a line.
    drops_space: bool,
}

impl Collector<'_> {
    fn push(&mut self, kind: ItemKind, inline: Option<BoxId>) {
        self.items.push(Item { kind, inline, may_start_line: std::mem::take(&mut self.may_break) });
    }

    /// Adds an item that stays on the line of what comes before it.
    fn push_attached(&mut self, kind: ItemKind, inline: Option<BoxId>) {
        self.items.push(Item { kind, inline, may_start_line: false });
    }

    fn add_break(&mut self, style: StyleId, inline: Option<BoxId>) {
        // The empty box of a `br` must not wrap on its own.
        if let [.., open, Item { kind: ItemKind::Close(_), .. }] = &mut self.items[..]
            && matches!(open.kind, ItemKind::Open(_))
        {
            open.may_start_line = false;
        }
        self.push_attached(ItemKind::Break { style }, inline);
        self.drops_space = true;
    }

    fn add_box(&mut self, id: BoxId) {
        let (tree, inline) = (self.tree, self.tree[id].ancestors.inline);
        let wraps = inline.map_or(&tree[self.container], |inline| tree.style(inline)).text.wraps;
        if tree.style(id).is_out_of_flow() {
            return self.push_attached(ItemKind::OutOfFlow(id), inline);
        }
        if tree.style(id).is_floated() {
            return self.push_attached(ItemKind::Float(id), inline);
        }
        // The break comes before the inline boxes that start with this one.
        let opens = self
            .items
            .iter()
            .rev()
            .take_while(|item| matches!(item.kind, ItemKind::Open(_)))
            .count();
        let first = self.items.len() - opens;
        self.push(ItemKind::Atomic(id), inline);
        self.items[first].may_start_line |= wraps;
        (self.may_break, self.drops_space) = (wraps, false);
    }

    fn add_text(&mut self, text: &str, style: StyleId, inline: Option<BoxId>) {
        const SPACES_PER_TAB: f64 = 8.0;
        let rules = &self.tree[style].text;
        let advance = |character| rules.font.advance(character) + rules.letter_spacing;
        let ends_word =
            |character| is_blank(character) || character == '-' || is_ideographic(character);
        for piece in text.split_inclusive(ends_word) {
            let word = piece.trim_end_matches(is_blank);
            if !word.is_empty() {
                self.push(
                    ItemKind::Word { width: snap(word.chars().map(advance).sum()), style },
                    inline,
                );
                (self.may_break, self.drops_space) =
                    (rules.wraps && word.ends_with(ends_word), false);
            }
            match (piece[word.len()..].chars().next(), rules.spaces) {
                (None, _) => continue,
                (Some('\n'), Spaces::Preserve | Spaces::PreserveBreaks) => {
                    self.add_break(style, inline)
                }
                (Some(blank), Spaces::Preserve) => {
                    let count = if blank == '\t' { SPACES_PER_TAB } else { 1.0 };
                    self.push_attached(
                        ItemKind::Word { width: snap(count * advance(' ')), style },
                        inline,
                    );
                }
                _ if self.drops_space => {}
                _ => {
                    self.push_attached(ItemKind::Space { width: snap(advance(' ')) }, inline);
                    self.drops_space = true;
                }
            }
            self.may_break |= rules.wraps;
        }
    }
}
