// The set-up file in the test runners that it is for.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const path = relative => fileURLToPath(new URL(relative, import.meta.url));
const jest = { rootDir: path("runners"), testEnvironment: "jsdom", transform: {}, setupFiles: [path("../dist/setup.js")] };
const RUNS = {
  "Jest with jsdom": [path("../node_modules/jest/bin/jest.js"), "--config", JSON.stringify(jest)],
  "Vitest with jsdom": [path("../node_modules/vitest/vitest.mjs"), "run", "--environment", "jsdom"],
  "Vitest with happy-dom": [path("../node_modules/vitest/vitest.mjs"), "run", "--environment", "happy-dom"],
};

for (const [name, command] of Object.entries(RUNS)) {
  test(name, () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: path("runners"), encoding: "utf8", env: { ...process.env, NO_COLOR: "1" } });
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout + stderr, /Tests:? +1 passed/);
  });
}
