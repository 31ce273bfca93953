//! [Borders](https://drafts.csswg.org/css-backgrounds-3/#borders) and
//! [outlines](https://drafts.csswg.org/css-ui-4/#outline-props).

use kurbo::{BezPath, Shape as _};
use swivel_properties::border::BorderStyle;
use swivel_properties::color::Color as CssColor;
use swivel_style::{Display, Target};
use swivel_values::euclid::vec2;
use swivel_values::{Matrix, Point};
use tiny_skia::{BlendMode, Color, LineCap, Stroke, StrokeDash};

use super::rounded::CORNER_SIDES;
use super::{Edges, PaintedBox, RoundedRect, Widths};
use crate::convert::{polygon, stroke_outline};
use crate::display_list::{DisplayList, Group, Shape};
use crate::recorder::Recorder;

/// What Chromium shades in place of `currentcolor` for `inset`, `groove` and their opposites.
const RELIEF_GREY: u8 = 0xee;

#[derive(Clone, Copy, PartialEq)]
struct Line {
    style: BorderStyle,
    color: Color,
    /// Whether the light, which comes from the top left, shines on the outside of this side.
    faces_light: bool,
}

/// A border to be drawn.
struct Frame {
    outer: RoundedRect,
    widths: Widths,
    lines: [Line; 4],
    matrix: Matrix,
}

impl Recorder<'_> {
    pub(super) fn paint_border(
        &mut self,
        painted: &PaintedBox<'_>,
        edges: &Edges,
        is_native: bool,
    ) {
        if edges.border == [0.0; 4] {
            return;
        }
        let mut lines = self.border_lines(painted);
        if is_native {
            lines = lines.map(|line| Line::new(BorderStyle::Solid, line.color, 0));
        }
        Frame { outer: edges.border_edge, widths: edges.border, lines, matrix: painted.matrix }
            .draw(&mut self.list);
    }

    /// Each part of a table draws its whole border, centred on the grid line. A wider one shows
    /// around a later, thinner one, where browsers [keep only one](https://drafts.csswg.org/css-tables-3/#border-style-harmonization).
    pub(super) fn paint_collapsed_border(&mut self, painted: &PaintedBox<'_>) {
        let widths: Widths = self.keys.layout.borders.widths(painted.style).into();
        let edges = painted.whole();
        let is_table = matches!(
            self.page.engine().effects(painted.target).display(),
            Display::Table | Display::InlineTable
        );
        let outside = |side: usize| match side {
            _ if is_table => 0.0,
            1 | 2 => (widths[side] / 2.0).floor(),
            _ => (widths[side] / 2.0).ceil(),
        };
        let outer = RoundedRect::from(edges.border_edge.rect)
            .inset(std::array::from_fn(|side| -outside(side)));
        Frame { outer, widths, lines: self.border_lines(painted), matrix: painted.matrix }
            .draw(&mut self.list);
    }

    pub(crate) fn paint_outline(&mut self, target: Target) {
        /// The width of the focus ring that `auto` stands for.
        const AUTO_WIDTH: f64 = 2.0;
        let keys = self.keys.outlines;
        let (style, width) =
            match self.style(target).map(|style| (keys.style.get(style), keys.width.get(style))) {
                Some((Some(style), width)) if style.is_drawn() && width > 0.0 => (style, width),
                Some((None, _)) => (BorderStyle::Solid, AUTO_WIDTH),
                _ => return,
            };
        let Some(painted) = self.visible_box(target) else { return };
        let color = self.keys.color(&keys.color.get(painted.style), painted.style);
        let lines = std::array::from_fn(|side| Line::new(style, color, side));
        for edges in painted.fragments() {
            let outer =
                edges.border_edge.outset(self.grid.length(keys.offset.get(painted.style)) + width);
            Frame { outer, widths: [width; 4], lines, matrix: painted.matrix }.draw(&mut self.list);
        }
    }

    fn border_lines(&self, painted: &PaintedBox<'_>) -> [Line; 4] {
        let styles: [_; 4] = self.keys.layout.borders.style.get(painted.style).into();
        let colors: [_; 4] = self.keys.borders.color.get(painted.style).into();
        std::array::from_fn(|side| {
            let color = match is_relief(styles[side]) && colors[side] == CssColor::CURRENT {
                true => Color::from_rgba8(RELIEF_GREY, RELIEF_GREY, RELIEF_GREY, u8::MAX),
                false => self.keys.color(&colors[side], painted.style),
            };
            Line::new(styles[side], color, side)
        })
    }
}

