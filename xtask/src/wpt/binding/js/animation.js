// element.animate() and Animation. This only brings the arguments into one shape.

import { timers } from "clock.js";
import { host } from "host.js";
import { propertyName } from "style.js";

const animations = [];
const wrapAnimation = handle => (animations[handle] ??= new Animation(handle));

export class Animation {
  #handle;

  constructor(handle) {
    this.#handle = handle;
  }

  get currentTime() { return host.animationTime(this.#handle) ?? null; }
  set currentTime(milliseconds) { host.seekAnimation(this.#handle, milliseconds); }
  get playState() { return host.playState(this.#handle); }
  get ready() { return Promise.resolve(this); }

  get finished() {
    return new Promise(resolve => {
      const isOver = () => ["finished", "idle"].includes(this.playState);
      const poll = () => (isOver() ? resolve(this) : timers.requestAnimationFrame(poll));
      poll();
    });
  }

  play() { host.controlAnimation(this.#handle, "play"); }
  pause() { host.controlAnimation(this.#handle, "pause"); }
  finish() { host.controlAnimation(this.#handle, "finish"); }
  cancel() { host.controlAnimation(this.#handle, "cancel"); }
  commitStyles() { host.commitStyles(this.#handle); }
}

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
  const timing = typeof options === "object" ? options : { duration: options };
  return wrapAnimation(host.animate(element, JSON.stringify({
    ...timing,
    // JSON has no infinity.
    iterations: String(timing.iterations ?? 1),
    keyframes: keyframeList(keyframes).map(({ offset, easing, composite, ...values }) => ({
      offset,
      easing,
      composite,
      values: Object.entries(values).map(([key, value]) => [propertyName(key), String(value)]),
    })),
  })));
}

export const animationsOf = element => host.animations(element).map(wrapAnimation);
