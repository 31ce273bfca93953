//! What a declaration specifies, once `var()` and the CSS-wide keywords are dealt with.

use swivel_values::{ComputedValue, Context, Property, SpecifiedValue};

use crate::declaration::{Budget, Declared, Keyword, Specified};
use crate::properties::Value;
use crate::{ComputedStyle, LonghandId};

pub(super) const UNSET: Specified = Specified::Keyword(Keyword::Unset);

/// What a declaration of the longhand `id` specifies on an element whose style is known, or why it
/// is invalid there. Keyframes and traces need this after the cascade.
pub(crate) fn resolve_against(
    declared: &Declared,
    id: LonghandId,
    style: &ComputedStyle,
) -> Result<Specified, String> {
    match declared {
        Declared::Specified(specified) => Ok(specified.clone()),
        Declared::Invalid(error) => Err(error.message().to_owned()),
        Declared::Unsupported(reason) => Err(reason.to_string()),
        Declared::Tokens(_) => Ok(UNSET),
        Declared::Pending(pending) => {
            let text = pending
                .template
                .substitute(|name| style.custom(name).map(|text| &**text), &mut Budget::default());
            let text = text.map_err(|error| error.to_string())?;
            pending.parse(id, &text).map_err(|error| after_substitution(&text, error.message()))
        }
    }
}

pub(super) fn after_substitution(text: &str, reason: &str) -> String {
    format!("it becomes {}: {reason}", crate::diagnostic::quoted(&text.replace("/**/", " ")))
}

/// Where a longhand's value comes from, once keywords are dealt with.
pub(super) enum Outcome<'a> {
    Initial,
    Inherit,
    Value(&'a Value),
}

impl<'a> Outcome<'a> {
    pub(super) fn of(specified: &'a Specified, is_inherited: bool) -> Self {
        match specified {
            Specified::Value(value) => Self::Value(value),
            Specified::Keyword(Keyword::Inherit) => Self::Inherit,
            Specified::Keyword(Keyword::Initial) => Self::Initial,
            Specified::Keyword(_) => {
                if is_inherited {
                    Self::Inherit
                } else {
                    Self::Initial
                }
            }
        }
    }
}

pub(crate) fn transform_value(
    property: Property,
    specified: &Specified,
    context: &Context,
    parent: Option<&ComputedStyle>,
) -> ComputedValue {
    let value = match Outcome::of(specified, false) {
        Outcome::Value(value) => value.get::<SpecifiedValue>().map(|value| value.compute(context)),
        Outcome::Inherit => parent.map(|parent| parent.transforms.get(property)),
        Outcome::Initial => None,
    };
    value.unwrap_or_else(|| ComputedValue::initial(property))
}
