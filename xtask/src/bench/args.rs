//! The options of `cargo xtask bench`. Both xtask and the benchmark compile this file, so that
//! `--help` and a mistyped option are answered before Stylo is built.

use std::path::PathBuf;

/// What to measure, and where the figures go.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// Measure only these groups of rows
    #[arg(long, value_name = "GROUP", value_delimiter = ',')]
    pub(crate) only: Vec<Group>,
    /// Measure your own HTML or SVG file, with the local sheets that it links (repeatable)
    #[arg(long = "page", value_name = "FILE")]
    pub(crate) pages: Vec<PathBuf>,
    /// Also write the figures to FILE as JSON
    #[arg(long, value_name = "FILE")]
    pub(crate) json: Option<PathBuf>,
    /// How often each side is measured
    #[arg(long, value_name = "N", default_value_t = 15, value_parser = clap::value_parser!(u16).range(1..))]
    pub(crate) rounds: u16,
    /// Leave out Stylo and lightningcss, which take minutes to build
    #[arg(long)]
    pub(crate) no_peers: bool,
}

/// Rows that share their inputs.
#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Group {
    /// Parse and serialize transform values
    Values,
    /// Parse SVG transform attributes
    Attribute,
    /// Sample animations
    Animation,
    /// Load and style a page of 100,000 varied elements
    Html,
    /// Load and style an SVG of 100,000 shapes
    Svg,
    /// Load and style published pages with big sheets
    Real,
    /// Lay those pages out as well
    Layout,
    /// Run `swivel computed --json` on them, beside an open Chromium
    Browser,
    /// Restyle 10,000 animated elements for a frame
    Frame,
    /// Restyle after one change
    Restyle,
    /// Run `swivel computed --json` on ten times the elements
    Scaling,
}
