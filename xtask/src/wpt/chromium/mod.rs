//! Runs the same files in headless Chromium, to confirm what they expect.

mod server;

use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use anyhow::{Context, Result};
use tempfile::TempDir;
use wait_timeout::ChildExt;

use super::outcome::Outcome;
use super::page::{Location, Page};
use super::reftest::{Picture, Unsupported};
use super::{Engine, VIEWPORT};
use server::Server;

const FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--hide-scrollbars",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

pub(super) struct Chromium {
    program: PathBuf,
    timeout: Duration,
}

/// A browser process with an empty profile, which ends when this is dropped.
struct Session {
    process: Child,
    /// Reads the log, which ends only when the last of the browser's subprocesses has.
    log_reader: Option<JoinHandle<io::Result<u64>>>,
    _profile: TempDir,
}

impl Drop for Session {
    fn drop(&mut self) {
        // Both fail only if the process is gone already.
        let _ = self.process.kill();
        let _ = self.process.wait();
        // Until then something may still write to the profile, and keep it from being removed.
        let _ = self.log_reader.take().map(JoinHandle::join);
    }
}

impl Chromium {
    pub(super) fn new(program: &Path, timeout: Duration) -> Result<Self> {
        let version = Command::new(program).arg("--version").output();
        let version = version.with_context(|| format!("cannot start {}", program.display()))?;
        eprintln!("{}", String::from_utf8_lossy(&version.stdout).trim());
        let program = program.to_owned();
        Ok(Self { program, timeout })
    }

    /// The server is also the browser's proxy, and refuses whatever is meant for another host.
    fn start(&self, server: &Server, arguments: &[String]) -> Result<Session> {
        let profile = TempDir::new()?;
        let mut process = Command::new(&self.program)
            .args(FLAGS)
            .args(is_root(&profile).then_some("--no-sandbox"))
            .arg(format!("--proxy-server={}", server.address()))
            .arg(format!("--user-data-dir={}", profile.path().display()))
            .args(arguments)
            .stdout(Stdio::null())
            .stderr(Stdio::piped())
            .env("TMPDIR", profile.path())
            .spawn()?;
        let drain = |mut log| thread::spawn(move || io::copy(&mut log, &mut io::sink()));
        Ok(Session { log_reader: process.stderr.take().map(drain), process, _profile: profile })
    }
}

/// Chromium does not start as root with its sandbox on. A new folder belongs to the current user.
#[cfg(unix)]
fn is_root(folder: &TempDir) -> bool {
    use std::os::unix::fs::MetadataExt;
    folder.path().metadata().is_ok_and(|it| it.uid() == 0)
}

#[cfg(not(unix))]
fn is_root(_: &TempDir) -> bool {
    false
}

impl Engine for Chromium {
    fn run_scripts(&self, page: Page) -> Result<Outcome> {
        let server = Server::start(page.location)?;
        let _session = self.start(&server, &[server.frame_url()])?;
        Outcome::from_harness(server.results(self.timeout).as_deref())
    }

    fn draw(&self, page: Location) -> Result<Result<Picture, Unsupported>> {
        let page = page.load()?;
        if page.waits() {
            return Ok(Err(Unsupported("chooses the time of its screenshot")));
        }
        let folder = TempDir::new()?;
        let file = folder.path().join("screenshot.png");
        let server = Server::start(page.location)?;
        let arguments = [
            format!("--screenshot={}", file.display()),
            format!("--window-size={},{}", VIEWPORT.0, VIEWPORT.1),
            server.frame_url(),
        ];
        let mut session = self.start(&server, &arguments)?;
        session.process.wait_timeout(self.timeout)?;
        Ok(Ok(Picture::load_png(file).context("no screenshot")?))
    }
}
