//! Groups: filters, clip paths, masks, opacity and blending, for CSS boxes and SVG content alike.
//!
//! <https://drafts.fxtf.org/filter-effects-1/#placement>

use std::rc::Rc;

use filtra::types::FilterFunction;
use swivel_properties::clipping::{ClipPath, GeometryBox};
use swivel_properties::color::Rgba;
use swivel_properties::filter::{self, ColorFilter};
use swivel_properties::image::Image;
use swivel_properties::mask::{MaskComposite, MaskMode};
use swivel_properties::rendering;
use swivel_style::{ComputedStyle, Target};
use swivel_values::computed::FillRule;
use swivel_values::{Matrix, Rect};
use tiny_skia::{BlendMode, Color, MaskType};

use crate::boxes::{Edges, RoundedRect};
use crate::display_list::{DisplayList, Filter, FilterStage, Group, Shape};
use crate::images::ImageLayer;
use crate::recorder::Recorder;

/// No box lies further from the origin than this many pixels.
const FAR: f64 = 1e9;

/// What effects apply to.
pub(crate) struct Subject<'a> {
    pub(crate) target: Target,
    pub(crate) style: &'a ComputedStyle,
    /// From the space of its boxes to the display list.
    pub(crate) matrix: Matrix,
    pub(crate) boxes: ReferenceBoxes,
}

#[derive(Clone, Copy)]
pub(crate) enum ReferenceBoxes {
    Css(Edges),
    Svg { fill: Rect, stroke: Rect, view: Rect },
}

impl Subject<'_> {
    /// <https://drafts.fxtf.org/css-masking-1/#typedef-geometry-box>
    pub(crate) fn reference_box(&self, which: GeometryBox) -> RoundedRect {
        use GeometryBox::{ContentBox, FillBox, MarginBox, PaddingBox, ViewBox};
        match (&self.boxes, which) {
            (ReferenceBoxes::Css(edges), ContentBox | FillBox) => edges.content_edge(),
            (ReferenceBoxes::Css(edges), PaddingBox) => edges.padding_edge(),
            (ReferenceBoxes::Css(edges), MarginBox) => {
                edges.border_edge.inset(edges.margin.map(|width| -width))
            }
            (ReferenceBoxes::Css(edges), _) => edges.border_edge,
            (ReferenceBoxes::Svg { fill, .. }, ContentBox | PaddingBox | FillBox) => (*fill).into(),
            (ReferenceBoxes::Svg { view, .. }, ViewBox) => (*view).into(),
            (ReferenceBoxes::Svg { stroke, .. }, _) => (*stroke).into(),
        }
    }

    /// What `objectBoundingBox` units refer to.
    pub(crate) fn object_box(&self) -> Rect {
        match &self.boxes {
            ReferenceBoxes::Css(edges) => edges.border_edge.rect,
            ReferenceBoxes::Svg { fill, .. } => *fill,
        }
    }
}

impl<'a> Recorder<'a> {
    pub(crate) fn push_group(&mut self, target: Target) {
        let subject = match self.is_svg_content(target) {
            true => self.svg_subject_in_place(target.element()),
            false => self.painted_box(target).map(|painted| {
                let boxes = ReferenceBoxes::Css(painted.whole());
                Subject { target, style: painted.style, matrix: painted.matrix, boxes }
            }),
        };
        match subject {
            Some(subject) => self.push_effects(&subject),
            None => self.list.push_group(Group::default()),
        }
    }

    pub(crate) fn push_effects(&mut self, subject: &Subject<'a>) {
        let (keys, style) = (self.keys, subject.style);
        let opacity = style.opacity() as f32;
        if let Some(filter) = self.filter(subject, &keys.filters.backdrop_filter.get(style)) {
            let area =
                Shape::new(subject.reference_box(GeometryBox::BorderBox).path(), subject.matrix);
            self.list.filter_backdrop(area, filter, opacity);
        }
        let clip = self.clip_path(subject).map(|list| (list, MaskType::Alpha));
        let masks = clip.into_iter().chain(self.mask(subject));
        let group = Group {
            masks: masks.map(|(list, kind)| (Rc::new(list), kind, Matrix::IDENTITY)).collect(),
            filter: self.filter(subject, &keys.filters.filter.get(style)),
            blend: blend_mode(keys.rendering.blend_mode.get(style)),
            opacity,
        };
        self.list.push_group(group);
    }

    fn filter(&mut self, subject: &Subject<'a>, filters: &[filter::Filter]) -> Option<Filter> {
        let mut stages = Vec::new();
        for filter in filters {
            stages.extend(match filter {
                // A reference that leads nowhere voids the whole list.
                filter::Filter::Url(url) => {
                    let element = self.referent(url, &["filter"], subject.target)?;
                    self.svg_filter(element, subject)
                }
                function => filter_function(function, self.keys.colors.current(subject.style))
                    .map(FilterStage::Function),
            });
        }
        (!stages.is_empty()).then(|| Filter { stages, matrix: subject.matrix.flatten() })
    }

    /// A list that is opaque where the subject shows. `None` if it is not clipped.
    pub(crate) fn clip_path(&mut self, subject: &Subject<'a>) -> Option<DisplayList> {
        let shape = match self.keys.clipping.clip_path.declared(subject.style)? {
            ClipPath::Url(url) => {
                let element = self.referent(url, &["clipPath"], subject.target)?;
                return self.svg_clip_path(element, subject);
            }
            ClipPath::Shape(None, which) => {
                Shape::new(subject.reference_box(*which).path(), subject.matrix)
            }
            ClipPath::Shape(Some(shape), which) => {
                let area =
                    Shape::new(shape.outline(subject.reference_box(*which).rect), subject.matrix);
                if shape.fill_rule() == FillRule::Evenodd { area.even_odd() } else { area }
            }
            _ => return None,
        };
        Some(self.record_apart(|recorder| recorder.list.fill_color(shape, Color::BLACK)))
    }

