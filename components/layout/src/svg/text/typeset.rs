//! Gives each character of a `text` element its place.
//!
//! <https://svgwg.org/svg2-draft/text.html#TextLayoutAlgorithm>

use std::ops::Range;
use std::sync::Arc;

use kurbo::{Affine, Point, Rect, Vec2};
use unicode_bidi::{BidiInfo, Level};

use super::content::{Content, Part};
use crate::fonts::{GlyphSlice, ScaledFont};
use crate::solve::round_up;

/// The glyphs of one typographic character. Lengths are in user units.
pub(super) struct Cluster {
    /// The position of its first character in the content.
    character: usize,
    /// The position of its element among the parts.
    pub(super) part: usize,
    pub(super) glyphs: GlyphSlice,
    advance: f64,
    level: u8,
    /// The left end of its baseline.
    position: Point,
    /// In radians.
    angle: f64,
    /// By `lengthAdjust="spacingAndGlyphs"`.
    stretch: f64,
    /// Whether it falls off the end of its path.
    pub(super) is_hidden: bool,
}

impl Cluster {
    /// Each glyph with the matrix from its font's pixels to user space.
    pub(super) fn glyphs<'a>(
        &'a self,
        content: &'a Content,
    ) -> impl Iterator<Item = (&'a Arc<ScaledFont>, u32, Affine)> {
        let (part, is_rtl) = (&content.parts[self.part], self.level % 2 == 1);
        let matrix = self.matrix(part) * Affine::scale(content.scale.recip());
        let width = self.glyphs.width(part.style.spacing);
        self.glyphs.glyphs().iter().scan(0.0, move |pen, glyph| {
            let start = *pen;
            *pen += glyph.advance(part.style.spacing);
            let left = if is_rtl { width - *pen } else { start };
            let offset = Vec2::new(left + f64::from(glyph.offset[0]), glyph.offset[1].into());
            Some((self.glyphs.font(glyph), glyph.id, matrix * Affine::translate(offset)))
        })
    }

    fn matrix(&self, part: &Part) -> Affine {
        Affine::translate(self.position.to_vec2())
            * Affine::rotate(self.angle)
            * Affine::translate((0.0, part.baseline_shift))
            * Affine::scale_non_uniform(self.stretch, 1.0)
    }

    /// Its cell and, as in Chromium, the ink that sticks out of that.
    pub(super) fn bounds(&self, content: &Content) -> Rect {
        let part = &content.parts[self.part];
        let metrics = part.style.metrics();
        let [ascent, descent] =
            [metrics.ascent, metrics.descent].map(|it| f64::from(it) / content.scale);
        let cell =
            self.matrix(part).transform_rect_bbox(Rect::new(0.0, -ascent, self.advance, descent));
        let ink = self
            .glyphs(content)
            .filter_map(|(font, id, matrix)| Some(matrix.transform_rect_bbox(font.ink(id)?)));
        ink.fold(cell, |all, ink| all.union(ink))
    }

    pub(super) fn width(&self) -> f64 {
        self.advance * self.stretch
    }
}

/// The clusters of the content, in logical order.
pub(super) fn typeset(content: &Content) -> Vec<Cluster> {
    if content.characters.is_empty() {
        return Vec::new();
    }
    let mut clusters = shape(content);
    let gaps = fit_lengths(content, &mut clusters);
    let (mut pen, mut start) = (Point::ZERO, 0);
    let is_same_chunk = |before: &Cluster, next: &Cluster| {
        !content.characters[next.character].starts_chunk()
            && content.parts[before.part].path == content.parts[next.part].path
    };
    for chunk in clusters.chunk_by_mut(is_same_chunk) {
        pen = place_chunk(content, chunk, &gaps[start..], pen);
        start += chunk.len();
    }
    clusters
}

/// Shapes each run that nothing moves apart, and rounds its width as that of CSS text.
fn shape(content: &Content) -> Vec<Cluster> {
    let (characters, levels) = (&content.characters, levels(content));
    let (mut clusters, mut start) = (Vec::<Cluster>::new(), 0);
    while start < characters.len() {
        let (part, level) = (characters[start].part, levels[start]);
        let is_apart = |&index: &usize| {
            (characters[index].part, levels[index]) != (part, level)
                || characters[index].starts_chunk()
        };
        let end = (start + 1..characters.len()).find(is_apart).unwrap_or(characters.len());
        let text: String = characters[start..end].iter().map(|it| it.character).collect();
        let offsets: Vec<_> = text.char_indices().map(|(offset, _)| offset as u32).collect();
        let style = &content.parts[part].style;
        let (word, mut first, mut width) = (style.fonts().shape(&text, level % 2 == 1), 0, 0.0);
        for glyphs in word.glyphs().chunk_by(|a, b| a.cluster == b.cluster) {
            let character = start + offsets.partition_point(|&offset| offset < glyphs[0].cluster);
            let glyphs = word.part(first..first + glyphs.len());
            first += glyphs.glyphs().len();
            let mut advance = glyphs.width(style.spacing);
            width += advance;
            if first == word.glyphs().len() {
                advance += f64::from(round_up(width)) - width;
            }
            clusters.push(Cluster {
                character,
                part,
                glyphs,
                advance: advance / content.scale,
                level,
                position: Point::ZERO,
                angle: characters[character].rotate.to_radians(),
                stretch: 1.0,
                is_hidden: false,
            });
        }
        start = end;
    }
    clusters
}

