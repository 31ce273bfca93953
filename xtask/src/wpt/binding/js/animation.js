// element.animate(), Animation, and the events of animations. The host keeps all their state.
//
// An animation is never pending: it starts with the style change or the call that asks for it.

import { frameSources, timeline } from "clock.js";
import { AnimationEvent, DOMException, Event, EventTarget, TimeEvent, TransitionEvent } from "events.js";
import { host } from "host.js";
import { refusedAs, wrap } from "node.js";
import { propertyName } from "style.js";

const animations = [];
// JSON has no infinity, so the host sends it as a string.
const stateOf = handle => JSON.parse(host.animationState(handle), (key, value) => (value === "inf" && key !== "name" ? Infinity : value));

function wrapAnimation(handle) {
  return (animations[handle] ??= new ({ transition: CSSTransition, css: CSSAnimation }[stateOf(handle).kind] ?? Animation)(handle));
}

export class KeyframeEffect {
  #handle;

  constructor(handle) {
    this.#handle = handle;
  }

  get target() { return wrap(stateOf(this.#handle).element); }
  get pseudoElement() { return stateOf(this.#handle).pseudoElement || null; }

  getComputedTiming() {
    return { endDelay: 0, iterationStart: 0, ...stateOf(this.#handle).timing };
  }

  getTiming() {
    const { delay, direction, duration, easing, endDelay, fill, iterations, iterationStart } = this.getComputedTiming();
    return { delay, direction, duration, easing, endDelay, fill, iterations, iterationStart };
  }
}

export class Animation extends EventTarget {
  #handle;
  #finished = null;
  #settled = "running";
  id = "";
  pending = false;
  timeline = timeline;
  ready = Promise.resolve(this);

  constructor(handle) {
    super();
    this.#handle = handle;
    this.effect = new KeyframeEffect(handle);
  }

  get [Symbol.toStringTag]() { return this.constructor.name; }
  get state() { return stateOf(this.#handle); }
  get playState() { return this.state.playState; }
  get currentTime() { return this.state.timing.localTime; }
  set currentTime(milliseconds) {
    if (milliseconds === null) throw new TypeError("the time cannot be unset");
    this.#control("seek", Number(milliseconds));
  }

  get playbackRate() { return this.state.playbackRate; }
  set playbackRate(rate) { this.#control("setRate", rate); }

  get startTime() {
    const { playState, playbackRate, timing } = this.state;
    return ["idle", "paused"].includes(playState) ? null : timeline.currentTime - timing.localTime / playbackRate;
  }

  set startTime(milliseconds) {
    if (milliseconds === null) {
      this.pause();
      return;
    }
    if (this.playState !== "running") this.#control("play");
    this.currentTime = (timeline.currentTime - milliseconds) * this.playbackRate;
  }

  get finished() {
    this.#finished ??= Promise.withResolvers();
    if (this.playState === "finished") this.#finished.resolve(this);
    return this.#finished.promise;
  }

  play() { this.#control("play"); }
  pause() { this.#control("pause"); }
  reverse() { this.#control("reverse"); }
  finish() { this.#control("finish"); }
  cancel() { this.#control("cancel"); }
  commitStyles() { host.commitStyles(this.#handle); }

  #control(action, number = 0) {
    refusedAs("InvalidStateError", () => host.controlAnimation(this.#handle, action, number));
    if (this.#finished) this.#settlePromise(this.playState);
  }

  #settlePromise(playState) {
    if (playState === "finished") {
      this.#finished.resolve(this);
      this.#finished.isResolved = true;
    } else if (playState === "idle") {
      this.#finished.promise.catch(() => {});
      this.#finished.reject(new DOMException("the animation was cancelled", "AbortError"));
    }
    if (playState === "idle" || (playState !== "finished" && this.#finished.isResolved)) this.#finished = null;
  }

  // The steps by which a frame tells of a new play state.
  settle() {
    const { playState } = this;
    if (playState === this.#settled) return [];
    this.#settled = playState;
    if (this.#finished) this.#settlePromise(playState);
    const type = { finished: "finish", idle: "cancel" }[playState];
    return type ? [() => this.dispatchEvent(new Event(type))] : [];
  }

  get isIdle() { return this.#settled === "idle"; }
}

export class CSSAnimation extends Animation {
  get animationName() { return this.state.name; }
}

export class CSSTransition extends Animation {
  get transitionProperty() { return this.state.name; }
}

function eventOf({ type, name, iteration, ...init }) {
  if (type.startsWith("transition")) return new TransitionEvent(type, { ...init, propertyName: name, bubbles: true });
  if (type.startsWith("animation")) return new AnimationEvent(type, { ...init, animationName: name, bubbles: true });
  return new TimeEvent(type, { detail: iteration });
}

frameSources.push(() => {
  const events = JSON.parse(host.takeEvents()).map(init => () => wrap(init.element).dispatchEvent(eventOf(init)));
  return [...animations.flatMap(animation => (animation.isIdle ? [] : animation.settle())), ...events];
});

// Turns `{ scale: [1, 2] }` into `[{ offset: 0, scale: 1 }, { offset: 1, scale: 2 }]`.
function keyframeList(keyframes) {
  if (keyframes == null || Symbol.iterator in keyframes) return [...(keyframes ?? [])];
  const { offset, easing, composite, ...properties } = keyframes;
  const byOffset = new Map();
  for (const [key, values] of Object.entries(properties)) {
    [values].flat().forEach((value, index, { length }) => {
      const at = length > 1 ? index / (length - 1) : 1;
      byOffset.set(at, { ...byOffset.get(at), [key]: value });
    });
  }
  const cycled = (values, index) => [values].flat()[index % [values].flat().length];
  return [...byOffset].sort(([a], [b]) => a - b).map(([at, values], index) => ({
    ...values,
    offset: [offset].flat()[index] ?? at,
    easing: cycled(easing, index),
    composite: cycled(composite, index),
  }));
}

export function animate(element, keyframes, options) {
  const timing = typeof options === "object" ? options ?? {} : { duration: options };
  const animation = wrapAnimation(host.animate(element, timing.pseudoElement ?? "", JSON.stringify({
    ...timing,
    duration: Number(timing.duration) || 0,
    // JSON has no infinity.
    iterations: String(timing.iterations ?? 1),
    keyframes: keyframeList(keyframes).map(({ offset, easing, composite, ...values }) => ({
      offset,
      easing,
      composite,
      values: Object.entries(values).map(([key, value]) => [propertyName(key), String(value)]),
    })),
  })));
  animation.id = timing.id ?? "";
  return animation;
}

export const animationsOf = (element, withPseudos) => host.animations(element, withPseudos).map(wrapAnimation);