fn is_relief(style: BorderStyle) -> bool {
    matches!(
        style,
        BorderStyle::Inset | BorderStyle::Outset | BorderStyle::Groove | BorderStyle::Ridge
    )
}

impl Line {
    fn new(style: BorderStyle, color: Color, side: usize) -> Self {
        Self { style, color, faces_light: is_relief(style) && matches!(side, 0 | 3) }
    }

    /// The solid bands of the line: from and to which share of its width, and in which colour.
    fn bands(self) -> Vec<(f64, f64, Color)> {
        let (lit, dark) =
            if is_relief(self.style) { shades(self.color) } else { (self.color, self.color) };
        let (raised, sunken) = if self.faces_light { (lit, dark) } else { (dark, lit) };
        match self.style {
            BorderStyle::Double => vec![(0.0, 1.0 / 3.0, lit), (2.0 / 3.0, 1.0, lit)],
            BorderStyle::Inset => vec![(0.0, 1.0, sunken)],
            BorderStyle::Outset => vec![(0.0, 1.0, raised)],
            BorderStyle::Groove => vec![(0.0, 0.5, sunken), (0.5, 1.0, raised)],
            BorderStyle::Ridge => vec![(0.0, 0.5, raised), (0.5, 1.0, sunken)],
            _ => vec![(0.0, 1.0, lit)],
        }
    }
}

/// The lit and the dark side of a colour, as Chromium has them.
fn shades(color: Color) -> (Color, Color) {
    /// Below the first luminance a colour is too dark to darken, and above the second too light to lighten.
    const RANGE: [f32; 2] = [0.0144, 0.8308];
    const STEP: f32 = 0.33;
    let shifted = |color: Color, step: f32| {
        let brightest = color.red().max(color.green()).max(color.blue());
        let shift = |channel: f32| {
            (brightest + step).clamp(0.0, 1.0)
                * if brightest > 0.0 { channel / brightest } else { 1.0 }
        };
        Color::from_rgba(
            shift(color.red()),
            shift(color.green()),
            shift(color.blue()),
            color.alpha(),
        )
        .unwrap_or(color)
    };
    // https://www.w3.org/TR/WCAG22/#dfn-relative-luminance
    let linear = |channel: f32| ((channel + 0.055) / 1.055).powf(2.4);
    match 0.2126 * linear(color.red())
        + 0.7152 * linear(color.green())
        + 0.0722 * linear(color.blue())
    {
        luminance if luminance <= RANGE[0] => {
            (shifted(shifted(color, STEP), STEP), shifted(color, STEP))
        }
        luminance if luminance > RANGE[1] => (color, shifted(color, -STEP)),
        _ => (shifted(color, STEP), shifted(color, -STEP)),
    }
}

impl Frame {
    /// Sides that look alike are drawn together, so that no seam shows where they meet.
    fn draw(&self, list: &mut DisplayList) {
        let drawn: Vec<_> = (0..4).filter(|&side| self.widths[side] > 0.0).collect();
        // Where two different sides meet within a pixel, their coverage is added up. Blending one
        // over the other would let the background show through.
        let has_joints = drawn.iter().any(|&side| {
            drawn.contains(&((side + 1) % 4)) && self.lines[side] != self.lines[(side + 1) % 4]
        });
        let outside = list.depth();
        if has_joints {
            list.push_group(Group::default());
        }
        for &side in &drawn {
            let line = self.lines[side];
            let alike: Vec<_> =
                drawn.iter().copied().filter(|&other| self.lines[other] == line).collect();
            if alike[0] != side || line.color.alpha() == 0.0 {
                continue;
            }
            let is_broken = matches!(line.style, BorderStyle::Dashed | BorderStyle::Dotted);
            let depth = list.depth();
            if has_joints {
                list.push_group(Group { blend: BlendMode::Plus, ..Group::default() });
            }
            if alike.len() < drawn.len() {
                list.push_clip(Shape::new(
                    alike.iter().flat_map(|&side| self.sector(side)).collect(),
                    self.matrix,
                ));
            }
            if is_broken {
                list.push_clip(self.band(0.0, 1.0));
                list.fill_color(
                    Shape::new(self.dashes(line.style, &alike), self.matrix),
                    line.color,
                );
            } else {
                line.bands()
                    .into_iter()
                    .for_each(|(from, to, color)| list.fill_color(self.band(from, to), color));
            }
            list.pop_to(depth);
        }
        list.pop_to(outside);
    }

