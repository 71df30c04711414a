import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));

export const hostile = join(root, "tests/lecture/hostile.proust");
const walkthroughsIn = (folder) => readdirSync(folder)
  .filter((name) => /^stage\d/.test(name))
  .sort()
  .map((stage) => join(folder, stage, "examples/walkthrough.proust"));
export const walkthroughs = walkthroughsIn(root);
export const electiveWalkthroughs = walkthroughsIn(join(root, "electives"));

export const scratch = mkdtempSync(join(tmpdir(), "proust-lecture-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const proust = (words, input) =>
  execFileSync(process.env.PROUST, words, { input, encoding: "utf8" });
