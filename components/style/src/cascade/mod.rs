//! From rules and attributes to a [`ComputedStyle`](crate::ComputedStyle).
//!
//! `index` files the rules that apply on the device, `matching` finds those of an element, `order`
//! ranks their declarations, and `compute` turns the winners into values. `sharing` and
//! `rule_cache` only save work: they must give what those steps would.

mod active;
mod attached;
mod attached_key;
mod compute;
mod custom;
mod encapsulation;
mod features;
mod index;
mod indexed_rule;
mod layers;
mod matches;
mod matching;
mod order;
mod reach;
mod rule_cache;
mod rule_map;
mod shadow_roots;
mod sharing;

pub(crate) use attached::Attached;
pub(crate) use compute::{
    Cascade, Environment, font_longhand_value, longhand_value, resolve_against, transform_value,
};
pub(crate) use custom::{CustomProperties, CustomValue};
pub(crate) use features::{DocumentFeatures, Sieve, Survey};
pub(crate) use index::{IndexChange, KeyframesByName, RuleIndex};
pub(crate) use matches::{MatchedRules, Matches};
pub(crate) use matching::RuleMatcher;
pub(crate) use order::{Candidate, Decisions, Level, candidates, starting_candidates};
pub(crate) use rule_cache::CascadeLog;
pub(crate) use shadow_roots::{ShadowRoots, SheetChange};
pub(crate) use sharing::{SharingCache, UnknownReference};
