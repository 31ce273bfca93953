//! The outlines of glyphs.

use std::rc::Rc;

use kurbo::{Affine, BezPath};
use rustc_hash::FxHashMap;
use swivel_layout::fonts::ScaledFont;
use swivel_style::Target;
use swivel_values::Matrix;
use tiny_skia::Stroke;

use crate::convert::stroke_outline;
use crate::display_list::Shape;
use crate::recorder::Recorder;

/// The glyph that stands in for a character which a font lacks.
const NOT_DEFINED: u32 = 0;

/// Outlines by their font's address and their number. Fonts outlive the recording, so no address
/// is used twice.
#[derive(Default)]
pub(super) struct GlyphCache(FxHashMap<(*const ScaledFont, u32), Rc<Outlines>>);

struct Outlines {
    glyph: BezPath,
    /// What synthetic bold adds. It winds its own way, so it cannot join the glyph's path.
    emboldening: BezPath,
}

impl Recorder<'_> {
    /// The shapes that cover these glyphs, each of which has its own matrix.
    pub(super) fn glyph_shapes<'f>(
        &mut self,
        glyphs: impl Iterator<Item = (&'f ScaledFont, u32, Affine)>,
        matrix: Matrix,
        owner: Target,
    ) -> Vec<Shape> {
        let mut paths = [Vec::new(), Vec::new()];
        for (font, id, place) in glyphs {
            let outlines = match self.text.glyphs.0.get(&(std::ptr::from_ref(font), id)) {
                Some(known) => Rc::clone(known),
                None => self.read_glyph(font, id, owner),
            };
            for (all, own) in paths.iter_mut().zip([&outlines.glyph, &outlines.emboldening]) {
                all.extend(own.iter().map(|element| place * element));
            }
        }
        let drawn = paths.into_iter().filter(|path| !path.is_empty());
        drawn.map(|path| Shape::new(BezPath::from_vec(path), matrix)).collect()
    }

    fn read_glyph(&mut self, font: &ScaledFont, id: u32, owner: Target) -> Rc<Outlines> {
        if font.is_estimate() {
            self.omit(owner, "text, since there is no font");
        }
        if id == NOT_DEFINED && !font.is_estimate() {
            self.omit(owner, "characters that no font has");
        }
        if font.has_color_glyphs() {
            self.omit(owner, "glyphs in colour, such as emoji");
        }
        let glyph = font.outline(id);
        let stroke = font.bold_stroke().map(|width| Stroke { width, ..Stroke::default() });
        let emboldening = stroke
            .map(|stroke| stroke_outline(&glyph, &stroke, self.grid.scale))
            .unwrap_or_default();
        let outlines = Rc::new(Outlines { glyph, emboldening });
        self.text.glyphs.0.insert((font, id), Rc::clone(&outlines));
        outlines
    }
}
