//! The form for people: for each element, a line for each property that is in play.

use std::io::{self, Write};

use swivel_document::{Field, Styled};
use swivel_values::{ComputedValue, Property, Transforms};

use super::Row;
use crate::terminal;

const HEADINGS: [&str; 5] = ["ELEMENT", "LINE", "PROPERTY", "COMPUTED", "RESOLVED"];
/// A longer cell pushes the rest of its own line aside, and widens no other line.
const MAX_COLUMN_CHARS: usize = 44;
const APPROXIMATE: &str = "~";

type Line = [String; HEADINGS.len()];

pub(super) fn write(out: &mut impl Write, styled: &Styled<'_>, rows: &[Row]) -> io::Result<()> {
    let summarizer = styled.summarizer();
    let mut lines = vec![HEADINGS.map(String::from)];
    let mut has_approximate = false;
    for &Row { element, .. } in rows {
        let (Some(style), Some(summary)) =
            (styled.engine().style(element), summarizer.summarize(element))
        else {
            continue;
        };
        let mut heading =
            Some((terminal::label(styled.dom(), element), styled.dom().line(element).to_string()));
        for &property in
            Property::ALL.iter().filter(|&&property| is_in_play(style.transforms(), property))
        {
            let is_approximate = summary.approximate().contains(&Field::Resolved(property));
            has_approximate |= is_approximate;
            let resolved = format!(
                "{}{}",
                if is_approximate { APPROXIMATE } else { "" },
                summary.resolved(property)
            );
            let (label, line) = heading.take().unwrap_or_default();
            lines.push([
                label,
                line,
                property.name().into(),
                style.transforms().get(property).to_string(),
                resolved,
            ]);
        }
    }
    write_aligned(out, &lines)?;
    if has_approximate {
        writeln!(
            out,
            "\n{APPROXIMATE} rests on an estimated size, such as that of text. --boxes takes measured sizes."
        )?;
    }
    Ok(())
}

fn is_in_play(transforms: &Transforms, property: Property) -> bool {
    let is_set = |property| transforms.get(property) != ComputedValue::initial(property);
    match property {
        Property::Transform => is_set(property) || !transforms.is_transformed(),
        Property::TransformOrigin => transforms.is_transformed(),
        Property::PerspectiveOrigin => is_set(Property::Perspective),
        _ => is_set(property),
    }
}

fn write_aligned(out: &mut impl Write, lines: &[Line]) -> io::Result<()> {
    let widths: [usize; HEADINGS.len()] = std::array::from_fn(|column| {
        let lengths = lines.iter().map(|line| line[column].chars().count());
        lengths.filter(|&length| length <= MAX_COLUMN_CHARS).max().unwrap_or_default()
    });
    for [cells @ .., last] in lines {
        for (cell, width) in cells.iter().zip(widths) {
            write!(out, "{cell:width$}  ")?;
        }
        writeln!(out, "{last}")?;
    }
    Ok(())
}
