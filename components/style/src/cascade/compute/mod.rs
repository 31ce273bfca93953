//! Computes one style from its candidates.

mod animated;
mod environment;
mod font;
mod recent;
mod specified;
mod substitute;
mod zoom;

use std::borrow::Cow;
use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use smallvec::SmallVec;
use swivel_values::Context;

pub(crate) use self::animated::{font_longhand_value, longhand_value};
pub(crate) use self::environment::Environment;
use self::recent::ContextId;
use self::specified::{Outcome, UNSET, after_substitution};
pub(crate) use self::specified::{resolve_against, transform_value};
use super::custom::Resolver;
use super::{Candidate, Decisions, Level};
use crate::animation::AnimationValue;
use crate::computed::{Inherited, Values};
use crate::declaration::{Declared, Key, Keyword, Specified, Substituted};
use crate::properties::{Stage, Value, builtin};
use crate::{ComputeContext, ComputedStyle, DiagnosticKind, LonghandId};

pub(crate) struct Cascade<'a, 'e> {
    environment: &'a mut Environment<'e>,
    parent: &'a ComputedStyle,
    candidates: &'a [Candidate<'a>],
    animated: &'a [(Key, AnimationValue)],
    decisions: Decisions,
    style: ComputedStyle,
    /// They move into `style` at the end.
    reset: Values,
    /// The parent's until something changes it.
    inherited: Cow<'a, Inherited>,
    context: Context,
    /// Known once the font is, when `context` stops changing.
    context_id: Option<ContextId>,
    /// Whether `context` has the host's font metrics.
    measures_fonts: bool,
    /// The address of the last declaration with `var()`, and its value.
    last_substituted: Option<(usize, Rc<Substituted>)>,
}

impl<'a, 'e> Cascade<'a, 'e> {
    /// The style that `candidates` give an element. The root has no `parent`.
    pub(crate) fn run(
        environment: &mut Environment,
        candidates: &[Candidate],
        parent: Option<&ComputedStyle>,
    ) -> ComputedStyle {
        Self::run_animated(environment, candidates, parent, &[])
    }

    /// The same, with the `animated` values in place of whatever is declared.
    pub(crate) fn run_animated(
        environment: &mut Environment,
        candidates: &[Candidate],
        parent: Option<&ComputedStyle>,
        animated: &[(Key, AnimationValue)],
    ) -> ComputedStyle {
        let above_root;
        let is_root = parent.is_none();
        let parent = match parent {
            Some(parent) => parent,
            None => {
                above_root = ComputedStyle::inheriting(Arc::clone(&environment.index.initial));
                &above_root
            }
        };
        let mut run = |measures_fonts| {
            let cascade = Cascade {
                context: parent.inherited.context(environment.device.viewport(), measures_fonts),
                context_id: None,
                measures_fonts,
                last_substituted: None,
                reset: std::mem::take(&mut environment.spare_values),
                environment: &mut *environment,
                parent,
                candidates,
                animated,
                decisions: Decisions::default(),
                style: ComputedStyle::inheriting(Arc::clone(&parent.inherited)),
                inherited: Cow::Borrowed(&parent.inherited),
            };
            cascade.finish(is_root)
        };
        // Measuring a font is costly, and only the cascade shows whether a unit such as `ch` needs
        // it. So run without measuring, and again if one turned up.
        let style = run(false);
        if style.uses_font_metrics && style.inherited.metrics.is_deferred() {
            run(true)
        } else {
            style
        }
    }

    /// `base` with `candidates` on top. They must set only what nothing else in it depends on.
    pub(super) fn overlay(
        environment: &mut Environment,
        base: &ComputedStyle,
        candidates: &[Candidate],
        parent: &ComputedStyle,
    ) -> ComputedStyle {
        let mut custom = Resolver::new(environment.index, parent);
        let mut reset = std::mem::take(&mut environment.spare_values);
        reset.copy_from(&base.reset);
        let mut cascade = Cascade {
            context: base.lengths(environment.device.viewport(), false),
            context_id: None,
            measures_fonts: false,
            last_substituted: None,
            environment,
            parent,
            candidates,
            animated: &[],
            decisions: Decisions::default(),
            reset,
            style: base.clone(),
            inherited: Cow::Borrowed(&base.inherited),
        };
        cascade.compute_others(&mut custom);
        cascade.into_style()
    }

