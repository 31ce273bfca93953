//! Parsing and serializing values of `transform`.

use anyhow::Result;
use swivel_document::values::cssparser::{Parser, Token};
use swivel_document::values::{ParseError, Property, SpecifiedValue};

use crate::inputs::{self, Inputs};
use crate::measure::{Contender, Rounds};
#[cfg(feature = "peers")]
use crate::peers::{self, lightning, stylo};
use crate::report::{Comparison::Faster, Report};

pub(crate) fn run(inputs: &Inputs, rounds: Rounds, report: &mut Report) -> Result<()> {
    let values = &inputs::values::css(inputs)?;
    #[cfg(feature = "peers")]
    let stylo = &stylo::ValueParser::new()?;
    #[cfg(feature = "peers")]
    peers::check_values(values, stylo, report)?;

    let mut figures = rounds.race(vec![
        Contender::new("Swivel", values, |text| from_text(text)),
        Contender::new("Swivel", values, |text| from_tokens(text)),
        #[cfg(feature = "peers")]
        Contender::new("Stylo", values, |text| stylo.parse(text)),
        #[cfg(feature = "peers")]
        Contender::new("lightningcss", values, |text| lightning::parse(text)),
        Contender::new("tokenizing alone", values, |text| count_tokens(&mut Parser::new(text))),
    ])?;
    let others = figures.split_off(2);
    let target = cfg!(feature = "peers").then_some(1.3);
    for (entry_point, ours) in ["`parse_str`", "`parse`, from tokens"].iter().zip(figures) {
        let work = format!("parse a `transform` value ({entry_point})");
        report.add(work, [ours].into_iter().chain(others.clone()), Faster, target);
    }

    let figures = rounds.race(vec![
        Contender::new("Swivel", values, |text| from_text(text).map(|value| value.to_string())),
        #[cfg(feature = "peers")]
        Contender::new("Stylo", values, |text| stylo.reserialize(text)),
        #[cfg(feature = "peers")]
        Contender::new("lightningcss", values, |text| lightning::reserialize(text)),
    ])?;
    report.add("parse and serialize (`parse_str`, `to_string`)", figures, Faster, Some(1.5));
    Ok(())
}

fn from_text(text: &str) -> Result<SpecifiedValue, ParseError> {
    SpecifiedValue::parse_str(Property::Transform, text)
}

fn from_tokens(text: &str) -> Result<SpecifiedValue, ParseError> {
    SpecifiedValue::parse(Property::Transform, &mut Parser::new(text))
}

fn count_tokens(input: &mut Parser<'_>) -> usize {
    let mut count = 0;
    while let Ok(token) = input.next() {
        count += 1;
        if matches!(token, Token::Function(_)) {
            let inner = input.parse_nested_block::<_, _, ()>(|input| Ok(count_tokens(input)));
            count += inner.unwrap_or_default();
        }
    }
    count
}
