//! [Masks](https://drafts.fxtf.org/css-masking-1/#positioned-masks), whose layers are placed as
//! those of [backgrounds](crate::background) are.

use cssparser::Parser;
use swivel_style::{Damage, Definition, Expansion, ParseContext, PropertyValue, Registry};
use swivel_values::computed::{LengthPercentage, Position};

use crate::background::{BackgroundRepeat, BackgroundSize, list, repeat};
use crate::clipping::GeometryBox;
use crate::define::{AddTo, Key, keyword, numeric, plain, webkit_aliases};
use crate::image::{Image, SpecifiedImage};
use crate::position::{Coordinate, SpecifiedPosition};
use crate::syntax::{Parse, Parsed, any_order, comma_separated, eat_slash, fill, unless};
use crate::value::{Compute, Keyword, SpecifiedLength, ToCss, keywords, or_word};
use crate::{List, Property};

keywords! {
    /// A value of `mask-mode`.
    pub enum MaskMode {
        MatchSource = "match-source",
        Alpha = "alpha",
        Luminance = "luminance",
    }
}

keywords! {
    /// A value of `mask-type`.
    pub enum MaskType {
        Luminance = "luminance",
        Alpha = "alpha",
    }
}

keywords! {
    /// A value of `mask-composite`, or of `-webkit-mask-composite` where that has the same effect.
    pub enum MaskComposite {
        Add = "add" | "source-over",
        Subtract = "subtract" | "source-out",
        Intersect = "intersect" | "source-in" | "destination-in",
        Exclude = "exclude" | "xor",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Masks {
    /// `mask-image`
    pub image: Property<List<Image>>,
    /// `mask-position`
    pub position: Property<List<Position>>,
    /// `mask-size`
    pub size: Property<List<BackgroundSize>>,
    /// `mask-repeat`: horizontal, then vertical.
    pub repeat: Property<List<[BackgroundRepeat; 2]>>,
    /// `mask-origin`
    pub origin: Property<List<GeometryBox>>,
    /// `mask-clip`, where `None` is `no-clip`.
    pub clip: Property<List<Option<GeometryBox>>>,
    /// `mask-mode`
    pub mode: Property<List<MaskMode>>,
    /// `mask-composite`
    pub composite: Property<List<MaskComposite>>,
    /// `mask-type`, of an SVG `mask` element.
    pub mask_type: Property<MaskType>,
}

impl Masks {
    /// Registers the family, and gives it its place in `mask`.
    pub fn register(registry: &mut Registry) -> Self {
        fn discrete<T: PropertyValue + ToCss>(name: &str, parse: Parse<T>) -> Definition<T> {
            plain(name, parse).damage(Damage::PAINT)
        }
        let image = Definition::parsed_in_context("mask-image", |input, context| {
            list(input, |input| SpecifiedImage::parse(input, context))
        });
        let image =
            image.computed_by(List::compute).serialized_by(ToCss::to_css).damage(Damage::PAINT);
        let image = image.add_to(registry, || List::of(Image::None));
        let position =
            Definition::new("mask-position", |input| list(input, SpecifiedPosition::parse))
                .computed_by(List::compute)
                .serialized_by(ToCss::to_css)
                .animated()
                .damage(Damage::PAINT)
                .add_to(registry, || {
                    List::of(Position::new(
                        LengthPercentage::percent(0.0),
                        LengthPercentage::percent(0.0),
                    ))
                });
        let size = numeric("mask-size", |input| list(input, BackgroundSize::parse))
            .damage(Damage::PAINT)
            .add_to(registry, || List::of(BackgroundSize::AUTO));
        let repeat = discrete("mask-repeat", |input| list(input, repeat)).add_to(registry, one);
        let origin =
            discrete("mask-origin", |input| list(input, GeometryBox::parse)).add_to(registry, one);
        let clip = Definition::new("mask-clip", |input| list(input, clip))
            .serialized_by(|boxes| {
                Vec::from_iter(boxes.iter().map(|it| or_word(it, "no-clip"))).join(", ")
            })
            .damage(Damage::PAINT)
            .add_to(registry, || List::of(Some(GeometryBox::BorderBox)));
        let mode =
            discrete("mask-mode", |input| list(input, MaskMode::parse)).add_to(registry, one);
        let composite = discrete("mask-composite", |input| list(input, MaskComposite::parse))
            .add_to(registry, one);

        let ids = [
            image.id(),
            position.id(),
            size.id(),
            repeat.id(),
            origin.id(),
            clip.id(),
            mode.id(),
            composite.id(),
        ];
        registry.extend_shorthand("mask", &ids, move |input, expansion| {
            let layers = comma_separated(input, |input| Layer::parse(input, expansion.context()))?;
            input.expect_exhausted()?;
            let start = || SpecifiedPosition([Coordinate::start(), Coordinate::start()]);
            set(expansion, image, &layers, |it| it.image.clone().unwrap_or(Image::None));
            set(expansion, position, &layers, |it| it.position.clone().unwrap_or_else(start));
            set(expansion, size, &layers, |it| it.size.clone().unwrap_or(BackgroundSize::AUTO));
            set(expansion, repeat, &layers, |it| it.repeat.unwrap_or_default());
            set(expansion, origin, &layers, |it| it.origin.unwrap_or_default());
            set(expansion, clip, &layers, |it| {
                it.clip.unwrap_or(Some(it.origin.unwrap_or_default()))
            });
            set(expansion, mode, &layers, |it| it.mode.unwrap_or_default());
            set(expansion, composite, &layers, |it| it.composite.unwrap_or_default());
            Ok(())
        });
        let parts = ["image", "position", "size", "repeat", "origin", "clip", "composite"];
        parts.iter().for_each(|part| webkit_aliases(registry, &[&format!("mask-{part}")]));
        let mask_type = keyword("mask-type").presentation_attribute().damage(Damage::PAINT);
        Self {
            image: image.property,
            position: position.property,
            size: size.property,
            repeat: repeat.property,
            origin: origin.property,
            clip: clip.property,
            mode: mode.property,
            composite: composite.property,
            mask_type: mask_type.add(registry).property,
        }
    }
}

fn one<T: Default>() -> List<T> {
    List::of(T::default())
}

fn clip(input: &mut Parser) -> Parsed<Option<GeometryBox>> {
    unless("no-clip", input, GeometryBox::parse)
}

fn set<S: PropertyValue, C>(
    expansion: &mut Expansion,
    key: Key<List<S>, C>,
    layers: &[Layer],
    part: impl Fn(&Layer) -> S,
) {
    expansion.set(key.longhand, layers.iter().map(part).collect());
}

/// [`<mask-layer>`](https://drafts.fxtf.org/css-masking-1/#typedef-mask-layer)
#[derive(Default)]
struct Layer {
    image: Option<SpecifiedImage>,
    position: Option<SpecifiedPosition>,
    size: Option<BackgroundSize<SpecifiedLength>>,
    repeat: Option<[BackgroundRepeat; 2]>,
    origin: Option<GeometryBox>,
    clip: Option<Option<GeometryBox>>,
    mode: Option<MaskMode>,
    composite: Option<MaskComposite>,
}

impl Layer {
    fn parse(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        let mut layer = Self::default();
        any_order(input, |input| {
            let size = &mut layer.size;
            let position_and_size = |input: &mut Parser| {
                let position = SpecifiedPosition::parse(input)?;
                *size = eat_slash(input).then(|| BackgroundSize::parse(input)).transpose()?;
                Ok(position)
            };
            fill(&mut layer.image, input, |input| SpecifiedImage::parse(input, context))
                || fill(&mut layer.position, input, position_and_size)
                || fill(&mut layer.repeat, input, repeat)
                || fill(&mut layer.origin, input, GeometryBox::parse)
                || fill(&mut layer.clip, input, clip)
                || fill(&mut layer.mode, input, MaskMode::parse)
                || fill(&mut layer.composite, input, MaskComposite::parse)
        })?;
        Ok(layer)
    }
}
