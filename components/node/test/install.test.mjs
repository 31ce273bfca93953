// Installing, undoing it, and what falls through.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Window } from "happy-dom";
import { JSDOM } from "jsdom";
import { install } from "swivel-css/dom";

import { inEachDom, page } from "./support.mjs";

const STYLED = `<style>div { width: 200px; transform: translateX(50%); cursor: pointer; --gap: 4px }
  div::before { content: ""; rotate: 0.5turn }</style><div></div>`;

inEachDom("computed styles are a browser's, and the rest falls through", STYLED, ({ window, style }) => {
  assert.equal(style("div").transform, "matrix(1, 0, 0, 1, 100, 0)");
  assert.equal(style("div").webkitTransform, style("div").getPropertyValue("transform"));
  assert.deepEqual([style("div").transformOrigin, style("div")["margin-left"]], ["100px 0px", "0px"]);
  assert.equal(style("div").getPropertyValue("--gap"), "4px");
  assert.equal(style("div", "::before").rotate, "180deg");
  assert.equal(style("div", ":after").rotate, "none");
  assert.equal(style("div").cursor, "pointer");
  assert.ok(style("div") instanceof window.CSSStyleDeclaration);
  assert.throws(() => (style("div").scale = "2"), { name: "NoModificationAllowedError" });
});

inEachDom("CSS.supports", "", ({ window: { CSS } }) => {
  assert.deepEqual([CSS.supports("rotate", "x 1deg"), CSS.supports("(rotate: 1px)"), CSS.supports("display: grid")], [true, false, true]);
});

inEachDom("approximate answers are told", "<p style='float: left'>text</p><div style='position: absolute; inset: 0'></div>", ({ $, swivel }) => {
  assert.ok(swivel.approximate($("p")).fields.includes("client_rect"));
  assert.match(swivel.approximate($("p")).reasons[0].kind, /font/);
  assert.deepEqual(swivel.approximate($("div")), { fields: [], reasons: [] });
});

test("a sheet that cannot be had is a warning", () => {
  const { swivel } = page("jsdom", "<link rel=stylesheet href=https://example.invalid/a.css>");
  assert.match(swivel.warnings()[0].message, /a\.css.*only local files/);
});

test("uninstalling puts everything back", () => {
  const { window } = new JSDOM("<div style='height: 5px'></div>");
  const objects = [window, window.document, window.Element.prototype, window.HTMLElement.prototype, window.CSSStyleSheet.prototype];
  const members = () => objects.map(object => ({ ...Object.getOwnPropertyDescriptors(object) }));
  const [before, swivel] = [members(), install(window)];
  assert.equal(install(window), swivel);
  assert.equal(window.document.querySelector("div").offsetHeight, 5);
  swivel.uninstall();
  assert.equal(window.document.querySelector("div").offsetHeight, 0);
  assert.deepEqual(members(), before);
});

test("windows that share prototypes are independent", () => {
  const [first, second] = [1, 2].map(height => page("happy-dom", `<div style="height: ${height}px"></div>`));
  const plain = new Window().document;
  plain.body.innerHTML = "<div style='height: 3px'></div>";
  first.swivel.uninstall();
  assert.deepEqual([first.$("div"), second.$("div"), plain.querySelector("div")].map(div => div.offsetHeight), [0, 2, 0]);
  second.swivel.uninstall();
});
