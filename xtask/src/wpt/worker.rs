//! Each file runs in a process of its own, so that a panic, a stack overflow or an endless loop
//! costs that file only.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use swivel_document::{Document, Options};
use wait_timeout::ChildExt;

use super::binding::Window;
use super::outcome::{Outcome, Status};
use super::page::{Location, Page};
use super::reftest::Picture;
use super::{Engine, run_test};

pub(crate) const WORKER_TASK: &str = "wpt-file";

#[derive(clap::Args)]
pub(crate) struct WorkerArgs {
    root: PathBuf,
    test: String,
    /// Where a failure leaves its pictures
    pictures: PathBuf,
    /// Use the installed fonts
    #[arg(long)]
    system_fonts: bool,
    /// Only draw the test, into this file
    #[arg(long)]
    draw: Option<PathBuf>,
}

/// Our components, with QuickJS for scripts.
struct Swivel;

impl Engine for Swivel {
    fn run_scripts(&self, page: Page) -> Result<Outcome> {
        Outcome::from_harness(Window::open(page)?.run_harness()?.as_deref())
    }

    fn draw(&self, page: &Location) -> Result<Picture> {
        let mut page = page.clone().load_with(Options::for_painting())?;
        if !page.has_scripts() {
            page.document.set_time(0.0);
            return screenshot(&mut page.document);
        }
        let window = Window::open(page)?;
        window.run_reftest()?;
        window.with_document(screenshot)
    }
}

fn screenshot(document: &mut Document) -> Result<Picture> {
    let rendering = document.styled()?.render(1.0)?;
    let pixels = rendering.picture();
    let size = tiny_skia::IntSize::from_wh(pixels.width(), pixels.height());
    size.and_then(|size| Picture::from_vec(pixels.rgba().to_vec(), size)).context("no pixels")
}

pub(crate) fn run_worker(args: &WorkerArgs) -> Result<ExitCode> {
    let test =
        Location { has_system_fonts: args.system_fonts, ..Location::new(&args.root, &args.test) };
    let outcome = match &args.draw {
        Some(file) => {
            Swivel.draw(&test)?.save_png(file)?;
            Outcome::PASS
        }
        None => run_test(&Swivel, test, &args.pictures),
    };
    println!("{}", serde_json::to_string(&outcome)?);
    Ok(ExitCode::SUCCESS)
}

/// What starts a worker for each file.
pub(super) struct Workers<'a> {
    pub(super) root: &'a Path,
    pub(super) pictures: &'a Path,
    pub(super) timeout: Duration,
    pub(super) has_system_fonts: bool,
}

impl Workers<'_> {
    pub(super) fn run(&self, test: &str) -> Result<Outcome> {
        self.start(test, None)
    }

    pub(super) fn draw(&self, test: &str) -> Result<Picture> {
        let file = tempfile::NamedTempFile::new()?;
        let Outcome { status, message, .. } = self.start(test, Some(file.path()))?;
        ensure!(status.is_success(), "we drew nothing: {}", message.unwrap_or_default());
        Ok(Picture::load_png(file.path())?)
    }

    fn start(&self, test: &str, picture: Option<&Path>) -> Result<Outcome> {
        let mut command = Command::new(std::env::current_exe()?);
        command.arg(WORKER_TASK).args(self.has_system_fonts.then_some("--system-fonts"));
        if let Some(file) = picture {
            command.arg("--draw").arg(file);
        }
        command.arg("--").arg(self.root).arg(test).arg(self.pictures);
        supervise(command, self.timeout).with_context(|| format!("cannot run {test}"))
    }
}

fn supervise(mut command: Command, timeout: Duration) -> Result<Outcome> {
    // Unlike a pipe, a file never fills up while we wait.
    let (output, errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
    let mut child = command
        .stdin(Stdio::null())
        .stdout(output.try_clone()?)
        .stderr(errors.try_clone()?)
        .spawn()?;
    let Some(exit) = child.wait_timeout(timeout)? else {
        child.kill()?;
        child.wait()?;
        let message = format!("stopped after {timeout:?}");
        return Ok(Outcome::new(Status::Timeout, message));
    };
    if !exit.success() {
        let message = format!("{exit}: {}", read_back(errors)?.trim());
        return Ok(Outcome::new(Status::Crash, message));
    }
    Ok(serde_json::from_str(&read_back(output)?)?)
}

fn read_back(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_worker_that_dies_is_a_crash_with_its_last_words() {
        let mut command = Command::new("sh");
        command.args(["-c", "echo panicked here >&2; exit 101"]);
        let outcome = supervise(command, Duration::from_secs(60)).unwrap();
        assert_eq!(outcome.status, Status::Crash);
        assert!(outcome.message.unwrap().ends_with("panicked here"));
    }
}
