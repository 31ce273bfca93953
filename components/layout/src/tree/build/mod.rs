//! Walks the styled document and makes a box for everything that has one.

mod adjust;
mod details;
mod svg;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use swivel_dom::{Dom, FlatChildNodes, NodeKind};
use swivel_style::{
    ComputedStyle, Display, EffectFlags, Effects, ElementId, Engine, Pseudo, Target,
};
use taffy::Size;

use super::anonymous::{Child, Grouper};
use super::natural::Replaced;
use super::read::StyleReader;
use super::style::{Role, is_table};
use super::{Ancestors, BoxId, BoxTree, Formatting, StyleId, SvgViewport};
use crate::properties::Content;
use crate::{LayoutContext, Measured, Properties, snap};

pub(crate) fn build(context: LayoutContext) -> BoxTree {
    let LayoutContext { dom, engine, properties, measured } = context;
    let viewport = engine.device().viewport();
    let tree = BoxTree {
        boxes: Vec::new(),
        styles: Vec::new(),
        percentages: Default::default(),
        roots: Vec::new(),

        is_quirks_mode: dom.is_quirks_mode(),
    };
    let mut builder = Builder {
        dom,
        engine,
        properties,
        measured,
        viewport: Size { width: viewport.width, height: viewport.height }.map(snap),
        grouper: Grouper::new(dom, tree),
        styles: FxHashMap::default(),
        children: Vec::new(),
    };
    builder.document();
    builder.grouper.tree
}

/// What becomes of an element's content.
#[derive(Clone, Copy)]
enum Holder {
    /// A box takes the children from this position on.
    Container(BoxId, usize),
    Inline(BoxId),
    /// `display: contents`
    Parent,
    /// SVG content, which is only searched for `foreignObject`.
    Svg(SvgViewport),
}

/// An element or pseudo-element whose content is being read.
#[derive(Clone, Copy)]
struct Frame {
    element: ElementId,
    holder: Holder,
    /// The style of its text.
    style: StyleId,
    /// The ancestors of its children.
    ancestors: Ancestors,
}

struct Builder<'a> {
    dom: &'a Dom,
    engine: &'a Engine,
    properties: &'a Properties,
    measured: &'a dyn Fn(ElementId) -> Option<Measured>,
    viewport: Size<f32>,
    grouper: Grouper<'a>,
    styles: FxHashMap<(*const ComputedStyle, u8, Role), StyleId>,
    /// The children so far of every container that is still open.
    children: Vec<Child<'a>>,
}

impl<'a> Builder<'a> {
    fn tree(&mut self) -> &mut BoxTree {
        &mut self.grouper.tree
    }

    fn document(&mut self) -> Option<()> {
        let root = self.dom.root()?;
        let root_style = self.style(self.engine.style(root)?, Display::Block, Role::Ordinary);
        let mut style = self.tree()[root_style].anonymous(Display::FlowRoot);
        style.taffy.size = self.viewport.map(taffy::Dimension::length);
        let style = self.tree().add_style(style);
        let viewport = self.open_root(root, style, SvgViewport::Sized(self.viewport));

        let mut open: Vec<(Frame, FlatChildNodes)> = Vec::new();
        self.descend(root, &viewport, &mut open);
        while let Some((frame, next)) = open.last_mut() {
            let (frame, Some(node)) = (*frame, next.next()) else {
                let (frame, _) = open.pop()?;
                self.generate(&frame, Pseudo::After);
                self.leave(&frame);
                continue;
            };
            match node.as_element() {
                Some(element) => self.descend(element, &frame, &mut open),
                None if self.dom.kind(node) == NodeKind::Text => {
                    self.text(self.dom.text(node)?, &frame)
                }
                None => {}
            }
        }
        self.leave(&viewport);
        Some(())
    }