    fn band(&self, from: f64, to: f64) -> Shape {
        // A line that is too thin for its bands is solid.
        let part =
            |width: f64, share: f64| if share == 1.0 { width } else { (width * share).round() };
        let start = self.widths.map(|width| part(width, from).min((width - 1.0).max(0.0)));
        let end = self.widths.map(|width| part(width, to).max(width.min(1.0)));
        Shape::new(self.outer.inset(start).ring(&self.outer.inset(end)), self.matrix).even_odd()
    }

    /// The part of the box that belongs to a side. Its bounds run from the outer corners through the
    /// inner ones, and on to the middle, since a round corner reaches that far.
    fn sector(&self, side: usize) -> BezPath {
        /// The sector starts this share of the widths outside the box, so that it trims no edge.
        const OVERSHOOT: f64 = 1.0;
        let inner = self.outer.inset(self.widths).rect;
        let mitre = |corner: usize| {
            let (across, down) = CORNER_SIDES[corner];
            let inwards = |side: usize| {
                if matches!(side, 0 | 3) { self.widths[side] } else { -self.widths[side] }
            };
            let step = vec2(inwards(across), inwards(down));
            let beyond = (inner.width() / step.x.abs()).min(inner.height() / step.y.abs()) / 2.0;
            let start = self.outer.corners()[corner];
            [
                start - step * OVERSHOOT,
                start + step * (1.0 + if beyond.is_finite() { beyond } else { 0.0 }),
            ]
        };
        let (first, second) = (mitre(side), mitre((side + 1) % 4));
        let corners = [first[0], second[0], second[1], inner.center(), first[1]];
        polygon(corners.map(|corner: Point| corner.to_tuple().into()))
    }

    /// Each straight side starts and ends with a dash. Round corners are dashed all the way round.
    fn dashes(&self, style: BorderStyle, sides: &[usize]) -> BezPath {
        let middle = self.outer.inset(self.widths.map(|width| width / 2.0));
        if !self.outer.is_square() {
            let width = self.widths.into_iter().fold(0.0, f64::max);
            return dashed(&middle.path(), width, style, true);
        }
        let along = |side: usize| {
            let mut widths = [0.0; 4];
            widths[side] = self.widths[side] / 2.0;
            let corners = self.outer.inset(widths).corners();
            let [start, end] =
                [side, (side + 1) % 4].map(|at| kurbo::Point::from(corners[at].to_tuple()));
            dashed(&kurbo::Line::new(start, end).to_path(0.0), self.widths[side], style, false)
        };
        sides.iter().copied().flat_map(along).collect()
    }
}

/// The area of a dashed or dotted line, with the gaps stretched to fit.
pub(crate) fn dashed(path: &BezPath, width: f64, style: BorderStyle, is_closed: bool) -> BezPath {
    /// Thinner lines have square dots, and longer dashes.
    const THICK: f64 = 3.0;
    /// Bounds the work: a line that would need more dashes gets longer gaps instead.
    const MOST_DASHES: f64 = 4096.0;
    let (dash, gap) = match style {
        BorderStyle::Dotted => (width, width),
        _ if width < THICK => (3.0 * width, 2.0 * width),
        _ => (2.0 * width, width),
    };
    let spanned = path.perimeter(0.1) - if is_closed { 0.0 } else { dash };
    let period = spanned / (spanned / (dash + gap)).round().clamp(1.0, MOST_DASHES);
    let is_round = style == BorderStyle::Dotted && width > THICK;
    let (intervals, offset) =
        if is_round { ([0.0, period], -width / 2.0) } else { ([dash, period - dash], 0.0) };
    let stroke = Stroke {
        width: width as f32,
        line_cap: if is_round { LineCap::Round } else { LineCap::Butt },
        dash: StrokeDash::new(intervals.map(|length| length as f32).into(), offset as f32),
        ..Stroke::default()
    };
    stroke_outline(path, &stroke, 1.0)
}
