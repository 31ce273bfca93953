//! One face of a font file. Only this module knows the shaping stack.

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex};

use harfrust::{Buffer, Direction, Feature, Language, Script, ShapeOptions, ShapePlan, ShaperFont};
use kurbo::{BezPath, PathEl, Point, Rect};
use read_fonts::model::attribute::Style;
use read_fonts::model::glyph::outline::{DrawMemory, DrawOptions, PathElement};
use read_fonts::model::{Blob, Font};
use read_fonts::types::{F48Dot16, GlyphId, NameId};
use read_fonts::{FileRef, TableProvider};

use super::coverage::Coverage;
use super::info::FaceInfo;
use super::matching::FaceStyle;
use super::metrics::DesignMetrics;
use super::shape::{RawGlyph, Segment};
use super::{FontBytes, Tag, lock};

/// Shaping works in this fraction of a design unit, which keeps varied advances precise.
const STEPS_PER_UNIT: i32 = 256;

/// Turns WOFF and WOFF2 into plain OpenType, and leaves the rest as it is.
pub(super) fn unpack(bytes: FontBytes) -> Result<FontBytes, String> {
    let data = (*bytes).as_ref();
    let unpacked = match data.first_chunk() {
        Some(b"wOFF") => wuff::decompress_woff1(data),
        Some(b"wOF2") => wuff::decompress_woff2(data),
        _ => return Ok(bytes),
    };
    Ok(Arc::new(unpacked.map_err(|_| "its compressed data is damaged")?))
}

/// How many faces unpacked data holds.
pub(super) fn count(bytes: &FontBytes) -> u32 {
    match FileRef::new((**bytes).as_ref()) {
        Ok(FileRef::Collection(collection)) => collection.len(),
        _ => 1,
    }
}

/// What a shape plan depends on, besides the face.
type PlanKey = (Tag, bool, Option<Box<str>>, Vec<(Tag, u32)>);

/// A face at one position of its variation axes. All lengths are in em.
pub(super) struct Face {
    font: Font,
    /// A plan costs more to make than a word does to shape.
    plans: Mutex<Vec<(PlanKey, Arc<ShapePlan>)>>,
}

impl Face {
    pub(super) fn new(bytes: FontBytes, index: u32) -> Result<Self, String> {
        const UNITS_PER_EM: RangeInclusive<u16> = 16..=16384;
        let font = Font::new(Blob::from(bytes), index).ok_or("it is not a font file")?;
        let tables = font.tables();
        let is_whole = tables.head().is_ok_and(|head| UNITS_PER_EM.contains(&head.units_per_em()))
            && tables.cmap().is_ok()
            && tables.hmtx().is_ok();
        if !is_whole {
            return Err("a table that every font needs is missing or damaged".into());
        }
        Ok(Self { font, plans: Mutex::default() })
    }

    /// This face with axes set. The last setting of an axis counts. `None` if it has no axes.
    pub(super) fn varied(&self, settings: &[(Tag, f32)]) -> Option<Self> {
        if self.font.axes().is_empty() {
            return None;
        }
        let settings = settings.iter().map(|(tag, value)| (harfrust::Tag::new(tag), *value));
        let font = self.font.instance_builder().variations(settings).build();
        Some(Self { font, plans: Mutex::default() })
    }

    pub(super) fn axis(&self, tag: Tag) -> Option<[f32; 2]> {
        let axis = self.font.axes().get_by_tag(harfrust::Tag::new(&tag))?;
        Some([axis.min_value(), axis.max_value()])
    }

    pub(super) fn style(&self) -> FaceStyle {
        let attributes = self.font.default_attributes();
        FaceStyle {
            weight: self.axis(*b"wght").unwrap_or([attributes.weight.value(); 2]),
            width: self.axis(*b"wdth").unwrap_or([attributes.width.percentage(); 2]),
            is_slanted: attributes.style != Style::Normal,
        }
    }

