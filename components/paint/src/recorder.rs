//! Follows the steps that geometry gives, and fills a display list.

use std::fmt::Display;

use rustc_hash::FxHashSet;
use swivel_dom::{Dom, Warning};
use swivel_style::geometry::{Clip, Geometry, PaintStep};
use swivel_style::{ComputedStyle, EffectFlags, ElementId, Target};
use swivel_values::{Matrix, Rect};

use crate::convert::polygon;
use crate::display_list::{DisplayList, Shape};
use crate::images::ImageCache;
use crate::snapping::{PixelGrid, SnappedBoxes};
use crate::text::TextIndex;
use crate::{Page, Properties, limits};

pub(crate) struct Recorder<'a> {
    pub(crate) page: &'a dyn Page,
    pub(crate) dom: &'a Dom,
    pub(crate) keys: &'a Properties,
    pub(crate) geometry: &'a Geometry<'a>,
    pub(crate) grid: PixelGrid,
    pub(crate) list: DisplayList,
    pub(crate) images: ImageCache,
    pub(crate) text: TextIndex,
    /// The element whose background covers the canvas, and is not painted on its own box.
    pub(crate) canvas_source: Option<ElementId>,
    /// The patterns, masks, markers and clip paths that are being drawn, outermost first.
    open_resources: Vec<ElementId>,
    /// How many more entries may be made in lists other than the page's, and SVG elements copied.
    budget: usize,
    warnings: Vec<Warning>,
    warned: FxHashSet<String>,
}

pub(crate) fn record(page: &dyn Page, scale: f64) -> (DisplayList, Vec<Warning>) {
    let grid = PixelGrid { scale };
    let boxes = SnappedBoxes { page, grid };
    let geometry = &Geometry::new(page.engine(), page.dom(), &boxes);
    let mut recorder = Recorder {
        page,
        dom: page.dom(),
        keys: page.properties(),
        geometry,
        grid,
        list: DisplayList::default(),
        images: ImageCache::default(),
        text: TextIndex::new(page.fragments()),
        canvas_source: None,
        open_resources: Vec::new(),
        budget: limits::ENTRIES,
        warnings: Vec::new(),
        warned: FxHashSet::default(),
    };
    let mut steps = geometry.paint_steps().into_iter().peekable();
    // The opacity and filter of the root apply to the canvas too.
    let root = recorder.dom.root().map(|root| PaintStep::PushGroup(root.into()));
    if let Some(step) = steps.next_if(|step| Some(step) == root.as_ref()) {
        recorder.follow(step);
    }
    recorder.paint_canvas();
    for step in steps {
        if !recorder.is_exhausted() {
            recorder.follow(step);
        }
    }
    recorder.list.is_cut_short = recorder.is_exhausted();
    (recorder.list, recorder.warnings)
}

impl<'a> Recorder<'a> {
    fn follow(&mut self, step: PaintStep) {
        match step {
            PaintStep::Background(target) => self.paint_decorations(target),
            PaintStep::Content(target) if self.is_svg_content(target) => {
                self.paint_svg_in_place(target.element())
            }
            PaintStep::Content(target) => self.paint_box_content(target),
            PaintStep::Outline(target) => self.paint_outline(target),
            PaintStep::PushClip(clip) => self.list.push_clip(self.clip_shape(&clip)),
            PaintStep::PushGroup(target) => self.push_group(target),
            PaintStep::PushPiece(corners) => {
                let outline = polygon(corners.iter().map(|corner| corner.to_tuple().into()));
                self.list.push_clip(Shape {
                    is_antialiased: false,
                    ..Shape::new(outline, Matrix::IDENTITY)
                });
            }
            PaintStep::Pop => self.list.pop(),
            PaintStep::UnsplitPlanes(target) => {
                self.warn(
                    target,
                    "the planes of a 3D scene cross too often; some are drawn in the wrong order",
                );
            }
            _ => {}
        }
    }

