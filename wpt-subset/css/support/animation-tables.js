// Table helpers for animated values. Needs tables.js.
"use strict";

// An easing function whose output is `progress` when its input is one half.
const easing_through = progress => `linear(0, ${progress}, 1)`;

const keyframe_key = property => property.replace(/-(.)/g, (_, letter) => letter.toUpperCase());

function hold_halfway(element, keyframes, easing = "linear") {
  const animation = element.animate(keyframes, { duration: 2e6, easing });
  animation.pause();
  animation.currentTime = 1e6;
}

// The three ways to put `box` at `progress` between two values.
const ANIMATION_METHODS = {
  "element.animate"(t, box, property, from, to, progress) {
    hold_halfway(box, { [keyframe_key(property)]: [from, to] }, easing_through(progress));
  },
  "@keyframes"(t, box, property, from, to, progress) {
    add_sheet(t, `@keyframes pair { from { ${property}: ${from} } to { ${property}: ${to} } }`);
    box.style.animation = `pair 2000s -1000s paused ${easing_through(progress)}`;
  },
  transition(t, box, property, from, to, progress) {
    box.style.setProperty(property, from);
    getComputedStyle(box).getPropertyValue(property);
    box.style.transition = `${property} 2000s -1000s allow-discrete ${easing_through(progress)}`;
    box.style.setProperty(property, to);
  },
};

// `expected` may be any value of the property: it is resolved on a second block.
function assert_resolves_like(t, box, property, expected) {
  assert_true(CSS.supports(property, expected), "the expected value is valid");
  const [actual, wanted] = [box, add_box(t, `${property}: ${expected}`)]
    .map(element => getComputedStyle(element).getPropertyValue(property));
  assert_close(actual, wanted);
}

// Rows are [from, to, progress, expected].
function test_interpolations(property, rows) {
  for (const [from, to, progress, expected] of rows) {
    for (const [method, start] of Object.entries(ANIMATION_METHODS)) {
      test(t => {
        const box = add_box(t);
        start(t, box, property, from, to, progress);
        assert_resolves_like(t, box, property, expected);
      }, `${method}: ${property} from ${from} to ${to} at ${progress}`);
    }
  }
}

// Rows are [underlying value, animated value, expected].
function test_compositions(property, composite, rows) {
  for (const [underlying, value, expected] of rows) {
    test(t => {
      const box = add_box(t, `${property}: ${underlying}`);
      const keyframe = { [keyframe_key(property)]: value, composite };
      hold_halfway(box, [keyframe, keyframe]);
      assert_resolves_like(t, box, property, expected);
    }, `${property}: ${composite} ${value} onto ${underlying}`);
  }
}
