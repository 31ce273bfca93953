//! The form for people: for each element, a line for each property that is in play.

use std::io::{self, Write};

use swivel_document::{Field, Styled, Summary};
use swivel_style::Target;
use swivel_values::computed::OffsetPath;
use swivel_values::{ComputedValue, Property, Transforms};

use crate::terminal;

const HEADINGS: [&str; 4] = ["ELEMENT", "LINE", "PROPERTY", "COMPUTED = RESOLVED"];
/// A longer name pushes the rest of its own line aside, and widens no other line.
const MAX_NAME_CHARS: usize = 40;
/// Two values that are longer together get a line each.
const MAX_VALUE_CHARS: usize = 56;
const APPROXIMATELY: char = '≈';

/// What moves an element comes first, in the order in which it is multiplied.
const LEADING: [Property; 4] =
    [Property::Translate, Property::Rotate, Property::Scale, Property::Transform];

type Line = [String; HEADINGS.len()];

pub(super) fn write(
    out: &mut impl Write,
    styled: &Styled<'_>,
    targets: &[Target],
    asked: &[String],
) -> io::Result<()> {
    let (dom, summarizer, view) = (styled.dom(), styled.summarizer(), styled.view());
    let mut lines = vec![HEADINGS.map(String::from)];
    for &target in targets {
        let Some((style, summary)) =
            styled.engine().style(target).zip(summarizer.summarize(target))
        else {
            continue;
        };
        let transforms = style.transforms();
        let pseudo =
            target.pseudo().and_then(|it| styled.engine().registry().pseudo_element_name(it));
        let label = terminal::label(dom, target.element())
            + &pseudo.map(|it| format!("::{it}")).unwrap_or_default();
        let mut heading = Some((label, dom.line(target.element()).to_string()));
        let others = Property::ALL.iter().filter(|property| !LEADING.contains(property));
        for &property in
            LEADING.iter().chain(others).filter(|&&property| is_in_play(transforms, property))
        {
            let (label, line) = heading.take().unwrap_or_default();
            let (value, overflow) = describe(&transforms.get(property), &summary);
            lines.push([label, line, property.name().into(), value]);
            lines
                .extend(overflow.map(|value| [String::new(), String::new(), String::new(), value]));
        }
        if style.has_motion() {
            let offset = view
                .property_value(target, "offset")
                .filter(|_| *style.offset_path() != OffsetPath::None);
            let mark =
                if summary.approximate().contains(&Field::Matrix) { APPROXIMATELY } else { '=' };
            let motion = offset.map_or(["<animateMotion>".into(), "in effect".into()], |text| {
                ["offset".into(), text]
            });
            for [name, value] in
                [motion, ["whole matrix".into(), format!("{mark} {}", summary.matrix())]]
            {
                lines.push(["", "", &name, &value].map(|text| terminal::escape(text).into_owned()));
            }
        }
        for name in asked {
            let Some(mut value) = view.property_value(target, name) else { continue };
            let is_marked = summary.approximate().iter().any(|field| field.name() == name);
            if is_marked || view.property_doubt(target, name).is_some() {
                value = format!("{APPROXIMATELY} {value}");
            }
            lines.push(["", "", name, &value].map(|text| terminal::escape(text).into_owned()));
        }
    }
    write_aligned(out, &lines)?;
    if lines.iter().any(|[.., value]| value.contains(APPROXIMATELY)) {
        let note = "is approximate: it rests on an estimated size. --boxes takes measured ones.";
        writeln!(out, "\n{APPROXIMATELY} {note}")?;
    }
    Ok(())
}

fn is_in_play(transforms: &Transforms, property: Property) -> bool {
    let is_set = |property| transforms.get(property) != ComputedValue::initial(property);
    match property {
        Property::Transform => is_set(property) || !transforms.is_transformed(),
        Property::TransformOrigin => transforms.is_transformed(),
        Property::PerspectiveOrigin => is_set(property) || is_set(Property::Perspective),
        _ => is_set(property),
    }
}

/// The computed value, then the resolved one if it says more, on the same line or on a second.
fn describe(value: &ComputedValue, summary: &Summary) -> (String, Option<String>) {
    let (computed, resolved) = (value.to_string(), summary.resolved(value.property()));
    if computed == resolved {
        return (computed, None);
    }
    let is_approximate = summary.approximate().contains(&Field::Resolved(value.property()));
    let resolved = format!("{} {resolved}", if is_approximate { APPROXIMATELY } else { '=' });
    if computed.len() + resolved.len() < MAX_VALUE_CHARS {
        (format!("{computed} {resolved}"), None)
    } else {
        (computed, Some(resolved))
    }
}

fn write_aligned(out: &mut impl Write, lines: &[Line]) -> io::Result<()> {
    let [names, numbers, properties] = std::array::from_fn(|column| {
        let lengths = lines.iter().map(|line| line[column].chars().count());
        lengths.filter(|&length| length <= MAX_NAME_CHARS).max().unwrap_or_default()
    });
    for [name, number, property, value] in lines {
        writeln!(out, "{name:names$}  {number:>numbers$}  {property:properties$}  {value}")?;
    }
    Ok(())
}
