//! Query containers, whose sizes come from the host's layout.
//!
//! <https://drafts.csswg.org/css-conditional-5/#container-queries>
//!
//! A container's size does not depend on its contents in the axes that can be queried. So style and
//! layout can take turns: each round settles at least the outermost containers that are left.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use swivel_values::Size;

use super::Engine;
use super::store::{Styled, Work};
use crate::sheet::Axes;
use crate::{ComputedStyle, ContainerType, Display, EffectFlags, ElementId, Target};

/// A container's cascaded style, with its `size` among what its children inherit.
pub(super) fn hand_down(mut style: ComputedStyle, size: Size) -> ComputedStyle {
    let (outer, own) = (style.inherited.container_sizes, queryable(&style, size));
    Arc::make_mut(&mut style.inherited).container_sizes =
        [0, 1].map(|axis| own[axis].or(outer[axis]));
    style.outer_container_sizes = Some(Box::new(outer));
    style
}

/// The width and the height, as far as descendants can ask for them.
fn queryable(style: &ComputedStyle, size: Size) -> [Option<f32>; 2] {
    let axes = Axes::of(style.container_type(), style.is_vertical());
    [(Axes::WIDTH, size.width), (Axes::HEIGHT, size.height)]
        .map(|(axis, length)| axes.contains(axis).then_some(length as f32))
}

#[derive(Debug, Default)]
struct Container {
    size: Option<Size>,
    /// Until its size first settles, the styles inside are provisional and start no transitions.
    has_settled: bool,
}

/// The elements whose `container-type` is not `normal`.
#[derive(Debug, Default)]
pub(super) struct Containers(FxHashMap<ElementId, Container>);

impl Containers {
    pub(super) fn size(&self, element: ElementId) -> Option<Size> {
        self.0.get(&element)?.size
    }

    pub(super) fn forget(&mut self, element: ElementId) {
        if !self.0.is_empty() {
            self.0.remove(&element);
        }
    }

    /// Takes note of an element's newly cascaded `style`. If it is a container, what it passes on to
    /// its children gets its size.
    #[inline]
    pub(super) fn establish(
        &mut self,
        element: ElementId,
        style: Arc<ComputedStyle>,
    ) -> Arc<ComputedStyle> {
        if style.container_type() == ContainerType::Normal {
            self.forget(element);
            return style;
        }
        match self.0.entry(element).or_default().size {
            Some(size) => Arc::new(hand_down(Arc::unwrap_or_clone(style), size)),
            None => style,
        }
    }
}

/// <https://drafts.csswg.org/css-contain-2/#containment-size>
fn takes_size_containment(Styled { effects, .. }: &Styled) -> bool {
    let display = effects.display();
    effects.has(EffectFlags::CSS_BOX | EffectFlags::TRANSFORMABLE)
        && !display.is_table_row_or_group()
        && !matches!(display, Display::Table | Display::InlineTable | Display::TableCell)
}

impl Engine {
    /// The elements whose `container-type` was `size` or `inline-size` at the last restyle, in no order.
    pub fn size_containers(&self) -> impl Iterator<Item = ElementId> {
        self.containers.0.keys().copied()
    }

    /// Whether the size of a query container may have decided one of the target's own declarations,
    /// by `@container` or by a unit. What it inherits is not counted.
    pub fn depends_on_containers(&self, target: impl Into<Target>) -> bool {
        let target = target.into();
        let matches = self.store.get(target.element()).and_then(|data| data.matches.as_ref());
        matches.is_some_and(|matches| matches.has_container_queries)
            || self.style(target).is_some_and(|style| style.uses_viewport)
    }

    /// Tells the engine the sizes of the query containers, which `@container` and units such as
    /// `cqw` depend on. Call it after layout: `measure` is asked for the content box of each container.
    ///
    /// Returns whether a size has changed. Then restyle, lay out what has damage, and call it again:
    ///
    /// ```
    /// # use swivel_style::{ElementId, Engine, Tree, values::Size};
    /// # fn frame(engine: &mut Engine, tree: &dyn Tree, lay_out: impl Fn(&Engine) -> Vec<Size>) {
    /// for _ in 0..32 {
    ///     engine.restyle(tree);
    ///     let sizes = lay_out(engine);
    ///     if !engine.update_containers(|element| Some(sizes[element.index()])) {
    ///         break;
    ///     }
    /// }
    /// # }
    /// ```
    ///
    /// That takes a round for each level of containers whose sizes depend on queries. Bound it, since
    /// floats and scrollbars can make a container's size depend on its contents after all. Until a
    /// container has a size, size queries on it are false and container units pass it over.
    pub fn update_containers(
        &mut self,
        mut measure: impl FnMut(ElementId) -> Option<Size>,
    ) -> bool {
        let mut has_changed = false;
        for (&element, container) in &mut self.containers.0 {
            let Some(styled @ Styled { style, .. }) = self.store.styled(element.into()) else {
                continue;
            };
            let side =
                |length: f64| if length.is_finite() { length.max(0.0) / style.zoom() } else { 0.0 };
            let size = takes_size_containment(styled).then(|| measure(element)).flatten();
            let size = size.map(|size| Size::new(side(size.width), side(size.height)));
            // The block size of an `inline-size` container follows its contents, and is never asked for.
            let [old, new] = [std::mem::replace(&mut container.size, size), size];
            if old.map(|it| queryable(style, it)) != new.map(|it| queryable(style, it)) {
                has_changed = true;
                let provisional =
                    if container.has_settled { Work::empty() } else { Work::PROVISIONAL };
                self.store.mark(element, Work::CASCADE_SUBTREE | provisional);
            }
        }
        if !has_changed {
            self.containers
                .0
                .values_mut()
                .for_each(|container| container.has_settled = container.size.is_some());
        }
        has_changed
    }
}