    fn finish(mut self, is_root: bool) -> ComputedStyle {
        let mut early = SmallVec::<[_; 32]>::new();
        early.extend(self.candidates.iter().filter(|it| self.is_early(&it.declaration.key)));
        let mut custom = self.choose_custom_properties(&early);
        let is_zoomed = self.compute_zoom(&early, &mut custom);
        let animates_font = self.take_animated_values(&mut custom);
        self.compute_font(&early, &mut custom, is_root, animates_font || is_zoomed);
        // The log records what the steps below take from the parent, but not what those above took.
        // So an explicit `inherit` up to here keeps the rule cache from reusing this.
        let has_inherited = self.style.inherits_explicitly;
        self.environment.note(|log| log.is_incomplete |= has_inherited);
        self.compute_others(&mut custom);
        let [inherited_custom, own_custom] = custom.finish(&self.context, self.environment);
        if inherited_custom != self.inherited.custom {
            self.inherited.to_mut().custom = inherited_custom;
        }
        self.style.own_custom = own_custom;
        self.into_style()
    }

    /// Whether the lengths of other properties may depend on this one.
    fn is_early(&self, key: &Key) -> bool {
        let &Key::Longhand(id) = key else { return true };
        builtin::is_font(id) || id == builtin::ZOOM.id() || self.stage(id) == Stage::Font
    }

    fn into_style(mut self) -> ComputedStyle {
        let mut style = self.style;
        if self.reset != *style.reset {
            style.reset = Arc::new(self.reset.take());
        }
        self.reset.clear();
        self.environment.spare_values = self.reset;
        // Keeping the parent's pointer lets cousins share styles as siblings do.
        if let Cow::Owned(inherited) = self.inherited
            && inherited != *style.inherited
        {
            style.inherited = Arc::new(inherited);
        }
        style.update_causes();
        style
    }

