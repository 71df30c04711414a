// The goals panel's page. It has no script, and names and types go into it only through `escape`.

import type { Goal } from "../../web/src/protocol";

const STYLE = `
body { font-family: var(--vscode-editor-font-family); font-size: var(--vscode-editor-font-size); }
table { width: 100%; margin: 1em 0; border-collapse: collapse; background: var(--vscode-textCodeBlock-background); }
th, td { padding: 0.2em 0.4em; vertical-align: top; }
th { font-weight: normal; text-align: right; white-space: pre; }
td:last-child { width: 100%; white-space: pre-wrap; }
tr + .target { border-top: 2px solid var(--vscode-descriptionForeground); }
.target th { color: var(--vscode-textLink-foreground); font-weight: bold; }
p, .computed { color: var(--vscode-descriptionForeground); }`;

const escape = (text: string) => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const row = (kind: string, name: string, sign: string, text: string) =>
  `<tr class="${kind}"><th>${escape(name)}</th><td>${sign}</td><td>${escape(text)}</td></tr>`;

function table({ number, type, computes_to, context }: Goal): string {
  const given = context.map((it) => row("given", it.name, ":", it.value ? `${it.type} := ${it.value}` : it.type));
  const computed = computes_to === undefined ? "" : row("computed", "", "", `computes to ${computes_to}`);
  return `<table>${given.toReversed().join("")}${row("target", `?${number}`, ":", type)}${computed}</table>`;
}

/** The page that shows `goals`, or else says `otherwise`. */
export const page = (goals: Goal[], otherwise: string) => `<!DOCTYPE html>
<html lang="en">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>${STYLE}</style>
${goals.map(table).join("") || `<p>${escape(otherwise)}</p>`}
</html>`;
