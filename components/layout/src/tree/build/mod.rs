//! Walks the styled document and makes a box for everything that has one.

mod adjust;
mod broken_image;
mod details;
mod display;
mod fieldset;
mod generated;
mod replaced;
mod slider;
mod svg;

use std::borrow::Cow;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use swivel_dom::{Dom, FlatChildNodes, NodeKind};
use swivel_style::{
    ComputedStyle, Display, EffectFlags, Effects, ElementId, Engine, Pseudo, Target,
};
use taffy::Size;

use super::anonymous::{Child, Grouper};

use super::read::StyleReader;
use super::style::Role;
use super::{Ancestors, BoxId, BoxTree, Formatting, StyleId, SvgViewport};
use crate::fonts::FontSet;
use crate::{Images, LayoutContext, Measured, Properties, snap};
use display::formatting_of;
use generated::Generator;

pub(crate) fn build(context: LayoutContext) -> BoxTree {
    let LayoutContext { dom, engine, properties, fonts, images, measured } = context;
    let viewport = engine.device().viewport();
    let tree = BoxTree {
        boxes: Vec::new(),
        styles: Vec::new(),
        percentages: Default::default(),
        roots: Vec::new(),

        is_quirks_mode: dom.is_quirks_mode(),
        has_line_height_quirk: dom.is_quirks_mode() || dom.is_limited_quirks_mode(),
    };
    let mut builder = Builder {
        dom,
        engine,
        properties,
        fonts,
        images,
        measured,
        generator: Generator::default(),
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
struct Frame<'a> {
    target: Target,
    /// How many frames are around it.
    depth: usize,
    language: Option<&'a str>,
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
    fonts: &'a FontSet,
    images: &'a Images,
    generator: Generator,
    measured: &'a dyn Fn(ElementId) -> Option<Measured>,
    viewport: Size<f32>,
    grouper: Grouper<'a>,
    styles: FxHashMap<(*const ComputedStyle, u8, Role, Option<&'a str>), StyleId>,
    /// The children so far of every container that is still open.
    children: Vec<Child<'a>>,
}

impl<'a> Builder<'a> {
    fn tree(&mut self) -> &mut BoxTree {
        &mut self.grouper.tree
    }

    fn document(&mut self) -> Option<()> {
        let root = self.dom.root()?;
        let root_style = self.style(self.engine.style(root)?, Display::Block, Role::Ordinary, None);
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
                    self.node_text(self.dom.text(node)?, &frame)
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
        parent: &Frame<'a>,
        open: &mut Vec<(Frame<'a>, FlatChildNodes<'a>)>,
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

    fn text(&mut self, text: impl Into<Cow<'a, str>>, frame: &Frame) {
        if !matches!(frame.holder, Holder::Svg(_)) {
            let (style, owner, inline) = (frame.style, frame.target, frame.ancestors.inline);
            self.children.push(Child::Text { text: text.into(), style, owner, inline });
        }
    }

    fn style(
        &mut self,
        computed: &Arc<ComputedStyle>,
        display: Display,
        role: Role,
        language: Option<&'a str>,
    ) -> StyleId {
        let tree = &mut self.grouper.tree;
        *self.styles.entry((Arc::as_ptr(computed), display as u8, role, language)).or_insert_with(
            || {
                let (keys, fonts, lengths) = (self.properties, self.fonts, &tree.percentages);
                let style =
                    StyleReader { computed, keys, fonts, language, lengths }.read(display, role);
                tree.add_style(style)
            },
        )
    }

    fn open_root(
        &mut self,
        element: ElementId,
        style: StyleId,
        viewport: SvgViewport,
    ) -> Frame<'a> {
        let ancestors = Ancestors::at(BoxId(self.tree().len() as u32));
        let id = self.tree().add(Formatting::Block, Display::FlowRoot, style, ancestors);
        self.tree().roots.push((id, viewport));
        let holder = Holder::Container(id, self.children.len());
        Frame { target: element.into(), depth: 0, language: None, holder, style, ancestors }
    }

    /// Makes the box of `target`. There is no frame if its content needs no reading.
    fn enter(&mut self, target: Target, parent: &Frame<'a>) -> Option<Frame<'a>> {
        let (element, effects) = (target.element(), self.engine.effects(target));
        let computed = self.engine.style(target)?;
        let content =
            effects.has(EffectFlags::REPLACED).then(|| self.replaced_content(element, computed));
        let role = content.as_ref().map_or(Role::Ordinary, replaced::Content::role);
        let language = self.dom.attribute(element, "lang").or(parent.language);
        let frame = Frame { target, depth: parent.depth + 1, language, ..*parent };
        if effects.display() == Display::Contents {
            let style = self.style(computed, Display::Inline, role, language);
            return Some(Frame { holder: Holder::Parent, style, depth: parent.depth, ..frame });
        }
        if !effects.has(EffectFlags::CSS_BOX) {
            return None;
        }
        self.count(target, computed, frame.depth);
        let name = if target.pseudo().is_none() && self.dom.is_html(element) {
            self.dom.local_name(element)
        } else {
            ""
        };
        let display = if name == "br" {
            Display::Inline
        } else {
            self.used_display(target, computed, role, parent)
        };
        let style = self.style(computed, display, role, language);
        let id = self.tree().add(formatting_of(display), display, style, parent.ancestors);
        self.tree()[id].target = Some(target);
        if let Some(content) = content {
            self.fill_replaced(id, element, computed, content);
        }
        if target.pseudo().is_none() {
            self.adjust(id, element);
        }
        match name {
            "br" => self.children.push(Child::Break(id)),
            "wbr" => self.children.push(Child::Opportunity(parent.ancestors.inline)),
            "rt" => self.children.push(Child::Unsupported("ruby")),
            _ => {}
        }
        self.seek_first_letter(id, target, frame.depth);
        let holder = (name != "br").then(|| self.open(id, element))??;
        let frame = Frame { holder, style, ancestors: self.ancestors_inside(id, effects), ..frame };
        if display == Display::ListItem {
            self.add_marker(id, computed, &frame);
        }
        Some(frame)
    }

    fn open(&mut self, id: BoxId, element: ElementId) -> Option<Holder> {
        let formatting = &self.grouper.tree[id].formatting;
        if matches!(formatting, Formatting::Inline) {
            self.children.push(Child::Open(id));
            return Some(Holder::Inline(id));
        }
        self.children.push(Child::Box(id));
        // A broken image has its content already.
        if !matches!(formatting, Formatting::Replaced(_))
            && !self.is_box_of(id, "img")
            && !self.is_box_of(id, "input")
        {
            return Some(Holder::Container(id, self.children.len()));
        }
        self.dom.is_svg(element).then(|| Holder::Svg(self.outermost_viewport(id, element)))
    }

    fn leave(&mut self, frame: &Frame) {
        match frame.holder {
            Holder::Container(id, start) => {
                if self.is_box_of(id, "details") {
                    self.arrange_details(id, start, frame);
                } else if self.is_box_of(id, "fieldset") {
                    self.arrange_fieldset(id, start);
                }
                self.grouper.fill(id, &self.children[start..]);
                self.children.truncate(start);
                self.hang_marker(id);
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
