//! Restyling after one inline transform changes.

use anyhow::{Context, Result, ensure};
use swivel_document::{Document, ElementId, Options};

use crate::inputs::Inputs;
use crate::inputs::pages::{self, LARGE, SMALL};
use crate::load;
use crate::matrices::BOX;
use crate::measure::{Contender, Rounds};
use crate::report::{Comparison::Within, Report};

/// The changes go round this many elements, spread over the whole page.
const ELEMENTS: usize = 200;

pub(crate) fn run(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let (mut large, large_elements) = open(inputs, LARGE)?;
    let (mut small, small_elements) = open(inputs, SMALL)?;
    let figures = rounds.race(vec![
        mover("Swivel", &mut large, &large_elements),
        mover("the 10,000-element page", &mut small, &small_elements),
    ])?;
    let work = "restyle the 100,000-element page after one inline transform changes";
    report.add(work, figures, Within, Some(2.0));
    Ok(())
}

/// A styled page, and some elements in it that have an inline transform and no animation.
fn open(inputs: &Inputs, size: usize) -> Result<(Document, Vec<ElementId>)> {
    let mut document = Document::open(pages::wide(inputs, size)?, &Options::new())?;
    load::style(&mut document)?;
    let dom = document.dom();
    // Bootstrap has a transition for the transform of a floating label.
    let is_plain = |&element: &ElementId| {
        dom.attribute(element, "style").is_some()
            && dom.local_name(element) != "label"
            && !dom
                .attribute(element, "class")
                .is_some_and(|names| names.contains("animate") || names.contains("translate"))
    };
    let candidates: Vec<_> = dom.elements().filter(is_plain).collect();
    let chosen = candidates.iter().copied().step_by(candidates.len() / ELEMENTS).take(ELEMENTS);
    Ok((document, chosen.collect()))
}

fn mover<'a>(
    name: &'static str,
    document: &'a mut Document,
    elements: &'a [ElementId],
) -> Contender<'a> {
    let mut offset = 0;
    Contender::new(name, elements, move |&element| {
        // This is no multiple of the number of elements, so each change is a real one.
        offset = (offset + 1) % (ELEMENTS + 1);
        move_to(document, element, offset).expect("the restyle shows the change");
    })
}

fn move_to(document: &mut Document, element: ElementId, offset: usize) -> Result<()> {
    document.set_attribute(element, "style", &format!("transform: translateX({offset}px)"));
    let style = document.styled()?.engine().style(element).context("the element has no style")?;
    let [.., x, _] = style.transforms().transform().matrix(BOX).to_2d();
    ensure!(x == offset as f64, "the element is at {x}, not {offset}");
    Ok(())
}
