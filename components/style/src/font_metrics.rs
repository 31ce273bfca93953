//! The sizes of `ex`, `ch`, `cap`, `ic` and `lh`, which the host is asked for only when a value has
//! such a unit. Measuring a font means opening it, and most elements never need that.

use std::fmt;
use std::sync::{Arc, OnceLock};

use swivel_values::FontMetrics;

use crate::Font;

pub(crate) type Measure = dyn Fn(&Font) -> FontMetrics + Send + Sync;

/// A font's metrics without its zoom, as a [`Context`](swivel_values::Context) takes them.
#[derive(Clone)]
pub(crate) struct LazyMetrics {
    fallback: FontMetrics,
    /// `None` if the host measures no fonts.
    deferred: Option<Arc<Deferred>>,
}

struct Deferred {
    measure: Arc<Measure>,
    font: Font,
    metrics: OnceLock<FontMetrics>,
}

impl LazyMetrics {
    pub(crate) fn new(font: &Font, measure: Option<&Arc<Measure>>) -> Self {
        let defer = |measure: &Arc<Measure>| Deferred {
            measure: measure.clone(),
            font: font.clone(),
            metrics: OnceLock::new(),
        };
        Self {
            fallback: complete(FontMetrics::new(font.size()), font),
            deferred: measure.map(defer).map(Arc::new),
        }
    }

    /// Unless it `measures`, only `em` is right.
    pub(crate) fn get(&self, measures: bool) -> FontMetrics {
        match self.deferred.as_deref().filter(|_| measures) {
            Some(Deferred { measure, font, metrics }) => {
                *metrics.get_or_init(|| complete(measure(font), font))
            }
            None => self.fallback,
        }
    }

    pub(crate) fn is_deferred(&self) -> bool {
        self.deferred.is_some()
    }
}

fn complete(metrics: FontMetrics, font: &Font) -> FontMetrics {
    let metrics = font.line_height().map_or(metrics, |height| metrics.with_line_height(height));
    metrics.scaled(font.zoom.recip())
}

impl PartialEq for LazyMetrics {
    fn eq(&self, other: &Self) -> bool {
        self.fallback == other.fallback
            && match (&self.deferred, &other.deferred) {
                (Some(a), Some(b)) => {
                    Arc::ptr_eq(a, b) || Arc::ptr_eq(&a.measure, &b.measure) && a.font == b.font
                }
                (a, b) => a.is_none() && b.is_none(),
            }
    }
}

impl fmt::Debug for LazyMetrics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fallback.fmt(f)
    }
}
