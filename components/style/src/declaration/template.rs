//! Values with `var()` in them, and their [substitution](https://drafts.csswg.org/css-variables-1/#using-variables).

use std::fmt;
use std::ops::Range;

use cssparser::{Parser, SourcePosition, Token};
use smallvec::SmallVec;

use super::{CustomName, is_custom_name};
use crate::syntax::{Parsed, invalid, nested};

/// The longest value that substitution may make, as in Chromium and Firefox.
const LONGEST_VALUE: usize = 2 << 20;

#[derive(Debug, PartialEq)]
enum Piece {
    Text(Range<usize>),
    /// A `var()`. The pieces of its fallback follow it, so that substitution needs no recursion.
    Reference {
        name: CustomName,
        fallback_len: Option<usize>,
    },
    /// An `env()` that has no value.
    Undefined,
}

/// A sequence of tokens, split at its references.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Template {
    text: String,
    pieces: SmallVec<[Piece; 1]>,
    /// For a custom property, why browsers may make something else of it.
    pub(crate) unsupported: Option<Box<str>>,
}

impl Template {
    /// Reads a `<declaration-value>` to the end of `input`.
    pub(crate) fn parse(input: &mut Parser) -> Parsed<Self> {
        let mut template = Self::default();
        template.read_trimmed(input)?;
        Ok(template)
    }

    pub(crate) fn references(&self) -> impl Iterator<Item = &CustomName> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Reference { name, .. } => Some(name),
            Piece::Text(_) | Piece::Undefined => None,
        })
    }

    /// The value, given every custom property that it refers to.
    pub(crate) fn substitute<'a>(
        &self,
        lookup: impl Fn(&CustomName) -> Option<&'a str>,
        budget: &mut Budget,
    ) -> Result<String, SubstitutionError> {
        let mut substitution = Substitution::new(self);
        loop {
            match substitution.advance(budget)? {
                Progress::Done(text) => return Ok(text),
                Progress::Needs(name) => substitution.supply(lookup(name), budget)?,
            }
        }
    }

    fn read_trimmed(&mut self, input: &mut Parser) -> Parsed<()> {
        input.skip_whitespace();
        let mut unread = input.position();
        let end = self.read(input, &mut unread, true)?;
        self.push_text(input.slice(unread..end.max(unread)));
        Ok(())
    }

    /// Reads tokens, leaving the text from `unread` on for the caller to add. Returns where the last
    /// token other than white space ends.
    fn read(
        &mut self,
        input: &mut Parser,
        unread: &mut SourcePosition,
        is_top: bool,
    ) -> Parsed<SourcePosition> {
        let mut end = input.position();
        loop {
            let start = input.position();
            let Ok(token) = input.next_including_whitespace_and_comments() else { return Ok(end) };
            let closer = match token {
                Token::WhiteSpace(_) | Token::Comment(_) => continue,
                Token::Delim('!') | Token::Semicolon if is_top => {
                    return invalid(input, "unexpected `!` or `;`");
                }
                token if token.is_parse_error() => {
                    return invalid(input, "unbalanced bracket, or broken string or URL");
                }
                Token::Function(name)
                    if name.eq_ignore_ascii_case("var") || name.eq_ignore_ascii_case("env") =>
                {
                    let read = if name.eq_ignore_ascii_case("var") {
                        Self::read_var
                    } else {
                        Self::read_env
                    };
                    self.push_text(input.slice(*unread..start));
                    nested(input, |input| read(self, input))?;
                    *unread = input.position();
                    None
                }
                Token::Function(_) | Token::ParenthesisBlock => Some(")"),
                Token::SquareBracketBlock => Some("]"),
                Token::CurlyBracketBlock => Some("}"),
                _ => None,
            };
            if let Some(closer) = closer {
                self.read_block(input, unread, closer)?;
            }
            end = input.position();
        }
    }

    fn read_block(
        &mut self,
        input: &mut Parser,
        unread: &mut SourcePosition,
        closer: &str,
    ) -> Parsed<()> {
        let inner_end =
            nested(input, |input| self.read(input, unread, false).map(|_| input.position()))?;
        // The end of the input closes a block, and must still do so once other text follows.
        if inner_end == input.position() {
            self.push_text(input.slice_from(*unread));
            self.push_text(closer);
            *unread = inner_end;
        }
        Ok(())
    }

    fn read_var(&mut self, input: &mut Parser) -> Parsed<()> {
        let name = match input.next() {
            Ok(Token::Ident(name)) if is_custom_name(name) => CustomName::from(&**name),
            _ => return invalid(input, "var() needs the name of a custom property"),
        };
        let index = self.pieces.len();
        self.pieces.push(Piece::Undefined);
        let fallback_len = self.read_fallback(input)?.then(|| self.pieces.len() - index - 1);
        self.pieces[index] = Piece::Reference { name, fallback_len };
        Ok(())
    }

    /// The only environment variables are the safe-area insets of a rectangular screen.
    fn read_env(&mut self, input: &mut Parser) -> Parsed<()> {
        let side = input.expect_ident()?.strip_prefix("safe-area-inset-");
        let is_inset = matches!(side, Some("top" | "right" | "bottom" | "left"));
        while input.try_parse(Parser::expect_integer).is_ok() {}
        if is_inset {
            Self::default().read_fallback(input)?;
            self.push_text("0px");
        } else if !self.read_fallback(input)? {
            self.pieces.push(Piece::Undefined);
        }
        Ok(())
    }

    fn read_fallback(&mut self, input: &mut Parser) -> Parsed<bool> {
        if input.try_parse(Parser::expect_comma).is_err() {
            return Ok(false);
        }
        self.read_trimmed(input).map(|()| true)
    }

    fn push_text(&mut self, text: &str) {
        if !text.is_empty() {
            let start = self.text.len();
            self.text.push_str(text);
            self.pieces.push(Piece::Text(start..self.text.len()));
        }
    }
}

