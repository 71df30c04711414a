// One exercise on the desk: its text, its hints and its verdict.

import type { Exercise } from "./course";
import * as desk from "./desk";
import { byId, type Child, count, fill, make, notify, prose } from "./dom";
import { judge } from "./judge";
import { showVerdict } from "./panels";
import type { Report } from "./protocol";
import * as store from "./store";

let current: Exercise;

/** The link to `exercise`. */
export const addressOf = (exercise: Exercise) => `#exercise=${exercise.id}`;

/** Paragraphs. One that is indented keeps its lines. */
const paragraphs = (text: string): Child[] =>
  text.split("\n\n").map((it) => (it.startsWith(" ") ? make("pre", {}, it) : make("p", {}, ...prose(it))));

/** The first hole that is not in a comment, or else the end: inside a last bracket on a line of its own. */
function atHole(text: string) {
  const anchor = text.replace(/;.*/g, (comment) => " ".repeat(comment.length)).search(/(?<=[\s(])\?(?=[\s)])/);
  if (anchor >= 0) return { anchor, head: anchor + 1 };
  return { anchor: text.replace(/(\n *)\)\s*$/, "$1").length };
}

/** The comment that opens the file, less its first line. The brief says the same. */
function heading(text: string, { blank }: Exercise) {
  const [from, to] = [blank.indexOf("\n"), blank.indexOf("\n\n")];
  return from < to && text.startsWith(blank.slice(0, to + 1)) ? { from, to } : undefined;
}

/** Opens `exercise`, which is one of `all`. */
export function showExercise(exercise: Exercise, all: Exercise[]) {
  const { stage, title, points, task, theorem } = (current = exercise);
  const [previous, next] = [-1, 1].map((step) => all[all.indexOf(exercise) + step]);
  for (const [id, other] of [["previous", previous], ["next", next]] as const) {
    Object.assign(byId(id), { hidden: !other, href: other ? addressOf(other) : "" });
  }
  const ofStage = all.filter((it) => it.stage === stage);
  const place = `${ofStage.indexOf(exercise) + 1} of ${ofStage.length}`;
  byId("place").textContent = `Stage ${stage}, exercise ${place} · ${count(points, "point")}`;
  const tests = theorem.tests.map(([input, result]) => `    ${input}  computes to  ${result}`).join("\n");
  fill(byId("task"), make("h1", {}, title), ...paragraphs(task), tests !== "" && make("pre", {}, tests));
  showHints();
  const text = store.answer(exercise);
  desk.open({
    stage,
    text,
    isExercise: true,
    select: atHole,
    fold: heading(text, exercise),
    edited: (edited) => store.write(store.answerKey(exercise), edited),
    async judge(answer, report) {
      const verdict = await judge(exercise, answer);
      return verdict && (() => announce(verdict.objection, report, next));
    },
  });
}

function announce(objection: string | null, { diagnostics }: Report, next?: Exercise) {
  if (objection === null) {
    const link = make("a", { href: next ? addressOf(next) : "#exercises" }, next ? `Next: ${next.title}` : "All exercises");
    return showVerdict("ok", "Done", link);
  }
  // The panels below show an error or a goal better than the grader's words for it.
  const hasError = diagnostics.some((it) => it.severity === 1 && it.code !== "later-stage");
  const isBelow = hasError || diagnostics.some((it) => it.code === "goal");
  const words = make("details", { open: !isBelow }, make("summary", {}, "The grader says"), make("pre", {}, objection));
  showVerdict(hasError ? "error" : "open", "Not yet", words);
}

const hintsKey = () => `hints:${current.id}`;
const hintsShown = () => Number(store.read(hintsKey()) ?? 0);

function showHints() {
  const [shown, { hints }] = [hintsShown(), current];
  fill(byId("hints"), ...hints.slice(0, shown).map((hint) => make("li", {}, ...paragraphs(hint))));
  byId("hint").hidden = hints.length === 0;
  byId("hint").textContent = shown < hints.length ? `Show hint ${shown + 1} of ${hints.length}` : "Hide the hints";
}

byId("hint").addEventListener("click", () => {
  store.write(hintsKey(), hintsShown() < current.hints.length ? String(hintsShown() + 1) : undefined);
  showHints();
});

byId("restart").addEventListener("click", () => {
  const wasWork = store.replaceAnswer(current, current.blank);
  dispatchEvent(new Event("hashchange"));
  if (wasWork) notify("What you had written is now a draft in the playground.");
});

store.onChange((key) => {
  if (document.body.dataset.view === "exercise" && key === store.answerKey(current)) desk.replace(store.answer(current));
});
