//! [Replaced elements](https://html.spec.whatwg.org/#replaced-elements), and SVG's `image`.

use swivel_layout::SvgNode;
use swivel_style::geometry::SvgViewport;
use swivel_style::{ElementId, Target};
use swivel_values::{Matrix, Rect};

use super::PaintedBox;
use crate::Embedded;
use crate::display_list::{DisplayList, Shape};
use crate::images::{Source, sizing};
use crate::recorder::Recorder;
use crate::svg::clips_to_viewport;

impl<'a> Recorder<'a> {
    pub(super) fn paint_replaced(&mut self, painted: &PaintedBox<'a>) {
        let (dom, element) = (self.dom, painted.target.element());
        let content_edge = painted.whole().content_edge();
        let area = content_edge.rect;
        if area.is_empty() || !self.is_in_view(area, painted.matrix) {
            return;
        }
        let (rect, content) = match (dom.local_name(element), self.page.image(element)) {
            // No script runs, so a canvas is blank.
            ("button" | "canvas" | "svg", _) => return,
            (_, Some(image)) => {
                let Some(file) = self.image_file(image.url(), painted.target) else { return };
                let (keys, style) = (self.keys.layout.replaced, painted.style);
                let size = sizing::fitted(
                    sizing::scaled(image.natural_size(), style.zoom()),
                    keys.object_fit.get(style),
                    area.size,
                );
                let corner = keys
                    .object_position
                    .get(style)
                    .resolve(Rect::new(area.origin, area.size - size));
                let rect = self.grid.rect(Rect::new(corner, size));
                (
                    rect,
                    self.record_apart(|it| {
                        it.paint_image(&Source::File(file), rect.size, painted.target, style)
                    }),
                )
            }
            ("iframe", _) => (area, self.frame_content(element, area).unwrap_or_default()),
            ("input" | "meter" | "progress" | "select" | "textarea", _) => {
                return self.paint_control(painted);
            }
            ("img", _) => return self.omit_image(element),
            (name, _) => return self.omit(element, format_args!("the content of <{name}>")),
        };
        self.list.push_clip(painted.shape(&content_edge));
        self.list.append(
            &content,
            painted.matrix * Matrix::translation(rect.min_x(), rect.min_y(), 0.0),
        );
        self.list.pop();
    }

    fn omit_image(&mut self, element: ElementId) {
        let names_file =
            ["src", "srcset"].iter().any(|name| self.dom.attribute(element, name).is_some());
        if names_file || self.dom.href(element).is_some() {
            self.omit(element, "images that are broken or on the network");
        }
    }

    /// <https://html.spec.whatwg.org/#process-the-iframe-attributes>
    fn frame_content(&mut self, frame: ElementId, area: Rect) -> Option<DisplayList> {
        let (resources, user) = (self.page.resources(), Target::from(frame));
        if let Some(markup) = self.dom.attribute(frame, "srcdoc") {
            // The byte order mark says that this is UTF-8.
            let (url, text) = (resources.base_url(self.dom), format!("\u{feff}{markup}"));
            let embedded = Embedded {
                url: url.as_ref(),
                bytes: text.as_bytes(),
                size: area.size,
                is_image: false,
            };
            return Some(self.embed(&embedded, user));
        }
        let source =
            self.dom.attribute(frame, "src").filter(|source| !source.trim_ascii().is_empty())?;
        let url = self.resolve_url(source, None, user).filter(|url| url.scheme() != "about")?;
        let file = resources
            .load(&url)
            .map_err(|error| self.omit_file(user, &resources.name(&url), error.message()))
            .ok()?;
        Some(self.embed(
            &Embedded { url: Some(&url), bytes: file.bytes(), size: area.size, is_image: false },
            user,
        ))
    }

    /// <https://svgwg.org/svg2-draft/embedded.html#ImageElement>
    pub(crate) fn paint_svg_image(&mut self, node: &SvgNode<'a>, matrix: Matrix) -> Option<()> {
        let (element, frame) = (node.element(), node.fill_box());
        let Some(image) = self.page.image(element) else {
            self.omit_image(element);
            return None;
        };
        let (style, file) = (self.style(element)?, self.image_file(image.url(), element.into())?);
        let size = sizing::concrete_size(file.natural, [None; 2], frame.size);
        let view_box = format!("0 0 {} {}", size.width, size.height);
        let viewport = SvgViewport::new(
            frame,
            Some(&view_box),
            self.attribute(element, "preserveAspectRatio"),
        );
        let content = self
            .record_apart(|it| it.paint_image(&Source::File(file), size, element.into(), style));
        let depth = self.list.depth();
        if clips_to_viewport(style) || frame.is_empty() {
            self.list.push_clip(Shape::rect(frame, matrix));
        }
        self.list.append(&content, matrix * viewport.matrix());
        self.list.pop_to(depth);
        Some(())
    }
}
