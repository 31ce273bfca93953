//! The summary for the terminal, and `wptreport.json`.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

use anyhow::{Context, Result};
use serde_json::json;

use super::expectations::{Surprise, printable};
use super::outcome::{Status, TestResult};
use super::reftest::Agreement;

pub(super) fn write_json(
    path: &Path,
    results: &[TestResult],
    product: &str,
    revision: Option<&str>,
    start: SystemTime,
) -> Result<()> {
    let results = results.iter().map(|result| {
        json!({
            "test": format!("/{}", result.test),
            "status": result.outcome.status,
            "message": result.outcome.message,
            "duration": result.duration.as_millis(),
            "subtests": result.outcome.subtests,
        })
    });
    let report = json!({
        "time_start": start.duration_since(UNIX_EPOCH)?.as_millis(),
        "time_end": UNIX_EPOCH.elapsed()?.as_millis(),
        "run_info": { "product": product, "revision": revision, "os": std::env::consts::OS },
        "results": results.collect::<Vec<_>>(),
    });
    fs::write(path, report.to_string()).with_context(|| format!("cannot write {}", path.display()))
}

#[derive(Default)]
struct Tally {
    passed: usize,
    ran: usize,
}

impl Tally {
    fn count(&mut self, status: Status) {
        self.passed += usize::from(status == Status::Pass);
        self.ran += 1;
    }
}

/// The figures of one folder.
#[derive(Default)]
struct Row {
    subtests: Tally,
    reftests: Tally,
    /// Files that crashed, timed out or reported an error.
    broken: usize,
    skipped: usize,
}

impl Row {
    fn count(&mut self, TestResult { outcome, .. }: &TestResult) {
        for subtest in &outcome.subtests {
            self.subtests.count(subtest.status);
        }
        match outcome.status {
            Status::Ok => {}
            Status::Pass | Status::Fail => self.reftests.count(outcome.status),
            Status::Skip => self.skipped += 1,
            _ => self.broken += 1,
        }
    }

    fn cells(&self) -> [String; 4] {
        let ratio = |tally: &Tally| format!("{}/{}", tally.passed, tally.ran);
        let (broken, skipped) = (self.broken.to_string(), self.skipped.to_string());
        [ratio(&self.subtests), ratio(&self.reftests), broken, skipped]
    }
}

/// `svg`, or one specification's folder under `css`.
fn folder(test: &str) -> &str {
    let depth = usize::from(test.starts_with("css/"));
    let end = test.match_indices('/').take(depth + 1).last();
    end.map_or(".", |(end, _)| &test[..end])
}

fn write_summary(out: &mut impl Write, results: &[TestResult]) -> io::Result<()> {
    let (mut folders, mut total) = (BTreeMap::<_, Row>::new(), Row::default());
    let mut skips = BTreeMap::<_, usize>::new();
    for result in results {
        folders.entry(folder(&result.test)).or_default().count(result);
        total.count(result);
        if let (Status::Skip, Some(reason)) = (result.outcome.status, &result.outcome.message) {
            *skips.entry(reason).or_default() += 1;
        }
    }
    for (reason, count) in skips {
        writeln!(out, "{count:>5} skipped: {reason}")?;
    }
    let heading = ["subtests", "reftests", "broken", "skipped"].map(String::from);
    let rows = folders.iter().map(|(name, row)| (*name, row.cells()));
    let table = [("", heading)].into_iter().chain(rows);
    for (name, [subtests, reftests, broken, skipped]) in table.chain([("total", total.cells())]) {
        writeln!(out, "{name:<20}{subtests:>12}{reftests:>10}{broken:>8}{skipped:>9}")?;
    }
    Ok(())
}

pub(super) fn print(results: &[TestResult], surprises: &[Surprise<'_>]) -> io::Result<()> {
    let mut out = io::stdout().lock();
    let mut write = || {
        for surprise in surprises {
            writeln!(out, "{surprise}")?;
        }
        for result in results {
            if let Some(Agreement(Some(why))) = &result.agreement {
                writeln!(
                    out,
                    "UNLIKE CHROMIUM {}\n    {}",
                    printable(&result.test),
                    printable(why)
                )?;
            }
        }
        write_summary(&mut out, results)?;
        Agreement::summarize(&mut out, results)?;
        let (files, unexpected) = (results.len(), surprises.len());
        writeln!(out, "{files} files, {unexpected} unexpected results")
    };
    // The exit status still tells the result to a reader that has seen enough.
    write().or_else(|error| match error.kind() {
        ErrorKind::BrokenPipe => Ok(()),
        _ => Err(error),
    })
}