/// How much text substitution may still make in one restyle. It grows with the number of values, so
/// only exponential expansion runs out.
#[derive(Debug)]
pub(crate) struct Budget(usize);

impl Budget {
    const AT_FIRST: usize = 32 << 20;
    const PER_VALUE: usize = 4 << 10;
}

impl Default for Budget {
    fn default() -> Self {
        Self(Self::AT_FIRST)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum SubstitutionError {
    Missing(CustomName),
    Undefined,
    FontCycle,
    TooLong,
    OverBudget,
}

impl SubstitutionError {
    pub(crate) fn is_limit(&self) -> bool {
        matches!(self, Self::TooLong | Self::OverBudget)
    }
}

impl fmt::Display for SubstitutionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Missing(name) => write!(
                f,
                "{} has no value here, and there is no fallback",
                crate::diagnostic::quoted(name)
            ),
            Self::Undefined => write!(f, "env() has no value, and there is no fallback"),
            Self::FontCycle => {
                write!(f, "it refers to a registered property that depends on the font size")
            }
            Self::TooLong => write!(
                f,
                "var() expansion exceeds the limit of {} MiB for one value",
                LONGEST_VALUE >> 20
            ),
            Self::OverBudget => write!(
                f,
                "var() expansion exceeds the limit of {} MiB for one document",
                Budget::AT_FIRST >> 20
            ),
        }
    }
}

pub(crate) enum Progress<'a> {
    Done(String),
    /// Call [`Substitution::supply`] with this property's value, then go on.
    Needs(&'a CustomName),
}

/// A substitution that can wait while a custom property that it needs is resolved.
pub(crate) struct Substitution<'a> {
    template: &'a Template,
    next: usize,
    output: String,
}

impl<'a> Substitution<'a> {
    pub(crate) fn new(template: &'a Template) -> Self {
        Self { template, next: 0, output: String::new() }
    }

    pub(crate) fn advance(
        &mut self,
        budget: &mut Budget,
    ) -> Result<Progress<'a>, SubstitutionError> {
        while let Some(piece) = self.template.pieces.get(self.next) {
            match piece {
                Piece::Text(range) => self.append(&self.template.text[range.clone()])?,
                Piece::Reference { name, .. } => return Ok(Progress::Needs(name)),
                Piece::Undefined => return Err(SubstitutionError::Undefined),
            }
            self.next += 1;
        }
        budget.0 += Budget::PER_VALUE;
        Ok(Progress::Done(std::mem::take(&mut self.output)))
    }

    pub(crate) fn supply(
        &mut self,
        value: Option<&str>,
        budget: &mut Budget,
    ) -> Result<(), SubstitutionError> {
        let Some(Piece::Reference { name, fallback_len }) = self.template.pieces.get(self.next)
        else {
            return Ok(());
        };
        self.next += 1;
        let Some(value) = value else {
            return fallback_len.map(drop).ok_or_else(|| SubstitutionError::Missing(name.clone()));
        };
        self.next += fallback_len.unwrap_or(0);
        budget.0 = budget.0.checked_sub(value.len()).ok_or(SubstitutionError::OverBudget)?;
        self.append(value)
    }

    fn append(&mut self, text: &str) -> Result<(), SubstitutionError> {
        if self.output.len() + text.len() > LONGEST_VALUE {
            return Err(SubstitutionError::TooLong);
        }
        // Substitution joins tokens, not text: `var(--n)px` is a number and a name.
        if let (Some(left), Some(right)) = (self.output.bytes().last(), text.bytes().next())
            && !left.is_ascii_whitespace()
            && !right.is_ascii_whitespace()
            && !b"()[]{},*".contains(&left)
            && !b")[]{},/".contains(&right)
        {
            self.output.push_str("/**/");
        }
        self.output.push_str(text);
        Ok(())
    }
}
