//! Where declarations are written, which elements they may apply to, and what values depend on.
//!
//! Styling keeps only what is valid, registered and in force. A tool that rewrites or explains a
//! sheet must also know the rest. All of it is worked out on request, so styling pays nothing.
//!
//! ```
//! use swivel_style::{Engine, Stylesheet};
//!
//! let css = "a:hover { color: red; scale: 2 }";
//! let mut engine = Engine::default();
//! engine.add_sheet(Stylesheet::parse(css, engine.registry()));
//!
//! let rules = engine.source_rules();
//! let color = &rules.list()[0].declarations()[0];
//! assert_eq!(&css[color.span()], "color: red;");
//! ```

mod declaration;
mod dependencies;
mod matching;
mod recorder;

use std::ops::Range;
use std::sync::Arc;

pub use declaration::SourceDeclaration;
pub use dependencies::Dependencies;
pub use matching::{RuleMatch, SourceRules};
pub(crate) use recorder::{Recorder, SheetText};

use crate::selector::Selectors;

/// The declarations of a style rule, or those of all the frames of a `@keyframes` rule.
///
/// A conditional rule that is nested in a style rule counts as a rule of its own.
#[derive(Clone, Debug)]
pub struct SourceRule {
    sheet: Option<usize>,
    url: Option<Arc<str>>,
    conditions: Vec<Condition>,
    /// `None` for keyframes, and if they are invalid.
    selectors: Option<Selectors>,
    keyframes: Option<(Box<str>, Range<usize>)>,
    declarations: Vec<SourceDeclaration>,
}

/// The name of an at-rule in lower case, and its prelude.
type Condition = Arc<(Box<str>, Box<str>)>;

impl SourceRule {
    /// The position among the engine's sheets of the one whose text holds the rule. `None` if it
    /// comes from an `@import`.
    pub fn sheet(&self) -> Option<usize> {
        self.sheet
    }

    /// The URL of the sheet whose text holds the rule.
    pub fn url(&self) -> Option<&str> {
        self.url.as_deref()
    }

    /// The enclosing at-rules other than `@layer`, outermost first, such as `("media", "print")`.
    /// The media of a sheet and of an `@import` are among them.
    pub fn conditions(&self) -> impl Iterator<Item = (&str, &str)> {
        self.conditions.iter().map(|condition| (&*condition.0, &*condition.1))
    }

    /// The name of a `@keyframes` rule with any vendor prefix, and the bytes that the rule takes
    /// in the text of its sheet.
    pub fn keyframes(&self) -> Option<(&str, Range<usize>)> {
        self.keyframes.as_ref().map(|(name, span)| (&**name, span.clone()))
    }

    /// The declarations in source order, of any property, valid or not.
    pub fn declarations(&self) -> &[SourceDeclaration] {
        &self.declarations
    }
}
