//! Host functions for the clock and for animations. JavaScript counts in milliseconds.

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use swivel_document::ElementId;
use swivel_style::animation::{
    Animation, AnimationId, Direction, Fill, Keyframe, KeyframeEffect, Timing,
};
use swivel_values::cssparser::Parser;
use swivel_values::{Composite, Easing, Property};

use super::host::{Binder, Handle, Host};

const MILLISECONDS: f64 = 1000.0;

/// What `commitStyles()` writes to.
pub(super) struct Started {
    element: ElementId,
    properties: Vec<Property>,
}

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

    fn properties(&self) -> Vec<Property> {
        let values = self.keyframes.iter().flat_map(|keyframe| &keyframe.values);
        values.filter_map(|(name, _)| Property::from_name(name)).collect()
    }
}

impl Host {
    fn animation_handle(&mut self, id: AnimationId, started: Started) -> Handle {
        let entry = self.animations.entry(id);
        let handle = entry.index();
        entry.or_insert(started);
        handle
    }

    fn started(&self, handle: Handle) -> Result<(AnimationId, &Started)> {
        let (id, started) = self.animations.get_index(handle).context("not an animation")?;
        Ok((*id, started))
    }

    /// `None` once it has been cancelled or removed.
    fn animation(&mut self, handle: Handle) -> Result<Option<&mut Animation>> {
        let (id, _) = self.started(handle)?;
        Ok(self.document().engine_mut().animation_mut(id))
    }
}

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    bind_timeline(binder)?;
    bind_state(binder)?;
    bind_control(binder)
}

fn bind_timeline(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("setTime", |host, (time,): (f64,)| {
        host.document().set_time(time / MILLISECONDS);
        Ok(())
    })?;
    binder.define("animate", |host, (element, json): (Handle, String)| {
        let (element, init) = (host.element(element)?, serde_json::from_str::<EffectInit>(&json)?);
        let id = host.document().engine_mut().animate(element, &init.build()?);
        let properties = init.properties();
        Ok(host.animation_handle(id, Started { element, properties }))
    })?;
    binder.define("animations", |host, (element,)| {
        let element = host.element(element)?;
        let all = host.document().styled()?.engine().animations(element);
        let ids: Vec<_> = all.filter(|it| it.is_relevant()).map(Animation::id).collect();
        let started = || Started { element, properties: Vec::new() };
        let handles = ids.into_iter().map(|id| host.animation_handle(id, started()));
        Ok(handles.collect::<Vec<_>>())
    })
}

fn bind_state(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("animationTime", |host, (handle,)| {
        Ok(host.animation(handle)?.map(|it| it.current_time() * MILLISECONDS))
    })?;
    binder.define("playState", |host, (handle,)| {
        Ok(match host.animation(handle)? {
            None => "idle",
            Some(animation) if animation.is_paused() => "paused",
            Some(animation) if animation.is_finished() => "finished",
            Some(_) => "running",
        })
    })
}

fn bind_control(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("seekAnimation", |host, (handle, time): (Handle, f64)| {
        let animation = host.animation(handle)?.context("the animation is over")?;
        animation.set_current_time(time / MILLISECONDS);
        Ok(())
    })?;
    binder.define("controlAnimation", |host, (handle, action): (Handle, String)| {
        let (id, _) = host.started(handle)?;
        match (action.as_str(), host.animation(handle)?) {
            ("cancel", _) => host.document().engine_mut().cancel_animation(id),
            ("play", Some(animation)) => animation.play(),
            ("pause", Some(animation)) => animation.pause(),
            ("finish", Some(animation)) => animation.finish(),
            _ => bail!("cannot {action} this animation"),
        }
        Ok(())
    })?;
    binder.define("commitStyles", |host, (handle,)| {
        let (_, Started { element, properties }) = host.started(handle)?;
        let (element, properties) = (*element, properties.clone());
        for property in properties {
            let value = host.computed(element, property)?.context("the element has no style")?;
            host.set_inline(element, property.name(), &value.to_string(), false);
        }
        Ok(())
    })
}
