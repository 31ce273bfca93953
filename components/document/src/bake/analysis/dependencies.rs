//! Finds the matrices that depend on something which differs among readers or over time.
//!
//! The engine says what each value is relative to. Fonts, strokes and viewports pass that down the
//! tree, and bounding boxes pass it up, so one walk in each direction settles every element.

use rustc_hash::FxHashSet;
use swivel_style::provenance::Dependencies;
use swivel_style::{Display, EffectFlags, Engine};
use swivel_values::computed::{OffsetPath, TransformBox};
use swivel_values::svg::ViewBox;
use swivel_values::{Point, Property, Rect, Size, Transforms};

use super::instances::RESOURCES;
use super::{Analysis, InstanceTree};
use crate::bake::Obstacle;
use crate::bake::fold::is_close;
use crate::bake::property::PropertyGroup;
use crate::{Dom, ElementId};

/// What a value depends on that the file alone does not decide. If there are several, the warning
/// names the last variant among them.
#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
enum Unknown {
    #[default]
    None,
    /// A value that a state, a condition or an animation changes.
    Change,
    /// The reader's fonts, or the natural size of an image.
    Resource,
    Window,
}

/// What the values that an element passes on to its children depend on.
#[derive(Clone, Copy, Default)]
struct Inherited {
    font: Unknown,
    stroke: Unknown,
    /// The width and the height.
    viewport: [Unknown; 2],
}

struct Resolver<'a> {
    analysis: &'a Analysis,
    tree: &'a InstanceTree,
    dom: &'a Dom,
    engine: &'a Engine,
    changes: &'a FxHashSet<(ElementId, PropertyGroup)>,
    window: Unknown,
    inherited: Vec<Inherited>,
}

/// The elements whose matrix, in place or in a `use` copy, depends on something unknown.
pub(super) fn obstacles(
    analysis: &Analysis,
    tree: &InstanceTree,
    changes: &FxHashSet<(ElementId, PropertyGroup)>,
    window_varies: bool,
) -> Vec<(ElementId, Obstacle)> {
    let (dom, engine) = (tree.document.dom(), tree.document.engine());
    let window = if window_varies { Unknown::Window } else { Unknown::None };
    let inherited = vec![Inherited::default(); dom.element_id_limit()];
    let mut resolver = Resolver { analysis, tree, dom, engine, changes, window, inherited };
    let elements: Vec<_> = dom.elements().collect();
    for &element in &elements {
        resolver.inherited[element.index()] = resolver.inherit(element);
    }
    let has_boxes = elements
        .iter()
        .filter_map(|&it| engine.style(it))
        .any(|style| style.transforms().transform_box() != TransformBox::ViewBox);
    // For each element: its matrix, and the fill and stroke boxes of its children together.
    let mut matrices = vec![Unknown::None; dom.element_id_limit()];
    let mut contents = vec![[Unknown::None; 2]; dom.element_id_limit()];
    for &element in elements.iter().rev() {
        let content = contents[tree.representative(element).index()];
        let boxes = if has_boxes { resolver.boxes(element, content) } else { content };
        let matrix = resolver.matrix(element, boxes);
        matrices[element.index()] = matrix;
        let Some(parent) = dom.parent(element).filter(|_| has_boxes) else { continue };
        let moves = resolver.change(element, PropertyGroup::Placement);
        let counts = resolver.counts_in_parent(element);
        for (all, own) in contents[parent.index()].iter_mut().zip(boxes) {
            *all = (*all).max(moves).max(if counts { own.max(matrix) } else { Unknown::None });
        }
    }
    let obstacle = |&(element, original): &(ElementId, ElementId)| match matrices[element.index()] {
        Unknown::None => None,
        Unknown::Change => Some((original, Obstacle::CHANGING)),
        Unknown::Resource => Some((original, Obstacle::ESTIMATED)),
        Unknown::Window => Some((original, Obstacle::VIEWPORT)),
    };
    tree.drawn.iter().filter_map(obstacle).collect()
}

