// What stands beside the text: the verdict, the messages, the goals and the tree.

import { byId, type Child, clip, count, fill, make, prose } from "./dom";
import type { Diagnostic, Edit, Goal, Look, Range, Reference, Report, Result } from "./protocol";

const MOST_MESSAGES = 20;
const MOST_GOALS = 20;
const MOST_HYPOTHESES = 60;
/** The size of a tree's formulas, in the units of its picture. */
const TREE_EM = 20;

/** How a text stands. */
export type Status = "ok" | "open" | "error" | "busy";

/** Sets the line at the top of the panels, and what stands under it. */
export function showVerdict(status: Status, headline: string, ...detail: Child[]) {
  byId("verdict").dataset.status = status;
  fill(byId("verdict"), make("strong", {}, headline), ...detail);
}

/** The verdict on a text that the checker could not finish. */
export const showFailure = (error: unknown) =>
  showVerdict("error", "Not checked", make("p", {}, ...prose((error as Error).message)));

/** The verdict on a text of the playground. */
export function showSummary({ answers, diagnostics }: Report) {
  const [errors = 0, warnings = 0, open = 0] = [1, 2, 3].map(
    (severity) => diagnostics.filter((it) => it.severity === severity).length,
  );
  const goals = diagnostics.filter((it) => it.code === "goal").length;
  if (errors) showVerdict("error", count(errors, "error"));
  else if (open) showVerdict("open", goals ? `${count(goals, "goal")} open` : "Still open");
  else if (warnings) showVerdict("open", count(warnings, "warning"));
  else if (answers.length) showVerdict("ok", "Everything checks");
  else showVerdict("busy", "Nothing to check yet");
}

/** Lists errors and warnings, each with a button that goes to its place. */
export function showMessages(diagnostics: Diagnostic[], go: (range: Range) => void) {
  const item = ({ range, severity, message }: Diagnostic) =>
    make(
      "li",
      { className: severity === 1 ? "error" : "warning" },
      make("button", { onclick: () => go(range) }, `Line ${range.start.line + 1}`),
      make("pre", {}, clip(message)),
    );
  const serious = diagnostics.filter((it) => it.severity <= 2);
  fill(byId("messages"), ...serious.slice(0, MOST_MESSAGES).map(item));
}

function goal({ number, type, computes_to, context }: Goal) {
  const row = (name: string, text: string, className = "") =>
    make("tr", { className }, make("th", {}, name), make("td", {}, ":"), make("td", {}, clip(text)));
  const given = context.slice(0, MOST_HYPOTHESES).toReversed();
  return make(
    "div",
    { className: "goal" },
    context.length > given.length && "…",
    make(
      "table",
      {},
      ...given.map((it) => row(it.name, it.value ? `${it.type} := ${it.value}` : it.type)),
      row(`?${number}`, type, "target"),
    ),
    computes_to !== undefined && make("p", {}, "computes to ", make("code", {}, clip(computes_to))),
  );
}

/** The picture, which the checker has escaped, in the page's own colours and size of type. */
function picture(svg: string): Element {
  const tree = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  for (const own of tree.querySelectorAll("style, .paper")) own.remove();
  tree.setAttribute("style", `--width: ${Number(tree.getAttribute("width")) / TREE_EM}em`);
  return tree;
}

/** Shows what is at the cursor. With `apply`, the ways to fill a hole are offered too. */
export function showLook(look?: Look, result?: Result, apply?: (edits: Edit[]) => void) {
  const { goals = [], actions = [], tree } = look ?? {};
  const [first, ...others] = goals.slice(0, MOST_GOALS).map(goal);
  const buttons = actions.map(({ title, edits }) => make("button", { onclick: () => apply?.(edits) }, title));
  const output = !first && result?.output ? make("pre", { className: "output" }, clip(result.output)) : undefined;
  byId("goals-title").textContent = output ? "Result" : "Goals";
  fill(
    byId("goals"),
    first ?? output ?? make("p", { className: "faint" }, "No goal at the cursor."),
    apply && buttons.length > 0 && make("div", { className: "actions" }, ...buttons),
    ...others,
  );
  const excuse = tree && "refusal" in tree ? make("p", { className: "faint" }, ...prose(tree.refusal)) : undefined;
  const frame = byId("tree");
  fill(frame, tree && "svg" in tree ? picture(tree.svg) : excuse);
  const root = frame.querySelector("g:last-of-type")?.getBoundingClientRect();
  const room = frame.getBoundingClientRect();
  if (root) frame.scrollBy((root.left + root.right - room.left - room.right) / 2, frame.scrollHeight);
}

/** Lists what the stage lets one write. */
export function showReference(reference: Reference = []) {
  const sections = reference.filter(([, entries]) => entries.length > 0).flatMap(([heading, entries]) => [
    make("h2", {}, heading),
    make("ul", {}, ...entries.map(([usage, summary]) => make("li", {}, ...prose(`\`${usage}\` ${summary ?? ""}`)))),
  ]);
  fill(byId("reference"), ...sections);
}

byId("enlarge").hidden = !document.fullscreenEnabled;
byId("enlarge").addEventListener("click", () => void byId("tree").requestFullscreen().then(() => byId("tree").focus()));
