//! Text, as the outlines of its glyphs.

mod decoration;
mod glyphs;

use rustc_hash::FxHashMap;
use swivel_layout::{FragmentTree, PlacedBox, SvgNode, TextRun};
use swivel_style::{Pseudo, Target};
use swivel_values::{Matrix, Point, euclid};
use tiny_skia::Color;

use crate::boxes::{PaintedBox, blurred};
use crate::display_list::Shape;
use crate::recorder::Recorder;
use crate::svg::{Mode, SvgStyle};
use glyphs::GlyphCache;

/// The runs of a page, by the box that paints them.
pub(crate) struct TextIndex {
    runs: FxHashMap<Target, Vec<TextRun>>,
    glyphs: GlyphCache,
}

impl TextIndex {
    pub(crate) fn new(fragments: &FragmentTree) -> Self {
        let mut runs = FxHashMap::<_, Vec<_>>::default();
        for_each_run(fragments, |owner, run| runs.entry(owner).or_default().push(run));
        Self { runs, glyphs: GlyphCache::default() }
    }
}

/// Visits every run, with the nearest box around it that has paint steps.
fn for_each_run(fragments: &FragmentTree, mut visit: impl FnMut(Target, TextRun)) {
    let with_steps = |target: Target| match target.pseudo() {
        Some(Pseudo::Before | Pseudo::After) => target,
        _ => target.element().into(),
    };
    let mut pending = Vec::from_iter(fragments.roots().map(|root| (root, None)));
    while let Some((placed, outer)) = pending.pop() {
        let owner = placed.target().or(outer);
        for (inline, run) in placed.text_runs() {
            visit(
                with_steps(inline.and_then(PlacedBox::target).or(owner).unwrap_or(run.target())),
                run,
            );
        }
        pending.extend(placed.children().map(|child| (child, owner)));
    }
}

impl<'a> Recorder<'a> {
    /// Paints the runs that are directly in a box.
    pub(crate) fn paint_text(&mut self, target: Target) {
        let Some(runs) = self.text.runs.get(&target).cloned() else { return };
        if let Some(painted) = self.painted_box(target) {
            runs.iter().for_each(|run| self.paint_run(run, &painted));
        }
    }

    /// For `background-clip: text`.
    pub(crate) fn paint_text_mask(&mut self, painted: &PaintedBox<'_>) {
        let mut runs = self.text.runs.get(&painted.target).cloned().unwrap_or_default();
        if painted.target.pseudo().is_none() {
            let inside = self.dom.descendants(painted.target.element());
            runs.extend(
                inside.filter_map(|element| self.text.runs.get(&element.into())).flatten().cloned(),
            );
        }
        for run in runs {
            let Some(matrix) = self.place_run(&run, painted) else { continue };
            self.run_shapes(&run, matrix)
                .into_iter()
                .for_each(|shape| self.list.fill_color(shape, Color::BLACK));
        }
    }

    /// <https://drafts.csswg.org/css-text-decor-4/#painting-order>
    pub(crate) fn paint_run(&mut self, run: &TextRun, painted: &PaintedBox<'_>) {
        let Some(style) = self.style(run.target()).filter(|style| style.is_visible()) else {
            return;
        };
        let Some(matrix) = self.place_run(run, painted) else { return };
        let color = self.keys.color(&self.keys.rendering.text_fill_color.get(style), style);
        let (mut parts, over) = self.decoration_lines(run, matrix);
        parts.extend(self.run_shapes(run, matrix).into_iter().map(|shape| (shape, color)));
        parts.extend(over);
        for shadow in self
            .keys
            .shadows
            .text_shadow
            .declared(style)
            .iter()
            .flat_map(|shadows| shadows.iter().rev())
        {
            let color = self.keys.color(&shadow.color, style);
            let matrix =
                (matrix * Matrix::translation(shadow.offset[0], shadow.offset[1], 0.0)).flatten();
            blurred(&mut self.list, shadow, matrix, |list| {
                parts.iter().for_each(|(shape, _)| {
                    list.fill_color(Shape { matrix, ..shape.clone() }, color)
                });
            });
        }
        parts.into_iter().for_each(|(shape, color)| self.list.fill_color(shape, color));
    }

    /// The matrix from the start of a run's baseline, which is put on a whole pixel. `None` if the
    /// run is out of view.
    fn place_run(&self, run: &TextRun, painted: &PaintedBox<'_>) -> Option<Matrix> {
        let start = Point::new(run.origin().x, self.grid.length(run.origin().y)) - painted.origin;
        let (matrix, em) = (
            painted.matrix * Matrix::translation(start.x, start.y, 0.0),
            f64::from(run.font().size()),
        );
        self.is_in_view(euclid::rect(0.0, 0.0, run.width(), 0.0).inflate(em, 2.0 * em), matrix)
            .then_some(matrix)
    }

    fn run_shapes(&mut self, run: &TextRun, matrix: Matrix) -> Vec<Shape> {
        let place =
            |position: Point| kurbo::Affine::translate((position - run.origin()).to_tuple());
        let glyphs = run.glyphs().map(|glyph| (glyph.font, glyph.id, place(glyph.position)));
        self.glyph_shapes(glyphs, matrix, run.target())
    }

    /// <https://svgwg.org/svg2-draft/text.html#TextRenderingOrder>
    pub(crate) fn paint_svg_text(
        &mut self,
        node: &SvgNode<'a>,
        matrix: Matrix,
        style: &SvgStyle,
        mode: Mode,
    ) {
        let Some(text) = node.text() else { return };
        for reason in text.doubt().reasons() {
            self.warn(
                node.element(),
                format_args!("a browser may set text otherwise, because of {reason}"),
            );
        }
        let glyphs = Vec::from_iter(text.glyphs());
        for part in glyphs.chunk_by(|a, b| a.element == b.element) {
            let element = part[0].element;
            let inner = std::iter::once(element)
                .chain(self.dom.ancestors(element))
                .take_while(|&it| it != node.element());
            let (mut own, mut opacity) = (style.clone(), 1.0);
            for element in Vec::from_iter(inner).into_iter().rev() {
                own = self.svg_style(element, Some(&own)).unwrap_or(own);
                opacity *= self.style(element).map_or(1.0, |style| style.opacity());
            }
            (own.fill_opacity, own.stroke_opacity) =
                (own.fill_opacity * opacity, own.stroke_opacity * opacity);
            (own.fill_rule, own.clip_rule) = Default::default();
            if self.style(element).is_some_and(|style| self.has_text_effects(style)) {
                self.omit(element, "decorations and shadows of SVG text");
            }
            let placed = part
                .iter()
                .filter(|_| own.is_visible)
                .map(|glyph| (glyph.font, glyph.id, glyph.matrix));
            for shape in self.glyph_shapes(placed, matrix, element.into()) {
                self.paint_svg_shape(node, shape, &own, mode);
            }
        }
    }

    fn has_text_effects(&self, style: &swivel_style::ComputedStyle) -> bool {
        self.keys.decorations.line.get(style) != Default::default()
            || !self.keys.shadows.text_shadow.get(style).is_empty()
    }
}
