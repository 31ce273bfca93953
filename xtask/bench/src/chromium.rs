//! How long a Chromium that is already open takes to load pages and give their transforms.

use std::io::{BufRead, BufReader, ErrorKind};
use std::process::{Command, Stdio};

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

/// The seconds of each round for each page, or `None` if Chromium is not installed.
pub(crate) fn load_and_ask(
    pages: &[RealPage],
    inputs: &Inputs,
    rounds: Rounds,
) -> Result<Option<Vec<Vec<f64>>>> {
    let url = |path: &std::path::Path| {
        Url::from_file_path(path).map(String::from).map_err(|()| anyhow!("no file URL"))
    };
    let urls = serde_json::to_string(
        &pages.iter().map(|page| url(&page.path)).collect::<Result<Vec<_>>>()?,
    )?;
    let script = include_str!("chromium.js");
    let call = format!(
        "measure({urls}, {}).then(times => console.log(`{MARK}${{JSON.stringify(times)}}{MARK}`))",
        rounds.0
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
    let result = log
        .lines()
        .map_while(Result::ok)
        .find_map(|line| line.split(MARK).nth(1).map(str::to_owned));
    browser.kill()?;
    browser.wait()?;
    Ok(Some(serde_json::from_str(&result.context("Chromium ended without a result")?)?))
}
