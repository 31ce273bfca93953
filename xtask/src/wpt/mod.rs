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
use reftest::{Agreement, BlankTests, Evidence, Exhibit, Picture};
use worker::Workers;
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
    /// Write one page with the pictures of the reftests that failed
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Where failures leave their pictures, and Chromium's are kept [default: target/wpt]
    #[arg(long, value_name = "DIR")]
    pictures: Option<PathBuf>,
    /// Rewrite the expectations of the tests that ran
    #[arg(long)]
    update: bool,
    /// Run the tests in headless Chromium instead, and compare its pictures with ours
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
    fn suite(&self) -> &'static str {
        self.root.as_ref().map_or("subset", |_| "upstream")
    }

    /// Each pairing of a suite and an engine has expectations and pictures of its own.
    fn pairing(&self) -> String {
        format!("{}{}", self.suite(), self.chromium.as_ref().map_or("", |_| "-chromium"))
    }

    fn pictures(&self, folder: &str) -> PathBuf {
        let default = || crate::workspace_root().join("target/wpt");
        self.pictures.clone().unwrap_or_else(default).join(folder)
    }

    /// Where our picture of a test goes if it disagrees with Chromium's.
    fn disagreement(&self, test: &str) -> Evidence {
        Evidence::new(&self.pictures(&format!("{}-against-chromium", self.suite())), test)
    }

    fn selects(&self, test: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| test.contains(filter))
    }
}

/// What runs a page: our components, or a browser.
trait Engine {
    /// Runs a testharness.js page to its end.
    fn run_scripts(&self, page: Page) -> Result<Outcome>;

    /// Draws a page once it is ready.
    fn draw(&self, page: &Location) -> Result<Picture>;
}

/// The viewport that web-platform-tests are written for.
const VIEWPORT: (u32, u32) = (800, 600);

fn run_test(engine: &dyn Engine, test: Location, pictures: &Path) -> Outcome {
    let evidence = Evidence::new(pictures, &test.path);
    let run = || {
        let page = test.load()?;
        match page.kind() {
            Kind::Scripted => engine.run_scripts(page),
            Kind::Reftest => reftest::run(engine, &page, &evidence),
            Kind::NeedsInput => Ok(Outcome::skip("needs user input through testdriver.js")),
            Kind::Visual => Ok(Outcome::skip("a manual or visual test, with no reference")),
            Kind::Print => Ok(Outcome::skip("a test of printing")),
        }
    };
    run().unwrap_or_else(|error| Outcome::new(Status::Error, format!("{error:#}")))
}

fn run_all(args: &Args, root: &Path, commit: &str, tests: Vec<String>) -> Result<Vec<TestResult>> {
    let timeout = Duration::from_secs(args.timeout.into());
    let browser = args.chromium.as_deref();
    let mut browser = browser.map(|it| Chromium::new(it, root, timeout)).transpose()?;
    // Our own tests are few, and their files change.
    if let Some(browser) = browser.as_mut().filter(|_| args.root.is_some()) {
        browser.keep_screenshots_in(args.pictures("screenshots").join(commit))?;
    }
    let pictures = &args.pictures(&args.pairing());
    let workers = Workers { root, pictures, timeout, has_system_fonts: args.root.is_some() };
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} files, {elapsed}")?;
    let progress = ProgressBar::new(tests.len() as u64)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear);
    let run = |test: String| {
        let start = Instant::now();
        let outcome = match &browser {
            Some(browser) => run_test(browser, Location::new(root, &test), pictures),
            None => workers.run(&test)?,
        };
        let duration = start.elapsed();
        let is_reftest = matches!(outcome.status, Status::Pass | Status::Fail);
        let compare = |browser: &Chromium| {
            let theirs = browser.draw(&Location::new(root, &test));
            Agreement::between(workers.draw(&test), theirs, &args.disagreement(&test))
        };
        let agreement = browser.as_ref().filter(|_| is_reftest).map(compare).transpose()?;
        Ok(TestResult { test, outcome, duration, agreement })
    };
    let tests = tests.into_par_iter().with_max_len(1);
    tests.progress_with(progress).map(run).collect()
}

/// The comparisons that failed.
fn exhibits<'a>(args: &Args, results: &'a [TestResult]) -> Vec<Exhibit<'a>> {
    let mut exhibits = Vec::new();
    for TestResult { test, outcome, agreement, .. } in results {
        if outcome.status == Status::Fail {
            let message = outcome.message.clone().unwrap_or_default();
            let evidence = Evidence::new(&args.pictures(&args.pairing()), test);
            exhibits.push(Exhibit { test, message, evidence, captions: ["test", "reference"] });
        }
        if let Some(Agreement(Some(why))) = agreement {
            let (message, evidence) = (why.clone(), args.disagreement(test));
            exhibits.push(Exhibit { test, message, evidence, captions: ["Swivel", "Chromium"] });
        }
    }
    exhibits
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let subset = args.subset.clone();
    let subset = subset.unwrap_or_else(|| crate::workspace_root().join("wpt-subset"));
    let manifest = Manifest::load(&subset)?;
    let (root, selection): (&Path, &Selection) = match &args.root {
        Some(root) => (root, manifest.upstream(root)?),
        None => (&subset, manifest.subset()),
    };
    let file = subset.join(format!("expectations/{}.toml", args.pairing()));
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
    let mut results = run_all(args, root, manifest.commit(), tests)?;
    let blank = BlankTests::load(subset.join(format!("expectations/{}-blank.txt", args.suite())))?;
    if args.chromium.is_none() {
        results.iter_mut().for_each(|result| blank.judge(result));
    }
    if let Some(path) = &args.html {
        reftest::write_page(path, &exhibits(args, &results))?;
    }
    if let Some(path) = &args.report {
        let product = args.chromium.as_ref().map_or("swivel", |_| "chromium");
        let revision = args.root.as_ref().map(|_| manifest.commit());
        report::write_json(path, &results, product, revision, start)?;
    }
    let surprises = expectations.surprises(&results);
    report::print(&results, &surprises)?;
    if results.iter().any(|result| result.outcome.status == Status::Fail) {
        eprintln!("The pictures of failures are in {}", args.pictures(&args.pairing()).display());
    }
    if args.update {
        expectations.update(&results);
        expectations.save(&file)?;
        if args.chromium.is_some() {
            blank.record(&results)?;
        }
        eprintln!("Updated {}", file.display());
    } else if !surprises.is_empty() || args.filters.is_empty() && !Agreement::suffices(&results) {
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
