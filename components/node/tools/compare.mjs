// Checks that HTML files give the same answers through jsdom as on the command line.
// Usage: node tools/compare.mjs SWIVEL FOLDER...

import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";

import { JSDOM, VirtualConsole } from "jsdom";
import { install } from "swivel-css/dom";

const [swivel, ...folders] = process.argv.slice(2);
const files = folders.flatMap(folder => readdirSync(folder, { recursive: true }).filter(name => name.endsWith(".html")).map(name => join(folder, name)));
const numbers = ({ x, y, width, height }) => [x + 0, y + 0, width, height];

/** jsdom leaves declarative shadow roots as templates. */
function attachShadowRoots(scope) {
  for (const template of scope.querySelectorAll("template[shadowrootmode]")) {
    const root = template.parentNode.attachShadow({ mode: template.getAttribute("shadowrootmode") });
    template.remove();
    root.append(template.content);
    attachShadowRoots(root);
  }
}

async function firstDifference({ file, elements }) {
  const { window } = await JSDOM.fromFile(file, { virtualConsole: new VirtualConsole() });
  install(Object.assign(window, { innerWidth: 800, innerHeight: 600 }));
  attachShadowRoots(window.document);
  const all = [...window.document.querySelectorAll("*")];
  const differences = elements.flatMap(({ index, tag, style, client_rect, fill_box }) => {
    const [element, computed] = [all[index], window.getComputedStyle(all[index])];
    const actual = {
      tag: element.localName,
      style: Object.fromEntries(Object.keys(style).map(name => [name, computed.getPropertyValue(name)])),
      client_rect: numbers(element.getBoundingClientRect()),
      fill_box: fill_box && numbers(element.getBBox()),
    };
    return isDeepStrictEqual(actual, { tag, style, client_rect, fill_box }) ? [] : [`${file}: element ${index} has ${JSON.stringify(actual)}`];
  });
  window.close();
  return differences[0];
}

const output = execFileSync(swivel, ["computed", "--json", "--select", "*", ...files], { encoding: "utf8", maxBuffer: 2 ** 30, stdio: "pipe" });
let failed = 0;
for (const line of output.trimEnd().split("\n")) {
  const difference = await firstDifference(JSON.parse(line));
  if (difference) console.log(difference);
  if (difference) failed++;
}
console.log(`${files.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
