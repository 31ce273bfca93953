//! Answers `@supports` for the properties that browsers have and this host does not read.
//!
//! Where `swivel-properties` has a parser, that answers. For the rest there is a table.

use std::sync::LazyLock;

use cssparser::color::{parse_hash_color, parse_named_color};
use cssparser::{Parser, Token};
use rustc_hash::FxHashMap;
use swivel_style::Registry;
use swivel_values::specified::{Angle, Length, Time};

static STANDARD: LazyLock<Registry> = LazyLock::new(|| {
    let mut registry = Registry::new();
    swivel_properties::register_all(&mut registry);
    registry
});

/// For each property, the keywords and kinds of token that it takes.
static PROPERTIES: LazyLock<FxHashMap<&str, &str>> = LazyLock::new(|| {
    let lines = include_str!("properties.txt").lines().filter(|line| !line.starts_with('#'));
    let groups = lines.filter_map(|line| line.split_once(':'));
    groups.flat_map(|(names, takes)| names.split(' ').map(move |name| (name, takes))).collect()
});

const CSS_WIDE_KEYWORDS: &str = "inherit initial unset revert revert-layer";
const COLOR_KEYWORDS: &str = "transparent currentcolor accentcolor accentcolortext activetext buttonborder \
    buttonface buttontext canvas canvastext field fieldtext graytext highlight highlighttext linktext mark \
    marktext selecteditem selecteditemtext visitedtext";
const NUMERIC_KINDS: &str = "<length> <percentage> <number> <angle> <time>";
const SUBSTITUTIONS: &str = "var env attr if";
const MATH_FUNCTIONS: &str = "calc calc-size min max clamp round mod rem abs sign sin cos tan asin acos atan \
    atan2 pow sqrt hypot log exp anchor anchor-size fit-content minmax repeat sibling-index sibling-count";
const COLOR_FUNCTIONS: &str =
    "rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark contrast-color";
const OTHER_FUNCTIONS: &str = "url image-set -webkit-image-set paint linear-gradient radial-gradient conic-gradient \
    repeating-linear-gradient repeating-radial-gradient repeating-conic-gradient -webkit-linear-gradient \
    -webkit-radial-gradient -webkit-gradient blur brightness contrast drop-shadow grayscale hue-rotate invert \
    opacity saturate sepia circle ellipse inset path polygon ray rect shape xywh counter counters scroll view \
    superellipse";

/// Has `registry` answer as a browser does.
pub(crate) fn answer_for(registry: &mut Registry) {
    registry.answer_supports_with(|name, value| match STANDARD.is_registered(name) {
        true => STANDARD.supports(name, value),
        false => table_supports(name, value),
    });
    // The engine only searches these for one keyword or image, and takes anything.
    registry.veto_supports_with(|name, value| {
        matches!(name, "background" | "mask" | "-webkit-mask") && !STANDARD.supports(name, value)
    });
}

/// A value of one component is checked against what the
/// property takes; in a longer one, only that its functions exist.
fn table_supports(name: &str, value: &str) -> bool {
    let Some(takes) = PROPERTIES.get(name) else { return false };
    let mut parser = Parser::new(value);
    let tokens: Vec<_> = std::iter::from_fn(|| parser.next().ok().cloned()).collect();
    let is_function_of =
        |list: &str, token: &Token<'_>| matches!(token, Token::Function(name) if has(list, name));
    let is_known = |token: &Token<'_>| match token {
        Token::Function(name) => {
            [MATH_FUNCTIONS, COLOR_FUNCTIONS, OTHER_FUNCTIONS].iter().any(|list| has(list, name))
        }
        _ => !token.is_parse_error() && !matches!(token, Token::Semicolon | Token::Delim('!')),
    };
    match tokens.as_slice() {
        _ if tokens.iter().any(|token| is_function_of(SUBSTITUTIONS, token)) => true,
        [] => false,
        [token] => takes_token(takes, token),
        _ => tokens.iter().all(is_known),
    }
}

fn has(words: &str, word: &str) -> bool {
    words.split_ascii_whitespace().any(|candidate| candidate.eq_ignore_ascii_case(word))
}

fn takes_token(takes: &str, token: &Token<'_>) -> bool {
    let kind = |kind| has(takes, kind);
    let signed = |value: f32| value >= 0.0 || kind("<negative>");
    match token {
        Token::Ident(word) if word.starts_with("--") => kind("<dashed>"),
        Token::Ident(word) => {
            let is_color = parse_named_color(word).is_ok() || has(COLOR_KEYWORDS, word);
            has(takes, word)
                || has(CSS_WIDE_KEYWORDS, word)
                || kind("<ident>")
                || (is_color && kind("<color>"))
        }
        Token::Hash(digits) | Token::IDHash(digits) => {
            kind("<color>") && parse_hash_color(digits.as_bytes()).is_ok()
        }
        Token::QuotedString(_) => kind("<string>"),
        Token::UnquotedUrl(_) => kind("<url>"),
        Token::Number { value, .. } => {
            (kind("<number>") && signed(*value)) || (*value == 0.0 && kind("<length>"))
        }
        Token::Percentage { unit_value, .. } => kind("<percentage>") && signed(*unit_value),
        Token::Dimension { value, unit, .. } => {
            kind_of_unit(unit).is_some_and(kind) && signed(*value)
        }
        Token::Function(name) if has(MATH_FUNCTIONS, name) => NUMERIC_KINDS.split(' ').any(kind),
        Token::Function(name) if has(COLOR_FUNCTIONS, name) => kind("<color>"),
        Token::Function(name) => {
            has(OTHER_FUNCTIONS, name)
                && (kind("<url>") || has(takes, "none") || has(takes, "auto"))
        }
        _ => false,
    }
}

fn kind_of_unit(unit: &str) -> Option<&'static str> {
    let sample = format!("1{unit}");
    let parser = || Parser::new(&sample);
    let kinds = [
        ("<length>", Length::parse(&mut parser()).is_ok()),
        ("<angle>", Angle::parse(&mut parser()).is_ok()),
        ("<time>", Time::parse(&mut parser()).is_ok()),
        ("<flex>", unit.eq_ignore_ascii_case("fr")),
    ];
    kinds.into_iter().find_map(|(kind, fits)| fits.then_some(kind))
}
