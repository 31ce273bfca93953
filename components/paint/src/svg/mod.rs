//! [SVG content](https://svgwg.org/svg2-draft/render.html).
//!
//! Geometry gives a step for each element that is drawn where it stands. What `use`, markers,
//! patterns, masks and clip paths draw is in no such step, and is walked here.

mod filter;
mod marker;
mod masking;
mod paint_server;
mod shape;
mod style;

use std::rc::Rc;

use swivel_layout::SvgNode;
use swivel_style::{Causes, ComputedStyle, ElementId, Overflow};
use swivel_values::{Matrix, Rect};

use crate::display_list::Shape;
use crate::effects::{ReferenceBoxes, Subject};
use crate::recorder::Recorder;
pub(crate) use style::SvgStyle;

/// What a walk draws.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Paint,
    /// The raw geometry of shapes and text, as a clip path has it.
    Silhouette,
}

enum Task<'a> {
    /// A node, with the matrix and the style of its parent.
    Draw(SvgNode<'a>, Matrix, Rc<SvgStyle>),
    PopTo(usize),
}

impl<'a> Recorder<'a> {
    pub(crate) fn svg_node(&self, element: ElementId) -> SvgNode<'a> {
        self.page.svg().node(element, self.geometry)
    }

    pub(crate) fn paint_svg_in_place(&mut self, element: ElementId) {
        let node = self.svg_node(element);
        match self.dom.local_name(element) {
            "a" | "g" | "svg" | "switch" | "textPath" | "tspan" => {}
            _ if !node.is_drawn_in_place() => {}
            "foreignObject" => self.paint_text(element.into()),
            name => {
                let Some(mut style) = self.svg_style(element, None) else { return };
                let matrix = self.geometry.box_ctm(element);
                if name == "use" {
                    style.context = style.as_context();
                    self.paint_svg_children(
                        &node,
                        matrix * node.content_matrix(),
                        style,
                        Mode::Paint,
                    );
                } else {
                    self.paint_svg_leaf(&node, matrix, &style, Mode::Paint);
                }
            }
        }
    }

    pub(crate) fn svg_subject_in_place(&self, element: ElementId) -> Option<Subject<'a>> {
        self.svg_subject(&self.svg_node(element), self.geometry.box_ctm(element))
    }

    /// The effects of a `use` apply inside its `x` and `y` offset, and those of an `svg` outside
    /// its `viewBox` transform.
    fn svg_subject(&self, node: &SvgNode<'a>, matrix: Matrix) -> Option<Subject<'a>> {
        let (inner, is_use) = (node.content_matrix(), self.dom.local_name(node.element()) == "use");
        let (matrix, to_space) =
            if is_use { (matrix * inner, inner.inverse()?) } else { (matrix, inner) };
        let boxes = ReferenceBoxes::Svg {
            fill: to_space.map_rect(node.fill_box())?,
            stroke: to_space.map_rect(node.stroke_box())?,
            view: Rect::from_size(node.viewport_size()),
        };
        Some(Subject {
            target: node.element().into(),
            style: self.style(node.element())?,
            matrix,
            boxes,
        })
    }

    /// Draws the children of `parent`, which has this style and whose content `matrix` places.
    fn paint_svg_children(
        &mut self,
        parent: &SvgNode<'a>,
        matrix: Matrix,
        style: SvgStyle,
        mode: Mode,
    ) {
        let (depth, mut tasks) = (self.list.depth(), Vec::new());
        let add_children = |tasks: &mut Vec<_>, parent: &SvgNode<'a>, matrix, style| {
            let style = Rc::new(style);
            tasks.extend(
                parent.children().rev().map(|child| Task::Draw(child, matrix, Rc::clone(&style))),
            );
        };
        add_children(&mut tasks, parent, matrix, style);
        while let Some(task) = tasks.pop().filter(|_| !self.is_exhausted()) {
            let (node, outer, parent) = match task {
                Task::Draw(node, outer, parent) => (node, outer, parent),
                Task::PopTo(depth) => {
                    self.list.pop_to(depth);
                    continue;
                }
            };
            self.spend(1);
            let (element, matrix) = (node.element(), outer * node.matrix());
            let name = self.dom.local_name(element);
            let Some((mut style, own)) =
                self.svg_style(element, Some(&parent)).zip(self.style(element))
            else {
                continue;
            };
            // Only shapes, text and a `use` of one count in a clip path.
            let is_container = matches!(name, "a" | "g" | "svg" | "switch" | "symbol");
            if matrix.inverse().is_none() || mode == Mode::Silhouette && is_container {
                continue;
            }
            tasks.push(Task::PopTo(self.list.depth()));
            self.push_svg_effects(&node, matrix, mode);
            if let Some(viewport) = node.viewport().filter(|_| clips_to_viewport(own)) {
                self.list.push_clip(Shape::rect(viewport.rect(), matrix));
            }
            if name == "use" {
                style.context = style.as_context();
            }
            match is_container || name == "use" {
                true => add_children(&mut tasks, &node, matrix * node.content_matrix(), style),
                false => self.paint_svg_leaf(&node, matrix, &style, mode),
            }
        }
        self.list.pop_to(depth);
    }

    fn push_svg_effects(&mut self, node: &SvgNode<'a>, matrix: Matrix, mode: Mode) {
        let Some(style) = self.style(node.element()) else { return };
        let keys = self.keys;
        let has_effects = style.opacity() < 1.0
            || keys.clipping.clip_path.declared(style).is_some()
            || keys.filters.filter.declared(style).is_some()
            || keys.masks.image.declared(style).is_some()
            || keys.rendering.blend_mode.declared(style).is_some()
            || self
                .page
                .engine()
                .effects(node.element())
                .stacking_causes()
                .contains(Causes::ISOLATION);
        match has_effects.then(|| self.svg_subject(node, matrix)).flatten() {
            Some(subject) if mode == Mode::Paint => self.push_effects(&subject),
            Some(subject) => self.push_clip_path(&subject),
            None => {}
        }
    }

    fn paint_svg_leaf(&mut self, node: &SvgNode<'a>, matrix: Matrix, style: &SvgStyle, mode: Mode) {
        match self.dom.local_name(node.element()) {
            "text" => self.paint_svg_text(node, matrix, style, mode),
            _ if !style.is_visible => {}
            "image" | "foreignObject" if mode == Mode::Silhouette => {}
            "image" => _ = self.paint_svg_image(node, matrix),
            "foreignObject" => self.omit(node.element(), "a copy of a foreignObject"),
            _ => {
                let outline = Shape::new(node.outline(), matrix);
                self.paint_svg_shape(node, outline, style, mode);
            }
        }
    }
}

/// <https://svgwg.org/svg2-draft/render.html#OverflowAndClipProperties>
pub(crate) fn clips_to_viewport(style: &ComputedStyle) -> bool {
    !matches!(style.overflow_x(), Overflow::Visible | Overflow::Auto)
}
