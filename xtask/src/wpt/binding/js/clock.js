// Timers and frames on a virtual clock, which jumps to whatever is due next.

import { guarded } from "events.js";
import { host } from "host.js";

const FRAME_MS = 16;
// A page that is still busy after this long is taken never to finish.
const LIMIT_MS = 120_000;

const tasks = new Map();
let lastId = 0;
let now = 0;

// The document has one timeline, which SVG's pauseAnimations() and setCurrentTime() also act on.
export const timeline = {
  currentTime: 0,
  isPaused: false,
  seek(milliseconds) {
    this.currentTime = milliseconds;
    host.setTime(milliseconds);
  },
};

function schedule(due, callback) {
  tasks.set(++lastId, { due, callback });
  return lastId;
}

const cancel = id => void tasks.delete(id);

export const timers = {
  setTimeout: (callback, delay, ...args) => schedule(now + Math.max(Number(delay) || 0, 0), () => callback(...args)),
  requestAnimationFrame: callback => schedule(now - (now % FRAME_MS) + FRAME_MS, () => callback(now)),
  clearTimeout: cancel,
  cancelAnimationFrame: cancel,
  performance: { now: () => now },
};

// Runs the task that is due first. Returns whether there was one.
export function runNextTask() {
  if (tasks.size === 0) return false;
  const [id, { due, callback }] = [...tasks].reduce((first, next) => (next[1].due < first[1].due ? next : first));
  if (due > LIMIT_MS) return false;
  tasks.delete(id);
  if (due > now && !timeline.isPaused) timeline.seek(timeline.currentTime + due - now);
  now = due;
  guarded(callback);
  return true;
}
