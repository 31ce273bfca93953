// The answers follow every change of the document at once.

import assert from "node:assert/strict";
import { test } from "node:test";

import { box, inEachDom, page } from "./support.mjs";

inEachDom("attributes, nodes and text", "<style>.big { scale: 2 } p:empty { scale: 3 } p + p { scale: 4 }</style><p id=a>x</p>", ({ document, $, style }) => {
  const live = style("#a");
  assert.equal(live.scale, "none");
  $("#a").className = "big";
  assert.equal(live.scale, "2");
  $("#a").removeAttribute("class");
  $("#a").firstChild.data = "";
  assert.equal(live.scale, "3");
  $("#a").textContent = "y";
  $("#a").before(document.createElement("p"));
  assert.equal(live.scale, "4");
  $("style").textContent = "#a { scale: 5 }";
  assert.equal(live.scale, "5");
  $("style").remove();
  assert.equal(live.scale, "none");
});

inEachDom("what changed outside the document", "<div id=a><b id=b></b></div>", ({ document, $ }) => {
  const [outer, inner] = [$("#a"), $("#b")];
  assert.deepEqual(box(outer.getBoundingClientRect()), [0, 0, 800, 0]);
  outer.remove();
  assert.deepEqual(box(outer.getBoundingClientRect()), [0, 0, 0, 0]);
  inner.setAttribute("style", "display: block; height: 7px");
  document.body.append(outer);
  assert.deepEqual(box(outer.getBoundingClientRect()), [0, 0, 800, 7]);
});

inEachDom("rules that a script inserts, edits and deletes", "<style></style><p></p>", ({ $, style }) => {
  const { sheet } = $("style");
  assert.equal(style("p").rotate, "none");
  sheet.insertRule("p { rotate: 0.25turn }");
  assert.equal(style("p").rotate, "90deg");
  sheet.insertRule("p { rotate: 1deg }", 1);
  assert.equal(style("p").rotate, "1deg");
  sheet.cssRules[1].style.setProperty("transform", "scale(2)");
  assert.equal(style("p").transform, "matrix(2, 0, 0, 2, 0, 0)");
  sheet.deleteRule(1);
  assert.deepEqual([style("p").rotate, style("p").transform], ["90deg", "none"]);
});

inEachDom("shadow roots, closed ones too", "<div id=host><p id=light></p></div>", ({ window, document, $ }) => {
  assert.equal($("#host").offsetHeight, 0);
  const root = $("#host").attachShadow({ mode: "closed" });
  root.innerHTML = "<style>::slotted(p) { margin: 0; height: 5px } div { height: 20px; scale: 2 }</style><div></div><slot></slot>";
  assert.equal(window.getComputedStyle(root.querySelector("div")).scale, "2");
  assert.deepEqual(box($("#light").getBoundingClientRect()), [0, 20, 800, 5]);
  root.querySelector("div").style.height = "30px";
  assert.equal($("#light").offsetTop, 30);
  assert.equal(document.elementFromPoint(5, 5), $("#host"));
  assert.equal(root.elementFromPoint(5, 5), root.querySelector("div"));
});

test("adopted sheets", () => {
  const { window, document, $, swivel } = page("happy-dom", "<div></div>");
  const [sheet, root] = [new window.CSSStyleSheet(), $("div").attachShadow({ mode: "open" })];
  const scale = () => window.getComputedStyle($("div")).scale;
  sheet.replaceSync(":host { scale: 2 } body > div { scale: 4 }");
  root.adoptedStyleSheets = [sheet];
  assert.equal(scale(), "2");
  sheet.insertRule(":host { scale: 3 }", 2);
  assert.equal(scale(), "3");
  document.adoptedStyleSheets = [sheet];
  assert.equal(scale(), "4");
  swivel.uninstall();
});

const STATES = `<style>:checked { scale: 2 } :focus { rotate: 1deg } form:focus-within { scale: 3 } a:hover { scale: 4 }</style>
  <form><input id=a type=radio name=r checked><input id=b type=radio name=r></form><a></a>`;

inEachDom("focus, checkedness and forced states", STATES, ({ $, style, swivel }) => {
  assert.deepEqual([style("#a").scale, style("#b").scale], ["2", "none"]);
  $("#b").click();
  assert.deepEqual([style("#a").scale, style("#b").scale], ["none", "2"]);
  $("#a").focus();
  assert.deepEqual([style("#a").rotate, style("form").scale], ["1deg", "3"]);
  $("#a").blur();
  assert.deepEqual([style("#a").rotate, style("form").scale], ["none", "none"]);
  swivel.forceState($("a"), { hover: true });
  assert.equal(style("a").scale, "4");
});

inEachDom("the viewport", "<div style='translate: 10vw'></div>", ({ window, style }) => {
  assert.equal(style("div").translate, "80px");
  window.innerWidth = 400;
  assert.equal(style("div").translate, "40px");
});

const CLOCK = `<style>@keyframes turn { to { rotate: 90deg } } #a { animation: turn 1s linear 2 }
  #b { transition: scale 400ms linear } #b.big { scale: 3 }</style><div id=a></div><div id=b></div>`;

inEachDom("the clock and its events", CLOCK, ({ document, $, style, swivel }) => {
  const seen = [];
  for (const type of ["animationstart", "animationiteration", "animationend", "transitionrun", "transitionend"]) {
    document.addEventListener(type, event => seen.push(`${type} ${event.animationName ?? event.propertyName} ${event.elapsedTime}`));
  }
  assert.deepEqual([swivel.time, style("#a").rotate], [null, "none"]);
  swivel.setTime(500);
  assert.equal(style("#a").rotate, "45deg");
  $("#b").className = "big";
  swivel.advance(200);
  assert.equal(style("#b").scale, "2");
  swivel.advance(500);
  swivel.advance(800);
  assert.deepEqual(seen, ["animationstart turn 0", "transitionrun scale 0", "transitionend scale 0.4", "animationiteration turn 1", "animationend turn 2"]);
});

/** A linear congruential generator, so that every run makes the same changes. */
function seeded(seed) {
  return limit => (seed = (seed * 48271) % 2147483647) % limit;
}

const ORDER_SENSITIVE = "<style>div { padding: 1px } div:nth-child(odd) { padding-left: 3px } .c div { padding-top: 5px }</style>";

test("after any changes, the answers are those of a fresh copy", () => {
  const rects = ({ document }) => Array.from(document.querySelectorAll("div"), div => box(div.getBoundingClientRect()));
  for (let seed = 1; seed <= 20; seed++) {
    const [random, changed] = [seeded(seed * 7919), page("jsdom", ORDER_SENSITIVE)];
    const nodes = Array.from({ length: 12 }, () => changed.document.createElement("div"));
    for (let step = 0; step < 80; step++) {
      const [node, parent] = [nodes[random(12)], nodes[random(16)] ?? changed.document.body];
      const action = random(8);
      if (action === 0) node.remove();
      else if (action === 1) node.classList.toggle("c");
      else if (action === 2) rects(changed);
      else if (!node.contains(parent)) parent.insertBefore(node, parent.children[random(4)] ?? null);
    }
    assert.deepEqual(rects(changed), rects(page("jsdom", changed.document.body.innerHTML)), `seed ${seed}`);
  }
});
