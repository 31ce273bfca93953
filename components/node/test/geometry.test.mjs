// DOMMatrix and its kin: https://drafts.fxtf.org/geometry/

import assert from "node:assert/strict";

import { assertNear, box, inEachDom } from "./support.mjs";

inEachDom("a matrix from a transform list", "", ({ window: { DOMMatrix } }) => {
  assert.equal(`${new DOMMatrix("translate(1in, 2px) rotate(90deg)")}`, "matrix(0, 1, -1, 0, 96, 2)");
  assert.deepEqual([new DOMMatrix("scale(2)").is2D, new DOMMatrix("translateZ(0)").is2D], [true, false]);
  for (const text of ["translateX(0em)", "translateX(calc(1px + 5%))", "inherit", " "]) {
    assert.throws(() => new DOMMatrix(text), { name: "SyntaxError" }, text);
  }
});

inEachDom("matrix arithmetic", "", ({ window: { DOMMatrix, DOMMatrixReadOnly, DOMPoint } }) => {
  const matrix = new DOMMatrixReadOnly().translate(10, 20, 30).rotate(10, 20, 30).scale3d(2).skewX(15);
  const written = new DOMMatrix("translate3d(10px, 20px, 30px) rotateZ(30deg) rotateY(20deg) rotateX(10deg) scale3d(2, 2, 2) skewX(15deg)");
  assertNear([...matrix.toFloat64Array()], [...written.toFloat64Array()]);
  const { x, y, z, w } = new DOMPoint(1, 2, 3).matrixTransform(matrix).matrixTransform(matrix.inverse());
  assertNear([x, y, z, w], [1, 2, 3, 1]);
  const singular = new DOMMatrix([0, 0, 0, 0, 0, 0]).invertSelf();
  assert.deepEqual([singular.a, singular.is2D], [NaN, false]);
  assert.throws(() => DOMMatrix.fromMatrix({ a: 1, m11: 2 }), { name: "TypeError" });
});

inEachDom("rectangles and quads", "", ({ window: { DOMRect, DOMQuad } }) => {
  const rect = new DOMRect(10, 20, -4, 5);
  assert.deepEqual(rect.toJSON(), { x: 10, y: 20, width: -4, height: 5, top: 20, right: 10, bottom: 25, left: 6 });
  assert.deepEqual(box(DOMQuad.fromRect(rect).getBounds()), [6, 20, 4, 5]);
});

const TURNED = `<div id=outer style="margin-left: 100px; width: 40px; height: 20px; rotate: 90deg; transform-origin: 0 0">
  <div id=inner style="padding: 1px; margin-left: 5px; height: 8px"></div></div>`;

inEachDom("box quads", TURNED, ({ $ }) => {
  const corners = options => $("#inner").getBoxQuads(options).flatMap(({ p1, p3 }) => [p1.x, p1.y, p3.x, p3.y]);
  assertNear(corners(), [100, 5, 90, 40]);
  assertNear(corners({ box: "content", relativeTo: $("#outer") }), [6, 1, 39, 9]);
});

inEachDom("scrolling moves boxes, and is announced", "<div style='overflow: auto; height: 10px'><p style='margin: 0; height: 30px'></p></div>", async ({ $ }) => {
  const announced = new Promise(resolve => $("div").addEventListener("scroll", resolve));
  $("div").scrollTop = 99;
  assert.deepEqual([$("div").scrollTop, $("p").getBoundingClientRect().top], [20, -20]);
  assert.equal((await announced).type, "scroll");
});
