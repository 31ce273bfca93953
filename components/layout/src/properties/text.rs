//! The properties that shape lines, and generated content.

use cssparser::{Parser, Token};
use swivel_style::{Definition, Longhand, Registry};
use swivel_values::computed;
use swivel_values::specified::LengthPercentage;
use taffy::TextAlign;

use crate::syntax::{Parsed, accept, accept_slash, alias, call, choose, fail, keywords};

/// Where `text-align` puts the content of a line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum LineAlign {
    #[default]
    Start,
    End,
    Left,
    Right,
    Center,
}

/// A value of `white-space-collapse`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Spaces {
    #[default]
    Collapse,
    PreserveBreaks,
    Preserve,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum VerticalAlign<Length = f32> {
    #[default]
    Baseline,
    Sub,
    Super,
    TextTop,
    TextBottom,
    Middle,
    Top,
    Bottom,
    Raise(Length),
}

/// A part of `content`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Content {
    Text(String),
    Attribute(String),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Keys {
    /// How lines are aligned, and how child blocks are, as in `<center>`.
    pub(crate) align: Longhand<(LineAlign, TextAlign)>,
    pub(crate) spaces: Longhand<Spaces>,
    pub(crate) wraps: Longhand<bool>,
    pub(crate) indent: Longhand<LengthPercentage, computed::LengthPercentage>,
    pub(crate) letter_spacing: Longhand<LengthPercentage, computed::LengthPercentage>,
    pub(crate) vertical_align: Longhand<VerticalAlign<LengthPercentage>>,
    pub(crate) has_marker: Longhand<bool>,
    pub(crate) content: Longhand<Vec<Content>>,
}

const ALIGNMENTS: &[(&str, (LineAlign, TextAlign))] = &[
    ("start", (LineAlign::Start, TextAlign::Auto)),
    ("justify", (LineAlign::Start, TextAlign::Auto)),
    ("end", (LineAlign::End, TextAlign::Auto)),
    ("left", (LineAlign::Left, TextAlign::Auto)),
    ("right", (LineAlign::Right, TextAlign::Auto)),
    ("center", (LineAlign::Center, TextAlign::Auto)),
    ("-webkit-left", (LineAlign::Left, TextAlign::LegacyLeft)),
    ("-webkit-right", (LineAlign::Right, TextAlign::LegacyRight)),
    ("-webkit-center", (LineAlign::Center, TextAlign::LegacyCenter)),
];

const SPACES: &[(&str, Spaces)] = &[
    ("collapse", Spaces::Collapse),
    ("preserve-breaks", Spaces::PreserveBreaks),
    ("preserve", Spaces::Preserve),
    ("break-spaces", Spaces::Preserve),
];

const WHITE_SPACE: &[(&str, (Spaces, bool))] = &[
    ("normal", (Spaces::Collapse, true)),
    ("nowrap", (Spaces::Collapse, false)),
    ("pre", (Spaces::Preserve, false)),
    ("pre-wrap", (Spaces::Preserve, true)),
    ("break-spaces", (Spaces::Preserve, true)),
    ("pre-line", (Spaces::PreserveBreaks, true)),
];

impl Keys {
    pub(super) fn register(registry: &mut Registry) -> Self {
        let letter_spacing = Definition::new("letter-spacing", |input| {
            if accept(input, "normal") {
                Ok(LengthPercentage::px(0.0))
            } else {
                LengthPercentage::parse(input)
            }
        })
        .computed_by(LengthPercentage::compute);
        let keys = Self {
            align: registry.add(keywords("text-align", ALIGNMENTS).inherited()),
            spaces: registry.add(keywords("white-space-collapse", SPACES).inherited()),
            wraps: registry
                .add(keywords("text-wrap-mode", &[("wrap", true), ("nowrap", false)]).inherited()),
            indent: registry.add(
                Definition::new("text-indent", LengthPercentage::parse)
                    .computed_by(LengthPercentage::compute)
                    .inherited()
                    .unitless_quirk(),
            ),
            letter_spacing: registry.add(letter_spacing.inherited().unitless_quirk()),
            vertical_align: registry
                .add(Definition::new("vertical-align", vertical_align).unitless_quirk()),
            has_marker: registry.add(Definition::new("list-style-type", has_marker).inherited()),
            content: registry.add(Definition::new("content", content)),
        };
        alias(registry, "list-style", keys.has_marker, has_marker);
        alias(registry, "text-wrap", keys.wraps, |input| {
            choose(
                input,
                &[
                    ("nowrap", false),
                    ("wrap", true),
                    ("balance", true),
                    ("pretty", true),
                    ("stable", true),
                ],
            )
        });
        registry.add_shorthand(
            "white-space",
            &[keys.spaces.id(), keys.wraps.id()],
            move |input, expansion| {
                let (spaces, wraps) = choose(input, WHITE_SPACE)?;
                expansion.set(keys.spaces, spaces);
                expansion.set(keys.wraps, wraps);
                Ok(())
            },
        );
        keys
    }
}

fn vertical_align(input: &mut Parser) -> Parsed<VerticalAlign<LengthPercentage>> {
    const WORDS: &[(&str, VerticalAlign<LengthPercentage>)] = &[
        ("baseline", VerticalAlign::Baseline),
        ("sub", VerticalAlign::Sub),
        ("super", VerticalAlign::Super),
        ("text-top", VerticalAlign::TextTop),
        ("text-bottom", VerticalAlign::TextBottom),
        ("middle", VerticalAlign::Middle),
        ("top", VerticalAlign::Top),
        ("bottom", VerticalAlign::Bottom),
    ];
    choose(input, WORDS).or_else(|_| LengthPercentage::parse(input).map(VerticalAlign::Raise))
}

/// Whether a `list-style` or `list-style-type` leaves list items their marker.
fn has_marker(input: &mut Parser) -> Parsed<bool> {
    let mut has_marker = None;
    while !input.is_exhausted() {
        if accept(input, "none") {
            has_marker = Some(false);
        } else if matches!(
            input.next()?,
            Token::Ident(_) | Token::QuotedString(_) | Token::Function(_) | Token::UnquotedUrl(_)
        ) {
            has_marker.get_or_insert(true);
        } else {
            return fail(input);
        }
    }
    has_marker.map_or_else(|| fail(input), Ok)
}

fn content(input: &mut Parser) -> Parsed<Vec<Content>> {
    let mut parts = vec![content_part(input)?];
    while let Ok(part) = input.try_parse(content_part) {
        parts.push(part);
    }
    // The alternative text takes no room.
    if accept_slash(input) {
        while input.try_parse(content_part).is_ok() {}
    }
    Ok(parts)
}

fn content_part(input: &mut Parser) -> Parsed<Content> {
    /// Takes the place of a counter or an image.
    const STAND_IN: &str = "00";
    const WORDS: &[(&str, &str)] = &[
        ("none", ""),
        ("normal", ""),
        ("no-open-quote", ""),
        ("no-close-quote", ""),
        ("open-quote", "“"),
        ("close-quote", "”"),
    ];
    if let Ok(text) = choose(input, WORDS) {
        return Ok(Content::Text(text.to_owned()));
    }
    if let Ok(name) = call(input, "attr", |input| Ok(input.expect_ident()?.to_string())) {
        return Ok(Content::Attribute(name));
    }
    match input.next()? {
        Token::QuotedString(text) => Ok(Content::Text(text.to_string())),
        Token::Function(_) | Token::UnquotedUrl(_) => Ok(Content::Text(STAND_IN.to_owned())),
        _ => fail(input),
    }
}
