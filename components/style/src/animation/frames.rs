//! Keyframes from either source, and the tracks that they make on an element.

use rustc_hash::FxHashSet;
use swivel_values::{Composite, Easing, Property};

use super::StyleChange;
use super::stops::{Stop, Stops};
use super::track::Track;
use super::variable::VariableTrack;
use crate::LonghandId;
use crate::cascade::{resolve_against, transform_value};
use crate::declaration::{Block, CustomName, Declared, Key, Keyword, Specified};
use crate::properties::builtin;

pub(super) struct Frame<'a> {
    pub(super) offset: f64,
    pub(super) easing: Easing,
    pub(super) composite: Composite,
    pub(super) block: &'a Block,
}

pub(super) struct Frames<'a> {
    /// In order of offset.
    pub(super) list: Vec<Frame<'a>>,
    /// Eases the way from the underlying value, where that stands in for a first keyframe.
    pub(super) implicit_easing: Easing,
    /// Whether keyframes that are alike but for their values cascade, as those of `@keyframes` do.
    pub(super) merges_repeated: bool,
}

impl Frames<'_> {
    pub(super) fn transform_tracks(&self, change: &StyleChange) -> Vec<Track> {
        let context = change.style.context(change.viewport);
        let track = |&property: &Property| {
            let stops = self.stops(|block| {
                let specified = specified_in(block, builtin::transform_id(property), change)?;
                Some(match specified.keyword() {
                    Some(Keyword::RevertLayer) => change.style.transforms.get(property),
                    _ => transform_value(property, &specified, &context, change.parent),
                })
            });
            Some(Track::new(property, stops?))
        };
        Property::ALL.iter().filter_map(track).collect()
    }

    /// The tracks of those custom properties that a cascaded property can reach.
    pub(super) fn variable_tracks(&self, change: &StyleChange) -> Vec<VariableTrack> {
        let mut seen = FxHashSet::default();
        let declarations = self.list.iter().flat_map(|frame| &frame.block.declarations);
        let names = declarations.filter_map(|declaration| match &declaration.key {
            Key::Custom(name) if change.index.reachable.contains(name) && seen.insert(name) => {
                Some(name)
            }
            _ => None,
        });
        let track = |name: &CustomName| {
            let key = Key::Custom(name.clone());
            let stops = self.stops(|block| {
                Some(VariableTrack::compute(name, declared_in(block, &key)?, change))
            });
            Some(VariableTrack::new(name, stops?, change))
        };
        names.filter_map(track).collect()
    }

    /// `None` unless some keyframe has a value.
    fn stops<V>(&self, value_in: impl Fn(&Block) -> Option<V>) -> Option<Stops<V>> {
        let mut stops: Vec<Stop<V>> = Vec::new();
        for Frame { offset, easing, composite, block } in &self.list {
            let Some(value) = value_in(block) else { continue };
            stops.pop_if(|last| {
                self.merges_repeated
                    && (last.offset, &last.easing, last.composite) == (*offset, easing, *composite)
            });
            stops.push(Stop {
                composite: *composite,
                ..Stop::new(*offset, Some(value), easing.clone())
            });
        }
        (!stops.is_empty()).then(|| Stops::new(stops, &self.implicit_easing))
    }
}

/// The last valid declaration of a property in a keyframe. Important ones are ignored there.
fn declared_in<'a>(block: &'a Block, key: &Key) -> Option<&'a Declared> {
    let declarations = block
        .declarations
        .iter()
        .filter(|declaration| declaration.key == *key && !declaration.important);
    declarations
        .map(|declaration| &declaration.value)
        .rfind(|value| !matches!(value, Declared::Invalid(_)))
}

pub(super) fn specified_in(
    block: &Block,
    id: LonghandId,
    change: &StyleChange,
) -> Option<Specified> {
    let declared = declared_in(block, &Key::Longhand(id))?;
    Some(resolve_against(declared, id, change.style).unwrap_or(Specified::Keyword(Keyword::Unset)))
}