impl Resolver<'_> {
    fn outer(&self, element: ElementId) -> Inherited {
        let top = Inherited { viewport: [self.window; 2], ..Inherited::default() };
        self.dom.parent(element).map_or(top, |parent| self.inherited[parent.index()])
    }

    fn font(&self, element: ElementId) -> Unknown {
        self.inherited[element.index()].font
    }

    fn change(&self, element: ElementId, group: PropertyGroup) -> Unknown {
        let changes =
            self.tree.original(element).is_some_and(|it| self.changes.contains(&(it, group)));
        if changes { Unknown::Change } else { Unknown::None }
    }

    /// `font` and `percentage` are what `em` and percentages depend on here.
    fn resolve(&self, dependencies: Dependencies, font: Unknown, percentage: Unknown) -> Unknown {
        let root_font = self.dom.root().map_or(Unknown::None, |root| self.font(root));
        let meanings = [
            (Dependencies::FONT, font),
            (Dependencies::ROOT_FONT, root_font),
            (Dependencies::FONT_METRICS, Unknown::Resource),
            (Dependencies::VIEWPORT, self.window),
            (Dependencies::PERCENTAGE, percentage),
        ];
        let found = meanings.into_iter().filter(|&(flag, _)| dependencies.contains(flag));
        found.map(|(_, unknown)| unknown).max().unwrap_or_default()
    }

    /// The texts that can give an element the property or attribute `name`.
    fn values(&self, element: ElementId, name: &str) -> impl Iterator<Item = &str> {
        let original = self.tree.original(element);
        let declarations = original.into_iter().flat_map(|it| self.analysis.declarations(it));
        let declared = declarations.filter(move |it| it.source.name() == name);
        declared.map(|it| it.source.value()).chain(self.dom.attribute(element, name))
    }

    /// What a length depends on, if the element has it.
    fn length(&self, element: ElementId, name: &str, font: Unknown) -> Option<Unknown> {
        let [width, height] = self.outer(element).viewport;
        let percentage = match name {
            "x" | "x1" | "x2" | "cx" | "rx" | "width" => width,
            "y" | "y1" | "y2" | "cy" | "ry" | "height" => height,
            _ => width.max(height),
        };
        let lengths = self.values(element, name).filter(|text| text.trim_ascii() != "auto");
        let found = lengths.map(|text| self.engine.dependencies_of_value(self.dom, element, text));
        found.map(|dependencies| self.resolve(dependencies, font, percentage)).max()
    }

    fn inherit(&self, element: ElementId) -> Inherited {
        let mut own = self.outer(element);
        if self.values(element, "font-size").chain(self.values(element, "font")).next().is_some() {
            let mut dependencies = self.engine.dependencies(self.dom, element, "font-size");
            if dependencies.contains(Dependencies::PARENT) {
                dependencies |= Dependencies::FONT;
            }
            own.font = self.resolve(dependencies, own.font, own.font);
        }
        own.font = own.font.max(self.change(element, PropertyGroup::Font));
        let width = self.length(element, "stroke-width", own.font).unwrap_or_default();
        own.stroke = own.stroke.max(width).max(self.change(element, PropertyGroup::Stroke));
        let is_used = || self.user(element).is_some();
        if matches!(self.dom.local_name(element), name if name == "svg" || name == "symbol" && is_used())
        {
            own.viewport = match self.dom.attribute(element, "viewBox").map(ViewBox::parse) {
                Some(Ok(view_box)) if !view_box.rect().is_empty() => {
                    [self.change(element, PropertyGroup::Geometry); 2]
                }
                _ => self.viewport_rect(element, own.font),
            };
        }
        own
    }

    fn user(&self, element: ElementId) -> Option<ElementId> {
        self.dom.parent(element).filter(|&parent| self.dom.local_name(parent) == "use")
    }

    /// What the width and the height of an `svg` or `symbol` depend on. Each is 100% by default.
    fn viewport_rect(&self, element: ElementId, font: Unknown) -> [Unknown; 2] {
        let of_user = |name| self.user(element).and_then(|it| self.length(it, name, self.font(it)));
        [(0, "width"), (1, "height")].map(|(axis, name)| {
            let specified = of_user(name).or_else(|| self.length(element, name, font));
            let extent = specified.unwrap_or(self.outer(element).viewport[axis]);
            extent.max(self.change(element, PropertyGroup::Geometry))
        })
    }

    /// What the fill box and the stroke box depend on.
    fn boxes(&self, element: ElementId, content: [Unknown; 2]) -> [Unknown; 2] {
        let length = |name: &str| self.length(element, name, self.font(element));
        let name = self.dom.local_name(element);
        let lengths: &[&str] = match name {
            "circle" | "ellipse" => &["cx", "cy", "r", "rx", "ry"],
            "line" => &["x1", "y1", "x2", "y2"],
            "foreignObject" | "image" | "rect" => &["x", "y", "width", "height"],
            "svg" | "use" => &["x", "y"],
            _ => &[],
        };
        let is_measured = name == "text"
            || name == "image" && ["width", "height"].into_iter().any(|it| length(it).is_none());
        let own = (lengths.iter().filter_map(|name| length(name)))
            .chain(is_measured.then_some(Unknown::Resource))
            .fold(self.change(element, PropertyGroup::Geometry), Unknown::max);
        let is_container = matches!(name, "a" | "g" | "svg" | "switch" | "symbol" | "use");
        let stroke =
            if is_container { Unknown::None } else { self.inherited[element.index()].stroke };
        [content[0].max(own), content[1].max(own).max(stroke)]
    }

    /// <https://svgwg.org/svg2-draft/coords.html#BoundingBoxes>
    fn counts_in_parent(&self, element: ElementId) -> bool {
        let name = self.dom.local_name(element);
        self.engine.effects(element).display() != Display::None
            && name != "defs"
            && !RESOURCES.contains(&name)
            && (name != "symbol" || self.user(element).is_some())
    }

    fn matrix(&self, element: ElementId, [fill_box, stroke_box]: [Unknown; 2]) -> Unknown {
        let effects = self.engine.effects(element);
        let Some(style) =
            self.engine.style(element).filter(|_| effects.has(EffectFlags::TRANSFORMED))
        else {
            return Unknown::None;
        };
        let transforms = style.transforms();
        let reference_box = match transforms.transform_box() {
            _ if effects.has(EffectFlags::CSS_BOX) => {
                self.viewport_rect(element, self.font(element))
            }
            TransformBox::ViewBox => self.outer(element).viewport,
            TransformBox::ContentBox | TransformBox::FillBox => [fill_box; 2],
            _ => [stroke_box; 2],
        };
        let can_shift = transforms.transform_box() != TransformBox::ViewBox
            && !effects.has(EffectFlags::CSS_BOX);
        let mut found = self.own_lengths(element, transforms);
        if self.tree.includes_motion && *style.offset_path() != OffsetPath::None {
            // The path may be relative to the viewport, and the anchor to the reference box.
            let boxes = reference_box.into_iter().chain(self.outer(element).viewport);
            return boxes.fold(found, Unknown::max);
        }
        for (axis, unknown) in reference_box.into_iter().enumerate() {
            if unknown > found && follows_box(transforms, axis, can_shift) {
                found = unknown;
            }
        }
        found
    }

    /// What the lengths in the transform properties depend on, those in keyframes too.
    fn own_lengths(&self, mut element: ElementId, transforms: &Transforms) -> Unknown {
        let mut found = Unknown::None;
        // The origin makes no difference to a mere translation.
        let turns = || transforms.matrix(Rect::zero()).to_2d()[..4] != [1.0, 0.0, 0.0, 1.0];
        loop {
            let mut dependencies = Dependencies::empty();
            for (property, keyframe) in self.relative_transforms(element) {
                if property != Property::TransformOrigin || turns() {
                    dependencies |= match keyframe {
                        Some(text) => self.engine.dependencies_of_value(self.dom, element, text),
                        None => self.engine.dependencies(self.dom, element, property.name()),
                    };
                }
            }
            found = found.max(self.resolve(dependencies, self.font(element), Unknown::None));
            match self.dom.parent(element) {
                Some(parent) if dependencies.contains(Dependencies::PARENT) => element = parent,
                _ => return found,
            }
        }
    }

    /// The transform properties that may be relative to more than the reference box, each with
    /// its text if that is in a keyframe.
    fn relative_transforms(&self, element: ElementId) -> Vec<(Property, Option<&str>)> {
        let is_relative =
            |dependencies: Dependencies| !(dependencies - Dependencies::PERCENTAGE).is_empty();
        let mut found = Vec::new();
        let original = self.tree.original(element);
        for matched in original.into_iter().flat_map(|it| self.analysis.blocks.of(it)) {
            let block = &self.analysis.css.blocks[matched.block];
            for declaration in block.declarations.iter().filter(|it| is_relative(it.dependencies)) {
                if let PropertyGroup::Transform(property) = declaration.group {
                    let keyframe = block.keyframes.as_ref().map(|_| declaration.source.value());
                    found.push((property, keyframe));
                }
            }
        }
        let origin = self.dom.attribute(element, "transform-origin");
        if origin.is_some_and(|text| is_relative(Dependencies::of(text))) {
            found.push((Property::TransformOrigin, None));
        }
        found
    }
}

/// Whether the matrix changes with the reference box along one axis.
fn follows_box(transforms: &Transforms, axis: usize, can_shift: bool) -> bool {
    /// So large that a percentage also outweighs the other terms of a `max()`.
    const FAR: f64 = 16_384.0;
    let mut far = [0.0; 2];
    far[axis] = FAR;
    let stretched = Rect::from_size(Size::from(far));
    let shifted = can_shift.then(|| Rect::new(Point::from(far), Size::zero()));
    let base = transforms.matrix(Rect::zero());
    shifted.into_iter().chain([stretched]).any(|rect| !is_close(base, transforms.matrix(rect)))
}