    pub(super) fn info(&self, index: u32) -> FaceInfo {
        let names = |ids: [NameId; 2]| {
            let records = ids.into_iter().filter_map(|id| self.font.names().get(id));
            FaceInfo::join_names(
                records.flat_map(|name| name.iter()).map(|it| it.name().to_string()),
            )
        };
        FaceInfo {
            index,
            families: names([NameId::TYPOGRAPHIC_FAMILY_NAME, NameId::FAMILY_NAME]),
            local_names: names([NameId::FULL_NAME, NameId::POSTSCRIPT_NAME]),
            style: self.style(),
            coverage: Coverage::new(self.font.charmap().unicodes().map(|(code, _)| code)),
        }
    }

    /// In design units.
    pub(super) fn em(&self) -> f32 {
        self.font.units_per_em().into()
    }

    pub(super) fn metrics(&self) -> DesignMetrics {
        let (metrics, style) = (self.font.metrics(), self.font.style_metrics());
        let em = |units: F48Dot16| units.to_f64() as f32 / self.em();
        let positive = |units: Option<F48Dot16>| units.map(em).filter(|&length| length > 0.0);
        let line = metrics.h_line();
        let [underline, strikeout] = [style.underline, style.strike_through]
            .map(|line| line.map(|line| [em(line.position), em(line.thickness)]));
        DesignMetrics {
            ascent: line.map_or(0.0, |line| em(line.ascender)),
            descent: line.map_or(0.0, |line| -em(line.descender)),
            line_gap: line.map_or(0.0, |line| em(line.line_gap)),
            x_height: positive(metrics.x_height),
            cap_height: positive(metrics.cap_height),
            average_width: positive(metrics.average_char_width),
            max_width: em(metrics.bounds.x_max) - em(metrics.bounds.x_min),
            underline,
            strikeout,
        }
    }

    pub(super) fn glyph(&self, character: char) -> Option<u32> {
        self.font.charmap().map_unicode(character).map(GlyphId::to_u32).filter(|&id| id != 0)
    }

    pub(super) fn advance(&self, glyph: u32) -> f32 {
        self.font.glyph_metrics().h_advance(glyph.into()) / self.em()
    }

    /// The bounds of a glyph's ink, with y downwards.
    pub(super) fn ink(&self, glyph: u32) -> Option<Rect> {
        let extents = self.font.glyph_metrics().extents(glyph.into())?;
        let [x, y, width, height] =
            [extents.x_bearing, -extents.y_bearing, extents.width, extents.height.abs()]
                .map(|units| f64::from(units / self.em()));
        Some(Rect::new(x, y, x + width, y + height)).filter(|ink| !ink.is_zero_area())
    }

    /// A glyph's outline, with y downwards. It is empty for a bitmap.
    pub(super) fn outline(&self, glyph: u32) -> BezPath {
        let mut path = Vec::new();
        let drawn = self.font.outline_glyphs().get(glyph.into()).map(|outline| {
            outline.draw(&DrawOptions::new(), DrawMemory::Scratch, &mut path).is_ok()
        });
        let at = |x: f32, y: f32| Point::new((x / self.em()).into(), (-y / self.em()).into());
        let elements = path.into_iter().filter(|_| drawn == Some(true));
        BezPath::from_iter(elements.map(|element| match element {
            PathElement::MoveTo { x, y } => PathEl::MoveTo(at(x, y)),
            PathElement::LineTo { x, y } => PathEl::LineTo(at(x, y)),
            PathElement::QuadTo { cx0, cy0, x, y } => PathEl::QuadTo(at(cx0, cy0), at(x, y)),
            PathElement::CurveTo { cx0, cy0, cx1, cy1, x, y } => {
                PathEl::CurveTo(at(cx0, cy0), at(cx1, cy1), at(x, y))
            }
            PathElement::Close => PathEl::ClosePath,
        }))
    }

    pub(super) fn has_color_glyphs(&self) -> bool {
        let tables = self.font.tables();
        tables.colr().is_ok()
            || tables.cbdt().is_ok()
            || tables.sbix().is_ok()
            || tables.svg().is_ok()
    }

