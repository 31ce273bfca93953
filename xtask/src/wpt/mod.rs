//! `cargo xtask wpt`: runs web-platform-tests files as they are. See `docs/conformance.md`.

mod binding;
mod chromium;
mod expectations;
mod manifest;
mod outcome;
mod page;
mod reftest;
mod report;
mod worker;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant, SystemTime};

use anyhow::{Result, ensure};
use indicatif::{ParallelProgressIterator, ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

use chromium::Chromium;
use expectations::Expectations;
use manifest::{Manifest, Selection};
use outcome::{Outcome, Status, TestResult};
use page::{Kind, Location, Page};
use reftest::Picture;
pub(crate) use worker::{WORKER_TASK, WorkerArgs, run_worker};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Run only the tests whose path contains one of these
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// Run the pinned upstream selection from this web-platform-tests checkout
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
    /// Write the results to this file, as wptreport.json
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Rewrite the expectations of the tests that ran
    #[arg(long)]
    update: bool,
    /// Run the tests in headless Chromium instead, to confirm what they expect
    #[arg(long, value_name = "PROGRAM", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "chromium")]
    chromium: Option<PathBuf>,
    /// The time that one file may take
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u32,
    /// The folder with the manifest, the expectations and our own tests [default: wpt-subset]
    #[arg(long, value_name = "DIR")]
    subset: Option<PathBuf>,
}

impl Args {
    /// Each pairing of a suite and an engine has expectations of its own.
    fn expectations_file(&self, subset: &Path) -> PathBuf {
        let suite = self.root.as_ref().map_or("subset", |_| "upstream");
        let engine = self.chromium.as_ref().map_or("", |_| "-chromium");
        subset.join(format!("expectations/{suite}{engine}.toml"))
    }

    fn selects(&self, test: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| test.contains(filter))
    }
}

/// What runs a page: our components, or a browser.
trait Engine {
    /// Runs a testharness.js page to its end.
    fn run_scripts(&self, page: Page) -> Result<Outcome>;

    /// Draws a page once it is ready, or says why that is beyond this engine.
    fn draw(&self, page: Location) -> Result<Result<Picture, reftest::Unsupported>>;
}

/// The viewport that web-platform-tests are written for.
const VIEWPORT: (u32, u32) = (800, 600);

fn run_test(engine: &dyn Engine, root: &Path, test: &str) -> Outcome {
    let run = || {
        let page = Page::load(root, test)?;
        match page.kind() {
            Kind::Scripted => engine.run_scripts(page),
            Kind::Reftest => reftest::run(engine, &page),
            Kind::NeedsInput => Ok(Outcome::skip("needs user input through testdriver.js")),
            Kind::Visual => Ok(Outcome::skip("a manual or visual test, with no reference")),
        }
    };
    run().unwrap_or_else(|error| Outcome::new(Status::Error, format!("{error:#}")))
}

fn run_all(args: &Args, root: &Path, tests: Vec<String>) -> Result<Vec<TestResult>> {
    let timeout = Duration::from_secs(args.timeout.into());
    let browser = args.chromium.as_deref();
    let browser = browser.map(|it| Chromium::new(it, timeout)).transpose()?;
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} files, {elapsed}")?;
    let progress = ProgressBar::new(tests.len() as u64)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    let run = |test: String| {
        let start = Instant::now();
        let outcome = match &browser {
            Some(browser) => run_test(browser, root, &test),
            None => worker::run_isolated(root, &test, timeout)?,
        };
        let duration = start.elapsed();
        Ok(TestResult { test, outcome, duration })
    };
    let tests = tests.into_par_iter().with_max_len(1);
    tests.progress_with(progress).map(run).collect()
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let subset = args.subset.clone();
    let subset = subset.unwrap_or_else(|| crate::workspace_root().join("wpt-subset"));
    let manifest = Manifest::load(&subset)?;
    let (root, selection): (&Path, &Selection) = match &args.root {
        Some(root) => (root, manifest.upstream(root)?),
        None => (&subset, manifest.subset()),
    };
    let file = args.expectations_file(&subset);
    let mut expectations = Expectations::load(&file)?;
    let mut tests = selection.tests(root)?;
    let orphans = expectations.remove_all_but(&tests);
    ensure!(
        args.update || orphans.is_empty(),
        "{} names tests that are not in the selection (--update drops them): {orphans:?}",
        file.display()
    );
    tests.retain(|test| args.selects(test));
    ensure!(!tests.is_empty(), "no test matches {:?}", args.filters);

    let start = SystemTime::now();
    let results = run_all(args, root, tests)?;
    if let Some(path) = &args.report {
        let product = args.chromium.as_ref().map_or("swivel", |_| "chromium");
        let revision = args.root.as_ref().map(|_| manifest.commit());
        report::write_json(path, &results, product, revision, start)?;
    }
    let surprises = expectations.surprises(&results);
    report::print(&results, &surprises)?;
    if args.update {
        expectations.update(&results);
        expectations.save(&file)?;
        eprintln!("Updated {}", file.display());
    } else if !surprises.is_empty() {
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
