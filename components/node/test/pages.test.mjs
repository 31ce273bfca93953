// Each page in `pages/` measures itself. `tools/record.mjs` wrote Chromium's results beside it.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { JSDOM } from "jsdom";
import { install } from "swivel-css/dom";

const folder = new URL("pages/", import.meta.url);
const TOLERANCE = 1;

function beforeParse(window) {
  Object.assign(window, { innerWidth: 800, innerHeight: 600 });
  install(window, { systemFonts: false });
}

for (const name of readdirSync(folder).filter(file => file.endsWith(".html"))) {
  test(`${name} is within ${TOLERANCE}px of Chromium`, async () => {
    const options = { runScripts: "dangerously", resources: "usable", beforeParse };
    const { window } = await JSDOM.fromFile(fileURLToPath(new URL(name, folder)), options);
    await once(window, "load");
    const expected = JSON.parse(readFileSync(new URL(name.replace(".html", ".json"), folder), "utf8"));
    const snap = (value, wanted) => (typeof value === "number" && Math.abs(value - wanted) <= TOLERANCE ? wanted : value);
    const measured = Object.entries(await window.measure()).map(([key, values]) => [key, Array.from(values, (value, at) => snap(value, expected[key][at]))]);
    assert.deepEqual(Object.fromEntries(measured), expected);
  });
}
