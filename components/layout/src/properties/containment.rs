//! [Containment](https://drafts.csswg.org/css-contain-2/), as far as it changes layout.

use cssparser::Parser;
use swivel_style::{ContainerType, Definition, Longhand, Registry};
use swivel_values::ParseError;
use taffy::Size;

type Parsed<T> = Result<T, ParseError>;

/// What `contain`, `container-type` or `content-visibility` means for layout.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Containment {
    /// The axes on which the box is sized as if it were empty.
    pub(crate) size: Size<bool>,
    /// Whether the box is an independent formatting context.
    pub(crate) isolates: bool,
}

impl Containment {
    const NONE: Self = Self::new(false, false, false);
    const LAYOUT: Self = Self::new(false, false, true);
    const STRICT: Self = Self::new(true, true, true);

    const fn new(width: bool, height: bool, isolates: bool) -> Self {
        Self { size: Size { width, height }, isolates }
    }

    /// <https://drafts.csswg.org/css-conditional-5/#container-type>
    pub(crate) fn of_container(container_type: ContainerType) -> Self {
        match container_type {
            ContainerType::Size => Self::STRICT,
            ContainerType::InlineSize => Self::new(true, false, true),
            _ => Self::NONE,
        }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            size: self.size.zip_map(other.size, |a, b| a || b),
            isolates: self.isolates || other.isolates,
        }
    }
}

pub(super) fn register(registry: &mut Registry) -> [Longhand<Containment>; 2] {
    const CONTENT_VISIBILITY: &[(&str, Containment)] = &[
        ("visible", Containment::NONE),
        ("auto", Containment::LAYOUT),
        ("hidden", Containment::STRICT),
    ];
    [
        registry.add(Definition::new("contain", contain)),
        registry
            .add(Definition::new("content-visibility", |input| choose(input, CONTENT_VISIBILITY))),
    ]
}

fn contain(input: &mut Parser) -> Parsed<Containment> {
    const WHOLE: &[(&str, Containment)] = &[
        ("none", Containment::NONE),
        ("strict", Containment::STRICT),
        ("content", Containment::LAYOUT),
    ];
    const PARTS: &[(&str, Containment)] = &[
        ("size", Containment::new(true, true, false)),
        ("inline-size", Containment::new(true, false, false)),
        ("layout", Containment::LAYOUT),
        ("paint", Containment::LAYOUT),
        ("style", Containment::NONE),
    ];
    choose(input, WHOLE).or_else(|_| {
        let first = choose(input, PARTS)?;
        Ok(std::iter::from_fn(|| choose(input, PARTS).ok()).fold(first, Containment::union))
    })
}

/// Consumes one of the words of `choices`, or nothing.
fn choose(input: &mut Parser, choices: &[(&str, Containment)]) -> Parsed<Containment> {
    input.try_parse(|input| {
        let word = input.expect_ident()?;
        let choice = choices.iter().find(|(name, _)| word.eq_ignore_ascii_case(name));
        let unknown =
            || ParseError::new("not a value of this property", input.current_source_location());
        choice.map(|&(_, containment)| containment).ok_or_else(unknown)
    })
}
