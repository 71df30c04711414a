// What stands beside the text: the verdict, the messages, the goals and the tree.

import { byId, type Child, clip, count, fill, make, prose } from "./dom";
import { goal, picture } from "./figures";
import type { Diagnostic, Edit, Look, Range, Report, Result, SignatureHelp } from "./protocol";

const MOST_MESSAGES = 20;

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
  const item = ({ range, severity, message, data }: Diagnostic) =>
    make(
      "li",
      { className: severity === 1 ? "error" : "warning" },
      make("button", { onclick: () => go(range) }, `Line ${range.start.line + 1}`),
      make("pre", {}, clip(data?.brief ?? message)),
    );
  const serious = diagnostics.filter((it) => it.severity <= 2);
  fill(byId("messages"), ...serious.slice(0, MOST_MESSAGES).map(item));
}

/** Shows what is at the cursor. With `apply`, the ways to fill a hole are offered too. */
export function showLook(look?: Look, result?: Result, apply?: (edits: Edit[]) => void) {
  byId("state").scrollTop = 0;
  const { goals = [], actions = [], tree } = look ?? {};
  const [first, ...others] = goals.map(goal);
  const buttons = actions.map(({ title, edits }) => make("button", { onclick: () => apply?.(edits) }, title));
  const output = !first && result?.output ? make("pre", { className: "output" }, clip(result.output)) : undefined;
  byId("goals-title").textContent = output ? "Result" : "Goal";
  fill(
    byId("goals"),
    first ?? output ?? make("p", { className: "faint" }, byId("messages").querySelector(".error") ? "Mend the error to see a goal." : "No goal is open."),
    apply && buttons.length > 0 && make("div", { className: "actions" }, ...buttons),
  );
  fill(byId("other-goals"), ...others);
  // Under a long context, it is the goal itself that must show.
  const panel = byId("state");
  const overhang = (first?.querySelector(".target")?.getBoundingClientRect().bottom ?? 0) - panel.getBoundingClientRect().bottom;
  if (overhang > 0) panel.scrollBy(0, overhang + 8);
  const excuse = tree && "refusal" in tree ? make("p", { className: "faint" }, ...prose(tree.refusal)) : undefined;
  const frame = byId("tree");
  fill(frame, tree && "svg" in tree ? picture(tree.svg) : excuse);
  const root = (frame.querySelector(".hole") ?? frame.querySelector("g:last-of-type"))?.getBoundingClientRect();
  const room = frame.getBoundingClientRect();
  if (root) frame.scrollBy((root.left + root.right - room.left - room.right) / 2, frame.scrollHeight);
}

/** Shows under the text the parameters of what is being applied, with the one at the cursor marked. */
export function showSignature(help?: SignatureHelp | null, hasHole = false) {
  const advice = "A click or Tab selects a ?, and what you type replaces it. Esc and then Tab leaves the text.";
  if (!help && hasHole) return fill(byId("signature"), make("small", {}, advice));
  const { label = "", parameters = [] } = help?.signatures[0] ?? {};
  const [from, to] = parameters[help?.activeParameter ?? 0]?.label ?? [0, 0];
  fill(byId("signature"), label.slice(0, from), from < to && make("mark", {}, label.slice(from, to)), label.slice(to));
}

byId("enlarge").hidden = !document.fullscreenEnabled;
byId("enlarge").addEventListener("click", () => void byId("tree").requestFullscreen().then(() => byId("tree").focus()));
