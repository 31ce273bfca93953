//! [Backgrounds](https://drafts.csswg.org/css-backgrounds-3/#backgrounds) of boxes and of the canvas.

use std::rc::Rc;

use swivel_properties::background::{BackgroundAttachment, BackgroundBox};
use swivel_properties::image::Image;
use swivel_style::{ComputedStyle, ElementId};
use swivel_values::computed::Position;
use swivel_values::{Matrix, Rect};
use tiny_skia::MaskType;

use super::{Edges, PaintedBox};
use crate::display_list::{Group, Shape};
use crate::images::ImageLayer;
use crate::recorder::Recorder;

impl Recorder<'_> {
    /// The background of the root, or else of the body, covers the viewport and is not transformed.
    ///
    /// <https://drafts.csswg.org/css-backgrounds-3/#special-backgrounds>
    pub(crate) fn paint_canvas(&mut self) {
        let Some(root) = self.dom.root().and_then(|root| self.painted_box(root.into())) else {
            return;
        };
        let is_named = |element: ElementId, name| {
            self.dom.is_html(element) && self.dom.local_name(element) == name
        };
        let element = root.target.element();
        let body = self.dom.children(element).find(|&child| is_named(child, "body"));
        let body = body.filter(|&body| {
            is_named(element, "html")
                && !self.has_background(root.style)
                && self.page.fragments().get(body).is_some()
        });
        let source = body.unwrap_or(element);
        let Some(style) = self.style(source) else { return };
        self.canvas_source = Some(source);

        let offset =
            root.origin - self.grid.point(self.page.boxes().scroll_offset(None)).to_vector();
        let viewport = self.viewport().translate(-offset);
        let canvas = PaintedBox {
            target: source.into(),
            style,
            matrix: Matrix::translation(offset.x, offset.y, 0.0),
            ..root
        };
        let area = Shape::rect(viewport.inflate(1.0, 1.0), canvas.matrix);
        self.paint_layers(&canvas, &root.whole(), Some(viewport), |_| area.clone());
    }

    pub(super) fn paint_background(
        &mut self,
        painted: &PaintedBox<'_>,
        edges: &Edges,
        unbroken: &Edges,
    ) {
        if !self.has_background(painted.style)
            || !self.is_in_view(edges.border_edge.rect, painted.matrix)
        {
            return;
        }
        let is_fixed = self.geometry.has_fixed_background(painted.target);
        let viewport = is_fixed.then(|| painted.matrix.unmap_rect(self.viewport())).flatten();
        let depth = self.list.depth();
        if let Some(cells) = self.cell_area(painted) {
            self.list.push_clip(cells);
        }
        self.paint_layers(painted, unbroken, viewport, |clip| painted.shape(&edges.edge(clip)));
        self.list.pop_to(depth);
    }

    fn has_background(&self, style: &ComputedStyle) -> bool {
        let keys = self.keys.backgrounds;
        keys.color.declared(style).is_some_and(|color| self.keys.color(color, style).alpha() > 0.0)
            || keys
                .image
                .declared(style)
                .is_some_and(|images| images.iter().any(|image| *image != Image::None))
    }

    /// `viewport` is where a fixed layer is placed, unless that acts as one that scrolls.
    fn paint_layers(
        &mut self,
        painted: &PaintedBox<'_>,
        edges: &Edges,
        viewport: Option<Rect>,
        painting_area: impl Fn(BackgroundBox) -> Shape,
    ) -> Option<()> {
        let (keys, style) = (self.keys.backgrounds, painted.style);
        let images = keys.image.get(style);
        for (index, image) in images.iter().enumerate().rev() {
            let clip = *keys.clip.get(style).cycled(index)?;
            let depth = self.list.depth();
            if clip == BackgroundBox::Text {
                let glyphs =
                    Rc::new(self.record_apart(|recorder| recorder.paint_text_mask(painted)));
                self.list.push_group(Group {
                    masks: vec![(glyphs, MaskType::Alpha, Matrix::IDENTITY)],
                    ..Group::default()
                });
            }
            if index + 1 == images.len() {
                self.list.fill_color(
                    painting_area(clip),
                    self.keys.color(&keys.color.get(style), style),
                );
            }
            if *image != Image::None {
                let is_fixed =
                    keys.attachment.get(style).cycled(index) == Some(&BackgroundAttachment::Fixed);
                let origin = *keys.origin.get(style).cycled(index)?;
                let [x, y] = [keys.position_x, keys.position_y]
                    .map(|key| key.get(style).cycled(index).cloned());
                let layer = ImageLayer {
                    image,
                    size: keys.size.get(style).cycled(index)?.clone(),
                    position: Position::new(x?, y?),
                    repeat: *keys.repeat.get(style).cycled(index)?,
                    positioning_area: viewport
                        .filter(|_| is_fixed)
                        .unwrap_or(edges.edge(origin).rect),
                    painting_area: painting_area(clip),
                };
                self.paint_image_layer(&layer, painted.target, style);
            }
            self.list.pop_to(depth);
        }
        Some(())
    }
}
