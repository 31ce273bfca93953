//! One load of one page, in a process of its own so that no side inherits another's heap.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use clap::ValueEnum;
use html5ever::tendril::TendrilSink;
use markup5ever_rcdom::RcDom;
use serde::{Deserialize, Serialize};
use swivel_document::style::EffectFlags;
use swivel_document::{Document, Options};

use crate::matrices::{BOX, Entries};
use crate::measure::{median, timed};

const FRAMES: u32 = 20;
const FRAMES_PER_SECOND: f64 = 60.0;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Engine {
    /// Swivel with its default options
    Swivel,
    /// Swivel with only its own properties, and none of the bundled layout's
    SwivelTransforms,
    /// Swivel with its default options, styling on two threads
    SwivelParallel,
    /// Swivel with its default options, while another process does the same
    SwivelBesideItself,
    /// Swivel, with layout and text counted as styling
    SwivelLayout,
    /// Swivel, with one frame of animation counted as styling
    SwivelFrame,
    /// html5ever and rcdom, without styling
    Rcdom,
    /// roxmltree, without styling
    Roxmltree,
    /// Stylo inside Blitz
    Blitz,
    /// Blitz, with layout and text counted as styling
    BlitzLayout,
    /// Stylo inside Blitz, with one frame of animation counted as styling
    BlitzFrame,
}

impl Engine {
    pub(crate) fn is_blitz(self) -> bool {
        matches!(self, Self::Blitz | Self::BlitzLayout | Self::BlitzFrame)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Rcdom => "html5ever and rcdom alone",
            Self::Roxmltree => "roxmltree alone",
            Self::BlitzLayout => "Blitz",
            Self::Blitz | Self::BlitzFrame => "Stylo in Blitz",
            _ => "Swivel",
        }
    }
}

#[derive(Deserialize, Serialize)]
pub(crate) struct Load {
    /// Reading and parsing the page and its sheets.
    pub(crate) parse_seconds: f64,
    /// Indexing the rules, matching, cascading and starting animations.
    pub(crate) style_seconds: f64,
    /// The same by the clock on the wall, for Swivel.
    pub(crate) elapsed_style_seconds: f64,
    /// Only Linux tells this.
    pub(crate) peak_bytes: Option<f64>,
    /// Each rendered element's `transform` but `none`, with its position in the document.
    pub(crate) transforms: Vec<(usize, Entries)>,
}

impl Load {
    /// Call it while the document is alive, and before its transforms are collected.
    pub(crate) fn new(parse_seconds: f64, style_seconds: f64) -> Self {
        Self {
            parse_seconds,
            style_seconds,
            elapsed_style_seconds: 0.0,
            peak_bytes: peak_bytes(),
            transforms: Vec::new(),
        }
    }
}

pub(crate) fn in_new_process(engine: Engine, page: &Path) -> Result<Load> {
    if engine == Engine::SwivelBesideItself {
        let load = || in_new_process(Engine::Swivel, page);
        return std::thread::scope(|scope| {
            scope.spawn(load);
            load()
        });
    }
    let name = engine.to_possible_value().context("an engine has no name")?;
    let mut command = Command::new(env::current_exe()?);
    command.args(["load", name.get_name(), "--"]).arg(page).stderr(Stdio::inherit());
    command.env("RAYON_NUM_THREADS", "2");
    let output = command.output()?;
    ensure!(output.status.success(), "{} cannot load {}", name.get_name(), page.display());
    Ok(serde_json::from_slice(&output.stdout)?)
}

pub(crate) fn here(engine: Engine, page: &Path) -> Result<Load> {
    match engine {
        Engine::Rcdom => parser_alone(page, |text| {
            std::mem::forget(html5ever::parse_document(RcDom::default(), <_>::default()).one(text));
            Ok(())
        }),
        Engine::Roxmltree => parser_alone(page, |text| {
            let options = roxmltree::ParsingOptions { allow_dtd: true, ..<_>::default() };
            std::mem::forget(roxmltree::Document::parse_with_options(text, options)?);
            Ok(())
        }),
        #[cfg(feature = "peers")]
        _ if engine.is_blitz() => crate::peers::blitz::load(engine, page),
        _ => swivel(engine, page),
    }
}

fn swivel(engine: Engine, page: &Path) -> Result<Load> {
    ensure!(!engine.is_blitz(), "this build has no peers");
    let options = || match engine {
        Engine::SwivelTransforms => Options::without_layout(),
        Engine::SwivelParallel => Options::new().parallel(),
        _ => Options::new(),
    };
    let (document, parse_seconds) = timed(|| Document::open(page, &options()));
    let (mut document, start) = (document?, Instant::now());
    let (outcome, mut style_seconds) = timed(|| style(&mut document));
    let elapsed_style_seconds = start.elapsed().as_secs_f64();
    outcome?;
    if engine == Engine::SwivelLayout {
        let (outcome, seconds) = timed(|| lay_out(&mut document));
        style_seconds += outcome.map(|()| seconds)?;
    } else if engine == Engine::SwivelFrame {
        style_seconds = seconds_per_frame(|time| {
            document.set_time(time);
            document.engine_mut();
        });
    }
    let load = Load { elapsed_style_seconds, ..Load::new(parse_seconds, style_seconds) };
    let styled = document.styled()?;
    let transforms = styled.dom().elements().enumerate().filter_map(|(index, element)| {
        let transform = styled.engine().style(element)?.transforms().transform();
        let is_rendered = styled.engine().effects(element).has(EffectFlags::RENDERED);
        (is_rendered && !transform.is_none()).then(|| (index, transform.matrix(BOX).to_3d()))
    });
    Ok(Load { transforms: transforms.collect(), ..load })
}

/// Styles a fresh document with the clock running, as Blitz does. Profilers can find it by name.
#[inline(never)]
pub(crate) fn style(document: &mut Document) -> Result<()> {
    document.set_time(0.0);
    document.styled()?;
    Ok(())
}

#[inline(never)]
fn lay_out(document: &mut Document) -> Result<()> {
    document.styled()?.fragments().map(drop).context("there is no layout")
}

/// The median of what `restyle_at` takes, as the clock moves on frame by frame.
pub(crate) fn seconds_per_frame(mut restyle_at: impl FnMut(f64)) -> f64 {
    median((1..=FRAMES).map(|frame| timed(|| restyle_at(f64::from(frame) / FRAMES_PER_SECOND)).1))
}

/// `parse` leaks its tree, since no other side is timed while it frees one.
fn parser_alone(page: &Path, parse: fn(&str) -> Result<()>) -> Result<Load> {
    let (outcome, seconds) = timed(|| parse(&read_text(page)?));
    outcome.map(|()| Load::new(seconds, 0.0))
}

/// The peers take UTF-8 only.
pub(crate) fn read_text(page: &Path) -> Result<String> {
    let bytes = fs::read(page).with_context(|| format!("cannot read {}", page.display()))?;
    Ok(String::from_utf8(bytes)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
}

/// The most memory that this process has had resident.
fn peak_bytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(line.trim().strip_suffix(" kB")?.parse::<f64>().ok()? * 1024.0)
}
