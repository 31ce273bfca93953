//! From rules and attributes to a [`ComputedStyle`](crate::ComputedStyle).

mod attached;
mod compute;
mod custom;
mod index;
mod layers;
mod matching;
mod order;
mod reach;
mod sharing;

pub(crate) use attached::Attached;
pub(crate) use compute::{Cascade, Environment, resolve_against, transform_value};
pub(crate) use custom::{CustomProperties, CustomValue};
pub(crate) use index::{IndexChange, RuleIndex};
pub(crate) use matching::{MatchedRules, Matches, RuleMatcher};
pub(crate) use order::{Candidate, Decisions, Level, candidates};
pub(crate) use sharing::SharingCache;
