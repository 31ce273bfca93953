//! The style engine, over a host of its own. Expected values follow from the specifications cited.

mod animated_properties;
mod animations;
mod attributes;
mod cascade;
mod conditions;
mod cssom;
mod damage;
mod diagnostics;
mod events;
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
