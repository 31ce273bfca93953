//! What running a test gives, in the terms of `wptreport.json`.

use std::fmt;
use std::time::Duration;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::reftest::Agreement;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub(super) enum Status {
    /// A scripted file ran to its end, whatever its subtests gave.
    Ok,
    Pass,
    Fail,
    Error,
    Crash,
    Timeout,
    Notrun,
    PreconditionFailed,
    Skip,
}

impl Status {
    pub(super) fn is_success(self) -> bool {
        matches!(self, Self::Ok | Self::Pass)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(formatter)
    }
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Subtest {
    pub(super) name: String,
    pub(super) status: Status,
    pub(super) message: Option<String>,
}

/// The outcome of one file. Only scripted files have subtests.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Outcome {
    pub(super) status: Status,
    pub(super) message: Option<String>,
    pub(super) subtests: Vec<Subtest>,
    /// Whether it is a reftest whose picture is all white.
    #[serde(default)]
    pub(super) is_blank: bool,
}

impl Outcome {
    pub(super) const PASS: Self =
        Self { status: Status::Pass, message: None, subtests: Vec::new(), is_blank: false };

    pub(super) fn new(status: Status, message: impl Into<String>) -> Self {
        Self { status, message: Some(message.into()), ..Self::PASS }
    }

    pub(super) fn skip(reason: &str) -> Self {
        Self::new(Status::Skip, reason)
    }

    /// Reads what `testharnessreport.js` sent, if it sent anything in time.
    pub(super) fn from_harness(json: Option<&str>) -> Result<Self> {
        let Some(json) = json else {
            return Ok(Self::new(Status::Timeout, "the harness never finished"));
        };
        let outcome: Self = serde_json::from_str(json).context("unreadable results")?;
        if outcome.subtests.is_empty() && outcome.status != Status::Error {
            return Ok(Self::new(Status::Error, "the file reported no subtest"));
        }
        Ok(outcome)
    }
}

pub(super) struct TestResult {
    /// The path from the suite's root, with forward slashes.
    pub(super) test: String,
    pub(super) outcome: Outcome,
    pub(super) duration: Duration,
    /// For a reftest that ran in Chromium, how our picture of it compares.
    pub(super) agreement: Option<Agreement>,
}