    fn clip_shape(&self, clip: &Clip) -> Shape {
        let target = Some(clip.element().into()).filter(|&target| !self.is_svg_content(target));
        match target.and_then(|target| self.painted_box(target)) {
            Some(painted) if clip.follows_corners() => {
                painted.shape(&painted.whole().padding_edge())
            }
            Some(painted) => Shape::rect(painted.snap_local(clip.rect()), clip.matrix()),
            None => Shape::rect(clip.rect(), clip.matrix()),
        }
    }

    pub(crate) fn style(&self, target: impl Into<Target>) -> Option<&'a ComputedStyle> {
        self.page.engine().style(target).map(|style| &**style)
    }

    pub(crate) fn is_svg_content(&self, target: Target) -> bool {
        self.page.engine().effects(target).has(EffectFlags::SVG_CONTENT)
    }

    pub(crate) fn viewport(&self) -> Rect {
        Rect::from_size(self.page.engine().device().viewport())
    }

    /// The viewport, and as much around it as a shadow or a blur usually brings into view.
    pub(crate) fn surroundings(&self) -> Rect {
        const MARGIN: f64 = 256.0;
        self.viewport().inflate(MARGIN, MARGIN)
    }

    pub(crate) fn is_in_view(&self, rect: Rect, matrix: Matrix) -> bool {
        matrix.map_rect(rect).is_some_and(|seen| seen.intersects(&self.surroundings()))
    }

    /// An attribute as SVG animations leave it.
    pub(crate) fn attribute(&self, element: ElementId, name: &str) -> Option<&'a str> {
        self.page
            .engine()
            .animated_attribute(element, name)
            .or_else(|| self.dom.attribute(element, name))
    }

    /// The SVG element that a URL names, if it has one of these `names`.
    pub(crate) fn referent(
        &mut self,
        url: &swivel_properties::Url,
        names: &[&str],
        user: Target,
    ) -> Option<ElementId> {
        let Some(id) = url.local_id() else {
            self.omit(user, format_args!("a {} in another file", names.join(" or ")));
            return None;
        };
        let (dom, id) = (self.dom, percent_encoding::percent_decode_str(id).decode_utf8_lossy());
        let element = self.geometry.element_by_id(user.element(), &id)?;
        (dom.is_svg(element) && names.contains(&dom.local_name(element))).then_some(element)
    }

    /// What `record` draws, as a list of its own.
    pub(crate) fn record_apart(&mut self, record: impl FnOnce(&mut Self)) -> DisplayList {
        let outer = std::mem::take(&mut self.list);
        record(self);
        self.spend(self.list.entries.len());
        std::mem::replace(&mut self.list, outer)
    }

    /// Records the content of a pattern, mask, marker or clip path, unless it leads back to itself.
    pub(crate) fn record_resource(
        &mut self,
        resource: ElementId,
        record: impl FnOnce(&mut Self),
    ) -> Option<DisplayList> {
        if self.open_resources.contains(&resource) || self.is_exhausted() {
            return None;
        }
        if self.open_resources.len() >= limits::RESOURCE_DEPTH {
            let most = limits::RESOURCE_DEPTH;
            self.omit(
                resource,
                format_args!("a pattern, mask, marker or clip path within {most} others"),
            );
            return None;
        }
        self.open_resources.push(resource);
        let list = self.record_apart(record);
        self.open_resources.pop();
        Some(list)
    }

    pub(crate) fn spend(&mut self, work: usize) {
        self.budget = self.budget.saturating_sub(work);
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        self.budget == 0 || self.list.is_full()
    }

    /// Warns that something is left out.
    pub(crate) fn omit(&mut self, place: impl Into<Target>, what: impl Display) {
        self.warn(place, format_args!("not drawn: {what}"));
    }

    pub(crate) fn warn(&mut self, place: impl Into<Target>, message: impl Display) {
        let message = message.to_string();
        if self.warned.insert(message.clone()) {
            self.warnings
                .push(Warning::new(message).on_line(self.dom.line(place.into().element())));
        }
    }
}
