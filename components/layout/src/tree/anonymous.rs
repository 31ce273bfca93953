//! Sorts the children of a container, and wraps those that need an anonymous box
//! (<https://drafts.csswg.org/css2/#anonymous-block-level>,
//! <https://drafts.csswg.org/css-tables-3/#fixup-algorithm>).

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use swivel_dom::Dom;
use swivel_properties::text::WhiteSpaceCollapse;
use swivel_style::{Display, Target};

use super::style::{is_inline_level, is_table};
use super::{Ancestors, BoxId, BoxTree, Formatting, StyleId, Table, grid_items};
use crate::inline::{Lines, is_blank};

/// A piece of a container's content, in which inline boxes are flattened.
#[derive(Clone, Debug)]
pub(crate) enum Child<'a> {
    Box(BoxId),
    Open(BoxId),
    Close(BoxId),
    /// `owner` has its style, and `inline` is the inline box around it.
    Text {
        text: Cow<'a, str>,
        style: StyleId,
        owner: Target,
        inline: Option<BoxId>,
    },
    /// A list marker that is as wide as given, whatever its glyph.
    Symbol {
        symbol: char,
        width: f32,
        style: StyleId,
        owner: Target,
        inline: Option<BoxId>,
    },
    /// A `br` element.
    Break(BoxId),
    /// A `wbr` element, with the inline box around it.
    Opportunity(Option<BoxId>),
    /// Inline content that is not laid out as browsers do.
    Unsupported(&'static str),
}

impl Child<'_> {
    fn as_box(&self) -> Option<BoxId> {
        if let Self::Box(id) = self { Some(*id) } else { None }
    }

    fn is_blank(&self) -> bool {
        matches!(self, Self::Text { text, .. } if text.chars().all(is_blank))
    }
}

pub(super) fn is_row_group(display: Display) -> bool {
    matches!(
        display,
        Display::TableHeaderGroup | Display::TableRowGroup | Display::TableFooterGroup
    )
}

fn is_table_child(display: Display) -> bool {
    use Display::{TableCaption, TableColumn, TableColumnGroup, TableRow};
    is_row_group(display)
        || matches!(display, TableRow | TableCaption | TableColumn | TableColumnGroup)
}

pub(super) struct Grouper<'a> {
    pub(super) tree: BoxTree,
    dom: &'a Dom,
    /// The styles of anonymous boxes, by the parent's style and their `display`.
    styles: FxHashMap<(StyleId, u8), StyleId>,
    /// What each style becomes on a grid item.
    grid_item_styles: FxHashMap<StyleId, StyleId>,
}

impl<'a> Grouper<'a> {
    pub(super) fn new(dom: &'a Dom, tree: BoxTree) -> Self {
        Self { tree, dom, styles: FxHashMap::default(), grid_item_styles: FxHashMap::default() }
    }

    /// Gives a container its children. It recurses once for each level of an anonymous table.
    pub(super) fn fill(&mut self, id: BoxId, content: &[Child]) {
        let display = self.tree[id].display;
        let children = match display {
            _ if matches!(self.tree[id].formatting, Formatting::Flex | Formatting::Grid) => {
                self.items(id, content)
            }
            _ if is_table(display) => {
                self.table_level(id, content, is_table_child, Display::TableRow)
            }
            _ if is_row_group(display) => {
                self.table_level(id, content, |child| child == Display::TableRow, Display::TableRow)
            }
            Display::TableRow => self.table_level(
                id,
                content,
                |child| child == Display::TableCell,
                Display::TableCell,
            ),
            Display::TableColumnGroup => content
                .iter()
                .filter_map(|child| self.box_where(child, |child| child == Display::TableColumn))
                .collect(),
            Display::TableColumn => Vec::new(),
            _ => self.flow(id, content),
        };
        self.tree.adopt(id, children);
        if is_table(display) {
            let table = Table::new(self.dom, &mut self.tree, id);
            self.tree[id].formatting = Formatting::Table(Box::new(table));
        }
    }

    fn box_where(&self, child: &Child, is_wanted: impl Fn(Display) -> bool) -> Option<BoxId> {
        child.as_box().filter(|&id| is_wanted(self.tree[id].display))
    }

    fn anonymous(&mut self, parent: BoxId, formatting: Formatting, display: Display) -> BoxId {
        let tree = &mut self.tree;
        let (outer, ancestors) =
            (tree[parent].style, Ancestors { inline: None, ..tree[parent].ancestors });
        let style = self.styles.entry((outer, display as u8));
        let style = *style.or_insert_with(|| tree.add_style(tree[outer].anonymous(display)));
        tree.add(formatting, display, style, ancestors)
    }

    pub(super) fn wrap(
        &mut self,
        parent: BoxId,
        formatting: Formatting,
        display: Display,
        content: &[Child],
    ) -> BoxId {
        let wrapper = self.anonymous(parent, formatting, display);
        self.fill(wrapper, content);
        wrapper
    }