    fn choose_custom_properties(&mut self, early: &[&'a Candidate<'a>]) -> Resolver<'a> {
        let index = self.environment.index;
        let mut custom = Resolver::new(index, self.parent);
        for &candidate in early {
            let Key::Custom(name) = &candidate.declaration.key else { continue };
            let keyword = match &candidate.declaration.value {
                Declared::Specified(specified) => specified.keyword(),
                _ => None,
            };
            if index.reachable.contains(name)
                && self.decisions.is_open(candidate)
                && self.decisions.decide(candidate, keyword)
            {
                self.style.inherits_explicitly |=
                    keyword == Some(Keyword::Inherit) && !custom.inherits(name);
                self.style.uses_viewport |= candidate.block.uses_viewport;
                self.style.uses_font_metrics |=
                    index.registered.contains_key(name) && candidate.declaration.uses_font_metrics;
                if let Declared::Tokens(template) = &candidate.declaration.value
                    && let Some(reason) = &template.unsupported
                {
                    self.environment.report(candidate, DiagnosticKind::Unsupported, reason);
                }
                custom.declare(name, *candidate);
            }
        }
        custom
    }

    /// The value of `candidate`, if it is the one that decides its longhand.
    // Returning the value through memory stalls the processor for each declaration.
    #[inline(always)]
    fn winner(
        &mut self,
        candidate: &Candidate<'a>,
        custom: &mut Resolver,
    ) -> Option<(LonghandId, Cow<'a, Specified>)> {
        let Key::Longhand(id) = candidate.declaration.key else { return None };
        if !self.decisions.is_open(candidate) {
            return None;
        }
        let specified = match &candidate.declaration.value {
            Declared::Specified(specified) => Cow::Borrowed(specified),
            Declared::Pending(pending) => {
                Cow::Owned(self.substitute(id, candidate, pending, custom).unwrap_or(UNSET))
            }
            Declared::Unsupported(reason) => {
                self.environment.report(candidate, DiagnosticKind::Unsupported, reason);
                return None;
            }
            Declared::Tokens(_) | Declared::Invalid(_) => return None,
        };
        self.style.uses_viewport |= candidate.block.uses_viewport;
        self.style.uses_font_metrics |= candidate.declaration.uses_font_metrics;
        self.note_rank(id, candidate);
        self.decisions.decide(candidate, specified.keyword()).then_some((id, specified))
    }

    fn note_rank(&mut self, id: LonghandId, candidate: &Candidate) {
        if candidate.declaration.important || candidate.level > Level::STYLE_ATTRIBUTE {
            self.environment.note(|log| log.outranking.push(id));
        }
    }

    /// Independent longhands come first, since logical and dependent ones read them.
    fn compute_others(&mut self, custom: &mut Resolver) {
        let registry = self.environment.registry;
        self.context_id = self.environment.recent.id_of(&self.context);
        let mut later = SmallVec::<[(LonghandId, Cow<Specified>, usize); 32]>::new();
        for (rank, candidate) in self.candidates.iter().enumerate() {
            let Some((id, specified)) = self.winner(candidate, custom) else { continue };
            let waits = registry.behavior(id).is_some_and(|behavior| {
                behavior.stage == Stage::Dependent || behavior.physical.is_some()
            });
            if waits {
                later.push((id, specified, rank));
            } else {
                self.apply(id, &specified, candidate);
            }
        }
        // A logical property and its physical twin cascade as one.
        // <https://drafts.csswg.org/css-logical-1/#box>
        later.retain(|(id, _, rank)| {
            let logical = std::mem::replace(id, registry.physical(&self.compute_context(*id)));
            let sets_twin = |other: &Candidate| other.declaration.key == Key::Longhand(*id);
            logical == *id || !self.candidates[..*rank].iter().any(sets_twin)
        });
        later.sort_by_key(|&(id, _, rank)| (self.stage(id), id, std::cmp::Reverse(rank)));
        for (id, specified, rank) in &later {
            let candidate = &self.candidates[*rank];
            self.note_rank(*id, candidate);
            self.apply(*id, specified, candidate);
        }
    }

    fn stage(&self, id: LonghandId) -> Stage {
        self.environment.registry.behavior(id).map_or(Stage::Independent, |behavior| behavior.stage)
    }

    fn compute_context(&self, id: LonghandId) -> ComputeContext<'_> {
        ComputeContext {
            registry: self.environment.registry,
            id,
            lengths: &self.context,
            own: [&self.reset, &self.inherited.values],
            parent: Some(self.parent),
            reads_reset_of_parent: Cell::new(false),
            log: self.environment.log.as_ref(),
        }
    }

    fn apply(&mut self, id: LonghandId, specified: &Specified, candidate: &Candidate) {
        let Some(behavior) = self.environment.registry.behavior(id) else { return };
        let outcome = Outcome::of(specified, behavior.inherited);
        self.style.inherits_explicitly |=
            matches!(outcome, Outcome::Inherit) && !behavior.inherited;
        self.environment.note(|log| match (&outcome, behavior.inherited) {
            (Outcome::Inherit, false) if builtin::transform_property(id).is_some() => {
                log.is_incomplete = true
            }
            (Outcome::Inherit, false) => log.read_from_parent.push(id),
            (Outcome::Initial | Outcome::Value(_), true) => log.overridden.push(id),
            _ => {}
        });
        if let Some(property) = builtin::transform_property(id) {
            self.style.transforms.set(transform_value(
                property,
                specified,
                &self.context,
                Some(self.parent),
            ));
            if candidate.declaration.important {
                self.style.important.insert(property);
            }
            if candidate.level > Level::ATTRIBUTES || candidate.declaration.important {
                self.style.above_attributes.insert(property);
            }
            return;
        }
        let value = match outcome {
            Outcome::Initial => None,
            Outcome::Inherit => self.inherit(id),
            Outcome::Value(value) => {
                let context = self.compute_context(id);
                let value =
                    self.environment.recent.compute(behavior, value, &context, self.context_id);
                self.style.inherits_explicitly |= context.reads_reset_of_parent.get();
                value
            }
        };
        if !self.is_animated(id) {
            self.set(id, behavior.inherited, value);
        }
    }

    fn set(&mut self, id: LonghandId, is_inherited: bool, value: Option<Value>) {
        if !is_inherited {
            self.reset.set(id, value);
        } else if self.inherited.values.get(id) != value.as_ref() {
            self.inherited.to_mut().values.set(id, value);
        }
    }
}
