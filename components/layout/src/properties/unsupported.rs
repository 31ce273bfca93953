//! Properties that ask for a layout that we lack. They are cascaded only so that what rests on
//! them can be marked.

use cssparser::{Parser, Token};
use swivel_style::{ComputedStyle, Definition, Longhand, Registry};
use swivel_values::ParseError;

type Parsed<T> = Result<T, ParseError>;

/// Something that is not laid out.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Feature {
    AnchorPositioning,
    AnchorSize,
    BoxDecorationBreak,
    CalcSize,
    Columns,
    ContainIntrinsicSize,
    ContentVisibilityAuto,
    FieldSizing,
    FlexWrapBalance,
    ImageOrientation,
    MarginTrim,
    ObjectViewBox,
    Ruby,
    ScrollbarGutter,
    ShapeOutside,
    TextBoxTrim,
    TextEmphasis,
    VisibilityCollapse,
    WebkitBox,
}

/// A feature, the properties that ask for it, and the keywords with which they do not.
const PROPERTIES: [(Feature, &[&str], &[&str]); 15] = [
    (Feature::AnchorPositioning, &["position-anchor"], &["auto", "none", "normal"]),
    (Feature::AnchorPositioning, &["position-area"], &["none"]),
    (Feature::AnchorPositioning, &["position-try-fallbacks", "position-try"], &["none", "normal"]),
    (
        Feature::Columns,
        &["column-count", "-webkit-column-count", "columns", "-webkit-columns"],
        &["auto", "1"],
    ),
    (Feature::Columns, &["column-width", "-webkit-column-width"], &["auto"]),
    (
        Feature::ContainIntrinsicSize,
        &[
            "contain-intrinsic-size",
            "contain-intrinsic-width",
            "contain-intrinsic-height",
            "contain-intrinsic-inline-size",
            "contain-intrinsic-block-size",
        ],
        &["auto", "none", "0"],
    ),
    (
        Feature::BoxDecorationBreak,
        &["box-decoration-break", "-webkit-box-decoration-break"],
        &["slice"],
    ),
    (Feature::ScrollbarGutter, &["scrollbar-gutter"], &["auto"]),
    (
        Feature::TextEmphasis,
        &["text-emphasis-style", "text-emphasis", "-webkit-text-emphasis"],
        &["none"],
    ),
    (Feature::FieldSizing, &["field-sizing"], &["fixed"]),
    (Feature::ImageOrientation, &["image-orientation"], &["from-image"]),
    (Feature::MarginTrim, &["margin-trim"], &["none"]),
    (Feature::ObjectViewBox, &["object-view-box"], &["none"]),
    (Feature::ShapeOutside, &["shape-outside", "-webkit-shape-outside"], &["none"]),
    (Feature::TextBoxTrim, &["text-box-trim", "text-box"], &["none", "normal"]),
];

/// Properties that are laid out, but not with these functions in their values.
const FUNCTIONS: [(Feature, &[&str], &[&str]); 3] = [
    (
        Feature::AnchorPositioning,
        &[
            "inset",
            "top",
            "right",
            "bottom",
            "left",
            "inset-block",
            "inset-block-start",
            "inset-block-end",
            "inset-inline",
            "inset-inline-start",
            "inset-inline-end",
        ],
        &["anchor", "anchor-size"],
    ),
    (
        Feature::AnchorSize,
        &[
            "width",
            "height",
            "min-width",
            "min-height",
            "max-width",
            "max-height",
            "inline-size",
            "block-size",
        ],
        &["anchor-size"],
    ),
    (
        Feature::CalcSize,
        &["flex-basis", "width", "height", "inline-size", "block-size"],
        &["calc-size"],
    ),
];

