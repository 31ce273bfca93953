//! Joins layout, SVG bounding boxes and measured sizes into what geometry asks for.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use swivel_layout::{
    self as layout, Doubt, FragmentTree, Images, LayoutContext, Measured, Reason, RectDoubt,
    SvgBoxes, SvgProperties,
};
use swivel_properties::Property;
use swivel_properties::color::Colors;
use swivel_properties::decoration::{CornerRadius, register_radii};
use swivel_style::geometry::{Boxes, CssBox, Geometry};
use swivel_style::{ElementId, Engine, Registry, Target};
use swivel_values::kurbo::BezPath;
use swivel_values::{Point, Rect, Size};

use super::fonts::DocumentFonts;
use crate::{Dom, Resources};

/// The keys to the properties that boxes depend on.
pub(super) struct BoxProperties {
    pub(super) layout: layout::Properties,
    pub(super) svg: SvgProperties,
    /// A motion path may follow the corners of a box.
    radii: [Property<CornerRadius>; 4],
    #[cfg(feature = "paint")]
    pub(super) paint: Option<swivel_paint::Properties>,
}

impl BoxProperties {
    pub(super) fn register(registry: &mut Registry, colors: Option<Colors>) -> Self {
        let layout = layout::Properties::register(registry);
        Self {
            radii: register_radii(registry, layout.writing),
            svg: SvgProperties::register(registry, &layout, colors),
            layout,
            #[cfg(feature = "paint")]
            paint: None,
        }
    }
}

/// What a document keeps of its boxes from one query to the next.
pub(super) struct BoxStore {
    pub(super) images: Images,
    measured: FxHashMap<ElementId, Measured>,
    fill_boxes: FxHashMap<ElementId, Rect>,
    pub(super) scroll_offsets: FxHashMap<Option<ElementId>, Point>,
    fragments: OnceCell<FragmentTree>,
    /// `None` if the document was loaded without layout.
    pub(super) fonts: Option<DocumentFonts>,
    /// For the query containers whose size is in doubt.
    pub(super) container_doubts: FxHashMap<ElementId, Doubt>,
}

impl BoxStore {
    pub(super) fn new(resources: Resources) -> Self {
        Self {
            images: Images::new(resources),
            measured: FxHashMap::default(),
            fill_boxes: FxHashMap::default(),
            fragments: OnceCell::new(),
            fonts: None,
            scroll_offsets: FxHashMap::default(),
            container_doubts: FxHashMap::default(),
        }
    }

    /// Forgets the images if a change to `element` can change what their URLs mean.
    pub(super) fn touch(&mut self, dom: &Dom, element: ElementId, resources: &Resources) {
        if dom.local_name(element) == "base" {
            self.images = Images::new(resources.clone());
        }
    }

    pub(super) fn invalidate(&mut self) {
        self.fragments.take();
    }

    pub(super) fn set_box(&mut self, element: ElementId, measured: Measured) {
        self.measured.insert(element, measured);
        self.invalidate();
    }

    pub(super) fn set_fill_box(&mut self, element: ElementId, fill_box: Rect) {
        self.fill_boxes.insert(element, fill_box);
    }
}

/// The boxes of a styled document.
pub(super) struct HostBoxes<'a> {
    dom: &'a Dom,
    engine: &'a Engine,
    properties: Option<&'a BoxProperties>,
    store: &'a BoxStore,
    /// `None` if the document was loaded without layout.
    sources: Option<(LayoutContext<'a>, SvgBoxes<'a>)>,
}

impl<'a> HostBoxes<'a> {
    pub(super) fn new(
        dom: &'a Dom,
        engine: &'a Engine,
        store: &'a BoxStore,
        properties: Option<&'a BoxProperties>,
    ) -> Self {
        let sources = properties.zip(store.fonts.as_ref()).map(
            |(properties, DocumentFonts { set: fonts, .. })| {
                let svg = SvgBoxes::new(
                    dom,
                    engine,
                    properties.svg,
                    fonts,
                    &store.images,
                    &store.fill_boxes,
                );
                (LayoutContext::new(dom, engine, &properties.layout, fonts, &store.images), svg)
            },
        );
        Self { dom, engine, properties, store, sources }
    }

