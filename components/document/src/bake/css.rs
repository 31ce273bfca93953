//! The CSS of a document as it is written, from the engine's [`provenance`].
//!
//! [`provenance`]: swivel_style::provenance

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use swivel_style::Tree;
use swivel_style::provenance::{Dependencies, SourceDeclaration, SourceRule, SourceRules};

use super::property::PropertyGroup;
use crate::{ElementId, Styled};

/// The text that a block stands in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    StyleElement(ElementId),
    StyleAttribute(ElementId),
    /// Another file, which is never changed.
    Linked,
}

/// The declarations of a rule, of a style attribute, or of all the frames of one `@keyframes`.
pub(super) struct Block {
    pub(super) owner: Owner,
    pub(super) declarations: Rc<[Declaration]>,
    /// The name of a `@keyframes` rule, and the span of the whole rule.
    pub(super) keyframes: Option<(Box<str>, Range<usize>)>,
    /// Whether it stands in an at-rule that holds for some readers only.
    pub(super) is_conditional: bool,
}

pub(super) struct Declaration {
    pub(super) source: SourceDeclaration,
    pub(super) group: PropertyGroup,
    pub(super) dependencies: Dependencies,
    words: Box<[Box<str>]>,
}

/// A block that can apply to an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Match {
    pub(super) block: usize,
    /// Whether it applies under every state and condition.
    pub(super) is_certain: bool,
}

pub(super) struct Css {
    /// One for each of `rules`, and then those of the style attributes.
    pub(super) blocks: Vec<Block>,
    rules: SourceRules,
    inline: FxHashMap<ElementId, usize>,
    ignores_states: bool,
}

impl Css {
    /// `has_time` says that one frame is wanted, whatever motion the reader prefers.
    pub(super) fn new(styled: &Styled<'_>, has_time: bool) -> Self {
        let (dom, rules) = (styled.dom(), styled.engine().source_rules());
        let block = |rule: &SourceRule| Block {
            owner: (rule.sheet().and_then(|position| styled.style_element(position)))
                .map_or(Owner::Linked, Owner::StyleElement),
            declarations: rule.declarations().iter().cloned().map(Declaration::new).collect(),
            keyframes: rule.keyframes().map(|(name, span)| (name.into(), span)),
            is_conditional: rule.conditions().any(|(name, text)| can_vary(name, text, has_time)),
        };
        let mut blocks: Vec<_> = rules.list().iter().map(block).collect();
        // Drawings repeat a few style attributes many times.
        let (mut inline, mut parsed) = (FxHashMap::default(), FxHashMap::default());
        for element in dom.elements() {
            let Some(text) = dom.attribute(element, "style") else { continue };
            let parse =
                || SourceDeclaration::parse_list(text).into_iter().map(Declaration::new).collect();
            inline.insert(element, blocks.len());
            blocks.push(Block {
                owner: Owner::StyleAttribute(element),
                declarations: Rc::clone(parsed.entry(text).or_insert_with(parse)),
                keyframes: None,
                is_conditional: false,
            });
        }
        Self { blocks, rules, inline, ignores_states: false }
    }

    /// Takes a rule that matches in some state to be as certain as any other.
    pub(super) fn ignore_states(&mut self) {
        self.ignores_states = true;
    }

    /// Without rules, the edits of one element cannot reach another.
    pub(super) fn has_rules(&self) -> bool {
        !self.rules.list().is_empty()
    }

    /// Whether a CSS animation or transition could ever start.
    pub(super) fn may_animate(&self) -> bool {
        let mut declarations = self.blocks.iter().flat_map(|block| &*block.declarations);
        declarations
            .any(|it| matches!(it.group, PropertyGroup::Animation | PropertyGroup::Transition))
    }

    /// The block of an element's style attribute.
    pub(super) fn inline(&self, element: ElementId) -> Option<Match> {
        self.inline.get(&element).map(|&block| Match { block, is_certain: true })
    }

    /// Gives the rules that may match an element of `tree`, in the order of their blocks.
    pub(super) fn matcher<'a>(
        &'a self,
        tree: &'a dyn Tree,
    ) -> impl FnMut(ElementId) -> Vec<Match> + 'a {
        let mut may_match = self.rules.may_match(tree);
        move |element| {
            let found = may_match(element).into_iter().map(|found| Match {
                block: found.rule(),
                is_certain: (found.is_certain()
                    || self.ignores_states && !found.is_for_pseudo_element())
                    && !self.blocks[found.rule()].is_conditional,
            });
            found.collect()
        }
    }

    pub(super) fn declarations<'a>(
        &'a self,
        matches: impl IntoIterator<Item = &'a Match>,
    ) -> impl Iterator<Item = &'a Declaration> {
        matches.into_iter().flat_map(|found| &*self.blocks[found.block].declarations)
    }
}

/// Whether the condition of an at-rule can be both true and false for the readers of a file.
fn can_vary(at_rule: &str, prelude: &str, has_time: bool) -> bool {
    let prelude = prelude.trim_ascii().to_ascii_lowercase();
    let is_about_motion = prelude.contains("prefers-reduced-motion") && !prelude.contains(',');
    match at_rule {
        "media" => !(prelude.is_empty() || prelude == "all" || has_time && is_about_motion),
        // `@supports` guards fallbacks that draw the same picture, and baking makes them needless.
        "supports" => false,
        _ => true,
    }
}

impl Declaration {
    fn new(source: SourceDeclaration) -> Self {
        let group = PropertyGroup::of(source.name());
        let (dependencies, words) = match group {
            PropertyGroup::Other => Default::default(),
            _ => (Dependencies::of(source.value()), source.words().into()),
        };
        Self { source, group, dependencies, words }
    }

    /// The identifiers, strings and URLs of the value, if it can bear on a transform.
    pub(super) fn words(&self) -> impl Iterator<Item = &str> {
        self.words.iter().map(|word| &**word)
    }

    pub(super) fn has_keyword(&self, keyword: &str) -> bool {
        self.words().any(|word| word.eq_ignore_ascii_case(keyword))
    }
}
