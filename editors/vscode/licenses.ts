// Writes dist/licenses.txt: our licence, and those of the packages in the bundle, which drops their notices.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const inputs = Object.keys(JSON.parse(readFileSync("dist/inputs.json", "utf8")).inputs);
const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));

function notices(folder: string): string {
  const files = readdirSync(folder).filter((name) => /^(?:licen[cs]e|thirdpartynotices)/i.test(name));
  if (files.length === 0) throw new Error(`${folder} has no licence file`);
  return [folder.split("node_modules/").at(-1), ...files.map((name) => readFileSync(`${folder}/${name}`, "utf8"))].join("\n\n");
}

const own = `Proust\n\n${readFileSync("../../LICENSE-MIT", "utf8")}`;
writeFileSync("dist/licenses.txt", [own, ...[...folders].map(notices)].join(`\n\n${"=".repeat(79)}\n`));
