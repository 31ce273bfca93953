// Runs `css/geometry` of a web-platform-tests checkout in jsdom, and lists what fails.
// Usage: node tools/wpt.mjs CHECKOUT

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { JSDOM, VirtualConsole } from "jsdom";
import { install } from "swivel-css/dom";

const [checkout] = process.argv.slice(2);
const folder = join(checkout, "css/geometry");
const PASS = 0;

/** The page with its scripts written out, and a report that calls `window.finish`. */
function selfContained(name) {
  const script = source =>
    source.endsWith("testharnessreport.js")
      ? "setup({ output: false }); add_completion_callback(finish);"
      : readFileSync(join(source.startsWith("/") ? checkout : folder, source), "utf8").replaceAll("</script", "<\\/script");
  return readFileSync(join(folder, name), "utf8").replace(/<script src=["']?([^"'>]+)["']?>/g, (_, source) => `<script>${script(source)}`);
}

let [passed, failed] = [0, 0];
for (const name of readdirSync(folder).filter(file => file.endsWith(".html"))) {
  const [tests, harness] = await new Promise(resolve => {
    const finish = (...results) => resolve(results);
    const beforeParse = window => install(Object.assign(window, { finish }));
    return new JSDOM(selfContained(name), { runScripts: "dangerously", beforeParse, virtualConsole: new VirtualConsole() });
  });
  const failures = tests.filter(({ status }) => status !== PASS);
  console.log(`${name}: ${tests.length - failures.length} of ${tests.length}${harness.message ? `; it stopped with: ${harness.message}` : ""}`);
  for (const message of new Set(failures.map(test => test.message))) console.log(`    ${message}`);
  passed += tests.length - failures.length;
  failed += failures.length;
}
console.log(`${passed} passed, ${failed} failed`);
