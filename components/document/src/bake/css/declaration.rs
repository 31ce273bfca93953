//! One declaration, valid or not, and how it can bear on a transform.

use std::ops::Range;

use cssparser::{Parser, Token};
use swivel_values::Property;

use super::selector::nested;

const VENDOR_PREFIXES: [&str; 4] = ["-webkit-", "-moz-", "-ms-", "-o-"];

/// How a property, or the SVG attribute of its name, bears on transforms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::bake) enum Role {
    /// It is folded into the attribute.
    Transform(Property),
    /// `all`, which resets those too.
    All,
    /// `animation` or one of its longhands.
    Animation,
    MotionPath,
    Custom,
    /// It changes what `em` and the like stand for.
    Font,
    /// It changes the stroke boxes of the element and its descendants.
    Stroke,
    /// It changes the element's box, or its viewport.
    Shape,
    /// It changes what the element adds to the box of its parent.
    Placement,
    /// It can name a paint server.
    Paint,
}

impl Role {
    pub(in crate::bake) fn of(name: &str) -> Option<Self> {
        let unprefixed = VENDOR_PREFIXES.iter().find_map(|prefix| name.strip_prefix(prefix));
        Some(match unprefixed.unwrap_or(name) {
            name @ ("transform" | "transform-origin" | "transform-box" | "translate" | "rotate"
            | "scale") => Self::Transform(Property::from_name(name)?),
            "all" => Self::All,
            name if name.starts_with("animation") => Self::Animation,
            "offset" | "offset-path" => Self::MotionPath,
            name if name.starts_with("--") => Self::Custom,
            "font" | "font-size" => Self::Font,
            "stroke" | "stroke-width" | "stroke-linecap" | "stroke-linejoin"
            | "stroke-miterlimit" | "vector-effect" => Self::Stroke,
            "cx" | "cy" | "d" | "height" | "href" | "xlink:href" | "points" | "r" | "rx" | "ry"
            | "viewBox" | "width" | "x" | "x1" | "x2" | "y" | "y1" | "y2" => Self::Shape,
            "display" | "preserveAspectRatio" => Self::Placement,
            "fill" => Self::Paint,
            _ => return None,
        })
    }

    pub(in crate::bake) fn is_transform(self) -> bool {
        matches!(self, Self::Transform(_))
    }
}

pub(in crate::bake) struct Declaration {
    name: Box<str>,
    pub(in crate::bake) role: Role,
    /// In the text of its block's home, with its semicolon.
    pub(in crate::bake) range: Range<usize>,
    /// The names and strings of the value. A function's name has its `(`, and a URL is as written.
    words: Vec<Box<str>>,
}

impl Declaration {
    /// Reads the rest of `value`.
    pub(super) fn new(name: &str, role: Role, range: Range<usize>, value: &mut Parser<'_>) -> Self {
        let mut words = Vec::new();
        read_words(value, &mut words);
        Self { name: name.into(), role, range, words }
    }

    /// What a presentation attribute such as `fill` declares.
    pub(in crate::bake) fn hint(name: &str, value: &str) -> Self {
        Self::new(name, Role::Paint, 0..0, &mut Parser::new(value))
    }

    /// In lower case, unless it is that of a custom property.
    pub(in crate::bake) fn name(&self) -> &str {
        &self.name
    }

    pub(in crate::bake) fn words(&self) -> impl Iterator<Item = &str> {
        self.words.iter().map(|word| &**word)
    }

    pub(in crate::bake) fn has_keyword(&self, keyword: &str) -> bool {
        self.words().any(|word| word.eq_ignore_ascii_case(keyword))
    }

    /// The ids that its URLs name.
    pub(in crate::bake) fn fragments(&self) -> impl Iterator<Item = &str> {
        self.words().filter_map(|word| word.trim_ascii().strip_prefix('#'))
    }
}

/// The parser's limit on nesting bounds the recursion.
fn read_words(input: &mut Parser<'_>, words: &mut Vec<Box<str>>) {
    while let Ok(token) = input.next() {
        match token {
            Token::Ident(word) | Token::QuotedString(word) | Token::UnquotedUrl(word) => {
                words.push((&**word).into());
                continue;
            }
            Token::Function(name) => words.push(format!("{}(", name.to_ascii_lowercase()).into()),
            Token::ParenthesisBlock => {}
            _ => continue,
        }
        nested(input, |input| read_words(input, words));
    }
}
