//! Which elements bring a sheet (HTML, sections 4.2.4, 4.2.6 and 4.6.7).

use swivel_style::ElementId;

use crate::Dom;

/// An element's part in the list of sheets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Style,
    Link,
    Base,
}

pub(super) fn role(dom: &Dom, element: ElementId) -> Option<Role> {
    match dom.local_name(element) {
        "style" if dom.is_html(element) || dom.is_svg(element) => Some(Role::Style),
        "link" if dom.is_html(element) => Some(Role::Link),
        "base" if dom.is_html(element) => Some(Role::Base),
        _ => None,
    }
}

/// Goes through `style` and `link` elements in document order, and tells which apply.
#[derive(Default)]
pub(super) struct Selection<'a> {
    /// Of the sheets that have titles, only those with the first title apply.
    preferred_title: Option<&'a str>,
}

impl<'a> Selection<'a> {
    pub(super) fn admits(&mut self, dom: &'a Dom, element: ElementId, role: Role) -> bool {
        let attribute = |name| dom.attribute(element, name).filter(|value| !value.is_empty());
        let has_relation = |relation: &str| {
            attribute("rel")
                .unwrap_or_default()
                .split_ascii_whitespace()
                .any(|word| word.eq_ignore_ascii_case(relation))
        };
        let is_css = |kind: &str| kind.eq_ignore_ascii_case("text/css");
        let is_sheet = match role {
            Role::Base => false,
            Role::Style => attribute("type").is_none_or(is_css),
            Role::Link => {
                has_relation("stylesheet")
                    && attribute("href").is_some_and(|href| !href.trim_ascii().is_empty())
                    && attribute("type")
                        .and_then(|kind| kind.split(';').next())
                        .map(str::trim_ascii)
                        .is_none_or(is_css)
                    && dom.attribute(element, "disabled").is_none()
            }
        };
        let is_alternative = role == Role::Link && has_relation("alternate");
        match attribute("title") {
            _ if !is_sheet => false,
            None => !is_alternative,
            Some(title) if is_alternative => self.preferred_title == Some(title),
            Some(title) => *self.preferred_title.get_or_insert(title) == title,
        }
    }
}