/// The bidi level of each character. Each anchored chunk is a paragraph.
fn levels(content: &Content) -> Vec<u8> {
    let base = if content.parts[0].style.is_rtl { Level::rtl() } else { Level::ltr() };
    let chunks = content.characters.chunk_by(|_, next| !next.starts_chunk());
    let levels = chunks.flat_map(|chunk| {
        let text: String = chunk.iter().map(|it| it.character).collect();
        if base.is_ltr() && text.is_ascii() {
            return vec![0; chunk.len()];
        }
        let levels = BidiInfo::new(&text, Some(base)).levels;
        text.char_indices().map(|(offset, _)| levels[offset].number()).collect()
    });
    levels.collect()
}

/// Applies `textLength`, and returns the room to add after each cluster.
fn fit_lengths(content: &Content, clusters: &mut [Cluster]) -> Vec<f64> {
    let mut gaps = vec![0.0; clusters.len()];
    // Inner elements come later, and are fitted first.
    for part in content.parts.iter().rev() {
        let Some(wanted) = part.length else { continue };
        let range = of_characters(clusters, &part.characters);
        let natural: f64 = range.clone().map(|index| clusters[index].width() + gaps[index]).sum();
        if part.stretches_glyphs && natural > 0.0 {
            clusters[range.clone()]
                .iter_mut()
                .for_each(|cluster| cluster.stretch *= wanted / natural);
            gaps[range].iter_mut().for_each(|gap| *gap *= wanted / natural);
        } else if range.len() > 1 {
            let extra = (wanted - natural) / (range.len() - 1) as f64;
            gaps[range.start..range.end - 1].iter_mut().for_each(|gap| *gap += extra);
        }
    }
    gaps
}

/// The positions of the clusters that start among some characters.
pub(super) fn of_characters(clusters: &[Cluster], characters: &Range<usize>) -> Range<usize> {
    let at = |character| clusters.partition_point(|cluster| cluster.character < character);
    at(characters.start)..at(characters.end)
}

/// Places an anchored chunk, and returns where the next text goes.
fn place_chunk(content: &Content, chunk: &mut [Cluster], gaps: &[f64], pen: Point) -> Point {
    let (first, part) = (&content.characters[chunk[0].character], &content.parts[chunk[0].part]);
    let path = part.path.map(|path| &content.paths[path]);
    let start = match path {
        Some(path) => Point::new(path.start + first.x.unwrap_or(0.0), 0.0),
        None => Point::new(first.x.unwrap_or(pen.x), first.y.unwrap_or(pen.y)),
    };
    let levels: Vec<_> = chunk.iter().map(|cluster| Level::from(cluster.level)).collect();
    let (mut order, is_rtl) = (BidiInfo::reorder_visual(&levels), part.style.is_rtl);
    if is_rtl {
        order.reverse();
    }
    let mut pen = start;
    for index in order {
        let cluster = &mut chunk[index];
        let (shift, step) =
            (content.characters[cluster.character].shift, cluster.width() + gaps[index]);
        pen += shift;
        cluster.position = if is_rtl { pen - Vec2::new(cluster.width(), 0.0) } else { pen };
        pen.x += if is_rtl { -step } else { step };
    }

    // <https://svgwg.org/svg2-draft/text.html#TextAnchorProperty>
    let left = chunk.iter().map(|it| it.position.x).fold(f64::INFINITY, f64::min);
    let right = chunk.iter().map(|it| it.position.x + it.width()).fold(left, f64::max);
    let share = if is_rtl { 1.0 - part.anchor } else { part.anchor };
    let shift = start.x + first.shift.x - (left + share * (right - left));
    for cluster in chunk.iter_mut() {
        cluster.position.x += shift;
        let Some(path) = path else { continue };
        let half = cluster.width() / 2.0;
        match path.at(cluster.position.x + half) {
            Some((point, angle)) => {
                let offset = Affine::rotate(angle) * Point::new(-half, cluster.position.y);
                (cluster.position, cluster.angle) =
                    (point + offset.to_vec2(), cluster.angle + angle);
            }
            None => cluster.is_hidden = true,
        }
    }
    path.and_then(|path| path.end()).unwrap_or(pen)
}
