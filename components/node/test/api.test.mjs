// The package's own API.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import * as swivel from "swivel-css";

const { Document } = swivel;
const SPINNER = `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="4" height="2">
  <animateTransform attributeName="transform" type="translate" to="10" from="0" dur="1s"/>
  <animate attributeName="width" from="4" to="8" dur="1s"/></rect></svg>`;

test("require and import give the same things", () => {
  assert.deepEqual({ ...createRequire(import.meta.url)("swivel-css") }, { ...swivel });
});

test("single values", () => {
  assert.equal(swivel.specified("rotate", "z 1turn"), "1turn");
  assert.equal(swivel.resolved("transform", "translate(50%, 1em)", { width: 30, fontSize: 10 }), "matrix(1, 0, 0, 1, 15, 10)");
  assert.equal(swivel.attribute("scale(2)"), "matrix(2, 0, 0, 2, 0, 0)");
  assert.equal(swivel.interpolate("scale", null, "3", 0.5, { underlying: "2", toComposite: "add" }), "4");
});

test("errors have their place", () => {
  assert.throws(() => swivel.specified("transform", "scale(2) rotate(1px)"), { name: "SwivelError", line: 1, column: 17 });
  assert.throws(() => swivel.attribute("scale("), { name: "SwivelError" });
  assert.throws(() => Document.parse("<a>\n <b c></a>", { format: "xml" }), { code: "malformed", line: 2, column: 6, message: /^<input>:2:6: / });
  assert.throws(() => Document.open("missing.html"), { code: "io", file: "missing.html" });
  assert.throws(() => Document.parse("<div>".repeat(5000)), { code: "limit" });
  assert.throws(() => Document.parse("<p>").select("p >"), { name: "SwivelError", line: 1 });
  assert.throws(() => (Document.parse("<p>").time = NaN), { name: "SwivelError" });
  assert.throws(() => Document.parse("<p>").render({ scale: 1e6 }), { code: "limit" });
});

test("a file with its sheets", context => {
  const folder = mkdtempSync(join(tmpdir(), "swivel-"));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "a.css"), "div { margin: 0; width: 40px; height: 20px; rotate: 90deg; scale: big } div::after { content: ''; scale: 2 }");
  writeFileSync(join(folder, "a.html"), "<!DOCTYPE html><link rel=stylesheet href=/a.css><body style=margin:0><div id=a></div>");
  const document = Document.open(join(folder, "a.html"), { root: folder });
  const [div] = document.select("#a");
  assert.deepEqual([div.tag, div.rect, div.matrix], ["div", [10, -10, 20, 40], [0, 1, -1, 0, 30, -10]]);
  assert.deepEqual(div.corners, [[30, -10], [30, 30], [10, 30], [10, -10]]);
  assert.deepEqual([div.style("width"), div.style("unheard-of"), div.pseudo("::after").style("scale"), div.pseudo("::before")], ["40px", null, "2", null]);
  assert.deepEqual(document.at(20, 25).map(({ tag }) => tag), ["div", "html"]);
  assert.ok(div.explain().findings.some(({ code }) => code === "invalid"));
  assert.deepEqual(document.warnings.map(({ file, line }) => [file, line]), [[join(folder, "a.css"), 1]]);
});

test("time, baking and rendering", () => {
  const document = Document.parse(SPINNER, { viewport: { width: 20, height: 10 } });
  const [rect] = document.select("rect");
  document.time = 500;
  assert.deepEqual([rect.ctm, rect.fillBox], [[1, 0, 0, 1, 5, 0], [0, 0, 6, 2]]);
  const still = document.bake({ still: true }).bytes;
  assert.deepEqual(Document.parse(still).select("svg *").map(it => it.rect), [[5, 0, 6, 2]]);
  const png = Buffer.from(document.render({ scale: 2 }).bytes);
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)], ["PNG", 40, 20]);
});

test("a string is not decoded a second time", () => {
  const [element] = Document.parse("<meta charset=windows-1251><p id=ж>").select("p");
  assert.equal(element.id, "ж");
});
