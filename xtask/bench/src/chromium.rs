//! How long a Chromium that is already open takes to load pages and give their transforms.

use std::io::{BufRead, BufReader, ErrorKind};
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use url::Url;

use crate::inputs::Inputs;
use crate::inputs::real::RealPage;
use crate::measure::Rounds;

/// Stands on both sides of the result in the browser's log.
const MARK: &str = "@@";
const FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--allow-file-access-from-files",
    "--hide-scrollbars",
    "--enable-logging=stderr",
];

/// How long the browser rests after a round, and how much of that it may still be tidying up.
const REST: Duration = Duration::from_millis(1500);
const SETTLING: Duration = Duration::from_millis(500);

/// The seconds of each page for each round, or `None` if Chromium is not installed. The other side
/// has its `turn` after each round.
pub(crate) fn load_and_ask(
    pages: &[RealPage],
    inputs: &Inputs,
    rounds: Rounds,
    mut turn: impl FnMut() -> Result<()>,
) -> Result<Option<Vec<Vec<f64>>>> {
    let url = |path: &std::path::Path| {
        Url::from_file_path(path).map(String::from).map_err(|()| anyhow!("no file URL"))
    };
    let urls = serde_json::to_string(
        &pages.iter().map(|page| url(&page.path)).collect::<Result<Vec<_>>>()?,
    )?;
    let script = include_str!("chromium.js");
    let call = format!(
        "measure({urls}, {}, times => console.log(`{MARK}${{JSON.stringify(times)}}{MARK}`))",
        REST.as_millis()
    );
    let harness = inputs.write(
        "chromium.html",
        &format!("<!DOCTYPE html><body><script type=module>{script}\n{call}</script>"),
    )?;
    let profile = tempfile::tempdir()?;
    let mut command = Command::new("chromium");
    command.args(FLAGS).arg(format!("--user-data-dir={}", profile.path().display()));
    // Chromium does not start as root with its sandbox.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&profile.path().metadata()?) == 0 {
        command.arg("--no-sandbox");
    }
    let mut browser =
        match command.arg(url(&harness)?).stdout(Stdio::null()).stderr(Stdio::piped()).spawn() {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            started => started?,
        };
    let log = BufReader::new(browser.stderr.take().context("Chromium has no log")?);
    let mut reports = log
        .lines()
        .map_while(Result::ok)
        .filter_map(|line| Some(line.split(MARK).nth(1)?.to_owned()));
    let round = |_| {
        let times = serde_json::from_str(&reports.next().context("Chromium ended too early")?)?;
        std::thread::sleep(SETTLING);
        turn().map(|()| times)
    };
    let times: Result<_> = (0..rounds.0).map(round).collect();
    browser.kill()?;
    browser.wait()?;
    times.map(Some)
}
