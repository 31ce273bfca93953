//! The tree as it is drawn, in which a `use` element has what it refers to as its child.

use std::rc::Rc;

use kurbo::{Affine, Vec2};
use swivel_style::geometry::{SvgViewport, svg_length};
use swivel_style::namespace;
use swivel_style::{ComputedStyle, Display, ElementId};
use swivel_values::{FontMetrics, Size};

use super::Scene;
use super::inherited::{Bits, Inherited};
use super::uses::Uses;

/// An element where it stands, or a copy of it in a `use`.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub(super) struct Node {
    pub(super) element: ElementId,
    copy: Option<Rc<Surroundings>>,
}

/// All by which a copy differs from its original. Equal copies are measured once.
#[derive(Debug, Eq, Hash, PartialEq)]
struct Surroundings {
    viewport: [Bits; 2],
    inherited: Inherited,
    /// The `use` that sizes the element, if that is an `svg` or `symbol`.
    user: Option<ElementId>,
}

impl Node {
    pub(super) fn in_place(element: ElementId) -> Self {
        Self { element, copy: None }
    }

    /// The node of another element in the same surroundings.
    pub(super) fn beside(&self, element: ElementId) -> Self {
        Self { element, copy: self.copy.clone() }
    }

    fn user(&self) -> Option<ElementId> {
        self.copy.as_ref()?.user
    }
}

/// The elements that have a bounding box.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Kind {
    Shape,
    /// An `image` or a `foreignObject`.
    Frame,
    Text,
    TextChild,
    Group,
    Use,
    /// `defs` or `symbol`, which is not drawn where it stands.
    Hidden,
}

/// What a percentage refers to.
#[derive(Clone, Copy)]
pub(super) enum Axis {
    X,
    Y,
    Diagonal,
}

impl<'a> Scene<'a> {
    pub(super) fn kind(self, element: ElementId) -> Option<Kind> {
        if !self.dom.is_svg(element) {
            return None;
        }
        Some(match self.dom.local_name(element) {
            "circle" | "ellipse" | "line" | "path" | "polygon" | "polyline" | "rect" => Kind::Shape,
            "foreignObject" | "image" => Kind::Frame,
            "text" => Kind::Text,
            "textPath" | "tspan" => Kind::TextChild,
            "a" if self.dom.parent(element).is_some_and(|parent| {
                matches!(self.dom.local_name(parent), "text" | "textPath" | "tspan")
            }) =>
            {
                Kind::TextChild
            }
            "a" | "g" | "svg" | "switch" => Kind::Group,
            "use" => Kind::Use,
            "defs" | "symbol" => Kind::Hidden,
            _ => return None,
        })
    }

