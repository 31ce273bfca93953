//! Finds which of an element's answers are approximate, and why.
//!
//! Layout attaches a *doubt* to each number that rests on something unknown or unsupported, such as
//! a remote font. This module follows doubts into the matrices and rectangles that depend on those
//! numbers, so that an answer which they cannot change still counts as exact.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use swivel_layout::{Doubt, RectDoubt};
use swivel_style::geometry::Geometry;
use swivel_style::{Display, EffectFlags, ElementId, Target, Tree};
use swivel_values::computed::{OffsetPath, TransformBox};
use swivel_values::{Matrix, Property, Rect, Transforms};

use super::{Field, Styled};

/// The doubts about the space in which an element's children stand.
#[derive(Clone, Default, PartialEq)]
struct Space {
    /// About a translation that moves all of it, such as the place of the outermost `svg`.
    offset: Doubt,
    /// About anything else, which arose in SVG content or from a `viewBox`.
    inner: Doubt,
    /// About the size of the nearest SVG viewport, in its user units.
    viewport: RectDoubt,
    /// About the sizes of the query containers around it.
    containers: Doubt,
    /// About inherited values, if a query or a container unit above rested on one of those.
    style: Doubt,
}

pub(super) struct Doubts<'a> {
    styled: &'a Styled<'a>,
    spaces: RefCell<FxHashMap<ElementId, Rc<Space>>>,
}

impl<'a> Doubts<'a> {
    pub(super) fn new(styled: &'a Styled<'a>) -> Self {
        Self { styled, spaces: RefCell::default() }
    }

    /// The fields that are in doubt, in the order in which they are reported.
    pub(super) fn of(&self, target: Target, geometry: &Geometry) -> Vec<(Field, Doubt)> {
        let Some(style) = self.styled.engine().style(target) else { return Vec::new() };
        let (transforms, outer) = (style.transforms(), self.space_around(target, geometry));
        let reference = self.reference_box(target, &outer, geometry);
        let cascade = self.style(target, &outer);
        if cascade.is_some() {
            let resolved = Property::ALL.iter().map(|&property| Field::Resolved(property));
            let fill_box = self.has(target, EffectFlags::SVG_CONTENT).then_some(Field::FillBox);
            let fields = resolved.chain([Field::Matrix, Field::Ctm]).chain(fill_box);
            return fields
                .chain([Field::ClientRect])
                .map(|field| (field, cascade.clone()))
                .collect();
        }
        let mut fields = Vec::new();
        for &property in Property::ALL.iter().filter(|&&it| transforms.resolves_against_box(it)) {
            fields.push((Field::Resolved(property), of_resolved(transforms, property, &reference)));
        }
        let matrix = self.matrix(target, &reference, geometry);
        let (css_box, fill_box) = (self.css_box(target), self.fill_box(target, &outer, geometry));
        let mut ctm =
            outer.inner.clone().and(&matrix).and(&css_box.origin()).and(&self.view_box(target));
        let is_svg_content = self.has(target, EffectFlags::SVG_CONTENT);
        let shares_offset = is_svg_content && ctm.is_none() && geometry.ctm(target).is_2d();
        ctm.add(&outer.offset);
        let rect = match self.has(target, EffectFlags::RENDERED) {
            true if is_svg_content => ctm.clone().and(&fill_box),
            true => ctm.clone().and(&css_box.size()),
            false => Doubt::NONE,
        };
        fields.extend([
            (Field::Matrix, matrix),
            (if shares_offset { Field::CtmOffset } else { Field::Ctm }, ctm),
            (Field::FillBox, fill_box),
            (Field::ClientRect, rect),
        ]);
        fields.retain(|(_, doubt)| doubt.is_some());
        fields
    }

    /// The doubt about the target's style itself.
    fn style(&self, target: Target, outer: &Space) -> Doubt {
        match outer.containers.is_some() && self.styled.engine().depends_on_containers(target) {
            true => outer.containers.clone(),
            false => self.styled.font_metrics_doubt(target).unwrap_or_else(|| outer.style.clone()),
        }
    }

    fn has(&self, target: impl Into<Target>, flags: EffectFlags) -> bool {
        self.styled.engine().effects(target).has(flags)
    }

