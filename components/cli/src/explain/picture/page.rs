//! The painted page, with the element and those that its findings are about.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use swivel_document::explain::{Explanation, Subject};
use swivel_document::{Styled, View};
use swivel_values::{Point, Rect, Size};

use super::camera::Camera;
use super::svg::{Svg, corners, path};
use super::{AMBER, BLUE, GREY, INK, LEGEND_TOP, LINE_HEIGHT, RED};
use crate::explain::words;

/// Where the page is shown in a panel.
pub(super) const WINDOW: Rect = Rect::new(Point::new(570.0, 68.0), Size::new(530.0, 340.0));
/// How much of the page around the outlined elements is shown, in its own px.
const SURROUNDINGS: f64 = 40.0;
const MOST_MAGNIFICATION: f64 = 4.0;
/// The page is shrunk further only to fit the element itself. A large ancestor is cut off instead.
const LEAST_MAGNIFICATION: f64 = 0.25;
/// Pixels of the embedded picture for each px of the panel, for dense screens.
const DENSITY: f64 = 2.0;
const MOST_RELATED: usize = 3;
const LABEL_CHARS: usize = 56;

pub(super) struct PageView {
    /// In the coordinates of the viewport.
    area: Rect,
    /// What is painted of it, with its PNG.
    painted: Option<(Rect, Vec<u8>)>,
    /// The explained element comes first.
    outlines: Vec<Outline>,
}

struct Outline {
    corners: Option<[Point; 4]>,
    /// `element` for the explained element. For another, what it does to that element.
    role: &'static str,
    label: String,
}

impl PageView {
    pub(super) fn new(styled: &Styled<'_>, explanation: &Explanation, camera: &mut Camera) -> Self {
        let outlines = outlines(&styled.view(), explanation);
        let area = area(&outlines, styled.engine().device().viewport());
        let painted = camera.shoot(styled, area, DENSITY * WINDOW.width() / area.width());
        Self { area, painted, outlines }
    }

    fn place(&self, point: Point) -> Point {
        // Renderers fail on outlines far beyond the canvas.
        let near = WINDOW.inflate(16.0 * WINDOW.width(), 16.0 * WINDOW.height());
        let placed =
            WINDOW.origin + (point - self.area.origin) * (WINDOW.width() / self.area.width());
        placed.clamp(near.min(), near.max())
    }
}

fn outlines(view: &View<'_>, explanation: &Explanation) -> Vec<Outline> {
    let related = explanation.findings.iter().flat_map(|finding| &finding.related);
    let mut subjects: Vec<(&str, &Subject)> = vec![("element", &explanation.subject)];
    let block = explanation.containing_block.iter().filter(|block| !block.causes.is_empty());
    let block = block.filter_map(|block| Some(("contains", block.ancestor.as_ref()?)));
    for (role, subject) in related.map(|each| (each.relation, &each.subject)).chain(block) {
        if subjects.len() <= MOST_RELATED && subjects.iter().all(|(_, known)| *known != subject) {
            subjects.push((role, subject));
        }
    }
    let outline = |(role, subject): (&'static str, &Subject)| Outline {
        corners: view.corners(subject.target).filter(|all| all.iter().all(|it| it.is_finite())),
        role,
        label: subject.label.clone(),
    };
    subjects.into_iter().map(outline).collect()
}

/// The part of the page to show, in the shape of the window.
fn area(outlines: &[Outline], viewport: Size) -> Rect {
    /// About where browsers' layout saturates.
    const FARTHEST: Point = Point::new(33_554_432.0, 33_554_432.0);
    let bounds = |outlines: &[Outline]| {
        let points = outlines.iter().filter_map(|each| each.corners).flatten();
        let points: Vec<_> = points.map(|point| point.clamp(-FARTHEST, FARTHEST)).collect();
        let rect =
            if points.is_empty() { Rect::from_size(viewport) } else { Rect::from_points(points) };
        rect.inflate(SURROUNDINGS, SURROUNDINGS)
    };
    let fit = |rect: Rect| (WINDOW.width() / rect.width()).min(WINDOW.height() / rect.height());
    let own = bounds(&outlines[..1]);
    // Nothing is painted beyond the viewport, so a tall ancestor is not followed there.
    let painted = Rect::from_size(viewport).inflate(SURROUNDINGS, SURROUNDINGS);
    let all = bounds(outlines).intersection(&painted).map_or(own, |all| all.union(&own));
    let (centre, scale) = match fit(all) {
        scale if scale >= LEAST_MAGNIFICATION => (all.center(), scale.min(MOST_MAGNIFICATION)),
        _ => (own.center(), fit(own).min(LEAST_MAGNIFICATION)),
    };
    let size = WINDOW.size / scale;
    Rect::new(centre - size.to_vector() / 2.0, size)
}

impl Svg {
    pub(super) fn page(&mut self, view: &PageView) {
        let x = WINDOW.min_x();
        let title = format!("On the page, {} of the viewport", words::rect(view.area.round()));
        self.text(Point::new(x, 53.0), GREY, "", &title);
        self.polygon(&corners(WINDOW), r##"fill="#e2e8f0""##);
        if let Some((area, png)) = &view.painted {
            let (Point { x, y, .. }, end) = (view.place(area.min()), view.place(area.max()));
            let (width, height) = (end.x - x, end.y - y);
            let data = STANDARD.encode(png);
            self.add(format!(
                r#"<image x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" preserveAspectRatio="none" clip-path="url(#page)" href="data:image/png;base64,{data}"/>"#
            ));
        }
        self.polygon(&corners(WINDOW), r##"fill="none" stroke="#cbd5e1""##);
        for (row, Outline { corners: own, role, label }) in view.outlines.iter().enumerate().rev() {
            let style = match *role {
                "element" => format!(r#"fill="{BLUE}" fill-opacity=".1" stroke="{BLUE}""#),
                "covers" => format!(r#"fill="none" stroke="{RED}" stroke-dasharray="2 3""#),
                _ => format!(r#"fill="none" stroke="{AMBER}" stroke-dasharray="7 4""#),
            };
            if let Some(own) = own {
                let outline = path(&own.map(|point| view.place(point)));
                self.add(format!(r#"<path class="{role}" d="{outline}" {style} stroke-width="2" clip-path="url(#page)"/>"#));
            }
            let baseline = LEGEND_TOP + row as f64 * LINE_HEIGHT;
            self.polygon(
                &corners(Rect::new(Point::new(x, baseline - 9.5), Size::new(20.0, 10.0))),
                &style,
            );
            self.text(
                Point::new(x + 30.0, baseline),
                INK,
                "",
                &if row == 0 { role.to_string() } else { format!("{role} it") },
            );
            let remark = if own.is_some() { "" } else { ", which has no box to outline" };
            self.text(
                Point::new(x + 120.0, baseline),
                GREY,
                "",
                &(words::one_line(label, LABEL_CHARS) + remark),
            );
        }
    }
}