    /// <https://drafts.fxtf.org/css-masking-1/#the-mask-image-rendering>
    fn mask(&mut self, subject: &Subject<'a>) -> Option<(DisplayList, MaskType)> {
        let images = self.keys.masks.image.declared(subject.style)?;
        if images.iter().all(|image| *image == Image::None) {
            return None;
        }
        if let [Image::Url(url, _)] = &**images
            && url.local_id().is_some()
            && matches!(subject.boxes, ReferenceBoxes::Svg { .. })
        {
            // SVG content ignores a mask that is not there.
            self.referent(url, &["mask"], subject.target)?;
        }
        let list = self.record_apart(|recorder| {
            for (index, image) in images.iter().enumerate().rev() {
                recorder.paint_mask_layer(subject, image, index, index + 1 == images.len());
            }
        });
        Some((list, MaskType::Alpha))
    }

    fn paint_mask_layer(
        &mut self,
        subject: &Subject<'a>,
        image: &Image,
        index: usize,
        is_lowest: bool,
    ) -> Option<()> {
        let (keys, style) = (self.keys.masks, subject.style);
        let mode = *keys.mode.get(style).cycled(index)?;
        let everything = Shape::rect(Rect::zero().inflate(FAR, FAR), Matrix::IDENTITY);
        let mut is_luminance = mode == MaskMode::Luminance;
        let content = match image {
            Image::Url(url, _) if url.local_id().is_some() => {
                let element = self.referent(url, &["mask"], subject.target)?;
                let own_type = keys.mask_type.get(self.style(element)?);
                is_luminance |= mode == MaskMode::MatchSource && own_type == Default::default();
                self.svg_mask(element, subject)?
            }
            _ => {
                let clip = keys
                    .clip
                    .get(style)
                    .cycled(index)?
                    .map(|which| subject.reference_box(which).rect);
                let layer = ImageLayer {
                    image,
                    size: keys.size.get(style).cycled(index)?.clone(),
                    position: keys.position.get(style).cycled(index)?.clone(),
                    repeat: *keys.repeat.get(style).cycled(index)?,
                    positioning_area: subject
                        .reference_box(*keys.origin.get(style).cycled(index)?)
                        .rect,
                    painting_area: Shape::rect(
                        clip.or(subject.matrix.unmap_rect(self.surroundings()))?,
                        subject.matrix,
                    ),
                };
                self.record_apart(|recorder| {
                    _ = recorder.paint_image_layer(&layer, subject.target, style)
                })
            }
        };
        let blend = match keys.composite.get(style).cycled(index)? {
            _ if is_lowest => BlendMode::SourceOver,
            MaskComposite::Subtract => BlendMode::SourceOut,
            MaskComposite::Intersect => BlendMode::SourceIn,
            MaskComposite::Exclude => BlendMode::Xor,
            _ => BlendMode::SourceOver,
        };
        if blend == BlendMode::SourceOver && !is_luminance {
            self.list.append(&content, Matrix::IDENTITY);
            return Some(());
        }
        // The layer becomes alpha by masking a black fill. The fill covers the whole mask, since
        // `mask-composite` also acts where the layer is empty.
        let kind = if is_luminance { MaskType::Luminance } else { MaskType::Alpha };
        self.list.push_group(Group {
            masks: vec![(Rc::new(content), kind, Matrix::IDENTITY)],
            blend,
            ..Group::default()
        });
        self.list.fill_color(everything, Color::BLACK);
        self.list.pop();
        Some(())
    }
}

fn filter_function(filter: &filter::Filter, current: Rgba) -> Option<FilterFunction> {
    Some(match filter {
        filter::Filter::Blur(deviation) => FilterFunction::Blur(*deviation as f32),
        filter::Filter::HueRotate(degrees) => FilterFunction::HueRotate(*degrees as f32),
        filter::Filter::DropShadow(shadow) => {
            let [dx, dy] = shadow.offset.map(|length| length as f32);
            FilterFunction::DropShadow {
                dx,
                dy,
                std_dev: shadow.blur as f32,
                color: filter_color(shadow.color.resolve(current)),
            }
        }
        filter::Filter::Color(function, amount) => (match function {
            ColorFilter::Brightness => FilterFunction::Brightness,
            ColorFilter::Contrast => FilterFunction::Contrast,
            ColorFilter::Grayscale => FilterFunction::Grayscale,
            ColorFilter::Invert => FilterFunction::Invert,
            ColorFilter::Opacity => FilterFunction::Opacity,
            ColorFilter::Saturate => FilterFunction::Saturate,
            ColorFilter::Sepia => FilterFunction::Sepia,
            _ => return None,
        })(*amount as f32),
        _ => return None,
    })
}

pub(crate) fn filter_color(Rgba { red, green, blue, alpha }: Rgba) -> filtra::types::Color {
    filtra::types::Color::new(red, green, blue, alpha)
}

fn blend_mode(mode: rendering::BlendMode) -> BlendMode {
    macro_rules! same_name {
        ($($name:ident)*) => {
            match mode {
                $(rendering::BlendMode::$name => BlendMode::$name,)*
                rendering::BlendMode::PlusLighter => BlendMode::Plus,
                _ => BlendMode::SourceOver,
            }
        };
    }
    same_name!(
        Multiply Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight Difference
        Exclusion Hue Saturation Color Luminosity
    )
}