/// Supported properties with some unsupported keywords. The first list has those; the second has
/// the keywords that clear the feature's flag when they win the cascade.
const KEYWORDS: [(Feature, &str, [&[&str]; 2]); 5] = [
    (Feature::ContentVisibilityAuto, "content-visibility", [&["auto"], &["hidden", "visible"]]),
    (Feature::FlexWrapBalance, "flex-wrap", [&["balance"], &["nowrap", "wrap", "wrap-reverse"]]),
    (Feature::Ruby, "display", [&["ruby-text"], &[]]),
    (Feature::VisibilityCollapse, "visibility", [&["collapse"], &["hidden", "visible"]]),
    (
        Feature::WebkitBox,
        "display",
        [
            &["-webkit-box", "-webkit-inline-box"],
            &["flex", "inline-flex", "-webkit-flex", "-webkit-inline-flex"],
        ],
    ),
];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Keys(
    [(Feature, Longhand<bool>); PROPERTIES.len() + FUNCTIONS.len() + KEYWORDS.len()],
);

impl Keys {
    pub(super) fn register(registry: &mut Registry) -> Self {
        let mut keys = Vec::new();
        for (feature, names, neutral) in PROPERTIES {
            keys.push((
                feature,
                register(registry, names, move |input| is_other_than(input, neutral)),
            ));
        }
        for (feature, names, functions) in FUNCTIONS {
            keys.push((
                feature,
                register(registry, names, move |input| require_call(input, functions)),
            ));
        }
        for (feature, name, keywords) in KEYWORDS {
            keys.push((
                feature,
                register(registry, &[name], move |input| is_among_first(input, keywords)),
            ));
        }
        Self(std::array::from_fn(|index| keys[index]))
    }

    pub(crate) fn used_by(&self, style: &ComputedStyle) -> impl Iterator<Item = Feature> {
        self.0.iter().filter(|(_, key)| style.get(*key) == Some(&true)).map(|&(feature, _)| feature)
    }
}

/// Adds one flag that each of `names` sets.
fn register(
    registry: &mut Registry,
    names: &[&str],
    parse: impl Fn(&mut Parser) -> Parsed<bool> + Copy + Send + Sync + 'static,
) -> Longhand<bool> {
    let key = registry.add(Definition::new(names[0], parse));
    for name in &names[1..] {
        registry.add_shorthand(name, &[key.id()], move |input, expansion| {
            parse(input).map(|is_used| expansion.set(key, is_used))
        });
    }
    key
}

/// Reads a whole value, and tells whether it holds anything but `neutral` words and numbers.
fn is_other_than(input: &mut Parser, neutral: &[&str]) -> Parsed<bool> {
    let mut is_other = None;
    while let Ok(token) = input.next() {
        let is_neutral = |word: &&str| match token {
            Token::Ident(name) => name.eq_ignore_ascii_case(word),
            Token::Number { value, .. } => word.parse() == Ok(*value),
            _ => false,
        };
        is_other = Some(is_other == Some(true) || !neutral.iter().any(is_neutral));
    }
    is_other.ok_or_else(|| ParseError::new("expected a value", input.current_source_location()))
}

fn is_among_first(input: &mut Parser, keywords: [&[&str]; 2]) -> Parsed<bool> {
    let word = input.expect_ident()?;
    let list = keywords.iter().position(|list| list.iter().any(|it| word.eq_ignore_ascii_case(it)));
    list.map(|list| list == 0).ok_or_else(|| left_to_others(input))
}

fn left_to_others(input: &Parser) -> ParseError {
    ParseError::new("not a value of this property", input.current_source_location())
}

/// Accepts only a value that calls one of `functions`, and leaves all others to the real parser.
fn require_call(input: &mut Parser, functions: &[&str]) -> Parsed<bool> {
    /// Deeper than people nest math functions.
    const MAX_DEPTH: u32 = 8;
    if calls(input, functions, MAX_DEPTH) { Ok(true) } else { Err(left_to_others(input)) }
}

fn calls(input: &mut Parser, functions: &[&str], depth: u32) -> bool {
    let mut is_found = false;
    while let Ok(token) = input.next() {
        if let Token::Function(name) = token {
            is_found |= functions.iter().any(|word| name.eq_ignore_ascii_case(word));
        }
        if depth > 0 && matches!(token, Token::Function(_) | Token::ParenthesisBlock) {
            let inside = |input: &mut Parser| {
                Ok::<_, cssparser::ParseError<()>>(calls(input, functions, depth - 1))
            };
            is_found |= input.parse_nested_block(inside).unwrap_or(false);
        }
    }
    is_found
}
