//! Host functions for the clock and for `element.animate()`. JavaScript counts in milliseconds.

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use swivel_style::Stylesheet;
use swivel_style::animation::{Direction, Fill, Keyframe, KeyframeEffect, Timing};
use swivel_values::cssparser::Parser;
use swivel_values::{Composite, Easing, Property};

use super::host::{Binder, Handle};

pub(super) const MILLISECONDS: f64 = 1000.0;

/// The arguments of `element.animate()`.
#[derive(Default, Deserialize)]
#[serde(default)]
struct EffectInit {
    keyframes: Vec<KeyframeInit>,
    duration: f64,
    delay: f64,
    iterations: String,
    direction: String,
    fill: String,
    easing: Option<String>,
    composite: Option<String>,
}

#[derive(Deserialize)]
struct KeyframeInit {
    offset: Option<f64>,
    easing: Option<String>,
    composite: Option<String>,
    values: Vec<(String, String)>,
}

fn easing(text: Option<&str>) -> Result<Easing> {
    let mut input = Parser::new(text.unwrap_or("linear"));
    let easing = Easing::parse(&mut input)?;
    ensure!(input.is_exhausted(), "unexpected text after the easing function");
    Ok(easing)
}

fn composite(name: Option<&str>) -> Result<Option<Composite>> {
    Ok(match name {
        None | Some("auto") => None,
        Some("replace") => Some(Composite::Replace),
        Some("add") => Some(Composite::Add),
        Some("accumulate") => Some(Composite::Accumulate),
        Some(other) => bail!("{other} is not a composite operation"),
    })
}

impl KeyframeInit {
    fn build(&self) -> Result<Keyframe> {
        let mut keyframe = Keyframe::new().easing(easing(self.easing.as_deref())?);
        if let Some(offset) = self.offset {
            keyframe = keyframe.offset(offset);
        }
        if let Some(composite) = composite(self.composite.as_deref())? {
            keyframe = keyframe.composite(composite);
        }
        let values = self.values.iter();
        Ok(values.fold(keyframe, |keyframe, (name, text)| keyframe.value(name, text)))
    }
}

impl EffectInit {
    fn timing(&self) -> Result<Timing> {
        let direction = match self.direction.as_str() {
            "" | "normal" => Direction::Normal,
            "reverse" => Direction::Reverse,
            "alternate" => Direction::Alternate,
            "alternate-reverse" => Direction::AlternateReverse,
            other => bail!("{other} is not a direction"),
        };
        let fill = match self.fill.as_str() {
            "" | "auto" | "none" => Fill::None,
            "forwards" => Fill::Forwards,
            "backwards" => Fill::Backwards,
            "both" => Fill::Both,
            other => bail!("{other} is not a fill mode"),
        };
        Ok(Timing::new(self.duration / MILLISECONDS)
            .delay(self.delay / MILLISECONDS)
            .iterations(self.iterations.parse()?)
            .direction(direction)
            .fill(fill)
            .easing(easing(self.easing.as_deref())?))
    }

    fn build(&self) -> Result<KeyframeEffect> {
        let keyframes = self.keyframes.iter().map(KeyframeInit::build);
        let effect = KeyframeEffect::new(keyframes.collect::<Result<Vec<_>>>()?, self.timing()?);
        let composite = composite(self.composite.as_deref())?;
        Ok(effect.composite(composite.unwrap_or(Composite::Replace)))
    }

    fn properties(&self) -> Vec<String> {
        let values = self.keyframes.iter().flat_map(|keyframe| &keyframe.values);
        values.map(|(name, _)| name.clone()).collect()
    }
}

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("setTime", |host, (time,): (f64,)| {
        host.document().set_time(time / MILLISECONDS);
        Ok(())
    })?;
    binder.define("addSheet", |host, (text,): (String,)| {
        let engine = host.document().engine_mut();
        engine.add_sheet(Stylesheet::parse(&*text, engine.registry()));
        Ok(())
    })?;
    binder.define_plain("needsFrame", |host| host.document().engine_mut().needs_frame())?;
    binder.define("animate", |host, (element, pseudo, json): (Handle, String, String)| {
        let (target, init) =
            (host.target(element, &pseudo)?, serde_json::from_str::<EffectInit>(&json)?);
        let id = host.document().engine_mut().animate(target, &init.build()?);
        let handle = host.animation_handle(id, target);
        host.animations[handle].properties = init.properties();
        Ok(handle)
    })?;
    binder.define("commitStyles", |host, (handle,)| {
        let (_, known) = host.animations.get_index(handle).context("not an animation")?;
        let element = known.target.element();
        for name in known.properties.clone() {
            let engine = host.document().styled()?.engine();
            let style = engine.style(element).context("the element has no style")?;
            let value = match Property::from_name(&name) {
                Some(property) => Some(style.transforms().get(property).to_string()),
                None => engine.registry().computed_value(style, &name),
            };
            host.set_inline(element, &name, &value.context("the property has no text")?, false);
        }
        Ok(())
    })
}
