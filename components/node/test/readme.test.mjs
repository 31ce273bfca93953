// The README's examples print what their comments say.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const cwd = new URL("..", import.meta.url);
const examples = Array.from(readFileSync(new URL("README.md", cwd), "utf8").matchAll(/```js\n([^]*?)```/g), ([, code]) => code);

test("the README's examples", () => {
  assert.equal(examples.length, 3);
  for (const input of examples) {
    const expected = Array.from(input.matchAll(/^console\.log.*; \/\/ (.*\n)/gm), ([, line]) => line).join("");
    assert.equal(execFileSync(process.execPath, ["--input-type=module"], { cwd, input, encoding: "utf8" }), expected);
  }
});
