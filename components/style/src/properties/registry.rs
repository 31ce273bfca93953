//! The set of properties that get cascaded.

use std::any::TypeId;
use std::fmt;
use std::hash::BuildHasher;
use std::sync::Arc;

use cssparser::Parser;
use rustc_hash::FxBuildHasher;
use smallvec::smallvec;

use super::at_rule::AtRuleDefinition;
use super::definition::{Behavior, ParseValue};
use super::grammars::{Supports, is_vetoed_by, lowercase};
use super::{
    ComputeContext, Definition, Form, Grammar, Grammars, Longhand, LonghandId, PropertyValue,
    builtin,
};
use crate::{Pseudo, PseudoName, Stylesheet};

/// The properties that an [`Engine`](crate::Engine) cascades. Every other declaration is dropped
/// as its sheet is parsed.
///
/// A new registry has the transform properties, `animation-*`, `transition-*`, what `em` and its
/// kin depend on, and what decides [`Effects`](crate::Effects). The host adds its own:
///
/// ```
/// use swivel_style::values::specified::LengthPercentage;
/// use swivel_style::{Definition, Registry};
///
/// let mut registry = Registry::new();
/// let color = registry.add(Definition::text("color").inherited());
/// let width = registry.add(
///     Definition::new("width", LengthPercentage::parse).computed_by(LengthPercentage::compute),
/// );
/// assert!(registry.supports("width", "calc(50% - 1em)"));
/// assert!(!registry.supports("width", "red"));
/// ```
///
/// A name may be registered more than once, a built-in one too; each registration reads the
/// declaration for itself. That is how a painter gets at the functions of `filter`.
pub struct Registry {
    pub(super) behaviors: Vec<Behavior>,
    pub(crate) grammars: Arc<Grammars>,
    /// Only the registry that it is being parsed with has none.
    pub(crate) user_agent_sheet: Option<&'static Stylesheet>,
    pub(crate) at_rules: Vec<AtRuleDefinition>,
    /// The host's, with their names in lower case.
    pub(crate) pseudo_elements: Vec<(Box<str>, Pseudo)>,
    /// Those among them that only one kind of element has, with its local name.
    originating: Vec<(Pseudo, Box<str>)>,
    /// A hash of each thing that was added, in order. Ids are positions, so two registries mean the
    /// same by them as far as their fingerprints agree.
    pub(crate) fingerprint: Arc<Vec<u64>>,
    supports_other: Box<Supports>,
    supports_vetoes: Vec<Arc<Supports>>,
}

impl Registry {
    /// A registry of the built-in properties.
    pub fn new() -> Self {
        /// About as many as a layout engine needs, so that the tables rarely grow.
        const PROPERTIES: usize = 448;
        let mut registry = Self {
            behaviors: Vec::with_capacity(PROPERTIES),
            grammars: Arc::new(Grammars::with_capacity(PROPERTIES)),
            user_agent_sheet: None,
            at_rules: Vec::new(),
            pseudo_elements: Vec::new(),
            originating: Vec::new(),
            fingerprint: Arc::new(Vec::with_capacity(PROPERTIES)),
            supports_other: Box::new(|_, _| false),
            supports_vetoes: Vec::new(),
        };
        builtin::register(&mut registry);
        registry.user_agent_sheet = Some(Stylesheet::user_agent(&mut registry));
        registry
    }

    /// Adds a longhand, and returns the key to its computed values.
    pub fn add<S: PropertyValue, C>(&mut self, definition: Definition<S, C>) -> Longhand<S, C> {
        let Definition { parse, behavior, is_presentation_attribute, .. } = definition;
        let id = self.add_untyped(behavior, parse, is_presentation_attribute, TypeId::of::<S>());
        Longhand::new(id)
    }

    /// Apart from [`add`](Self::add), so that this code exists once and not for each type.
    #[inline(never)]
    #[expect(clippy::boxed_local, reason = "the caller would otherwise unbox it")]
    fn add_untyped(
        &mut self,
        behavior: Box<Behavior>,
        parse: Box<ParseValue>,
        is_presentation_attribute: bool,
        values: TypeId,
    ) -> LonghandId {
        let id = LonghandId(self.behaviors.len() as u32);
        let grammar = Grammar {
            longhands: smallvec![id],
            expand: Arc::new(move |input, expansion| {
                parse(input, expansion.context()).map(|value| expansion.set_untyped(id, value))
            }),
            form: Form::Longhand,
            is_presentation_attribute,
            has_unitless_quirk: behavior.has_unitless_quirk,
        };
        self.record(&behavior.name, values);
        self.grammars_mut().insert(behavior.name.clone(), grammar);
        self.behaviors.push(*behavior);
        id
    }

    /// Makes `::name` a pseudo-element that gets a style wherever a rule matches it, such as
    /// `first-letter` or `-webkit-slider-thumb`. It inherits from its element.
    ///
    /// # Panics
    ///
    /// After 65,536 names.
    pub fn add_pseudo_element(&mut self, name: &str) -> Pseudo {
        let known = self.pseudo_element(name);
        self.originating.retain(|&(pseudo, _)| Some(pseudo) != known);
        known.unwrap_or_else(|| {
            let number =
                u16::try_from(self.pseudo_elements.len()).expect("too many pseudo-elements");
            let pseudo = Pseudo::Named(PseudoName(number));
            self.record(name, TypeId::of::<Pseudo>());
            self.pseudo_elements.push((name.to_ascii_lowercase().into(), pseudo));
            pseudo
        })
    }

