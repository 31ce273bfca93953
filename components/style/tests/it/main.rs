//! The style engine, over a host of its own. Expected values follow from the specifications cited.

mod animations;
mod attributes;
mod cascade;
mod conditions;
mod cssom;
mod damage;
mod diagnostics;
mod host;
mod host_effects;
mod imports;
mod incremental;
mod limits;
mod provenance;
mod registry;
mod restyle;
mod selectors;
mod transitions;
mod variables;
