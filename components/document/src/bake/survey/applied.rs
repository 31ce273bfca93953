//! Which blocks of declarations can apply to each element and its copies.

use rustc_hash::{FxHashMap, FxHashSet};

use super::copies::{Expanded, elements_of};
use crate::bake::css::{Css, Match, Matches, Role};
use crate::{Dom, ElementId, NodeId};

/// By original element: its rules, its style attribute and the `@keyframes` that these name.
pub(super) fn blocks(
    dom: &Dom,
    css: &Css,
    matches: &Matches,
    expanded: &Expanded,
) -> Vec<Vec<Match>> {
    let ids = || (0..dom.element_id_limit()).map(|index| ElementId::new(index as u32));
    let mut blocks: Vec<_> = ids().map(|element| matches.of(element).to_vec()).collect();
    if expanded.document.dom().element_id_limit() > dom.element_id_limit() {
        // The engine styled each copy inside its `use` element, and browsers match it on its own.
        let inside = css.matches(expanded.document.dom());
        for (copy, original) in expanded.pairs() {
            merge(&mut blocks[original.index()], inside.of(copy));
        }
        let (isolated, pairs) = isolate(dom, &expanded.targets);
        let alone = css.matches(&isolated);
        for (copy, original) in pairs {
            merge(&mut blocks[original.index()], alone.of(copy));
        }
    }
    let keyframes = KeyframesIndex::new(css);
    for (element, blocks) in ids().zip(&mut blocks) {
        blocks.extend(css.inline(element).map(|block| Match { block, is_certain: true }));
        blocks.extend(keyframes.named_in(blocks));
    }
    blocks
}

/// A block that only some instances of an element match is not certain for it.
fn merge(known: &mut Vec<Match>, other: &[Match]) {
    if known == other {
        return;
    }
    let mut all = [known, other].concat();
    all.sort_by_key(|it| it.block);
    let merged = all.chunk_by(|a, b| a.block == b.block).map(|same| Match {
        block: same[0].block,
        is_certain: same.len() == 2 && same.iter().all(|it| it.is_certain),
    });
    *known = merged.collect();
}

/// A tree with a copy of each of `targets` that has no relatives but nameless ones, and each copied
/// element with its original.
fn isolate(dom: &Dom, targets: &FxHashSet<ElementId>) -> (Dom, Vec<(ElementId, ElementId)>) {
    let (mut isolated, mut pairs) = (dom.clone(), Vec::new());
    dom.root().into_iter().for_each(|root| isolated.detach(root.into()));
    let top = add_nameless(&mut isolated, NodeId::DOCUMENT);
    for &target in targets {
        let (holder, copy) = (add_nameless(&mut isolated, top), isolated.clone_node(target, true));
        isolated.attach(holder, copy, None);
        pairs.extend(elements_of(&isolated, copy).zip(elements_of(dom, target.into())));
    }
    (isolated, pairs)
}

fn add_nameless(dom: &mut Dom, parent: NodeId) -> NodeId {
    let element = dom.create_element("", "").into();
    dom.attach(parent, element, None);
    element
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
            if let Some(rule) = &rule.keyframes {
                let found = Match { block, is_certain: !rule.is_conditional };
                by_name.entry(&*rule.name).or_default().push(found);
            }
        }
        let declarations = css.blocks.iter().flat_map(|block| &block.declarations);
        let words = declarations.filter(|it| it.role == Role::Custom).flat_map(|it| it.words());
        let in_variables = words.filter(|word| by_name.contains_key(word)).collect();
        Self { css, by_name, in_variables }
    }

    fn named_in(&self, blocks: &[Match]) -> Vec<Match> {
        let declarations = blocks.iter().flat_map(|it| &self.css.blocks[it.block].declarations);
        let words = declarations.filter(|it| it.role == Role::Animation).flat_map(|it| it.words());
        let mut names: FxHashSet<_> = words.collect();
        if names.contains("var(") {
            names.extend(&self.in_variables);
        }
        names.into_iter().filter_map(|name| self.by_name.get(name)).flatten().copied().collect()
    }
}
