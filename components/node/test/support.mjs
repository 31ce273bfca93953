// Runs a test in each DOM.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Window } from "happy-dom";
import { JSDOM } from "jsdom";
import { install } from "swivel-css/dom";

const DOMS = {
  jsdom: markup => new JSDOM(markup).window,
  "happy-dom"(markup) {
    const window = new Window();
    window.document.write(markup);
    return window;
  },
};

/** A page without margins in a viewport of 800 × 600, with no installed fonts. */
export function page(dom, body, options = {}) {
  const window = DOMS[dom](`<!DOCTYPE html><html><head></head><body style="margin: 0">${body}</body></html>`);
  Object.assign(window, { innerWidth: 800, innerHeight: 600 });
  const swivel = install(window, { systemFonts: false, ...options });
  const { document } = window;
  const $ = selector => document.querySelector(selector);
  return { window, document, swivel, $, style: (selector, pseudo) => window.getComputedStyle($(selector), pseudo) };
}

export function inEachDom(name, body, run) {
  for (const dom of Object.keys(DOMS)) {
    test(`${name} (${dom})`, async () => {
      const context = page(dom, body);
      try {
        await run(context);
      } finally {
        context.swivel.uninstall();
      }
    });
  }
}

export const box = ({ x, y, width, height }) => [x, y, width, height];

export function assertNear(actual, expected, tolerance = 1e-6) {
  const isNear = actual.length === expected.length && expected.every((number, at) => Math.abs(actual[at] - number) <= tolerance);
  assert.ok(isNear, `[${actual}] is not within ${tolerance} of [${expected}]`);
}
