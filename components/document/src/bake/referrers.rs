//! Which elements use each paint server.

use rustc_hash::FxHashMap;
use swivel_style::EffectFlags;

use super::css::{Css, Declaration};
use super::ids::Ids;
use crate::sheets::Sheets;
use crate::{Dom, ElementId, Styled};

const REFERRING: [&str; 2] = ["fill", "stroke"];
const PAINTED: [&str; 8] =
    ["circle", "ellipse", "line", "path", "polygon", "polyline", "rect", "text"];

/// How many `href` templates are followed. It also ends cycles.
const MAX_TEMPLATES: usize = 64;

/// Every declaration counts, whether it wins or not, so there may be too many but none too few.
pub(super) struct Referrers(FxHashMap<ElementId, Vec<ElementId>>);

impl Referrers {
    pub(super) fn find(styled: &Styled<'_>, sheets: &Sheets) -> Self {
        let dom = styled.dom();
        let (ids, css) = (Ids::new(dom), Css::collect(dom, sheets, false));
        let matches = css.matches(dom);
        let is_transformed = |&it: &_| styled.engine().effects(it).has(EffectFlags::TRANSFORMED);
        let transform_source = |id: &str| {
            let templates = std::iter::successors(ids.get(id), |&it| ids.linked_from(it));
            templates.take(MAX_TEMPLATES).find(is_transformed)
        };
        let mut referrers = FxHashMap::<_, Vec<_>>::default();
        for element in dom.elements() {
            let attributes = dom.attributes(element).filter(|it| REFERRING.contains(&it.name()));
            let hints: Vec<_> =
                attributes.map(|it| Declaration::hint(it.name(), it.value())).collect();
            let blocks = matches.of(element).iter().map(|it| it.block).chain(css.inline(element));
            let declarations = blocks.flat_map(|block| &css.blocks[block].declarations);
            for declaration in declarations.chain(&hints) {
                for id in declaration.fragments() {
                    let Some(source) = transform_source(id) else { continue };
                    referrers.entry(source).or_default().extend(painted_within(dom, element));
                }
            }
        }
        Self(referrers)
    }

    /// The elements that are drawn with the transform of `resource`.
    pub(super) fn of(&self, resource: ElementId) -> &[ElementId] {
        self.0.get(&resource).map_or(&[], Vec::as_slice)
    }
}

/// The elements that are painted with what `top` has or passes on.
fn painted_within(dom: &Dom, top: ElementId) -> impl Iterator<Item = ElementId> {
    let subtree = std::iter::once(top).chain(dom.descendants(top));
    subtree.filter(|&it| PAINTED.contains(&dom.local_name(it)))
}
