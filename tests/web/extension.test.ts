// The parts of the VS Code extension that need no VS Code.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { page } from "../../editors/vscode/src/page";
import { findProgram } from "../../editors/vscode/src/program";

test("the package holds each file that its manifest names", () => {
  const files = unzipSync(readFileSync(new URL("../../editors/vscode/proust.vsix", import.meta.url)));
  const { main, contributes } = JSON.parse(new TextDecoder().decode(files["extension/package.json"]));
  for (const name of [main, contributes.languages[0].configuration, contributes.grammars[0].path]) {
    assert.ok(files[`extension/${name}`]?.length, name);
  }
  assert.match(new TextDecoder().decode(files["extension/dist/licenses.txt"]), /^Proust.*vscode-languageclient.*Microsoft/s);
});

test("a goal's names stay text, and its oldest hypothesis comes first", () => {
  const context = [{ name: "<i>", type: "new", value: "<u>" }, { name: "a", type: "old" }];
  const html = page([{ number: 0, type: "<b>", computes_to: "<q>", context }], "");
  assert.doesNotMatch(html, /<[iubq]>/);
  assert.match(html, /old.*new.*\?0/);
});

test("a program that is missing or refuses its options is explained", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "proust-"));
  t.after(() => rmSync(folder, { recursive: true }));
  Object.assign(process.env, { PATH: folder, CARGO_HOME: folder });
  await assert.rejects(findProgram("", folder, []), /not found.*cargo install/);
  await assert.rejects(findProgram("./proust", folder, []), /proust\.path.*no program/);
  writeFileSync(join(folder, "proust"), '#!/bin/sh\n[ $# = 1 ] && exit 1\necho "no stage $3" >&2\nexit 2\n', { mode: 0o755 });
  assert.equal(await findProgram("", folder, []), "proust");
  assert.equal(await findProgram("./proust", folder, []), join(folder, "proust"));
  await assert.rejects(findProgram("", folder, ["--stage", "9"]), /no stage 9/);
});
