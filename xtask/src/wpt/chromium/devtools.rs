//! A browser with one tab, driven over the [DevTools protocol].
//!
//! [DevTools protocol]: https://chromedevtools.github.io/devtools-protocol/

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::wpt::VIEWPORT;

/// The last three ask for plain grey text and unchanged colours, whatever the desktop prefers.
pub(super) const FLAGS: [&str; 13] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--hide-scrollbars",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-lcd-text",
    "--font-render-hinting=none",
    "--force-color-profile=srgb",
];

/// Chromium talks on descriptors 3 and 4, which `Command` cannot set up and a shell can.
const REDIRECT: &str = r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null"#;

const START_TIMEOUT: Duration = Duration::from_secs(120);

/// A browser process with an empty profile, which ends when this is dropped.
pub(super) struct Tab {
    process: Child,
    commands: ChildStdin,
    messages: Receiver<Value>,
    /// Events that came while an answer was awaited.
    events: VecDeque<Value>,
    last_id: u64,
    session: Option<Value>,
    deadline: Instant,
    /// Reads the log, which ends only when the last of the browser's subprocesses has.
    log_reader: Option<JoinHandle<io::Result<u64>>>,
    _profile: TempDir,
}

impl Tab {
    /// `proxy` gets every request that is meant for another host.
    pub(super) fn open(program: &Path, proxy: &str) -> Result<Self> {
        let profile = TempDir::new()?;
        let mut process = Command::new("sh")
            .args(["-c", REDIRECT])
            .arg(program)
            .args(FLAGS)
            .args(is_root(&profile).then_some("--no-sandbox"))
            .arg(format!("--proxy-server={proxy}"))
            .arg(format!("--user-data-dir={}", profile.path().display()))
            .arg("about:blank")
            .env("TMPDIR", profile.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()?;
        let output = BufReader::new(process.stdout.take().context("no pipe")?);
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            let parse = |text: io::Result<Vec<u8>>| serde_json::from_slice(&text.ok()?).ok();
            output.split(0).map_while(parse).try_for_each(|message| sender.send(message))
        });
        let drain = |mut log| thread::spawn(move || io::copy(&mut log, &mut io::sink()));
        let mut tab = Self {
            commands: process.stdin.take().context("no pipe")?,
            log_reader: process.stderr.take().map(drain),
            process,
            messages,
            events: VecDeque::new(),
            last_id: 0,
            session: None,
            deadline: Instant::now() + START_TIMEOUT,
            _profile: profile,
        };
        tab.attach().context("the browser did not start")?;
        Ok(tab)
    }

    fn attach(&mut self) -> Result<()> {
        let target = self.call("Target.createTarget", json!({ "url": "about:blank" }))?;
        let target = json!({ "targetId": target["targetId"], "flatten": true });
        self.session = Some(self.call("Target.attachToTarget", target)?["sessionId"].take());
        let (width, height) = VIEWPORT;
        let metrics =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", metrics)?;
        self.call("Page.enable", json!({}))?;
        self.call("Runtime.enable", json!({}))?;
        self.call("Runtime.addBinding", json!({ "name": "reportResults" })).map(drop)
    }

    /// Loads a page. This and all that follows must be done within `timeout`.
    pub(super) fn load(&mut self, url: &str, timeout: Duration) -> Result<()> {
        self.deadline = Instant::now() + timeout;
        self.events.clear();
        self.call("Page.navigate", json!({ "url": url }))?;
        self.event("Page.loadEventFired").map(drop)
    }

    /// Sends a command, and waits for its result.
    pub(super) fn call(&mut self, method: &str, parameters: Value) -> Result<Value> {
        self.last_id += 1;
        let mut command = json!({ "id": self.last_id, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            command["sessionId"] = session.clone();
        }
        self.commands.write_all(format!("{command}\0").as_bytes())?;
        loop {
            let mut message = self.receive()?;
            if message["id"] != self.last_id {
                self.events.push_back(message);
            } else if let Some(error) = message.get("error") {
                bail!("{method}: {error}");
            } else {
                return Ok(message["result"].take());
            }
        }
    }

    /// Waits for an event, and gives its parameters.
    pub(super) fn event(&mut self, name: &str) -> Result<Value> {
        loop {
            if let Some(event) = self.events.iter_mut().find(|event| event["method"] == name) {
                return Ok(event["params"].take());
            }
            let message = self.receive()?;
            self.events.push_back(message);
        }
    }

    fn receive(&self) -> Result<Value> {
        let left = self.deadline.saturating_duration_since(Instant::now());
        self.messages.recv_timeout(left).context("the browser did not answer")
    }
}

impl Drop for Tab {
    fn drop(&mut self) {
        // Both fail only if the process is gone already.
        let _ = self.process.kill();
        let _ = self.process.wait();
        // Until then something may still write to the profile, and keep it from being removed.
        let _ = self.log_reader.take().map(JoinHandle::join);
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
