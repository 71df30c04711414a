// What stands above an exercise's text: its task, its hints, and the ways on from it.

import { chapterAt, exerciseAt } from "./address";
import { type Exercise, exercises, stages } from "./course";
import { byId, type Child, count, fill, make } from "./dom";
import * as store from "./store";

let current: Exercise;

/** `text` in pieces, of which every second is a whole stretch in brackets. */
function bracketed(text: string): string[] {
  const pieces = [""];
  let depth = 0;
  for (const letter of text) {
    if (letter === "(" && depth++ === 0) pieces.push("");
    pieces[pieces.length - 1] += letter;
    if (letter === ")" && depth > 0 && --depth === 0) pieces.push("");
  }
  return pieces;
}

/** Words, in which the name of an exercise is a link to it. */
const linked = (text: string): Child[] =>
  text.split(/((?:prove|define)(?:-[a-z\d]+)+)/).flatMap((piece): Child[] => {
    const named = exercises.find((it) => it.id === piece);
    return named ? [make("a", { href: exerciseAt(named.id) }, `“${named.title}”`)] : [piece];
  });

/** Code stands in backquotes, or bare in its own brackets. */
const sentence = (text: string): Child[] =>
  text
    .split(/`([^`\n]+)`/)
    .flatMap((piece, index) => (index % 2 ? [[piece, true] as const] : bracketed(piece).map((it, at) => [it, at % 2 === 1] as const)))
    .flatMap(([piece, isCode]) => (isCode ? [make("code", {}, piece)] : linked(piece)));

/** Paragraphs. One that is indented keeps its lines. */
const paragraphs = (texts: string[]): Child[] =>
  texts.map((it) => (it.startsWith(" ") ? make("pre", {}, it) : make("p", {}, ...sentence(it))));

/** Where to go after `exercise`: to the next, or first to the section or chapter that teaches it. */
export function onward(exercise: Exercise): { href: string; title: string } | undefined {
  const next = exercises[exercises.indexOf(exercise) + 1];
  if (!next) return undefined;
  const isNewStage = next.stage !== exercise.stage;
  if (!isNewStage && next.section === exercise.section) return { href: exerciseAt(next.id), title: next.title };
  const unread = stages[next.stage - 1]!.sections.find((it) => isNewStage || it.anchor === next.section)!;
  return { href: chapterAt(next.stage, unread.anchor), title: `read “${unread.title}”` };
}

/** Shows the brief of `exercise`. */
export function showBrief(exercise: Exercise) {
  const { stage, title, points, task, theorem, section } = (current = exercise);
  const previous = exercises[exercises.indexOf(exercise) - 1];
  for (const [id, href] of [["previous", previous && exerciseAt(previous.id)], ["next", onward(exercise)?.href]] as const) {
    Object.assign(byId(id), { hidden: !href, href: href ?? "" });
  }
  const { exercises: own, sections } = stages[stage - 1]!;
  byId("place").textContent = `Stage ${stage}, exercise ${own.indexOf(exercise) + 1} of ${own.length} · ${count(points, "point")}`;
  const read = sections.find((it) => it.anchor === section)?.title;
  Object.assign(byId("read"), { href: chapterAt(stage, section), textContent: `Read “${read}”` });
  // A task ends with its statement, which goes first here, so that what to type comes last.
  const parts = task.split("\n\n");
  const tests = theorem.tests.map(([input, result]) => `    ${input}  computes to  ${result}`).join("\n");
  const statement = make("p", { className: "statement" }, theorem.tests.length > 0 ? "Define " : "Prove ", make("code", {}, theorem.statement));
  fill(byId("task"), make("h1", {}, title), statement, ...paragraphs(parts.slice(0, -1)), tests !== "" && make("pre", {}, tests));
  byId("brief").scrollTop = 0;
  showHints();
}

const hintsKey = () => `hints:${current.id}`;
const hintsShown = () => Number(store.read(hintsKey()) ?? 0);

function showHints() {
  const [shown, { hints }] = [hintsShown(), current];
  fill(byId("hints"), ...hints.slice(0, shown).map((hint) => make("li", {}, ...paragraphs(hint.split("\n\n")))));
  byId("hint").hidden = hints.length === 0;
  byId("hint").textContent = shown < hints.length ? `Show hint ${shown + 1} of ${hints.length}` : "Hide the hints";
}

byId("hint").addEventListener("click", () => {
  store.write(hintsKey(), hintsShown() < current.hints.length ? String(hintsShown() + 1) : undefined);
  showHints();
  byId("hint").scrollIntoView({ block: "nearest" });
});