    fn is_svg_named(&self, target: Target, name: &str) -> bool {
        let (dom, element) = (self.styled.dom(), target.element());
        target.pseudo().is_none() && dom.local_name(element) == name && dom.is_svg(element)
    }

    fn css_box(&self, target: Target) -> RectDoubt {
        match self.has(target, EffectFlags::CSS_BOX) {
            true => self.styled.boxes.css_box_doubt(target),
            false => RectDoubt::default(),
        }
    }

    fn fill_box(&self, target: Target, outer: &Space, geometry: &Geometry) -> Doubt {
        if target.pseudo().is_some() || !self.styled.dom().is_svg(target.element()) {
            return Doubt::NONE;
        }
        let viewport = self.viewport_inside(target, outer).size().and(&outer.viewport.size());
        self.styled.boxes.fill_box_doubt(target.element(), &viewport, geometry)
    }

    /// The reference box with its doubts, if it has any.
    fn reference_box(
        &self,
        target: Target,
        outer: &Space,
        geometry: &Geometry,
    ) -> Option<(Rect, RectDoubt)> {
        let (engine, mut doubt) = (self.styled.engine(), self.css_box(target));
        let effects = engine.effects(target);
        if effects.has(EffectFlags::SVG_CONTENT) {
            doubt = match engine.style(target)?.transforms().transform_box() {
                TransformBox::ViewBox => outer.viewport.clone(),
                _ => RectDoubt::all(&self.fill_box(target, outer, geometry)),
            };
        } else if effects.display() == Display::Inline && !effects.has(EffectFlags::REPLACED) {
            return None;
        } else {
            (doubt.x, doubt.y) = (Doubt::NONE, Doubt::NONE);
        }
        Some((doubt != RectDoubt::default()).then(|| geometry.reference_box(target))??)
            .zip(Some(doubt))
    }

    fn matrix(
        &self,
        target: Target,
        reference: &Option<(Rect, RectDoubt)>,
        geometry: &Geometry,
    ) -> Doubt {
        if !self.has(target, EffectFlags::TRANSFORMED) {
            return Doubt::NONE;
        }
        let own = reached(
            reference,
            |rect| geometry.matrix_with_boxes(target, |_| Some(rect)),
            are_close,
        );
        // Any other path than `path()` is drawn in the containing block.
        let is_in_container =
            self.styled.engine().style(target).is_some_and(|style| match style.offset_path() {
                OffsetPath::None => false,
                OffsetPath::Shape(shape, _) => shape.path_data().is_none(),
                _ => true,
            });
        if !is_in_container {
            return own;
        }
        let container =
            geometry.containing_block(target).map(|block| self.css_box(block.into()).size());
        own.and(&self.css_box(target).origin()).and(&container.unwrap_or_default())
    }

    fn has_view_box(&self, target: Target) -> bool {
        self.styled.dom().attribute(target.element(), "viewBox").is_some()
    }

    /// A `viewBox` is scaled to the size of its `svg`.
    fn view_box(&self, target: Target) -> Doubt {
        match self.is_svg_named(target, "svg") && self.has_view_box(target) {
            true => self.css_box(target).size(),
            false => Doubt::NONE,
        }
    }

    fn viewport_inside(&self, target: Target, outer: &Space) -> RectDoubt {
        let mut viewport = RectDoubt::default();
        if !self.is_svg_named(target, "svg") {
            return outer.viewport.clone();
        } else if !self.has_view_box(target) {
            let own = self.css_box(target);
            (viewport.width, viewport.height) = (own.width, own.height);
            viewport.width.add(&self.nested_size(target, "width", &outer.viewport.width));
            viewport.height.add(&self.nested_size(target, "height", &outer.viewport.height));
        }
        viewport
    }

    /// A nested `svg` fills the viewport around it, unless it has a size of its own.
    fn nested_size(&self, target: Target, attribute: &str, outer: &Doubt) -> Doubt {
        let given = self.styled.dom().attribute(target.element(), attribute);
        match self.has(target, EffectFlags::SVG_CONTENT) && given.is_none_or(|it| it.contains('%'))
        {
            true => outer.clone(),
            false => Doubt::NONE,
        }
    }