    /// Lays the document out, unless that is done. `None` if it was loaded without layout.
    pub(super) fn fragments(&self) -> Option<&'a FragmentTree> {
        let (context, _) = self.sources.as_ref()?;
        Some(self.store.fragments.get_or_init(|| {
            let measured = &self.store.measured;
            let measured = |element| measured.get(&element).copied();
            context.with_measured(&measured).lay_out()
        }))
    }

    /// Whether no box that was asked for so far is in doubt.
    pub(super) fn is_exact(&self) -> bool {
        self.svg().is_some_and(SvgBoxes::is_exact)
            && self.store.fragments.get().is_none_or(FragmentTree::is_exact)
    }

    pub(super) fn container_doubt(&self, container: ElementId) -> Option<&'a Doubt> {
        self.store.container_doubts.get(&container)
    }

    pub(super) fn css_box_doubt(&self, target: Target) -> RectDoubt {
        if let Some(fragments) = self.fragments() {
            return fragments.get(target).map(|placed| placed.doubt()).unwrap_or_default();
        }
        let mut doubt = RectDoubt::all(&Reason::NoLayout.into());
        if self.measured(target).is_some() {
            (doubt.width, doubt.height) = (Doubt::NONE, Doubt::NONE);
        }
        doubt
    }

    /// `viewport` is the doubt about the size that the element's percentages refer to.
    pub(super) fn fill_box_doubt(
        &self,
        element: ElementId,
        viewport: &Doubt,
        geometry: &Geometry,
    ) -> Doubt {
        match self.svg() {
            Some(svg) => svg.doubt(element, viewport, geometry),
            None if self.store.fill_boxes.contains_key(&element) => Doubt::NONE,
            None => Reason::NoLayout.into(),
        }
    }

    pub(super) fn fonts(&self) -> Option<&'a DocumentFonts> {
        self.store.fonts.as_ref()
    }

    pub(super) fn layout(&self) -> Option<LayoutContext<'a>> {
        self.sources.as_ref().map(|&(context, _)| context)
    }

    pub(super) fn svg(&self) -> Option<&SvgBoxes<'a>> {
        self.sources.as_ref().map(|(_, svg)| svg)
    }

    fn measured(&self, target: Target) -> Option<&Measured> {
        self.store.measured.get(&target.element()).filter(|_| target.pseudo().is_none())
    }
}

impl Boxes for HostBoxes<'_> {
    fn css_box(&self, target: Target) -> Option<CssBox> {
        if let Some(fragments) = self.fragments() {
            return Some(fragments.get(target)?.css_box());
        }
        let Some(measured) = self.measured(target) else { return Some(CssBox::default()) };
        let border_box = Rect::from_size(measured.size);
        Some(CssBox::new(border_box).with_content_box(measured.content_box.unwrap_or(border_box)))
    }

    fn scroll_offset(&self, scroller: Option<ElementId>) -> Point {
        self.store.scroll_offsets.get(&scroller).copied().unwrap_or_default()
    }

    fn corner_radii(&self, element: ElementId, size: Size) -> [Size; 4] {
        let radii = self.properties.zip(self.engine.style(element)).map(|(properties, style)| {
            properties.radii.map(|corner| {
                let CornerRadius { horizontal, vertical } = corner.get(style);
                Size::new(horizontal.resolve(size.width), vertical.resolve(size.height))
            })
        });
        radii.unwrap_or_default()
    }

    fn outline(&self, element: ElementId, geometry: &Geometry) -> Option<BezPath> {
        self.svg()?.outline(element, geometry)
    }

    fn fill_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        match self.svg() {
            Some(svg) => svg.fill_box(element, geometry),
            None if !self.dom.is_svg(element) => None,
            None => Some(self.store.fill_boxes.get(&element).copied().unwrap_or_default()),
        }
    }

    fn stroke_box(&self, element: ElementId, geometry: &Geometry) -> Option<Rect> {
        self.svg().map_or_else(
            || self.fill_box(element, geometry),
            |svg| svg.stroke_box(element, geometry),
        )
    }

    fn shape_contains(&self, element: ElementId, point: Point, geometry: &Geometry) -> bool {
        match self.svg() {
            Some(svg) => svg.contains(element, point, geometry),
            None => self.fill_box(element, geometry).is_some_and(|bounds| bounds.contains(point)),
        }
    }
}
