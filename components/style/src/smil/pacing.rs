//! From the progress of an iteration to a place between two values: `calcMode`, `keyTimes` and
//! `keySplines`.

use swivel_values::Easing;

use super::attributes::{Attributes, Ignored};

#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Mode {
    Discrete,
    Linear,
    Paced,
    Spline,
}

const MODES: [(&str, Mode); 4] = [
    ("discrete", Mode::Discrete),
    ("linear", Mode::Linear),
    ("paced", Mode::Paced),
    ("spline", Mode::Spline),
];

impl Mode {
    pub(super) fn read(attributes: &mut Attributes) -> Result<Option<Self>, Ignored> {
        attributes.keyword("calcMode", &MODES)
    }
}

#[derive(Debug)]
pub(super) struct Pacing {
    /// The progress at which each value is reached, from 0 upwards.
    key_times: Vec<f64>,
    /// One for each pair of neighbouring values, or none at all.
    splines: Vec<Easing>,
    is_discrete: bool,
}

impl Pacing {
    /// The pacing of a single value.
    pub(super) fn constant() -> Self {
        Self { key_times: vec![0.0], splines: Vec::new(), is_discrete: true }
    }

    /// The pacing of values that lie `distances` apart, one from the next. Unless they are numeric,
    /// it [is discrete](https://svgwg.org/specs/animations/#CalcModeAttribute) whatever `calcMode` says.
    pub(super) fn read(
        attributes: &mut Attributes,
        distances: &[f64],
        is_numeric: bool,
    ) -> Result<Self, Ignored> {
        let mode = Mode::read(attributes)?.unwrap_or(Mode::Linear);
        Self::with_mode(attributes, if is_numeric { mode } else { Mode::Discrete }, distances)
    }

    pub(super) fn with_mode(
        attributes: &mut Attributes,
        mode: Mode,
        distances: &[f64],
    ) -> Result<Self, Ignored> {
        let count = distances.len() + 1;
        let key_times = match mode {
            Mode::Paced => paced_times(distances),
            _ => read_key_times(attributes, mode, count)?,
        };
        let is_discrete = mode == Mode::Discrete || count == 1;
        let steps = if is_discrete { count } else { count - 1 };
        let evenly = || (0..count).map(|index| index as f64 / steps as f64).collect();
        let splines = match mode {
            Mode::Spline => read_splines(attributes, count - 1)?,
            _ => Vec::new(),
        };
        Ok(Self { key_times: key_times.unwrap_or_else(evenly), splines, is_discrete })
    }

    pub(super) fn last_index(&self) -> usize {
        self.key_times.len() - 1
    }

    /// The index of the value last reached, and the fraction of the way to the next if it moves on.
    pub(super) fn locate(&self, progress: f64) -> (usize, Option<f64>) {
        let index = self.key_times.partition_point(|&time| time <= progress).saturating_sub(1);
        let next = self.key_times.get(index + 1).filter(|_| !self.is_discrete);
        let fraction = next.map(|next| {
            let start = self.key_times[index];
            let linear = (progress - start) / (next - start);
            self.splines.get(index).map_or(linear, |spline| spline.apply(linear, false))
        });
        (index, fraction)
    }
}

/// Times in proportion to the distance covered; `None` if there is none to speak of.
fn paced_times(distances: &[f64]) -> Option<Vec<f64>> {
    let total: f64 = distances.iter().sum();
    let covered = distances.iter().scan(0.0, |covered, distance| {
        *covered += distance;
        Some(*covered / total)
    });
    total.is_normal().then(|| std::iter::once(0.0).chain(covered).collect())
}

fn read_key_times(
    attributes: &mut Attributes,
    mode: Mode,
    count: usize,
) -> Result<Option<Vec<f64>>, Ignored> {
    let fraction = |text: &str| fractions(text).map(|[time]| time);
    let Some(items) = attributes.items("keyTimes") else { return Ok(None) };
    let times = attributes.parse_all(&items, "a number from 0 to 1", fraction)?;
    let fault = if times.len() != count {
        format!("expected {count} times, one for each value, but found {}", times.len())
    } else if !times.is_sorted() {
        "the times must not decrease".into()
    } else if times[0] != 0.0 {
        "the first time must be 0".into()
    } else if mode != Mode::Discrete && count > 1 && times[count - 1] != 1.0 {
        "the last time must be 1".into()
    } else {
        return Ok(Some(times));
    };
    Err(attributes.reject("keyTimes", &fault))
}

fn read_splines(attributes: &mut Attributes, count: usize) -> Result<Vec<Easing>, Ignored> {
    let spline =
        |text: &str| fractions(text).map(|[x1, y1, x2, y2]| Easing::cubic_bezier(x1, y1, x2, y2));
    let items = attributes.items("keySplines").unwrap_or_default();
    let splines = attributes.parse_all(&items, "four numbers from 0 to 1", spline)?;
    if splines.len() == count {
        return Ok(splines);
    }
    let fault =
        format!("expected {count} splines, one fewer than values, but found {}", splines.len());
    Err(attributes.reject("keySplines", &fault))
}

pub(super) fn fractions<const COUNT: usize>(text: &str) -> Option<[f64; COUNT]> {
    let numbers = text.split(',').flat_map(str::split_ascii_whitespace);
    let fraction = |number: &str| number.parse().ok().filter(|value| (0.0..=1.0).contains(value));
    numbers.map(fraction).collect::<Option<Vec<f64>>>()?.try_into().ok()
}
