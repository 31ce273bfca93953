//! The states that pseudo-classes select.

use crate::tree::{attribute_in, inclusive_ancestors};
use crate::{ElementId, Tree, namespace};

bitflags::bitflags! {
    /// The states of an element. Each flag is the pseudo-class of the same name.
    ///
    /// The host sets them on every element they hold for: an ancestor of the element under the
    /// pointer has [`State::HOVER`] too.
    #[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
    pub struct State: u64 {
        /// `:hover`
        const HOVER = 1 << 0;
        /// `:active`
        const ACTIVE = 1 << 1;
        /// `:focus`
        const FOCUS = 1 << 2;
        /// `:focus-visible`
        const FOCUS_VISIBLE = 1 << 3;
        /// `:focus-within`
        const FOCUS_WITHIN = 1 << 4;
        /// `:target`
        const TARGET = 1 << 5;
        /// `:link`
        const LINK = 1 << 6;
        /// `:visited`
        const VISITED = 1 << 7;
        /// `:enabled`
        const ENABLED = 1 << 8;
        /// `:disabled`
        const DISABLED = 1 << 9;
        /// `:checked`
        const CHECKED = 1 << 10;
        /// `:indeterminate`
        const INDETERMINATE = 1 << 11;
        /// `:default`
        const DEFAULT = 1 << 12;
        /// `:required`
        const REQUIRED = 1 << 13;
        /// `:optional`
        const OPTIONAL = 1 << 14;
        /// `:read-only`
        const READ_ONLY = 1 << 15;
        /// `:read-write`
        const READ_WRITE = 1 << 16;
        /// `:placeholder-shown`
        const PLACEHOLDER_SHOWN = 1 << 17;
        /// `:valid`
        const VALID = 1 << 18;
        /// `:invalid`
        const INVALID = 1 << 19;
        /// `:user-valid`
        const USER_VALID = 1 << 20;
        /// `:user-invalid`
        const USER_INVALID = 1 << 21;
        /// `:in-range`
        const IN_RANGE = 1 << 22;
        /// `:out-of-range`
        const OUT_OF_RANGE = 1 << 23;
        /// `:autofill`
        const AUTOFILL = 1 << 24;
        /// `:open`
        const OPEN = 1 << 25;
        /// `:modal`
        const MODAL = 1 << 26;
        /// `:popover-open`
        const POPOVER_OPEN = 1 << 27;
        /// `:fullscreen`
        const FULLSCREEN = 1 << 28;
        /// `:defined`
        const DEFINED = 1 << 29;
    }
}

impl State {
    /// The states that come from the user, and never from markup.
    pub(crate) const INTERACTION: Self = Self::HOVER
        .union(Self::ACTIVE)
        .union(Self::FOCUS)
        .union(Self::FOCUS_VISIBLE)
        .union(Self::FOCUS_WITHIN)
        .union(Self::TARGET);

    /// The states of an element that has a `::backdrop`.
    pub(crate) const TOP_LAYER: Self =
        Self::MODAL.union(Self::POPOVER_OPEN).union(Self::FULLSCREEN);

    /// The attributes of an element that [`State::from_markup`] reads.
    pub(crate) const MARKUP_ATTRIBUTES: [&str; 11] = [
        "checked",
        "contenteditable",
        "disabled",
        "href",
        "open",
        "placeholder",
        "readonly",
        "required",
        "selected",
        "type",
        "value",
    ];

    /// The state that a pseudo-class such as `hover` or `focus-within` selects.
    pub fn from_pseudo_class(name: &str) -> Option<Self> {
        if name.contains('_') {
            return None;
        }
        let upper_case =
            |letter: char| if letter == '-' { '_' } else { letter.to_ascii_uppercase() };
        match name.chars().map(upper_case).collect::<String>().as_str() {
            "ANY_LINK" | "_WEBKIT_ANY_LINK" => Some(Self::LINK | Self::VISITED),
            "_WEBKIT_AUTOFILL" => Some(Self::AUTOFILL),
            flag => Self::from_name(flag),
        }
    }

    /// The states of an element that nobody has touched: links, and form controls by their attributes.
    ///
    /// <https://html.spec.whatwg.org/multipage/semantics-other.html#pseudo-classes>
    pub fn from_markup<T: Tree + ?Sized>(tree: &T, element: ElementId) -> Self {
        let has = |name| tree.attribute(element, name).is_some();
        let name = tree.local_name(element);
        if tree.namespace(element) != namespace::HTML {
            let links = name == "a"
                && (has("href") || attribute_in(tree, element, namespace::XLINK, "href").is_some());
            return Self::DEFINED | Self::LINK.when(links);
        }
        let state = match name {
            "a" | "area" => Self::LINK.when(has("href")),
            "details" | "dialog" => Self::OPEN.when(has("open")),
            "progress" => Self::INDETERMINATE.when(!has("value")),
            "option" => availability(tree, element) | Self::CHECKED.when(has("selected")),
            "button" | "fieldset" | "optgroup" => availability(tree, element),
            "input" | "select" | "textarea" => field_state(tree, element),
            _ => Self::READ_WRITE.when(matches!(
                tree.attribute(element, "contenteditable"),
                Some("" | "true" | "plaintext-only")
            )),
        };
        state
            | Self::DEFINED.when(!name.contains('-'))
            | Self::DEFAULT.when(state.contains(Self::CHECKED))
            | Self::READ_ONLY.when(!state.contains(Self::READ_WRITE))
    }

    fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::empty() }
    }
}

fn availability<T: Tree + ?Sized>(tree: &T, control: ElementId) -> State {
    let disabled = inclusive_ancestors(tree, control).any(|element| {
        (element == control || matches!(tree.local_name(element), "fieldset" | "optgroup"))
            && tree.attribute(element, "disabled").is_some()
    });
    if disabled { State::DISABLED } else { State::ENABLED }
}

fn field_state<T: Tree + ?Sized>(tree: &T, field: ElementId) -> State {
    let has = |name| tree.attribute(field, name).is_some();
    let kind = match tree.local_name(field) {
        "input" => tree.attribute(field, "type").unwrap_or("text").to_ascii_lowercase(),
        other => other.to_owned(),
    };
    let checkable = matches!(&*kind, "checkbox" | "radio");
    let takes_text = !checkable
        && !matches!(
            &*kind,
            "button"
                | "color"
                | "file"
                | "hidden"
                | "image"
                | "range"
                | "reset"
                | "select"
                | "submit"
        );
    let blank = takes_text
        && tree.attribute(field, "value").is_none_or(str::is_empty)
        && !tree.has_text(field);
    let missing = has("required") && (blank || checkable && !has("checked"));
    let availability = availability(tree, field);
    let editable = availability == State::ENABLED && !has("readonly");
    availability
        | if has("required") { State::REQUIRED } else { State::OPTIONAL }
        | if missing { State::INVALID } else { State::VALID }.when(editable)
        | State::CHECKED.when(checkable && has("checked"))
        | State::READ_WRITE.when(takes_text && editable)
        | State::PLACEHOLDER_SHOWN.when(blank && has("placeholder"))
}