    pub(super) fn has_feature(&self, tag: Tag) -> bool {
        let list = self.font.tables().gsub().and_then(|gsub| gsub.feature_list());
        list.is_ok_and(|list| {
            list.feature_records().iter().any(|it| it.feature_tag().to_be_bytes() == tag)
        })
    }

    fn plan(&self, segment: &Segment, buffer: &Buffer, features: &[Feature]) -> Arc<ShapePlan> {
        let mut plans = lock(&self.plans);
        let known = plans.iter().find(|((script, is_rtl, language, features), _)| {
            (*script, *is_rtl, language.as_deref(), &features[..])
                == (segment.script, segment.is_rtl, segment.language, segment.features)
        });
        if let Some((_, plan)) = known {
            return plan.clone();
        }
        let (direction, script) = (buffer.direction(), buffer.script());
        let plan = ShapePlan::new(&self.font, direction, script, buffer.language(), features);
        let language = segment.language.map(Box::from);
        let key = (segment.script, segment.is_rtl, language, segment.features.to_vec());
        plans.push_mut((key, Arc::new(plan))).1.clone()
    }

    /// The glyphs of a segment, in logical order.
    pub(super) fn shape(&self, segment: &Segment) -> Vec<RawGlyph> {
        thread_local! {
            static BUFFER: RefCell<Buffer> = RefCell::new(Buffer::new());
        }
        /// A longer text gets a buffer of its own, so that the thread's stays small.
        const LONGEST_WORD: usize = 256;
        if segment.range.len() > LONGEST_WORD {
            return self.shape_in(&mut Buffer::new(), segment);
        }
        BUFFER.with_borrow_mut(|buffer| self.shape_in(buffer, segment))
    }

    fn shape_in(&self, buffer: &mut Buffer, segment: &Segment) -> Vec<RawGlyph> {
        buffer.reset();
        for (offset, character) in segment.characters() {
            buffer.push(character.into(), offset as u32);
        }
        buffer.set_pre_context(&segment.text[..segment.range.start]);
        buffer.set_post_context(&segment.text[segment.range.end..]);
        let direction =
            if segment.is_rtl { Direction::RightToLeft } else { Direction::LeftToRight };
        buffer.set_direction(direction);
        buffer.set_script(Script::from_iso15924_tag(harfrust::Tag::new(&segment.script)));
        buffer.set_language(segment.language.and_then(Language::new));

        let features = segment.features.iter();
        let features: Vec<_> = features
            .map(|(tag, value)| Feature::new(harfrust::Tag::new(tag), *value, ..))
            .collect();
        let plan = self.plan(segment, buffer, &features);
        let scale = i32::from(self.font.units_per_em()) * STEPS_PER_UNIT;
        let font = ShaperFont::new(&self.font).with_scale(scale);
        let options = ShapeOptions::new().plan(Some(&plan)).features(&features);
        if harfrust::shape(&font, buffer, options).is_err() {
            return segment.characters().map(|(offset, _)| RawGlyph::missing(offset)).collect();
        }
        if segment.is_rtl {
            buffer.reverse();
        }
        let em = |steps: i32| f64::from(steps) / f64::from(scale);
        let infos = buffer.glyph_infos();
        let touches_next =
            |index: usize| infos.get(index + 1).is_some_and(|next| next.unsafe_to_break());
        let glyphs = infos.iter().zip(buffer.glyph_positions()).enumerate();
        let glyphs = glyphs.map(|(index, (info, position))| RawGlyph {
            id: info.glyph_id,
            cluster: info.cluster,
            advance: em(position.x_advance),
            kerning: match position.x_advance {
                advance @ 1.. if touches_next(index) => {
                    em(advance) - em(font.glyph_h_advance(info.glyph_id.into()))
                }
                _ => 0.0,
            },
            offset: [em(position.x_offset), -em(position.y_offset)],
        });
        glyphs.collect()
    }
}
