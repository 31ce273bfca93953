//! How images and form controls fill their boxes.

use swivel_style::{Damage, Definition, Registry};
use swivel_values::computed::Position;

use crate::Property;
use crate::define::{AddTo, keyword, webkit_aliases};
use crate::position::{SpecifiedPosition, center};
use crate::value::{Compute, ToCss, keywords};

keywords! {
    /// A value of [`object-fit`](https://drafts.csswg.org/css-images-3/#the-object-fit).
    pub enum ObjectFit {
        Fill = "fill",
        Contain = "contain",
        Cover = "cover",
        None = "none",
        ScaleDown = "scale-down",
    }
}

keywords! {
    /// A value of [`appearance`](https://drafts.csswg.org/css-ui-4/#appearance-switching).
    pub enum Appearance {
        None = "none",
        Auto = "auto",
        BaseSelect = "base-select",
        Button = "button",
        Checkbox = "checkbox",
        Listbox = "listbox",
        Menulist = "menulist",
        MenulistButton = "menulist-button",
        Meter = "meter",
        ProgressBar = "progress-bar",
        Radio = "radio",
        Searchfield = "searchfield",
        Textarea = "textarea",
        Textfield = "textfield",
    }
}

/// The keys to the family.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Replaced {
    /// `object-fit`
    pub object_fit: Property<ObjectFit>,
    /// `object-position`
    pub object_position: Property<Position>,
    /// `appearance`, which the host's user-agent sheet sets to `auto` on form controls.
    pub appearance: Property<Appearance>,
}

impl Replaced {
    /// Registers the family.
    pub fn register(registry: &mut Registry) -> Self {
        let position = Definition::new("object-position", SpecifiedPosition::parse)
            .computed_by(Compute::compute)
            .serialized_by(ToCss::to_css)
            .animated();
        let keys = Self {
            object_fit: keyword("object-fit").damage(Damage::PAINT).add(registry).property,
            object_position: position.damage(Damage::PAINT).add_to(registry, center).property,
            appearance: keyword("appearance").add(registry).property,
        };
        webkit_aliases(registry, &["appearance"]);
        keys
    }
}
