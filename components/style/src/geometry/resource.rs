//! Patterns, gradients and clip paths, for the element that refers to them.
//!
//! <https://drafts.csswg.org/css-transforms-1/#svg-user-coordinate-space>

use swivel_values::computed::TransformBox;
use swivel_values::{Matrix, Point, Rect, Size};

use super::attributes::view_box;
use super::{Geometry, SvgViewport, affine, translation};
use crate::tree::{attribute_in, elements};
use crate::{EffectFlags, ElementId, Tree, namespace};

/// How many `href` templates of a paint server are followed. It also ends cycles.
const MAX_TEMPLATES: usize = 64;

#[derive(Clone, Copy, Eq, PartialEq)]
enum ResourceType {
    ClipPath,
    Gradient,
    Pattern,
}

impl Geometry<'_> {
    /// The transformation matrix of a pattern, gradient or clip path when `referrer` uses it: what
    /// its transform attribute would have to say. `None` for any other element.
    ///
    /// A paint server without a transform takes that of its `href` template. As in browsers,
    /// `view-box` is the viewport around the resource, and a gradient has no other box. The other
    /// boxes of a pattern or clip path are the referrer's.
    pub fn resource_matrix(&self, resource: ElementId, referrer: ElementId) -> Option<Matrix> {
        let kind = self.resource_kind(resource)?;
        let is_transformed = |&element: &ElementId| self.has(element, EffectFlags::TRANSFORMED);
        let source = self.templates(resource).find(is_transformed).unwrap_or(resource);
        self.engine.style(source)?;
        Some(affine(self.matrix_with_boxes(source, |which| match which {
            TransformBox::ViewBox => Some(Rect::from_size(self.viewport_size(source))),
            _ if kind == ResourceType::Gradient => None,
            TransformBox::BorderBox | TransformBox::StrokeBox
                if self.has(referrer, EffectFlags::SVG_CONTENT) =>
            {
                self.boxes.stroke_box(referrer, self).map(super::boxes::clamp_rect)
            }
            _ => self.object_box(referrer),
        })))
    }

    /// Maps a gradient's coordinates, or the content of a clip path or of a pattern's first tile,
    /// to the local space of `referrer`: [`resource_matrix`](Self::resource_matrix) with the units,
    /// and a pattern's position and `viewBox`.
    ///
    /// `None` also if the units are those of a bounding box without area.
    pub fn resource_ctm(&self, resource: ElementId, referrer: ElementId) -> Option<Matrix> {
        let matrix = self.resource_matrix(resource, referrer)?;
        let units = |name, by_default| self.units(resource, referrer, name, by_default);
        Some(match self.resource_kind(resource)? {
            ResourceType::ClipPath => matrix * units("clipPathUnits", false)?,
            ResourceType::Gradient => units("gradientUnits", true)? * matrix,
            ResourceType::Pattern => {
                let tile = self.pattern_tile(resource, referrer)?;
                let attribute =
                    |name| self.inherited_attribute(resource, name).map(|(_, text)| text);
                let content = match attribute("viewBox").filter(|text| view_box(text).is_some()) {
                    Some(text) => {
                        SvgViewport::new(tile, Some(text), attribute("preserveAspectRatio"))
                            .matrix()
                    }
                    None => {
                        let [width, _, _, height, ..] =
                            units("patternContentUnits", false)?.to_2d();
                        translation(tile.origin.to_vector()) * Matrix::scaling(width, height, 1.0)
                    }
                };
                matrix * content
            }
        })
    }

    /// A pattern's first tile when `referrer` uses it, before its
    /// [`resource_matrix`](Self::resource_matrix). `None` if the units are those of a bounding box
    /// without area.
    pub fn pattern_tile(&self, pattern: ElementId, referrer: ElementId) -> Option<Rect> {
        self.units(pattern, referrer, "patternUnits", true)?.map_rect(self.tile(pattern, referrer))
    }

    /// Maps the units that the attribute `name` chooses to those of the referrer.
    fn units(
        &self,
        resource: ElementId,
        referrer: ElementId,
        name: &str,
        by_default: bool,
    ) -> Option<Matrix> {
        match self.uses_object_units(resource, name, by_default) {
            true => {
                self.object_box(referrer).filter(|bounds| !bounds.is_empty()).map(unit_square_to)
            }
            false => Some(Matrix::IDENTITY),
        }
    }

    /// A pattern's first tile, in its `patternUnits`.
    fn tile(&self, pattern: ElementId, referrer: ElementId) -> Rect {
        let basis = match self.uses_object_units(pattern, "patternUnits", true) {
            true => Size::splat(1.0),
            false => self.viewport_size(referrer),
        };
        let length = |name, basis| {
            let source = self.inherited_attribute(pattern, name);
            source.and_then(|(element, _)| self.length(element, name, basis)).unwrap_or(0.0)
        };
        let size = Size::new(length("width", basis.width), length("height", basis.height));
        Rect::new(
            Point::new(length("x", basis.width), length("y", basis.height)),
            size.max(Size::zero()),
        )
    }

    fn object_box(&self, referrer: ElementId) -> Option<Rect> {
        match self.has(referrer, EffectFlags::CSS_BOX) {
            true => Some(self.css_box(referrer).local().border_box()),
            false => self.fill_box(referrer),
        }
    }

    fn uses_object_units(&self, resource: ElementId, name: &str, by_default: bool) -> bool {
        match self.inherited_attribute(resource, name) {
            Some((_, "objectBoundingBox")) => true,
            Some((_, "userSpaceOnUse")) => false,
            _ => by_default,
        }
    }

    fn inherited_attribute(&self, resource: ElementId, name: &str) -> Option<(ElementId, &str)> {
        self.templates(resource).find_map(|element| Some((element, self.attribute(element, name)?)))
    }

    fn resource_kind(&self, element: ElementId) -> Option<ResourceType> {
        match self.svg_name(element)? {
            "clipPath" => Some(ResourceType::ClipPath),
            "linearGradient" | "radialGradient" => Some(ResourceType::Gradient),
            "pattern" => Some(ResourceType::Pattern),
            _ => None,
        }
    }

    /// `resource`, the paint server that its `href` names, and so on.
    ///
    /// <https://svgwg.org/svg2-draft/pservers.html#PaintServerTemplates>
    pub fn templates(&self, resource: ElementId) -> impl Iterator<Item = ElementId> {
        let kind = self.resource_kind(resource).filter(|&kind| kind != ResourceType::ClipPath);
        let next = move |&element: &ElementId| {
            let legacy = || attribute_in(&self.tree, element, namespace::XLINK, "href");
            let href = self.attribute(element, "href").or_else(legacy)?;
            let template = self.element_by_id(element, href.trim_ascii().strip_prefix('#')?)?;
            (self.resource_kind(template)? == kind?).then_some(template)
        };
        std::iter::successors(Some(resource), next).take(MAX_TEMPLATES)
    }

    /// What `url(#id)` on `referrer` leads to. An id means something only in the tree of the element
    /// that refers to it.
    pub fn element_by_id(&self, referrer: ElementId, id: &str) -> Option<ElementId> {
        let host = |element| self.tree.containing_host(element);
        let ids = self.ids.get_or_init(|| {
            let mut ids = rustc_hash::FxHashMap::default();
            for element in elements(&self.tree) {
                if let Some(id) = self.tree.attribute(element, "id") {
                    ids.entry((host(element), id.into())).or_insert(element);
                }
            }
            ids
        });
        ids.get(&(host(referrer), id.into())).copied()
    }
}

fn unit_square_to(rect: Rect) -> Matrix {
    Matrix::from_2d([rect.width(), 0.0, 0.0, rect.height(), rect.min_x(), rect.min_y()])
}
