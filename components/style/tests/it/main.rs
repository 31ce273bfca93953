//! The style engine, over a host of its own. Expected values follow from the specifications cited.

mod animated_properties;
mod animations;
mod attributes;
mod cascade;
mod conditions;
mod containers;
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
mod pseudo_elements;
mod registry;
mod restyle;
mod scope;
mod selectors;
mod shadow;
mod transitions;
mod variables;
