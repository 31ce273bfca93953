//! The picture: for each element a panel with its box before and after the transform, and with its
//! place on the painted page.

mod camera;
mod page;
mod plot;
mod scene;
mod svg;

use swivel_document::explain::{Explanation, Frame, Severity};
use swivel_document::{Document, Error, Styled};
use swivel_values::{Point, Rect, Size};

use super::words;
use camera::Camera;
use page::PageView;
use scene::Scene;
use svg::{Svg, corners, path};

pub(super) const MOST_PANELS: usize = 24;

const PANEL: Size = Size::new(1120.0, 580.0);
const MARGIN: f64 = 20.0;
const PLOT: Rect = Rect::new(Point::new(64.0, 68.0), Size::new(476.0, 340.0));
const LEGEND_TOP: f64 = 450.0;
const REMARK_TOP: f64 = 526.0;
const LINE_HEIGHT: f64 = 18.0;
/// How many characters of the widest common fonts fit across half a panel.
const LINE_CHARS: usize = 72;
const VALUE_CHARS: usize = 64;
const REMARK_LINES: usize = 3;

const INK: &str = "#0f172a";
const GREY: &str = "#64748b";
const BLUE: &str = "#2563eb";
const RED: &str = "#e11d48";
const AMBER: &str = "#b45309";

const BEFORE: &str = r##"class="before" fill="#64748b" fill-opacity=".1" stroke="#64748b" stroke-width="1.5" stroke-dasharray="5 3""##;
const AFTER: &str =
    r##"class="after" fill="#2563eb" fill-opacity=".16" stroke="#2563eb" stroke-width="2""##;
const REFERENCE: &str = r##"class="reference" fill="none" stroke="#d97706" stroke-width="1.5" stroke-dasharray="1.5 3""##;

