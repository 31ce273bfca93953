// A table helper for the events of animations and transitions. Needs tables.js.
"use strict";

const next_frames = () => new Promise(resolve => requestAnimationFrame(() => requestAnimationFrame(resolve)));

// Rows are [a box's style, steps that change the box, its events with their elapsed times].
// Frames pass after each step.
function test_events(prefix, types, rows) {
  rows.forEach(([style, steps, expected], index) => promise_test(async t => {
    const box = add_box(t, style), events = [];
    for (const type of types) {
      box.addEventListener(prefix + type, event => events.push(`${type} ${Math.round(event.elapsedTime)}`));
    }
    await next_frames();
    for (const step of steps) {
      step(box);
      await next_frames();
    }
    assert_equals(events.join(", "), expected);
  }, `${index + 1}. ${style} sends ${expected}`));
}
