//! Runs the same files in headless Chromium, to confirm what they expect and what we draw.

mod devtools;
mod server;

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use anyhow::{Context, Result};
use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use serde_json::json;

use super::Engine;
use super::outcome::Outcome;
use super::page::{Location, Page};
use super::reftest::Picture;
use devtools::Tab;
use server::Server;

pub(super) struct Chromium {
    program: PathBuf,
    version: String,
    timeout: Duration,
    server: Server,
    /// Opened when it is first needed, and again after a page has broken it.
    tab: Mutex<Option<Tab>>,
    /// Where screenshots are kept from one run to the next.
    cache: Option<PathBuf>,
}

impl Chromium {
    pub(super) fn new(program: &Path, root: &Path, timeout: Duration) -> Result<Self> {
        let version = Command::new(program).arg("--version").output();
        let version = version.with_context(|| format!("cannot start {}", program.display()))?;
        let version = String::from_utf8_lossy(&version.stdout).trim().to_owned();
        eprintln!("{version}");
        let (program, server) = (program.to_owned(), Server::start(root)?);
        Ok(Self { program, version, timeout, server, tab: Mutex::new(None), cache: None })
    }

    /// A kept screenshot is taken again if the browser or the page changes, but not if a file that
    /// the page links does. So `folder` should be for one commit of the suite.
    pub(super) fn keep_screenshots_in(&mut self, folder: PathBuf) -> Result<()> {
        fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
        self.cache = Some(folder);
        Ok(())
    }

    fn visit<T>(&self, page: &Location, read: impl FnOnce(&mut Tab) -> Result<T>) -> Result<T> {
        let mut slot = self.tab.lock().unwrap_or_else(PoisonError::into_inner);
        let open = || Tab::open(&self.program, &self.server.address());
        let mut tab = slot.take().map_or_else(open, Ok)?;
        tab.load(&self.server.url(page), self.timeout)?;
        let result = read(&mut tab)?;
        *slot = Some(tab);
        Ok(result)
    }

    fn screenshot(&self, page: &Location) -> Result<Vec<u8>> {
        let answer = self.visit(page, |tab| {
            let ready = json!({ "expression": include_str!("ready.js"), "awaitPromise": true });
            tab.call("Runtime.evaluate", ready)?;
            tab.call("Page.captureScreenshot", json!({}))
        })?;
        let text = answer["data"].as_str().context("no screenshot")?;
        Ok(BASE64_STANDARD.decode(text)?)
    }
}

impl Engine for Chromium {
    fn run_scripts(&self, page: Page) -> Result<Outcome> {
        let call = self.visit(&page.location, |tab| tab.event("Runtime.bindingCalled"))?;
        Outcome::from_harness(call["payload"].as_str())
    }

    fn draw(&self, page: &Location) -> Result<Picture> {
        let content = page.fetch().with_context(|| format!("cannot read {}", page.path))?;
        let mut key = DefaultHasher::new();
        (&self.version, devtools::FLAGS, &page.path, &page.query, content).hash(&mut key);
        let file = self.cache.as_ref().map(|cache| cache.join(format!("{:x}.png", key.finish())));
        if let Some(picture) = file.as_ref().and_then(|file| Picture::load_png(file).ok()) {
            return Ok(picture);
        }
        let png = self.screenshot(page)?;
        if let Some(file) = file {
            fs::write(file, &png)?;
        }
        Ok(Picture::decode_png(&png)?)
    }
}
