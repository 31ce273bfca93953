//! [Backgrounds](https://drafts.csswg.org/css-backgrounds-3/#backgrounds)
//!
//! There is a layer for each image, from the front to the back. The other lists
//! [repeat](crate::List::cycled) to match.

mod size;

use cssparser::Parser;
pub use size::BackgroundSize;
use swivel_style::{Damage, Definition, Expansion, ParseContext, PropertyValue, Registry};
use swivel_values::computed::LengthPercentage;

use crate::color::{Color, Colors};
use crate::define::{AddTo, Key, numeric, plain, webkit_aliases};
use crate::image::{Image, SpecifiedImage};
use crate::position::{Coordinate, SpecifiedPosition};
use crate::syntax::{Parse, Parsed, any_order, choose, comma_separated, eat_slash, fail, fill};
use crate::value::{Compute, Keyword, SpecifiedLength, ToCss, join, keywords};
use crate::{List, Property};

keywords! {
    /// How an image repeats along one axis.
    pub enum BackgroundRepeat {
        Repeat = "repeat",
        Space = "space",
        Round = "round",
        NoRepeat = "no-repeat",
    }
}

keywords! {
    /// A value of `background-attachment`. Transforms
    /// [can undo](swivel_style::geometry::Geometry::has_fixed_background) `fixed`.
    pub enum BackgroundAttachment {
        Scroll = "scroll",
        Fixed = "fixed",
        Local = "local",
    }
}