    fn space_around(&self, target: Target, geometry: &Geometry) -> Rc<Space> {
        let flat = self.styled.engine().flat_tree(self.styled.dom());
        let up = |&element: &ElementId| flat.parent(element);
        let parent =
            target.pseudo().map_or_else(|| up(&target.element()), |_| Some(target.element()));
        let mut unknown = Vec::new();
        let known = std::iter::successors(parent, up).find_map(|element| {
            let space = self.spaces.borrow().get(&element).cloned();
            unknown.extend(space.is_none().then_some(element));
            space
        });
        unknown.into_iter().rfold(known.unwrap_or_default(), |outer, element| {
            let inner = self.space_inside(element.into(), &outer, geometry);
            let space = if inner == *outer { outer } else { Rc::new(inner) };
            self.spaces.borrow_mut().insert(element, space.clone());
            space
        })
    }

    fn space_inside(&self, target: Target, outer: &Space, geometry: &Geometry) -> Space {
        let matrix = self.matrix(target, &self.reference_box(target, outer, geometry), geometry);
        let mut space = Space { viewport: self.viewport_inside(target, outer), ..outer.clone() };
        space.style = self.style(target, outer);
        space
            .containers
            .add(self.styled.boxes.container_doubt(target.element()).unwrap_or(&Doubt::NONE));
        if self.has(target, EffectFlags::SVG_CONTENT) {
            space.inner.add(&matrix);
            if self.is_svg_named(target, "svg") && self.has_view_box(target) {
                space.inner.add(&self.nested_size(target, "width", &outer.viewport.width));
                space.inner.add(&self.nested_size(target, "height", &outer.viewport.height));
            }
            return space;
        }
        // A box's size decides only where its transform's origin lies, and how far it translates.
        space.offset.add(&matrix);
        if self.is_svg_named(target, "svg") {
            space.offset.add(&self.css_box(target).origin());
            space.inner.add(&self.view_box(target));
        }
        if self.has(target, EffectFlags::PERSPECTIVE) {
            space.offset.add(&self.css_box(target).size());
        }
        space
    }
}

/// The doubt about a resolved value that depends on the reference box.
fn of_resolved(
    transforms: &Transforms,
    property: Property,
    reference: &Option<(Rect, RectDoubt)>,
) -> Doubt {
    match reference {
        // Both origins are then at the centre.
        Some((_, doubt)) if *transforms == Transforms::default() => doubt.size(),
        _ => reached(reference, |rect| transforms.resolved(property, Some(rect.size)), String::eq),
    }
}

/// The doubts about those numbers of a box that `answer` depends on, which is found by varying each
/// number in turn.
fn reached<T>(
    reference: &Option<(Rect, RectDoubt)>,
    answer: impl Fn(Rect) -> T,
    is_same: impl Fn(&T, &T) -> bool,
) -> Doubt {
    /// Far enough to get past the bounds of a `min()` or `max()`.
    const STEPS: [f64; 2] = [1000.0, -1000.0];
    let Some((rect, doubt)) = reference else { return Doubt::NONE };
    let own = answer(*rect);
    let numbers = [&doubt.x, &doubt.y, &doubt.width, &doubt.height].into_iter().enumerate();
    let changes = |index: usize, step: f64| {
        let mut numbers = [rect.min_x(), rect.min_y(), rect.width(), rect.height()];
        numbers[index] += step;
        let [x, y, width, height] = numbers;
        !is_same(&own, &answer(Rect::new((x, y).into(), (width.max(0.0), height.max(0.0)).into())))
    };
    numbers
        .filter(|&(index, doubt)| doubt.is_some() && STEPS.iter().any(|&step| changes(index, step)))
        .fold(Doubt::NONE, |all, (_, doubt)| all.and(doubt))
}

/// A number that cancels out, as the origin of a translation does, leaves only rounding behind.
fn are_close(a: &Matrix, b: &Matrix) -> bool {
    const ROUNDING: f64 = 1e-9;
    let mut pairs = a.to_3d().into_iter().zip(b.to_3d());
    pairs.all(|(a, b)| (a - b).abs() <= ROUNDING * a.abs().max(1.0))
}
