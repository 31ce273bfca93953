// A table helper for SMIL. Needs tables.js, and an `svg` element in the page.
"use strict";

// The document's timeline begins with the load event.
const timeline_started = new Promise(resolve => addEventListener("load", () => setTimeout(resolve)));

// Rows are [attributes of the animation or a list of them, seconds, expected animVal as one matrix].
// `target` gives the animated element's tag, its transform attribute and that attribute's value.
function test_smil(tag, rows, target = {}) {
  const { element = "g", attribute = "transform", base = "" } = target;
  for (const [attributes, seconds, expected] of rows) {
    promise_test(async t => {
      await timeline_started;
      const svg = document.querySelector("svg");
      svg.pauseAnimations();
      svg.setCurrentTime(0);
      const animated = add_svg(t, element, { id: "animated", [attribute]: base });
      for (const own of [attributes].flat()) {
        add_svg(t, tag, { attributeName: attribute, dur: "4s", ...own }, own.href ? svg : animated);
      }
      svg.setCurrentTime(seconds);
      const product = Array.from(animated[attribute].animVal)
        .reduce((matrix, item) => matrix.multiply(item.matrix), svg.createSVGMatrix());
      assert_matrix(product, expected);
    }, `${tag} ${JSON.stringify(attributes)} on <${element} ${attribute}="${base}"> at ${seconds}s`);
  }
}
