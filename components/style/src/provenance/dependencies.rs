//! What a value is relative to.

use cssparser::{Parser, Token, match_ignore_ascii_case};

use super::declaration::for_each_token;

bitflags::bitflags! {
    /// What a value depends on, besides its own text.
    #[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
    pub struct Dependencies: u16 {
        /// The element's font, as `em` does. For `font-size`, that of its parent.
        const FONT = 1 << 0;
        /// The root element's font, as `rem` does.
        const ROOT_FONT = 1 << 1;
        /// The design of that font and not only its size, as `ex` and `rch` do.
        const FONT_METRICS = 1 << 2;
        /// The size of the viewport or of a query container.
        const VIEWPORT = 1 << 3;
        /// What the property's percentages refer to.
        const PERCENTAGE = 1 << 4;
        /// The parent's value.
        const PARENT = 1 << 5;
        /// A custom property, through `var()`.
        const CUSTOM_PROPERTY = 1 << 6;
        /// What only the browser at hand knows, as with `env()` and `random()`.
        const ENVIRONMENT = 1 << 7;
    }
}

impl Dependencies {
    /// What the text of a value depends on. It does not follow `var()`, as
    /// [`Engine::dependencies_of_value`](crate::Engine::dependencies_of_value) does.
    ///
    /// ```
    /// use swivel_style::provenance::Dependencies;
    ///
    /// let found = Dependencies::of("translate(2em, calc(5% + 0vh))");
    /// assert_eq!(found, Dependencies::FONT | Dependencies::PERCENTAGE);
    /// ```
    pub fn of(value: &str) -> Self {
        Self::with_references(value, &mut Vec::new())
    }

    /// Also adds the custom properties that `value` names to `references`.
    pub(crate) fn with_references(value: &str, references: &mut Vec<String>) -> Self {
        let mut found = Self::empty();
        for_each_token(&mut Parser::new(value), &mut |token| match token {
            Token::Ident(name) if name.starts_with("--") => references.push(name.to_string()),
            token => found |= Self::of_token(token),
        });
        found
    }

    fn of_token(token: &Token) -> Self {
        match token {
            Token::Dimension { value, unit, .. } if *value != 0.0 => Self::of_unit(unit),
            Token::Percentage { unit_value, .. } if *unit_value != 0.0 => Self::PERCENTAGE,
            Token::Ident(name) => match_ignore_ascii_case! { name,
                "inherit" | "larger" | "smaller" => Self::PARENT,
                _ => Self::empty(),
            },
            Token::Function(name) => match_ignore_ascii_case! { name,
                "var" => Self::CUSTOM_PROPERTY,
                "attr" | "env" | "if" | "progress" | "random" | "sibling-count" | "sibling-index" => {
                    Self::ENVIRONMENT
                },
                _ => Self::empty(),
            },
            _ => Self::empty(),
        }
    }

    /// <https://drafts.csswg.org/css-values-4/#relative-lengths>
    fn of_unit(unit: &str) -> Self {
        let unit = unit.to_ascii_lowercase();
        let (font, of_font) =
            unit.strip_prefix('r').map_or((Self::FONT, &*unit), |rest| (Self::ROOT_FONT, rest));
        let of_viewport = unit.strip_prefix(['s', 'l', 'd']).unwrap_or(&unit).strip_prefix('v');
        match (of_font, of_viewport.or(unit.strip_prefix("cq"))) {
            ("em", _) => font,
            ("ex" | "ch" | "cap" | "ic" | "lh", _) => font | Self::FONT_METRICS,
            (_, Some("w" | "h" | "i" | "b" | "min" | "max")) => Self::VIEWPORT,
            _ => Self::empty(),
        }
    }
}