    /// Like [`add_pseudo_element`](Self::add_pseudo_element), for one that only the elements with this
    /// `local_name` have. Resets select `::file-selector-button` everywhere, and would otherwise give
    /// every element a second style. A name that is added for several kinds is added for all.
    pub fn add_pseudo_element_of(&mut self, local_name: &str, name: &str) -> Pseudo {
        let known = self.pseudo_element(name);
        let is_only_here = known.is_none_or(|it| self.originating_element(it) == Some(local_name));
        let pseudo = self.add_pseudo_element(name);
        self.originating.extend(is_only_here.then(|| (pseudo, local_name.into())));
        pseudo
    }

    /// The local name of the only elements that have `pseudo`.
    pub(crate) fn originating_element(&self, pseudo: Pseudo) -> Option<&str> {
        self.originating.iter().find(|(own, _)| *own == pseudo).map(|(_, name)| &**name)
    }

    /// The pseudo-element that `::name` styles, built in or added.
    pub fn pseudo_element(&self, name: &str) -> Option<Pseudo> {
        self.all_pseudo_elements()
            .find(|(own, _)| own.eq_ignore_ascii_case(name))
            .map(|(_, pseudo)| pseudo)
    }

    /// The name of a pseudo-element, without its colons.
    pub fn pseudo_element_name(&self, pseudo: Pseudo) -> Option<&str> {
        self.all_pseudo_elements().find(|&(_, own)| own == pseudo).map(|(name, _)| name)
    }

    pub(crate) fn all_pseudo_elements(&self) -> impl Iterator<Item = (&str, Pseudo)> {
        let added = self.pseudo_elements.iter().map(|(name, pseudo)| (&**name, *pseudo));
        Pseudo::BUILT_IN.into_iter().chain(added)
    }

    /// Adds something of this name, with values of this type, to the fingerprint.
    #[inline(never)]
    pub(super) fn record(&mut self, name: &str, values: TypeId) {
        Arc::make_mut(&mut self.fingerprint).push(FxBuildHasher.hash_one((name, values)));
    }

    /// Sets who answers `@supports` for properties that are not registered. It is given the name in
    /// lower case and the value. Without it, they count as unsupported.
    pub fn answer_supports_with(
        &mut self,
        supports: impl Fn(&str, &str) -> bool + Send + Sync + 'static,
    ) {
        self.supports_other = Box::new(supports);
    }

    /// Takes values from the registered properties that the host cannot lay out or paint, such as
    /// `display: grid`. `veto` is given the name in lower case and the value as it was written. If it
    /// returns true, `@supports` is false, and the declaration is dropped so that the author's
    /// fallback applies. Each call adds a veto.
    pub fn veto_with(&mut self, veto: impl Fn(&str, &str) -> bool + Send + Sync + 'static) {
        self.grammars_mut().vetoes.push(Arc::new(veto));
    }

    /// Like [`veto_with`](Self::veto_with), but only for `@supports`, `CSS.supports` and the CSSOM.
    /// It is not asked about the declarations of sheets, so it may be slow.
    pub fn veto_supports_with(
        &mut self,
        veto: impl Fn(&str, &str) -> bool + Send + Sync + 'static,
    ) {
        self.supports_vetoes.push(Arc::new(veto));
    }

    pub(crate) fn vetoes_support(&self, name: &str, input: &mut Parser) -> bool {
        self.grammars.vetoes(name, input) || is_vetoed_by(&self.supports_vetoes, name, input)
    }

    /// The longhand that holds the value of the one in `context`: itself, unless it is logical.
    pub(crate) fn physical(&self, context: &ComputeContext) -> LonghandId {
        let physical = self.behavior(context.id).and_then(|behavior| behavior.physical.as_ref());
        physical.map_or(context.id, |physical| physical(context))
    }

    /// A sheet that was parsed before keeps them as they were.
    #[inline(never)]
    pub(super) fn grammars_mut(&mut self) -> &mut Grammars {
        Arc::make_mut(&mut self.grammars)
    }

    /// Every registration of the property `name`, in any case.
    pub(crate) fn grammars(&self, name: &str) -> &[Grammar] {
        self.grammars.of(name)
    }

    /// The registrations that an SVG attribute sets.
    #[inline]
    pub(crate) fn attribute_grammars(&self, name: &str) -> impl Iterator<Item = &Grammar> {
        self.grammars.of_attribute(name)
    }

    pub(crate) fn behavior(&self, id: LonghandId) -> Option<&Behavior> {
        self.behaviors.get(id.index())
    }

    pub(crate) fn host_supports(&self, name: &str, value: &str) -> bool {
        (self.supports_other)(&lowercase(name), value)
    }
}

impl Default for Registry {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Registry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.grammars.fmt(f)
    }
}
