//! Fits a scene into a panel, and draws it on a grid.

use swivel_values::{Point, Rect};

use super::scene::{Figure, Scene};
use super::svg::{Svg, path};
use super::{AFTER, BEFORE, BLUE, GREY, PLOT, RED, REFERENCE};
use crate::explain::words;

/// The room between the figures and the edge of the plot.
const PADDING: f64 = 28.0;
/// The least room between grid lines.
const GRID_GAP: f64 = 56.0;
/// A reference box is shown whole only if that shrinks the figures no more than this.
const MOST_SHRINKING: f64 = 4.0;
/// A figure smaller than this gets a ring, so that it can be found.
const SMALLEST_FIGURE: f64 = 7.0;
/// Shorter arrows and spokes would be clutter.
const SHORTEST_LINE: f64 = 24.0;
/// Points of the document beyond this are drawn at it, so that no size overflows.
const FARTHEST: f64 = 1e300;

/// From the scene's coordinates to the panel's.
#[derive(Clone, Copy)]
struct View {
    centre: Point,
    scale: f64,
}

impl View {
    fn of(scene: &Scene) -> Self {
        let figures = scene.before.outline.iter().chain(&scene.after.outline).chain(&scene.origin);
        let close = Self::around(figures.clone());
        let wide = Self::around(figures.chain(&scene.reference));
        if close.scale <= wide.scale * MOST_SHRINKING { wide } else { close }
    }

    fn around<'a>(points: impl Iterator<Item = &'a Point>) -> Self {
        let limit = Point::splat(FARTHEST);
        let bounds = Rect::from_points(points.map(|point| point.clamp(-limit, limit)));
        let room = PLOT.inflate(-PADDING, -PADDING);
        let scale = (room.width() / bounds.width()).min(room.height() / bounds.height());
        Self { centre: bounds.center(), scale: if scale.is_finite() { scale } else { 1.0 } }
    }

    fn place(self, point: Point) -> Point {
        PLOT.center() + (point - self.centre) * self.scale
    }

    fn place_all(self, points: &[Point]) -> Vec<Point> {
        // Renderers fail on outlines far beyond the canvas, as a large reference box can be.
        let near = PLOT.inflate(PLOT.width(), PLOT.height());
        points.iter().map(|&point| self.place(point).clamp(near.min(), near.max())).collect()
    }

    /// The round numbers within `length` px around `centre`.
    fn ticks(self, centre: f64, length: f64) -> impl Iterator<Item = f64> {
        let least = GRID_GAP / self.scale;
        let power = 10_f64.powf(least.log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|factor| factor * power);
        let step = steps.into_iter().find(|&step| step >= least).unwrap_or(10.0 * power);
        let reach = length / 2.0 / self.scale;
        let first = ((centre - reach) / step).ceil();
        let ticks =
            (0..=(length / GRID_GAP) as u32).map(move |count| (first + f64::from(count)) * step);
        ticks.filter(move |&tick| tick <= centre + reach)
    }
}

impl Svg {
    pub(super) fn plot(&mut self, scene: &Scene) {
        let view = View::of(scene);
        self.grid(view);
        self.add(r##"<g clip-path="url(#plot)">"##);
        self.polygon(&view.place_all(&scene.reference), REFERENCE);
        self.figure(view, &scene.before, BEFORE, GREY);
        self.figure(view, &scene.after, AFTER, BLUE);
        let [origin, pivot] = [scene.origin, scene.pivot].map(|point| Some(view.place(point?)));
        if let Some((from, to)) = scene.before.centre.zip(scene.after.centre) {
            self.movement(
                view.place(from),
                view.place(to),
                pivot.or(origin).filter(|_| scene.is_turn),
            );
        }
        if let Some(pivot) = pivot.filter(|&pivot| PLOT.contains(pivot)) {
            self.circle(pivot, 3.5, &format!(r#"fill="{RED}""#));
        }
        if let Some(origin) = origin {
            self.origin_mark(origin);
        }
        self.add("</g>");
    }

    fn grid(&mut self, view: View) {
        let colour =
            |tick: f64| if tick == 0.0 { r##"stroke="#cbd5e1""## } else { r##"stroke="#e8edf3""## };
        for tick in view.ticks(view.centre.x, PLOT.width()) {
            let x = view.place(Point::new(tick, 0.0)).x;
            self.polygon(&[Point::new(x, PLOT.min_y()), Point::new(x, PLOT.max_y())], colour(tick));
            let at = Point::new(x, PLOT.max_y() + 15.0);
            self.text(at, GREY, r#"font-size="10" text-anchor="middle""#, &words::number(tick));
        }
        for tick in view.ticks(view.centre.y, PLOT.height()) {
            let y = view.place(Point::new(0.0, tick)).y;
            self.polygon(&[Point::new(PLOT.min_x(), y), Point::new(PLOT.max_x(), y)], colour(tick));
            let at = Point::new(PLOT.min_x() - 6.0, y + 3.5);
            self.text(at, GREY, r#"font-size="10" text-anchor="end""#, &words::number(tick));
        }
    }

    fn figure(&mut self, view: View, figure: &Figure, attributes: &str, colour: &str) {
        let outline = view.place_all(&figure.outline);
        self.polygon(&outline, attributes);
        self.polygon(
            &view.place_all(&figure.letter),
            &format!(r#"fill="{colour}" fill-opacity=".3""#),
        );
        let bounds = Rect::from_points(&outline);
        if !outline.is_empty() && bounds.width().max(bounds.height()) < SMALLEST_FIGURE {
            self.circle(bounds.center(), 2.0, &format!(r#"fill="{colour}""#));
            self.circle(bounds.center(), 12.0, attributes);
        }
    }

    /// An arrow from centre to centre. It follows the circle, the short way round, if the centre
    /// swings about the pivot.
    fn movement(&mut self, from: Point, to: Point, pivot: Option<Point>) {
        if from.distance_to(to) < SHORTEST_LINE {
            return;
        }
        let is_hub = |pivot: &Point| (pivot.distance_to(from) - pivot.distance_to(to)).abs() < 0.5;
        let (curve, heading) = match pivot.filter(is_hub) {
            Some(hub) => {
                let spoke = format!(r#"stroke="{RED}" stroke-opacity=".35""#);
                self.polygon(&[hub, from], &spoke);
                self.polygon(&[hub, to], &spoke);
                let (radius, arm) = (hub.distance_to(to), to - hub);
                let is_clockwise = (from - hub).cross(arm) >= 0.0;
                let tangent = Point::new(-arm.y, arm.x).to_vector();
                let arc = format!("A{radius:.1} {radius:.1} 0 0 {}", u8::from(is_clockwise));
                (arc, if is_clockwise { tangent } else { -tangent })
            }
            None => ("L".into(), to - from),
        };
        let (start, end) =
            (format!("{:.1} {:.1}", from.x, from.y), format!("{:.1} {:.1}", to.x, to.y));
        self.add(format!(
            r#"<path d="M{start}{curve} {end}" fill="none" stroke="{BLUE}" stroke-width="1.25"/>"#
        ));
        let back = heading.with_length(-9.0);
        let side = Point::new(-back.y, back.x).to_vector() * 0.4;
        self.add(format!(
            r#"<path d="{}" fill="{BLUE}"/>"#,
            path(&[to, to + back + side, to + back - side])
        ));
    }
}
