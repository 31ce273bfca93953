//! Starts and ends the animations of a target whose style has changed.

use std::iter::successors;
use std::sync::Arc;

use smallvec::SmallVec;

use super::sample::Sampler;
use super::style::Job;
use super::{Pass, UnknownReference};
use crate::animation::{AnimationStack, StyleChange, StyleContext};
use crate::cascade::{Cascade, KeyframesByName, candidates, starting_candidates};
use crate::declaration::Key;
use crate::effects::Surroundings;
use crate::engine::animate::Animations;
use crate::engine::animated::Animated;
use crate::engine::store::{Styled, Work};
use crate::flat_tree::Placement;
use crate::properties::{Stage, builtin};
use crate::tree::containing_host;
use crate::{Causes, ComputedStyle, Display, Pseudo, Target, namespace};

/// A target's style with its animations applied.
pub(super) struct Outcome {
    pub(super) style: Arc<ComputedStyle>,
    pub(super) animated: Option<Arc<Animated>>,
    /// Which of the animated properties could make a stacking context or a containing block.
    pub(super) causes: Causes,
    /// Whether keyframes take more from the parent than its inherited values.
    pub(super) reads_parent: bool,
}

impl Outcome {
    fn still(style: Arc<ComputedStyle>) -> Self {
        Self { style, animated: None, causes: Causes::empty(), reads_parent: false }
    }
}

fn lacks_content(target: Target, style: &ComputedStyle) -> bool {
    matches!(target.pseudo(), Some(Pseudo::Before | Pseudo::After))
        && !style.copied(builtin::HAS_CONTENT)
}

fn hides_children(styled: &Styled) -> bool {
    styled.effects.for_children.contains(Surroundings::IN_DISPLAY_NONE)
}

/// The parent's style without animations, if they can make a difference to `child`.
fn unanimated_parent<'a>(
    parent: &'a Styled,
    child: &ComputedStyle,
) -> Option<&'a Arc<ComputedStyle>> {
    let unanimated = &parent.animated.as_ref()?.unanimated;
    (child.inherits_explicitly || !Arc::ptr_eq(&unanimated.inherited, &parent.style.inherited))
        .then_some(unanimated)
}

impl<'a> Pass<'a> {
    /// Applies the target's animations to `base`, its cascaded style.
    pub(super) fn animate(
        &mut self,
        job: &Job,
        old: Option<&Styled>,
        parent: Option<&Styled>,
        base: Arc<ComputedStyle>,
    ) -> Result<Outcome, UnknownReference> {
        if self.animations.clock.time.is_none() {
            return Ok(Outcome::still(base));
        }
        if old.is_none() && self.starts_still(job, parent, &base) {
            return Ok(Outcome::still(base));
        }
        // The end of a transition of `display` hides the element without any change of style.
        let is_new = job.work.contains(Work::CASCADE)
            || old.is_some_and(|old| {
                old.animated.is_some() && old.base().specified_display() == Display::None
            });
        let animated = match old {
            Some(old) if !is_new => old.animated.clone(),
            _ => self.follow(job, old, parent, Arc::clone(&base))?.map(Arc::new),
        };
        let Some(mut animated) = animated else { return Ok(Outcome::still(base)) };
        let Job { target, rules, .. } = *job;
        let mut stack = self.animations.stacks.get_mut(&target);
        if let Some(stack) = &mut stack {
            stack.report(&mut self.animations.clock);
        }
        let (causes, reads_parent, is_empty) =
            stack.as_ref().map_or((Causes::empty(), false, false), |stack| {
                (stack.causes(), is_new && stack.reads_parent(), stack.is_empty())
            });
        let sampler = Sampler {
            tree: self.tree,
            environment: &mut self.environment,
            target,
            rules,
            parent: parent.map(|parent| &*parent.style),
            container: self.containers.size(target.element()).filter(|_| target.pseudo().is_none()),
            stack,
            timeline: &self.animations.timeline,
            now: self.animations.clock.now(),
        };
        let style = sampler.sample(&mut animated);
        if is_empty {
            self.animations.stacks.remove(&target);
        }
        Ok(Outcome { style, animated: Some(animated), causes, reads_parent })
    }

    /// Whether nothing can animate a target that gets its first style, as is true of most.
    fn starts_still(&self, job: &Job, parent: Option<&Styled>, style: &ComputedStyle) -> bool {
        let Animations { stacks, timeline, .. } = &*self.animations;
        let may_start = || {
            style.get(builtin::ANIMATION_NAME).is_some()
                || job.rules.iter().any(|rule| rule.block.is_starting_style)
                // Its geometry attributes must be in the style that a later transition starts from.
                || self.tree.namespace(job.target.element()) == namespace::SVG
        };
        let moves = style.common.may_animate && may_start()
            || parent.is_some_and(|parent| unanimated_parent(parent, style).is_some())
            || self.had_animations && stacks.contains_key(&job.target)
            || timeline.is_target(job.target.element());
        !moves
    }

    /// Updates the target's animations after its style has changed. `None` if it is not animated
    /// and inherits nothing that is.
    fn follow(
        &mut self,
        job: &Job,
        old: Option<&Styled>,
        parent: Option<&Styled>,
        base: Arc<ComputedStyle>,
    ) -> Result<Option<Animated>, UnknownReference> {
        let target = job.target;
        let unanimated = match parent.and_then(|parent| unanimated_parent(parent, &base)) {
            Some(parent) => self
                .cascade(&Job { work: job.work - Work::CHECK_ATTRIBUTES, ..*job }, Some(parent))?,
            None => Arc::clone(&base),
        };
        let (important, attributes) = (Vec::new(), Vec::new());
        let mut styles =
            Animated { base, unanimated, important, has_dependents: false, attributes };
        let mut is_animated =
            target.pseudo().is_none() && self.animations.timeline.is_target(target.element());
        let stack = self.animations.stacks.remove(&target);
        let stack =
            stack.or_else(|| AnimationStack::may_start(&styles.base).then(Default::default));
        if let Some(mut stack) = stack {
            self.update_stack(&mut stack, job, old, parent, &mut styles);
            if !stack.is_empty() {
                self.animations.stacks.insert(target, stack);
                is_animated = true;
            }
        }
        if is_animated {
            self.survey_declarations(job, &mut styles);
        } else if Arc::ptr_eq(&styles.base, &styles.unanimated) {
            return Ok(None);
        }
        Ok(Some(styles))
    }

