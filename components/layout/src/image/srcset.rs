//! The `srcset` and `sizes` attributes.

use cssparser::{Delimiter, ParseError, Parser, Token};
use swivel_style::Device;
use swivel_values::Context;
use swivel_values::specified::Length;

#[derive(Clone, Copy)]
pub(super) enum Descriptor {
    Density(f64),
    Width(f64),
}

/// <https://html.spec.whatwg.org/#parse-a-srcset-attribute>
pub(super) fn candidates(mut rest: &str) -> Vec<(&str, Descriptor)> {
    let mut all = Vec::new();
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_ascii_whitespace() || c == ',');
        if rest.is_empty() {
            return all;
        }
        let (url, after) =
            rest.split_at(rest.find(|c: char| c.is_ascii_whitespace()).unwrap_or(rest.len()));
        let descriptors;
        (descriptors, rest) = match url.ends_with(',') {
            true => ("", after),
            false => after.split_once(',').unwrap_or((after, "")),
        };
        all.extend(
            descriptor(descriptors).map(|descriptor| (url.trim_end_matches(','), descriptor)),
        );
    }
}

fn descriptor(text: &str) -> Option<Descriptor> {
    let pixels = |word: &str, unit| word.strip_suffix(unit)?.parse::<u32>().ok().filter(|&n| n > 0);
    let width = |word| pixels(word, 'w').map(|width| Descriptor::Width(width.into()));
    match Vec::from_iter(text.split_ascii_whitespace())[..] {
        [] => Some(Descriptor::Density(1.0)),
        [word] => width(word).or_else(|| {
            let density: f64 = word.strip_suffix('x')?.parse().ok()?;
            (density.is_finite() && density >= 0.0).then_some(Descriptor::Density(density))
        }),
        // A height is allowed beside a width, and means nothing yet.
        [a, b] => pixels(b, 'h').and(width(a)).or_else(|| pixels(a, 'h').and(width(b))),
        _ => None,
    }
}

/// The width that the image is meant for: <https://html.spec.whatwg.org/#parse-a-sizes-attribute>.
pub(super) fn source_size(sizes: &str, device: &Device) -> f64 {
    let context = Context::new(device.viewport());
    let mut input = Parser::new(sizes);
    while !input.is_exhausted() {
        let entry = input.parse_until_after(Delimiter::Comma, |input| {
            let start = input.position();
            loop {
                let (condition, state) = (input.slice_from(start), input.state());
                match Length::parse_non_negative(input) {
                    Ok(size) if input.is_exhausted() => return Ok((condition, size)),
                    _ => input.reset(&state),
                }
                if let Token::ParenthesisBlock | Token::Function(_) = input.next()? {
                    _ = input.parse_nested_block(|_| Ok::<_, ParseError<()>>(()));
                }
            }
        });
        let entry: Result<_, ParseError<()>> = entry;
        if let Ok((condition, size)) = entry
            && device.matches_media(condition)
        {
            return size.compute(&context);
        }
    }
    device.viewport().width
}