keywords! {
    /// A value of `background-clip`. `background-origin` takes the three boxes.
    pub enum BackgroundBox {
        BorderBox = "border-box",
        PaddingBox = "padding-box",
        ContentBox = "content-box",
        Text = "text",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Backgrounds {
    /// `background-color`
    pub color: Property<Color>,
    /// `background-image`
    pub image: Property<List<Image>>,
    /// `background-position-x`
    pub position_x: Property<List<LengthPercentage>>,
    /// `background-position-y`
    pub position_y: Property<List<LengthPercentage>>,
    /// `background-size`
    pub size: Property<List<BackgroundSize>>,
    /// `background-repeat`: horizontal, then vertical.
    pub repeat: Property<List<[BackgroundRepeat; 2]>>,
    /// `background-attachment`
    pub attachment: Property<List<BackgroundAttachment>>,
    /// `background-origin`
    pub origin: Property<List<BackgroundBox>>,
    /// `background-clip`
    pub clip: Property<List<BackgroundBox>>,
}

#[derive(Clone, Copy)]
struct Keys {
    color: Key<Color>,
    image: Key<List<SpecifiedImage>, List<Image>>,
    position: [Key<List<Coordinate>, List<LengthPercentage>>; 2],
    size: Key<List<BackgroundSize<SpecifiedLength>>, List<BackgroundSize>>,
    repeat: Key<List<[BackgroundRepeat; 2]>>,
    attachment: Key<List<BackgroundAttachment>>,
    origin: Key<List<BackgroundBox>>,
    clip: Key<List<BackgroundBox>>,
}

impl Backgrounds {
    /// Registers the family, and gives it its place in `background`.
    pub fn register(registry: &mut Registry, colors: Colors) -> Self {
        let keys = Keys::register(registry, colors);
        let [x, y] = keys.position;
        registry.add_shorthand(
            "background-position",
            &[x.id(), y.id()],
            move |input, expansion| {
                keys.set_positions(
                    &comma_separated(input, SpecifiedPosition::parse_for_background)?,
                    expansion,
                );
                Ok(())
            },
        );
        registry.serialize_shorthand("background-position", |texts| {
            let [xs, ys] =
                <&[String; 2]>::try_from(texts).ok()?.each_ref().map(|text| layers(text));
            let pairs = xs.iter().zip(&ys).map(|(x, y)| format!("{x} {y}"));
            (xs.len() == ys.len()).then(|| pairs.collect::<Vec<_>>().join(", "))
        });
        let Keys { color, image, size, repeat, attachment, origin, clip, .. } = keys;
        let ids = [
            color.id(),
            image.id(),
            x.id(),
            y.id(),
            size.id(),
            repeat.id(),
            attachment.id(),
            origin.id(),
            clip.id(),
        ];
        registry.extend_shorthand("background", &ids, move |input, expansion| {
            keys.expand(input, expansion)
        });
        webkit_aliases(registry, &["background-clip", "background-origin", "background-size"]);
        Self {
            color: color.property,
            image: image.property,
            position_x: x.property,
            position_y: y.property,
            size: size.property,
            repeat: repeat.property,
            attachment: attachment.property,
            origin: origin.property,
            clip: clip.property,
        }
    }
}

/// The items of a serialized list.
fn layers(text: &str) -> Vec<&str> {
    Parser::new(text).parse_comma_separated_ignoring_errors(|input| {
        let start = input.position();
        while input.next().is_ok() {}
        Ok::<_, cssparser::ParseError<()>>(input.slice_from(start).trim_ascii())
    })
}

pub(crate) fn list<T>(
    input: &mut Parser,
    item: impl FnMut(&mut Parser) -> Parsed<T>,
) -> Parsed<List<T>> {
    comma_separated(input, item).map(List::from)
}

impl Keys {
    fn register(registry: &mut Registry, colors: Colors) -> Self {
        fn discrete<T: PropertyValue + ToCss>(name: &str, parse: Parse<T>) -> Definition<T> {
            plain(name, parse).damage(Damage::PAINT)
        }
        let image = Definition::parsed_in_context("background-image", |input, context| {
            list(input, |input| SpecifiedImage::parse(input, context))
        });
        let image =
            image.computed_by(List::compute).serialized_by(ToCss::to_css).damage(Damage::PAINT);
        let positions: [(_, Parse<_>); 2] = [
            ("background-position-x", |input| {
                list(input, |input| Coordinate::parse_along(input, 0))
            }),
            ("background-position-y", |input| {
                list(input, |input| Coordinate::parse_along(input, 1))
            }),
        ];
        let size = numeric("background-size", |input| list(input, BackgroundSize::parse))
            .clamped_by(|sizes| sizes.map(|size| size.map(LengthPercentage::non_negative)));
        Self {
            color: colors
                .define("background-color", Color::TRANSPARENT)
                .add_to(registry, || Color::TRANSPARENT),
            image: image.add_to(registry, || List::of(Image::None)),
            position: positions.map(|(name, parse)| {
                numeric(name, parse)
                    .damage(Damage::PAINT)
                    .add_to(registry, || List::of(LengthPercentage::percent(0.0)))
            }),
            size: size.damage(Damage::PAINT).add_to(registry, || List::of(BackgroundSize::AUTO)),
            repeat: discrete("background-repeat", |input| list(input, repeat))
                .add_to(registry, || List::of([BackgroundRepeat::Repeat; 2])),
            attachment: discrete("background-attachment", |input| {
                list(input, BackgroundAttachment::parse)
            })
            .add_to(registry, || List::of(BackgroundAttachment::Scroll)),
            origin: discrete("background-origin", |input| list(input, origin))
                .add_to(registry, || List::of(BackgroundBox::PaddingBox)),
            clip: discrete("background-clip", |input| list(input, BackgroundBox::parse))
                .add_to(registry, || List::of(BackgroundBox::BorderBox)),
        }
    }

    fn set_positions(self, positions: &[SpecifiedPosition], expansion: &mut Expansion) {
        for (axis, key) in self.position.into_iter().enumerate() {
            expansion.set(
                key.longhand,
                positions.iter().map(|position| position.0[axis].clone()).collect(),
            );
        }
    }

    /// [`background`](https://drafts.csswg.org/css-backgrounds-3/#background). A list that no layer has
    /// a value for is left at its initial one, which repeats to the same.
    fn expand(self, input: &mut Parser, expansion: &mut Expansion) -> Parsed<()> {
        fn column<T: Clone>(
            layers: &[Layer],
            part: fn(&Layer) -> &Option<T>,
            default: T,
        ) -> Option<List<T>> {
            let values =
                layers.iter().map(|layer| part(layer).as_ref().unwrap_or(&default).clone());
            (layers.len() > 1 || layers.iter().any(|layer| part(layer).is_some()))
                .then(|| values.collect())
        }
        fn set<S: PropertyValue, C>(expansion: &mut Expansion, key: Key<S, C>, value: Option<S>) {
            value.into_iter().for_each(|value| expansion.set(key.longhand, value));
        }
        let layers = comma_separated(input, |input| Layer::parse(input, expansion.context()))?;
        input.expect_exhausted()?;
        if layers.iter().rev().skip(1).any(|layer| layer.color.is_some()) {
            return fail(input);
        }
        let start = SpecifiedPosition([Coordinate::start(), Coordinate::start()]);
        if let Some(positions) = column(&layers, |layer| &layer.position, start) {
            self.set_positions(&positions, expansion);
        }
        set(expansion, self.color, layers.last().and_then(|layer| layer.color.clone()));
        set(expansion, self.image, column(&layers, |layer| &layer.image, Image::None));
        set(expansion, self.size, column(&layers, |layer| &layer.size, BackgroundSize::AUTO));
        set(expansion, self.repeat, column(&layers, |layer| &layer.repeat, Default::default()));
        set(
            expansion,
            self.attachment,
            column(&layers, |layer| &layer.attachment, Default::default()),
        );
        set(
            expansion,
            self.origin,
            column(&layers, |layer| &layer.origin, BackgroundBox::PaddingBox),
        );
        set(expansion, self.clip, column(&layers, |layer| &layer.clip, BackgroundBox::BorderBox));
        Ok(())
    }
}

#[derive(Default)]
struct Layer {
    color: Option<Color>,
    image: Option<SpecifiedImage>,
    position: Option<SpecifiedPosition>,
    size: Option<BackgroundSize<SpecifiedLength>>,
    repeat: Option<[BackgroundRepeat; 2]>,
    attachment: Option<BackgroundAttachment>,
    origin: Option<BackgroundBox>,
    clip: Option<BackgroundBox>,
}

impl Layer {
    fn parse(input: &mut Parser, context: &ParseContext) -> Parsed<Self> {
        let mut layer = Self::default();
        any_order(input, |input| {
            let size = &mut layer.size;
            let position_and_size = |input: &mut Parser| {
                let position = SpecifiedPosition::parse_for_background(input)?;
                *size = eat_slash(input).then(|| BackgroundSize::parse(input)).transpose()?;
                Ok(position)
            };
            fill(&mut layer.color, input, Color::parse)
                || fill(&mut layer.image, input, |input| SpecifiedImage::parse(input, context))
                || fill(&mut layer.position, input, position_and_size)
                || fill(&mut layer.repeat, input, repeat)
                || fill(&mut layer.attachment, input, BackgroundAttachment::parse)
                || fill(&mut layer.origin, input, origin)
                || fill(&mut layer.clip, input, BackgroundBox::parse)
        })?;
        Ok(Self { clip: layer.clip.or(layer.origin), ..layer })
    }
}

fn origin(input: &mut Parser) -> Parsed<BackgroundBox> {
    match BackgroundBox::parse(input)? {
        BackgroundBox::Text => fail(input),
        origin => Ok(origin),
    }
}

const ONE_AXIS: [(&str, [BackgroundRepeat; 2]); 2] = [
    ("repeat-x", [BackgroundRepeat::Repeat, BackgroundRepeat::NoRepeat]),
    ("repeat-y", [BackgroundRepeat::NoRepeat, BackgroundRepeat::Repeat]),
];

pub(crate) fn repeat(input: &mut Parser) -> Parsed<[BackgroundRepeat; 2]> {
    choose(input, &ONE_AXIS).or_else(|_| {
        let horizontal = BackgroundRepeat::parse(input)?;
        Ok([horizontal, BackgroundRepeat::parse(input).unwrap_or(horizontal)])
    })
}

impl ToCss for [BackgroundRepeat; 2] {
    fn to_css(&self) -> String {
        match ONE_AXIS.iter().find(|(_, axes)| axes == self) {
            Some((name, _)) => (*name).to_owned(),
            None => join(&self[..if self[0] == self[1] { 1 } else { 2 }], " "),
        }
    }
}