    fn descend(
        &mut self,
        element: ElementId,
        parent: &Frame,
        open: &mut Vec<(Frame, FlatChildNodes<'a>)>,
    ) {
        // Only slots can nest deeper, and the document refuses that.
        if open.len() >= swivel_dom::limits::DEPTH {
            return;
        }
        let frame = match parent.holder {
            Holder::Svg(viewport) => self.enter_svg_content(element, parent, viewport),
            _ => self.enter(element.into(), parent),
        };
        if let Some(frame) = frame {
            self.generate(&frame, Pseudo::Before);
            open.push((frame, self.dom.flat_child_nodes(self.engine.flat_tree(self.dom), element)));
        }
    }

    fn is_named(&self, element: ElementId, name: &str) -> bool {
        self.dom.local_name(element) == name && self.dom.is_html(element)
    }

    fn is_box_of(&self, id: BoxId, name: &str) -> bool {
        self.grouper.tree[id].target.is_some_and(|target| {
            target.pseudo().is_none() && self.is_named(target.element(), name)
        })
    }

    fn text(&mut self, text: &'a str, frame: &Frame) {
        if !matches!(frame.holder, Holder::Svg(_)) {
            self.children.push(Child::Text {
                text,
                style: frame.style,
                inline: frame.ancestors.inline,
            });
        }
    }

    fn generate(&mut self, parent: &Frame, pseudo: Pseudo) -> Option<()> {
        if matches!(parent.holder, Holder::Svg(_)) {
            return None;
        }
        let target = Target::new(parent.element, Some(pseudo));
        let content = self.engine.style(target)?.get(self.properties.text.content);
        let frame = self.enter(target, parent)?;
        for part in content.into_iter().flatten() {
            let text = match part {
                Content::Text(text) => text,
                Content::Attribute(name) => {
                    self.dom.attribute(parent.element, name).unwrap_or_default()
                }
            };
            self.text(text, &frame);
        }
        self.leave(&frame);
        Some(())
    }

    fn style(&mut self, computed: &Arc<ComputedStyle>, display: Display, role: Role) -> StyleId {
        let tree = &mut self.grouper.tree;
        *self.styles.entry((Arc::as_ptr(computed), display as u8, role)).or_insert_with(|| {
            let reader = StyleReader {
                computed,
                context: computed.context(self.engine.device().viewport()),
                keys: self.properties,
                lengths: &tree.percentages,
            };
            let style = reader.read(display, role);
            tree.add_style(style)
        })
    }

    fn open_root(&mut self, element: ElementId, style: StyleId, viewport: SvgViewport) -> Frame {
        let ancestors = Ancestors::at(BoxId(self.tree().len() as u32));
        let id = self.tree().add(Formatting::Block, Display::FlowRoot, style, ancestors);
        self.tree().roots.push((id, viewport));
        Frame { element, holder: Holder::Container(id, self.children.len()), style, ancestors }
    }

    /// Makes the box of `target`. There is no frame if its content needs no reading.
    fn enter(&mut self, target: Target, parent: &Frame) -> Option<Frame> {
        let (element, effects) = (target.element(), self.engine.effects(target));
        let computed = self.engine.style(target)?;
        let role = match effects.has(EffectFlags::REPLACED) {
            true if self.is_named(element, "button") => Role::Button,
            true => Role::Replaced,
            false => Role::Ordinary,
        };
        if effects.display() == Display::Contents {
            let style = self.style(computed, Display::Inline, role);
            return Some(Frame {
                element,
                holder: Holder::Parent,
                style,
                ancestors: parent.ancestors,
            });
        }
        if !effects.has(EffectFlags::CSS_BOX) {
            return None;
        }
        let is_break = target.pseudo().is_none() && self.is_named(element, "br");
        let display =
            if is_break { Display::Inline } else { used_display(effects.display(), role) };
        let style = self.style(computed, display, role);
        let formatting = match role {
            Role::Replaced => self.replaced(element, computed, style),
            _ => formatting_of(display),
        };
        let id = self.tree().add(formatting, display, style, parent.ancestors);
        self.tree()[id].target = Some(target);
        if target.pseudo().is_none() {
            self.adjust(id, element);
        }
        if is_break {
            let inline = parent.ancestors.inline;
            self.children.extend([
                Child::Open(id),
                Child::Close(id),
                Child::Break { style, inline },
            ]);
            return None;
        }
        let holder = self.open(id, element)?;
        Some(Frame { element, holder, style, ancestors: self.ancestors_inside(id, effects) })
    }

    fn replaced(
        &mut self,
        element: ElementId,
        computed: &ComputedStyle,
        style: StyleId,
    ) -> Formatting {
        let tree = &mut self.grouper.tree;
        let replaced = Replaced { dom: self.dom, element, font: tree[style].text.font };
        let natural = replaced.natural(&computed.context(self.engine.device().viewport()));

        Formatting::Replaced(Box::new(natural))
    }

    fn open(&mut self, id: BoxId, element: ElementId) -> Option<Holder> {
        let formatting = &self.grouper.tree[id].formatting;
        if matches!(formatting, Formatting::Inline) {
            self.children.push(Child::Open(id));
            return Some(Holder::Inline(id));
        }
        self.children.push(Child::Box(id));
        if !matches!(formatting, Formatting::Replaced(_)) {
            return Some(Holder::Container(id, self.children.len()));
        }
        self.dom.is_svg(element).then(|| Holder::Svg(self.outermost_viewport(id, element)))
    }

    fn leave(&mut self, frame: &Frame) {
        match frame.holder {
            Holder::Container(id, start) => {
                if self.is_box_of(id, "details") {
                    self.arrange_details(id, start, frame);
                }
                self.grouper.fill(id, &self.children[start..]);
                self.children.truncate(start);
            }
            Holder::Inline(id) => self.children.push(Child::Close(id)),
            Holder::Parent | Holder::Svg(_) => {}
        }
    }

    fn ancestors_inside(&self, id: BoxId, effects: Effects) -> Ancestors {
        let tree = &self.grouper.tree;
        let (outer, style, is_inline) =
            (tree[id].ancestors, tree.style(id), matches!(tree[id].formatting, Formatting::Inline));
        let this_if = |holds: bool, otherwise| if holds { id } else { otherwise };
        Ancestors {
            inline: is_inline.then_some(id),
            contains_absolute: this_if(
                effects.has(EffectFlags::CONTAINS_ABSOLUTE),
                outer.contains_absolute,
            ),
            contains_fixed: this_if(effects.has(EffectFlags::CONTAINS_FIXED), outer.contains_fixed),
            scroller: this_if(style.is_scroller() && !is_inline, outer.scroller),
        }
    }
}

/// Replaced elements and buttons are atomic, and no part of a table.
fn used_display(display: Display, role: Role) -> Display {
    match display {
        _ if role == Role::Ordinary => display,
        Display::Flex | Display::Grid | Display::InlineFlex | Display::InlineGrid => display,
        Display::Block | Display::FlowRoot | Display::ListItem | Display::Table => {
            Display::FlowRoot
        }
        _ => Display::InlineBlock,
    }
}

fn formatting_of(display: Display) -> Formatting {
    use Display::{
        TableColumn, TableColumnGroup, TableFooterGroup, TableHeaderGroup, TableRow, TableRowGroup,
    };
    match display {
        Display::Inline => Formatting::Inline,
        Display::Flex | Display::InlineFlex => Formatting::Flex,
        Display::Grid | Display::InlineGrid => Formatting::Grid,
        TableRow | TableRowGroup | TableHeaderGroup | TableFooterGroup | TableColumn
        | TableColumnGroup => Formatting::TablePart,
        _ if is_table(display) => Formatting::Table(Box::default()),
        _ => Formatting::Block,
    }
}