    /// Keeps the boxes whose `display` is proper, and has `wrap` make boxes of each run of the rest.
    fn group(
        &mut self,
        content: &[Child],
        is_proper: impl Fn(&BoxTree, BoxId) -> bool,
        mut wrap: impl FnMut(&mut Self, &[Child], &mut Vec<BoxId>),
    ) -> Vec<BoxId> {
        let (mut children, mut start) = (Vec::new(), 0);
        for (index, child) in content.iter().enumerate() {
            if let Some(id) = child.as_box().filter(|&id| is_proper(&self.tree, id)) {
                wrap(self, &content[start..index], &mut children);
                children.push(id);
                start = index + 1;
            }
        }
        wrap(self, &content[start..], &mut children);
        children
    }

    fn table_level(
        &mut self,
        id: BoxId,
        content: &[Child],
        is_proper: fn(Display) -> bool,
        wrapper: Display,
    ) -> Vec<BoxId> {
        self.group(
            content,
            |tree, child| is_proper(tree[child].display),
            |this, run, children| {
                if !run.iter().all(Child::is_blank) {
                    let formatting = if wrapper == Display::TableRow {
                        Formatting::TablePart
                    } else {
                        Formatting::Block
                    };
                    children.push(this.wrap(id, formatting, wrapper, run));
                }
            },
        )
    }

    /// Flex or grid items.
    fn items(&mut self, id: BoxId, content: &[Child]) -> Vec<BoxId> {
        let mut items = self.group(
            content,
            |_, _| true,
            |this, run, items| {
                if !run.iter().all(Child::is_blank) {
                    items.push(this.lines(id, run, items.is_empty()));
                }
            },
        );
        if matches!(self.tree[id].formatting, Formatting::Grid) {
            for &item in &items {
                let tree = &mut self.tree;
                tree[item].style =
                    *self.grid_item_styles.entry(tree[item].style).or_insert_with(|| {
                        if let Some(adapted) = grid_items::adapted(tree.style(item)) {
                            tree.unshare_style(item).taffy = adapted;
                        }
                        tree[item].style
                    });
            }
        }
        items.sort_by_key(|&item| self.tree.style(item).order);
        items
    }

    /// The children of a block container.
    fn flow(&mut self, id: BoxId, content: &[Child]) -> Vec<BoxId> {
        let with_tables = self.wrap_table_parts(id, content);
        let is_block_level = |tree: &BoxTree, child| {
            let style = tree.style(child);
            !(is_inline_level(tree[child].display) || style.is_floated() || style.is_out_of_flow())
        };
        self.group(
            with_tables.as_deref().unwrap_or(content),
            is_block_level,
            |this, run, children| {
                if run.iter().any(|child| this.needs_line(child)) {
                    children.push(this.lines(id, run, children.is_empty()));
                } else {
                    children.extend(run.iter().filter_map(Child::as_box));
                }
            },
        )
    }

    fn needs_line(&self, child: &Child) -> bool {
        match *child {
            Child::Box(id) => {
                let style = self.tree.style(id);
                is_inline_level(self.tree[id].display)
                    || style.is_out_of_flow() && style.is_inline_in_flow
            }
            Child::Text { ref text, style, .. } => match self.tree[style].text.collapse {
                WhiteSpaceCollapse::Collapse => !child.is_blank(),
                WhiteSpaceCollapse::PreserveBreaks => !child.is_blank() || text.contains('\n'),
                _ => !text.is_empty(),
            },
            _ => true,
        }
    }

    /// Puts each run of stray table parts in a table; `None` if there are none.
    fn wrap_table_parts<'c>(&mut self, id: BoxId, content: &[Child<'c>]) -> Option<Vec<Child<'c>>> {
        let part = |this: &Self, child: &Child| {
            this.box_where(child, |display| {
                is_table_child(display) || display == Display::TableCell
            })
        };
        content.iter().find_map(|child| part(self, child))?;
        let (mut wrapped, mut rest) = (Vec::new(), content);
        while let Some(first) = rest.first() {
            let Some(first_part) = part(self, first) else {
                wrapped.push(first.clone());
                rest = &rest[1..];
                continue;
            };
            let length = rest
                .iter()
                .take_while(|child| child.is_blank() || part(self, child).is_some())
                .count();
            let inline = self.tree[first_part].ancestors.inline;
            let display = if inline.is_some() { Display::InlineTable } else { Display::Table };
            wrapped.push(Child::Box(self.wrap(
                id,
                Formatting::Table(Box::default()),
                display,
                &rest[..length],
            )));
            rest = &rest[length..];
        }
        Some(wrapped)
    }

    /// Gives a block container a new first child: lines without content.
    pub(super) fn prepend_lines(&mut self, parent: BoxId) -> BoxId {
        let id = self.lines(parent, &[], true);
        self.tree[id].parent = parent;
        self.tree[parent].children.insert(0, id);
        id
    }

    fn lines(&mut self, parent: BoxId, run: &[Child], is_first: bool) -> BoxId {
        let lines = Lines::new(&self.tree, run, self.tree[parent].style, is_first);
        let id = self.anonymous(parent, Formatting::Lines(Box::new(lines)), Display::Block);
        self.tree.adopt(id, run.iter().filter_map(Child::as_box).collect());

        id
    }
}
