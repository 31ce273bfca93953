//! Which elements and processing instructions bring a sheet, and which of those sheets apply.

use swivel_dom::SheetInstruction;
use swivel_style::{ElementId, Stylesheet};

use crate::Dom;

/// What brings a sheet: <https://drafts.csswg.org/cssom/#concept-css-style-sheet-owner-node>.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub(super) enum Owner {
    Element(ElementId),
    /// A position in [`Dom::sheet_instructions`].
    Instruction(usize),
}

/// A sheet that a document asks for.
pub(super) struct Candidate<'a> {
    pub(super) owner: Owner,
    /// `None` for a `style` element, which holds its sheet.
    pub(super) href: Option<&'a str>,
    pub(super) media: Option<&'a str>,
    pub(super) charset: Option<&'a str>,
    pub(super) line: u32,
    /// Browsers have asked for the earlier sheets by the time that they meet a `base` element.
    pub(super) follows_base: bool,
    title: Option<&'a str>,
    is_alternate: bool,
}

/// Whether a change to this element can change the list of sheets.
pub(super) fn affects_sheets(dom: &Dom, element: ElementId) -> bool {
    match dom.local_name(element) {
        "style" => dom.is_html(element) || dom.is_svg(element),
        "link" | "base" | "meta" => dom.is_html(element),
        _ => false,
    }
}

/// The sheets that apply, in document order. Of those with titles, only the preferred set does.
///
/// <https://drafts.csswg.org/cssom/#add-a-css-style-sheet>
pub(super) fn enabled_sheets(dom: &Dom) -> Vec<Candidate<'_>> {
    let instructions = |follows_root| {
        let all = dom.sheet_instructions().iter().enumerate();
        all.filter(move |(_, it)| it.follows_root == follows_root).map(Candidate::of_instruction)
    };
    let mut set = SheetSet::default();
    instructions(false).for_each(|candidate| set.add(candidate));
    for element in dom.elements().filter(|&element| affects_sheets(dom, element)) {
        match dom.local_name(element) {
            "base" => set.has_base |= dom.attribute(element, "href").is_some(),
            "meta" => set.preferred = set.preferred.or_else(|| default_style(dom, element)),
            _ => Candidate::of_element(dom, element).into_iter().for_each(|it| set.add(it)),
        }
    }
    instructions(true).for_each(|candidate| set.add(candidate));
    let SheetSet { mut candidates, preferred, .. } = set;
    candidates.retain(|it| it.title.map_or(!it.is_alternate, |title| Some(title) == preferred));
    candidates
}

/// The sheets of a shadow tree, where titles mean nothing.
pub(super) fn shadow_sheets(dom: &Dom, host: ElementId) -> impl Iterator<Item = Candidate<'_>> {
    let elements = dom.shadow_root(host).into_iter().flat_map(|root| dom.descendants(root));
    elements
        .filter(|&element| {
            affects_sheets(dom, element) && matches!(dom.local_name(element), "link" | "style")
        })
        .filter_map(|element| Candidate::of_element(dom, element))
        .filter(|candidate| !candidate.is_alternate)
        .map(|candidate| Candidate { follows_base: true, ..candidate })
}

#[derive(Default)]
struct SheetSet<'a> {
    candidates: Vec<Candidate<'a>>,
    preferred: Option<&'a str>,
    has_base: bool,
}

impl<'a> SheetSet<'a> {
    fn add(&mut self, candidate: Candidate<'a>) {
        self.preferred = self.preferred.or(candidate.title.filter(|_| !candidate.is_alternate));
        self.candidates.push(Candidate { follows_base: self.has_base, ..candidate });
    }
}

/// <https://html.spec.whatwg.org/#attr-meta-http-equiv-default-style>
fn default_style(dom: &Dom, meta: ElementId) -> Option<&str> {
    dom.attribute(meta, "http-equiv").filter(|it| it.eq_ignore_ascii_case("default-style"))?;
    dom.attribute(meta, "content").filter(|title| !title.is_empty())
}

impl<'a> Candidate<'a> {
    /// `sheet` with the root that an `@scope` without a start has here.
    pub(super) fn place(&self, dom: &Dom, sheet: Stylesheet) -> Stylesheet {
        match self.owner {
            Owner::Element(owner) => {
                dom.parent(owner).into_iter().fold(sheet, Stylesheet::with_scope_root)
            }
            Owner::Instruction(_) => sheet,
        }
    }

    fn of_instruction((index, instruction): (usize, &'a SheetInstruction)) -> Self {
        Self {
            owner: Owner::Instruction(index),
            href: Some(&instruction.href),
            media: instruction.media.as_deref(),
            charset: instruction.charset.as_deref(),
            line: instruction.line,
            follows_base: false,
            title: instruction.title.as_deref().filter(|title| !title.is_empty()),
            is_alternate: false,
        }
    }

    /// <https://html.spec.whatwg.org/#update-a-style-block> and
    /// <https://html.spec.whatwg.org/#link-type-stylesheet>
    fn of_element(dom: &'a Dom, element: ElementId) -> Option<Self> {
        let attribute = |name| dom.attribute(element, name).filter(|value| !value.is_empty());
        let is_link = dom.local_name(element) == "link";
        let has_relation = |relation: &str| {
            let mut words = attribute("rel").unwrap_or_default().split_ascii_whitespace();
            is_link && words.any(|word| word.eq_ignore_ascii_case(relation))
        };
        let is_css = |mime_type: &str| mime_type.eq_ignore_ascii_case("text/css");
        let href = attribute("href").filter(|href| is_link && !href.trim_ascii().is_empty());
        let is_sheet = if is_link {
            let essence = attribute("type").and_then(|it| it.split(';').next());
            has_relation("stylesheet")
                && href.is_some()
                && essence.map(str::trim_ascii).is_none_or(is_css)
                && dom.attribute(element, "disabled").is_none()
        } else {
            attribute("type").is_none_or(is_css)
        };
        is_sheet.then(|| Self {
            owner: Owner::Element(element),
            href,
            media: attribute("media"),
            charset: attribute("charset").filter(|_| is_link),
            line: dom.line(element),
            follows_base: false,
            title: attribute("title"),
            is_alternate: has_relation("alternate"),
        })
    }
}
