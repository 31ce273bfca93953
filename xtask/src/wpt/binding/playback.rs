//! Host functions for the state, the controls and the events of animations.

use anyhow::{Context, Result, bail, ensure};
use serde_json::{Value, json};
use swivel_document::Document;
use swivel_style::Target;
use swivel_style::animation::{Animation, AnimationId, AnimationKind, Direction, EventType};

use super::animation::MILLISECONDS;
use super::host::{Binder, Handle, Host};
use super::style::{PSEUDOS, pseudo_name};

/// An animation that a script has got hold of.
pub(super) struct Known {
    pub(super) target: Target,
    /// What `commitStyles()` writes.
    pub(super) properties: Vec<String>,
    /// As it was last seen, since the engine drops it when it is over.
    pub(super) state: Value,
}

/// JSON has no infinity.
fn number(number: f64) -> Value {
    if number.is_finite() { number.into() } else { "inf".into() }
}

fn state(animation: &Animation, element: Handle) -> Value {
    let (timing, kind) = (animation.computed_timing(), animation.kind());
    let time = |seconds: f64| number((seconds * MILLISECONDS * 1e6).round() / 1e6);
    json!({
        "kind": match kind {
            AnimationKind::Css(_) => "css",
            _ if kind.is_transition() => "transition",
            _ => "host",
        },
        "name": kind.name(),
        "element": element,
        "pseudoElement": pseudo_name(animation.target()),
        "playbackRate": animation.playback_rate(),
        "playState": match animation {
            _ if animation.is_cancelled() => "idle",
            _ if animation.is_paused() => "paused",
            _ if animation.is_finished() => "finished",
            _ => "running",
        },
        "timing": {
            "duration": time(timing.duration),
            "delay": time(timing.delay),
            "iterations": number(timing.iterations),
            "direction": match timing.direction {
                Direction::AlternateReverse => "alternate-reverse".to_owned(),
                direction => format!("{direction:?}").to_lowercase(),
            },
            "fill": format!("{:?}", timing.fill).to_lowercase(),
            "easing": timing.easing.to_string(),
            "activeDuration": time(timing.active_duration),
            "endTime": time(timing.end_time),
            "localTime": (!animation.is_cancelled()).then(|| time(animation.current_time())),
            "progress": timing.progress,
            "currentIteration": timing.current_iteration.map(number),
        },
    })
}

impl Host {
    pub(super) fn animation_handle(&mut self, id: AnimationId, target: Target) -> Handle {
        let entry = self.animations.entry(id);
        let handle = entry.index();
        entry.or_insert(Known { target, properties: Vec::new(), state: Value::Null });
        handle
    }

    fn animation_id(&self, handle: Handle) -> Result<AnimationId> {
        Ok(*self.animations.get_index(handle).context("not an animation")?.0)
    }

    fn collect_events(&mut self) {
        for event in self.page.document.take_events() {
            let known = event.animation.and_then(|id| self.animations.get_mut(&id));
            if let Some(known) = known.filter(|_| event.event_type == EventType::TransitionEnd) {
                known.state["playState"] = "finished".into();
            }
            self.events.push(event);
        }
    }

    fn animation_state(&mut self, handle: Handle) -> Result<String> {
        self.collect_events();
        let id = self.animation_id(handle)?;
        let element = self.handle(self.animations[handle].target.element());
        let known = &mut self.animations[handle].state;
        if let Some(animation) = self.page.document.styled()?.engine().animation(id) {
            *known = state(animation, element);
        } else {
            let has_ended = known["kind"] == "transition" && known["playState"] == "finished";
            known["playState"] = if has_ended { "finished" } else { "idle" }.into();
            let timing = &mut known["timing"];
            timing["localTime"] = if has_ended { timing["endTime"].clone() } else { Value::Null };
            (timing["progress"], timing["currentIteration"]) = (Value::Null, Value::Null);
        }
        Ok(known.to_string())
    }
}

fn control(document: &mut Document, id: AnimationId, action: &str, number: f64) -> Result<()> {
    let engine = document.engine_mut();
    if action == "cancel" {
        engine.cancel_animation(id);
        return Ok(());
    }
    let animation = engine.animation_mut(id).context("the engine has dropped this animation")?;
    match action {
        "seek" => animation.set_current_time(number / MILLISECONDS),
        "setRate" => animation.set_playback_rate(number),
        "play" => animation.play(),
        "pause" => animation.pause(),
        "reverse" => animation.reverse(),
        "finish" => {
            animation.finish();
            ensure!(animation.is_finished(), "the animation has no end");
        }
        _ => bail!("cannot {action} an animation"),
    }
    Ok(())
}

pub(super) fn bind(binder: &Binder<'_>) -> rquickjs::Result<()> {
    binder.define("animations", |host, (element, with_pseudos): (Handle, bool)| {
        let element = host.element(element)?;
        let pseudos = PSEUDOS.iter().filter(|_| with_pseudos).map(|&(_, pseudo)| Some(pseudo));
        let targets = [None].into_iter().chain(pseudos).map(|pseudo| Target::new(element, pseudo));
        let engine = host.document().styled()?.engine();
        let all = targets.flat_map(|target| engine.animations(target));
        let found: Vec<_> =
            all.filter(|it| it.is_relevant()).map(|it| (it.id(), it.target())).collect();
        Ok(found
            .into_iter()
            .map(|(id, target)| host.animation_handle(id, target))
            .collect::<Vec<_>>())
    })?;
    binder.define("animationState", |host, (handle,)| host.animation_state(handle))?;
    binder.define(
        "controlAnimation",
        |host, (handle, action, number): (Handle, String, f64)| {
            let id = host.animation_id(handle)?;
            control(host.document(), id, &action, number)
        },
    )?;
    binder.define_plain("takeEvents", |host| {
        host.collect_events();
        let events = std::mem::take(&mut host.events).into_iter().map(|event| {
            json!({
                "type": event.event_type.name(),
                "element": host.handle(event.target.element()),
                "pseudoElement": pseudo_name(event.target),
                "name": event.name,
                "elapsedTime": (event.elapsed_time * 1e6).round() / 1e6,
                "iteration": event.iteration,
            })
        });
        events.collect::<Value>().to_string()
    })
}