/// The picture, and what its painter left out. The document must be loaded for painting.
pub(super) fn render(
    document: &mut Document,
    explanations: &[Explanation],
) -> Result<(String, Vec<String>), Error> {
    let (count, mut camera) = (explanations.len().max(1), Camera::default());
    let columns = if count < 4 { 1 } else { 2 };
    let (width, height) =
        (columns as f64 * PANEL.width, count.div_ceil(columns) as f64 * PANEL.height);
    let mut svg = Svg::default();
    svg.add(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="system-ui, 'DejaVu Sans', sans-serif" font-size="12" stroke-linejoin="round">"#
    ));
    svg.add("<title>Boxes before and after their transforms</title>");
    for (id, area) in [("plot", PLOT), ("page", page::WINDOW)] {
        svg.add(format!(r#"<clipPath id="{id}"><path d="{}"/></clipPath>"#, path(&corners(area))));
    }
    svg.add(r#"<rect width="100%" height="100%" fill="white"/>"#);
    if explanations.is_empty() {
        svg.text(PLOT.center(), GREY, r#"text-anchor="middle""#, "No element to draw.");
    }
    for (position, explanation) in explanations.iter().enumerate() {
        let (column, row) = ((position % columns) as f64, (position / columns) as f64);
        svg.add(format!(
            r#"<g transform="translate({} {})">"#,
            column * PANEL.width,
            row * PANEL.height
        ));
        svg.panel(explanation);
        let look = |camera: &mut _, styled: &Styled<'_>| PageView::new(styled, explanation, camera);
        svg.page(&camera.aim(document, explanation.subject.target, look)?);
        svg.add("</g>");
    }
    svg.add("</svg>");
    Ok((svg.0, camera.warnings))
}

impl Svg {
    fn panel(&mut self, explanation: &Explanation) {
        let card = Rect::from_size(PANEL).inflate(-6.0, -6.0);
        self.polygon(&corners(card), r##"fill="none" stroke="#e2e8f0""##);
        self.heading(explanation);
        self.polygon(&corners(PLOT), r##"fill="#f8fafc" stroke="#cbd5e1""##);
        if let Some(frame) = &explanation.frame {
            let scene = Scene::new(frame, explanation.matrix);
            self.plot(&scene);
            self.legend(frame, &scene);
        } else {
            let message = "There is no transformable box to draw.";
            self.text(PLOT.center(), GREY, r#"text-anchor="middle""#, message);
        }
        self.remark(explanation);
    }

    fn heading(&mut self, explanation: &Explanation) {
        const TITLE_CHARS: usize = 26;
        let subject = &explanation.subject;
        let title = words::one_line(&subject.label, TITLE_CHARS);
        self.text(Point::new(MARGIN, 32.0), INK, r#"font-size="16" font-weight="bold""#, &title);
        if let Some(location) = &subject.location {
            let file =
                location.file.as_deref().and_then(|file| file.file_name()).unwrap_or_default();
            let place = format!(
                "{}:{}",
                words::one_line(&file.to_string_lossy(), TITLE_CHARS),
                location.line
            );
            self.text(Point::new(PLOT.max_x(), 32.0), GREY, r#"text-anchor="end""#, &place);
        }
        let functions = explanation.functions();
        let functions = if functions.is_empty() { "no transform applies" } else { &functions };
        let font = r#"font-family="ui-monospace, 'DejaVu Sans Mono', monospace""#;
        self.text(Point::new(MARGIN, 53.0), BLUE, font, functions);
    }

    fn legend(&mut self, frame: &Frame, scene: &Scene) {
        let bounds = |outline: &[Point]| words::rect(Rect::from_points(outline));
        let seen = if scene.is_in_viewport { ", as seen in the viewport" } else { "" };
        let after = match &scene.after {
            after if after.outline.is_empty() => "wholly behind the viewer".into(),
            after if after.is_cut => "reaches behind the viewer, and is cut off here".into(),
            after if after.outline == scene.before.outline => "the same".into(),
            after => format!("within {}", bounds(&after.outline)),
        };
        let before = match scene.before.outline.as_slice() {
            [] => "wholly behind the viewer".into(),
            outline => bounds(outline) + seen,
        };
        let (reference_swatch, reference) = if scene.reference.is_empty() {
            (BEFORE, format!("its own {}", frame.reference))
        } else {
            (REFERENCE, format!("{}, {}", frame.reference, words::rect(frame.reference_box)))
        };
        let mut origin =
            words::point(frame.origin) + if scene.is_in_viewport { " in its own box" } else { "" };
        if let Some(pivot) = words::shifted_pivot(frame) {
            origin += &format!("; it turns around the dot at {}", words::point(pivot));
        }
        let rows = [
            (Some(BEFORE), "before", before),
            (Some(AFTER), "after", after),
            (None, "origin", origin),
            (Some(reference_swatch), "reference", reference),
        ];
        for (row, (swatch, name, value)) in rows.into_iter().enumerate() {
            let baseline = LEGEND_TOP + row as f64 * LINE_HEIGHT;
            let sample = Rect::new(Point::new(MARGIN, baseline - 9.5), Size::new(20.0, 10.0));
            match swatch {
                Some(attributes) => self.polygon(&corners(sample), attributes),
                None => self.origin_mark(sample.center()),
            }
            self.text(Point::new(MARGIN + 30.0, baseline), INK, "", name);
            self.text(
                Point::new(MARGIN + 100.0, baseline),
                GREY,
                "",
                &words::one_line(&value, VALUE_CHARS),
            );
        }
    }

    /// The first warning, under the legend.
    fn remark(&mut self, explanation: &Explanation) {
        let warning =
            explanation.findings.first().filter(|each| each.severity == Severity::Warning);
        let Some(warning) = warning else { return };
        let message = words::one_line(&warning.message, LINE_CHARS * REMARK_LINES);
        let mut lines = words::wrap(&message, LINE_CHARS);
        // What does not fit joins the last line, which is then cut.
        let overflow = lines.split_off(lines.len().min(REMARK_LINES - 1)).join(" ");
        for (row, line) in lines.into_iter().chain([overflow.into()]).enumerate() {
            let baseline = REMARK_TOP + row as f64 * LINE_HEIGHT;
            self.text(Point::new(MARGIN, baseline), AMBER, "", &line);
        }
    }
}
