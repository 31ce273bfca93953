//! Form controls, in the plain look that Chromium gives them.

use swivel_properties::color::Color as CssColor;
use swivel_properties::replaced::Appearance;
use swivel_style::{ComputedStyle, Float, Pseudo, State, Target, Tree};
use swivel_values::euclid::{rect, vec2};
use swivel_values::{Rect, Size};
use tiny_skia::{Color, Stroke};

use super::{Edges, PaintedBox, RoundedRect};
use crate::convert::{polygon, stroke_outline, unit_square_to};
use crate::display_list::Shape;
use crate::recorder::Recorder;

/// The border colour of the user-agent sheet.
const FRAME: u32 = 0x767676;
const ACCENT: u32 = 0x0075ff;
const TRACK: u32 = 0xefefef;
const CORNER_RADIUS: f64 = 2.0;
const TRACK_HEIGHT: f64 = 8.0;

fn rgb(hex: u32) -> Color {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color::from_rgba8(red, green, blue, u8::MAX)
}

fn rounded(rect: Rect, radius: f64) -> RoundedRect {
    RoundedRect::new(rect, [Size::splat(radius); 4])
}

impl Recorder<'_> {
    fn is_native(&self, painted: &PaintedBox<'_>) -> bool {
        self.keys.layout.replaced.appearance.get(painted.style) != Appearance::None
    }

    /// A field or button whose border no author has styled has a thin, slightly round one.
    pub(super) fn native_edges(&self, painted: &PaintedBox<'_>, edges: &Edges) -> Option<Edges> {
        let color =
            || self.keys.color(&self.keys.borders.color.top.get(painted.style), painted.style);
        let is_plain =
            self.is_native(painted) && edges.border[0] > 0.0 && edges.border_edge.is_square();
        (is_plain && color().to_color_u8() == rgb(FRAME).to_color_u8()).then(|| Edges {
            border_edge: rounded(edges.border_edge.rect, CORNER_RADIUS),
            border: [1.0; 4],
            ..*edges
        })
    }

    /// The border of a fieldset runs through the middle of its legend, and stops on either side.
    /// This gives the edges to paint, and the rectangle to leave out of the border.
    ///
    /// <https://html.spec.whatwg.org/#the-fieldset-and-legend-elements>
    pub(super) fn around_legend(
        &self,
        painted: &PaintedBox<'_>,
        edges: &Edges,
    ) -> Option<(Edges, Rect)> {
        let (dom, element) = (self.dom, painted.target.element());
        if painted.target.pseudo().is_some() || dom.local_name(element) != "fieldset" {
            return None;
        }
        let is_in_flow = |style: &ComputedStyle| {
            !style.position().is_out_of_flow() && style.float() == Float::None
        };
        let legends = dom.children(element).filter(|&child| dom.local_name(child) == "legend");
        let legend = legends
            .filter(|&it| self.style(it).is_some_and(is_in_flow))
            .find_map(|it| self.page.fragments().get(it))?;
        let gap = painted.snap(legend.css_box().border_box());
        let drop = self.grid.length((gap.center().y - edges.border[0] / 2.0).max(0.0).floor());
        let rect = RoundedRect::from(edges.border_edge.rect).inset([drop, 0.0, 0.0, 0.0]).rect;
        Some((
            Edges { border_edge: RoundedRect::new(rect, edges.border_edge.radii), ..*edges },
            gap,
        ))
    }

    pub(super) fn paint_control(&mut self, painted: &PaintedBox<'_>) {
        let (dom, element) = (self.dom, painted.target.element());
        let kind = match dom.local_name(element) {
            "input" => dom.attribute(element, "type").unwrap_or_default().to_ascii_lowercase(),
            name => name.to_owned(),
        };
        let area = painted.whole().content_edge().rect;
        let number = |name| dom.attribute(element, name)?.trim().parse::<f64>().ok();
        let share = |max: f64, default: f64| {
            let (min, max) = (number("min").unwrap_or(0.0), number("max").unwrap_or(max));
            number("value")
                .map(|value| (value - min) / (max - min))
                .filter(|share| share.is_finite())
                .unwrap_or(default)
                .clamp(0.0, 1.0)
        };
        match &*kind {
            "checkbox" | "radio" | "range" | "meter" | "progress" if !self.is_native(painted) => {}
            "checkbox" | "radio" => self.paint_toggle(painted, area, kind == "radio"),
            "meter" | "progress" => self.paint_track(painted, area, share(1.0, 0.0)),
            "range" => {
                let (share, size) = (share(100.0, 0.5), area.height());
                self.paint_track(painted, area, share);
                let thumb =
                    rect(area.min_x() + (area.width() - size) * share, area.min_y(), size, size);
                self.list.fill_color(painted.shape(&rounded(thumb, size)), rgb(ACCENT));
            }
            "color" | "date" | "datetime-local" | "file" | "month" | "time" | "week" => {
                self.omit(element, format_args!("the inside of <input type={kind}>"));
            }
            _ => self.paint_control_text(painted, area, &kind),
        }
    }

    /// The value of a field, the label of a button or the choice of a menu.
    fn paint_control_text(&mut self, painted: &PaintedBox<'_>, area: Rect, kind: &str) {
        /// A menu's text starts this far inside it.
        const MENU_INDENT: f64 = 4.0;
        let (dom, element) = (self.dom, painted.target.element());
        let value = dom.attribute(element, "value");
        let text = match kind {
            "submit" => value.unwrap_or("Submit").to_owned(),
            "reset" => value.unwrap_or("Reset").to_owned(),
            "password" => "•".repeat(value.unwrap_or_default().chars().count()),
            "textarea" => dom.child_text(element),
            // The options of a list box have boxes of their own.
            "select" if painted.has_content() => return,
            "select" => {
                let options =
                    || dom.descendants(element).filter(|&it| dom.local_name(it) == "option");
                let chosen = options()
                    .filter(|&it| dom.state(it).contains(State::CHECKED))
                    .last()
                    .or(options().next());
                let text = chosen.map(|option| dom.text_content(option)).unwrap_or_default();
                Vec::from_iter(text.split_ascii_whitespace()).join(" ")
            }
            _ => value.unwrap_or_default().to_owned(),
        };
        let placeholder = dom.attribute(element, "placeholder").filter(|_| text.is_empty());
        let styled = Target::new(element, placeholder.map(|_| Pseudo::Placeholder));
        self.list.push_clip(painted.shape(&painted.whole().padding_edge()));
        for (index, line) in placeholder.unwrap_or(&text).lines().enumerate() {
            let Some(run) = self.page.label(styled, line) else { break };
            let metrics = run.font().metrics();
            let (ascent, height) =
                (f64::from(metrics.ascent), f64::from(metrics.ascent + metrics.descent));
            let top = match kind {
                "textarea" => index as f64 * f64::from(metrics.line_spacing),
                _ => ((area.height() - height) / 2.0).floor(),
            };
            let left = match kind {
                "button" | "reset" | "submit" => (area.width() - run.width()) / 2.0,
                "select" if self.is_native(painted) => MENU_INDENT,
                _ => 0.0,
            };
            if kind == "textarea" && run.width() > area.width() {
                self.omit(element, "line breaks within the lines of a textarea");
            }
            let start = area.origin.to_vector() + painted.origin + vec2(left, top + ascent);
            self.paint_run(&run.translated(start), painted);
        }
        self.list.pop();
        if kind == "select" && self.is_native(painted) {
            let tip = kurbo::Point::new(area.max_x() - 2.0 * MENU_INDENT, area.center().y + 2.0);
            let arrow = Rect::new((tip.x - 4.0, tip.y - 4.0).into(), Size::new(8.0, 4.0));
            let color = self.keys.color(&CssColor::CURRENT, painted.style);
            self.paint_stroke(painted, arrow, [(0.0, 0.0), (0.5, 1.0), (1.0, 0.0)], 2.0, color);
        }
    }

    /// A line through three points, which are given as shares of `area`.
    fn paint_stroke(
        &mut self,
        painted: &PaintedBox<'_>,
        area: Rect,
        points: [(f64, f64); 3],
        width: f64,
        color: Color,
    ) {
        let mut line =
            polygon(points.map(|point| unit_square_to(area) * kurbo::Point::from(point)));
        line.pop();
        let stroke = Stroke { width: width as f32, ..Stroke::default() };
        self.list
            .fill_color(Shape::new(stroke_outline(&line, &stroke, 1.0), painted.matrix), color);
    }

    fn paint_framed(
        &mut self,
        painted: &PaintedBox<'_>,
        area: &RoundedRect,
        frame: Color,
        inside: Color,
    ) {
        self.list.fill_color(painted.shape(area), frame);
        self.list.fill_color(painted.shape(&area.outset(-1.0)), inside);
    }

    fn paint_toggle(&mut self, painted: &PaintedBox<'_>, area: Rect, is_radio: bool) {
        let outline = rounded(area, if is_radio { area.width() } else { CORNER_RADIUS });
        if !self.dom.state(painted.target.element()).contains(State::CHECKED) {
            self.paint_framed(painted, &outline, rgb(FRAME), Color::WHITE);
        } else if is_radio {
            self.paint_framed(painted, &outline, rgb(ACCENT), Color::WHITE);
            self.list.fill_color(painted.shape(&outline.outset(-0.2 * area.width())), rgb(ACCENT));
        } else {
            self.list.fill_color(painted.shape(&outline), rgb(ACCENT));
            self.paint_stroke(
                painted,
                area,
                [(0.2, 0.5), (0.4, 0.7), (0.8, 0.2)],
                0.16 * area.height(),
                Color::WHITE,
            );
        }
    }

    /// A bar that is filled up to a `share` of its length.
    fn paint_track(&mut self, painted: &PaintedBox<'_>, area: Rect, share: f64) {
        let track =
            rounded(area.inflate(0.0, (TRACK_HEIGHT - area.height()).min(0.0) / 2.0), TRACK_HEIGHT);
        self.paint_framed(painted, &track, rgb(FRAME), rgb(TRACK));
        let filled =
            Rect::new(track.rect.origin, Size::new(area.width() * share, track.rect.height()));
        self.list.fill_color(painted.shape(&rounded(filled, TRACK_HEIGHT)), rgb(ACCENT));
    }
}
