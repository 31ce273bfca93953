//! Baking. The expected matrices are worked out from the specification.

mod animations;
mod bytes;
mod folding;
mod invariants;
mod references;
mod sheets;
mod stills;

use swivel_document::{Baker, Warning};

/// A drawing of 200 × 100 user units.
fn svg(content: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100">{content}</svg>"#)
}

struct Outcome {
    text: String,
    warnings: Vec<String>,
}

/// Bakes a file, and makes sure that baking the result changes nothing.
#[track_caller]
fn bake_file(text: &str, time: Option<f64>) -> Outcome {
    let baker = time.into_iter().fold(Baker::default(), Baker::time);
    let once = baker.bake(text.as_bytes(), "test.svg").unwrap();
    let twice = baker.bake(once.bytes(), "test.svg").unwrap();
    let text = str::from_utf8(once.bytes()).unwrap().to_owned();
    assert_eq!(str::from_utf8(twice.bytes()).unwrap(), text, "baking twice");
    Outcome { text, warnings: once.warnings().iter().map(Warning::to_string).collect() }
}

#[track_caller]
fn baked(content: &str) -> Outcome {
    bake_file(&svg(content), None)
}

#[track_caller]
fn baked_at(time: f64, content: &str) -> Outcome {
    bake_file(&svg(content), Some(time))
}

impl Outcome {
    #[track_caller]
    fn is(&self, content: &str) {
        self.is_despite(&[], content);
    }

    /// There is one warning for each of `warnings`, which is a part of it.
    #[track_caller]
    fn is_despite(&self, warnings: &[&str], content: &str) {
        assert_eq!(self.text, svg(content), "{:#?}", self.warnings);
        assert_eq!(self.warnings.len(), warnings.len(), "{:#?}", self.warnings);
        for (warning, part) in self.warnings.iter().zip(warnings) {
            assert!(warning.contains(part), "{part:?} is not in {warning:?}");
        }
    }
}

#[track_caller]
fn stays(warnings: &[&str], content: &str) {
    baked(content).is_despite(warnings, content);
}

#[track_caller]
fn stays_at(time: f64, warnings: &[&str], content: &str) {
    baked_at(time, content).is_despite(warnings, content);
}