    pub(super) fn style(self, element: ElementId) -> Option<&'a ComputedStyle> {
        self.boxes.engine.style(element).map(|style| &**style)
    }

    /// Whether the element's own `display` and conditions let it be drawn.
    pub(super) fn is_enabled(self, element: ElementId) -> bool {
        self.style(element).is_some()
            && self.display(element) != Display::None
            && self.meets_conditions(element)
    }

    pub(super) fn display(self, element: ElementId) -> Display {
        self.boxes.engine.effects(element).display()
    }

    /// <https://svgwg.org/svg2-draft/struct.html#ConditionalProcessing>, with English as the user's
    /// language.
    fn meets_conditions(self, element: ElementId) -> bool {
        const MATHML: &str = "http://www.w3.org/1998/Math/MathML";
        let is_english = |tag: &str| {
            tag.trim().split('-').next().is_some_and(|language| language.eq_ignore_ascii_case("en"))
        };
        let are_supported = |extensions: &str| {
            !extensions.trim().is_empty()
                && extensions
                    .split_ascii_whitespace()
                    .all(|url| [namespace::HTML, MATHML].contains(&url))
        };
        self.dom
            .attribute(element, "systemLanguage")
            .is_none_or(|tags| tags.split(',').any(is_english))
            && self.dom.attribute(element, "requiredExtensions").is_none_or(are_supported)
    }

    /// The child that a `switch` draws. `None` for other elements.
    pub(super) fn choice(self, element: ElementId) -> Option<Option<ElementId>> {
        let is_candidate = |&child: &ElementId| {
            self.kind(child).is_some_and(|kind| kind != Kind::Hidden)
                && self.meets_conditions(child)
        };
        (self.dom.local_name(element) == "switch")
            .then(|| self.dom.children(element).find(is_candidate))
    }

    /// The nodes that a container or `use` draws.
    pub(super) fn children(self, node: &Node) -> Vec<Node> {
        let is_drawn = |&child: &ElementId| {
            self.kind(child).is_some_and(|kind| !matches!(kind, Kind::Hidden | Kind::TextChild))
                && self.is_enabled(child)
        };
        let surroundings = |viewport: Size, user| {
            let viewport = [viewport.width, viewport.height].map(Bits::new);
            Some(Rc::new(Surroundings { viewport, inherited: self.inherited(node)?, user }))
        };
        if self.kind(node.element) == Some(Kind::Use) {
            let uses = self.boxes.uses.get_or_init(|| Uses::as_drawn(self.dom, self.boxes.engine));
            let has_viewport = |element| matches!(self.dom.local_name(element), "svg" | "symbol");
            let target = uses.target(node.element, node.copy.is_some());
            let target = target.filter(|target| {
                is_drawn(target) || has_viewport(*target) && self.is_enabled(*target)
            });
            return Vec::from_iter(target.map(|element| Node {
                element,
                copy: surroundings(
                    self.viewport_size(node),
                    has_viewport(element).then_some(node.element),
                ),
            }));
        }
        let inner_size = || {
            self.own_viewport(node)
                .map_or_else(|| self.viewport_size(node), |viewport| viewport.size())
        };
        let copy = node.copy.as_ref().and_then(|_| surroundings(inner_size(), None));
        let choice = self.choice(node.element);
        let children = self
            .dom
            .children(node.element)
            .filter(|&child| choice.is_none_or(|choice| choice == Some(child)));
        children.filter(is_drawn).map(|element| Node { element, copy: copy.clone() }).collect()
    }

    pub(super) fn inherited(self, node: &Node) -> Option<Inherited> {
        let read = |element| Some(self.boxes.properties.inherited(element, self.style(element)?));
        let own = read(node.element)?;
        let reparented = |copy: &Rc<Surroundings>| {
            Some(own.reparented(read(self.dom.parent(node.element)?)?, copy.inherited))
        };
        Some(node.copy.as_ref().and_then(reparented).unwrap_or(own))
    }

    /// What the node's percentages refer to.
    pub(super) fn viewport_size(self, node: &Node) -> Size {
        match &node.copy {
            Some(copy) => Size::from(copy.viewport.map(Bits::get)),
            None => self.geometry.viewport_size(node.element),
        }
    }

    /// The viewport that the node establishes.
    pub(super) fn own_viewport(self, node: &Node) -> Option<SvgViewport> {
        (node.user().is_some() || self.dom.local_name(node.element) == "svg").then(|| {
            self.boxes.note_percentage();
            self.geometry.svg_viewport(node.element, self.viewport_size(node), node.user())
        })
    }

    /// How a `use` element moves its content.
    pub(super) fn use_offset(self, node: &Node) -> Affine {
        let is_use = self.kind(node.element) == Some(Kind::Use);
        Affine::translate(if is_use { self.point(node, "x", "y").to_vec2() } else { Vec2::ZERO })
    }

    pub(super) fn basis(self, node: &Node, axis: Axis) -> f64 {
        let viewport = self.viewport_size(node);
        match axis {
            Axis::X => viewport.width,
            Axis::Y => viewport.height,
            Axis::Diagonal => viewport.width.hypot(viewport.height) / std::f64::consts::SQRT_2,
        }
    }

    /// A geometry property, or else the attribute of that name. `None` is `auto`.
    pub(super) fn length(self, node: &Node, name: &str, axis: Axis) -> Option<f64> {
        let (engine, element) = (self.boxes.engine, node.element);
        // SMIL beats a declaration, and a CSS animation beats SMIL.
        let follows_smil = engine.animated_attribute(element, name).is_some()
            && engine.animations(element).next().is_none();
        let declared = self.boxes.properties.dimension(self.style(element)?, name);
        match declared.filter(|_| !follows_smil) {
            Some(length) => {
                if length.as_ref()?.has_percentage() {
                    self.boxes.note_percentage();
                }
                Some(super::path::bounded(length.as_ref()?.resolve(self.basis(node, axis))))
            }
            None => self.resolve(node, self.geometry.attribute(node.element, name)?, axis),
        }
    }

    /// The text of a length attribute in user units.
    pub(super) fn resolve(self, node: &Node, text: &str, axis: Axis) -> Option<f64> {
        let style = self.style(node.element)?;
        let mut context = style.context_for(self.boxes.engine.device().viewport(), text);
        let copy_font_size =
            node.copy.as_ref().and_then(|_| self.inherited(node)).map(Inherited::font_size);
        if let Some(size) = copy_font_size.filter(|&size| size != style.font().size()) {
            context = context.with_font(FontMetrics::new(size));
        }
        if text.contains('%') {
            self.boxes.note_percentage();
        }
        // Only a percentage is worth the layout of the outermost `svg`.
        svg_length(text, &context, if text.contains('%') { self.basis(node, axis) } else { 0.0 })
    }

    pub(super) fn point(self, node: &Node, x: &str, y: &str) -> kurbo::Point {
        kurbo::Point::new(
            self.length(node, x, Axis::X).unwrap_or(0.0),
            self.length(node, y, Axis::Y).unwrap_or(0.0),
        )
    }
}
