//! What must hold for every input, shared by the fuzz targets.

use swivel_values::cssparser::Parser;
use swivel_values::{
    Composite, ComputedValue, Context, Interpolation, Property, Rect, Size, SpecifiedValue,
    Transforms,
};

const BOX: Size = Size::new(200.0, 100.0);

/// Parses and computes `text`, checking that both parsers agree and that its serialization parses.
pub fn check_text(property: Property, text: &str) -> Option<ComputedValue> {
    let value = SpecifiedValue::parse_str(property, text).ok();
    let input = &mut Parser::new(text);
    let tokenized = SpecifiedValue::parse(property, input).ok();
    assert_eq!(value, tokenized.filter(|_| input.is_exhausted()));

    let value = value?;
    let computed = value.compute(&Context::default());
    for serialized in [value.to_string(), computed.to_string()] {
        if let Err(error) = SpecifiedValue::parse_str(property, &serialized) {
            // Serializing adds brackets, which can take a calculation over a limit.
            assert!(error.message().contains("more than"), "{serialized}: {error}");
        }
    }
    check_value(computed.clone());
    Some(computed)
}

/// Animates between two values in every way.
pub fn check_animation(from: &ComputedValue, to: &ComputedValue) {
    for operation in [Composite::Replace, Composite::Add, Composite::Accumulate] {
        let interpolation = Interpolation::new(from, &from.composite(to, operation));
        for progress in [-1.5, 0.0, 0.3, 1.0] {
            assert_finite(interpolation.matrix(progress, BOX).to_3d());
            check_value(interpolation.sample(progress));
        }
    }
}

fn check_value(value: ComputedValue) {
    let property = value.property();
    let mut transforms = Transforms::default();
    transforms.set(value);
    check_transforms(&transforms);
    assert!(!transforms.resolved(property, Some(BOX)).is_empty());
}

/// No infinity or NaN reaches a host.
pub fn check_transforms(transforms: &Transforms) {
    assert_finite(transforms.matrix(Rect::from_size(BOX)).to_3d());
}

fn assert_finite(entries: [f64; 16]) {
    assert!(entries.iter().all(|entry| entry.is_finite()), "{entries:?}");
}

/// Every element that has a style has finite matrices and a summary.
pub fn check_document(document: &mut swivel_document::Document) {
    let Ok(styled) = document.styled() else { return };
    let summarizer = styled.summarizer();
    for element in styled.dom().elements() {
        // A child of a shadow host that no slot takes has none.
        let style = styled.engine().style(element);
        assert!(style.is_some() || styled.dom().has_shadow_roots());
        style.into_iter().for_each(|style| check_transforms(style.transforms()));
        assert_eq!(summarizer.summarize(element).is_some(), style.is_some());
    }
}
