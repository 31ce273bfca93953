// Prints the package's speed in jsdom as ratios from this run.
// Usage: node tools/bench.mjs PAGE.html

import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

import { JSDOM, VirtualConsole } from "jsdom";
import { install } from "swivel-css/dom";

const file = resolve(process.argv[2]);
const median = times => times.toSorted((a, b) => a - b)[times.length >> 1];

function time(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The page with its local sheets written out, so that both sides have them, and its body `copies` times. */
function load(copies) {
  const { window } = new JSDOM(readFileSync(file), { virtualConsole: new VirtualConsole() });
  const { document } = window;
  for (const link of document.querySelectorAll("link[rel=stylesheet]:not([href*='//'])")) {
    const textContent = readFileSync(resolve(dirname(file), link.getAttribute("href").split("?")[0]), "utf8");
    link.replaceWith(Object.assign(document.createElement("style"), { textContent }));
  }
  document.body.innerHTML = document.body.innerHTML.repeat(copies);
  return window;
}

/** Installing, copying the document, styling and layout are all in the time. */
function readAll(withSwivel) {
  const window = load(1);
  const elements = [...window.document.querySelectorAll("*")];
  return time(() => {
    if (withSwivel) install(window);
    return elements.map(element => window.getComputedStyle(element).transform);
  });
}

const transform = (window, element) => window.getComputedStyle(element).transform;
const rectangle = (_, element) => element.getBoundingClientRect();
const CHANGES = {
  "set `transform`, read it": [(element, step) => (element.style.transform = `translateX(${step}%)`), transform],
  "set `transform`, read the rectangle": [(element, step) => (element.style.transform = `rotate(${step}deg)`), rectangle],
  "toggle a class, read `transform`": [element => element.classList.toggle("rotated"), transform],
  "insert an element, read `transform`": [element => element.replaceChildren(element.cloneNode()), transform],
  "set `width`, read the rectangle": [(element, step) => (element.style.width = `${step}px`), rectangle],
};

function changeAndRead(window, change, read) {
  const element = window.document.body.appendChild(window.document.createElement("div"));
  return median(Array.from({ length: 51 }, (_, step) => time(() => [change(element, step), read(window, element)])));
}

const row = (work, a, b) => console.log(`| ${work} | ${+a.toPrecision(3)} ms | ${+b.toPrecision(3)} ms | ${(b / a).toFixed(1)}× |`);
const [small, large] = [load(1), load(10)];
const rounds = [1, 2, 3].map(() => [readAll(true), readAll(false)]);
console.log("| Work | With Swivel | Plain jsdom | Ratio |\n| --- | --- | --- | --- |");
row(`\`transform\` of all ${small.document.querySelectorAll("*").length} elements`, ...[0, 1].map(side => median(rounds.map(round => round[side]))));
console.log("\n| Change and read | The page | Ten times the page | Ratio |\n| --- | --- | --- | --- |");
for (const window of [small, large]) {
  install(window);
  // Otherwise the first page would pay for compiling the code.
  for (const steps of Object.values(CHANGES)) changeAndRead(window, ...steps);
}
for (const [work, steps] of Object.entries(CHANGES)) row(work, changeAndRead(small, ...steps), changeAndRead(large, ...steps));
