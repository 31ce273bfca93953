// Measuring SVG, and its transform lists.

import assert from "node:assert/strict";

import { box, inEachDom } from "./support.mjs";

const IMAGE = `<svg width="200" height="200" viewBox="0 0 100 100" style="display: block; margin: 7px">
  <g transform="translate(10 20) rotate(90)"><rect x="1" y="2" width="30" height="40"></rect></g></svg>`;
const entries = ({ a, b, c, d, e, f }) => [a, b, c, d, e, f];

inEachDom("boxes and matrices", IMAGE, ({ $ }) => {
  assert.deepEqual(box($("g").getBBox()), [1, 2, 30, 40]);
  assert.deepEqual(entries($("rect").getCTM()), [0, 2, -2, 0, 20, 40]);
  assert.deepEqual(entries($("rect").getScreenCTM()), [0, 2, -2, 0, 27, 47]);
  const { x, y } = Object.assign($("svg").createSVGPoint(), { x: 27, y: 49 }).matrixTransform($("g").getScreenCTM().inverse());
  assert.deepEqual([x, y], [1, 0]);
});

inEachDom("transform.baseVal is live both ways", IMAGE, ({ window, $ }) => {
  const list = $("g").transform.baseVal;
  assert.deepEqual([list.length, list[1].type, list[1].angle], [2, window.SVGTransform.SVG_TRANSFORM_ROTATE, 90]);
  const removed = list.removeItem(1);
  list[0].setScale(2, 3);
  removed.setSkewX(1);
  assert.equal($("g").getAttribute("transform"), "scale(2 3)");
  list.appendItem($("svg").createSVGTransform()).matrix.e = 5;
  assert.deepEqual(entries(list.consolidate().matrix), [2, 0, 0, 3, 10, 0]);
  assert.deepEqual(entries($("rect").getCTM()), [4, 0, 0, 6, 20, 0]);
  $("g").setAttribute("transform", "nonsense");
  assert.equal(list.numberOfItems, 0);
  assert.throws(() => list.getItem(0), { name: "IndexSizeError" });
  assert.throws(() => $("g").transform.animVal.clear(), { name: "NoModificationAllowedError" });
});
