//! Shorthands shared by the tests.

use swivel_values::{
    ComputedValue, Context, Interpolation, Matrix, Property, Rect, Size, SpecifiedValue, Transforms,
};

pub(crate) const BOX: Size = Size::new(200.0, 100.0);

pub(crate) fn parse(name: &str, text: &str) -> Result<SpecifiedValue, swivel_values::ParseError> {
    SpecifiedValue::parse_str(Property::from_name(name).expect("a known property"), text)
}

#[track_caller]
pub(crate) fn computed(name: &str, text: &str) -> ComputedValue {
    match parse(name, text) {
        Ok(value) => value.compute(&Context::default()),
        Err(error) => panic!("{name}: {text}: {error}"),
    }
}

pub(crate) fn with_values(values: impl IntoIterator<Item = ComputedValue>) -> Transforms {
    let mut transforms = Transforms::default();
    values.into_iter().for_each(|value| transforms.set(value));
    transforms
}

/// The style of an element with these declarations.
pub(crate) fn styled(declarations: &[(&str, &str)]) -> Transforms {
    with_values(declarations.iter().map(|(name, text)| computed(name, text)))
}

pub(crate) fn resolved(value: ComputedValue) -> String {
    let property = value.property();
    with_values([value]).resolved(property, Some(BOX))
}

/// The matrix of one value, about the corner of [`BOX`].
pub(crate) fn matrix_of(value: &ComputedValue) -> Matrix {
    with_values([value.clone(), computed("transform-origin", "0 0")]).matrix(Rect::from_size(BOX))
}

pub(crate) fn list_matrix(list: &str) -> Matrix {
    matrix_of(&computed("transform", list))
}

pub(crate) fn between(name: &str, from: &str, to: &str) -> Interpolation {
    Interpolation::new(&computed(name, from), &computed(name, to))
}

/// Whether the matrices agree to five digits of their largest entry.
pub(crate) fn is_close(a: Matrix, b: Matrix) -> bool {
    let (a, b) = (a.to_3d(), b.to_3d());
    let magnitude = b.iter().fold(1.0, |largest, entry| entry.abs().max(largest));
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= 1e-5 * magnitude)
}

#[track_caller]
pub(crate) fn assert_close(actual: Matrix, expected: Matrix) {
    assert!(is_close(actual, expected), "{actual} is not {expected}");
}

/// The rows of a table with `|` between its cells.
pub(crate) fn rows<const N: usize>(table: &str) -> impl Iterator<Item = [&str; N]> {
    table.trim().lines().map(|line| {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        cells.try_into().unwrap_or_else(|_| panic!("expected {N} cells in {line}"))
    })
}

/// Checks rows of property, input, specified serialization and resolved value.
pub(crate) fn assert_serializations(table: &str) {
    for [name, text, specified, resolved_text] in rows(table) {
        assert_eq!(parse(name, text).map(|value| value.to_string()).as_deref(), Ok(specified));
        assert_eq!(resolved(computed(name, text)), resolved_text, "{name}: {text}");
    }
}

/// Checks rows of property, input, column of the error and part of its message.
pub(crate) fn assert_errors(table: &str) {
    for [name, text, column, reason] in rows(table) {
        let error = parse(name, text).expect_err(text);
        assert!(error.message().contains(reason), "{text}: {error}");
        assert_eq!((error.line(), error.column().to_string()), (1, column.to_owned()), "{text}");
    }
}
