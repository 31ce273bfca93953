//! [Underlines, overlines and strikes](https://drafts.csswg.org/css-text-decor-4/#line-decoration).

use kurbo::{BezPath, Line, Shape as _};
use swivel_layout::TextRun;
use swivel_properties::border::BorderStyle;
use swivel_properties::decoration::TextDecorationStyle;
use swivel_style::{ComputedStyle, Display, Float, Target, Tree};
use swivel_values::Matrix;
use tiny_skia::{Color, Stroke};

use crate::boxes::dashed;
use crate::convert::stroke_outline;
use crate::display_list::Shape;
use crate::recorder::Recorder;

type Lines = Vec<(Shape, Color)>;

impl<'a> Recorder<'a> {
    /// The lines that go under a run's glyphs, and those that go over them.
    pub(super) fn decoration_lines(&self, run: &TextRun, matrix: Matrix) -> (Lines, Lines) {
        let (keys, mut under, mut over) = (self.keys.decorations, Vec::new(), Vec::new());
        let (em, ascent) = (f64::from(run.font().size()), f64::from(run.font().metrics().ascent));
        for style in self.decorating_styles(run.target()) {
            let Some(lines) = keys.line.declared(style) else { continue };
            // The thickness and the places are Chromium's.
            let exact = keys
                .thickness
                .get(style)
                .map_or(em / 10.0, |thickness| thickness.resolve(em).round());
            let thickness = self.grid.border(exact.max(1.0));
            let color = self.keys.color(&keys.color.get(style), style);
            let line = |top: f64| {
                let path =
                    line_path(keys.style.get(style), run.width(), self.grid.length(top), thickness);
                (Shape::new(path, matrix), color)
            };
            under.extend(lines.underline.then(|| line((exact / 2.0).ceil().max(1.0))));
            under.extend(lines.overline.then(|| line(-ascent - thickness)));
            over.extend(lines.line_through.then(|| line(-ascent / 3.0 - exact / 2.0)));
        }
        (under, over)
    }

    /// The styles of the boxes whose decorations reach a target, outermost first. None reaches into
    /// a box that is out of flow or an atomic inline.
    fn decorating_styles(&self, target: Target) -> Vec<&'a ComputedStyle> {
        let tree = self.page.engine().flat_tree(self.dom);
        let parent = |&target: &Target| {
            let (style, effects) = (self.style(target)?, self.page.engine().effects(target));
            let is_atomic = matches!(
                effects.display(),
                Display::InlineBlock
                    | Display::InlineFlex
                    | Display::InlineGrid
                    | Display::InlineTable
            );
            if is_atomic || style.position().is_out_of_flow() || style.float() != Float::None {
                return None;
            }
            let element = target.element();
            target
                .pseudo()
                .map_or_else(|| tree.parent(element), |_| Some(element))
                .map(Target::from)
        };
        let has_box =
            |&target: &Target| self.page.engine().effects(target).display() != Display::Contents;
        let mut styles = Vec::from_iter(
            std::iter::successors(Some(target), parent)
                .filter(has_box)
                .filter_map(|target| self.style(target)),
        );
        styles.reverse();
        styles
    }
}

fn line_path(style: TextDecorationStyle, width: f64, top: f64, thickness: f64) -> BezPath {
    /// Bounds the work: a line that would need more waves gets longer ones instead.
    const MOST_WAVES: f64 = 4096.0;
    let bar = |top: f64| kurbo::Rect::new(0.0, top, width, top + thickness).to_path(0.0);
    let middle = top + thickness / 2.0;
    let along = Line::new((0.0, middle), (width, middle)).to_path(0.0);
    match style {
        TextDecorationStyle::Double => {
            bar(top).into_iter().chain(bar(top + thickness + 1.0)).collect()
        }
        TextDecorationStyle::Dotted => dashed(&along, thickness, BorderStyle::Dotted, false),
        TextDecorationStyle::Dashed => dashed(&along, thickness, BorderStyle::Dashed, false),
        TextDecorationStyle::Wavy => {
            let (height, level) = (3.0 * thickness + 0.5, middle + thickness);
            let count = (width / (4.0 * thickness + 2.0)).round().clamp(1.0, MOST_WAVES);
            let mut wave = BezPath::new();
            wave.move_to((0.0, level));
            for index in 0..count as u32 {
                let [half, end] =
                    [0.5, 1.0].map(|share| (f64::from(index) + share) * width / count);
                wave.curve_to((half, level + height), (half, level - height), (end, level));
            }
            stroke_outline(&wave, &Stroke { width: thickness as f32, ..Stroke::default() }, 1.0)
        }
        _ => bar(top),
    }
}
