// Installs the tarball in an empty folder, and uses it there from CommonJS, ESM and TypeScript.
// Usage: node tools/installed.mjs TARBALL

import { execFileSync, execSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const cwd = mkdtempSync(join(tmpdir(), "swivel-installed-"));
const node = (...values) => execFileSync(process.execPath, values, { cwd, stdio: "inherit" });
const USER = `import { Document, type Rect } from "swivel-css";
import { install } from "swivel-css/dom";

const rect: Rect = Document.parse("<!DOCTYPE html><p style='margin: 0; height: 2px; scale: 1 3'>").select("p")[0].rect;
if (rect.join() !== "8,6,784,6" || typeof install !== "function") throw new Error(\`the rectangle is \${rect}\`);
`;

try {
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ dependencies: { "swivel-css": `file:${resolve(process.argv[2])}` } }));
  execSync("npm install --offline --no-audit --no-fund", { cwd, stdio: "inherit" });
  for (const name of ["user.cts", "user.mts"]) writeFileSync(join(cwd, name), USER);
  node(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "--strict", "--module", "node16", "--target", "es2022", "user.cts", "user.mts");
  for (const name of ["user.cjs", "user.mjs"]) node(name);
  console.log("The installed package works.");
} finally {
  rmSync(cwd, { recursive: true });
}
