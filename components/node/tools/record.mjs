// Writes what each page in `test/pages` measures in Chromium, in a frame of 800 × 600.
// Usage: node tools/record.mjs

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const folder = new URL("../test/pages/", import.meta.url);
const scratch = mkdtempSync(join(tmpdir(), "swivel-record-"));
const frame = join(scratch, "frame.html");
const flags = [
  "--headless", "--hide-scrollbars", "--font-render-hinting=none", "--allow-file-access-from-files", "--virtual-time-budget=9000",
  "--disable-background-networking", `--user-data-dir=${scratch}`, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

for (const name of readdirSync(folder).filter(file => file.endsWith(".html"))) {
  writeFileSync(frame, `<iframe src="${new URL(name, folder)}" style="width: 800px; height: 600px; border: 0"></iframe><script>
    onload = async () => {
      await frames[0].document.fonts.load("1px Test");
      document.title = encodeURIComponent(JSON.stringify(await frames[0].measure()));
    };</script>`);
  const page = execFileSync("chromium", [...flags, "--dump-dom", pathToFileURL(frame).href], { encoding: "utf8", stdio: "pipe" });
  const results = JSON.parse(decodeURIComponent(/<title>(.*)<\/title>/.exec(page)[1]));
  const round = (_, value) => (typeof value === "number" ? Number(value.toFixed(2)) : value);
  const lines = Object.entries(results).map(([key, values]) => `  ${JSON.stringify(key)}: ${JSON.stringify(values, round)}`);
  writeFileSync(new URL(name.replace(".html", ".json"), folder), `{\n${lines.join(",\n")}\n}\n`);
}
rmSync(scratch, { recursive: true });
