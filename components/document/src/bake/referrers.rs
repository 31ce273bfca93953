//! Which elements use each paint server.

use rustc_hash::FxHashMap;
use swivel_style::EffectFlags;
use swivel_style::provenance::SourceDeclaration;

use super::css::Css;
use super::ids::Ids;
use crate::{Dom, ElementId, Styled};

const PAINTED: [&str; 8] =
    ["circle", "ellipse", "line", "path", "polygon", "polyline", "rect", "text"];

/// How many `href` templates are followed. It also ends cycles.
const MAX_TEMPLATES: usize = 64;

/// Every declaration counts, whether it wins or not, so there may be too many but none too few.
pub(super) struct Referrers(FxHashMap<ElementId, Vec<ElementId>>);

impl Referrers {
    pub(super) fn find(styled: &Styled<'_>) -> Self {
        let dom = styled.dom();
        let (ids, css) = (Ids::new(dom), Css::new(styled, false));
        let mut rules_of = css.matcher(dom);
        let is_transformed = |&it: &_| styled.engine().effects(it).has(EffectFlags::TRANSFORMED);
        let transform_source = |url: &str| {
            let server = ids.get(url.trim_ascii().strip_prefix('#')?);
            let templates = std::iter::successors(server, |&it| ids.linked_from(it));
            templates.take(MAX_TEMPLATES).find(is_transformed)
        };
        let mut referrers = FxHashMap::<_, Vec<_>>::default();
        for element in dom.elements() {
            let (rules, inline) = (rules_of(element), css.inline(element));
            let attributes = paint_attribute_words(dom, element);
            let declared = css.declarations(rules.iter().chain(&inline)).flat_map(|it| it.words());
            let words = declared.chain(attributes.iter().map(|word| &**word));
            for source in words.filter_map(transform_source) {
                referrers.entry(source).or_default().extend(painted_within(dom, element));
            }
        }
        Self(referrers)
    }

    /// The elements that are drawn with the transform of `resource`.
    pub(super) fn of(&self, resource: ElementId) -> &[ElementId] {
        self.0.get(&resource).map_or(&[], Vec::as_slice)
    }
}

fn paint_attribute_words(dom: &Dom, element: ElementId) -> Vec<Box<str>> {
    let declaration = |name| Some(format!("{name}:{}", dom.attribute(element, name)?));
    let texts = ["fill", "stroke"].into_iter().filter_map(declaration);
    texts.flat_map(|text| SourceDeclaration::parse_list(&text)).flat_map(|it| it.words()).collect()
}

/// The elements that are painted with what `top` has or passes on.
fn painted_within(dom: &Dom, top: ElementId) -> impl Iterator<Item = ElementId> {
    let subtree = std::iter::once(top).chain(dom.descendants(top));
    subtree.filter(|&it| PAINTED.contains(&dom.local_name(it)))
}