    fn update_stack(
        &mut self,
        stack: &mut AnimationStack,
        job: &Job,
        old: Option<&Styled>,
        parent: Option<&Styled>,
        styles: &mut Animated,
    ) {
        let target = job.target;
        let (base, unanimated) = (Arc::clone(&styles.base), Arc::clone(&styles.unanimated));
        let context = self.environment.style_context(&base, parent.map(|parent| &*parent.style));
        let mut before =
            match old.filter(|old| !hides_children(old) && !job.work.contains(Work::PROVISIONAL)) {
                Some(old) => Some([old.unanimated(), old.base()].map(Arc::clone)),
                None => self.starting_style(job, parent).map(|style| [Arc::clone(&style), style]),
            };
        stack.report(&mut self.animations.clock);
        let is_displayed = !parent.is_some_and(hides_children)
            && !lacks_content(target, &base)
            && self.flat.placement(target.element()) != Placement::LeftOut
            && (base.specified_display() != Display::None
                || before.as_ref().is_some_and(|before| {
                    stack.defers_hiding(&change(target, before, &unanimated, context))
                }));
        let keyframes = self.keyframes_in_scope(job);
        stack.update_keyframes(
            target,
            &context,
            &keyframes,
            is_displayed,
            &mut self.animations.clock,
        );

        let geometry = self.geometry_attributes(target, &context, stack);
        let filled = [&mut styles.base, &mut styles.unanimated].into_iter();
        filled.chain(before.iter_mut().flatten()).for_each(|style| geometry.fill(style));

        let change = (before.as_ref().filter(|_| is_displayed))
            .map(|before| change(target, before, &styles.unanimated, context));
        stack.update_transitions(change.as_ref(), &mut self.animations.clock);
    }

    /// Where `animation-name` finds its `@keyframes`: in the tree that declares it, and then in those
    /// around that.
    ///
    /// <https://drafts.csswg.org/css-scoping-1/#shadow-names>
    fn keyframes_in_scope(&self, job: &Job) -> SmallVec<[&'a KeyframesByName; 1]> {
        let (tree, index, roots) = (self.tree, self.environment.index, self.shadow_roots);
        let mut scopes = SmallVec::new();
        if !roots.is_empty() {
            let attached = self.attached(job.target, &mut Vec::new());
            let key = Key::Longhand(builtin::ANIMATION_NAME.id());
            let winner =
                candidates(job.rules, &attached).into_iter().find(|it| it.declaration.key == key);
            let context = winner.map_or(0, |winner| winner.level.context);
            let inner = job.rules.iter().find(|rule| context < 0 && rule.level.context == context);
            let hosts = successors(Some(job.target.element()), |&it| containing_host(tree, it));
            let outer =
                hosts.skip(1 + context.max(0) as usize).filter_map(|host| roots.sheets_of(host));
            let sets = inner.map(|rule| rule.set).into_iter().chain(outer);
            scopes.extend(sets.filter_map(|set| index.shadow_keyframes(set)));
        }
        scopes.push(&index.keyframes);
        scopes
    }

    /// The style that an element [comes from](https://drafts.csswg.org/css-transitions-2/#defining-before-change-style)
    /// when it is first displayed, if a rule in `@starting-style` matches it.
    fn starting_style(&mut self, job: &Job, parent: Option<&Styled>) -> Option<Arc<ComputedStyle>> {
        job.rules.iter().find(|rule| rule.block.is_starting_style)?;
        let attached = self.attached(job.target, &mut Vec::new());
        let parent = parent.map(|parent| &**parent.unanimated());
        let candidates = starting_candidates(job.rules, &attached);
        let style = Cascade::run(&mut self.environment, &candidates, parent);
        (style.specified_display() != Display::None).then(|| Arc::new(style))
    }

    /// Notes what sampling needs to know of the declarations, so that no frame has to look at them.
    fn survey_declarations(&self, job: &Job, styles: &mut Animated) {
        let Job { target, rules, .. } = *job;
        let stack = self.animations.stacks.get(&target);
        let has_only_transforms = stack.is_none_or(AnimationStack::has_only_transforms)
            && self
                .animations
                .timeline
                .of_target(target.element())
                .iter()
                .all(|animation| animation.priority().is_none());
        if has_only_transforms {
            return;
        }
        let context = self.environment.style_context(&styles.base, None);
        for candidate in candidates(rules, &self.attached(target, &mut Vec::new())) {
            let mut key = candidate.declaration.key.clone();
            if let Key::Longhand(id) = &mut key {
                *id = context.physical(*id);
                let behavior = context.registry.behavior(*id);
                styles.has_dependents |= behavior.is_some_and(|it| it.stage == Stage::Dependent);
            }
            styles.important.extend(candidate.declaration.important.then_some(key));
        }
    }
}

fn change<'a>(
    target: Target,
    [before, shown]: &'a [Arc<ComputedStyle>; 2],
    style: &'a ComputedStyle,
    context: StyleContext<'a>,
) -> StyleChange<'a> {
    StyleChange { target, before, shown, after: StyleContext { style, ..context } }
}
