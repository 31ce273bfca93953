//! Which blocks of declarations can apply to each element, where it stands or as a `use` copy.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use swivel_style::provenance::Dependencies;
use swivel_style::{Attribute, Tree};

use super::instances::InstanceTree;
use crate::bake::css::{Css, Match};
use crate::bake::property::PropertyGroup;
use crate::{Dom, ElementId};

/// The blocks of each original element.
#[derive(Clone)]
pub(in crate::bake) struct MatchedBlocks {
    /// By the element's index, where its list stands in `matches`.
    lists: Vec<Range<u32>>,
    matches: Vec<Match>,
}

impl MatchedBlocks {
    fn empty(elements: usize) -> Self {
        Self { lists: vec![0..0; elements], matches: Vec::new() }
    }

    /// The rules that may match each element where it stands.
    pub(super) fn in_place(dom: &Dom, css: &Css) -> Self {
        let mut blocks = Self::empty(dom.element_id_limit());
        if css.has_rules() {
            let mut rules_of = css.matcher(dom);
            dom.elements().for_each(|element| blocks.set(element, &rules_of(element)));
        }
        blocks
    }

    pub(in crate::bake) fn of(&self, element: ElementId) -> &[Match] {
        let Range { start, end } = self.lists[element.index()];
        &self.matches[start as usize..end as usize]
    }

    /// Neighbours often have the same list, and then share it.
    fn set(&mut self, element: ElementId, list: &[Match]) {
        if !self.matches.ends_with(list) {
            self.matches.extend_from_slice(list);
        }
        let end = self.matches.len() as u32;
        self.lists[element.index()] = end - list.len() as u32..end;
    }

    /// Adds the rules of the copies of `target`. A selector sees nothing outside such a copy.
    ///
    /// <https://svgwg.org/svg2-draft/struct.html#UseStyleInheritance>
    pub(super) fn add_shadow_tree(&mut self, dom: &Dom, css: &Css, target: ElementId) {
        let shadow_tree = ShadowTree { dom, top: target };
        let mut rules_of = css.matcher(&shadow_tree);
        for element in std::iter::once(target).chain(dom.descendants(target)) {
            self.merge(element, &rules_of(element));
        }
    }

    /// Adds the rules that the engine gave the copies, which it styles as children of their `use`.
    pub(super) fn add_copies(&mut self, css: &Css, tree: &InstanceTree) {
        let mut rules_of = css.matcher(tree.document.dom());
        for (copy, original) in tree.pairs().filter(|(copy, original)| copy != original) {
            self.merge(original, &rules_of(copy));
        }
    }

    /// A block that only some instances of an element match is not certain for it.
    fn merge(&mut self, element: ElementId, other: &[Match]) {
        let known = self.of(element);
        if known == other {
            return;
        }
        let mut all = [known, other].concat();
        all.sort_by_key(|it| it.block);
        let merged = all.chunk_by(|a, b| a.block == b.block).map(|same| Match {
            block: same[0].block,
            is_certain: same.len() == 2 && same.iter().all(|it| it.is_certain),
        });
        let merged = Vec::from_iter(merged);
        if merged != known {
            self.set(element, &merged);
        }
    }

    /// Adds each element's style attribute, and the `@keyframes` that its blocks name.
    pub(super) fn add_inline_and_keyframes(&mut self, css: &Css) {
        let (keyframes, mut list) = (KeyframesIndex::new(css), Vec::new());
        let rules = std::mem::replace(self, Self::empty(self.lists.len()));
        for element in (0..rules.lists.len() as u32).map(ElementId::new) {
            list.clear();
            list.extend(rules.of(element).iter().copied().chain(css.inline(element)));
            list.extend(keyframes.named_in(&list));
            self.set(element, &list);
        }
    }
}

/// The subtree of `top`, without its relatives.
struct ShadowTree<'a> {
    dom: &'a dyn Tree,
    top: ElementId,
}

impl Tree for ShadowTree<'_> {
    fn root(&self) -> Option<ElementId> {
        None
    }

    fn parent(&self, element: ElementId) -> Option<ElementId> {
        self.dom.parent(element).filter(|_| element != self.top)
    }

    fn first_child(&self, element: ElementId) -> Option<ElementId> {
        self.dom.first_child(element)
    }

    fn previous_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.dom.previous_sibling(element).filter(|_| element != self.top)
    }

    fn next_sibling(&self, element: ElementId) -> Option<ElementId> {
        self.dom.next_sibling(element).filter(|_| element != self.top)
    }

    fn local_name(&self, element: ElementId) -> &str {
        self.dom.local_name(element)
    }

    fn namespace(&self, element: ElementId) -> &str {
        self.dom.namespace(element)
    }

    fn attribute_at(&self, element: ElementId, index: usize) -> Option<Attribute<'_>> {
        self.dom.attribute_at(element, index)
    }

    fn has_text(&self, element: ElementId) -> bool {
        self.dom.has_text(element)
    }

    fn is_html(&self) -> bool {
        self.dom.is_html()
    }
}

struct KeyframesIndex<'a> {
    css: &'a Css,
    by_name: FxHashMap<&'a str, Vec<Match>>,
    /// The names that a `var()` could give.
    in_variables: FxHashSet<&'a str>,
}

impl<'a> KeyframesIndex<'a> {
    fn new(css: &'a Css) -> Self {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for (block, rule) in css.blocks.iter().enumerate() {
            if let Some((name, _)) = &rule.keyframes {
                let found = Match { block, is_certain: !rule.is_conditional };
                by_name.entry(&**name).or_default().push(found);
            }
        }
        let declarations = css.blocks.iter().flat_map(|block| &*block.declarations);
        let variables = declarations.filter(|it| it.group == PropertyGroup::Custom);
        let words = variables.flat_map(|it| it.words());
        let in_variables = words.filter(|word| by_name.contains_key(word)).collect();
        Self { css, by_name, in_variables }
    }

    fn named_in(&self, blocks: &[Match]) -> Vec<Match> {
        let mut names = FxHashSet::default();
        for declaration in self.css.declarations(blocks) {
            if declaration.group == PropertyGroup::Animation {
                names.extend(declaration.words());
                if declaration.dependencies.contains(Dependencies::CUSTOM_PROPERTY) {
                    names.extend(&self.in_variables);
                }
            }
        }
        names.into_iter().filter_map(|name| self.by_name.get(name)).flatten().copied().collect()
    }
}
