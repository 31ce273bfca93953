// Timers and frames on a virtual clock, which jumps to whatever is due next.
//
// As in a browser, a frame follows every task that may have changed something, and frames go on
// while the engine needs them. Each sends the events of animations, and then runs the callbacks
// of requestAnimationFrame().

import { guarded } from "events.js";
import { host } from "host.js";

const FRAME_MS = 16;
// A page that is still busy after this long is taken never to finish.
const LIMIT_MS = 120_000;

const timeouts = new Map();
const frameCallbacks = new Map();
// What is left of the current frame. Promise reactions run between any two of these.
const steps = [];
let lastId = 0;
let now = 0;
let lastFrame = 0;
let mayHaveChanged = true;

// Functions that give the steps with which each frame starts.
export const frameSources = [];

// The document has one timeline, which SVG's pauseAnimations() and setCurrentTime() also act on.
export const timeline = { currentTime: 0, isPaused: false };

const add = (map, value) => (map.set(++lastId, value), lastId);

export const timers = {
  setTimeout: (callback, delay = 0, ...args) =>
    add(timeouts, { due: now + Math.max(Number(delay) || 0, 0), callback: () => callback(...args) }),
  clearTimeout: id => void timeouts.delete(id),
  requestAnimationFrame: callback => add(frameCallbacks, callback),
  cancelAnimationFrame: id => void frameCallbacks.delete(id),
  performance: { now: () => now },
};

function advanceTo(time) {
  if (time > now && !timeline.isPaused) host.setTime((timeline.currentTime += time - now));
  now = time;
}

function runFrameCallback(id) {
  const callback = frameCallbacks.get(id);
  frameCallbacks.delete(id);
  callback?.(now);
}

function startFrame() {
  steps.push(...frameSources.flatMap(source => source()));
  mayHaveChanged = steps.length > 0 || frameCallbacks.size > 0;
  // Those that the events' listeners ask for still belong to this frame.
  steps.push(() => steps.push(...[...frameCallbacks.keys()].map(id => () => runFrameCallback(id))));
}

// Runs the task that is due first. Returns whether there was one.
export function runNextTask() {
  if (steps.length > 0) {
    guarded(steps.shift());
    return true;
  }
  const [id, timeout] = [...timeouts].reduce((first, next) => (next[1].due < first[1].due ? next : first), [0, { due: Infinity }]);
  const needsFrame = mayHaveChanged || frameCallbacks.size > 0 || (!timeline.isPaused && host.needsFrame());
  const frame = needsFrame ? Math.max(lastFrame + FRAME_MS, Math.ceil(now / FRAME_MS) * FRAME_MS) : Infinity;
  if (Math.min(frame, timeout.due) > LIMIT_MS) return false;
  advanceTo(Math.min(frame, timeout.due));
  if (timeout.due <= frame) {
    timeouts.delete(id);
    mayHaveChanged = true;
    guarded(timeout.callback);
  } else {
    lastFrame = frame;
    guarded(startFrame);
  }
  return true;
}
