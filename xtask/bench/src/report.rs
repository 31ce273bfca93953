//! The figures of a run, as a Markdown table and as JSON.

use std::fmt;

use serde::Serialize;

#[derive(Default, Serialize)]
pub(crate) struct Report {
    rows: Vec<Row>,
    /// How far the two sides' results agree.
    checks: Vec<String>,
}

#[derive(Serialize)]
struct Row {
    work: String,
    swivel: Figure,
    /// The ratio is to the first of these.
    others: Vec<Figure>,
    comparison: Comparison,
    ratio: Option<f64>,
    target: Option<f64>,
    met: Option<bool>,
}

/// Which way up a ratio is.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Comparison {
    /// The other side's cost over ours.
    Faster,
    /// Our cost over the other side's.
    Within,
}

/// A median.
#[derive(Clone, Serialize)]
pub(crate) struct Figure {
    pub(crate) name: &'static str,
    pub(crate) value: f64,
    unit: Unit,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
enum Unit {
    Seconds,
    Bytes,
}

impl Figure {
    pub(crate) fn seconds(name: &'static str, value: f64) -> Self {
        Self { name, value, unit: Unit::Seconds }
    }

    pub(crate) fn bytes(name: &'static str, value: f64) -> Self {
        Self { name, value, unit: Unit::Bytes }
    }
}

impl Report {
    /// Adds a row from our figure followed by the others, if we have one.
    pub(crate) fn add(
        &mut self,
        work: impl Into<String>,
        figures: impl IntoIterator<Item = Figure>,
        comparison: Comparison,
        target: Option<f64>,
    ) {
        let mut figures = figures.into_iter();
        let Some(swivel) = figures.next() else { return };
        let (work, others) = (work.into(), Vec::from_iter(figures));
        eprintln!("measured: {work}");
        let ratio = others.first().map(|other| match comparison {
            Comparison::Faster => other.value / swivel.value,
            Comparison::Within => swivel.value / other.value,
        });
        let met = ratio.zip(target).map(|(ratio, target)| match comparison {
            Comparison::Faster => ratio >= target,
            Comparison::Within => ratio <= target,
        });
        self.rows.push(Row { work, swivel, others, comparison, ratio, target, met });
    }

    pub(crate) fn note_check(&mut self, outcome: String) {
        self.checks.push(outcome);
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "| Work | Swivel | Beside | Ratio to the first | Target |")?;
        writeln!(f, "| --- | --- | --- | --- | --- |")?;
        self.rows.iter().try_for_each(|row| writeln!(f, "{row}"))?;
        writeln!(f)?;
        self.checks.iter().try_for_each(|check| writeln!(f, "- {check}"))
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let others: Vec<_> =
            self.others.iter().map(|other| format!("{} {other}", other.name)).collect();
        let (ratio_words, target_words) = match self.comparison {
            Comparison::Faster => ("faster", "at least"),
            Comparison::Within => ("as much", "at most"),
        };
        let ratio = self.ratio.map(|ratio| match self.comparison {
            Comparison::Faster if ratio < 1.0 => format!("{}× slower", three_digits(ratio.recip())),
            _ => format!("{}× {ratio_words}", three_digits(ratio)),
        });
        let target = self.target.zip(self.met).map(|(target, met)| {
            format!("{target_words} {target}×: {}", if met { "met" } else { "**missed**" })
        });
        let [ratio, target] = [ratio, target].map(Option::unwrap_or_default);
        let work = self.work.replace('|', "\\|");
        write!(f, "| {work} | {} | {} | {ratio} | {target} |", self.swivel, others.join(", "))
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (size, unit) = match self.unit {
            Unit::Bytes => (1024.0 * 1024.0, "MiB"),
            Unit::Seconds if self.value < 1e-6 => (1e-9, "ns"),
            Unit::Seconds if self.value < 1e-3 => (1e-6, "µs"),
            Unit::Seconds => (1e-3, "ms"),
        };
        write!(f, "{} {unit}", three_digits(self.value / size))
    }
}

fn three_digits(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}
